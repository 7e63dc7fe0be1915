"""Factors on a part's failure rate (Kozachuk)."""

import numpy as np

from xlrel.numerics import Floats

BOLTZMANN_EV = 8.617333262e-5

SUDDEN_PERCENT = {
    "silicon diode": 20,
    "silicon transistor": 20,
    "thyristor": 18,
    "microwave diode": 56,
    "microwave transistor": 48,
    "high-power microwave transistor": 35,
    "emitter": 62,
    "optocoupler": 62,
    "optoelectronic IC": 50,
    "display": 67,
    "fixed non-wirewound resistor": 5,
    "ceramic capacitor": 41,
    "electrolytic capacitor": 76,
    "transformer": 20,
    "connector": 31,
    "solder joint": 0,
    "board": 0,
}


def arrhenius(temp: Floats, ref_temp: Floats, energy_ev: Floats) -> Floats:
    """exp(E/k·(1/T_ref − 1/T)), with temperatures in °C."""
    return np.exp(energy_ev / BOLTZMANN_EV * (temp - ref_temp) / ((ref_temp + 273.15) * (temp + 273.15)))


def microwave(junction_temp: Floats, voltage_ratio: Floats) -> Floats:
    """The operating factor of a microwave transistor, for over 75 °C and a ratio over 0.35."""
    return 0.08 * (junction_temp - 75) * (voltage_ratio - 0.35)

"""Drift and load limits of two 1960s part types (Stupachenko).

The coefficients come from a scan, and the paper has no numeric example to check them by.
"""

from collections.abc import Callable

import numpy as np
from scipy import special

from xlrel.numerics import Floats, require
from xlrel.numerics.roots import first_root
from xlrel.numerics.tails import ROOT_2PI

# A[1] to A[22], numbered as in the paper.
A = (
    np.nan,
    0.53466e-4,
    0.47391e-7,
    0.34550e-8,
    0.36149e-18,
    0.11391e-14,
    0.41908e-18,
    0.77504e-16,
    0.86800e-5,
    0.39292,
    -0.33568e-1,
    0.62360e-3,
    -0.41436e-2,
    -0.36155e-3,
    0.28995e-1,
    -0.14701e-1,
    0.38502e-4,
    0.68862,
    -0.19231e-2,
    -0.11711e-1,
    0.28468e-3,
    0.37090e-1,
    0.41181e-3,
)
RESISTOR_TEMP = (-60, 200)
RESISTOR_LIMIT = (10, 30)
CAPACITOR_TEMP = (20, 85)
LOAD = (0, 1)


def resistor_rate(temp: Floats, load: Floats, limit_pct: Floats, confidence: Floats) -> Floats:
    """Failures per hour of a type M resistor, a drift of `limit_pct` counting as failure."""
    by_load = (A[2] + A[3] * limit_pct) * load**2
    by_heat = (A[4] + A[5] / limit_pct**2 + (A[6] + A[7] / limit_pct) * load**2) * temp**5
    return (A[1] / limit_pct**2 + by_load + by_heat) * (1 + A[8] * (confidence - 0.9) ** 2)


def resistor_drift(hours: Floats, temp: Floats, load: Floats, power_w: Floats, kohm: Floats) -> Floats:
    """Mean drift of resistance, per cent."""
    pace = A[10] + A[11] * temp + A[12] * load + A[13] * temp * load + A[14] * load**2
    drift = np.sqrt(power_w / (kohm + A[9] / kohm) * hours) * pace
    require(
        np.abs(drift) <= 10, "the mean drift comes to {drift} %; the model holds within ±10 %", drift=drift
    )
    return drift


def resistor_spread(hours: Floats, temp: Floats, load: Floats, power_w: Floats, kohm: Floats) -> Floats:
    """Standard deviation of the drift, per cent."""
    resistor_drift(hours, temp, load, power_w, kohm)
    pace = A[15] + A[16] * temp + A[17] * load + A[18] * load * temp
    level = A[19] + A[20] * temp + A[21] * load + A[22] * load * temp
    require(
        (pace > 0) & (level > 0),
        (
            "load is {load} and temp is {temp}, where the model gives no positive spread; it needs more "
            "load or heat"
        ),
        load=load,
        temp=temp,
    )
    return power_w / kohm * -np.expm1(-pace * hours) * level


def capacitor_rate(
    temp: Floats, load: Floats, volts: Floats, microfarads: Floats, rate_unit: Floats
) -> Floats:
    """Total failures per hour of a type K polar capacitor."""
    size = np.log10(microfarads)
    duty = 0.160 + 0.0644 * load + 0.0015 * temp - 0.0006 * load * temp
    return rate_unit * duty * (1.3 + 1e-8 * volts + 0.0034 * volts**2) * (8.3 - 12.2 * size + 5.2 * size**2)


def harshest(
    rate: Callable[..., Floats],
    name: str,
    mild: float,
    harsh: float,
    p: Floats,
    hours: Floats,
    *others: Floats,
) -> Floats:
    """The value between `mild` and `harsh` at which rate(value, *others) just gives survival `p`."""
    allowed = -np.log(p) / hours
    least = rate(np.full(p.shape, float(mild)), *others)
    require(
        least <= allowed,
        f"p is {{p}}, which no {name} in the model's range meets: the limit is {{best}}, at {name} = {mild}",
        p=p,
        best=np.exp(-least * hours),
    )
    return first_root(
        lambda x, allowed, *rest: rate(x, *rest) - allowed, mild, harsh, allowed, *others, floor=1e-14
    )


def within_tolerance(
    lower: Floats, upper: Floats, mean: Floats, sd: Floats, skewness: Floats, excess: Floats
) -> Floats:
    """The probability of a value between the limits, by the Gram–Charlier series to the fourth moment."""
    require(lower < upper, "upper is {upper}; it must be above lower ({lower})", upper=upper, lower=lower)

    def correction(z: Floats) -> Floats:
        return np.exp(-z * z / 2) / ROOT_2PI * (skewness / 6 * (z * z - 1) + excess / 24 * (z**3 - 3 * z))

    a, b = (np.clip((limit - mean) / sd, -50, 50) for limit in (lower, upper))
    normal = np.where(a > 0, special.ndtr(-a) - special.ndtr(-b), special.ndtr(b) - special.ndtr(a))
    p = normal + (correction(a) - correction(b))
    require(
        (p >= 0) & (p <= 1),
        "with skewness {skewness} and excess {excess} the series gives {p}, which is no probability",
        skewness=skewness,
        excess=excess,
        p=p,
    )
    return p

"""Part-stress models of passive parts: MIL-HDBK-217F Notice 2, sections 9 to 11, 19, 21 and 22."""

import math
from bisect import bisect_left

from xlrel.handbooks.mil217.inputs import Inputs, Model
from xlrel.handbooks.working import Factors, factors_of

# The first row of the handbook's table of πP. Below it the power law would run to a rate of 0.
_LEAST_WATTS = 0.001
# Section 10.1: the tops of the bands of circuit resistance in ohms per volt, and πSR in each band.
_OHMS_PER_VOLT = (0.1, 0.2, 0.4, 0.6, 0.8)
_SERIES_FACTORS = (3.3, 2.7, 2.0, 1.3, 1.0, 0.66)


def resistor_stress_factor(stress: float, curve: int) -> float:
    """πS of a resistor: section 9.1.

    `stress` is dissipated over rated power. `curve` is the πS column of the style; 0 if it has none.

    >>> round(resistor_stress_factor(0.5, curve=1), 2)
    1.23
    """
    if curve == 1:
        return 0.71 * math.exp(1.1 * stress)
    if curve == 2:
        return 0.54 * math.exp(2.04 * stress)
    return 1.0


def _resistor(part: Inputs) -> Factors:
    """λb·πT·πP·πS·πE: section 9.1. πP is by the power dissipated."""
    stress = part.given.stress()
    if part.given.has("rated_power") and not part.given.has("applied_power"):
        watts = stress * part.get("rated_power")
    else:
        watts = part.get("applied_power")
    part.given.check_table("the power", watts, 0, 150)
    return part.usual(
        πT=part.arrhenius(part.constants["ea"]),
        πP=max(watts, _LEAST_WATTS) ** 0.39,
        πS=resistor_stress_factor(stress, int(part.constants["curve"])),
    )


def _capacitor(part: Inputs) -> Factors:
    """λb·πT·πC·πV·πSR·πE: section 10.1. Only solid tantalum capacitors have πSR."""
    style = part.constants
    part.given.check_table("microfarads", part.get("microfarads"), 1e-6, 120_000)
    factors = {
        "πT": part.arrhenius(style["ea"]),
        "πC": part.get("microfarads") ** style["x"],
        "πV": 1 + (part.given.stress() / style["knee"]) ** style["n"],
    }
    if "solid" in style:
        factors["πSR"] = _SERIES_FACTORS[bisect_left(_OHMS_PER_VOLT, part.get("ohms_per_volt", 0.7))]
    return part.usual(**factors)


def _inductive(part: Inputs) -> Factors:
    """λb·πT·πE of a transformer or coil, at its hot spot: sections 11.1 and 11.2."""
    return part.usual(πT=part.arrhenius(0.11))


def _crystal(part: Inputs) -> Factors:
    """λb·πE, with λb by the frequency: section 19.1."""
    part.given.check_table("megahertz", part.get("megahertz"), 0.5, 105)
    return factors_of(λb=0.013 * part.get("megahertz") ** 0.23, πE=part.environment)


MODELS: dict[str, Model] = {
    "resistor": _resistor,
    "capacitor": _capacitor,
    "inductive": _inductive,
    "crystal": _crystal,
    # Sections 21.1 and 22.1 have only λb·πE.
    "filter": Inputs.usual,
    "fuse": Inputs.usual,
}

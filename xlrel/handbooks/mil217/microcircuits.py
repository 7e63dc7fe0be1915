"""Part-stress models of silicon and GaAs ICs: MIL-HDBK-217F Notice 2, section 5."""

import math

from xlrel.handbooks.mil217.inputs import Inputs, Model
from xlrel.handbooks.mil217.tables import banded
from xlrel.handbooks.working import Factor, Factors, factors_of, sum_of

# Section 5.9: C2 = a·pins^b.
PACKAGES = {
    "plastic": (3.6e-4, 1.08),
    "hermetic": (2.8e-4, 1.08),
    "glass DIP": (9.0e-5, 1.51),
    "flatpack": (3.0e-5, 1.82),
    "can": (3.0e-5, 2.01),
}
_MOST_TABULATED_PINS = 224
_MATURE_YEARS = 2
_LAST_TABULATED_WRITES = 500_000
_SMALL_SIGNAL_WATTS = 0.1
_GAAS_REFERENCE_KELVIN = 423


def learning_factor(years: float) -> float:
    """πL for a type that has been in production for so many years: section 5.10.

    >>> round(learning_factor(1), 1)
    1.5
    """
    if years <= 0.1:
        return 2.0
    if years >= _MATURE_YEARS:
        return 1.0
    return 0.01 * math.exp(5.35 - 0.35 * years)


def _package_term(part: Inputs) -> Factors:
    """C2·πE, with C2 from section 5.9."""
    a, b = PACKAGES[part.given.word("package_type", "plastic", PACKAGES)]
    part.given.check_table("pins", part.get("pins"), 1, _MOST_TABULATED_PINS)
    return factors_of(C2=float(a * part.get("pins") ** b), πE=part.environment)


def _write_cycling_rate(part: Inputs, writes: float) -> float:
    """λcyc = A1·B1 of a Flotox EEPROM with no error correction: section 5.2."""
    # Past the table's end, its footnote's straight line holds.
    a1 = banded("A1", writes, "write_cycles") if writes <= _LAST_TABULATED_WRITES else 6.817e-6 * writes
    return a1 * math.sqrt(part.get("bits") / 16000) * part.arrhenius(0.15, kelvin=333)


def _with_learning(part: Inputs, *terms: Factors) -> Factors:
    return sum_of("die and package", *terms), Factor("πL", learning_factor(part.get("years", _MATURE_YEARS)))


def _silicon(part: Inputs) -> Factors:
    """(C1·πT + C2·πE + λcyc)·πL: sections 5.1 and 5.2, with πT from 5.8."""
    die = factors_of(C1=part.constants["c1"], πT=0.1 * part.arrhenius(part.constants["ea"]))
    terms = [die, _package_term(part)]
    if "bits" in part.constants and part.given.has("write_cycles") and (writes := part.get("write_cycles")):
        terms.append(factors_of(λcyc=_write_cycling_rate(part, writes)))
    return _with_learning(part, *terms)


def _gaas(part: Inputs) -> Factors:
    """(C1·πT·πA + C2·πE)·πL: section 5.4. πA is 3 for an MMIC of high or unknown power."""
    is_small = (
        part.given.has("output_power") and part.given.number("output_power", None) <= _SMALL_SIGNAL_WATTS
    )
    application = 3 if "analogue" in part.constants and not is_small else 1
    heat = 0.1 * part.arrhenius(part.constants["ea"], _GAAS_REFERENCE_KELVIN)
    return _with_learning(
        part, factors_of(C1=part.constants["c1"], πT=heat, πA=application), _package_term(part)
    )


MODELS: dict[str, Model] = {"microcircuit": _silicon, "gaas": _gaas}

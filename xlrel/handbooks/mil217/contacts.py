"""Models of relays, switches, breakers and lamps: MIL-HDBK-217F Notice 2, sections 13, 14 and 20."""

import math

from xlrel.handbooks.mil217.inputs import Inputs, Model
from xlrel.handbooks.working import Factors, factors_of

NAMES = ("load_type", "contacts", "operations", "construction", "poles", "power_switch", "supply", "duty")
# The worst quality factor of a relay made to a military specification.
_MILITARY_RELAY = 1.5
# The tables of πL end at S/k = 2: at 0.4 for a lamp load, and 0.8 for an inductive one.
_LAST_TABULATED_LOAD = 2


def _load_factor(part: Inputs) -> float:
    """πL = exp((S/k)²), with S the current ratio and k by the kind of load: sections 13.1 and 14.1."""
    stress, scale = part.given.stress(), part.level("load_type", "resistive")
    part.given.check_table("the stress for this kind of load", stress, 0, _LAST_TABULATED_LOAD * scale)
    return math.exp((stress / scale) ** 2)


def cycling_factor(per_hour: float, is_military: bool) -> float:
    """πCYC of a relay that operates so many times an hour: section 13.1.

    >>> cycling_factor(50, is_military=False)
    5.0
    """
    if is_military:
        return max(per_hour, 1) / 10
    if per_hour <= 1000:
        return max(per_hour, 10) / 10
    return (per_hour / 100) ** 2


def _relay(part: Inputs) -> Factors:
    """λb·πT·πL·πC·πCYC·πF·πE: section 13.1. πT here is the part of the handbook's λb that heat drives."""
    energy = 0.17 if part.get("max_temp", 85) >= 125 else 0.19
    contacts = part.level("contacts", "SPST", "relay_contacts")
    construction = part.level("construction", "general balanced armature")
    load = _load_factor(part)
    cycling = cycling_factor(part.given.number("operations", 10), part.quality <= _MILITARY_RELAY)
    return part.usual(πT=part.arrhenius(energy), πL=load, πC=contacts, πCYC=cycling, πF=construction)


def _switch(part: Inputs) -> Factors:
    """λb·πL·πC·πE: section 14.1. Only toggle and push-button switches have πC, by their contacts."""
    contacts = part.level("contacts", "SPST", "switch_contacts") if "by_contacts" in part.constants else 1
    return part.usual(πL=_load_factor(part), πC=contacts**0.33)


def _breaker(part: Inputs) -> Factors:
    """λb·πC·πU·πE: section 14.2. πC is the number of poles."""
    is_a_switch_too = part.given.word("power_switch", "no", ("yes", "no")) == "yes"
    return part.usual(πC=part.given.number("poles", None, 1, 4), πU=2.5 if is_a_switch_too else 1)


def _lamp_use_factor(share_lit: float) -> float:
    """πU: section 20.1."""
    if share_lit < 0.1:
        return 0.1
    return 0.72 if share_lit <= 0.9 else 1.0


def _lamp(part: Inputs) -> Factors:
    """λb·πU·πA·πE of an incandescent lamp, with λb by its rated voltage: section 20.1."""
    use = _lamp_use_factor(part.given.number("duty", 0.5, 0, 1))
    has_only_applied = not part.given.has("rated_voltage") and part.given.has("applied_voltage")
    volts = part.get("applied_voltage" if has_only_applied else "rated_voltage")
    part.given.check_table("the lamp's voltage", volts, 5, 37.5)
    return factors_of(λb=0.074 * volts**1.29, πU=use, πA=part.level("supply", "AC"), πE=part.environment)


MODELS: dict[str, Model] = {
    "relay": _relay,
    # Section 13.2 has only λb·πE.
    "solid_relay": Inputs.usual,
    "switch": _switch,
    "breaker": _breaker,
    "lamp": _lamp,
}

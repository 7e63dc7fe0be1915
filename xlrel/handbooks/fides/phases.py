"""The stresses of a profile's phases, each relative to FIDES's reference conditions."""

import math
from typing import Any, NamedTuple

from xlrel.errors import VALUE, InputError
from xlrel.handbooks.fides.tables import levels_of
from xlrel.handbooks.inputs import Given
from xlrel.handbooks.working import Input, Origin
from xlrel.models.mission import HOURS_A_YEAR, Phase, Profile
from xlrel.text import cell_text, show, to_number
from xlrel.vocabulary.words import to_flag

COLUMNS = (
    "humidity",
    "grms",
    "cycle_hours",
    "max_temp",
    "saline",
    "pollution",
    "zone",
    "sealed",
    "application",
)
# Where a phase does not give these, they follow from its other cells.
DERIVED = ("cycle_hours", "max_temp")
# A powered cycle shorter than this is a warm-up, whose top is the phase's own temperature.
_DAY_AND_NIGHT = 20
# What eight moderate answers to the guide's questions give.
_APPLICATION = 3.2


def arrhenius(energy_ev: float, temp: float, reference: float = 20) -> float:
    """The acceleration at `temp` over that at `reference`, both in °C. FIDES writes 1/k as 11604."""
    return math.exp(11604 * energy_ev * (1 / (reference + 273) - 1 / (temp + 273)))


class Stresses(NamedTuple):
    """Of a phase. `case` and `joint` are for its cycles in a whole year; the rest hold while it lasts."""

    name: str
    share: float
    is_on: bool
    temp: float
    application: float
    case: float
    joint: float
    vibration: float
    damp: float
    chemical: float

    def wet(self, energy_ev: float) -> float:
        """ΠRH = (humidity/70)^4.4, times the acceleration by the air's temperature."""
        return self.damp * arrhenius(energy_ev, self.temp)


def _in_per_cent(humidity: Any) -> float:
    """70 and "70%" are the same. 0.7 is refused, as it may be either a fraction or very dry air."""
    number = to_number(humidity, "humidity")
    if cell_text(humidity).endswith("%"):
        return number * 100
    if 0 < number <= 1:
        raise InputError(
            f"humidity is {show(number)}; give it in per cent, as a plain number such as 70", VALUE
        )
    return number


def _cycling(phase: Phase, share: float, temp: float, given: Given) -> tuple[float, float]:
    """ΠTCy of the case and of the solder joints, for the phase's cycles spread over a year.

    k = 12·cycles/8760·exp(1414·(1/313 − 1/(top + 273))). The case has k·(swing/20)^4, and the joints have
    k·(min(hours, 2)/2)^(1/3)·(swing/20)^1.9, where `hours` is the length of one cycle.
    """
    hours = share * HOURS_A_YEAR / phase.cycles if phase.cycles and share else 24
    if given.has("cycle_hours"):
        hours = given.number("cycle_hours", None)
    is_warm_up = phase.share_on and hours < _DAY_AND_NIGHT
    top = temp if is_warm_up else temp + phase.swing / 2
    if given.has("max_temp"):
        top = given.get("max_temp")
    if top < temp:
        raise InputError(f"max_temp is {show(top)}; it must not be below the phase's temperature")
    given.values |= {"cycle_hours": hours, "max_temp": top}
    k = 12 * phase.cycles / HOURS_A_YEAR * math.exp(1414 * (1 / 313 - 1 / (top + 273)))
    return k * (phase.swing / 20) ** 4, k * (min(hours, 2) / 2) ** (1 / 3) * (phase.swing / 20) ** 1.9


def _stresses(phase: Phase, share: float, name: str, given: Given) -> Stresses:
    """ΠMech = (grms/0.5)^1.5. ΠChem is the product of three levels, and 0 in a sealed case."""
    temp = given.get("board_temp", 20) if phase.board_temp is None else phase.board_temp
    if given.has("humidity"):
        given.values["humidity"] = _in_per_cent(given.values["humidity"])
    case, joint = _cycling(phase, share, temp, given)
    chemical = math.prod(
        given.level(each, "low", levels_of(each)) for each in ("saline", "pollution", "zone")
    )
    return Stresses(
        name, share, bool(phase.share_on), temp, given.number("application", _APPLICATION, 1, 10),
        case, joint,
        vibration=(given.number("grms", 0.01, 0, 40) / 0.5) ** 1.5,
        damp=(given.number("humidity", 70, 0, 100) / 70) ** 4.4,
        chemical=0.0 if to_flag(given.get("sealed", "no"), "sealed") else chemical,
    )  # fmt: skip


def stresses_of(profile: Profile) -> list[tuple[Stresses, tuple[Input, ...]]]:
    """Of each phase, with the inputs that they come from."""
    found = []
    for number, (phase, share) in enumerate(profile.spans, 1):
        name = phase.name or f"phase {number}"
        try:
            given = Given(dict(phase.more), {}, {}, "")
            stresses = _stresses(phase, share, name, given)
        except InputError as error:
            raise InputError(f"profile, {name}: {error}", error.code) from None
        derived = (each for each in DERIVED if phase.cycles and each not in dict(phase.more))
        found.append(
            (
                stresses,
                (*given.used(), *(Input(each, given.values[each], Origin.ASSUMED) for each in derived)),
            )
        )
    return found

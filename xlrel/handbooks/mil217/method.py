"""MIL-HDBK-217F as a method: part stress where a line gives a stress, or else the parts count."""

import math
from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from xlrel.errors import InputError
from xlrel.handbooks.inputs import Given, storage_rate_in
from xlrel.handbooks.method import Basis, Cells, Concern, Method, PartRate, RateWarning
from xlrel.handbooks.mil217 import (
    connections,
    contacts,
    microcircuits,
    passives,
    radio,
    semiconductors,
    tables,
)
from xlrel.handbooks.mil217.inputs import Inputs, given_for, part_temperature, stated_for
from xlrel.handbooks.mil217.tables import PartType, StandIn
from xlrel.handbooks.use import SHARE, RateIn, Spell, Use, usual_ambient
from xlrel.handbooks.working import (
    PER_MILLION,
    Factor,
    Input,
    Origin,
    PhaseRate,
    Working,
    factors_of,
    ratio_of,
    sum_of,
)
from xlrel.parts.kinds import Kind
from xlrel.parts.part import Part
from xlrel.text import cell_text, show
from xlrel.vocabulary.words import to_word

_MODELS = {
    name: model
    for module in (microcircuits, semiconductors, radio, passives, contacts, connections)
    for name, model in module.MODELS.items()
}
_OWN_NAMES = tuple(
    dict.fromkeys((*contacts.NAMES, *radio.NAMES, *connections.JOINT_NAMES, "characters", "logic_chip"))
)
# Any of these on a line calls for the part-stress model; ratings and sizes alone do not.
_STRESSES = frozenset((
    "temp", "temp_rise", "stress", "applied_voltage", "ac_voltage", "applied_power", "applied_current",
    *_OWN_NAMES,
))  # fmt: skip
# What the parts of a stand-in take from the line that they stand in for.
_SHARED_WITH_STAND_INS = ("quality", "temp_rise", "temp")
_NO_STRESS_MODEL = RateWarning(
    Concern.NOT_USED, "this type has no stress model here, so its stresses do not change its rate"
)
# A line's cells as a key of the cache. TRUE equals 1 there and is not the same input, so each has its type.
_Items = tuple[tuple[str, Any, type], ...]


def _by_stress(row: PartType, quality: float, given: Given) -> RateIn:
    """The row's part-stress model, times πQ."""

    def rate_in(spell: Spell) -> PhaseRate:
        part = Inputs(row, given, spell.environment, spell.temp, quality)
        factors = (*_MODELS[row.model](part), Factor("πQ", quality))
        temps = (spell.temp, part.temp) if part.is_temp_used else (None, None)
        return PhaseRate(spell.name, True, factors, spell.environment, *temps)

    return rate_in


def _by_count(row: PartType, quality: float) -> RateIn:
    """λg·πQ: Appendix A. It holds at one air temperature; the stress model carries it to any other."""
    # Appendix A's ICs are hermetic.
    modelled = _by_stress(row, 1, given_for(row, {"package_type": "hermetic"}, {}))

    def rate_in(spell: Spell) -> PhaseRate:
        if spell.environment not in row.rates:
            raise InputError(f"the handbook has no rate for {show(row.name)} in {spell.environment}")
        factors, usual = (
            factors_of(λg=row.rates[spell.environment], πQ=quality),
            usual_ambient(spell.environment),
        )
        if row.model not in ("", "joints") and spell.temp != usual:
            here, there = modelled(spell).factors, modelled(spell._replace(temp=usual)).factors
            factors += (
                (ratio_of(f"{spell.temp:g} °C over {usual:g} °C", here, there),) if here != there else ()
            )
        return PhaseRate(spell.name, True, factors, spell.environment, spell.temp)

    return rate_in


def _is_stressed(row: PartType, cells: Cells) -> bool:
    calls_for_it = set(connections.JOINT_NAMES) if row.model == "joints" else _STRESSES
    return not calls_for_it.isdisjoint(cells)


def _check_words(cells: Cells) -> None:
    """A misspelt word is refused even where this part's model would not ask for it."""
    for name, choices in (
        ("package_type", microcircuits.PACKAGES),
        ("application", semiconductors.APPLICATIONS),
    ):
        if name in cells:
            to_word(cells[name], name, choices)


def _summed(parts: Sequence[tuple[int, str, Working]]) -> tuple[PhaseRate, ...]:
    """The phases of several parts together, from the count, name and working of each."""
    phases = []
    for alike in zip(*(working.phases for _, _, working in parts), strict=True):
        share = tuple(factor for factor in alike[0].factors if factor.name == SHARE)
        terms = (
            (Factor(f"count of “{name}”", count), *phase.factors[len(share) :])
            for (count, name, _), phase in zip(parts, alike, strict=True)
        )
        phases.append(alike[0]._replace(factors=(*share, sum_of("sum of its parts", *terms)), part_temp=None))
    return tuple(phases)


class Mil217(Method):
    title = "MIL-HDBK-217F"
    edition = "MIL-HDBK-217F Notice 2"
    caveat = (
        "MIL-HDBK-217F dates from 1995 and is pessimistic for modern parts. Most of its figures here come "
        "from public transcriptions. Prefer makers' or field rates where you have them."
    )
    input_names = _OWN_NAMES
    profile_columns = ("environment",)

    def __init__(self, use: Use) -> None:
        super().__init__(use)
        self._known = lru_cache(maxsize=4096)(self._rate)

    @staticmethod
    def kind_named(text: str) -> Kind | None:
        row = tables.known_type(text)
        return row.kind if row else None

    @staticmethod
    def row_of(part: Part) -> PartType | StandIn:
        """The row that the part's type names, or else the one for its kind."""
        return (part.type and tables.known_type(part.type)) or tables.types_of_kinds()[part.kind.name]

    def type_of(self, part: Part, cells: Cells) -> str:
        return self.row_of(part).name

    def rate(self, part: Part, cells: Cells, by_stress: bool = False) -> PartRate:
        """`by_stress` asks for the part-stress model even where the cells give no stress."""
        row = self.row_of(part)
        if isinstance(row, StandIn):
            return self._stand_in(row, part, cells)
        return self._rate_of(row, part, cells, by_stress)

    def signature(self, part: Part, cells: Cells) -> Hashable:
        if _STRESSES.isdisjoint(cells):
            return None  # The parts count takes nothing from the text.
        return part.package.pins, *(pair for pair in part.stated().items() if pair[0] != "ohms")

    def _rate_of(self, row: PartType, part: Part, cells: Cells, by_stress: bool = False) -> PartRate:
        if not cells:
            return self._known(row, (), (), by_stress)
        by_stress = by_stress or _is_stressed(row, cells)
        stated = tuple(stated_for(row, part).items()) if by_stress else ()
        items: Any = tuple((name, value, type(value)) for name, value in cells.items())
        return self._known(row, items, stated, by_stress)

    def _stand_in(self, row: StandIn, part: Part, cells: Cells) -> PartRate:
        """One type stands in with all the line's inputs; several share only its quality and temperature."""
        said = RateWarning(Concern.STAND_IN, row.said)
        if len(row.parts) == row.parts[0][0] == 1:
            alone = self._rate_of(row.parts[0][1], part, cells)
            return PartRate.of(alone.working, Basis.STAND_IN, Basis.STAND_IN, said, *alone.warnings)
        shared = {name: cells[name] for name in _SHARED_WITH_STAND_INS if name in cells}
        parts = [(count, each.name, self._rate_of(each, part, shared).working) for count, each in row.parts]
        phases = _summed(parts)
        inputs = tuple(dict.fromkeys(each for _, _, working in parts for each in working.inputs))
        if self.use.stored and (stored := storage_rate_in(cells, PER_MILLION)) is not None:
            on = tuple(phase for phase in phases if phase.is_on)
            phases = (*on, *(self.use.at_storage_rate(spell, stored) for spell in self.use.stored))
            inputs += self.use.storage_input(cells)
        working = Working(
            f"{self.edition}, the sum of the usual parts of a {row.name}", PER_MILLION, phases, inputs
        )
        return PartRate.of(working, Basis.STAND_IN, Basis.STAND_IN, said)

    def _rate(
        self, row: PartType, items: _Items, stated: tuple[tuple[str, float], ...], by_stress: bool
    ) -> PartRate:
        if row.name == tables.MECHANICAL:
            return PartRate(0.0, Basis.MECHANICAL, status=row.status)
        cells = {name: value for name, value, _ in items}
        grade = cell_text(cells.get("quality", self.use.quality))
        quality, given = tables.quality_factor(row, grade), None
        if by_stress and row.model:
            _check_words(cells)
            given = given_for(row, cells, dict(stated))
            basis, rate_in, place = (
                Basis.PART_STRESS,
                _by_stress(row, quality, given),
                f"section {row.section}",
            )
        else:
            basis, rate_in, place = Basis.PARTS_COUNT, _by_count(row, quality), "Appendix A"
        inputs: tuple[Input, ...] = (
            Input("quality", grade, Origin.GIVEN if "quality" in cells else Origin.SETTING),
        )
        if row.model == "joints" and by_stress:
            phases = self.use.all_the_time(rate_in)
        else:
            storage_rate = storage_rate_in(cells, PER_MILLION) if self.use.profile else None
            phases = self.use.over_time(rate_in, storage_rate)
            inputs += self.use.storage_input(cells)
        name = tables.PLACEHOLDER if row.name == tables.UNKNOWN else row.name
        used = (*(given.used() if given else ()), *inputs)
        working = Working(f"{self.edition}, {place}: {name}", PER_MILLION, phases, used)
        warnings = [_NO_STRESS_MODEL] if by_stress and not row.model else []
        return PartRate.of(
            working, Basis.PLACEHOLDER if row.name == tables.UNKNOWN else basis, row.status, *warnings
        )

    def loads(self, part: Part, cells: Cells) -> tuple[Mapping[str, float], float]:
        """The part's ratios of applied to rated load, and its highest temperature, for derating."""
        found = self.row_of(part)
        row = found.parts[0][1] if isinstance(found, StandIn) else found
        if _STRESSES.isdisjoint(cells):
            given = given_for(row, {"max_temp": cells["max_temp"]} if "max_temp" in cells else {}, {})
        else:
            given = given_for(row, cells, stated_for(row, part))
        if isinstance(found, StandIn):
            # A GaN part may run hotter than what stands in for it.
            given.values.setdefault("max_temp", math.inf)
        return given.ratios, part_temperature(row, given, self.use.hottest.temp)


METHOD = Mil217

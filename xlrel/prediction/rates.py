"""The failure rate of one part: its own, or else the chosen method's, or else the default method's."""

import re
from collections.abc import Hashable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from xlrel.bom.roles import OWN_RATES, PART_INPUTS
from xlrel.errors import VALUE, InputError
from xlrel.handbooks import DEFAULT, methods
from xlrel.handbooks.inputs import parse_inputs, per_hour, storage_rate_in
from xlrel.handbooks.method import Basis, Cells, Concern, PartRate, RateWarning, UnratedError, within_range
from xlrel.handbooks.mil217.method import Mil217
from xlrel.handbooks.working import FIT, PER_HOUR, Factor, Factors, Input, Origin, PhaseRate, Working, product
from xlrel.parts.kinds import Kind
from xlrel.parts.part import Part
from xlrel.prediction.settings import Settings
from xlrel.vocabulary.units import bounded_number

# A failure every 10,000 hours is more likely a slip in the unit.
_DOUBTFUL_RATE = 1e-4
# A rate, a FIT and an MTBF on one line may differ by this factor, from rounding.
_AGREEMENT = 1.01
_BETWEEN_FACTORS = re.compile(r"[*×·xх;\s]+")


class _OwnRate(NamedTuple):
    """The product of `factors` is the failures in `hours` operating hours. `cells` are the inputs used."""

    basis: Basis
    hours: float
    factors: Factors
    cells: tuple[str, ...]


def _base_times_factors(cells: Cells) -> _OwnRate:
    factors = [Factor("base rate", per_hour(cells["base_rate"], "base_rate"))]
    for cell in cells.get("factors", ()):
        for text in filter(None, _BETWEEN_FACTORS.split(cell)) if isinstance(cell, str) else [cell]:
            factors.append(Factor("factor", bounded_number(text, "a factor", above=0)))
    return _OwnRate(Basis.BASE_RATE, PER_HOUR, tuple(factors), ("base_rate",))


def _own_rate(cells: Cells) -> _OwnRate:
    given: dict[str, tuple[float, Factor]] = {}
    if "rate" in cells:
        given["rate"] = PER_HOUR, Factor("own rate", per_hour(cells["rate"], "rate"))
    if "fit" in cells:
        given["fit"] = FIT, Factor("own FIT", bounded_number(cells["fit"], "fit"))
    if "mtbf" in cells:
        given["mtbf"] = PER_HOUR, Factor("1/MTBF", 1 / bounded_number(cells["mtbf"], "mtbf", above=0))
    if not given:
        return _base_times_factors(cells)
    rates = [factor.value / hours for hours, factor in given.values()]
    if max(rates) > _AGREEMENT * min(rates):
        raise InputError(f"{' and '.join(given)} disagree; give one of them", VALUE)
    hours, factor = next(iter(given.values()))
    return _OwnRate(Basis.OWN_RATE, hours, (factor,), tuple(given))


def _derating(ratios: Mapping[str, float], temp: float, settings: Settings) -> list[RateWarning]:
    texts = [
        f"{kind} is {ratio:.0%} of the rating, over the derating limit of {limit:.0%}"
        for kind, ratio in ratios.items()
        if ratio > (limit := getattr(settings, f"derate_{kind}")) + 1e-12
    ]
    if temp > settings.derate_temp:
        texts.append(f"{temp:.4g} °C is over the derating limit of {settings.derate_temp:g} °C")
    return [RateWarning(Concern.DERATING, text) for text in texts]


class Rates:
    def __init__(self, settings: Settings) -> None:
        self.settings, self.default = settings, Mil217(settings)
        self.method = self.default if settings.method == DEFAULT else methods()[settings.method](settings)
        self._counted: dict[tuple[Kind, str], tuple[PartRate, str, str]] = {}
        own_names = [name for method in methods().values() for name in method.input_names]
        self._names = (*PART_INPUTS, *own_names)
        # One of the default method's own inputs would turn every line to its stress model.
        self.everywhere = parse_inputs(settings.method_inputs, set(own_names) - set(Mil217.input_names))

    def cells_of(self, part: Part) -> Cells:
        """The line's inputs by name, from its columns and from its cell `inputs`."""
        facts = part.facts
        cells: dict[str, Any] = (
            {**facts.data, "factors": facts.factors} if facts.factors else dict(facts.data)
        )
        inputs = parse_inputs(cells.pop("inputs"), self._names) if "inputs" in cells else {}
        if twice := inputs.keys() & cells.keys():
            raise InputError(f"{min(twice)} is given both in its own column and in inputs", VALUE)
        return cells | inputs

    def _own(self, cells: Cells) -> PartRate:
        own = _own_rate(cells)
        stored = storage_rate_in(cells, own.hours) if self.settings.profile else None
        phases = self.settings.over_time(lambda spell: PhaseRate(spell.name, True, own.factors), stored)
        inputs = (
            *(Input(name, cells[name], Origin.GIVEN) for name in own.cells),
            *self.settings.storage_input(cells),
        )
        working, rate = Working("", own.hours, phases, inputs), product(own.factors) / own.hours
        if rate > _DOUBTFUL_RATE:
            text = f"its rate means a failure every {1 / rate:.3g} hours; check the unit"
            return PartRate.of(working, own.basis, "yours", RateWarning(Concern.IMPLAUSIBLE_RATE, text))
        return PartRate.of(working, own.basis, "yours")

    def derated(self, rate: PartRate, part: Part, cells: Cells) -> PartRate:
        """With a warning for each derating limit that the part passes, whatever the method."""
        is_cool = not cells and self.settings.hottest.temp + 20 <= self.settings.derate_temp
        if is_cool or rate.basis is Basis.MECHANICAL or not self.settings.powered:
            return rate
        warnings = _derating(*self.default.loads(part, cells), self.settings)
        return rate._replace(warnings=(*rate.warnings, *warnings)) if warnings else rate

    def _type_of(self, part: Part, cells: Cells) -> str:
        try:
            return self.method.type_of(part, cells)
        except UnratedError:
            return self.default.type_of(part, cells)

    def _by_method(self, part: Part, cells: Cells) -> tuple[PartRate, str, str]:
        if self.method is not self.default:
            with suppress(UnratedError):
                both = {**self.everywhere, **cells}
                return self.method.rate(part, both), self.method.type_of(part, both), self.settings.method
        return self.default.rate(part, cells), self.default.type_of(part, cells), DEFAULT

    def signature(self, part: Part) -> Hashable:
        """Parts of one kind with the same signature have the same rate."""
        facts = part.facts
        if not (facts.data or facts.factors) and self.method is self.default:
            return part.type
        cells = self.cells_of(part)
        return (
            part.type,
            tuple(cells.items()),
            self.default.signature(part, cells),
            self.method.signature(part, cells),
        )

    def of(self, part: Part) -> tuple[PartRate, str, str]:
        """The rate, the part's type, and the method that gave them; no method for a rate of the user's."""
        if part.facts.data or part.facts.factors or self.method is not self.default:
            return self._of(part, self.cells_of(part))
        # The parts count needs nothing of a line but its type.
        key = part.guess.kind, part.type
        if key not in self._counted:
            self._counted[key] = self._of(part, {})
        return self._counted[key]

    def _of(self, part: Part, cells: Cells) -> tuple[PartRate, str, str]:
        with within_range():
            if not cells.keys().isdisjoint(OWN_RATES):
                rate, name, method = self._own(cells), self._type_of(part, cells), ""
            elif "factors" in cells:
                raise InputError("factors needs base_rate beside it", VALUE)
            else:
                rate, name, method = self._by_method(part, cells)
            return self.derated(rate, part, cells), name, method

"""A rate that the user gives for a part, over the product's use."""

import re
from typing import NamedTuple

import numpy as np

from xlrel.errors import VALUE, InputError
from xlrel.handbooks.inputs import Given, per_hour, storage_rate_in
from xlrel.handbooks.method import Basis, Cells, Concern, PartRate, RateWarning
from xlrel.handbooks.mil217.inputs import given_for, is_semiconductor, part_temperature, stated_for
from xlrel.handbooks.mil217.method import Mil217
from xlrel.handbooks.use import RateIn, Spell, Use
from xlrel.handbooks.working import FIT, PER_HOUR, Factor, Factors, Input, Origin, PhaseRate, Working, product
from xlrel.models.factors import arrhenius
from xlrel.numerics import quiet
from xlrel.parts.part import Part
from xlrel.text import cell_text
from xlrel.vocabulary.units import bounded_number

# A failure every 10,000 hours is more likely a slip in the unit.
_DOUBTFUL_RATE = 1e-4
# A rate, a FIT and an MTBF on one line may differ by this factor, from rounding.
_AGREEMENT = 1.01
# What makers most often state a semiconductor's FIT with, eV.
_USUAL_ENERGY = 0.7
_BETWEEN_FACTORS = re.compile(r"[*×·xх;\s]+")


class StatedRate(NamedTuple):
    """The product of `factors` is the failures in `hours` operating hours. `cells` are the inputs used."""

    basis: Basis
    hours: float
    factors: Factors
    cells: tuple[str, ...]

    @property
    def rate(self) -> float:
        return product(self.factors) / self.hours


def _base_times_factors(cells: Cells) -> StatedRate:
    factors = [Factor("base rate", per_hour(cells["base_rate"], "base_rate"))]
    for cell in cells.get("factors", ()):
        for text in filter(None, _BETWEEN_FACTORS.split(cell)) if isinstance(cell, str) else [cell]:
            factors.append(Factor("factor", bounded_number(text, "a factor", above=0)))
    return StatedRate(
        Basis.BASE_RATE, PER_HOUR, tuple(factors), ("base_rate", "factors") if factors[1:] else ("base_rate",)
    )


def stated_rate(cells: Cells) -> StatedRate:
    """The line's own rate per operating hour, at the temperature for which it is stated."""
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
    return StatedRate(Basis.OWN_RATE, hours, (factor,), tuple(given))


def _following_temperature(own: StatedRate, part: Part, cells: Cells) -> tuple[RateIn, Given]:
    """The rate times K_ARRHENIUS from `fit_temp` to the part's temperature in each phase."""
    row = Mil217.first_row_of(part)
    given = given_for(row, cells, stated_for(row, part))
    if not (given.has("energy_ev") or is_semiconductor(row)):
        raise InputError("fit_temp needs energy_ev beside it, as this part is no semiconductor", VALUE)
    reference, energy = given.get("fit_temp"), given.get("energy_ev", _USUAL_ENERGY)

    @quiet
    def rate_in(spell: Spell) -> PhaseRate:
        temp = part_temperature(row, given, spell)
        factor = arrhenius(*np.array([[temp], [reference], [energy]], dtype=float)).item()
        if not np.isfinite(factor):
            raise OverflowError
        air = None if "temp" in cells and spell.is_on else spell.temp
        return PhaseRate(spell.name, True, (*own.factors, Factor("K_ARRHENIUS", factor)), "", air, temp)

    return rate_in, given


def own_rate(part: Part, cells: Cells, use: Use) -> PartRate:
    """With no `fit_temp`, it is the same at any temperature."""
    own = stated_rate(cells)
    inputs = [
        Input(
            name, " × ".join(map(cell_text, cells[name])) if name == "factors" else cells[name], Origin.GIVEN
        )
        for name in own.cells
    ]
    stored = storage_rate_in(cells, own.hours) if use.profile else None
    if "fit_temp" in cells:
        rate_in, given = _following_temperature(own, part, cells)
        phases = use.over_time(rate_in, stored)
        inputs += given.used()
    else:
        phases = use.over_time(lambda spell: PhaseRate(spell.name, True, own.factors), stored)
    working = Working("", own.hours, phases, (*inputs, *use.storage_input(cells)))
    if own.rate > _DOUBTFUL_RATE:
        text = f"its rate means a failure every {1 / own.rate:.3g} hours; check the unit"
        return PartRate.of(working, own.basis, "yours", RateWarning(Concern.IMPLAUSIBLE_RATE, text))
    return PartRate.of(working, own.basis, "yours")

"""The rates of many lines under many settings, by each method's quick way to them."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from xlrel.bom.roles import OWN_RATES
from xlrel.errors import InputError
from xlrel.handbooks import DEFAULT
from xlrel.handbooks.method import BareRate, Cells
from xlrel.handbooks.mil217.sweep import Sweep
from xlrel.numerics import Floats
from xlrel.parts.part import Part
from xlrel.prediction.rates import Rates
from xlrel.prediction.rating import RatedLine
from xlrel.prediction.settings import Settings

# None for a line that only a Rater can rate.
_Parts = Sequence[tuple[Part, Cells] | None]


def _hottest(raters: Sequence[Rates]) -> Rates:
    """A part that is within its rating by this one is so by all."""
    return max(raters, key=lambda each: each.settings.hottest.temp)


def _is_refused(rates: Rates, part: Part, cells: Cells, part_temp: float) -> bool:
    """Whether derating would refuse the part, as it does one above its rating."""
    try:
        if rates.settings.powered:
            rates.default.loads(part, cells, part_temp)
    except InputError:
        return True
    return False


def _by_other_method(parts: _Parts, raters: Sequence[Rates]) -> tuple[Floats, Floats]:
    found = np.full((len(parts), len(raters), len(BareRate._fields)), math.nan)
    methods = [each.method for each in raters]
    hottest = _hottest(raters)
    for at, each in enumerate(parts):
        if each is None:
            continue
        part, cells = each
        with suppress(InputError, ArithmeticError):
            rates = methods[0].rates_under(methods, part, {**hottest.everywhere, **cells})
            if rates is None:
                continue
            if not _is_refused(hottest, part, cells, max(rate.part_temp for rate in rates)):
                found[at] = rates
                continue
            for column, rate in enumerate(rates):
                if not _is_refused(raters[column], part, cells, rate.part_temp):
                    found[at, column] = rate
    found[np.isinf(found)] = math.nan
    return found[:, :, 0], found[:, :, 1]


def swept_rates(lines: Sequence[RatedLine], settings: Sequence[Settings]) -> tuple[Floats, Floats]:
    """The rate of one part of each line (rows) under each of the settings, and what of it arises while off.

    NaN leaves the line to a Rater: one with a life or a fit_temp, and any that may be refused there.
    """
    try:
        raters = list(map(Rates, settings))
    except InputError:
        # A Rater gives the reason, and only for the settings that are at fault.
        unknown = np.full((len(lines), len(settings)), math.nan)
        return unknown, unknown
    parts: list[tuple[Part, Cells] | None] = [None] * len(lines)
    fixed: dict[int, tuple[float, float]] = {}
    hottest = _hottest(raters)
    for at, rated in enumerate(lines):
        if rated.life:
            continue
        cells = hottest.cells_of(rated.part)
        if cells.keys().isdisjoint(OWN_RATES):
            parts[at] = rated.part, cells
        elif "fit_temp" not in cells:
            # Such an own rate is the same at any temperature and in any environment.
            with suppress(InputError):
                unit = hottest.of(rated.part)[0]
                fixed[at] = unit.rate, unit.working.rate_when_off
    if settings[0].method == DEFAULT:
        rates, rates_off = Sweep(settings).rates(parts)
    else:
        rates, rates_off = _by_other_method(parts, raters)
    for at, both in fixed.items():
        rates[at], rates_off[at] = both
    return rates, rates_off

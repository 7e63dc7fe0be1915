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
    hottest = max(raters, key=lambda each: each.settings.hottest.temp)
    for at, each in enumerate(parts):
        if each is None:
            continue
        part, cells = each
        with suppress(InputError, ArithmeticError):
            rates = methods[0].rates_under(methods, part, {**hottest.everywhere, **cells})
            if rates is None:
                continue
            # What passes at the hottest passes everywhere.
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

    NaN leaves the line to a Rater: one with its own rate or a life, and any that may be refused there.
    """
    try:
        raters = list(map(Rates, settings))
    except InputError:
        # A Rater gives the reason, and only for the settings that are at fault.
        unknown = np.full((len(lines), len(settings)), math.nan)
        return unknown, unknown
    parts: list[tuple[Part, Cells] | None] = []
    for rated in lines:
        cells = raters[0].cells_of(rated.part)
        is_by_model = cells.keys().isdisjoint(OWN_RATES) and not rated.life
        parts.append((rated.part, cells) if is_by_model else None)
    if settings[0].method == DEFAULT:
        return Sweep(settings).rates(parts)
    return _by_other_method(parts, raters)

"""The time at which a law's cumulative hazard reaches a given level."""

from functools import lru_cache

import numpy as np

from xlrel.laws.base import Law
from xlrel.numerics import Floats, quiet
from xlrel.numerics.roots import first_root

TIME_GRID = np.concatenate(
    [[0.0], np.logspace(-300, -10, 30), np.logspace(-9, 15, 25), np.logspace(17, 300, 60)]
)
_TABLE_FROM, _TABLE_STEP, _TABLE_SIZE = -24.0, 1 / 32, 896
_TABLE_WORTH_IT = 2000
_CACHE_BLOCK = 8192


def in_blocks(law: Law, t: Floats) -> list[Floats]:
    """`t` in pieces that keep the working arrays small."""
    size = int(np.clip(4_000_000 // law.terms, 1, 4 * _CACHE_BLOCK))
    return [t[start : start + size] for start in range(0, max(t.size, 1), size)]


def total_at(law: Law, t: Floats) -> Floats:
    return np.concatenate([law.total(block) for block in in_blocks(law, t)])


def hazards_at(law: Law, t: Floats) -> tuple[Floats, Floats]:
    totals, hazards = zip(*(law.hazards(block) for block in in_blocks(law, t)), strict=True)
    return np.concatenate(totals), np.concatenate(hazards)


@quiet
def time_at_log(law: Law, log_total: Floats) -> Floats:
    """The first time at which ln H reaches `log_total`; infinite if it never does."""

    def level(t: Floats) -> Floats:
        return np.concatenate([law.log_total(block) for block in in_blocks(law, t)])

    # The slack makes a level that a flat stretch holds exactly count as reached at its start.
    target = log_total - 1e-15
    breaks = law.breaks()
    grid = np.union1d(TIME_GRID, np.concatenate([breaks * (1 - 4e-16), breaks * (1 + 4e-16), breaks]))
    above = np.searchsorted(np.fmax.accumulate(level(grid)), target)
    inside = (above > 0) & (above < grid.size)
    times = np.where(above == 0, 0.0, np.inf)
    low, high = grid[above[inside] - 1], grid[above[inside]]
    # The unknown is ln(t/high), which is exact at a jump and short in a wide bracket.
    shrink = first_root(
        lambda x, top, goal: level(top * np.exp(x)) - goal,
        np.log(np.maximum(low / high, 1e-10)), 0.0, high, target[inside], floor=4e-16,
    )  # fmt: skip
    times[inside] = high * np.exp(shrink)
    return times


@lru_cache(maxsize=32)
def _table(law: Law) -> Floats:
    """Cubic pieces of ln t against ln H."""
    times = time_at_log(law, _TABLE_FROM + _TABLE_STEP * np.arange(_TABLE_SIZE + 1))
    total, hazard = hazards_at(law, times)
    y, slope = np.log(times), _TABLE_STEP * total / (times * hazard)
    rise = np.diff(y)
    return np.array(
        [y[:-1], slope[:-1], 3 * rise - 2 * slope[:-1] - slope[1:], slope[:-1] + slope[1:] - 2 * rise]
    )


def _from_table(law: Law, total: Floats) -> Floats:
    """One Newton step from the table; NaN where that is not enough for full precision."""
    position = np.clip((np.log(total) - _TABLE_FROM) / _TABLE_STEP, 0, _TABLE_SIZE - 1e-9)
    piece = position.astype(np.intp)
    x = position - piece
    c0, c1, c2, c3 = _table(law).take(piece, axis=1)
    guess = np.exp(c0 + x * (c1 + x * (c2 + x * c3)))
    reached, hazard = hazards_at(law, np.nan_to_num(guess, posinf=0.0))
    miss = reached - total
    step = miss / hazard
    return np.where((np.abs(miss) < 1e-7 * total) & (np.abs(step) < 1e-7 * guess), guess - step, np.nan)


@quiet
def time_at(law: Law, total: Floats, tabulate: bool = False) -> Floats:
    """The first time at which H reaches `total`; infinite if it never does.

    `tabulate` is for a caller that will ask about the same law many times.
    """
    times = law.inverse(total)
    if times is not None:
        return times
    if total.size < (1 if tabulate else _TABLE_WORTH_IT):
        return time_at_log(law, np.log(total))
    blocks = range(0, total.size, _CACHE_BLOCK)
    times = np.concatenate([_from_table(law, total[start : start + _CACHE_BLOCK]) for start in blocks])
    unsure = np.isnan(times)
    if unsure.any():
        times[unsure] = time_at_log(law, np.log(total[unsure]))
    return times

"""The time at which a law's cumulative hazard reaches a given level."""

from functools import lru_cache

import numpy as np

from xlrel.laws.base import Law
from xlrel.numerics import Floats, quiet
from xlrel.numerics.roots import first_root

TIME_GRID = np.concatenate(
    [[0.0], np.logspace(-300, -10, 30), np.logspace(-9, 15, 25), np.logspace(17, 300, 60)]
)
_TABLE_FROM, _TABLE_SPAN, _TABLE_PIECES, _TABLE_TOLERANCE = -24.0, 28.0, 5120, 1e-12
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
def time_at_log(law: Law, log_total: np.ndarray) -> Floats:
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


def _cubic_pieces(times: Floats, total: Floats, hazard: Floats) -> Floats:
    """Hermite pieces of ln t against ln H, through points evenly spaced over the table's span."""
    y, slope = np.log(times), _TABLE_SPAN / (times.size - 1) * total / (times * hazard)
    rise = np.diff(y)
    return np.array(
        [y[:-1], slope[:-1], 3 * rise - 2 * slope[:-1] - slope[1:], slope[:-1] + slope[1:] - 2 * rise]
    )


def _position(count: int, log_total: Floats) -> Floats:
    return np.clip((log_total - _TABLE_FROM) * (count / _TABLE_SPAN), 0, count - 1e-9)


def _look_up(pieces: Floats, log_total: Floats) -> Floats:
    position = _position(pieces.shape[1], log_total)
    piece = position.astype(np.intp)
    x = position - piece
    c0, c1, c2, c3 = (row.take(piece) for row in pieces)
    return np.exp(c0 + x * (c1 + x * (c2 + x * c3)))


def _newton(law: Law, times: Floats, log_total: Floats) -> tuple[Floats, Floats, Floats]:
    """The step in ln t toward `log_total`, with H and the hazard before it."""
    total, hazard = hazards_at(law, np.where(times < TIME_GRID[-1], times, 0.0))
    return (log_total - np.log(total)) * total / (times * hazard), total, hazard


@lru_cache(maxsize=32)
def interpolation_table(law: Law) -> tuple[Floats, np.ndarray]:
    """A fine table, refined from a coarse one. Also, which pieces are exact enough as they are."""
    levels = np.linspace(_TABLE_FROM, _TABLE_FROM + _TABLE_SPAN, _TABLE_PIECES + 1)
    times = time_at_log(law, levels[::32])
    times = _look_up(_cubic_pieces(times, *hazards_at(law, np.minimum(times, TIME_GRID[-1]))), levels)
    for _ in range(2):
        step, total, hazard = _newton(law, times, levels)
        times = times * np.exp(step)
    pieces, middles = _cubic_pieces(times, total, hazard), (levels[:-1] + levels[1:]) / 2
    breaks = np.sort(law.breaks())
    smooth = np.searchsorted(breaks, times[:-1] * (1 - 1e-12)) == np.searchsorted(
        breaks, times[1:] * (1 + 1e-12)
    )
    good = smooth & (np.abs(_newton(law, _look_up(pieces, middles), middles)[0]) < _TABLE_TOLERANCE)
    # What lies outside the table is clipped into its end pieces.
    good[[0, -1]] = False
    return pieces, good


def _from_table(law: Law, log_total: Floats) -> Floats:
    """NaN where neither the table nor one Newton step from it gives full precision."""
    pieces, good = interpolation_table(law)
    times = _look_up(pieces, log_total)
    rough = np.flatnonzero(~good.take(_position(good.size, log_total).astype(np.intp)))
    if rough.size:
        step, total, _ = _newton(law, times[rough], log_total[rough])
        close = (np.abs(step) < 1e-8) & (np.abs(np.log(total) - log_total[rough]) < 1e-8)
        times[rough] = np.where(close, times[rough] * (1 + step), np.nan)
    return times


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
    times = np.concatenate([_from_table(law, np.log(total[at : at + _CACHE_BLOCK])) for at in blocks])
    unsure = np.isnan(times)
    if unsure.any():
        times[unsure] = time_at_log(law, np.log(total[unsure]))
    return times

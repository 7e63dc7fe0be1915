"""When an array's side lobes first pass a limit, over random orders in which its parts die.

Only the order is simulated, so one run serves every law of the parts. In each history the subarrays die
first and then the channels, which reaches each state after as many deaths as a true history does.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xlrel import limits
from xlrel.models.patterns import subarray_grid
from xlrel.models.sidelobes import Sky, Trials, sky_through_nulls
from xlrel.numerics import Floats, quiet

# These were chosen for speed, and checked against histories with a look after every death.
_SHORT_STEPS = 16  # So many of the shortest steps between two looks make a typical history.
_LONG_STEPS = 2  # And so many of the longest.
_SAFE_DEVIATIONS = 2.5  # A longer step is taken only where the margin is so many times its scatter.
# A lobe may pass the limit and fall back between two looks. Lowering the limit by so many standard deviations
# of a step makes up for that. Siegmund's continuity correction, 0.58, is for a lobe with no trend.
_OVERSHOOT = 0.3
_PILOT_HISTORIES = 16  # They find what is typical.
_PILOT_GROWTH = 1.4
_TYPICAL_ROWS = 5  # Of the table, up to the typical count of dead subarrays.
_ROW_GROWTH = 1.5  # Of the dead subarrays, from one row of the table to the next.
_COLUMNS = 32
_DECIMALS = 5
_LEAST_MARGIN = 1e-9
_BLOCK_CHANNELS = 2_000_000


class Shares(NamedTuple):
    """The table of a `Signature` law."""

    dead_subarrays: tuple[float, ...]
    dead_channels: tuple[float, ...]
    shares: tuple[float, ...]


class _Deaths(NamedTuple):
    """`ranks` has, by history, row and column, the deaths that come before that channel's.

    `units` can die. `jolt` is the standard deviation of what one death adds to a lobe's amplitude.
    """

    ranks: np.ndarray
    units: int
    jolt: float

    def of(self, histories: np.ndarray) -> "_Deaths":
        return self._replace(ranks=self.ranks[histories])


def _balanced_ranks(random: np.random.Generator, histories: int, count: int) -> np.ndarray:
    """Random orders from Latin squares: each unit is the first to die about equally often."""
    squares = [
        (random.permutation(count)[: histories - start, None] + random.permutation(count)) % count
        for start in range(0, histories, count)
    ]
    return np.concatenate([random.permutation(count).astype(np.int32)[square] for square in squares])


def _blocks(trials: Trials) -> Iterator[tuple[_Deaths, _Deaths]]:
    """The deaths of subarrays and of channels, for as many histories at a time as memory allows."""
    weights, random = trials.weights, np.random.default_rng(trials.seed)
    down, across = subarray_grid(weights, trials.subarray)
    of_subarrays = weights.reshape(down, trials.subarray[0], across, -1).sum((1, 3))
    size = max(_BLOCK_CHANNELS // weights.size, 1)

    def deaths(amplitudes: Floats, histories: int) -> _Deaths:
        ranks = _balanced_ranks(random, histories, amplitudes.size).reshape(-1, *amplitudes.shape)
        return _Deaths(ranks, amplitudes.size, math.sqrt(np.mean(amplitudes**2) / 2))

    for start in range(0, trials.count, size):
        subarrays, channels = (
            deaths(each, min(size, trials.count - start)) for each in (of_subarrays, weights)
        )
        yield subarrays._replace(ranks=trials.spread(subarrays.ranks)), channels


class _Watch(NamedTuple):
    """`limit` is an amplitude over the peak's."""

    sky: Sky
    limit: float

    def margins(self, arrays: np.ndarray) -> Floats:
        """How far the amplitude of each array's highest lobe is under the limit; 0 if it is all dead."""
        size = self.sky.batch_size
        levels = [self.sky.levels(arrays[at : at + size]) for at in range(0, len(arrays), size)]
        return (self.limit - np.concatenate(levels)) * arrays.sum((1, 2))

    def typical_count(self, healthy: np.ndarray, deaths: _Deaths) -> int:
        """Roughly, the deaths that take half of the histories past the limit."""
        ranks, dead = deaths.ranks[:_PILOT_HISTORIES], 1
        while np.median(self.margins(healthy * (ranks >= dead))) > 0:
            dead = math.ceil(dead * _PILOT_GROWTH)
        return dead

    def first_passage(self, arrays: np.ndarray, deaths: _Deaths, typical: int) -> Floats:
        """For each array, the number of deaths that first takes it past the limit."""
        shortest = max(typical // _SHORT_STEPS, 1)
        allowance = _OVERSHOOT * deaths.jolt * (math.sqrt(shortest) - 1)
        dead, running = np.zeros(len(arrays), dtype=np.int32), np.arange(len(arrays))
        before = np.maximum(self.margins(arrays), _LEAST_MARGIN)
        while running.size:
            safe_steps = (before / (_SAFE_DEVIATIONS * deaths.jolt)) ** 2
            steps = np.clip(safe_steps, shortest, max(typical // _LONG_STEPS, 1)).astype(np.int32)
            alive = deaths.ranks[running] >= (dead[running] + steps)[:, None, None]
            after = self.margins(arrays[running] * alive) - allowance
            is_past = after <= 0
            within = np.where(is_past, before / (before - after), 1)
            dead[running] += np.ceil(steps * within).astype(np.int32)
            running, before = running[~is_past], after[~is_past]
        return np.minimum(dead, deaths.units).astype(float)


def _row_counts(typical: int, subarrays: int) -> list[int]:
    counts, step = [0], max(typical // _TYPICAL_ROWS, 1)
    while counts[-1] < subarrays - 1:
        counts.append(min(max(counts[-1] + step, int(counts[-1] * _ROW_GROWTH)), subarrays - 1))
    return counts


def _fatal_counts(trials: Trials, watch: _Watch) -> tuple[list[int], Floats]:
    """Counts of dead subarrays; and for each, by history, the dead channels that then pass the limit."""
    healthy = trials.weights.astype(np.float32)
    found: list[Floats] = []
    for subarrays, channels in _blocks(trials):
        if not found:
            typical_subarrays = watch.typical_count(healthy, subarrays)
            typical_channels = watch.typical_count(healthy, channels)
            rows = _row_counts(typical_subarrays, subarrays.units)
        new = np.broadcast_to(healthy, channels.ranks.shape)
        fatal_subarrays = watch.first_passage(new, subarrays, typical_subarrays)
        fatal_channels = np.zeros((len(rows), len(new)))
        for row, dead in zip(fatal_channels, rows, strict=True):
            if (works := fatal_subarrays > dead).any():
                left = healthy * (subarrays.ranks[works] >= dead)
                row[works] = watch.first_passage(left, channels.of(works), typical_channels)
        found.append(fatal_channels)
    return rows, np.concatenate(found, axis=1)


@lru_cache(maxsize=16)
@quiet
def working_shares(trials: Trials, limit_db: float) -> Shares:
    """The share of histories that have kept the limit so far, by dead subarrays and dead channels."""
    trials.check_healthy(limit_db)
    sky = sky_through_nulls(trials.weights, trials.spacing)
    limits.DIRECTIONS.check(trials.count * math.prod(sky.size), "trials × directions")
    rows, fatal = _fatal_counts(trials, _Watch(sky, 10 ** (limit_db / 20)))
    rows = rows[: fatal.any(1).sum() + 1]
    # A lobe grows as the root of the count, and so the columns are evenly spaced in that.
    columns = np.unique(np.rint(np.linspace(0, 1, _COLUMNS) ** 2 * min(fatal.max(), trials.weights.size - 1)))
    shares = (fatal[: len(rows), :, None] > columns).mean(1)
    # By chance a row may come out better than one with fewer dead.
    shares = np.minimum.accumulate(shares).round(_DECIMALS)
    return Shares(tuple(map(float, rows)), tuple(columns.tolist()), tuple(shares.ravel().tolist()))

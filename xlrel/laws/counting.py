"""The exact chance, in each state of an array, that its spares and its allowance of dead channels both hold.

Each table here is a pair along its first axis: the chance of working, and that of having failed.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import special

from xlrel import limits
from xlrel.laws.states import States
from xlrel.numerics import Floats, quiet

_WORKING, _FAILED = np.array([[1.0], [0.0]]), np.array([[0.0], [1.0]])


class Spares(NamedTuple):
    channels: int
    subarrays: int


def _log_ways(count: int, chosen: np.ndarray) -> Floats:
    ways = -np.log1p(count) - special.betaln(chosen + 1, count - chosen + 1)
    return np.where((chosen < 0) | (chosen > count), -np.inf, ways)


def _shares_in_last(channels: int, subarrays: int, columns: int, reach: int) -> Floats:
    """For each count of dead channels, the chance that `reach`, … 1, 0 of them are in the last subarray."""
    in_others = _log_ways((subarrays - 1) * channels, np.arange(-reach, columns))
    ways = sliding_window_view(in_others, reach + 1) + _log_ways(channels, np.arange(reach, -1, -1))
    shares = np.nan_to_num(np.exp(ways - ways.max(1, keepdims=True)))
    return shares / np.maximum(shares.sum(1, keepdims=True), 1)


def _by_spares(channels: int, subarrays: int, spares: Spares, shape: tuple[int, int]) -> Floats:
    """By dead subarrays, and dead channels in the others. The live subarrays are added one by one."""
    rows, columns = shape
    reach = min(channels, columns - 1)
    first_tolerated = max(reach - spares.channels, 0)
    # Along the middle axis, −1, 0, 1 … of the subarrays so far may be lost.
    so_far, table = np.zeros((2, spares.subarrays + 2, reach + columns)), np.empty((2, *shape))
    so_far[:, 0], so_far[:, 1:] = _FAILED, _WORKING[:, None]
    before = sliding_window_view(so_far, reach + 1, axis=2)
    for live in range(1, subarrays + 1):
        shares = _shares_in_last(channels, live, columns, reach)
        kept = np.einsum("pfkd,kd->pfk", before[:, 1:, :, first_tolerated:], shares[:, first_tolerated:])
        lost = np.einsum("pfkd,kd->pfk", before[:, :-1, :, :first_tolerated], shares[:, :first_tolerated])
        so_far[:, 1:, reach:] = kept + lost
        if (dead := subarrays - live) < rows:
            table[:, dead] = so_far[:, spares.subarrays - dead + 1, reach:]
    return table


def _count_hidden_too(table: Floats, channels: int, subarrays: int) -> None:
    """Make the columns count the dead channels of dead subarrays too, by adding those places one by one."""
    dead, size = np.arange(1, table.shape[2]), channels * subarrays
    for places in range(size - (table.shape[1] - 1) * channels + 1, size + 1):
        growing = table[:, (size - places) // channels + 1 :]
        is_new_dead = np.minimum(dead / places, 1)
        growing[..., 1:] = is_new_dead * growing[..., :-1] + (1 - is_new_dead) * growing[..., 1:]


@lru_cache(maxsize=8)
@quiet
def counted_states(
    channels: int, subarrays: int, spares: Spares | None, allowed: int, most: tuple[int, int]
) -> States:
    """`allowed` counts a dead subarray as all its channels. The table is no larger than the shape `most`."""
    rows, columns = min(most[0], allowed // channels + 1), min(most[1], allowed + 1)
    steps = 0
    if spares:
        rows = min(rows, spares.subarrays + 1)
        columns = min(
            columns, spares.subarrays * (channels - spares.channels) + subarrays * spares.channels + 1
        )
        steps = subarrays * (spares.subarrays + 1) * columns * min(channels, columns)
    limits.ARRAY_STATES.check(rows * columns, "the array")
    limits.COUNTING_STEPS.check(steps + rows**2 * channels * columns, "the array")
    table = _by_spares(channels, subarrays, spares, (rows, columns)) if spares else _WORKING[:, None]
    all_dead = channels * np.arange(rows)[:, None] + np.arange(columns)
    table = np.where(all_dead <= allowed, table, _FAILED[:, None])
    _count_hidden_too(table, channels, subarrays)
    return States(*table)

"""Roots and peaks of many functions at once.

scipy.optimize has vectorised solvers, but importing it would double the time to the first cell result.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlrel.numerics import Floats, quiet

_GOLDEN = (np.sqrt(5) - 1) / 2


@quiet
def first_root(f: Callable[..., Floats], low: Any, high: Any, *args: Floats, floor: float = 0.0) -> Floats:
    """For each row, where f(x, *args) turns from negative at `low` to non-negative at `high`.

    Chandrupatla's method. It stops on the width of the bracket alone, so it also finds a jump or the
    start of a flat stretch. `floor` is the absolute precision wanted near x = 0.

    >>> first_root(lambda x, square: x * x - square, 0.0, 5.0, np.array([4.0, 9.0])).round(12)
    array([2., 3.])
    """
    b, a, *rest = (np.array(v, dtype=float, ndmin=1) for v in np.broadcast_arrays(low, high, *args))
    fa, fb = f(a, *rest), f(b, *rest)
    roots = np.where(fb >= 0, b, a)
    rows = np.flatnonzero((fb < 0) & (fa >= 0))
    a, b, fa, fb, *rest = (v[rows] for v in (a, b, fa, fb, *rest))
    step = np.full(rows.size, 0.5)
    for _ in range(300):
        if not rows.size:
            break
        x = a + step * (b - a)
        fx = f(x, *rest)
        same = (fx >= 0) == (fa >= 0)
        c, fc = np.where(same, a, b), np.where(same, fa, fb)
        b, fb = np.where(same, b, a), np.where(same, fb, fa)
        a, fa = x, fx
        roots[rows] = np.where(fa >= 0, a, b)
        least = (1e-15 * np.abs(a) + floor + 1e-310) / np.abs(b - a)
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        step = np.where((phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
        step = np.minimum(np.maximum(step, least), 1 - least)
        going = least < 0.5
        if not going.all():
            rows, a, b, fa, fb, step, *rest = (v[going] for v in (rows, a, b, fa, fb, step, *rest))
    return roots


def peak(f: Callable[..., Floats], low: Any, high: Any, *args: Floats) -> Floats:
    """For each row, where a function with one hump is greatest, by golden section."""
    a, b, *rest = np.broadcast_arrays(low, high, *args)
    best = a + _GOLDEN * (b - a)
    height = f(best, *rest)
    for _ in range(36):
        probe = a + b - best
        probed = f(probe, *rest)
        better = probed > height
        loser = np.where(better, best, probe)
        best, height = np.where(better, probe, best), np.where(better, probed, height)
        a, b = np.where(loser < best, loser, a), np.where(loser < best, b, loser)
    return best

"""Integrals of monotone curves that may have kinks, jumps, steep drops and long tails."""

from collections.abc import Callable

import numpy as np

from xlrel.errors import InputError
from xlrel.numerics import Floats

# Clenshaw-Curtis: its nodes include both ends of a panel, so a monotone curve cannot hide a drop.
_ORDER = 32
_ANGLES = np.pi * np.arange(_ORDER + 1) / _ORDER
_NODES = (1 - np.cos(_ANGLES)) / 2
_TO_SERIES = np.cos(np.outer(_ANGLES, np.arange(_ORDER + 1))) * 2 / _ORDER
_TO_SERIES[[0, -1]] /= 2
_TO_SERIES[:, [0, -1]] /= 2
_WEIGHTS = _TO_SERIES[:, ::2] @ (1 / (1 - np.arange(0, _ORDER + 1, 2) ** 2.0))
_LAST_TERMS = _TO_SERIES[:, -4:].copy()
_CUTS = np.linspace(0, 1, 7)
_MOST_PANELS = 100_000
_INSIDE = 1e-15


def integrate_monotone(
    curve: Callable[[Floats], Floats], edges: Floats, tolerance: float = 1e-10, lever: float | None = None
) -> float:
    """∫ curve over the sorted `edges`, times |x − lever| when that is given.

    Jumps and `lever` must be among the edges.

    >>> round(integrate_monotone(lambda x: np.exp(-x), np.array([0.0, 1.0, 100.0])), 12)
    1.0
    """
    low, high = edges[:-1], edges[1:]
    levels = curve(edges)
    mass = (high - low) * (1.0 if lever is None else np.abs(low / 2 + high / 2 - lever))
    most, least = np.maximum(levels[:-1], levels[1:]), np.minimum(levels[:-1], levels[1:])
    mass = np.where(most > 0, mass, 0.0)
    flat = (most - least) * mass <= 1e-3 * tolerance * np.sum(least * mass)
    total = float(np.sum(((most + least) / 2 * mass)[flat]))
    low, high = low[~flat], high[~flat]
    for _ in range(40):
        if not low.size:
            return total
        if low.size > _MOST_PANELS or not np.isfinite(total):
            break
        width = high - low
        points = low[:, None] + width[:, None] * _NODES
        points[:, 0] *= 1 + _INSIDE
        points[:, -1] *= 1 - _INSIDE
        values = curve(points.ravel()).reshape(points.shape)
        if lever is not None:
            values = values * np.abs(points - lever)
        areas = values @ _WEIGHTS * width
        doubt = np.abs(values @ _LAST_TERMS).max(axis=1) * width
        done = (doubt <= tolerance * (total + areas.sum())) | (width <= 1e-14 * high)
        total += float(areas[done].sum())
        cuts = low[~done, None] + width[~done, None] * _CUTS
        cuts[:, -1] = high[~done]
        low, high = cuts[:, :-1].ravel(), cuts[:, 1:].ravel()
    raise InputError("the integral of this law cannot be found to full precision")

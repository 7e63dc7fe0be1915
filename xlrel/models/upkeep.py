"""Confidence limits, availability and spares."""

import numpy as np
from scipy import special

from xlrel.numerics import Floats, require


def rate_upper_limit(failures: Floats, unit_hours: Floats, confidence: Floats) -> Floats:
    """χ²(confidence; 2·failures + 2)/(2·unit_hours), for a test that stops at a set time."""
    return special.gammaincinv(failures + 1, confidence) / unit_hours


def availability(t0: Floats, repair_hours: Floats) -> Floats:
    return 1 / (1 + repair_hours / t0)


def poisson_stock(demand: Floats, confidence: Floats) -> Floats:
    """The least stock that covers a Poisson demand with the given confidence.

    >>> poisson_stock(np.array([0.0, 2.0]), np.array([0.9, 0.9]))
    array([0., 4.])
    """
    require(
        demand <= 1e9, "rate × count × hours is {demand}; the limit is 1e9 expected failures", demand=demand
    )
    short, enough = np.full(demand.shape, -1.0), np.ceil(demand + 10 * np.sqrt(demand) + 40)
    while (enough - short > 1).any():
        middle = np.ceil((short + enough) / 2)
        covers = special.pdtr(middle, demand) >= confidence
        short, enough = np.where(covers, short, middle), np.where(covers, middle, enough)
    return enough + 0.0

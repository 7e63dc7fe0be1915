"""Probabilities kept as cumulative hazards H = −ln P, which hold both tails at full precision."""

from typing import Any

import numpy as np
from scipy import special

from xlrel.numerics import Floats

ROOT_2 = np.sqrt(2)
ROOT_2PI = np.sqrt(2 * np.pi)
_GAUSS_NODES = (1 + np.array([-1, 0, 1]) * np.sqrt(0.6)) / 2
_GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18
_DEEP = 600.0


def log_complement(total: Floats) -> Floats:
    """ln(1 − e^−total): ln Q from H, or ln P from −ln Q."""
    return np.where(total < 0.7, np.log(-np.expm1(-total)), np.log1p(-np.exp(-total)))


def log_sum(terms: Floats, axis: int = 0) -> Floats:
    """ln Σ e^terms; scipy's logsumexp costs ten times as much on small arrays."""
    top = terms.max(axis=axis, keepdims=True)
    top = np.where(np.isfinite(top), top, 0.0)
    return np.log(np.exp(terms - top).sum(axis=axis)) + top.squeeze(axis)


def from_tails(log_survival: Floats, failure: Floats) -> Floats:
    """H from whichever tail is the smaller."""
    return np.where(failure < 0.5, -np.log1p(-failure), -log_survival)


def normal_hazard(z: Floats) -> Floats:
    return np.sqrt(2 / np.pi) / special.erfcx(z / ROOT_2)


def normal_mass(start: Any, width: Floats) -> Floats:
    """Φ(start + width) − Φ(start) for start ≤ 0, also where the width is too small to subtract."""
    points = start + width[..., None] * _GAUSS_NODES
    narrow = width * (np.exp(-(points**2) / 2) @ _GAUSS_WEIGHTS) / ROOT_2PI
    return np.where(width * (1 - start) < 0.02, narrow, special.ndtr(start + width) - special.ndtr(start))


def log_binomial(failed: Any, count: Any, element: Floats) -> Floats:
    """ln of the probability that exactly `failed` of `count` elements have failed; `element` is their H."""
    ways = -np.log1p(count) - special.betaln(failed + 1, count - failed + 1)
    down = np.where(failed > 0, failed * log_complement(element), 0.0)
    up = np.where(count > failed, (count - failed) * element, 0.0)
    return np.where((failed < 0) | (failed > count), -np.inf, ways + down - up)


def group_total(allowed: Any, count: Any, element: Floats) -> Floats:
    """H of `count` identical elements of which `allowed` (0 to count − 1) may fail."""
    q = -np.expm1(-element)
    early = q * (count + 1) < allowed + 0.5
    tail = special.betainc(
        np.where(early, allowed + 1, count - allowed),
        np.where(early, count - allowed, allowed + 1),
        np.where(early, q, np.exp(-element)),
    )
    return np.where(early, -np.log1p(-tail), -np.log(tail))


def _tail_over_last_term(allowed: Floats, count: Floats, p: Floats) -> Floats:
    """The continued fraction of the incomplete beta function, which is short far out in the tail."""
    a, b = count - allowed, allowed + 1
    rest = np.ones_like(p)
    for k in range(24, 0, -1):
        rest = 1 + k * (b - k) * p / ((a + 2 * k - 1) * (a + 2 * k)) / rest
        rest = 1 - (a + k - 1) * (a + b + k - 1) * p / ((a + 2 * k - 2) * (a + 2 * k - 1)) / rest
    return (1 - p) / rest


def group_hazards(allowed: Any, count: Any, element: Floats) -> tuple[Floats, Floats]:
    """H of such a group, also where P underflows, and its hazard over that of one element."""
    allowed, count, element = np.broadcast_arrays(allowed, count, element)
    total = group_total(allowed, count, element)
    last = log_binomial(allowed, count, element)
    critical = np.exp(last + total)
    deep = total > _DEEP
    if deep.any():
        ratio = _tail_over_last_term(allowed[deep], count[deep], np.exp(-element[deep]))
        total[deep] = -last[deep] - np.log(ratio)
        critical[deep] = 1 / ratio
    return total, (count - allowed) * critical

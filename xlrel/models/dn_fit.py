"""The DN law with a given hazard at the minimum life and survival at the γ-percent life (Kozachuk, ch. 2).

The unknowns are drift = √(t/mean)/cv and gap = √(mean/t)/cv at t_gamma. The survival condition gives one
gap for each drift. Along that curve the hazard at t_min has one hump, which starts at drift 0 (an endless
mean); the root past the hump has the smaller cv.
"""

import numpy as np
from scipy import special

from xlrel.laws.diffusion import LARGEST_CV, dn_hazards
from xlrel.numerics import Floats, quiet, require
from xlrel.numerics.roots import first_root, peak
from xlrel.numerics.tails import ROOT_2, ROOT_2PI

_LEAST_CV = 1e-6
_MOST_SIMPLIFIED = float(dn_hazards(np.ones(1), np.ones(1))[1][0])


def _log_slope(drift: Floats, gap: Floats) -> Floats:
    """ln(t·hazard), which stays finite where the hazard underflows."""
    return np.log(gap / ROOT_2PI) - (drift - gap) ** 2 / 2 + dn_hazards(drift, gap)[0]


def _gap_for(drift: Floats, score: Floats) -> Floats:
    """The gap at which Q = Φ(score). Newton's method on the normal score, which is nearly straight."""
    gap = np.maximum(drift - score, 0.0) + 0.3 / (1 + drift + np.abs(score))
    for _ in range(40):
        total = dn_hazards(drift, gap)[0]
        reached, a = -special.ndtri_exp(-total), drift - gap
        fall = (
            2
            * np.exp((reached**2 - a**2) / 2)
            * (1 - drift * ROOT_2PI / 2 * special.erfcx((drift + gap) / ROOT_2))
        )
        step = (reached - score) / fall
        gap = np.maximum(gap + step, gap / 10)
        if not (np.abs(step) > 1e-8 * np.minimum(gap, 1)).any():
            break
    return gap


def _height(drift: Floats, score: Floats, root_ratio: Floats) -> Floats:
    """ln(t_min·hazard at t_min) along the curve."""
    return _log_slope(drift * root_ratio, _gap_for(drift, score) / root_ratio)


def _far_drift(score: Floats, root_ratio: Floats, log_slope: Floats | float) -> Floats:
    """A drift past the hump and the root: there t_min lies many deviations before the mean."""
    return (np.sqrt(2 * np.maximum(-log_slope, 0) + 50) + np.abs(score) / root_ratio) / (
        1 / root_ratio - root_ratio
    )


def _hump(score: Floats, root_ratio: Floats) -> Floats:
    return peak(_height, 0.0, _far_drift(score, root_ratio, 0.0) / 2, score, root_ratio)


def _greatest_rate(t_min: Floats, t_gamma: Floats, gamma: Floats, share: Floats) -> Floats:
    root_ratio = np.sqrt(t_min / t_gamma)

    def wear_limit(total: Floats, root_ratio: Floats) -> Floats:
        score = -special.ndtri_exp(-total)
        return np.exp(_height(_hump(score, root_ratio), score, root_ratio))

    def excess(log_total: Floats, whole: Floats, share: Floats, root_ratio: Floats) -> Floats:
        total = np.exp(log_total)
        return share * wear_limit(total, root_ratio) - (1 - share) * (whole - total) * root_ratio**2

    # Sudden failures use up part of −ln γ, and so lower the limit that the wear-out law can reach.
    total, mixed = -np.log(gamma), share > 0
    if mixed.any():
        whole = total[mixed]
        bracket = np.log(whole) - 30, np.log(whole)
        total[mixed] = np.exp(
            first_root(excess, *bracket, whole, share[mixed], root_ratio[mixed], floor=1e-8)
        )
    return wear_limit(total, root_ratio) / ((1 - share) * t_min)


def _simplified_mean(rate: Floats, t_min: Floats, share: Floats) -> Floats:
    def miss(log_root: Floats, goal: Floats) -> Floats:
        return _log_slope(np.exp(log_root), np.exp(-log_root)) - goal

    goal = np.log(rate * (1 - share)) + np.log(t_min)
    return t_min * np.exp(-2 * first_root(miss, -4.5, 0.0, goal, floor=1e-15))


@quiet
def fit_dn(
    rate: Floats, t_min: Floats, t_gamma: Floats, gamma: Floats, share: Floats
) -> tuple[Floats, Floats]:
    """Mean and cv of the DN part. A `t_gamma` of 0 asks for the simplified fit, with cv = 1.

    >>> mean, cv = fit_dn(*np.array([[2.5e-7], [25000], [50000], [0.95], [0]]))
    >>> round(mean.item()), round(cv.item(), 4)
    (140387, 0.5842)
    """
    full = t_gamma > 0
    require(~full | (t_gamma > t_min), "t_gamma is {g}; it must be above t_min ({m})", g=t_gamma, m=t_min)
    limit = _MOST_SIMPLIFIED / ((1 - share) * t_min)
    require(
        full | (rate <= limit),
        "rate is {rate}, which puts the mean life below t_min; rates above 0 and up to {limit} fit",
        rate=rate,
        limit=limit,
    )
    mean, cv = np.ones(rate.shape), np.ones(rate.shape)
    if not full.all():
        mean[~full] = _simplified_mean(rate[~full], t_min[~full], share[~full])
    if full.any():
        score = -special.ndtri_exp(np.log(gamma) + share * rate * t_gamma)
        root_ratio, goal = np.sqrt(t_min / t_gamma), np.log(rate * (1 - share)) + np.log(t_min)
        start, fits = np.zeros(rate.shape), ~full
        rows = full & np.isfinite(score)
        fits[rows] = _height(start[rows], score[rows], root_ratio[rows]) > goal[rows]
        if (rows := rows & ~fits).any():
            start[rows] = _hump(score[rows], root_ratio[rows])
            fits[rows] = _height(start[rows], score[rows], root_ratio[rows]) >= goal[rows]
        if not fits.all():
            limit[~fits] = _greatest_rate(t_min[~fits], t_gamma[~fits], gamma[~fits], share[~fits])
        require(
            fits,
            "rate is {rate}, too high for a survival of {gamma} at t_gamma ({g}): no solution; "
            "rates above 0 and up to {limit} fit",
            rate=rate, gamma=gamma, g=t_gamma, limit=limit,
        )  # fmt: skip
        score, root_ratio, goal = score[full], root_ratio[full], goal[full]
        drift = first_root(
            lambda drift, goal, *curve: goal - _height(drift, *curve),
            start[full], _far_drift(score, root_ratio, goal), goal, score, root_ratio, floor=1e-14,
        )  # fmt: skip
        gap = _gap_for(drift, score)
        mean[full], cv[full] = t_gamma[full] * gap / drift, 1 / np.sqrt(drift * gap)
    require(
        (cv >= _LEAST_CV) & (cv <= LARGEST_CV),
        "the fit needs a cv of {cv}, outside 1e-06 to 10000; check rate ({rate}) and t_gamma",
        cv=cv,
        rate=rate,
    )
    require(mean >= t_min, "the fitted mean life, {mean}, is below t_min ({m})", mean=mean, m=t_min)
    return mean, cv

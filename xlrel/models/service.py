"""Service at intervals, and replacement on failure."""

import math
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlrel import limits
from xlrel.errors import VALUE, InputError
from xlrel.laws import Criteria, Exp, Fixed, Law, Series, measures
from xlrel.laws.criteria import Criterion
from xlrel.laws.quantiles import total_at
from xlrel.numerics import Floats, quiet
from xlrel.text import show

# An interval shorter than this share of the longest that could do is no service that anyone could give.
_SHORTEST = 1e-9
_GAUSS = np.polynomial.legendre.leggauss(3)


def serviced_mean(law: Law, interval: float) -> float:
    """∫₀ᵀP dt / Q(T)."""
    failure = measures.failure(law, np.array([interval])).item()
    if not failure:
        raise InputError(f"interval is {show(interval)}, within which this law never fails")
    return measures.time_alive(law, interval) / failure


@quiet
def service_interval(law: Law, wanted: float) -> float:
    from scipy.optimize import brentq  # slow to import, and needed only here

    if (unserviced := measures.mean_life(law)) >= wanted * (1 - 1e-12):
        raise InputError(f"no service is needed: the mean life is {unserviced:.6g} hours without it")

    def surplus(interval: float) -> float:
        return (
            measures.time_alive(law, interval) / wanted - measures.failure(law, np.array([interval])).item()
        )

    # Past this, Q is too large even for the whole mean life.
    longest = measures.gamma_life(law, np.array([1 - max(unserviced / wanted, 1e-15)])).item() * 1.01
    grid = np.geomspace(_SHORTEST * longest, longest, 600) if longest else np.zeros(1)
    grid = np.union1d(grid, law.breaks()[law.breaks() < longest] * (1 - 1e-12))
    # An upper bound of the integral rules most intervals out. The mean need not fall as they grow.
    failure = measures.failure(law, grid)
    bound = np.cumsum(np.diff(grid, prepend=0) * (1 - np.concatenate([[0], failure[:-1]])))
    for at in np.flatnonzero((bound >= wanted * failure)[:-1] & (grid[:-1] > 0))[::-1][:200]:
        if surplus(grid[at]) >= 0:
            return float(brentq(surplus, grid[at], grid[at + 1], xtol=1e-300, rtol=1e-12))
    raise InputError(f"no interval suffices: service cannot bring the mean life to {wanted:.6g} hours")


def _renewal_sequence(first: Floats) -> Floats:
    """u = first + first∗u. The damping keeps the FFT's wrap-round below 1e-13."""
    size = 8 * first.size
    damping = 1e-13 ** (np.arange(first.size) / size)
    transform = np.fft.rfft(first * damping, size)
    return np.fft.irfft(transform / (1 - transform), size)[: first.size] / damping


def _later_renewals(law: Law, t: float, steps: int) -> float:
    """M − Q, with each life shared between its two neighbours on a lattice so that the mean is kept."""
    step, (nodes, weights) = t / steps, _GAUSS
    times = (np.arange(steps + 1)[:, None] + (nodes + 1) / 2) * step
    mean_failure = measures.failure(law, times.ravel()).reshape(times.shape) @ (weights / 2)
    # Gauss's rule misses a steep start, and a jump or kink.
    rough = np.unique(np.concatenate([[0], law.breaks()[law.breaks() < t + step][:8] // step]))
    for cell in rough.astype(int):
        mean_failure[cell] = 1 - measures.time_alive(law, (cell + 1) * step, cell * step) / step
    first = np.diff(mean_failure, prepend=0)
    later = _renewal_sequence(first) - first
    return float(later[:-1].sum() + later[-1] / 2)


@quiet
def renewals(law: Law, t: float) -> float:
    """M = Q + Q∗M, to about seven digits."""
    if isinstance(law, Exp):
        return law.rate * t
    if isinstance(law, Fixed):
        return math.floor(t / law.hours * (1 + 1e-15))
    failure = measures.failure(law, np.array([t])).item()
    if failure < 1e-8:
        return float(failure)
    jumps = law.breaks()[(law.breaks() > 0) & (law.breaks() < t * (1 - 1e-9))]
    is_jump = np.diff(measures.failure(law, np.outer(jumps, [1 - 1e-12, 1 + 1e-12]).ravel()))[::2] > 1e-6
    if (np.abs(t / jumps[is_jump] - np.rint(t / jumps[is_jump])) < 1e-6).any():
        raise InputError(
            f"t is {show(t)}, where the number of renewals jumps; take a time just before or after"
        )
    coarse, before = _later_renewals(law, t, 512), math.inf
    for power in range(10, 19):
        fine = _later_renewals(law, t, 2**power)
        estimate = fine + (fine - coarse) / 3
        if abs(estimate - before) <= (1e-8 if power < 16 else 1e-6) * (failure + abs(estimate)):
            return float(failure + max(estimate, 0))
        coarse, before = fine, estimate
    raise InputError(f"t is {show(t)}, too many lives of this law to resolve; t over the mean life is close")


class Services(NamedTuple):
    """For each service: the chance that the array has failed since the last, and what is replaced."""

    hours: Floats
    failure: Floats
    modules: Floats
    subarray_units: Floats


def _counted(law: Law, count: int = 1) -> list[tuple[Law, int]]:
    """The members of a series, however it is nested, with their counts."""
    if not isinstance(law, Series):
        return [(law, count)]
    return [found for member, own in law.members for found in _counted(member, count * own)]


def _arrays_in(law: Law) -> tuple[Criteria, int]:
    """One array with all its criteria, and how many such arrays must work."""
    counts: Counter[Law] = Counter()
    for member, count in _counted(law):
        counts[member] += count
    if not all(isinstance(member, Criterion | Criteria) for member in counts):
        raise InputError("antenna must be a LAW_APAA, LAW_APERTURE, LAW_SIDELOBE or LAW_CRITERIA", VALUE)
    if len(set(counts.values())) > 1:
        raise InputError("antenna has different counts; the criteria of one array must have the same", VALUE)
    return Criteria(tuple(counts)), max(counts.values())


def _found_dead(law: Law, hours: Floats) -> Floats:
    """The chance that one place holds a dead unit at each service. It was new at some earlier one."""
    totals = np.concatenate([[0], total_at(law, hours)])
    first = np.nan_to_num(np.exp(-totals[:-1]) * -np.expm1(totals[:-1] - totals[1:]))
    dead = np.ones(hours.size + 1)
    for number in range(1, dead.size):
        dead[number] = first[:number] @ dead[number - 1 :: -1]
    return np.minimum(dead[1:], 1)


@quiet
def dead_only_services(law: Law, interval: float, life: float) -> Services:
    """Places are renewed independently, so the dead at a service are binomial, as in a new array."""
    limits.SERVICES.check(life / interval, "life over interval")
    if life < interval:
        raise InputError(f"interval is {show(interval)}; it must not exceed life ({show(life)})")
    count, (array, copies) = math.floor(life / interval * (1 + 1e-12)), _arrays_in(law)
    hours = np.linspace(interval, count * interval, count)
    build = array.build
    dead = [_found_dead(build.path, hours), _found_dead(build.shared, hours)]

    def failure(*shares: float) -> float:
        channel, shared = (
            Exp(min(-math.log1p(-share), 800) if 1e-100 < share < 1 else 800 * (share >= 1))
            for share in shares
        )
        alike = tuple(
            replace(each, channel=channel, channel_supply=Exp(0), module=shared, subarray_supply=Exp(0))
            for each in array.members
        )
        return float(measures.failure(Series((Criteria(alike),), (copies,)), np.ones(1))[0])

    keys = [tuple(float(f"{share:.13g}") for share in shares) for shares in zip(*dead, strict=True)]
    known = {key: failure(*key) for key in set(keys)}
    return Services(
        hours,
        np.array([known[key] for key in keys]),
        copies * build.size * dead[0],
        copies * build.subarrays * dead[1],
    )

"""Standby groups with constant rates, in continuous and in on/off use (Khalilov)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlrel import limits
from xlrel.laws import chain
from xlrel.laws.base import Law, check_between, check_count, check_not_negative, check_positive
from xlrel.numerics import Floats
from xlrel.numerics.tails import from_tails

_EXACT_CYCLES = 2000
_GAUSS = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2


class Spared(Law):
    rate_on: float
    rate_off: float
    working: float
    spares: float

    def check(self) -> None:
        check_not_negative(rate_on=self.rate_on, rate_off=self.rate_off)
        check_count(1, working=self.working)
        check_count(0, spares=self.spares)
        limits.SPARES.check(self.spares, f"spares ({self.spares:.0f})")

    def own_terms(self) -> float:
        return (self.spares + 1) ** 2


@dataclass(frozen=True, repr=False)
class Standby(Spared):
    """Warm or cold standby. A changeover succeeds with `switch_p`; a failed one fails the group."""

    keyword = "STANDBY"
    rate_on: float
    rate_off: float
    working: float = 1
    spares: float = 1
    switch_p: float = 1

    def check(self) -> None:
        super().check()
        check_count(1, spares=self.spares)
        check_between("switch_p", self.switch_p, 1e-100, 1)

    def hazards(self, t: Floats) -> tuple[Floats, Floats]:
        demand = self.working * self.rate_on
        passage = chain.steady(demand * self.switch_p, self.rate_off, t, int(self.spares))
        missed = demand * (1 - self.switch_p)
        return passage.total() + missed * t, missed + demand * self.switch_p * passage.on_last_unit()


@dataclass(frozen=True, repr=False)
class Cyclic(Spared):
    """A standby group that is on for `t_on` and off for `t_off` in turn, starting on."""

    keyword = "CYCLIC"
    rate_on: float
    rate_off: float
    t_on: float
    t_off: float
    working: float = 1
    spares: float = 0

    def check(self) -> None:
        super().check()
        check_positive(t_on=self.t_on)
        check_not_negative(t_off=self.t_off)

    @property
    def period(self) -> float:
        return self.t_on + self.t_off

    def hazards(self, t: Floats) -> tuple[Floats, Floats]:
        spares = int(self.spares)
        # Past the limit of cycles a time no longer tells its phase, and the mean rate is exact to rounding.
        near = t <= limits.CYCLES.most * self.period / 2
        passage = chain.cyclic(
            np.where(near, t, 0.0), self.rate_on, self.rate_off, self.t_on, self.t_off, self.working, spares
        )
        rate = np.where(t % self.period < self.t_on, self.rate_on, self.rate_off)
        total, hazard = passage.total(), self.working * rate * passage.on_last_unit()
        if not near.all():
            demand = self.working * (self.rate_on * self.t_on + self.rate_off * self.t_off) / self.period
            far = chain.steady(demand, self.rate_off, t[~near], spares)
            total[~near], hazard[~near] = far.total(), demand * far.on_last_unit()
        return total, hazard

    def breaks(self) -> Floats:
        return np.array([self.t_on, self.period])

    def for_integral(self, start: float) -> Law:
        return _Evened(self, float(start // self.period)) if self.t_off else self


@dataclass(frozen=True)
class _Evened(Law):
    """A cyclic law that is exact for some cycles from `first`, and later a smooth curve through the
    cycles' averages. Each cycle keeps its area, and what the lost ripple does in a combination is of
    second order in the hazard of one cycle."""

    law: Cyclic
    first: float

    @cached_property
    def _samples(self) -> tuple[Floats, Floats]:
        law = self.law
        times = np.concatenate([law.t_on * _GAUSS, law.t_on + law.t_off * _GAUSS])
        return times, np.repeat([law.t_on, law.t_off], 2) / (2 * law.period)

    def breaks(self) -> Floats:
        starts = (self.first + np.arange(_EXACT_CYCLES + 1)) * self.law.period
        return np.concatenate([starts, starts[:-1] + self.law.t_on])

    def own_terms(self) -> float:
        return 0

    @cached_property
    def depth(self) -> int:
        return self.law.depth

    def hazards(self, t: Floats) -> tuple[Floats, Floats]:
        total, hazard = self.law.hazards(t)
        position = t / self.law.period
        late = (
            (position > self.first + _EXACT_CYCLES) & (position < limits.CYCLES.most / 4) & (total < np.inf)
        )
        if late.any():
            cycle, x = np.floor(position[late]), position[late] % 1 - 0.5
            times, weights = self._samples
            points = (cycle[:, None, None] + np.arange(-1, 2)[:, None]) * self.law.period + times
            totals = self.law.total(points.ravel()).reshape(points.shape)
            bend = (x * x - 1 / 12) / 2
            blend = np.stack([bend - x / 2, 1 - 2 * bend, bend + x / 2], axis=1)
            here = total[late]
            relative = (np.exp(here[:, None, None] - totals) @ weights * blend).sum(axis=1)
            failure = (-np.expm1(-totals) @ weights * blend).sum(axis=1)
            even = from_tails(np.log(relative) - here, failure)
            total[late] = np.where(np.isfinite(even), even, here)
        return total, hazard

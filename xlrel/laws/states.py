"""An array's law from the chance that it works in each state: so many dead subarrays and dead channels.

Such a table is a survival signature (Coolen and Coolen-Maturi). It does not depend on the laws of the parts.
A channel counts as dead when it or its supply is, whether or not its subarray is.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlrel.laws.base import Law
from xlrel.numerics import Floats
from xlrel.numerics.tails import from_tails, group_total, log_binomial, log_sum


class Build(NamedTuple):
    """`path` is a channel with its supply, and `shared` what a whole subarray depends on."""

    path: Law
    shared: Law
    channels: int
    subarrays: int

    @property
    def size(self) -> int:
        return self.channels * self.subarrays


class States(NamedTuple):
    """By dead subarrays (rows) and dead channels (columns). Beyond the table, the array has failed.

    `failed` is 1 − `working`, kept apart so that a small chance of failure stays exact.
    """

    working: Floats
    failed: Floats

    def trimmed(self) -> "States":
        rows, columns = np.count_nonzero(self.working[:, 0]), np.count_nonzero(self.working[0])
        return States(self.working[:rows, :columns], self.failed[:rows, :columns])

    def fatal(self, axis: int) -> Floats:
        """The chance that the array works, but would not after one more death along the axis."""
        by_failed = np.diff(self.failed, axis=axis, append=1.0)
        by_working = -np.diff(self.working, axis=axis, append=0.0)
        return np.maximum(np.where(self.failed < 0.5, by_failed, by_working), 0)


class _Chances(NamedTuple):
    """Of each count of the dead, by time. `channels` is divided by e^`log_scale`, lest it underflow."""

    log_subarrays: Floats
    channels: Floats
    log_scale: Floats

    def log_mean(self, table: Floats) -> Floats:
        return log_sum(self.log_subarrays + np.log(table @ self.channels)) + self.log_scale


@dataclass(frozen=True, eq=False)
class ByStates(Law):
    """P = Σⱼ Σₖ b(j; S, 1 − u)·b(k; GS, 1 − p)·working[j, k], b being the binomial probability."""

    build: Build
    states: States

    __eq__, __hash__ = object.__eq__, object.__hash__

    @cached_property
    def _dead(self) -> tuple[np.ndarray, np.ndarray]:
        rows, columns = self.states.working.shape
        return np.arange(rows)[:, None], np.arange(columns)[:, None]

    def _chances(self, path: Floats, shared: Floats) -> _Chances:
        subarrays, channels = self._dead
        log_channels = log_binomial(channels, self.build.size, path)
        log_scale = np.nan_to_num(log_channels.max(0), neginf=0.0)
        log_subarrays = log_binomial(subarrays, self.build.subarrays, shared)
        return _Chances(log_subarrays, np.exp(log_channels - log_scale), log_scale)

    def _total(self, chances: _Chances, path: Floats, shared: Floats) -> Floats:
        rows, columns = self.states.working.shape
        within = group_total(rows - 1, self.build.subarrays, shared)
        within = within + group_total(columns - 1, self.build.size, path)
        failure = np.exp(chances.log_mean(self.states.failed)) - np.expm1(-within)
        return from_tails(chances.log_mean(self.states.working), failure)

    def total(self, t: Floats) -> Floats:
        path, shared = self.build.path.total(t), self.build.shared.total(t)
        return self._total(self._chances(path, shared), path, shared)

    def hazards(self, t: Floats) -> tuple[Floats, Floats]:
        (path, path_hazard), (shared, shared_hazard) = (
            self.build.path.hazards(t),
            self.build.shared.hazards(t),
        )
        chances, (subarrays, channels) = self._chances(path, shared), self._dead
        log_survival = chances.log_mean(self.states.working)
        by_subarray = chances.log_mean(self.states.fatal(0) * (self.build.subarrays - subarrays))
        by_channel = chances.log_mean(self.states.fatal(1) * (self.build.size - channels.T))
        hazard = shared_hazard * np.exp(by_subarray - log_survival)
        return self._total(chances, path, shared), hazard + path_hazard * np.exp(by_channel - log_survival)

"""Hot redundancy: groups that work while enough of their elements work."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlrel.errors import InputError
from xlrel.laws.base import Law, check_count
from xlrel.laws.combined import Group
from xlrel.laws.elementary import NEVER
from xlrel.numerics import Floats
from xlrel.numerics.tails import from_tails, group_hazards, group_total, log_binomial, log_complement, log_sum


class Voting(Group):
    """A group that works while `required` of its elements work."""

    @property
    def required(self) -> int:
        raise NotImplementedError

    @cached_property
    def size(self) -> int:
        return sum(count for _, count in self.members)

    def check(self) -> None:
        super().check()
        if any(law == NEVER for law, _ in self.members):
            raise InputError("laws holds a rate of 0: a branch that never fails would hide all the others")

    def total(self, t: Floats) -> Floats:
        if len(self.members) > 1:
            return self.hazards(t)[0]
        return group_total(self.size - self.required, self.size, self.members[0][0].total(t))

    def hazards(self, t: Floats) -> tuple[Floats, Floats]:
        if len(self.members) > 1:
            return self._unlike_hazards(t)
        element, hazard = self.members[0][0].hazards(t)
        total, ratio = group_hazards(self.size - self.required, self.size, element)
        return total, hazard * ratio

    @cached_property
    def _plan(self) -> tuple[bool, int, list[tuple[Law, int]]]:
        """Whether to count the failed or the working, how far, and the largest kinds at the ends."""
        allowed = self.size - self.required
        ranked = sorted(self.members, key=lambda member: -member[1])
        return allowed <= self.required, min(allowed, self.required), ranked[1:] + ranked[:1]

    def own_terms(self) -> float:
        _, brink, members = self._plan
        return (
            1 if len(members) == 1 else (brink + 1) * (2 + sum(min(n, brink) + 1 for _, n in members[1:-1]))
        )

    def _unlike_hazards(self, t: Floats) -> tuple[Floats, Floats]:
        """Convolve the kinds' binomial counts in logarithms, up to the brink where one more failure is fatal.

        `chance[j]` is the probability of a count of j; `flow[j]` is that times the working elements' hazard.
        """
        count_failed, brink, members = self._plan
        counted = np.arange(brink + 1)[:, None]
        chance, flow, beyond = np.zeros((1, t.size)), np.full((1, t.size), -np.inf), np.full(t.size, -np.inf)
        for position, (law, count) in enumerate(members):
            element, hazard = law.hazards(t)
            failed = counted if count_failed else count - counted
            own = log_binomial(failed, count, element)
            own_flow = np.where(
                (own > -np.inf) & (failed < count), own + np.log((count - failed) * hazard), -np.inf
            )
            room = brink - counted[: len(chance)]
            fits, overflows = _count_tails(room, count, element, count_failed)
            beyond = np.logaddexp(beyond, log_sum(chance + overflows))
            if position < len(members) - 1:
                own, own_flow = own[: count + 1], own_flow[: count + 1]
                flow = np.logaddexp(_convolve(flow, own, brink), _convolve(chance, own_flow, brink))
                chance = _convolve(chance, own, brink)
        own, own_flow = own[room[:, 0]], own_flow[room[:, 0]]
        fatal_flow = log_sum(np.logaddexp(flow + own, chance + own_flow))
        if count_failed:
            log_survival, log_failure = log_sum(chance + fits), beyond
        else:
            log_survival = np.logaddexp(beyond, log_sum(chance + own))
            log_failure = log_sum(chance + _count_tails(room - 1, count, element, count_failed)[0])
        return from_tails(log_survival, np.exp(log_failure)), np.exp(fatal_flow - log_survival)


def _count_tails(most: np.ndarray, count: int, element: Floats, count_failed: bool) -> tuple[Floats, Floats]:
    """ln of the probabilities that the number failed (or working) is at most `most`, and that it is more."""
    allowed = most if count_failed else count - most - 1
    total = group_hazards(np.clip(allowed, 0, count - 1), count, element)[0]
    total = np.where(allowed < 0, np.inf, np.where(allowed >= count, 0.0, total))
    return (-total, log_complement(total)) if count_failed else (log_complement(total), -total)


def _convolve(first: Floats, second: Floats, brink: int) -> Floats:
    short, long = sorted((first, second), key=len)
    result = np.full((min(len(short) + len(long) - 1, brink + 1), long.shape[1]), -np.inf)
    for shift, row in enumerate(short):
        window = result[shift : shift + len(long)]
        np.logaddexp(window, row + long[: len(window)], out=window)
    return result


@dataclass(frozen=True, repr=False)
class KofN(Voting):
    """Works while `needed` of its elements work."""

    keyword = "KOFN"
    needed: float
    laws: tuple[Law, ...]
    counts: tuple[float, ...] = ()

    @property
    def required(self) -> int:
        return int(self.needed)

    def check(self) -> None:
        super().check()
        check_count(1, needed=self.needed)
        if self.needed > self.size:
            raise InputError(f"needed is {self.required}, but the group has only {self.size} elements")


@dataclass(frozen=True, repr=False)
class Parallel(Voting):
    """Works while one of its elements works."""

    keyword = "PARALLEL"
    laws: tuple[Law, ...]
    counts: tuple[float, ...] = ()

    @property
    def required(self) -> int:
        return 1

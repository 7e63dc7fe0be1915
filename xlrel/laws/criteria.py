"""An array by a simulated criterion, and by several criteria in the same history."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from xlrel import limits
from xlrel.errors import VALUE, InputError
from xlrel.laws.aperture import Apaa, Aperture
from xlrel.laws.base import Law, check_count
from xlrel.laws.combined import Equivalent, in_series
from xlrel.laws.counting import Spares, counted_states
from xlrel.laws.elementary import NEVER
from xlrel.laws.states import Build, ByStates, States

# Sets the size of the blocks in which a table is evaluated, and so must stay under the limit on terms.
_MOST_TERMS = 50_000
Numbers = tuple[float, ...]


def _check_rising(name: str, counts: Numbers, total: float) -> None:
    for count in counts:
        check_count(0, **{name: count})
    if not counts or counts[0] or counts[-1] > total or (np.diff(counts) <= 0).any():
        raise InputError(f"{name} must rise from 0 to no more than {total:.0f}")


@lru_cache(maxsize=4)
def _interpolated(dead_subarrays: Numbers, dead_channels: Numbers, shares: Numbers) -> States:
    given = np.reshape(shares, (len(dead_subarrays), -1))
    by_row = np.array([np.interp(np.arange(dead_channels[-1] + 1), dead_channels, row) for row in given])
    rows = np.arange(dead_subarrays[-1] + 1)
    working = np.transpose([np.interp(rows, dead_subarrays, column) for column in by_row.T])
    return States(working, 1 - working)


@dataclass(frozen=True, repr=False)
class Signature(Equivalent):
    """An array of which `shares` still work with so many dead subarrays and dead channels.

    `shares` has a row for each of `dead_subarrays`. It is linear between the counts, and 0 beyond them.
    The counts take in `empty_places`, where the aperture has no channel.
    """

    keyword = "SIGNATURE"
    channel: Law
    channels: float
    subarrays: float
    dead_subarrays: tuple[float, ...]
    dead_channels: tuple[float, ...]
    shares: tuple[float, ...]
    channel_supply: Law = NEVER
    module: Law = NEVER
    subarray_supply: Law = NEVER
    empty_places: float = 0

    def check(self) -> None:
        check_count(0, empty_places=self.empty_places)
        check_count(1, channels=self.channels, subarrays=self.subarrays)
        limits.COUNT.check(self.channels * self.subarrays, "channels × subarrays")
        _check_rising("dead_subarrays", self.dead_subarrays, self.subarrays - 1)
        _check_rising("dead_channels", self.dead_channels, self.channels * self.subarrays - 1)
        limits.ARRAY_STATES.check((self.dead_subarrays[-1] + 1) * (self.dead_channels[-1] + 1), "the array")
        if len(self.shares) != len(self.dead_subarrays) * len(self.dead_channels):
            raise InputError(
                "shares must have one for each of dead_subarrays with each of dead_channels", VALUE
            )
        given = np.reshape(self.shares, (len(self.dead_subarrays), -1))
        is_falling = all((np.diff(given, axis=axis) <= 0).all() for axis in (0, 1))
        if not is_falling or given[0, 0] != 1 or given[-1, -1] < 0:
            raise InputError("shares must fall from 1 to no less than 0 as more are dead")

    def own_terms(self) -> float:
        return min(self.dead_subarrays[-1] + self.dead_channels[-1] + 1, _MOST_TERMS)

    @property
    def states(self) -> States:
        return _interpolated(self.dead_subarrays, self.dead_channels, self.shares).trimmed()

    @cached_property
    def equivalent(self) -> Law:
        return ByStates(build_of(self), self.states)


Criterion = Apaa | Aperture | Signature


def build_of(array: Criterion) -> Build:
    path, shared = (
        in_series(array.channel, array.channel_supply),
        in_series(array.module, array.subarray_supply),
    )
    return Build(path, shared, int(array.channels), int(array.subarrays))


@dataclass(frozen=True, repr=False)
class Criteria(Equivalent):
    """One array that works while all of its criteria hold.

    Spares and the allowance of dead channels are combined exactly. A signature is taken as independent of
    them only within each state, where just the places of the dead are random.
    """

    keyword = "CRITERIA"
    laws: tuple[Law, ...]

    def check(self) -> None:
        if len({build_of(each) for each in self.members}) != 1:
            raise InputError("the criteria must be of one array, with the same laws and size", VALUE)
        if any(each.empty_places for each in self._signatures):
            raise InputError(
                "an aperture with empty places cannot be combined or serviced; they would count as channels"
            )
        if len(self._signatures) > 1:
            raise InputError("two limits on side lobes cannot be combined; keep the stricter")
        if self._spares and self._strictest_spares not in self._spares:
            raise InputError("two LAW_APAA can be combined only if one has no more spares of either kind")

    @cached_property
    def members(self) -> list[Criterion]:
        """Each distinct criterion."""
        found: list[Criterion] = []
        for law in self.laws:
            if isinstance(law, Criteria):
                found += law.members
            elif isinstance(law, Criterion):
                found.append(law)
            else:
                raise InputError("each criterion must be a LAW_APAA, LAW_APERTURE or LAW_SIDELOBE", VALUE)
        return list(dict.fromkeys(found))

    @property
    def build(self) -> Build:
        return build_of(self.members[0])

    @property
    def _signatures(self) -> list[Signature]:
        return [each for each in self.members if isinstance(each, Signature)]

    @property
    def _spares(self) -> list[Spares]:
        arrays = [each for each in self.members if isinstance(each, Apaa)]
        return [Spares(int(each.spare_channels), int(each.spare_subarrays)) for each in arrays]

    @property
    def _strictest_spares(self) -> Spares | None:
        return Spares(*map(min, zip(*self._spares, strict=True))) if self._spares else None

    def own_terms(self) -> float:
        return min(self.build.size, _MOST_TERMS) if len(self.members) > 1 else 1

    @cached_property
    def equivalent(self) -> Law:
        if len(self.members) == 1:
            return self.members[0]
        build = self.build
        allowances = [int(each.allowed_failures) for each in self.members if isinstance(each, Aperture)]
        allowed = min(allowances, default=build.size - 1)
        counts = (build.channels, build.subarrays, self._strictest_spares, allowed)
        if not self._signatures:
            return ByStates(build, counted_states(*counts, (build.subarrays, build.size)).trimmed())
        simulated = self._signatures[0].states
        counted = counted_states(*counts, simulated.working.shape)
        rows, columns = counted.working.shape
        working = counted.working * simulated.working[:rows, :columns]
        failed = counted.failed + counted.working * simulated.failed[:rows, :columns]
        return ByStates(build, States(working, failed).trimmed())

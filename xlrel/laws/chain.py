"""The chain over the number of failed units in a standby group with constant rates.

With r spares left, the next failure comes at the rate `demand` + r·`idle`. Because the rates are evenly
spaced, every transition probability is a product of positive factors, and nothing cancels.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import special

from xlrel.numerics import Floats
from xlrel.numerics.tails import from_tails


class Passage(NamedTuple):
    """What a stretch of time does to the chain, for a batch of cases.

    `moves[case, i, j]`·exp(−spent) is the probability of going from i to j failed units, which keeps
    the matrix from underflowing; `lost[case, i]` is that of the group failing.
    """

    moves: Floats
    spent: Floats
    lost: Floats

    def then(self, later: "Passage") -> "Passage":
        lost = self.lost + np.exp(-self.spent)[:, None] * (self.moves @ later.lost[..., None])[..., 0]
        return Passage(self.moves @ later.moves, self.spent + later.spent, lost)

    def rows(self, which: Any) -> "Passage":
        return Passage(*(part[which] for part in self))

    def total(self) -> Floats:
        """H of a group that started with no failed unit."""
        alive = self.moves[:, 0].sum(axis=1)
        # The scaled matrix overflows only where P is far below the smallest number.
        return np.where(np.isfinite(alive), from_tails(np.log(alive) - self.spent, self.lost[:, 0]), np.inf)

    def on_last_unit(self) -> Floats:
        """The probability that a working group has no spare left."""
        return self.moves[:, 0, -1] / self.moves[:, 0].sum(axis=1)


def _exhausted(demand: Floats, idle: Floats, time: Floats, left: Floats) -> Floats:
    """The probability of failing within `time`, starting with `left` spares (descending to 0)."""
    ratio, decay = demand / idle, idle * time
    cold = ~(ratio < 1e17) | (decay < 1e-200)
    lost = special.gammainc(left + 1, demand * time)
    if not cold.all():
        lost = np.where(cold, lost, special.betainc(left + 1, ratio, -np.expm1(-decay)))
    if (decay > 1).any():
        steps = np.where(left > 0, np.log1p(ratio / left), 0.0)
        drained = -np.expm1(np.cumsum(steps[:, ::-1], axis=1)[:, ::-1] - demand * time)
        late = np.where(decay > 100, drained, special.betaincc(ratio, left + 1, np.exp(-decay)))
        lost = np.where(~cold & (decay > 1), late, lost)
    return np.where(demand > 0, lost, 0.0)


def steady(demand: Any, idle: Any, time: Any, spares: int) -> Passage:
    """The passage over `time` at constant rates."""
    demand, idle, time = (np.atleast_1d(v)[:, None] for v in np.broadcast_arrays(demand, idle, time))
    left = np.arange(spares, -1, -1.0)
    reach = np.where(idle * time > 1e-200, -np.expm1(-idle * time) / idle, time)
    steps = (demand + left * idle) * reach
    stay = np.exp(-left * np.minimum(idle * time, 1e300))
    moves = np.zeros((len(time), spares + 1, spares + 1))
    product = np.ones_like(stay)
    for jump in range(spares + 1):
        start = np.arange(spares + 1 - jump)
        moves[:, start, start + jump] = product * stay[:, jump:]
        product = product[:, :-1] * steps[:, jump:-1] / (jump + 1)
    return Passage(moves, (demand * time)[:, 0], _exhausted(demand, idle, time, left))


def split_cycles(t: Any, t_on: Any, t_off: Any) -> tuple[Floats, Floats, Floats]:
    """The whole cycles before t, and the time on and off since the last of them."""
    cycles, rest = np.divmod(t, t_on + t_off)
    return cycles, np.minimum(rest, t_on), np.maximum(rest - t_on, 0.0)


def cyclic(
    t: Floats, rate_on: Any, rate_off: Any, t_on: Any, t_off: Any, working: Any, spares: int
) -> Passage:
    """The passage from a new group over on/off cycles; whole cycles go by repeated squaring."""
    cycles, on, off = split_cycles(t, t_on, t_off)

    def on_then_off(time_on: Any, time_off: Any) -> Passage:
        first = steady(working * rate_on, rate_off, time_on, spares)
        return first.then(steady(working * rate_off, rate_off, time_off, spares))

    power = on_then_off(t_on, t_off)
    one_group = len(power.spent) == 1
    remaining, back = np.unique(cycles, return_inverse=True) if one_group else (cycles, slice(None))
    size = len(remaining)
    state = Passage(np.tile(np.eye(1, spares + 1), (size, 1, 1)), np.zeros(size), np.zeros((size, 1)))
    decay = np.atleast_1d(rate_off * (t_on + t_off))[:, None] * np.arange(spares, -1, -1.0)
    diagonal = np.arange(spares + 1)
    while remaining.any():
        remaining, odd = np.divmod(remaining, 2)
        rows = np.flatnonzero(odd)
        advanced = state.rows(rows).then(power if one_group else power.rows(rows))
        for part, values in zip(state, advanced, strict=True):
            part[rows] = values
        power, decay = power.then(power), 2 * decay
        # Squaring would double the diagonal's rounding error each time.
        power.moves[:, diagonal, diagonal] = np.exp(-decay)
    return state.rows(back).then(on_then_off(on, off))

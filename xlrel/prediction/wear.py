"""Wear-out of the lines that give their minimum and γ-percent life."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from xlrel.bom.roles import LIVES, OWN_RATES
from xlrel.errors import VALUE, InputError, RowError
from xlrel.handbooks.method import PartRate
from xlrel.laws import Law, bounded
from xlrel.laws.diffusion import dn_hazards
from xlrel.models.dn_fit import fit_dn
from xlrel.numerics import Floats, quiet
from xlrel.prediction.settings import Settings
from xlrel.text import show
from xlrel.vocabulary.units import bounded_number

# With no t_gamma, the bounded law takes it as so many times t_min.
USUAL_SPAN = 2
# Stands for a product that is never on, and so never wears.
_LEAST_SHARE = 1e-9


class Life(NamedTuple):
    """In the prediction's own hours; a t_gamma or t_storage of 0 is not given.

    `rate` is the part of the line's rate that arises while it is on: failures in storage are no wear.
    `shaping_rate` is what a DN law is fitted to, and `is_own` if the user gave it.
    """

    rate: float
    shaping_rate: float
    is_own: bool
    t_min: float
    t_gamma: float
    gamma: float
    t_storage: float


class WearRemark(Enum):
    NO_FIT = auto()
    SHAPED_BY_OWN_RATE = auto()
    PAST_ENDURANCE = auto()


class Worn(NamedTuple):
    """`valid_until` is the time up to which a constant rate is a valid model."""

    valid_until: float
    remark: WearRemark | None = None


def lives_used(cells: Mapping[str, Any]) -> list[str]:
    """Those of a line's cells that `read_life` takes."""
    taken = [name for name in LIVES if name in cells] if "t_min" in cells else []
    return [name for name in taken if name != "gamma" or "t_gamma" in cells]


def read_life(cells: Mapping[str, Any], rate: PartRate, shaping_rate: float, settings: Settings) -> Life:
    """Of a line that has t_min or t_gamma. `shaping_rate` is per operating hour."""
    if "t_min" not in cells:
        raise InputError("t_gamma needs t_min beside it", VALUE)
    given = {name: bounded_number(cells[name], name, above=0) for name in LIVES if name in cells}
    gamma = given.get("gamma", 0.95)
    if not 0.001 < gamma < 0.999:
        raise InputError(f"gamma is {show(gamma)}; it must be above 0.001 and below 0.999")
    if given.get("t_gamma", np.inf) <= given["t_min"]:
        raise InputError(
            f"t_gamma is {show(given['t_gamma'])}; it must be above t_min ({show(given['t_min'])})"
        )
    # Lives are operating hours, and a part that is on for a share of the time takes longer to use them.
    share = max(settings.share_on, _LEAST_SHARE)
    return Life(
        max(rate.rate - rate.working.rate_when_off, 0.0),
        shaping_rate * share,
        not cells.keys().isdisjoint(OWN_RATES),
        given["t_min"] / share,
        given.get("t_gamma", 0) / share,
        gamma if "t_gamma" in given else 0.95,
        given.get("t_storage", 0),
    )


@dataclass(frozen=True, eq=False)
class WornProduct(Law):
    """A constant rate, plus whatever each line's wear-out law has beyond its own constant rate.

    Each such line survives with the lesser of the two, as in Zhadnov's model, but gets no credit for a
    failure-free minimum life. A line with a `cv` wears by the DN law, any other by his bounded normal law.
    """

    rate: float
    counts: Floats
    rates: Floats
    start: Floats
    scale: Floats
    cv: Floats
    end: float

    __eq__, __hash__ = object.__eq__, object.__hash__

    def own_terms(self) -> float:
        return min(len(self.counts), 100_000)

    def total(self, t: Floats) -> Floats:
        worn, by_dn = np.empty((t.size, len(self.counts))), self.cv > 0
        worn[:, ~by_dn] = bounded.wear_hazards((t[:, None] - self.start[~by_dn]) / self.scale[~by_dn])[0]
        root = np.sqrt(np.clip(t[:, None] / self.scale[by_dn], 1e-200, 1e150))
        worn[:, by_dn] = dn_hazards(root / self.cv[by_dn], 1 / (root * self.cv[by_dn]))[0]
        beyond = np.maximum(worn - np.minimum(self.rates * t[:, None], 1e300), 0) @ self.counts
        return np.where(t < self.end, self.rate * t + beyond, np.inf)

    def breaks(self) -> Floats:
        return np.array([self.end])

    def for_integral(self, start: float) -> Law:
        return self


def _fitted(
    rates: Floats, t_min: Floats, t_gamma: Floats, gamma: Floats, rows: np.ndarray
) -> tuple[np.ndarray, Floats, Floats]:
    """Those of the `rows` that a DN law fits, with its mean and cv for each."""
    while rows.size:
        try:
            return rows, *fit_dn(rates[rows], t_min[rows], t_gamma[rows], gamma[rows], np.zeros(rows.size))
        except RowError as error:
            rows = rows[~error.bad]
    return rows, np.empty(0), np.empty(0)


@quiet
def wear_out(counts: Mapping[Life, int], rate: float, model: str) -> tuple[WornProduct, dict[Life, Worn]]:
    """The product's law, and what came of each life. One that no DN law fits wears by the bounded law."""
    lives = list(counts)
    rates, shaping, is_own, t_min, t_gamma, gamma, t_storage = np.array(lives, dtype=float).T
    whole = t_gamma > 0
    endurance = bounded.endurance(t_min, np.where(whole, t_gamma, USUAL_SPAN * t_min), gamma, t_storage, 1.0)
    valid = np.where(
        whole, bounded.constant_rate_limit(rates, t_min, endurance), np.minimum(t_min, endurance.t_wait)
    )
    scale, cv, wants_dn = endurance.sigma.copy(), np.zeros(len(lives)), ~whole | (model == "DN")
    rows, *fit = _fitted(shaping, t_min, t_gamma, gamma, np.flatnonzero(wants_dn & (shaping > 0)))
    scale[rows], cv[rows] = fit

    def remark(at: int) -> WearRemark | None:
        if not cv[at]:
            return WearRemark.NO_FIT if wants_dn[at] else None
        if not (is_own[at] and whole[at]):
            return None
        return WearRemark.PAST_ENDURANCE if scale[at] > endurance.t_max[at] else WearRemark.SHAPED_BY_OWN_RATE

    # The shelf life ends any part. The greatest endurance ends only one that wears by the bounded law.
    end = float(np.where(cv > 0, endurance.t_wait, endurance.end).min())
    law = WornProduct(rate, np.array(list(counts.values()), dtype=float), rates, t_min, scale, cv, end)
    return law, {life: Worn(float(valid[at]), remark(at)) for at, life in enumerate(lives)}

"""The life law of a module from its parts list, with each line's wear-out by a chosen handbook model."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlrel.bom.lines import Line
from xlrel.bom.roles import OWN_RATES
from xlrel.errors import InputError
from xlrel.laws import Exp, Law, Series
from xlrel.laws.bounded import Bounded, endurance
from xlrel.laws.combined import in_series
from xlrel.laws.measures import mean_life
from xlrel.models.handbook_fits import fit_laws
from xlrel.prediction.product import Prediction
from xlrel.prediction.rating import RatedLine
from xlrel.prediction.wear import USUAL_SPAN, WearRemark
from xlrel.vocabulary.units import bounded_number

_WEAR = ("t_min", "t_gamma", "gamma", "sudden")
_ROUNDING = 1e-12
_NO_LIVES = "constant rate: no lives are given"


class Fitted(NamedTuple):
    """Without a `law`, the line keeps its constant rate. `why` says so, or that another law stands in.

    `has_lives` if the line gave any. `remark` is there if the user's own rate has shaped the law.
    """

    rated: RatedLine
    law: Law | None
    why: str = ""
    has_lives: bool = True
    remark: WearRemark | None = None


def take_lives(lines: Sequence[Line]) -> dict[int, dict[str, Any]]:
    """Out of the lines, by row, so that a life with no fit does not spoil the rate."""
    lives = {
        line.row: {name: line.facts.data[name] for name in _WEAR if name in line.facts.data} for line in lines
    }
    for line in lines:
        line.facts = line.facts._replace(data={k: v for k, v in line.facts.data.items() if k not in _WEAR})
    return lives


def _lives_in(rated: RatedLine, cells: Mapping[str, Any]) -> dict[str, float]:
    given = {name: bounded_number(cell, f"{name} in {rated.line.place}") for name, cell in cells.items()}
    for name in {"gamma", "sudden"} & given.keys():
        if given[name] >= 1:
            raise InputError(f"{name} in {rated.line.place} is {given[name]:g}; it is a fraction below 1")
    return given


def _about_own_rate(law: Law, t_min: float, t_gamma: float, gamma: float) -> WearRemark:
    """`law` is a fitted one: wear-out, perhaps after a constant rate in a series."""
    wear = law.laws[-1] if isinstance(law, Series) else law
    is_too_long = mean_life(wear) > endurance(t_min, t_gamma, gamma, 0, 1).t_max
    return WearRemark.PAST_ENDURANCE if is_too_long else WearRemark.SHAPED_BY_OWN_RATE


def _with_wear_out(
    rated: RatedLine, given: Mapping[str, float], model: str, prediction: Prediction
) -> Fitted:
    """The fitted law in hours on, in series with what it does not account for.

    That is the failures in storage, and the rate beyond the one that the law was fitted to.
    """
    share, off = prediction.settings.share_on, rated.unit.working.rate_when_off
    t_min, t_gamma, gamma = (
        given["t_min"] / share,
        given.get("t_gamma", 0) / share,
        given.get("gamma") or 0.95,
    )
    shaping = prediction.rater.rates.shaping_rate(rated.part) * share
    sudden = given.get("sudden", 0) if model in ("ER*DN", "ER*W") else 0
    try:
        if not shaping:
            raise InputError("it has no rate")
        [law] = fit_laws(model, *np.array([[shaping, t_min, t_gamma, gamma, sudden]]).T)
    except InputError as error:
        if 0 < t_gamma <= t_min:
            raise InputError(f"t_gamma in {rated.line.place} must be above t_min") from None
        wear = Bounded(0.0, t_min, t_gamma or USUAL_SPAN * t_min, gamma)
        return Fitted(rated, in_series(Exp(rated.unit.rate), wear), f"bounded life: no fit, as {error}")
    beyond = rated.unit.rate - off - shaping
    whole = in_series(Exp(off + (beyond if beyond > _ROUNDING * shaping else 0.0)), law)
    # The width of the fit to t_min alone is fixed.
    is_widened = t_gamma and not rated.part.facts.data.keys().isdisjoint(OWN_RATES)
    return Fitted(rated, whole, remark=_about_own_rate(law, t_min, t_gamma, gamma) if is_widened else None)


def _fitted(rated: RatedLine, cells: Mapping[str, Any], model: str, prediction: Prediction) -> Fitted:
    given = _lives_in(rated, cells)
    if not given.get("t_min"):
        if any(given.values()):
            return Fitted(rated, None, f"constant rate: {', '.join(given)} needs t_min")
        return Fitted(rated, None, "" if model == "ER" else _NO_LIVES, has_lives=False)
    if model == "ER":
        return Fitted(rated, None, "constant rate: the model ER has no wear-out")
    if not prediction.settings.share_on:
        return Fitted(rated, None, "constant rate: it is never on, and so does not wear")
    return _with_wear_out(rated, given, model, prediction)


def fitted_lines(prediction: Prediction, lives: Mapping[int, Mapping[str, Any]], model: str) -> list[Fitted]:
    if prediction.error:
        raise prediction.error
    return [
        _fitted(rated, lives[rated.line.row], model, prediction)
        for rated in prediction.lines
        if rated.line.quantity
    ]


def module_law(lines: Sequence[Fitted], other_rate: float) -> Law:
    constant = Exp(math.fsum([other_rate, *(each.rated.rate for each in lines if each.law is None)]))
    worn = [(each.law, float(each.rated.line.quantity)) for each in lines if each.law is not None]
    if not worn:
        return constant
    laws, counts = zip((constant, 1.0), *worn, strict=True)
    return Series(laws, counts)

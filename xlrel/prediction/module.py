"""The life law of a module from its parts list, with each line's wear-out by a chosen handbook model."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlrel.bom.lines import Line
from xlrel.errors import InputError
from xlrel.laws import Exp, Law, Series
from xlrel.models.handbook_fits import fit_laws
from xlrel.prediction.product import Prediction
from xlrel.prediction.rating import RatedLine
from xlrel.vocabulary.units import bounded_number

_WEAR = ("t_min", "t_gamma", "gamma", "sudden")
_NO_LIVES = "constant rate: no lives are given"


class Fitted(NamedTuple):
    """Without a `law`, the line keeps its constant rate, and `why` says so. `has_lives` if it gave any."""

    rated: RatedLine
    law: Law | None
    why: str = ""
    has_lives: bool = True


def take_lives(lines: Sequence[Line]) -> dict[int, dict[str, Any]]:
    """Out of the lines, by row, so that a life with no fit does not spoil the rate."""
    lives = {
        line.row: {name: line.facts.data[name] for name in _WEAR if name in line.facts.data} for line in lines
    }
    for line in lines:
        line.facts = line.facts._replace(data={k: v for k, v in line.facts.data.items() if k not in _WEAR})
    return lives


def _fitted(rated: RatedLine, cells: Mapping[str, Any], model: str, share_on: float) -> Fitted:
    given = {name: bounded_number(cell, f"{name} in {rated.line.place}") for name, cell in cells.items()}
    for name in {"gamma", "sudden"} & given.keys():
        if given[name] >= 1:
            raise InputError(f"{name} in {rated.line.place} is {given[name]:g}; it is a fraction below 1")
    if model == "ER" or not rated.unit.rate:
        return Fitted(rated, None)
    if not given.get("t_min"):
        if "t_gamma" in given:
            return Fitted(rated, None, "constant rate: t_gamma needs t_min")
        return Fitted(rated, None, _NO_LIVES, has_lives=False)
    lives = (given["t_min"] / share_on, given.get("t_gamma", 0) / share_on, given.get("gamma") or 0.95)
    sudden = given.get("sudden", 0) if model in ("ER*DN", "ER*W") else 0
    try:
        return Fitted(rated, fit_laws(model, *np.array([[rated.unit.rate, *lives, sudden]]).T)[0])
    except InputError as error:
        return Fitted(rated, None, f"constant rate: no fit, as {error}")


def fitted_lines(prediction: Prediction, lives: Mapping[int, Mapping[str, Any]], model: str) -> list[Fitted]:
    if prediction.error:
        raise prediction.error
    share_on = max(prediction.settings.share_on, 1e-9)
    return [
        _fitted(rated, lives[rated.line.row], model, share_on)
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

"""How far the total could move if guessed parts are something else that their lines allow."""

import math
from collections.abc import Sequence
from contextlib import suppress
from heapq import nlargest
from typing import NamedTuple

from xlrel.errors import InputError
from xlrel.parts.kinds import KINDS, UNKNOWN, Kind
from xlrel.parts.weighing import Guess
from xlrel.prediction.product import Prediction
from xlrel.prediction.rates import Rates
from xlrel.prediction.rating import RatedLine

_HARDWARE, _MODULE = KINDS["mechanical"], KINDS["module"]
# Their values and designators rarely mislead.
_PLAIN_GROUPS = ("any resistor", "any capacitor", "inductor")


class Reading(NamedTuple):
    unit_rate: float
    kind: Kind


class Spread(NamedTuple):
    rated: RatedLine
    least: Reading
    most: Reading

    @property
    def rates(self) -> tuple[float, float]:
        """Of the whole line."""
        count = self.rated.line.quantity
        return self.least.unit_rate * count, self.most.unit_rate * count


def _other_kinds(guess: Guess) -> list[Kind]:
    """Beyond its rivals, a guess from one clue may be hardware named after a part, or a chip's module."""
    if guess.kind is UNKNOWN:
        return [_HARDWARE, _MODULE]
    if guess.kind.family == "connector" and any(rival.group == "any IC" for rival in guess.rivals):
        # A header named after a chip holds that chip's module.
        return [*guess.rivals, _MODULE]
    if len(guess.evidence) > 1 or guess.kind.group in _PLAIN_GROUPS:
        return list(guess.rivals)
    return [*guess.rivals, _HARDWARE, *([_MODULE] if guess.kind.group == "any IC" else [])]


def _extremes(rated: RatedLine, rates: Rates) -> tuple[Reading, Reading]:
    part, readings = rated.part, [Reading(rated.unit.rate, rated.part.kind)]
    for kind in _other_kinds(part.guess):
        # A kind that could not bear the line's stresses is not plausible.
        with suppress(InputError):
            readings.append(Reading(rates.of(part._replace(guess=Guess(kind)))[0].rate, kind))
    return min(readings), max(readings)


def spreads(prediction: Prediction) -> list[Spread]:
    """Lines that can only be rated alike are worked out once."""
    known: dict[object, tuple[Reading, Reading]] = {}
    found, rates = [], prediction.rater.rates
    for rated in prediction.lines if prediction.rate else ():
        guess = rated.part.guess
        if (guess.rivals or len(guess.evidence) < 2) and rated.guessed and rated.method:
            key = id(guess), rates.signature(rated.part)
            least, most = known.get(key) or known.setdefault(key, _extremes(rated, rates))
            if most.unit_rate > least.unit_rate:
                found.append(Spread(rated, least, most))
    return found


def widest(found: Sequence[Spread], count: int) -> list[Spread]:
    return nlargest(
        count, found, lambda each: (each.most.unit_rate - each.least.unit_rate) * each.rated.line.quantity
    )


def total_range(total: float, found: Sequence[Spread]) -> tuple[float, float]:
    below = math.fsum((rated.unit.rate - least.unit_rate) * rated.line.quantity for rated, least, _ in found)
    above = math.fsum((most.unit_rate - rated.unit.rate) * rated.line.quantity for rated, _, most in found)
    return max(total - below, 0.0), total + above

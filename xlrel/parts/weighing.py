"""From all the clues of a line to the likeliest kind of part, and its rivals.

The clues' weights choose the group. Their details then choose the family within it, and the kind within that.
Scores are on the scale of clues.py. Every constant here is chosen.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from xlrel.parts.clues import Clue
from xlrel.parts.kinds import UNKNOWN, Kind, Target, kinds_in

_LEAST_SCORE = 1.0  # With less evidence than this, a part is not recognised.
_REPEAT_SHARE = 0.7  # Cells repeat each other, so each further clue is discounted by this once more.
_GROUP_MARGIN = 3.2  # Another group is still plausible if it is behind by less than this.
_FAMILY_MARGIN = 2.5  # The same for another family of the group.
_USUAL_LEAD = 0.9  # The head start of a group's usual family.
_DECISIVE = 99  # The score of what the user has said: far above any clue in the data files.
_LEAD_SCALE = 2.5  # Each such lead over the next group divides the doubt by e.
_RIVAL_FAMILY_FACTOR = 0.85  # What is left of the certainty if another family of the group is plausible.
_MOST_EVIDENCE = 4  # How many clues are shown to the user.


class Guess(NamedTuple):
    """What a part is taken to be.

    `certainty` orders guesses from 0 to 1; it is no probability. `evidence` has the labels of the strongest
    clues. `rivals` are also plausible.
    """

    kind: Kind
    certainty: float = 1.0
    evidence: tuple[str, ...] = ()
    rivals: tuple[Kind, ...] = ()


@lru_cache(maxsize=16384)
def weigh(clues: tuple[Clue, ...], within: Target | None = None) -> Guess:
    """Decide which kind of part the clues point to. `within` is what the user has said that the part is.

    A designator Q tells the group but not the family, so the usual one is taken and the others are rivals:

    >>> from xlrel.parts.clues import clue
    >>> guess = weigh((clue("any transistor", 4, "designator Q"),))
    >>> guess.kind.family, guess.certainty, [rival.family for rival in guess.rivals]
    ('fet', 0.76, ['bjt', 'thyristor'])
    """
    groups: dict[str, float]
    if within:
        groups = {within.group: _DECISIVE}
        clues = _narrowed(clues, within)
    else:
        groups = _scores((clue.target.group, clue.label, clue.weight) for clue in clues)
    if max(groups.values(), default=0) < _LEAST_SCORE:
        return Guess(UNKNOWN, 0.0)
    kinds = []
    for group in _leaders(groups, _GROUP_MARGIN):
        if groups[group] >= _LEAST_SCORE:
            kinds += _plausible_kinds(group, clues)
    best, *rivals = kinds
    return Guess(best, _certainty(best, rivals, groups), _evidence(best, clues), tuple(rivals))


def _narrowed(clues: tuple[Clue, ...], within: Target) -> tuple[Clue, ...]:
    """If the user named a family: its own clues, and a decisive one for what was named."""
    if not within.family:
        return clues
    ours = [clue for clue in clues if clue.target.family == within.family]
    return (*ours, Clue(within, _DECISIVE, _DECISIVE, label=""))


def _scores(votes: Iterable[tuple[str, str, float]]) -> dict[str, float]:
    """Add up votes of (candidate, label, size). A label counts once, and a blank candidate not at all.

    >>> _scores([("led", "word", 6), ("led", "word", 2), ("led", "designator", 5)])  # 6 + 0.7 × 5
    {'led': 9.5}
    """
    by_candidate: dict[str, dict[str, float]] = {}
    for candidate, label, size in votes:
        if candidate:
            by_label = by_candidate.setdefault(candidate, {})
            by_label[label] = max(by_label.get(label, 0), size)
    scores = {}
    for candidate, by_label in by_candidate.items():
        sizes = sorted(by_label.values(), reverse=True)
        scores[candidate] = sum(size * _REPEAT_SHARE**place for place, size in enumerate(sizes))
    return scores


def _leaders(scores: dict[str, float], margin: float) -> list[str]:
    """The best, and those less than `margin` behind it, in order."""
    names = sorted(scores, key=lambda name: -scores[name])
    cutoff = scores[names[0]] - margin
    return [name for name in names if scores[name] > cutoff]


@cache
def _members(group: str) -> tuple[Kind, ...]:
    return tuple(kinds_in(Target(group)))


def _plausible_kinds(group: str, clues: Sequence[Clue]) -> list[Kind]:
    """The likeliest kind of each plausible family in the group, the best first."""
    ours = [clue for clue in clues if clue.target.group == group]
    members = _members(group)
    families = dict.fromkeys((kind.family for kind in members), 0.0)
    families |= _scores((clue.target.family, clue.label, clue.detail) for clue in ours)
    families[members[0].family] += _USUAL_LEAD
    return [_likeliest_kind(family, members, ours) for family in _leaders(families, _FAMILY_MARGIN)]


def _likeliest_kind(family: str, members: Sequence[Kind], clues: Sequence[Clue]) -> Kind:
    """The kind of the family with the highest score; of equals, the most usual."""
    kinds = [kind for kind in members if kind.family == family]
    ours = (clue for clue in clues if clue.target.family == family)
    scores = _scores((clue.target.kind, clue.label, clue.detail) for clue in ours)
    return max(kinds, key=lambda kind: scores.get(kind.name, 0))


def _certainty(best: Kind, rivals: Sequence[Kind], groups: dict[str, float]) -> float:
    """A half if two groups tie, nearing 1 as the lead grows; less if the family is in doubt."""
    runner_up = max((score for group, score in groups.items() if group != best.group), default=0)
    lead = groups[best.group] - runner_up
    certainty = 1 - math.exp(-lead / _LEAD_SCALE) / 2
    if any(rival.group == best.group for rival in rivals):
        certainty *= _RIVAL_FAMILY_FACTOR
    return round(certainty, 2)


def _evidence(best: Kind, clues: Sequence[Clue]) -> tuple[str, ...]:
    """The labels of the weightiest clues that agree with the guess."""
    agreeing = [
        clue for clue in clues if clue.target.group == best.group and clue.target.family in ("", best.family)
    ]
    agreeing.sort(key=lambda clue: -clue.weight)
    labels = dict.fromkeys(clue.label for clue in agreeing if clue.label)
    return tuple(labels)[:_MOST_EVIDENCE]

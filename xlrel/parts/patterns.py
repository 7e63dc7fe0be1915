"""Trying the many patterns of a data file in one pass."""

import re
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def any_of(meanings: Iterable[tuple[str, T]], start: str = "") -> tuple[re.Pattern[str], dict[int | None, T]]:
    """Compile pairs of (pattern, meaning) into one expression that tries them in order, each after `start`.

    Also gives the meanings by a match's `lastindex`. A pattern must keep any | inside parentheses, and may
    hold no named group and no literal parenthesis.

    >>> expression, meanings = any_of([("LM(3|7)", "amplifier"), ("LM", "regulator")])
    >>> meanings[expression.match("LM1117").lastindex]
    'regulator'
    """
    branches = []
    by_group: dict[int | None, T] = {}
    groups = 0
    for pattern, meaning in meanings:
        # An empty group ends each pattern, so it is the last to close. A named one compiles more slowly.
        branches.append(f"{pattern}()")
        own_groups = pattern.count("(") - pattern.count("(?")
        groups += own_groups + 1
        by_group[groups] = meaning
    return re.compile(f"{start}(?:{'|'.join(branches)})"), by_group

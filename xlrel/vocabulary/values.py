"""Kinds of value that a cell may hold, each with its check: numbers within bounds, and words from a list."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlrel import limits
from xlrel.errors import InputError
from xlrel.text import show, to_number
from xlrel.vocabulary.words import to_word

# A bound beyond this only keeps the arithmetic safe, and is not worth a place in the help.
_FAR = 1e15


@dataclass(frozen=True)
class Kind:
    help: str

    def convert(self, value: Any, name: str) -> Any:
        raise NotImplementedError

    @property
    def allowed(self) -> str:
        """What values may be given, for help and messages."""
        return ""

    @property
    def zero_is_omitted(self) -> bool:
        """Whether 0 can mean nothing else. Calc passes a lone empty cell as 0."""
        return True


@dataclass(frozen=True)
class Number(Kind):
    low: float = -math.inf
    high: float = math.inf
    above: float = -math.inf
    below: float = math.inf
    whole: bool = False
    zero_means_nothing: bool = False

    @property
    def zero_is_omitted(self) -> bool:
        return self.zero_means_nothing

    def accepts(self, x: Any) -> Any:
        inside = (x >= self.low) & (x <= self.high) & (x > self.above) & (x < self.below)
        return inside & (x == np.floor(x)) if self.whole else inside

    @property
    def allowed(self) -> str:
        bounds = {"at least": self.low, "above": self.above, "at most": self.high, "below": self.below}
        text = " and ".join(f"{words} {show(bound)}" for words, bound in bounds.items() if abs(bound) < _FAR)
        return f"a whole number, {text}" if self.whole else text

    def convert(self, value: Any, name: str) -> float:
        number = to_number(value, name)
        if not self.accepts(number):
            allowed = f"at most {show(self.high)}" if number > self.high >= _FAR else self.allowed
            raise InputError(f"{name} is {show(number)}; it must be {allowed}")
        return int(number) if self.whole else number


def count_of(what: str, least: int = 1) -> Number:
    return Number(what, low=least, high=limits.COUNT.most, whole=True)


def factor_of(what: str) -> Number:
    return Number(what, above=0, zero_means_nothing=True)


def share_of(what: str) -> Number:
    return Number(what, above=0, below=1, zero_means_nothing=True)


@dataclass(frozen=True)
class Word(Kind):
    choices: Sequence[str]

    @property
    def allowed(self) -> str:
        return ", ".join(f'"{choice}"' for choice in self.choices)

    def convert(self, value: Any, name: str) -> str:
        return to_word(value, name, self.choices)

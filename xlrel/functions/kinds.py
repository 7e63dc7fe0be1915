"""Kinds of argument: how a cell's value becomes what a model takes."""

from dataclasses import dataclass
from typing import Annotated, Any

from xlrel.errors import InputError
from xlrel.laws import NEVER, Law, to_law
from xlrel.numerics import Floats
from xlrel.text import cell_text, require_value
from xlrel.vocabulary.values import Kind, Number, share_of
from xlrel.vocabulary.words import to_flag


class Flag(Kind):
    def convert(self, value: Any, name: str) -> float:
        return float(to_flag(value, name))


class Text(Kind):
    def convert(self, value: Any, name: str) -> str:
        require_value(value, name)
        return cell_text(value)


@dataclass(frozen=True)
class LawText(Kind):
    must_fail: bool = False

    def convert(self, value: Any, name: str) -> Law:
        law = to_law(value, name)
        if self.must_fail and law == NEVER:
            raise InputError(f"{name} is 0; a branch that never fails would hide all the others")
        return law


@dataclass(frozen=True)
class Listed(Kind):
    """A whole range as one list. A function's first list leads: the others go with it, row by row."""

    item: Kind

    @property
    def allowed(self) -> str:
        return self.item.allowed

    @property
    def zero_is_omitted(self) -> bool:
        return False


def listed(item: Kind) -> Listed:
    return Listed(item.help, item)


@dataclass(frozen=True)
class Table(Kind):
    """A whole range as its rows, for the function to read. `headed` ones start with a header row."""

    headed: bool = True


@dataclass(frozen=True)
class Verbatim(Table):
    """A value or range to be handed on to another function untouched."""


# `Floats` arguments reach a function as whole columns; for any other type it is called once for each value.
Time = Annotated[Floats, Number("Time, hours", low=0, high=1e100)]
AnyLaw = Annotated[Law, LawText("A law's text, or a constant failure rate per hour")]
Seed = Annotated[
    int, Number("Seed of the random numbers", low=1, high=2**53, whole=True, zero_means_nothing=True)
]
Confidence = Annotated[Floats, share_of("Confidence level")]
Gamma = Annotated[Floats, share_of("Survival probability at the gamma-percent life")]
MinimumLife = Annotated[Floats, Number("Minimum life, hours", above=0, high=1e50)]

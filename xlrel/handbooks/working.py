"""How a rate was worked out, as numbers. Each rate, and each text about it, is made from this."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any, NamedTuple

# The hours for which a rate is stated: per hour, per million hours, or in FIT.
PER_HOUR, PER_MILLION, FIT = 1.0, 1e6, 1e9


class Origin(StrEnum):
    """Where an input came from."""

    GIVEN = "given"
    LIBRARY = "from the library"
    SETTING = "from the settings"
    READ = "read from the line"
    ASSUMED = "assumed"
    TABLE = "from the method's table"
    TYPICAL = "of the handbook's typical part"
    PLACES = "from the phases' environments"
    NOT_USED = "given, but not used in this rate"


# An input of these origins stands in for one that the user did not give.
NOT_THE_USERS = (Origin.ASSUMED, Origin.TYPICAL)


class Input(NamedTuple):
    name: str
    value: Any
    origin: Origin


class Factor(NamedTuple):
    """One number in a product.

    If it is itself worked out, its value is the sum of the products in `terms`, over the product `divisor`.
    """

    name: str
    value: float
    terms: tuple[tuple["Factor", ...], ...] = ()
    divisor: tuple["Factor", ...] = ()


Factors = tuple[Factor, ...]


def product(factors: Iterable[Factor]) -> float:
    total: float = 1
    for factor in factors:  # Several times as fast as math.prod of a generator.
        total = total * factor.value
    return total


def factors_of(**values: float) -> Factors:
    """In the order given.

    >>> product(factors_of(λb=0.5, πE=4))
    2.0
    """
    # Most of a model's time goes on making factors, and this skips their slow constructor.
    return tuple([tuple.__new__(Factor, (name, value, (), ())) for name, value in values.items()])


def sum_of(name: str, *terms: Factors) -> Factor:
    """A factor that is a sum of products, such as C1·πT + C2·πE."""
    return Factor(name, sum(map(product, terms)), terms)


def ratio_of(name: str, above: Factors, below: Factors) -> Factor:
    """One product over another, without the factors that cancel."""
    kept_above = tuple(factor for factor in above if factor not in below)
    kept_below = tuple(factor for factor in below if factor not in above)
    terms = (kept_above,) if kept_above else ()
    return Factor(name, product(kept_above) / product(kept_below), terms, kept_below)


class PhaseRate(NamedTuple):
    """What one phase of the use adds to a rate: the product of `factors`, which hold its share of the time.

    `air_temp` and `part_temp` are in °C. They and `environment` are left out where they have no effect.
    """

    name: str
    is_on: bool
    factors: Factors
    environment: str = ""
    air_temp: float | None = None
    part_temp: float | None = None


class Working(NamedTuple):
    """`source` names the model. The products of the phases add up to the failures in `hours` hours."""

    source: str = ""
    hours: float = PER_HOUR
    phases: tuple[PhaseRate, ...] = ()
    inputs: tuple[Input, ...] = ()

    @property
    def rate(self) -> float:
        return sum(product(phase.factors) for phase in self.phases) / self.hours

    @property
    def rate_when_off(self) -> float:
        """The part of the rate that arises while the product is off."""
        return sum(product(phase.factors) for phase in self.phases if not phase.is_on) / self.hours

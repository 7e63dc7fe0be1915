"""A rate's working in words."""

from collections.abc import Iterable
from typing import Any

from xlrel.handbooks.use import SHARE
from xlrel.handbooks.working import FIT, PER_MILLION, Factor, Factors, Input, Origin, Working, product

# Leaves room for the inputs within the 255 characters that a cell of an array may have.
_LONGEST_PRODUCT = 150
_SCALES = {PER_MILLION: " × 1e-6", FIT: " × 1e-9"}


def value_text(value: Any) -> str:
    """To four digits, but a large whole number in full."""
    if isinstance(value, bool) or not isinstance(value, float | int):
        return str(value)
    return f"{value:.0f}" if 1e4 <= value < 1e9 else f"{value:.4g}"


def _factor_text(factor: Factor, depth: int) -> str:
    text = f"{factor.name} {value_text(factor.value)}"
    if not (factor.terms and depth):
        return text
    inner = " + ".join(product_text(term, depth - 1) for term in factor.terms)
    if factor.divisor:
        inner += " ÷ " + " ÷ ".join(_factor_text(each, depth - 1) for each in factor.divisor)
    return f"{text} [{inner}]"


def product_text(factors: Factors, depth: int = 9) -> str:
    """Each factor's name and value, and in brackets how that value comes about, down to `depth` brackets.

    >>> product_text((Factor("λg", 0.096), Factor("sum", 5.0, ((Factor("a", 2.0),), (Factor("b", 3.0),)))))
    'λg 0.096 × sum 5 [a 2 + b 3]'
    """
    return " × ".join(_factor_text(factor, depth) for factor in factors)


def inputs_text(inputs: Iterable[Input], origins: Iterable[Origin] = Origin) -> str:
    """Those of the `origins`, grouped by origin.

    >>> inputs_text([Input("pins", 8.0, Origin.READ), Input("years", 2, Origin.ASSUMED)])
    'read from the line: pins 8; assumed: years 2'
    """
    groups: dict[Origin, list[str]] = {origin: [] for origin in origins}
    for name, value, origin in inputs:
        groups.get(origin, []).append(f"{name} {value_text(value)}")
    return "; ".join(f"{origin}: {', '.join(texts)}" for origin, texts in groups.items() if texts)


def summary(working: Working) -> str:
    """One product that gives the rate, short enough for a cell.

    Under a profile it is that of the phase which adds most, with one more factor for all the phases together.
    """
    if not working.phases:
        return ""
    main = max(working.phases, key=lambda phase: (phase.is_on, product(phase.factors)))
    factors = tuple(factor for factor in main.factors if factor.name != SHARE)
    if (factors != main.factors or len(working.phases) > 1) and product(factors):
        factors += (Factor("all phases", working.rate * working.hours / product(factors)),)
    text = product_text(factors, depth=1)
    text = (text if len(text) <= _LONGEST_PRODUCT else product_text(factors, depth=0)) + _SCALES.get(
        working.hours, ""
    )
    if main.part_temp is not None:
        text += f" at {main.part_temp:.4g} °C"
    return "; ".join(filter(None, [text, inputs_text(working.inputs, (Origin.READ, Origin.ASSUMED))]))

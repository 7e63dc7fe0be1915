"""The same product at other temperatures, in other environments, and by each method."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from xlrel.errors import InputError
from xlrel.handbooks import DEFAULT, methods
from xlrel.handbooks.use import ENVIRONMENTS
from xlrel.models.mission import Phase, Profile
from xlrel.prediction.product import Prediction
from xlrel.prediction.sections import Rows
from xlrel.prediction.settings import Settings
from xlrel.text import Cell, brief, to_number
from xlrel.vocabulary.units import bounded_number

_COLUMNS = ["FIT", "MTBF", "system mean life", "remark"]


def _with_phases(settings: Settings, change: Callable[[Phase], Phase]) -> Settings:
    return replace(
        settings, profile=settings.profile and Profile(tuple(map(change, settings.profile.phases)))
    )


def _at_temperature(settings: Settings, temp: float) -> Settings:
    """A profile's powered phases move together, until their mean is `temp`."""
    spells = settings.powered or settings.stored
    shift = temp - sum(spell.share * spell.temp for spell in spells) / sum(spell.share for spell in spells)

    def moved(phase: Phase) -> Phase:
        if settings.powered and not phase.share_on:
            return phase
        more = tuple(
            (name, to_number(cell, name) + shift if name == "max_temp" else cell) for name, cell in phase.more
        )
        return replace(
            phase, board_temp=temp if phase.board_temp is None else phase.board_temp + shift, more=more
        )

    return replace(_with_phases(settings, moved), ambient_temp=temp)


def _in_environment(settings: Settings, code: str) -> Settings:
    def anywhere(phase: Phase) -> Phase:
        return replace(phase, more=tuple(pair for pair in phase.more if pair[0] != "environment"))

    return replace(_with_phases(settings, anywhere), environment=code, method=DEFAULT)


def _figures(
    prediction: Prediction, settings: Callable[[], Settings], remark: Callable[[Prediction], str]
) -> list[Any]:
    """Conditions in which there is no total give blanks, and the reason."""
    try:
        other = prediction.under(settings())
        return [
            other.rate * 1e9,
            1 / other.rate if other.rate else "",
            other.system["mean_life"] or "",
            remark(other),
        ]
    except InputError as error:
        return ["", "", "", brief(str(error))]


def _fixed_share(prediction: Prediction) -> str:
    share = prediction.share(lambda rated: not rated.method or "temp" in rated.part.facts.data)
    return f"{share:.0%} is at a given rate or temperature" if share >= 0.005 else ""


def against_temperature(prediction: Prediction, temps: Sequence[Cell]) -> Rows:
    def row(cell: Cell) -> list[Any]:
        try:
            temp = bounded_number(cell, "the temperature", "C", above=-273)
        except InputError as error:
            return ["", "", "", "", str(error)]
        return [temp, *_figures(prediction, lambda: _at_temperature(prediction.settings, temp), _fixed_share)]

    return [["air, °C", *_COLUMNS], *map(row, temps)]


def against_environment(prediction: Prediction) -> Rows:
    def row(code: str) -> list[Any]:
        meaning = ENVIRONMENTS[code]["meaning"]
        return [
            code,
            *_figures(prediction, lambda: _in_environment(prediction.settings, code), lambda _: meaning),
        ]

    return [["environment", *_COLUMNS], *map(row, ENVIRONMENTS)]


def by_method(prediction: Prediction) -> Rows:
    def remark(other: Prediction) -> str:
        borrowed = other.share(lambda rated: rated.method not in ("", other.settings.method))
        return f"per {other.settings.hours} hour" + (
            f"; {borrowed:.0%} is by {methods()[DEFAULT].title}" if borrowed else ""
        )

    def row(name: str) -> list[Any]:
        return [
            methods()[name].title,
            *_figures(prediction, lambda: replace(prediction.settings, method=name), remark),
        ]

    return [["method", *_COLUMNS], *map(row, methods())]


def all_studies(prediction: Prediction, temperatures: Sequence[Cell]) -> dict[str, Rows]:
    return {
        "temperature": against_temperature(prediction, temperatures),
        "environment": against_environment(prediction),
        "method": by_method(prediction),
    }

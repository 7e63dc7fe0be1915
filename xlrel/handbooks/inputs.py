"""The numbers and words that a line gives about its part, checked and in one set of units."""

import math
import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any

from xlrel.errors import VALUE, InputError
from xlrel.handbooks.working import Input, Origin
from xlrel.text import cell_text, pass_on_error, show, suggestion, to_number
from xlrel.vocabulary.units import PART_NUMBERS, bounded_number
from xlrel.vocabulary.words import to_word

# A failure every hundred hours. A higher figure is surely in other units.
_HIGHEST_RATE = 0.01
# How far a given stress may be from the ratio of the given values, as both are rounded.
_STRESS_TOLERANCE = 0.01
# Enough for three numbers on each of 10,000 lines, which derating and every study read again.
_KEPT_NUMBERS = 32_768


def parse_inputs(value: Any, names: Collection[str]) -> dict[str, Any]:
    """Cells from text such as "temp=50; stress=0,5"."""
    pass_on_error(value, "inputs")
    cells = {}
    for pair in filter(str.strip, re.split(r";|,(?=\s*[A-Za-z_ ]+=)", cell_text(value))):
        name, equals, text = (part.strip() for part in pair.partition("="))
        name = name.lower().replace(" ", "_")
        if not equals or name not in names or name in cells:
            hint = suggestion(name, names)
            raise InputError(f"{show(pair.strip())} is not name=value with a new, known name{hint}", VALUE)
        cells[name] = text
    return cells


def per_hour(value: Any, name: str) -> float:
    """A cell that holds a failure rate per hour."""
    rate = bounded_number(value, name)
    if rate > _HIGHEST_RATE:
        raise InputError(f"{name} is {show(rate)}, too high for a rate per hour; use a fit column for FIT")
    return rate


def storage_rate_in(cells: Mapping[str, Any], hours: float) -> float | None:
    """The line's own rate when off, in failures per `hours` hours; None if it gives none."""
    return per_hour(cells["storage_rate"], "storage_rate") * hours if "storage_rate" in cells else None


@lru_cache(maxsize=_KEPT_NUMBERS, typed=True)
def _part_number(name: str, cell: Any) -> float:
    return bounded_number(cell, name, *PART_NUMBERS[name])


class Given:
    """A line's inputs. It remembers which were `asked` for, `read` from the line's text, or `assumed`.

    `stress` is the ratio of applied to rated `load`: voltage, power or current.
    """

    def __init__(
        self, cells: Mapping[str, Any], stated: Mapping[str, Any], usual: Mapping[str, Any], load: str
    ) -> None:
        numbers = {name: _part_number(name, cells[name]) for name in PART_NUMBERS if name in cells}
        self.read = {name: value for name, value in stated.items() if name not in cells}
        self.values: dict[str, Any] = {**cells, **numbers, **self.read}
        self.usual, self.load, self._cells, self._numbers = usual, load, cells, numbers
        self.assumed: dict[str, Any] = {}
        self.asked: set[str] = set()
        self.beyond_tables: dict[str, str] = {}
        if "temp" in cells and "temp_rise" in cells:
            raise InputError("give temp or temp_rise, not both", VALUE)
        if "ac_voltage" in numbers:
            peak = math.sqrt(2) * numbers["ac_voltage"]
            self.values["applied_voltage"] = numbers.get("applied_voltage", 0) + peak
        self.ratios = self._ratios()
        if load in self.ratios:
            self.values["stress"] = self.ratios[load]

    def _ratios(self) -> dict[str, float]:
        """Applied over rated, for each load that has both. A part above its rating is refused."""
        given = self.values
        ratios = {
            kind: given[f"applied_{kind}"] / given[f"rated_{kind}"]
            for kind in ("voltage", "power", "current")
            if f"applied_{kind}" in given and f"rated_{kind}" in given
        }
        if (
            "stress" in given
            and abs(ratios.setdefault(self.load, given["stress"]) - given["stress"]) > _STRESS_TOLERANCE
        ):
            ratio = ratios[self.load]
            raise InputError(f"stress is {show(given['stress'])}, but the {self.load} ratio is {ratio:.3g}")
        for kind, ratio in ratios.items():
            if ratio > 1 + 1e-12:
                raise InputError(f"the {kind} is {ratio:.3g} times the part's rating")
        return ratios

    def has(self, name: str) -> bool:
        """Whether the line gives or states it. Asking counts as using it."""
        self.asked.add(name)
        return name in self.values

    def get(self, name: str, default: Any = None) -> Any:
        """The line's value, or else what is usual for the type, or else the default."""
        if self.has(name):
            return self.values[name]
        self.assumed[name] = self.usual.get(name, default)
        if self.assumed[name] is None:
            raise InputError(f"this model needs {name}", VALUE)
        return self.assumed[name]

    def stress(self, default: float | None = None) -> float:
        """The ratio of applied to rated load."""
        applied, rated = f"applied_{self.load}", f"rated_{self.load}"
        self.asked |= {applied, rated, "ac_voltage"} if self.load == "voltage" else {applied, rated}
        if applied in self.values and "stress" not in self.values:
            raise InputError(f"{applied} needs {rated} beside it", VALUE)
        return float(self.get("stress", default))

    def own_heating(self) -> float | None:
        """The rise above the air that the line gives: directly, or as power times thermal resistance."""
        if self.has("temp_rise"):
            return float(self.values["temp_rise"])
        if "applied_power" in self.values and "thermal_resistance" in self.values:
            return float(self.get("applied_power") * self.get("thermal_resistance"))
        return None

    def check_table(self, name: str, value: float, low: float, high: float) -> None:
        """Notes a value for which the model's formula is used beyond the table that goes with it."""
        if not low <= value <= high * (1 + 1e-12):
            edge = f"ends at {high:g}" if value > high else f"starts at {low:g}"
            self.beyond_tables[name] = (
                f"{name} is {value:.4g}, but the model's table {edge}, so the rate is extrapolated"
            )

    def number(self, name: str, default: Any, low: float = 0, high: float = 1e12) -> float:
        number = to_number(self.get(name, default), name)
        if not low <= number <= high:
            wanted = f"{low:g} or more" if number < low and high >= 1e12 else f"from {low:g} to {high:g}"
            raise InputError(f"{name} is {show(number)}; it must be {wanted}")
        return number

    def word(self, name: str, default: str, choices: Collection[str]) -> str:
        return to_word(self.get(name, default), name, choices)

    def level(self, name: str, default: str | float, levels: Mapping[str, float]) -> float:
        """A factor, by the name of its level or as a number within the levels' span."""
        text = cell_text(self.get(name, default))
        if re.fullmatch(r"[\d.,]+", text):
            return self.number(name, default, min(levels.values()), max(levels.values()))
        return levels[to_word(text, name, levels)]

    def used(self) -> tuple[Input, ...]:
        """Each input that the model has asked for, with where it came from."""
        given = (
            Input(name, self._numbers.get(name, cell), Origin.GIVEN) for name, cell in self._cells.items()
        )
        read = (Input(name, value, Origin.READ) for name, value in self.read.items())
        assumed = (Input(name, value, Origin.ASSUMED) for name, value in self.assumed.items())
        return (*(each for each in (*given, *read) if each.name in self.asked), *assumed)

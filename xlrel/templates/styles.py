"""The look of the templates, and the rules that their input cells check."""

from collections.abc import Sequence
from typing import Any

NAVY = "#1F3864"
SERIES_COLOURS = ("#2F5597", "#C55A11", "#548235", "#7030A0", "#7F7F7F", "#BF9000")
_GRID = {"border": 1, "border_color": "#D9D9D9"}
ROLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "heading": {"bold": True, "font_size": 12, "font_color": NAVY, "bottom": 1, "bottom_color": NAVY},
    "header": {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True, "align": "center"},
    "label": {},
    "prose": {"text_wrap": True},
    "input": {"font_color": "#0000C0", "bg_color": "#FFF9E5", **_GRID},
    "entry": {"font_color": "#0000C0"},
    "result": {"bg_color": "#F2F5FA", **_GRID},
    "plain": {},
    "guess": {"font_color": "#7F6000", "bg_color": "#FFE699", **_GRID},
}
RATE, FIT, HOURS, SURVIVAL, SHARE, FACTOR = "0.000E+00", "#,##0.0", "#,##0", "0.000000", "0.0%", "0.000"
GENERAL, TEXT = "General", "@"
# Not number formats: they ask for indented text that is plain, wrapped, small and wrapped, or shrunk to fit.
WORDS, WRAP, SMALL, SHRUNK = "words", "wrap", "small", "shrunk"
GOOD = {"font_color": "#006100", "bg_color": "#C6EFCE"}
DOUBTFUL = {"font_color": "#7F6000", "bg_color": "#FFE699"}
BAD: dict[str, Any] = {"font_color": "#9C0006", "bg_color": "#FFC7CE"}
ALARM = {"bold": True, "font_color": "#C00000"}
INPUT_TAB = "#FFC000"
TABLE_HEAD = {"bold": True, "font_color": NAVY, "bottom": 1, "bottom_color": "#A6A6A6"}
RULED = {"bottom": 1, "bottom_color": "#E5E5E5"}
BLOCK = {"bg_color": "#DAE3F3", "border": 1, "border_color": NAVY}

Rule = dict[str, Any]


def between(low: float, high: float) -> Rule:
    return {
        "validate": "decimal",
        "criteria": "between",
        "minimum": low,
        "maximum": high,
        "error_message": f"Enter a number from {low:g} to {high:g}.",
    }


def at_least(low: float, whole: bool = False) -> Rule:
    kind = "integer" if whole else "decimal"
    return {
        "validate": kind,
        "criteria": ">=",
        "value": low,
        "error_message": f"Enter a {'whole ' * whole}number, {low:g} or more.",
    }


def one_of(choices: Sequence[str] | str, strict: bool = True) -> Rule:
    """A drop-down list of words, or of a named range."""
    return {
        "validate": "list",
        "source": choices if isinstance(choices, str) else list(choices),
        "show_error": strict,
    }


POSITIVE: Rule = {
    "validate": "decimal",
    "criteria": ">",
    "value": 0,
    "error_message": "Enter a number above 0.",
}
NOT_NEGATIVE, FRACTION, CELSIUS = at_least(0), between(0, 1), between(-273, 1000)
COUNT, COUNT_FROM_1 = at_least(0, whole=True), at_least(1, whole=True)

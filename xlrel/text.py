"""Numbers and words as people type them."""

import difflib
import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from xlrel.errors import ERROR_NUMBERS, VALUE, CellError, InputError

Cell = str | float | bool | CellError | None

_PLAIN = str.maketrans("０１２３４５６７８９．", "0123456789.", "\ufeff\u200b\u200c\u200d\u200e\u200f\u00ad")
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТУХІаеорсухі", "ABEKMHOPCTYXIaeopcyxi")
_SIGNS = str.maketrans("−–еЕ\u00a0\u202f\u2009'’", "--ee     ")
_NUMBER = re.compile(r"([+-]?)([0-9., ]+?)([eE][+-]?[0-9]{1,4})? ?(%?)")
_UNGROUPED = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ ,.])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


def tidy(text: str) -> str:
    """Text without invisible marks, full-width digits, outer spaces or runs of spaces."""
    if text.isascii() and " " not in text and text.isprintable():
        return text
    return " ".join((text if text.isascii() else text.translate(_PLAIN)).split())


def latin(text: str) -> str:
    """Text with the Cyrillic letters that look Latin replaced by their twins."""
    return text if text.isascii() else text.translate(_LOOK_ALIKES)


@lru_cache(maxsize=4096)
def word_key(text: str) -> str:
    """What is left of a word or header when case, alphabet twins and punctuation are ignored."""
    return re.sub(r"[\W_]+", "", latin(text.upper().replace("Ё", "Е")))


def name_key(text: str) -> str:
    """As `word_key`, for the name of an assembly or file, in which +12V is not -12V."""
    return word_key(text.replace("+", "plus"))


def is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, str) and not tidy(value))


def number_text(number: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(number) + 0.0).removesuffix(".0")


def cell_text(value: Any) -> str:
    if value is None:
        return ""
    return number_text(value) if isinstance(value, float) else tidy(str(value))


def cell_texts(cells: Sequence[Any]) -> list[str]:
    """As `cell_text` for a whole column, and at once if it is all tidy text."""
    try:
        joined = "|".join(cells)
    except TypeError:
        return list(map(cell_text, cells))
    is_tidy = joined.isprintable() and (joined.isascii() or joined == joined.translate(_PLAIN))
    is_tidy = is_tidy and not any(gap in f"|{joined}|" for gap in ("  ", "| ", " |"))
    return list(cells) if is_tidy else list(map(cell_text, cells))


def brief(text: str) -> str:
    """Prose for a cell of an array, where older Excel takes 255 characters at most."""
    return text if len(text) <= 255 else text[:254] + "…"


def grouped(number: float) -> str:
    """For reading: 12 500, or 0.1234."""
    return f"{number:,.0f}".replace(",", " ") if abs(number) >= 1000 else f"{number:.4g}"


def show(value: Any) -> str:
    """A value as a message quotes it."""
    if isinstance(value, str):
        return f'"{value}"' if len(value) <= 60 else f'"{value[:57]}..."'
    if isinstance(value, bool):
        return str(value).upper()
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def parse_number(text: str, name: str, decimal_comma: bool = False) -> float:
    """Read a typed number. `decimal_comma` settles forms such as 1,250.

    >>> [parse_number(text, "x") for text in ("1,5E-6", "95%", "25 000", "1,234.5", "0,125")]
    [1.5e-06, 0.95, 25000.0, 1234.5, 0.125]
    """
    if len(text) < 16 and text.isascii() and text.isdigit():
        return float(text)
    match = _NUMBER.fullmatch(tidy(text).translate(_SIGNS)) if len(text) < 400 else None
    if match:
        sign, digits, exponent, percent = match.groups("")
        if _AMBIGUOUS.fullmatch(digits) and not (exponent or decimal_comma):
            # With a fourth decimal it is a fraction in every language.
            raise InputError(
                f"{name} is {show(text)}, which is ambiguous: write {digits.replace(',', '')} "
                f"or {digits.replace(',', '.')}0",
                VALUE,
            )
        plain = None
        if _UNGROUPED.fullmatch(digits):
            plain = digits.replace(",", ".")
        elif groups := _GROUPED.fullmatch(digits):
            plain = f"{groups[1].replace(groups[2], '')}.{groups[3] or ''}"
        if plain:
            return float(f"{sign}{plain}e{int(exponent[1:] or 0) - (2 if percent else 0)}")
    raise InputError(f"{name} is {show(text)}, which is not a number", VALUE)


def pass_on_error(value: Any, name: str) -> None:
    """An error in an input stays that error, also where a host has turned it into text."""
    if isinstance(value, CellError) or (isinstance(value, str) and value in ERROR_NUMBERS):
        raise InputError(f"{name} holds the error {value}", str(value))


def require_value(value: Any, name: str) -> None:
    pass_on_error(value, name)
    if is_blank(value):
        raise InputError(f"{name} is blank; it needs a value", VALUE)


def to_number(value: Any, name: str, decimal_comma: bool = False) -> float:
    """The finite number in a cell."""
    if type(value) is not float:
        require_value(value, name)
        if isinstance(value, str):
            value = parse_number(value, name, decimal_comma)
        elif isinstance(value, bool) or not hasattr(value, "__float__"):
            raise InputError(f"{name} is {show(value)}, which is not a number", VALUE)
        elif abs(value) > 1e308:
            value = math.inf
    if not math.isfinite(value):
        raise InputError(f"{name} is not a finite number")
    return float(value)


def suggestion(word: str, known: Iterable[str]) -> str:
    spellings = {option.casefold(): option for option in known}
    close = difflib.get_close_matches(word.casefold()[:100], spellings, n=1)
    return f' (did you mean "{spellings[close[0]]}"?)' if close else ""

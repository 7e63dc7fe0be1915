"""The roles that a parts list's columns can have, and which of them a header names."""

import difflib
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from xlrel.text import Cell
from xlrel.vocabulary.header_units import header_name
from xlrel.vocabulary.units import PART_NUMBERS
from xlrel.vocabulary.words import finder, key_of, spellings

OWN_RATES = ("rate", "fit", "mtbf", "base_rate")
LIVES = ("t_min", "t_gamma", "gamma", "t_storage")
# These matter only beside a stress, so one that cannot be read need not stop the list.
RATINGS = ("rated_voltage", "rated_power", "rated_current", "microfarads", "megahertz", "pins", "bits", "awg")
PART_INPUTS = (*PART_NUMBERS, "package_type", "application")
DATA = (*OWN_RATES, "storage_rate", "rate_source", "quality", "inputs", "sudden", *LIVES, *PART_INPUTS)
DESCRIBING = ("value", "description", "footprint", "part_number", "type")
ROLES = (
    "designators", "quantity", *DESCRIBING, "assembly", "dnp", "fitted", "note", "copies", "level", "unit",
    "section", "hint", "factors", *DATA,
)  # fmt: skip
# What a header can mean that only the column's contents or neighbours turn into a role, or into none.
_LEANINGS = (
    "place",
    "unit_quantity",
    "order_quantity",
    "name",
    "comment",
    "acceptance",
    "source",
    "index",
    "other",
)
QUANTITIES = ("unit_quantity", "quantity", "order_quantity")
# Found within a longer header, the first of these decides: "Supplier part no" is no part number.
_WITHIN = (
    "dnp", "unit_quantity", "order_quantity", "designators", "other", "quantity", "description", "footprint",
    "part_number", "value", "note", "name", "type",
)  # fmt: skip
_TELLING = {"designators", "place", *QUANTITIES, "name", "type", "part_number", "rate", "fit"}
_TIMES_COUNT = re.compile(r"\bn.? ?[·*×x]|[·*×x] ?n.?\b|\bn.?λ", re.IGNORECASE)


class Meaning(NamedTuple):
    """Of several headers with one meaning, the least `rank` is best. A `loose` one only contains the word."""

    name: str = ""
    rank: int = 99
    loose: bool = False


@cache
def _by_key() -> dict[str, Meaning]:
    known: dict[str, Meaning] = {}
    for name in (*ROLES, *_LEANINGS):
        own = [name] if name in ROLES else []
        for rank, word in enumerate([*spellings("column", name), *own]):
            known.setdefault(key_of(word), Meaning(name, rank))
    return known


def _rate_within(header: str) -> str | None:
    named = [role for role in ("mtbf", "storage_rate", "base_rate") if finder("column", role).search(header)]
    if re.search(r"\bFITs?\b", header):
        named.append("fit")
    if "λ" in header or re.search("(?i)lambda|fail.*rate", header):
        named.append("rate")
    # "Rate" alone is also in "Data rate".
    found = finder("column", "rate").search(header)
    return next(iter(named), "rate" if found and found[0].lower() != "rate" else None)


def is_about_rates(header: str) -> bool:
    return bool(_rate_within(header))


def is_of_many(header: str) -> bool:
    """A rate for all the parts of a line would be multiplied by their number again."""
    return bool(finder("header", "of_many").search(header) or _TIMES_COUNT.search(header))


def _qualified_rate(header: str, role: str) -> str:
    if role in ("rate", "fit") and finder("header", "storage").search(header):
        return "storage_rate"
    return "base_rate" if role == "rate" and finder("header", "base").search(header) else role


def _contained(header: str) -> str | None:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z\d])|\d+$", " ", header)
    return next((name for name in _WITHIN if finder("column", name).search(spaced)), None)


def _misspelt(key: str) -> str | None:
    close = difflib.get_close_matches(key, _by_key(), 1, 0.87) if len(key) > 6 else []
    return _by_key()[close[0]].name if close and _by_key()[close[0]].name in _WITHIN else None


@lru_cache(maxsize=4096)
def exact_meaning(header: str) -> Meaning:
    whole = _by_key().get(key_of(header))
    return whole or _by_key().get(key_of(header_name(header))) or Meaning()


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning:
    """
    >>> [meaning_of(text).name for text in ("Кол., шт", "位号Designator", "Descripton", "Supplier part no")]
    ['quantity', 'designators', 'description', 'other']
    """
    exact = exact_meaning(header)
    if rate := _rate_within(header):
        if is_of_many(header):
            return Meaning()
        role = _qualified_rate(header, exact.name if exact.name in DATA else rate)
        return Meaning(role, exact.rank, loose=not exact.name)
    if exact.name or len(header) > 60:
        return exact
    return Meaning(_contained(header) or _misspelt(key_of(header)) or "", loose=True)


def header_score(row: Sequence[Cell]) -> float:
    """About how many roles a row names; 0 if it cannot be a header."""
    texts = [text for cell in row[:200] if isinstance(cell, str) and (text := cell.strip())]
    texts = [text for text in texts if len(text) < 80 and (len(texts) > 2 or not text.endswith(":"))]
    names = {exact_meaning(text).name for text in texts} - {""}
    loose = {meaning_of(text).name for text in texts[:30]} - names - {""} if names else set()
    named = {*names, *loose}
    is_alone = len(texts) == 1 and names <= {"designators", "type"}
    is_plain = len(names) > 1 and not names.isdisjoint(_TELLING)
    is_counting = len(named) > 1 and not named.isdisjoint(("designators", "place", *QUANTITIES, *OWN_RATES))
    if not (is_plain or is_counting or "designators" in names or (is_alone and names)):
        return 0
    return len(names - {"other", "index"}) + (len(loose) + len(names & {"other", "index"})) / 2

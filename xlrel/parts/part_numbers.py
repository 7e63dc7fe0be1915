r"""What a part number says about a part.

data/numbers.csv has a row for each series of part numbers, or for a few related ones:

    target    the kind, family or group of kinds.csv that the series belongs to
    weight    how much a match counts, on the scale of clues.py
    series    what the series is, in plain words
    patterns  regular expressions, parted by spaces
    examples  a part number for each pattern, in the same order
    source    the standard behind the numbering, where one is known

`series` and `examples` are model-labelled, and were not checked against makers' catalogues.

A pattern is matched at the start of a word in Latin capitals, so К10-17 is written K10-17. It need not reach
the word's end unless it ends in $. Keep any | inside parentheses. Quote a cell that has a comma, as in
\d{3,4}. Where several patterns match, the one with the most pieces wins (see `_PIECE`), so LMR\d comes before
LM\d. Among equals, the first in the file wins.
"""

import re
import string
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from xlrel.parts.clues import Clue, clue
from xlrel.parts.patterns import any_of
from xlrel.vocabulary.words import data_rows

_CYRILLIC = "АБВГДЕЁЖЗИІЙКЛМНОПРСТУФХЦЧШЩЭЮЯ"
_LATIN = [*"ABVGDEEJZIIJKLMNOPRSTUFXC", "CH", "SH", "SH", "E", "U", "A"]
_TRANSLITERATED = str.maketrans(dict(zip(_CYRILLIC, _LATIN, strict=True)) | {"–": "-", "‑": "-"})

_WORD = re.compile(r"[A-Z\d][A-Z\d.+-]{2,}")
# A shop's code before the maker's number, as in Mouser's 595-TPS54331.
_SHOP_CODE = re.compile(r"\d{2,3}-(?=[A-Z\d]{2}.*\d)(?=.*[A-Z])")
# A company's own class before the maker's number, as in IC-ATMEGA328P or QBC847B.
_OWN_CLASS = re.compile(
    r"^(?:IC|U|Q|D|VR|REG|TR|MCU|DIO|DIODE|FET|CONN?)-(?=[A-Z\d]{3})|^Q(?=[BM][CDFJM]|2N)"
)
# An amount, as in 100NF, 4K7 or 40PIN.
_AMOUNT = re.compile(r"[\d.]+(?:[PNUMK]?(?:[FHVWAR]|HZ|OHMS?)|[PNUK]|MM|PIN|POS|BIT)\d?$")
_LEAST_DIGITS = 9  # Chosen. Fewer digits with no letter are not taken for a part number.
_LONGEST_LABEL = 12  # Characters of a number that are quoted as evidence.

# A piece of a pattern: \d, a count, a set, parentheses up to the first that closes, or any other character.
# So LM[RZ]\d{3} has five: L, M, [RZ], \d and {3}.
_PIECE = re.compile(r"\\d|\{.*?\}|\[.*?\]|\(.*?\)|.")


class _Rule(NamedTuple):
    """One pattern of numbers.csv. `initials` are the characters that it can start with; blank for any."""

    pattern: str
    piece_count: int
    initials: str
    target: str
    weight: float


def _initials(pieces: list[str]) -> str:
    """The characters with which a match can start; blank if that is not plain to see."""
    first, *rest = pieces
    if rest and rest[0].startswith(("?", "*", "{0")):
        return ""
    if first == r"\d":
        return string.digits
    characters = first.strip("[]")
    return characters if characters.isalnum() else ""


@cache
def _rules() -> list[_Rule]:
    """Every pattern, in order of precedence."""
    rules = []
    for row in data_rows(__package__, "data/numbers.csv"):
        for pattern in row["patterns"].split():
            pieces = _PIECE.findall(pattern)
            rules.append(_Rule(pattern, len(pieces), _initials(pieces), row["target"], float(row["weight"])))
    return sorted(rules, key=lambda rule: -rule.piece_count)


@cache
def _rules_for(initial: str) -> tuple[re.Pattern[str], dict[int | None, _Rule]]:
    """The rules that may fit a number starting with `initial`, so that only those are compiled and tried."""
    rules = [rule for rule in _rules() if initial in rule.initials or not rule.initials]
    return any_of((rule.pattern, rule) for rule in rules)


@lru_cache(maxsize=4096)
def _shared_clue(target: str, weight: float, start: str) -> Clue:
    """One object for all numbers that start alike, so that their lines are weighed only once."""
    return clue(target, weight, f"part number {start}")


def _makers_number(word: str) -> str:
    """The word without a shop's or a company's prefix; blank if it is a mere amount."""
    if not word[0].isdigit():
        prefix = _OWN_CLASS.match(word)
    elif (word.isdigit() and len(word) < _LEAST_DIGITS) or _AMOUNT.match(word):
        return ""
    else:
        prefix = _SHOP_CODE.match(word)
    return word[prefix.end() :] if prefix else word


def of_part_number(word: str) -> tuple[Clue, ...]:
    """Find the clue, if there is one, in a single word in Latin capitals.

    >>> [(each.target.family, each.label) for each in of_part_number("595-TPS54331")]
    [('ic_linear', 'part number TPS5')]
    """
    number = _makers_number(word)
    if not number:
        return ()
    expression, rules = _rules_for(number[0])
    match = expression.match(number)
    if not match:
        return ()
    rule = rules[match.lastindex]
    return (_shared_clue(rule.target, rule.weight, match[0][:_LONGEST_LABEL]),)


def of_part_numbers(text: str) -> Iterator[Clue]:
    """Find the clues in all the part numbers of a text, Latin or Cyrillic.

    >>> [each.target.kind for each in of_part_numbers("КТ315Б or bc547")]
    ['bipolar transistor', 'bipolar transistor']
    """
    text = text.upper()
    if not text.isascii():
        text = text.translate(_TRANSLITERATED)
    for word in _WORD.findall(text):
        yield from of_part_number(word)

"""What a value such as 4k7 or 100 nF says about a part. Every weight and size here is chosen."""

import re

from xlrel.parts.clues import Clue, clue
from xlrel.vocabulary.units import find_measure

# These are matched in lower case.
_START = r"(?<![a-zа-я\d.,])"
_NUMBER = r"\d+(?:[.,]\d+)?"
_END = r"(?![a-zа-я\d])"
_UNITS = {
    # 10 kohm, 10kr, 4k7, 0r22, 2m2, or the 1m of "1m 0.25w".
    "ohms": r"[kmкм]? ?(?:ohms?|ω|ом|欧)|[km]r|[kк]\d{0,2}|(?<! )r\d{0,3}|(?<! )m\d|m(?= [\d./]+ ?w)",
    "farads": r"(?:[pnuµμm]|мк|[пн]) ?[fф]|f",
    "henries": r"(?:[nuµμm]|мк|[нм]) ?(?:h|гн)",
    "hertz": r"[kmкм] ?(?:hz|гц)",
    # A prefix with no unit: 100n or 4u7.
    "small": r"(?:[pnuµμпн]|мк)\d{0,2}",
}
_ANY_UNIT = "|".join(f"(?P<{name}>{spellings})" for name, spellings in _UNITS.items())
_AMOUNT = re.compile(f"{_START}{_NUMBER} ?(?:{_ANY_UNIT}){_END}")
# A number with no unit: 330 or 1m.
_BARE_NUMBER = re.compile(rf"{_NUMBER} ?[mм]?(?![\w-])")
# 4k7, 0r22 or 5 mohm: the letter may stand for the decimal point.
_RESISTANCE = re.compile(
    rf"{_START}(?P<number>{_NUMBER}) ?(?P<letter>[rkкmм]?)(?P<decimals>\d{{0,3}}) ?(?:ohms?|ω|ом)?{_END}"
)
# 5v1, 5.1 v or 12v.
_VOLTAGE = re.compile(r"\d{1,2}(?:v\d|[.,]\d ?v| ?v)$")
_PICO_OR_NANO = re.compile("[pnпн]")

_PIN_COUNT = re.compile(r"\b\d+P\b")
_OHMS_BY_LETTER = {"k": 1e3, "к": 1e3, "m": 1e-3, "м": 1e-3}
_MEGA = ("M", "М")  # Latin and Cyrillic.

_BY_UNIT = {
    "ohms": clue("any resistor", 3, "a value in ohms"),
    "farads": clue("any capacitor", 4, "a value in farads"),
    "henries": clue("inductor", 4.5, "a value in henries"),
    "hertz": clue("any clock", 2.5, "a value in hertz"),
    "small": clue("any capacitor", 1.5, "a value such as 100n"),
}
# A value bears out the designator of a passive part.
_BY_PREFIX = {
    "R": clue("any resistor", 3, "a resistor's value"),
    "C": clue("any capacitor", 3, "a capacitor's value"),
    "L": clue("inductor", 2, "an inductor's value"),
}
_POTENTIOMETER = clue("potentiometer", 4, "a value in ohms on P")

# With no weight, these only choose among diodes or among capacitors.
_ZENER = clue("zener", 0, "a value in volts")
_SMALL_CAPACITORS = [clue(name, 0, "its capacitance", detail=1.7) for name in ("cap_ceramic", "cap_film")]
# From this many farads up.
_LARGE_CAPACITORS = (
    (0.09, clue("supercap", 0, "its capacitance", detail=8)),
    (200e-6, clue("cap_aluminium", 0, "its capacitance", detail=2.5)),
    (60e-6, clue("cap_aluminium", 0, "its capacitance", detail=1.3)),
)


def of_value(text: str, prefix: str) -> list[Clue]:
    """Find the clues in the value that a text states. `prefix` is the designator's.

    Only the first amount counts: a crystal's load in pF follows its frequency.

    >>> [each.label for each in of_value("16MHz 18pF", "X")]
    ['a value in hertz']
    """
    if prefix != "C" and "P" in text:
        # 3P is a connector's three pins.
        text = _PIN_COUNT.sub("", text)
    text = text.lower()
    amount = _AMOUNT.search(text)
    if not amount:
        return _of_unitless(text, prefix)
    unit = amount.lastgroup or ""
    found = [_BY_UNIT[unit]]
    if prefix in _BY_PREFIX and (unit != "hertz" or _BARE_NUMBER.match(text)):
        found.append(_BY_PREFIX[prefix])
    if unit in ("farads", "small"):
        found += _of_capacitance(amount[0])
    elif unit == "ohms" and prefix == "P":
        found.append(_POTENTIOMETER)
    return found


def _of_unitless(text: str, prefix: str) -> list[Clue]:
    """The clues in a text with none of `_UNITS`: a bare number on R, C or L, or a Zener diode's voltage."""
    found = []
    if prefix in _BY_PREFIX and _BARE_NUMBER.match(text):
        found.append(_BY_PREFIX[prefix])
    if _VOLTAGE.match(text):
        found.append(_ZENER)
    return found


def _of_capacitance(amount: str) -> list[Clue]:
    """What a capacitor of this size is likely to be made of. A size in mF gives no clue.

    >>> [[each.target.family for each in _of_capacitance(amount)] for amount in ("10nf", "10uf", "470uf")]
    [['cap_ceramic', 'cap_film'], [], ['cap_aluminium']]
    """
    if _PICO_OR_NANO.search(amount):
        return _SMALL_CAPACITORS
    if "m" in amount:
        return []
    farads = find_measure(amount.replace(" ", ""), "F") or 0
    for least, found in _LARGE_CAPACITORS:
        if farads >= least:
            return [found]
    return []


def ohms_in(text: str) -> float | None:
    """Read a resistor's value in ohms; None if the text has none.

    >>> [ohms_in(text) for text in ("4k7", "0R22 1%", "1 MOhm", "5 mOhm", "330")]
    [4700.0, 0.22, 1000000.0, 0.005, 330.0]
    """
    match = _RESISTANCE.search(text.lower())
    if not match:
        return None
    number = match["number"].replace(",", ".")
    if "." not in number:
        number += f".{match['decimals']}"
    # Only the case as typed tells mega from milli.
    letter = text[match.start("letter") : match.end("letter")]
    scale = 1e6 if letter in _MEGA else _OHMS_BY_LETTER.get(letter.lower(), 1.0)
    return float(number) * scale

"""A part's package, from its footprint or description.

data/packages.csv has a row for each way of naming a package:

    pattern   a regular expression, sought in capitals; the earliest match wins, and then the first row
    package   our name for it
    mounting  smd, tht, or blank if it comes as either
    pins      blank if the name does not fix their number
    votes     what the package suggests (see `clues.votes`); a weight of 0 only chooses within a group
    source    whose names these are
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from xlrel.parts.clues import Clue, votes
from xlrel.parts.patterns import any_of
from xlrel.vocabulary.words import data_rows

_DETAIL = 2  # Chosen. Less than a word's, so "ceramic" outweighs a case that is usual for tantalum.

# A name starts neither after a letter nor within a number; 8SOIC has one, and 10603 has none.
_NAME_START = r"(?<![A-Z])(?:(?<!\d)|(?!\d))"
# After the package's name: the 8 of IPC-7351's SOIC127P600X175-8N, or the 48 of LQFP-48.
_PINS_AFTER = re.compile(r"\d+P\d+X\w+?-(\d+)|[-_ ]?(\d{1,4})(?![\d.]|P\d)")
# Before it: the 8 of 8-SOIC.
_PINS_BEFORE = re.compile(r"(\d{1,4})[- ]?$")
_CONTACTS = re.compile(
    r"(?<![\d.])0?(?P<rows>[1-4]) ?[X×] ?(?P<per_row>\d\d?)(?![\d.]| ?MM)"  # 2X05, but not 3X3MM
    r"|(?<![\d.])(?P<count>\d{1,3})[ -]?(?:POS|PIN|POL|P\b|WAY)"  # 10 POS
)
# KiCad's P0.5MM, or IPC-7351's hundredths of a millimetre, as in QFP50P900.
_PITCH = re.compile(r"P(?P<mm>\d\.\d+)MM|(?<=[A-Z])(?P<hundredths>\d{2,3})P\d")
_MOUNTINGS = {"smd": re.compile(r"SM[DT]|SURFACE"), "tht": re.compile(r"THT|PTH|T/H|THROUGH|HC-?49(?!.*SM)")}


class Package(NamedTuple):
    """A part's package. Whatever the text does not tell is blank or 0. `pitch` is in mm."""

    name: str = ""
    mounting: str = ""
    pins: int = 0
    pitch: float = 0.0
    clues: tuple[Clue, ...] = ()


@cache
def _table() -> tuple[re.Pattern[str], dict[int | None, Package]]:
    meanings = []
    for row in data_rows(__package__, "data/packages.csv"):
        clues = votes(row["votes"], f"package {row['package']}", _DETAIL)
        package = Package(row["package"], row["mounting"], int(row["pins"] or 0), clues=clues)
        meanings.append((f"(?:{row['pattern']})", package))
    return any_of(meanings, _NAME_START)


def _stated_pins(text: str, name: re.Match[str] | None) -> int:
    """The number beside the package's name, or else a connector's contacts."""
    if name and (after := _PINS_AFTER.match(text, name.end())):
        return int(after[1] or after[2])
    if name and (before := _PINS_BEFORE.search(text[: name.start()])):
        return int(before[1])
    contacts = _CONTACTS.search(text)
    if not contacts:
        return 0
    if contacts["count"]:
        return int(contacts["count"])
    return int(contacts["rows"]) * int(contacts["per_row"])


def _stated_mounting(text: str) -> str:
    for mounting, words in _MOUNTINGS.items():
        if words.search(text):
            return mounting
    return ""


def _stated_pitch(text: str) -> float:
    pitch = _PITCH.search(text)
    if not pitch:
        return 0.0
    return float(pitch["mm"]) if pitch["mm"] else int(pitch["hundredths"]) / 100


@lru_cache(maxsize=4096)
def package_in(text: str) -> Package:
    """Read the package from one cell. A library's name, before a colon, is passed over.

    >>> [package_in(text)[:4] for text in ("QFP:LQFP-48_7x7mm_P0.5mm", "IC OPAMP 8SOIC", "PinHeader_2x05")]
    [('LQFP', 'smd', 48, 0.5), ('SO', 'smd', 8, 0.0), ('', '', 10, 0.0)]
    """
    names, packages = _table()
    text = text.upper().rpartition(":")[2]
    name = names.search(text)
    package = packages[name.lastindex] if name else Package()
    return package._replace(
        mounting=package.mounting or _stated_mounting(text),
        pins=package.pins or _stated_pins(text, name),
        pitch=_stated_pitch(text),
    )


@lru_cache(maxsize=8192)
def package_among(texts: tuple[str, ...]) -> Package:
    """Read the package from several cells. The first that names one counts, and the rest fill its gaps.

    >>> package_among(("QFN", "MCU, 32 pins"))[:3]
    ('QFN', 'smd', 32)
    """
    found = [package_in(text) for text in texts if text]
    if not found:
        return Package()
    best = next((each for each in found if each.name), found[0])
    pins = best.pins or next((each.pins for each in found if each.pins), 0)
    # Where the cells disagree, "tht" wins over "smd".
    mounting = best.mounting or max(each.mounting for each in found)
    return best._replace(pins=pins, mounting=mounting)

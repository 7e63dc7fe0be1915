"""FIDES's type for a part, and what the part's line tells of its inputs."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from xlrel.handbooks.fides import tables
from xlrel.handbooks.fides.models import LOADS, NAMES
from xlrel.handbooks.fides.packages import package_named
from xlrel.handbooks.fides.tables import PartType
from xlrel.handbooks.inputs import parse_inputs
from xlrel.handbooks.method import Cells, UnratedError
from xlrel.parts.part import Part
from xlrel.text import to_number
from xlrel.vocabulary.units import PART_NUMBERS, bounded_number

# Dielectrics of class I, such as C0G, and of class II, such as X7R; also by their Soviet names.
_CLASS_I = re.compile(r"C[0O]G|NP[0O]|МП0|М47|М1500", re.IGNORECASE)
_CLASS_II = re.compile(r"[XYZ][5-8][RSTUVP]|Н[2-9]0", re.IGNORECASE)
# With no dielectric named, a ceramic capacitor below this is taken for class I.
_CLASS_I_FARADS = 1e-9
# Category 1 is up to this product of capacitance and rated voltage, in coulombs, for each class.
_SMALL_CHARGE = {1: 5e-8, 2: 5e-6}
_USUAL_VOLTS = 50
# Thin-film resistors have a type below, between and above these resistances.
_LOW_OHMS, _HIGH_OHMS = 1e4, 1e5
_FILMS = {
    "film/pp": r"MKP|FKP|CBB|propylen|пропилен|\bPP\b",
    "film/pps": r"\bPPS\b",
    "film/pen": r"\bPEN\b",
    "film/ptfe": "PTFE|фторопласт",
}
# A type, and the type that it becomes from this rating up.
_LARGER = {
    "resistor/thick": ("rated_power", 1, "resistor/thick_power"),
    "inductor/trafo_low": ("rated_power", 100, "inductor/trafo_power"),
    "discrete/rectifier": ("rated_current", 3, "discrete/rectifier_power"),
    "discrete/zener": ("rated_power", 1.5, "discrete/zener_power"),
    "discrete/tvs": ("rated_power", 3000, "discrete/tvs_power"),
    "discrete/bjt": ("rated_power", 5, "discrete/bjt_power"),
    "discrete/mos": ("rated_power", 5, "power/mos"),
}
# A type, and the type that it becomes below this rating.
_SMALLER = {
    "resistor/ww_power": ("rated_power", 1, "resistor/ww"),
    "discrete/rectifier": ("rated_current", 1, "discrete/signal"),
}
# The package that is assumed in place of the usual one, for a part that is mounted through holes.
_LEADED_DEFAULTS = {
    "SO": "PDIP",
    "TSSOP": "PDIP",
    "SOT23": "TO92",
    "SOD123": "DO35",
    "SMA": "DO41",
    "DPAK": "TO220",
}


@cache
def _by_kind() -> dict[str, tuple[str, dict[str, Any]]]:
    """For each kind of part, its type and what is assumed of it."""

    def inputs(text: str) -> dict[str, Any]:
        given = parse_inputs(text, (*NAMES, *PART_NUMBERS))
        return {name: value if name == "package" else to_number(value, name) for name, value in given.items()}

    return {row["kind"]: (row["type"], inputs(row["assumed"])) for row in tables.table("kinds")}


def _ceramic(text: str, known: Mapping[str, float]) -> str:
    """The class by the dielectric, and the category by capacitance times rated voltage.

    Category 3 is for a part at the limit of its technology, which a list does not tell.

    >>> _ceramic("X7R", {"microfarads": 10, "rated_voltage": 25})
    'ceramic/type2_2'
    """
    farads = known.get("microfarads", 0) * 1e-6
    is_tiny = 0 < farads < _CLASS_I_FARADS and not _CLASS_II.search(text)
    dielectric = 1 if _CLASS_I.search(text) or is_tiny else 2
    charge = farads * known.get("rated_voltage", _USUAL_VOLTS)
    is_small = 0 < charge <= _SMALL_CHARGE[dielectric] * (1 + 1e-9)
    return f"ceramic/type{dielectric}_{1 if is_small else 2}"


def _resistance_band(ohms: float) -> str:
    if ohms < _LOW_OHMS:
        return "lo"
    return "mid" if ohms < _HIGH_OHMS else "hi"


def _by_rating(name: str, known: Mapping[str, float]) -> str:
    """A rectifier of 5 A is a power rectifier, and one of 0.2 A a signal diode."""
    if name in _LARGER:
        rating, least, larger = _LARGER[name]
        if known.get(rating, 0) >= least:
            return larger
    if name in _SMALLER:
        rating, limit, smaller = _SMALLER[name]
        if known.get(rating, limit) < limit:
            return smaller
    return name


def _refined(name: str, part: Part, known: Mapping[str, float]) -> str:
    """The type within a kind's family that the line's text and ratings point to."""
    if name.startswith("ceramic"):
        return _ceramic(f"{part.text} {part.facts.part_number}", known)
    if name.startswith("film"):
        return next(
            (film for film, words in _FILMS.items() if re.search(words, part.text, re.IGNORECASE)), name
        )
    if name.startswith("resistor/thin") and "ohms" in known:
        return name.replace("mid", _resistance_band(known["ohms"]))
    if name.startswith("piezo") and part.package.mounting == "tht":
        return name.replace("smd", "tht")
    return _by_rating(name, known)


def type_for(part: Part, cells: Cells) -> PartType:
    """The type that the user has named, or else that of the part's kind, refined by its text and ratings."""
    if part.type and (own := tables.known_type(part.type)):
        return own
    if part.kind.name not in _by_kind():
        raise UnratedError(f"FIDES has no whole model here for this kind of part ({part.kind.name})")
    ratings = ("microfarads", "rated_voltage", "rated_power", "rated_current")
    known = part.stated() | {
        name: bounded_number(cells[name], name, *PART_NUMBERS[name]) for name in ratings if name in cells
    }
    return tables.part_types()[_refined(_by_kind()[part.kind.name][0], part, known)]


def deciding_ratings(part: Part) -> tuple[str, ...]:
    """The ratings that `type_for` goes by for such a part."""
    name = "" if tables.known_type(part.type) else _by_kind().get(part.kind.name, ("",))[0]
    if name.startswith("ceramic"):
        return "microfarads", "rated_voltage"
    return tuple(table[name][0] for table in (_LARGER, _SMALLER) if name in table)


def usual_for(row: PartType, part: Part) -> dict[str, Any]:
    """What is assumed of such a part. One that is named by FIDES's own type is not assumed to warm itself."""
    usual = dict(_by_kind()[part.kind.name if part.kind.name in _by_kind() else row.kind.name][1])
    if tables.known_type(part.type):
        usual.pop("temp_rise", None)
    if usual.get("package") in _LEADED_DEFAULTS and part.package.mounting == "tht":
        usual["package"] = _LEADED_DEFAULTS[usual["package"]]
    return usual


def stated_for(row: PartType, part: Part, cells: Cells) -> dict[str, Any]:
    """What the row's model takes from the line's text: the package, pins, and a rating for a given load."""
    load = LOADS.get(row.family, "voltage")
    stated: dict[str, Any] = {}
    if f"applied_{load}" in cells or "ac_voltage" in cells:
        stated = {name: value for name, value in part.stated().items() if name == f"rated_{load}"}
    if row.is_die:
        package = part.package
        name = package_named(row, package)
        stated |= {"package": name, "pins": float(package.pins) if name else 0}
    elif row.family == "connector":
        stated |= {"pins": float(part.package.pins), "mounting": part.package.mounting}
    return {name: value for name, value in stated.items() if value}

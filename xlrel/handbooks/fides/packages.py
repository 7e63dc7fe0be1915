"""The rates that a semiconductor's package adds to its die's."""

import math
from functools import cache
from typing import NamedTuple

from xlrel.errors import VALUE, InputError
from xlrel.handbooks.fides.tables import PartType, table
from xlrel.handbooks.inputs import Given
from xlrel.parts.packages import Package
from xlrel.text import cell_text, show, suggestion, word_key

_TERMS = ("rh", "case", "solder", "mech")
# A package with more pins than this is taken for a ball grid.
_MOST_LEADS = 256
_WITHOUT_LEADS = ("QFN", "QFN04", "DFN", "LGA", "BGA", "PBGA", "PBGABT")
# The nearest class for a diode or transistor in an IC's package, or in none that FIDES names.
_AS_DISCRETE = {
    "DFN": "smd_flat",
    "QFN": "smd_flat",
    "chip": "smd_flat",
    "moulded chip": "smd_clead",
    "axial": "DO41",
    "PDIP": "tht_signal",
    "SO": "SO8P",
    "TSSOP": "smd_signal",
}


class PackageRates(NamedTuple):
    """`resistance` is from junction to air in °C/W, on a board that conducts heat poorly; 0 if unknown."""

    rh: float
    case: float
    solder: float
    mech: float
    resistance: float
    status: str


@cache
def _ic_rows() -> dict[str, list[dict[str, str]]]:
    """By each name of an IC package, its rows: one for each range of pins."""
    found: dict[str, list[dict[str, str]]] = {}
    for row in table("ic_packages"):
        for name in (row["package"], *row["also"].split()):
            found.setdefault(name, []).append(row)
    return found


@cache
def _classes(family: str) -> dict[str, PackageRates]:
    """The packages of diodes and transistors, or of LEDs, by their classes and common names."""
    found = {
        word_key(row["id"]): PackageRates._make(
            [*(float(row[f"l0_{term}"]) for term in _TERMS), 0.0, row["status"]]
        )
        for row in table("packages")
        if row["family"] == family
    }
    for row in table("package_names") if family == "discrete" else ():
        rates = found[word_key(row["package"])]._replace(resistance=float(row["rja_low"] or 0))
        found |= dict.fromkeys(map(word_key, (row["name"], *row["also"].split())), rates)
    return found


def _ic_row(name: str, pins: float) -> dict[str, str] | None:
    rows = _ic_rows()[name]
    return next(
        (row for row in rows if float(row["pins_from"]) <= pins <= float(row["pins_to"] or "inf")), None
    )


def _ic_rates(name: str, given: Given) -> PackageRates:
    """Each λ0 = exp(−a)·pins^b, and the thermal resistance is 1.15·c·pins^−0.58.

    If the package was only read or assumed and has no row for these pins, a coarse class stands in.
    """
    pins = given.get("pins")
    row = _ic_row(name, pins)
    if row is None and "package" not in given.read | given.assumed:
        rows = _ic_rows()[name]
        raise InputError(
            f"pins is {show(pins)}; FIDES's {name} has {rows[0]['pins_from']} to "
            f"{rows[-1]['pins_to'] or 'any'}. package=leaded or package=leadless gives an approximate rate"
        )
    if row is None:
        coarse = "LEADLESS" if name in _WITHOUT_LEADS or pins > _MOST_LEADS else "LEADED"
        row, given.assumed["package"] = _ic_row(coarse, pins), coarse.lower()
    if row is None:
        raise InputError(f"pins is {show(pins)}; it must be a whole number")
    rates = (
        math.exp(-float(row[f"a_{t}"])) * pins ** float(row[f"b_{t}"]) if row[f"a_{t}"] else 0.0
        for t in _TERMS
    )
    return PackageRates._make([*rates, float(row["c_rja"] or 0) * pins**-0.58 * 1.15, row["status"]])


def package_rates(row: PartType, given: Given) -> PackageRates:
    """For the package that the line gives or states, or that is usual for such a part."""
    name = cell_text(given.get("package"))
    key, classes = word_key(name), _classes("led" if row.family == "led" else "discrete")
    of_ics = _ic_rows() if row.family in ("ic", "optocoupler") else {}
    if key in of_ics:
        return _ic_rates(key, given)
    if key not in classes:
        hint = suggestion(name, [*of_ics, *classes])
        raise InputError(f"package is {show(name)}, which FIDES does not have for {row.id}{hint}", VALUE)
    return classes[key]


def package_named(row: PartType, package: Package) -> str:
    """FIDES's name for the package that a line states; blank if it has none for such a part."""
    name = package.name
    if row.family == "led" or not name:
        return ""
    if word_key(name) in _classes("discrete"):
        return name
    if row.family not in ("ic", "optocoupler"):
        return _AS_DISCRETE.get(name, "")
    if name == "BGA" and package.pitch >= 1:
        return "PBGA" if package.pitch > 1 else "PBGABT"
    if name == "QFN" and package.pitch == 0.4:
        return "QFN04"
    return name if name in _ic_rows() else ""

"""A part's value and ratings, as far as its line's text states them."""

import re
from functools import lru_cache

from xlrel.parts.values import ohms_in
from xlrel.vocabulary.units import find_measure

# The power that a chip resistor of each size is taken to be rated for, if its line gives none.
_CHIP_WATTS = {
    "0201": 0.05,
    "0402": 0.0625,
    "0603": 0.1,
    "0805": 0.125,
    "1206": 0.25,
    "1210": 0.33,
    "2010": 0.5,
    "2512": 1.0,
}
_CHIP_SIZE = re.compile(rf"(?<!\d)({'|'.join(_CHIP_WATTS)})(?!\d)")


@lru_cache(maxsize=8192)
def ratings_in(group: str, text: str, value: str, footprint: str) -> dict[str, float]:
    """Read the value and ratings of a part of `group`, by the names of their columns.

    The result is cached, so copy it before changing it.

    >>> ratings_in("any resistor", "4k7 50V", "4k7", "R_0603")
    {'rated_voltage': 50.0, 'rated_power': 0.1, 'ohms': 4700.0}
    """
    found = {
        "rated_voltage": find_measure(text, "V"),
        "rated_power": find_measure(text, "W"),
        "rated_current": find_measure(text, "A"),
    }
    if group == "any capacitor":
        found["microfarads"] = (find_measure(text, "F") or 0) * 1e6
    elif group == "any clock":
        found["megahertz"] = (find_measure(text, "Hz") or 0) / 1e6
    elif group == "any resistor":
        if not found["rated_power"] and (size := _CHIP_SIZE.search(f"{footprint} {text}")):
            found["rated_power"] = _CHIP_WATTS[size[1]]
        found["ohms"] = ohms_in(value)
    return {name: amount for name, amount in found.items() if amount}

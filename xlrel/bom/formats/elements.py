"""XML as the formats read it: safely, and whatever its namespaces."""

import re
from typing import Any

from lxml import etree

LAST_COLUMN = 16_384  # Excel's.


def parse_xml(content: str | bytes) -> Any:
    """The root element of an XML text. Entities are not expanded, and nothing outside the file is read."""
    if isinstance(content, str):
        content = re.sub(r"^\s*<\?xml[^>]*>", "", content).encode()
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True))


def attribute(element: Any, name: str) -> str:
    """An attribute in any namespace; empty if it or the element is missing."""
    if element is None:
        return ""
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), "")


def whole_number(text: str, default: int = 1) -> int:
    """A whole number above 0, or else the default."""
    return int(text) if text.isascii() and text.isdigit() and int(text) else default


def is_switched_on(element: Any, *tags: str) -> bool:
    """Whether the element holds one such as <strike/>, which Office switches off with val="0"."""
    return any(attribute(each, "val") not in ("0", "false", "off") for each in element.iter(*tags))

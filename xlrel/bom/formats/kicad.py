"""KiCad's XML netlist, and the pages of InteractiveHtmlBom."""

import json
import re
from typing import Any

from xlrel.bom.formats.elements import parse_xml
from xlrel.bom.formats.lzstring import decompress
from xlrel.bom.formats.sheet import Rows, Sheet, rectangular

# Properties of a component that is taken as not fitted.
_LEFT_OUT = ("dnp", "exclude_from_bom")


def _sheet(parts: list[dict[str, str]]) -> Sheet:
    """A row for each part, and a column for each field that any of them fills."""
    headers = list(dict.fromkeys(name for part in parts for name, text in part.items() if text))
    rows: Rows = [list(headers), *([] for _ in parts)]
    # The rows are padded first, so that the limit on cells is checked before they are filled.
    for row, part in zip(rectangular(rows)[1:], parts, strict=True):
        row[:] = [part.get(name) for name in headers]
    return Sheet("", rows)


def _component(comp: Any) -> dict[str, str]:
    """A component's fields by header. The user's fields fill in, and never replace, KiCad's own."""
    library = comp.find("libsource")
    library = {} if library is None else library.attrib
    is_left_out = any(each.get("name") in _LEFT_OUT for each in comp.iter("property"))
    own = {
        "Reference": comp.get("ref", ""),
        "Value": comp.findtext("value", ""),
        "Footprint": comp.findtext("footprint", ""),
        "Description": comp.findtext("description") or library.get("description", ""),
        "LibPart": library.get("part", ""),
        "Not fitted": "yes" if is_left_out else "",
    }
    fields = {field.get("name", ""): field.text or "" for field in comp.iter("field")}
    return own | {name: text for name, text in fields.items() if not own.get(name)}


def netlist(content: str) -> Sheet:
    """The components of a KiCad XML netlist, a row for each."""
    parts = map(_component, parse_xml(content).iterfind("components/comp"))
    # Power symbols are named #PWR01 and so on.
    return _sheet([part for part in parts if not part["Reference"].startswith("#")])


def _variable(content: str, name: str) -> Any:
    """The value of a variable in the page's script: plain JSON, or packed with LZ-string."""
    start = re.search(rf'var {name} = (JSON\.parse\(LZString\.decompressFromBase64\("([^"]*)")?', content)
    if start is None:
        return {}
    if start[1]:
        return json.loads(decompress(start[2]))
    return json.JSONDecoder().raw_decode(content, start.end())[0]


def _group(group: list[Any], bom: dict[str, Any], config: dict[str, Any]) -> dict[str, str]:
    """The fields of one row. A page keeps them either by component, or in the row itself."""
    if "fields" in bom:
        references, names, texts = group, config["fields"], bom["fields"][str(group[0][1])]
    else:
        _, value, footprint, references, *extra = group
        names = ["Value", "Footprint", *config.get("extra_fields", ())]
        texts = [value, footprint, *next(iter(extra), ())]
    designators = ", ".join(reference[0] for reference in references)
    fields = {name: str(text or "") for name, text in zip(names, texts, strict=False)}
    return {"Reference": designators, "Quantity": str(len(references))} | fields


def interactive_bom(content: str) -> Sheet:
    """The parts list of an InteractiveHtmlBom page, for both sides of the board."""
    try:
        bom, config = _variable(content, "pcbdata")["bom"], _variable(content, "config")
        return _sheet([_group(group, bom, config) for group in bom["both"]])
    except (LookupError, TypeError, json.JSONDecodeError):
        raise ValueError("it is an InteractiveHtmlBom page, but its parts list is damaged") from None

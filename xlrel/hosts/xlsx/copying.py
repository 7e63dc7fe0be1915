"""Copying cells and whole sheets, with their charts, pictures, tables and comments, to another workbook."""

import itertools
import posixpath
import re
from collections.abc import Callable, Mapping
from copy import deepcopy
from typing import Any

from lxml import etree

from xlrel.hosts.xlsx.addresses import Cell, address
from xlrel.hosts.xlsx.book import Book, Formula, Sheet, parse_xml, xml_bytes
from xlrel.hosts.xlsx.references import own_text
from xlrel.hosts.xlsx.store import cell_element
from xlrel.hosts.xlsx.styles import StyleCopier

# From a formula's text, the sheet that it is on, and the formula if it is a cell's, to its new text.
Rewrite = Callable[[str, str, Formula | None], str]
_TYPES = "[Content_Types].xml"
_RELATIONSHIP_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
# Parts of the whole workbook that its sheets need: dynamic arrays, and the authors of threaded comments.
_NEEDED_BY_SHEETS = ("sheetMetadata", "person")
_HOLDING_FORMULAS = ("{*}formula", "{*}formula1", "{*}formula2", "{*}f", "{*}calculatedColumnFormula")


def _relationships_of(part: str) -> str:
    folder, base = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{base}.rels")


def _append(root: Any, tag: str, attributes: Mapping[str, str]) -> Any:
    return etree.SubElement(root, f"{{{etree.QName(root).namespace}}}{tag}", attributes)


def copy_header_and_footer(sheet: Sheet, onto: Sheet) -> None:
    """Those of its printed pages."""
    theirs, ours = sheet.root.find("{*}headerFooter"), onto.root.find("{*}headerFooter")
    if theirs is not None and ours is not None:
        onto.root.replace(ours, deepcopy(theirs))
        onto.changed = True


class Copier:
    """From `source` to a `target` that xlrel has written. Call `finish` at the end."""

    def __init__(self, source: Book, target: Book, rewrite: Rewrite) -> None:
        self.source, self.target, self._rewrite = source, target, rewrite
        self._styles = StyleCopier(source, target)
        links = list(source.related(source.main_part))
        self._links = {key: part for key, _, part in links}
        strings = (parse_xml(source.parts[part]) for _, kind, part in links if kind == "sharedStrings")
        self._strings = [item for root in strings for item in root.iter("{*}si")]
        self._source_types, self._types = (parse_xml(book.parts[_TYPES]) for book in (source, target))
        self._source_links, self._target_links = (
            parse_xml(book.parts[_relationships_of(book.main_part)]) for book in (source, target)
        )
        self._copies: dict[str, str] = {}

    def _adapt_cell(self, element: Any, formula: Formula | None, text: str) -> None:
        """Makes a copy of a cell independent of the source's formats, texts and shared formulas."""
        if "s" in element.attrib:
            element.set("s", self._styles.cell_format(element.get("s")))
        element.attrib.pop("vm", None)
        value = element.find("{*}v")
        if element.get("t") == "s" and value is not None:
            inline = deepcopy(self._strings[int(value.text)])
            inline.tag = inline.tag.removesuffix("si") + "is"
            element.replace(value, inline)
            element.set("t", "inlineStr")
        if formula and formula.text:
            stored = element.find("{*}f")
            stored.text = text
            if stored.get("t") == "shared":
                stored.attrib.clear()

    def copy_cell(self, sheet: Sheet, cell: Cell, onto: Sheet, place: Cell, text: str = "") -> None:
        """With its format. `text` is its formula, if it has one, as it is to stand in the new place."""
        element, copy = cell_element(onto, place), deepcopy(sheet.elements[cell])
        self._adapt_cell(copy, sheet.formulas.get(cell), text)
        for stored in copy.findall("{*}f"):
            if not text:
                copy.remove(stored)
            elif stored.get("ref"):
                stored.set("ref", address(place))
        element.attrib.clear()
        element.attrib.update({**copy.attrib, "r": address(place)})
        element[:], onto.changed = list(copy), True

    def _adapt(self, root: Any, home: str) -> None:
        """The formats and formulas that stand outside cells: of rows, columns, rules, tables and charts."""
        for element in root.iter("{*}*"):
            name = etree.QName(element).localname
            for attribute in [each for each in element.attrib if each.lower().endswith("dxfid")]:
                element.set(attribute, self._styles.conditional_format(element.get(attribute)))
            if (attribute := {"row": "s", "col": "style"}.get(name, "")) and attribute in element.attrib:
                element.set(attribute, self._styles.cell_format(element.get(attribute)))
        for element in root.iter(*_HOLDING_FORMULAS):
            if element.text and element.text.strip() and etree.QName(element.getparent()).localname != "c":
                element.text = self._rewrite(element.text, home, None)

    def _contents(self, part: str, home: str) -> bytes:
        data = self.source.parts[part]
        if not re.search(r"/(?:worksheets|chartsheets|charts|tables|pivotTables)/[^/]+\.xml$", part):
            return data
        root = parse_xml(data)
        if sheet := next((sheet for sheet in self.source.sheets if sheet.part == part), None):
            for element, cell in zip(root.iterfind("{*}sheetData/{*}row/{*}c"), sheet.elements, strict=True):
                formula = sheet.formulas.get(cell)
                text = self._rewrite(own_text(formula), home, formula) if formula and formula.text else ""
                self._adapt_cell(element, formula, text)
        for view in root.iter("{*}sheetView"):
            view.attrib.pop("tabSelected", None)
        self._adapt(root, home)
        return xml_bytes(root)

    def _declare_type(self, part: str, copy: str) -> None:
        by_part = {each.get("PartName"): each.get("ContentType") for each in self._source_types}
        by_ending = {
            each.get("Extension", "").lower(): each.get("ContentType") for each in self._source_types
        }
        if kind := by_part.get(f"/{part}") or by_ending.get(part.rpartition(".")[2].lower()):
            _append(self._types, "Override", {"PartName": f"/{copy}", "ContentType": kind})

    def _copy_part(self, part: str, home: str) -> str:
        """With all the parts that it refers to. Returns its name in the target."""
        if part in self._copies:
            return self._copies[part]
        stem, ending = posixpath.splitext(part)
        names = (f"{stem.rstrip('0123456789')}{number}{ending}" for number in itertools.count(1))
        copy = self._copies[part] = next(name for name in names if name not in self.target.parts)
        self.target.parts[copy] = self._contents(part, home)
        self._declare_type(part, copy)
        if links := self.source.parts.get(_relationships_of(part)):
            root, targets = parse_xml(links), {key: target for key, _, target in self.source.related(part)}
            for link in root:
                if link.get("TargetMode") != "External" and targets[link.get("Id")] in self.source.parts:
                    inner = self._copy_part(targets[link.get("Id")], home)
                    link.set("Target", posixpath.relpath(inner, posixpath.dirname(copy)))
            self.target.parts[_relationships_of(copy)] = xml_bytes(root)
        return copy

    def _link(self, key: str, home: str = "") -> str:
        """Copies the part that the source's workbook knows by this key. Returns its key in the target."""
        kind = next(link.get("Type") for link in self._source_links if link.get("Id") == key)
        copy, new_key = self._copy_part(self._links[key], home), f"rId{len(self._target_links) + 1}"
        target = posixpath.relpath(copy, posixpath.dirname(self.target.main_part))
        _append(self._target_links, "Relationship", {"Id": new_key, "Type": kind, "Target": target})
        return new_key

    def copy_sheet(self, name: str, new_name: str) -> None:
        """As the last sheet."""
        entry = list(self.source.root.iter("{*}sheet"))[self.source.sheet_names().index(name)]
        sheets = self.target.root.find("{*}sheets")
        attributes = {
            "name": new_name,
            "sheetId": str(len(sheets) + 1),
            "state": entry.get("state", "visible"),
        }
        _append(
            sheets, "sheet", attributes | {_RELATIONSHIP_ID: self._link(entry.get(_RELATIONSHIP_ID), name)}
        )

    def copy_name(self, entry: Any, scope: str | None, text: str) -> None:
        """`entry` is a defined name of the source, and `scope` the target's sheet that it belongs to."""
        attributes = {key: value for key, value in entry.attrib.items() if key != "localSheetId"}
        if scope is not None:
            attributes["localSheetId"] = str(self.target.sheet_names().index(scope))
        _append(self.target.root.find("{*}definedNames"), "definedName", attributes).text = text

    def _copy_list(self, tag: str, after: str) -> None:
        """A list of the workbook's own that leads to other parts, such as that of linked workbooks."""
        if (entries := self.source.root.find(f"{{*}}{tag}")) is not None:
            self.target.root.find(f"{{*}}{after}").addnext(copy := deepcopy(entries))
            for entry in copy:
                entry.set(_RELATIONSHIP_ID, self._link(entry.get(_RELATIONSHIP_ID)))

    def finish(self) -> None:
        self._copy_list("externalReferences", after="sheets")
        self._copy_list("pivotCaches", after="calcPr")
        for key, kind, _ in self.source.related(self.source.main_part):
            if kind in _NEEDED_BY_SHEETS:
                self._link(key)
        self._styles.finish()
        parts, main = self.target.parts, self.target.main_part
        parts[_TYPES], parts[main] = xml_bytes(self._types), xml_bytes(self.target.root)
        parts[_relationships_of(main)] = xml_bytes(self._target_links)

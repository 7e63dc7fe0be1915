"""A workbook as it is stored: its parts, sheets, formulas, names and tables."""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple
from urllib.parse import unquote

from lxml import etree

from xlrel import limits
from xlrel.errors import CellError, FileError
from xlrel.files import OLE_SIGNATURE, open_archive, zipped
from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Cell, area_at, parse_area
from xlrel.tables import column_number

_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_FILTER = "{*}autoFilter/{*}filterColumn/*"
PLAIN, FIXED, SPILLING, DATA_TABLE = "plain", "fixed array", "dynamic array", "data table"


@dataclass(slots=True, eq=False)
class Formula:
    """`origin` is the cell for which `text` was written: another one, if the formula is shared."""

    sheet: "Sheet"
    cell: Cell
    text: str
    origin: Cell
    kind: str
    area: Area
    element: Any

    @property
    def is_subtotal(self) -> bool:
        """Such a cell is left out of the subtotals that span it."""
        return "SUBTOTAL(" in self.text.upper() or "AGGREGATE(" in self.text.upper()


@dataclass(eq=False)
class Sheet:
    name: str
    part: str
    root: Any
    namespace: str
    values: dict[Cell, Any] = field(default_factory=dict)
    elements: dict[Cell, Any] = field(default_factory=dict)
    rows: dict[int, Any] = field(default_factory=dict)
    formulas: dict[Cell, Formula] = field(default_factory=dict)
    changed: bool = False
    grown: bool = False
    is_filtered: bool = False

    def constants(self) -> dict[Cell, Any]:
        """The values that no formula gave."""
        values = {cell: value for cell, value in self.values.items() if cell not in self.formulas}
        for formula in self.formulas.values():
            for cell in formula.area.cells() if formula.kind != PLAIN else ():
                values.pop(cell, None)
        return values

    def merged(self) -> list[Area]:
        """Without those that are no ranges, which Calc has been seen to write."""
        merges = self.root.iterfind("{*}mergeCells/{*}mergeCell")
        return [area for merge in merges if (area := parse_area(merge.get("ref", "")))]

    def hides(self, row: int) -> bool:
        return row in self.rows and _is_on(self.rows[row].get("hidden"))


class Table(NamedTuple):
    name: str
    sheet: Sheet
    area: Area
    columns: list[str]
    header_rows: int
    totals_rows: int


def parse_xml(data: bytes) -> Any:
    return etree.fromstring(data, _PARSER)


def xml_bytes(root: Any) -> bytes:
    return etree.tostring(root.getroottree(), xml_declaration=True, encoding="UTF-8", standalone=True)


def _is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def _area(text: str) -> Area:
    area = parse_area(text)
    if area is None:
        raise ValueError(f"{text} is no address")
    return area


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def rich_text(element: Any) -> str:
    return _unescaped(
        "".join(t.text or "" for t in element.iter("{*}t") if not t.getparent().tag.endswith("}rPh"))
    )


class Book:
    def __init__(self, data: bytes, name: str) -> None:
        if data.startswith(OLE_SIGNATURE):
            raise FileError(
                f"{name} is encrypted, damaged or an old .xls file; save it as .xlsx with no password"
            )
        self.sheets: list[Sheet] = []
        self.names: dict[tuple[str | None, str], str] = {}
        self.tables: dict[str, Table] = {}
        try:
            with open_archive(data, name) as archive:
                self.parts = {name: archive.read(name) for name in archive.namelist()}
            self._read_workbook()
        except FileError:
            raise
        except (
            LookupError, ValueError, TypeError, StopIteration, RuntimeError, EOFError, OSError,
            zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError,
        ) as error:  # fmt: skip
            problem = "a part is missing" if isinstance(error, KeyError | StopIteration) else error
            raise FileError(f"{name} is damaged or is not an .xlsx or .xlsm workbook: {problem}") from error

    def related(self, part: str) -> Iterator[tuple[str, str, str]]:
        """The id, kind and part name of each of a part's relationships."""
        folder, base = posixpath.split(part)
        relationships = self.parts.get(posixpath.join(folder, "_rels", f"{base}.rels"))
        for link in parse_xml(relationships).iter("{*}Relationship") if relationships else ():
            target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            yield (
                link.get("Id"),
                link.attrib["Type"].rpartition("/")[2],
                target if target in self.parts else unquote(target),
            )

    def _read_workbook(self) -> None:
        self.main_part = next(part for _, kind, part in self.related("") if kind == "officeDocument")
        self.root = parse_xml(self.parts[self.main_part])
        links = {key: (kind, part) for key, kind, part in self.related(self.main_part)}
        self.from_1904 = any(_is_on(options.get("date1904")) for options in self.root.iter("{*}workbookPr"))
        strings = [
            rich_text(item)
            for kind, part in links.values()
            if kind == "sharedStrings"
            for item in parse_xml(self.parts[part]).iter("{*}si")
        ]
        listed = list(self.root.iter("{*}sheet"))
        for entry in listed:
            kind, part = links[next(value for key, value in entry.attrib.items() if key.endswith("}id"))]
            if kind == "worksheet":
                root = parse_xml(self.parts[part])
                self.sheets.append(
                    sheet := Sheet(
                        _unescaped(entry.attrib["name"]), part, root, root.tag.removesuffix("worksheet")
                    )
                )
                self._read_cells(sheet, strings)
                self._read_tables(sheet)
        if not self.sheets:
            raise ValueError("it has no worksheet")
        self.by_name = {sheet.name.casefold(): sheet for sheet in self.sheets}
        for name in self.root.iter("{*}definedName"):
            scope = name.get("localSheetId")
            owner = None if scope is None else listed[int(scope)].attrib["name"].casefold()
            self.names[owner, name.attrib["name"].casefold()] = name.text or ""

    def _read_tables(self, sheet: Sheet) -> None:
        sheet.is_filtered = sheet.root.find(_FILTER) is not None
        for table in (
            parse_xml(self.parts[part]) for _, kind, part in self.related(sheet.part) if kind == "table"
        ):
            columns = [
                _unescaped(column.attrib["name"]).casefold() for column in table.iter("{*}tableColumn")
            ]
            rows = int(table.get("headerRowCount", 1)), int(table.get("totalsRowCount", 0))
            name = table.attrib["displayName"]
            sheet.is_filtered |= table.find(_FILTER) is not None
            self.tables[name.casefold()] = Table(name, sheet, _area(table.attrib["ref"]), columns, *rows)

    def value(self, kind: str | None, text: str, strings: list[str]) -> Any:
        if kind is None or kind == "n":
            return float(text) if text.strip() else None
        if kind == "d":
            epoch = datetime(1904, 1, 1) if self.from_1904 else datetime(1899, 12, 30)
            moment = datetime.fromisoformat(text if "-" in text else f"{epoch.date()}T{text.lstrip('T')}")
            return (moment.replace(tzinfo=None) - epoch).total_seconds() / 86400
        if kind == "s":
            return strings[int(text)]
        return _is_on(text) if kind == "b" else CellError(text) if kind == "e" else _unescaped(text)

    def _read_cells(self, sheet: Sheet, strings: list[str]) -> None:
        row_tag, cell_tag, value_tag, formula_tag, text_tag = (
            sheet.namespace + t for t in ("row", "c", "v", "f", "is")
        )
        shared: dict[str, Formula] = {}
        followers: list[tuple[Formula, str]] = []
        row = array_cells = 0
        for row_element in sheet.root.iterfind(f"{sheet.namespace}sheetData/{row_tag}"):
            row, column = int(row_element.get("r") or row + 1), 0
            sheet.rows[row] = row_element
            for element in row_element.iterchildren(cell_tag):
                place = element.get("r")
                column = column_number(place.rstrip("0123456789")) if place else column + 1
                if not (0 < row <= LAST_ROW and 0 < column <= LAST_COLUMN):
                    raise ValueError(f"the sheet {sheet.name} has a cell outside its edges")
                sheet.elements[cell := (row, column)] = element
                for child in element:
                    value = None
                    if child.tag == value_tag:
                        value = self.value(element.get("t"), child.text or "", strings)
                    elif child.tag == text_tag:
                        value = rich_text(child)
                    elif child.tag == formula_tag and (
                        child.text or child.get("t") in ("shared", "dataTable")
                    ):
                        formula = sheet.formulas[cell] = _formula(sheet, cell, element, child)
                        array_cells += formula.area.shape[0] * formula.area.shape[1]
                        if child.get("t") == "shared" and child.text:
                            shared[child.get("si")] = formula
                        elif child.get("t") == "shared":
                            followers.append((formula, child.get("si")))
                    if value is not None:
                        sheet.values[cell] = value
        limits.SPILL_CELLS.check(array_cells, f"the sheet {sheet.name}", FileError)
        for formula, index in followers:
            formula.text, formula.origin = shared[index].text, shared[index].cell

    def named_area(self, name: str) -> tuple[Sheet, Area] | None:
        """Where a name of the whole workbook leads, if that is a plain range."""
        owner, _, local = self.names.get((None, name), "").rpartition("!")
        sheet, area = self.by_name.get(owner.strip("'").casefold()), parse_area(local)
        return (sheet, area) if sheet and area else None

    def named_value(self, name: str) -> Any:
        """The stored value of a named cell; None if there is none."""
        place = self.named_area(name)
        return place[0].values.get(place[1][:2]) if place else None

    def sheet_names(self) -> list[str]:
        """In the order of the tabs, with sheets that are only a chart."""
        return [_unescaped(entry.attrib["name"]) for entry in self.root.iter("{*}sheet")]

    def hides(self, sheet: Sheet) -> bool:
        entry = list(self.root.iter("{*}sheet"))[self.sheet_names().index(sheet.name)]
        return bool(entry.get("state", "visible") != "visible")

    def formulas(self) -> list[Formula]:
        return [formula for sheet in self.sheets for formula in sheet.formulas.values()]

    def to_bytes(self) -> bytes:
        """The package, with every part that was not changed kept byte for byte."""
        parts = self.parts | {sheet.part: xml_bytes(sheet.root) for sheet in self.sheets if sheet.changed}
        return zipped(parts)


def _formula(sheet: Sheet, cell: Cell, element: Any, source: Any) -> Formula:
    kind = {"array": SPILLING if element.get("cm") else FIXED, "dataTable": DATA_TABLE}.get(
        source.get("t"), PLAIN
    )
    area = (
        area_at(cell)
        if kind == PLAIN or not source.get("ref")
        else area_at(cell, *_area(source.get("ref")).shape)
    )
    return Formula(sheet, cell, (source.text or "").removeprefix("="), cell, kind, area, source)

"""The hidden and struck-out cells of xlsx, ods and xls files, which the reader of their values does not give.

Most files have none. A quick search of the bytes tells so, and then nothing is parsed.
"""

import io
import posixpath
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from lxml import etree

from xlrel.bom.formats.elements import LAST_COLUMN, attribute, is_switched_on, parse_xml, whole_number
from xlrel.bom.formats.formatting import Formatting
from xlrel.bom.formats.sheet import Sheet
from xlrel.tables import column_number

# A zipped workbook's files by their names.
Parts = Mapping[str, bytes]

_TRUE = ("1", "true")
_XLSX_ROW_SIGNS = (b'hidden="1"', b'hidden="true"', b' ht="0"', b"strike")
_XLSX_COLUMN = re.compile(rb"<(?:\w+:)?col ([^>]*)>")
_ODS_SIGNS = re.compile(rb'-spanned="|:visibility="(?:collapse|filter)|line-through-style="(?!none)')


class _Strikes(NamedTuple):
    """The numbers of the styles and of the shared texts that are struck out, as cells cite them."""

    styles: set[str]
    texts: set[str]


def _struck_children(parent: Any) -> set[str]:
    children = () if parent is None else parent.iterchildren(etree.Element)
    return {str(at) for at, child in enumerate(children) if is_switched_on(child, "{*}strike")}


def _xlsx_strikes(parts: Parts) -> _Strikes:
    styles, texts = parts.get("xl/styles.xml", b""), parts.get("xl/sharedStrings.xml", b"")
    found = _Strikes(set(), set())
    if b"strike" in styles:
        root = parse_xml(styles)
        fonts, formats = _struck_children(root.find("{*}fonts")), root.iterfind("{*}cellXfs/{*}xf")
        found.styles.update(str(at) for at, each in enumerate(formats) if each.get("fontId") in fonts)
    if b"strike" in texts:
        found.texts.update(_struck_children(parse_xml(texts)))
    return found


def _xlsx_sheets(parts: Parts) -> Iterator[tuple[str, bytes]]:
    """Each sheet's name and XML."""
    links = parse_xml(parts["xl/_rels/workbook.xml.rels"]).iter("{*}Relationship")
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in parse_xml(parts["xl/workbook.xml"]).iter("{*}sheet"):
        path = posixpath.normpath(posixpath.join("/xl", targets.get(attribute(sheet, "id"), "")))
        yield sheet.get("name"), parts.get(path.lstrip("/"), b"")


def _xlsx_hidden_columns(head: bytes) -> Iterator[int]:
    for column in _XLSX_COLUMN.findall(head):
        stated = dict(re.findall(r'(\w+)="([^"]*)"', column.decode()))
        if stated.get("hidden") in _TRUE or stated.get("width") == "0":
            first, last = (whole_number(stated.get(end, "")) for end in ("min", "max"))
            yield from range(first - 1, min(last, LAST_COLUMN))


def _is_struck(cell: Any, strikes: _Strikes) -> bool:
    if cell.get("s") in strikes.styles:
        return True
    if cell.get("t") == "inlineStr":
        return is_switched_on(cell, "{*}strike")
    return bool(strikes.texts) and cell.get("t") == "s" and cell.findtext("{*}v") in strikes.texts


def _add_xlsx_rows(formatting: Formatting, xml: bytes, strikes: _Strikes) -> None:
    """A row or a cell that does not state its place follows the one before."""
    number = 0
    for _, row in etree.iterparse(io.BytesIO(xml), tag="{*}row", resolve_entities=False, no_network=True):
        number = whole_number(row.get("r", ""), number + 1)
        if row.get("hidden") in _TRUE or row.get("ht") == "0":
            formatting.hidden_rows.add(number)
        for at, cell in enumerate(row):
            if _is_struck(cell, strikes):
                letters = cell.get("r", "").rstrip("0123456789")
                formatting.strike(number, column_number(letters) - 1 if letters else at)
        row.clear()


def add_xlsx_formatting(sheets: Mapping[str, Sheet], parts: Parts) -> None:
    """Gives the sheets, which are by name, their hidden rows and columns and their struck-out cells."""
    strikes = _xlsx_strikes(parts)
    for name, xml in _xlsx_sheets(parts):
        if name not in sheets:
            continue
        formatting, start = sheets[name].formatting, max(xml.find(b"sheetData"), 0)
        formatting.hidden_columns.update(_xlsx_hidden_columns(xml[:start]))
        if any(strikes) or any(xml.find(sign, start) >= 0 for sign in _XLSX_ROW_SIGNS):
            _add_xlsx_rows(formatting, xml, strikes)


def _ods_struck_styles(root: Any) -> set[str]:
    return {
        attribute(style, "name")
        for style in root.iter("{*}style")
        if attribute(style.find("{*}text-properties"), "text-line-through-style") not in ("", "none")
    }


def _repeated(elements: Iterator[Any], kind: str, first: int, end: int) -> Iterator[tuple[int, Any]]:
    """Each place before `end` with its element, where one element may stand for many rows or columns."""
    for element in elements:
        after = first + whole_number(attribute(element, f"number-{kind}-repeated"))
        yield from ((at, element) for at in range(first, min(after, end)))
        first = after


def _is_collapsed(element: Any) -> bool:
    return attribute(element, "visibility") in ("collapse", "filter")


def _is_struck_in_ods(cell: Any, column: Any, struck_styles: set[str]) -> bool:
    """A cell with no style of its own has its column's."""
    style = attribute(cell, "style-name") or attribute(column, "default-cell-style-name")
    spans = (attribute(span, "style-name") for span in cell.iter("{*}span"))
    return style in struck_styles or not struck_styles.isdisjoint(spans)


def _add_ods_table(sheet: Sheet, table: Any, struck_styles: set[str]) -> None:
    formatting, width = sheet.formatting, len(sheet.rows[0])
    columns = dict(_repeated(table.iter("{*}table-column"), "columns", 0, width))
    formatting.hidden_columns.update(at for at, column in columns.items() if _is_collapsed(column))
    for number, row in _repeated(table.iter("{*}table-row"), "rows", 1, len(sheet.rows) + 1):
        if _is_collapsed(row):
            formatting.hidden_rows.add(number)
        for at, cell in _repeated(row.iterchildren(etree.Element), "columns", 0, width):
            spans = (whole_number(attribute(cell, f"number-{kind}-spanned")) for kind in ("rows", "columns"))
            formatting.merge(number, at, *spans)
            if struck_styles and _is_struck_in_ods(cell, columns.get(at), struck_styles):
                formatting.strike(number, at)


def add_ods_formatting(sheets: Mapping[str, Sheet], content: bytes) -> None:
    """As `add_xlsx_formatting`, from an ods file's content.xml, and with its merged cells too."""
    if not _ODS_SIGNS.search(content):
        return
    root = parse_xml(content)
    struck_styles = _ods_struck_styles(root)
    for table in root.iter("{*}table"):
        sheet = sheets.get(attribute(table, "name"))
        if sheet and sheet.rows:
            _add_ods_table(sheet, table, struck_styles)


def add_xls_formatting(formatting: Formatting, sheet: Any) -> None:
    """As `add_xlsx_formatting`, from one sheet as xlrd has read it."""
    formatting.hidden_rows.update(at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden)
    formatting.hidden_columns.update(at for at, column in sheet.colinfo_map.items() if column.hidden)
    fonts = {at for at, font in enumerate(sheet.book.font_list) if font.struck_out}
    if not fonts:
        return
    styles = {at for at, style in enumerate(sheet.book.xf_list) if style.font_index in fonts}
    for row in range(sheet.nrows):
        for at in range(sheet.row_len(row)):
            runs = sheet.rich_text_runlist_map.get((row, at), ())
            if sheet.cell_xf_index(row, at) in styles or any(font in fonts for _, font in runs):
                formatting.strike(row + 1, at)

"""Writing calculated values into a workbook's cells and chart caches."""

import re
from typing import Any

from lxml import etree

from xlrel.errors import ERROR_NUMBERS, VALUE, CellError
from xlrel.hosts.xlsx.addresses import Area, Cell, address, area_at, parse_area
from xlrel.hosts.xlsx.book import SPILLING, Book, Formula, Sheet, parse_xml, xml_bytes
from xlrel.hosts.xlsx.syntax import split_sheet
from xlrel.text import number_text

# The file format's escapes have four digits, but Calc takes the _x4_ of SW_DIP_x4_W8 for one too.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{1,4}_)")
_SHORT_ESCAPE = re.compile(rb"_(?=x[0-9A-Fa-f]{1,3}_)")
_SHARED_STRINGS = "xl/sharedStrings.xml"


def stored_form(value: Any) -> tuple[str | None, str]:
    """A cell's type in the file, which is None for a number, and its text."""
    if isinstance(value, CellError):
        # The file format knows only the classic errors; Excel too stores #SPILL! as #VALUE!.
        return "e", value.code if value.code in ERROR_NUMBERS else VALUE
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, str):
        return "str", _NEEDS_ESCAPE.sub(lambda char: f"_x{ord(char[0]):04X}_", value)
    return None, number_text(value)


def cell_element(sheet: Sheet, cell: Cell) -> Any:
    """The cell's element, made if need be. `finish` puts new ones in order."""
    if cell not in sheet.elements:
        if cell[0] not in sheet.rows:
            data = (
                next(iter(sheet.rows.values())).getparent() if sheet.rows else sheet.root.find("{*}sheetData")
            )
            sheet.rows[cell[0]] = etree.SubElement(data, sheet.namespace + "row")
        sheet.elements[cell] = etree.SubElement(sheet.rows[cell[0]], sheet.namespace + "c")
        sheet.grown = sheet.changed = True
    return sheet.elements[cell]


def store_value(sheet: Sheet, cell: Cell, value: Any) -> None:
    """None empties the cell; its formula and style stay."""
    old = sheet.values.get(cell)
    if type(old) is type(value) and old == value:
        return
    sheet.changed, element = True, cell_element(sheet, cell)
    if type(old) is type(value) is float and "t" not in element.attrib and element[-1].tag.endswith("}v"):
        sheet.values[cell], element[-1].text = value, number_text(value)
        return
    for child in list(element):
        if child.tag[len(sheet.namespace) :] in ("v", "is") or (
            child.tag.endswith("}f") and cell not in sheet.formulas
        ):
            element.remove(child)
    for attribute in ("t", "vm"):
        element.attrib.pop(attribute, None)
    if value is None:
        del sheet.values[cell]
        return
    sheet.values[cell] = value
    kind, text = stored_form(value)
    if kind:
        element.set("t", kind)
    stored = etree.Element(sheet.namespace + "v")
    element.insert(int(cell in sheet.formulas), stored)
    stored.text = text
    if text != text.strip():
        stored.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")


def store_results(results: list[tuple[Formula, list[list[Any]]]]) -> None:
    # Every shrunken spill is cleared first, because another may have grown into its place.
    for formula, rows in results:
        area = area_at(formula.cell, len(rows), len(rows[0]))
        if formula.kind == SPILLING and area != formula.area:
            for cell in set(formula.area.cells()).difference(area.cells(), formula.sheet.formulas):
                store_value(formula.sheet, cell, None)
            formula.area, formula.sheet.changed = area, True
            formula.element.set("ref", str(area))
    for formula, rows in results:
        top, left = formula.cell
        for row, values in enumerate(rows, top):
            for column, value in enumerate(values, left):
                store_value(formula.sheet, (row, column), value)


def add_sheet(book: Book, name: str) -> Sheet:
    """An empty sheet at the end."""
    part, key = "xl/worksheets/xlrel.xml", "rIdXlrel"
    last = list(book.root.iter("{*}sheet"))[-1]
    id_attribute = next(attribute for attribute in last.attrib if attribute.endswith("}id"))
    last.addnext(etree.Element(last.tag, {"name": name, "sheetId": "32000", id_attribute: key}))
    book.parts[book.main_part] = xml_bytes(book.root)
    folder, _, base = book.main_part.rpartition("/")
    kind = id_attribute[1:].partition("}")[0] + "/worksheet"
    content = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
    for index, tag, attributes in (
        (f"{folder}/_rels/{base}.rels", "Relationship", {"Id": key, "Type": kind, "Target": f"/{part}"}),
        ("[Content_Types].xml", "Override", {"PartName": f"/{part}", "ContentType": content}),
    ):
        root = parse_xml(book.parts[index])
        etree.SubElement(root, root.tag.partition("}")[0] + "}" + tag, attributes)
        book.parts[index] = xml_bytes(root)
    namespace = book.sheets[0].namespace
    root = parse_xml(f'<worksheet xmlns="{namespace[1:-1]}"><sheetData/></worksheet>'.encode())
    book.sheets.append(sheet := Sheet(name, part, root, namespace, changed=True))
    return sheet


def _put_in_order(sheet: Sheet) -> None:
    data = sheet.root.find("{*}sheetData")
    for number in sorted(sheet.rows):
        data.append(row := sheet.rows[number])
        row.set("r", str(number))
        row.attrib.pop("spans", None)
    for cell in sorted(sheet.elements):
        sheet.rows[cell[0]].append(sheet.elements[cell])
        sheet.elements[cell].set("r", address(cell))
    rows, columns = zip(*sheet.elements, strict=True)
    for dimension in sheet.root.iterfind("{*}dimension"):
        dimension.set("ref", str(Area(min(rows), min(columns), max(rows), max(columns))))


def _refresh_cache(book: Book, reference: Any) -> None:
    cache = next(reference.iter("{*}numCache", "{*}strCache"), None)
    name, local = split_sheet(reference.findtext("{*}f") or "")
    sheet, area = book.by_name.get((name or "").casefold()), parse_area(local)
    if (
        cache is None
        or not sheet
        or not area
        or min(area.shape) > 1
        or not any(f.area.meets(area) for f in sheet.formulas.values())
    ):
        return
    namespace, numeric = cache.tag.rpartition("}")[0] + "}", cache.tag.endswith("numCache")
    for old in list(cache.iterchildren("{*}pt", "{*}ptCount")):
        cache.remove(old)
    etree.SubElement(cache, namespace + "ptCount", val=str(max(area.shape)))
    for index, cell in enumerate(area.cells()):
        value = sheet.values.get(cell)
        if isinstance(value, float) or (isinstance(value, str) and not numeric):
            point = etree.SubElement(cache, namespace + "pt", idx=str(index))
            etree.SubElement(point, namespace + "v").text = stored_form(value)[1]
    cache.extend(cache.findall("{*}extLst"))


def _refresh_charts(book: Book) -> None:
    for part in [name for name in book.parts if re.fullmatch(r"xl/charts/chart[^/]*\.xml", name)]:
        try:
            root = parse_xml(book.parts[part])
        except etree.XMLSyntaxError:
            continue  # It is copied as it is, like every other part that we have no use for.
        before = xml_bytes(root)
        for reference in list(root.iter("{*}numRef", "{*}strRef")):
            _refresh_cache(book, reference)
        if xml_bytes(root) != before:
            book.parts[part] = xml_bytes(root)


def escape_for_calc(book: Book) -> None:
    """For a book from XlsxWriter, which escapes only what Excel would misread."""
    if _SHARED_STRINGS in book.parts:
        book.parts[_SHARED_STRINGS] = _SHORT_ESCAPE.sub(b"_x005F_", book.parts[_SHARED_STRINGS])


def tidy_up(book: Book) -> None:
    """Puts new cells in order, and gives the charts their values."""
    for sheet in book.sheets:
        if sheet.grown:
            _put_in_order(sheet)
    if any(sheet.changed for sheet in book.sheets):
        _refresh_charts(book)


def finish(book: Book) -> bytes:
    tidy_up(book)
    return book.to_bytes()

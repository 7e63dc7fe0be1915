"""Tables in HTML, in Word files and in Excel's XML of 2003."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from lxml import etree

from xlrel import limits
from xlrel.bom.formats.sheet import Rows, Sheet, document, rectangular
from xlrel.errors import FileError
from xlrel.text import Cell

_WIDEST_SPAN = 200  # Columns; a wider merged cell is cut to this.
_LAST_COLUMN = 16_384  # Excel's.
# A cell's text, and how many columns and rows it spans.
_Span = tuple[str, int, int]


def parse_xml(content: str | bytes) -> Any:
    """The root element of an XML text. Entities are not expanded, and nothing outside the file is read."""
    if isinstance(content, str):
        content = re.sub(r"^\s*<\?xml[^>]*>", "", content).encode()
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True))


def _attribute(element: Any, name: str) -> str:
    """An attribute in any namespace; empty if it or the element is missing."""
    if element is None:
        return ""
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), "")


def _is_inside(element: Any, tag: str) -> bool:
    return next(element.iterancestors(tag), None) is not None


def _number(text: str, default: int = 1) -> int:
    """A whole number above 0, or else the default."""
    return int(text) if text.isascii() and text.isdigit() and int(text) else default


def _laid_out(rows: Iterable[Iterable[_Span]]) -> Rows:
    """A table's rows, from cells that may be merged. Those keep their text in the first."""
    table: Rows = []
    # For each column, the first row that a cell from above leaves free.
    taken_until: dict[int, int] = {}
    size = 0
    for number, cells in enumerate(rows):
        row: list[Cell] = []
        for text, columns, height in cells:
            while taken_until.get(len(row), 0) > number:
                row.append(None)
            columns = min(columns, _WIDEST_SPAN)
            if height > 1:
                taken_until |= dict.fromkeys(range(len(row), len(row) + columns), number + height)
            row += [text, *[None] * (columns - 1)]
            limits.SHEET_CELLS.check(size + len(row), "the table", FileError)
        size += len(row)
        table.append(row)
    return table


def _html_row(row: Any) -> Iterator[_Span]:
    for cell in row.iterchildren("td", "th"):
        text = "".join(cell.itertext()).strip()
        yield text, _number(cell.get("colspan", "")), _number(cell.get("rowspan", ""))


def _html_pieces(root: Any) -> Iterator[str | Rows]:
    for element in root.iter("table", "h1", "h2", "h3", "h4", "p"):
        if element.tag == "table":
            # A table around other tables is only the page's layout.
            rows = (row for row in element.xpath("tr|*/tr") if row.find(".//table") is None)
            yield _laid_out(map(_html_row, rows))
        elif not _is_inside(element, "table"):
            yield "".join(element.itertext())


def html(content: str) -> Sheet:
    """The tables, headings and paragraphs of a web page as a sheet."""
    # As in a browser, only <br> and a new paragraph break a line.
    text = re.sub(r"(?i)<br\s*/?>|</p>(?=\s*<p)", "\n\\g<0>", re.sub(r"\s+", " ", content))
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, no_network=True, huge_tree=True)
    root = etree.fromstring(text.encode(), parser)
    etree.strip_elements(root, "script", "style", with_tail=False)
    return document(_html_pieces(root))


def _word_text(paragraph: Any) -> str:
    """A paragraph's text, without that of its text boxes."""
    marks = {"tab": " ", "br": "\n", "noBreakHyphen": "-"}
    texts = []
    for run in paragraph.iter("{*}r"):
        if _is_inside(run, "{*}txbxContent"):
            continue
        for piece in run.iterchildren(etree.Element):
            tag = etree.QName(piece).localname
            texts.append((piece.text or "") if tag == "t" else marks.get(tag, ""))
    return "".join(texts)


def _word_row(row: Any) -> Iterator[_Span]:
    if before := _number(_attribute(row.find("{*}trPr/{*}gridBefore"), "val"), 0):
        yield "", before, 1
    for cell in row.iter("{*}tc"):
        text = "\n".join(map(_word_text, cell.iter("{*}p"))).strip("\n")
        yield text, _number(_attribute(cell.find("{*}tcPr/{*}gridSpan"), "val")), 1


def _word_pieces(body: Any) -> Iterator[str | Rows]:
    for element in body.iter("{*}p", "{*}tbl"):
        if _is_inside(element, "{*}txbxContent"):
            continue
        if element.tag.endswith("}tbl"):
            yield _laid_out(
                _word_row(row) for row in element.iterchildren("{*}tr") if row.find(".//{*}tbl") is None
            )
        elif not _is_inside(element, "{*}tbl"):
            yield _word_text(element)


def word(xml: bytes) -> Sheet:
    """The tables and paragraphs of a Word file's document.xml as a sheet."""
    return document(_word_pieces(parse_xml(xml)))


def _add_xml_cells(cells: list[Cell], row: Any) -> None:
    for cell in row.iterchildren("{*}Cell"):
        place = min(_number(_attribute(cell, "Index")), _LAST_COLUMN)
        data = cell.find("{*}Data")
        text = "" if data is None else "".join(data.itertext())
        cells += [None] * (place - 1 - len(cells))
        cells.append(float(text) if _attribute(data, "Type") == "Number" and text else text)
        cells += [None] * min(_number(_attribute(cell, "MergeAcross"), 0), _WIDEST_SPAN)


def _xml_rows(sheet: Any) -> Rows:
    """Empty rows and cells are left out of the file, and the next one then gives its own Index."""
    rows: Rows = []
    for row in sheet.iter("{*}Row"):
        number = _number(_attribute(row, "Index"), len(rows) + 1)
        limits.BOM_ROWS.check(number, "the sheet", FileError)
        rows += [[] for _ in range(number - len(rows))]
        _add_xml_cells(rows[-1], row)
        limits.SHEET_CELLS.check(len(rows) * len(rows[-1]), "the sheet", FileError)
    return rectangular(rows)


def xml_workbook(content: str) -> list[Sheet]:
    """The sheets of a workbook in Excel's XML of 2003."""
    sheets = parse_xml(content).iter("{*}Worksheet")
    return [Sheet(_attribute(sheet, "Name"), _xml_rows(sheet)) for sheet in sheets]

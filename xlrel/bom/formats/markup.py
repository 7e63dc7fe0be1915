"""Tables in HTML, in Word files and in Excel's XML of 2003."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from lxml import etree

from xlrel import limits
from xlrel.bom.formats.elements import LAST_COLUMN, attribute, is_switched_on, parse_xml, whole_number
from xlrel.bom.formats.formatting import Formatting
from xlrel.bom.formats.sheet import Rows, Sheet, document, rectangular
from xlrel.errors import FileError
from xlrel.text import Cell

_WIDEST_SPAN = 200  # Columns; a wider merged cell is cut to this.
_STRUCK_STYLE = re.compile(r"line-through", re.IGNORECASE)
_HIDDEN_STYLE = re.compile(r"display ?: ?none|visibility ?: ?(?:hidden|collapse)", re.IGNORECASE)
_STRIKING_TAGS = ("s", "del", "strike")
_MAY_BE_STYLED = re.compile(r"line-through|display ?:|hidden|visibility|<(?:s|del|strike)\b", re.IGNORECASE)


class _Span(NamedTuple):
    """A cell, and how many columns and rows it spans. In Word, a `height` of 0 lengthens the cell above."""

    text: str
    columns: int = 1
    height: int = 1
    is_struck: bool = False
    is_hidden: bool = False


def _is_inside(element: Any, tag: str) -> bool:
    return next(element.iterancestors(tag), None) is not None


def _note_looks(formatting: Formatting, number: int, spans: dict[int, _Span]) -> None:
    """A row is hidden if all its text is. Otherwise a hidden cell stands for its column."""
    for at, span in spans.items():
        if span.is_struck:
            formatting.strike(number, at)
    hidden = {at for at, span in spans.items() if span.is_hidden}
    if hidden and hidden >= {at for at, span in spans.items() if span.text}:
        formatting.hidden_rows.add(number)
    else:
        formatting.hidden_columns |= hidden


def _laid_out(rows: Iterable[Iterable[_Span]]) -> Sheet:
    """A table from cells that may be merged. Those keep their text in the first."""
    table: Rows = []
    formatting = Formatting()
    # For each column, the first row that a cell from above leaves free, and the row of its last own cell.
    taken_until: dict[int, int] = {}
    tops: dict[int, int] = {}
    # The height and width of each merged cell, by its row and column.
    sizes: dict[tuple[int, int], tuple[int, int]] = {}
    size = 0
    for number, cells in enumerate(rows, 1):
        row: list[Cell] = []
        spans = {}
        for span in cells:
            while taken_until.get(len(row), 0) > number:
                row.append(None)
            at, columns = len(row), min(span.columns, _WIDEST_SPAN)
            spans[at] = span
            top = tops[at] = number if span.height else tops.get(at, number)
            if span.height != 1 or columns > 1:
                sizes[top, at] = (span.height or number - top + 1, columns)
                taken_until |= dict.fromkeys(range(at, at + columns), number + span.height)
            row += [span.text, *[None] * (columns - 1)]
            limits.SHEET_CELLS.check(size + len(row), "the table", FileError)
        size += len(row)
        table.append(row)
        _note_looks(formatting, number, spans)
    for (top, at), (height, width) in sizes.items():
        formatting.merge(top, at, min(height, len(table) - top + 1), width)
    return Sheet("", table, formatting=formatting)


def _class_styles(root: Any) -> dict[str, str]:
    """What the page's style sheets say of each class, in plain rules such as ".old {…}" or "td.old {…}"."""
    styles: dict[str, str] = {}
    for rule in " ".join(sheet.text or "" for sheet in root.iter("style")).split("}"):
        selectors, _, style = rule.rpartition("{")
        for name in re.findall(r"\.([\w-]+)(?: td)? ?(?:,|$)", selectors):
            styles[name] = styles.get(name, "") + style
    return styles


def _style(elements: Iterable[Any], classes: dict[str, str]) -> str:
    """All that is said of the elements' style, as CSS."""
    said = []
    for element in elements:
        said += [
            element.get("style", ""),
            *(classes.get(name, "") for name in element.get("class", "").split()),
        ]
        if element.tag in _STRIKING_TAGS:
            said.append("line-through")
        if element.get("hidden") is not None:
            said.append("display:none")
    return ";".join(said)


def _html_row(row: Any, classes: dict[str, str] | None) -> Iterator[_Span]:
    """`classes` is None for a page that strikes out and hides nothing."""
    for cell in row.iterchildren("td", "th"):
        text = "".join(cell.itertext()).strip()
        span = _Span(text, whole_number(cell.get("colspan", "")), whole_number(cell.get("rowspan", "")))
        if classes is not None:
            is_struck = _STRUCK_STYLE.search(_style([row, *cell.iter(etree.Element)], classes))
            is_hidden = _HIDDEN_STYLE.search(_style([row, cell], classes))
            span = span._replace(is_struck=bool(is_struck), is_hidden=bool(is_hidden))
        yield span


def _html_pieces(root: Any, classes: dict[str, str] | None) -> Iterator[str | Sheet]:
    for element in root.iter("table", "h1", "h2", "h3", "h4", "p"):
        if element.tag == "table":
            # A table around other tables is only the page's layout.
            rows = (row for row in element.xpath("tr|*/tr") if row.find(".//table") is None)
            yield _laid_out(_html_row(row, classes) for row in rows)
        elif not _is_inside(element, "table"):
            yield "".join(element.itertext())


def html(content: str) -> Sheet:
    """The tables, headings and paragraphs of a web page as a sheet."""
    # As in a browser, only <br> and a new paragraph break a line.
    text = re.sub(r"(?i)<br\s*/?>|</p>(?=\s*<p)", "\n\\g<0>", re.sub(r"\s+", " ", content))
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, no_network=True, huge_tree=True)
    root = etree.fromstring(text.encode(), parser)
    classes = _class_styles(root) if _MAY_BE_STYLED.search(text) else None
    etree.strip_elements(root, "script", "style", with_tail=False)
    return document(_html_pieces(root, classes))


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
    if before := whole_number(attribute(row.find("{*}trPr/{*}gridBefore"), "val"), 0):
        yield _Span("", before)
    for cell in row.iter("{*}tc"):
        text = "\n".join(map(_word_text, cell.iter("{*}p"))).strip("\n")
        merge = cell.find("{*}tcPr/{*}vMerge")
        goes_on = merge is not None and attribute(merge, "val") != "restart"
        runs = list(cell.iter("{*}r"))
        yield _Span(
            text,
            whole_number(attribute(cell.find("{*}tcPr/{*}gridSpan"), "val")),
            height=0 if goes_on else 1,
            is_struck=any(is_switched_on(run, "{*}strike", "{*}dstrike") for run in runs),
            is_hidden=any(is_switched_on(run, "{*}vanish") for run in runs),
        )


def _word_pieces(body: Any) -> Iterator[str | Sheet]:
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


def _xml_cells(row: Any, number: int, formatting: Formatting, struck_styles: set[str]) -> list[Cell]:
    cells: list[Cell] = []
    for cell in row.iterchildren("{*}Cell"):
        place = min(whole_number(attribute(cell, "Index")), LAST_COLUMN)
        data = cell.find("{*}Data")
        text = "" if data is None else "".join(data.itertext())
        cells += [None] * (place - 1 - len(cells))
        across = min(whole_number(attribute(cell, "MergeAcross"), 0), _WIDEST_SPAN)
        formatting.merge(number, len(cells), whole_number(attribute(cell, "MergeDown"), 0) + 1, across + 1)
        style = attribute(cell, "StyleID") or attribute(row, "StyleID")
        if style in struck_styles or cell.find(".//{*}S") is not None:
            formatting.strike(number, len(cells))
        cells.append(float(text) if attribute(data, "Type") == "Number" and text else text)
        cells += [None] * across
    return cells


def _xml_hidden_columns(sheet: Any) -> Iterator[int]:
    last = 0
    for column in sheet.iter("{*}Column"):
        first = whole_number(attribute(column, "Index"), last + 1)
        last = first + whole_number(attribute(column, "Span"), 0)
        if attribute(column, "Hidden") == "1":
            yield from range(first - 1, min(last, LAST_COLUMN))


def _xml_sheet(sheet: Any, struck_styles: set[str]) -> Sheet:
    """Empty rows and cells are left out of the file, and the next one then gives its own Index."""
    rows: Rows = []
    formatting = Formatting(hidden_columns=set(_xml_hidden_columns(sheet)))
    for row in sheet.iter("{*}Row"):
        number = whole_number(attribute(row, "Index"), len(rows) + 1)
        limits.BOM_ROWS.check(number, "the sheet", FileError)
        rows += [[] for _ in range(number - len(rows))]
        rows[-1] += _xml_cells(row, len(rows), formatting, struck_styles)
        limits.SHEET_CELLS.check(len(rows) * len(rows[-1]), "the sheet", FileError)
        if attribute(row, "Hidden") == "1":
            formatting.hidden_rows.add(len(rows))
    return Sheet(attribute(sheet, "Name"), rectangular(rows), formatting=formatting)


def xml_workbook(content: str) -> list[Sheet]:
    """The sheets of a workbook in Excel's XML of 2003."""
    root = parse_xml(content)
    struck_styles = {
        attribute(style, "ID")
        for style in root.iter("{*}Style")
        if attribute(style.find("{*}Font"), "StrikeThrough") == "1"
    }
    return [_xml_sheet(sheet, struck_styles) for sheet in root.iter("{*}Worksheet")]

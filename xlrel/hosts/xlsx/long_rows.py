"""Adding many rows to a workbook's sheets as text. As a tree, a cell takes thirty times the memory."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from xlrel.files import zipped
from xlrel.hosts.xlsx.addresses import Area, Cell, address
from xlrel.hosts.xlsx.book import Book, Sheet, xml_bytes
from xlrel.hosts.xlsx.store import stored_form
from xlrel.tables import column_letters

_END_OF_CELLS = b"</sheetData>"
_DIMENSION = re.compile(rb"<dimension [^>]*>")


class Block(NamedTuple):
    """An area of a sheet with all its `values`. `formula_at` gives a cell's formula, from its value too.

    A text that `is_result` is that of a formula or an array, and any other is typed.
    """

    sheet: str
    area: Area
    values: Sequence[Sequence[Any]]
    is_result: bool = True
    formula_at: Callable[[Cell, Any], str] = lambda cell, value: ""


def _contents(value: Any, formula: str, is_result: bool) -> str:
    """What follows a cell's address and style."""
    if not (formula or is_result) and (value is None or value == ""):
        return "/>"
    kind, text = stored_form(value)
    space = ' xml:space="preserve"' if text != text.strip() else ""
    if kind == "str" and not (formula or is_result):
        return f' t="inlineStr"><is><t{space}>{escape(text)}</t></is></c>'
    start = f' t="{kind}">' if kind else ">"
    return f"{start}{f'<f>{escape(formula)}</f>' if formula else ''}<v{space}>{escape(text)}</v></c>"


def _rows(sheet: Sheet, blocks: Sequence[Block], last_row: int) -> Iterator[bytes]:
    """Those after `last_row`, in its styles. The blocks are in order from left to right."""
    styles = {
        column: f' s="{element.get("s")}"' if element.get("s") else ""
        for (row, column), element in sheet.elements.items()
        if row == last_row
    }
    for row in range(last_row + 1, max(block.area.bottom for block in blocks) + 1):
        cells = [
            f'<c r="{column_letters(column)}{row}"{styles.get(column, "")}'
            + _contents(value, block.formula_at((row, column), value), block.is_result)
            for block in blocks
            if row <= block.area.bottom
            for column, value in enumerate(block.values[row - block.area.top], block.area.left)
        ]
        yield f'<row r="{row}">{"".join(cells)}</row>'.encode()


def with_long_rows(book: Book, blocks: Sequence[Block], last_row: int) -> bytes:
    """The package, from a book that has the blocks down to `last_row`, and nothing below on their sheets."""
    parts = book.parts | {sheet.part: xml_bytes(sheet.root) for sheet in book.sheets}
    for sheet in book.sheets:
        if own := sorted(
            (block for block in blocks if block.sheet == sheet.name), key=lambda each: each.area.left
        ):
            if max(sheet.rows) != last_row:
                raise ValueError(f"the sheet {sheet.name} does not end at row {last_row}")
            corner = max(block.area.bottom for block in own), max(column for _, column in sheet.elements)
            before, _, after = parts[sheet.part].partition(_END_OF_CELLS)
            before = _DIMENSION.sub(f'<dimension ref="A1:{address(corner)}"/>'.encode(), before)
            parts[sheet.part] = b"".join([before, *_rows(sheet, own, last_row), _END_OF_CELLS, after])
    return zipped(parts)

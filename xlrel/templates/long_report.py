"""Finishing the report of a long list, whose tables take their values straight from the prediction.

The workbook is laid out only down to LAST_LAID_OUT. Its short formulas are calculated, and the other rows
are added as text. The result is the same as that of calculating the whole workbook.
"""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from xlrel.hosts.recalc import embedded
from xlrel.hosts.xlsx.addresses import Area, Cell, address
from xlrel.hosts.xlsx.book import Book
from xlrel.hosts.xlsx.long_rows import Block, with_long_rows
from xlrel.hosts.xlsx.store import store_results, store_value, tidy_up
from xlrel.reports.records import Rows
from xlrel.templates.layout import WORKINGS, ArrayPlace, copy_of, ready_for_any_reader

# Below all that Workings holds for the first pages.
LAST_LAID_OUT = 300


def _copy_formula(source: Area, copy: Area, cell: Cell, value: Any) -> str:
    original = cell[0] - copy.top + source.top, cell[1] - copy.left + source.left
    return copy_of(f"{WORKINGS}!{address(original)}", value)


def _blocks(place: ArrayPlace, rows: Rows) -> Iterator[Block]:
    height, width = place.area.shape
    numbers = ([float(cell) if type(cell) is int else cell for cell in row] for row in rows)
    padded: Rows = [*numbers, *[[""] * width] * (height - len(rows))]
    yield Block(place.sheet, place.area, padded)
    if place.copy:
        yield Block(*place.copy, padded, formula_at=partial(_copy_formula, place.area, place.copy[1]))


def finished(book: Book, known: Mapping[ArrayPlace, Rows], parts: Block) -> bytes:
    """`known` has the results of the arrays that read Parts."""
    blocks = [block for place, rows in known.items() for block in _blocks(place, rows)]
    for block in blocks:
        sheet = book.by_name[block.sheet.casefold()]
        for row, values in zip(range(block.area.top, LAST_LAID_OUT + 1), block.values, strict=False):
            for column, value in enumerate(values, block.area.left):
                store_value(sheet, (row, column), value)
        # Workings has a row of labels on top, so a formula in the last row reads the one after it there.
        for values in block.values[LAST_LAID_OUT + 1 - block.area.top :][:1]:
            cells = ((LAST_LAID_OUT + 1, column) for column in range(block.area.left, block.area.right + 1))
            sheet.values.update(zip(cells, values, strict=True))
    for place in known:
        # The engine then takes its cells for constants.
        formula = book.by_name[place.sheet.casefold()].formulas.pop(place.area[:2])
        formula.element.set("ref", str(place.area))
    store_results([(formula, result.rows) for formula, result in embedded.calculate(book).items()])
    ready_for_any_reader(book)
    tidy_up(book)
    return with_long_rows(
        book, [each for each in (*blocks, parts) if each.area.bottom > LAST_LAID_OUT], LAST_LAID_OUT
    )

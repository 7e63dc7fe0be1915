"""Rewriting a formula's references after the cells that they name have moved."""

import re
from collections.abc import Callable, Collection

import formualizer as fz

from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, parse_area, quoted, shifted
from xlrel.hosts.xlsx.book import Book, Formula
from xlrel.hosts.xlsx.syntax import split_sheet, with_operands, without_calc_prefix
from xlrel.hosts.xlsx.table_references import find_table_reference
from xlrel.tables import column_letters

BROKEN = "#REF!"
# From a sheet's name and an area on it to where that is now; None if it is gone.
Move = Callable[[str, Area], tuple[str, Area] | None]
_CORNER = re.compile(r"(\$?)([A-Za-z]*)(\$?)([0-9]*)")


def own_text(formula: Formula) -> str:
    """The text as it stands in the formula's own cell, where the file shares one text among many."""
    if formula.origin == formula.cell:
        return formula.text
    down, across = (here - there for here, there in zip(formula.cell, formula.origin, strict=True))

    def filled(operand: str) -> str:
        local = split_sheet(operand)[1]
        return operand.removesuffix(local) + shifted(local, down, across) if parse_area(local) else operand

    return with_operands(formula.text, filled)


def _written_like(old: str, area: Area) -> str:
    """The area's text with the dollar signs of the old text, and as whole rows or columns if that was."""

    def corner(model: str, row: int, column: int) -> str:
        match = _CORNER.fullmatch(model)
        assert match
        before, letters, between, digits = match.groups()
        return before + (column_letters(column) if letters else "") + between + (str(row) if digits else "")

    first, colon, last = old.partition(":")
    start = corner(first, area.top, area.left)
    if not colon and area.is_cell:
        return start
    return f"{start}:{corner(last or first, min(area.bottom, LAST_ROW), min(area.right, LAST_COLUMN))}"


def moved_text(
    book: Book,
    text: str,
    home: str,
    move: Move,
    lost_tables_on: Collection[str],
    formula: Formula | None = None,
) -> str:
    """`home` is the sheet that a reference with no sheet's name means. One that is gone becomes #REF!.

    A reference to a table on one of the sheets `lost_tables_on` becomes a plain range.
    """

    def of_table(operand: str) -> str:
        reference = find_table_reference(book, operand, formula)
        area = reference and reference.area(formula.cell[0] if formula else 0)
        if not (reference and area):
            return operand
        if reference.table.sheet.name not in lost_tables_on:
            return operand
        target = move(reference.table.sheet.name, area)
        return f"{quoted(target[0])}!{target[1]}" if target else BROKEN

    def moved(operand: str) -> str:
        owner, local = split_sheet(operand)
        first, colon, last = local.partition(":")
        local = first + colon + split_sheet(last)[1]
        sheet, area = book.by_name.get((owner or home).casefold()), parse_area(local)
        if not (sheet and area):
            return of_table(operand)
        target = move(sheet.name, area)
        if target is None:
            return BROKEN
        if target == (sheet.name, area):
            return operand
        return (f"{quoted(target[0])}!" if owner else "") + _written_like(local, target[1])

    try:
        return with_operands(without_calc_prefix(text), moved)
    except fz.TokenizerError:
        return BROKEN

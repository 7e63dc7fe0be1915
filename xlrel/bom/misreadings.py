"""Cells that may not say what they seem to: shifted by a stray separator, or with a point for thousands."""

from collections.abc import Iterator, Sequence

from xlrel.bom.findings import Finding, Severity, rows_named
from xlrel.bom.formats.decimals import has_decimal_comma, may_have_thousands_point
from xlrel.bom.layout import Column, Layout
from xlrel.bom.lines import Line, Row, SkipKind
from xlrel.bom.quantities import number_in
from xlrel.bom.reading import Table
from xlrel.bom.roles import DATA, LIVES, Role
from xlrel.text import Cell, cell_text, show

# A cell that slips into or out of these columns changes a figure, and no designator gives it away.
_UNCHECKED = (*DATA, Role.FACTORS, Role.COPIES, Role.TYPE, Role.ASSEMBLY, Role.DNP, Role.FITTED, Role.MARKS)
# As the last column, these may run on past a separator at no cost.
_FREE_TEXT = (Role.DESCRIPTION, Role.NOTE, Role.HINT)
_NUMERIC = (*DATA, Role.FACTORS, Role.COPIES, Role.QUANTITY)
# Nobody gives these to a thousandth of an hour.
_HOURS = {Role.MTBF, *LIVES} - {"gamma"}


def _width(row: Sequence[Cell]) -> int:
    """How many cells a line of text was cut into."""
    return next((at + 1 for at in reversed(range(len(row))) if row[at] is not None), 0)


def _is_count_sure(line: Line, layout: Layout) -> bool:
    """Whether the designators bear the quantity out, or nothing stands before it that could push it on."""
    counts = layout.with_role(Role.QUANTITY)
    if not counts:
        return True
    return line.stated == len(line.listed) if line.listed else counts[0].at == 0


def _longer_than_header(table: Table, rows: Sequence[Row], titles: int) -> list[int]:
    """Of rows cut from text. A separator at the end of every row is only a habit."""
    widths = [_width(row) for _, row in rows]
    own = _width(table.section.header)
    usual = min((width for width in widths if width >= own), default=own)
    return [
        number
        for (number, row), width in zip(rows, widths, strict=True)
        if width > usual or (width > own and any(map(cell_text, row[titles:])))
    ]


def _with_number_beyond(table: Table, rows: Sequence[Row], last: Column) -> list[int]:
    """Once a spreadsheet has made all rows equally long, a last column of numbers spills over in a few."""
    spilt = [number for number, row in rows if number_in(cell_text(row[last.at + 1])) is not None]
    return spilt if last.contents.holds_numbers and 2 * len(spilt) <= len(rows) else []


def about_long_rows(table: Table, is_cut_from_text: bool) -> Iterator[Finding]:
    """Doubts the rows with more cells than the header, unless no figure can have been shifted.

    Under "Description,Qty,Price", the row "Capacitor 4,7,6,1" gives a quantity of 7.
    """
    layout = table.layout
    last = next((column for column in reversed(layout.columns) if column.header), None)
    if last is None or last is layout.columns[-1] or layout.is_ours:
        return
    entries = table.entries_by_row()
    # A shift may have made a part look like a note.
    notes = {each.row for each in table.skipped if each.kind in (SkipKind.NOTE, SkipKind.MATERIAL)}
    rows = [
        (number, row)
        for number, row in table.section.body
        if number in entries or (number in notes and any(cell_text(cell).isdigit() for cell in row))
    ]
    long = _longer_than_header(table, rows, last.at + 1) if is_cut_from_text else []
    unsure = {n for n, _ in rows if n not in entries or not _is_count_sure(entries[n], layout)}
    is_last_harmless = last.role in _FREE_TEXT or (not last.role and last.at > 0 and len(long) == len(rows))
    if not is_last_harmless or layout.with_role(*_UNCHECKED):
        unsure.update(long)
    doubted = unsure.intersection([*long, *_with_number_beyond(table, rows, last)])
    what = "more cells than the header has"
    if doubted:
        remedy = "put quotation marks around a text that holds the separator, or give every column a header"
        where = rows_named((table.sheet, number) for number in sorted(doubted))
        yield Finding(Severity.DOUBT, where, f"{what}, so a cell may be read in the wrong column", remedy)
    if others := [(table.sheet, number) for number in long if number not in doubted]:
        yield Finding(Severity.NOTE, rows_named(others), what)


def _texts_in(table: Table, column: Column) -> Iterator[tuple[int, str]]:
    """A workbook's own numbers are sure, so only the cells of text."""
    cells = ((number, row[column.at]) for number, row in table.section.body)
    return ((number, cell.strip()) for number, cell in cells if isinstance(cell, str))


def about_points(table: Table, is_cut_from_text: bool) -> Iterator[Finding]:
    """Doubts "25.000" as hours, and as any figure among decimal commas. In a text file those are settled."""
    layout = table.layout
    for column in layout.with_role(*_NUMERIC):
        if not any(map(may_have_thousands_point, column.contents.distinct)):
            continue
        texts = (text for other in layout.columns for text in other.contents.distinct)
        is_among_commas = not is_cut_from_text and any(map(has_decimal_comma, texts))
        is_hours = column.role in _HOURS and column.scale == 1
        found = [
            (number, text) for number, text in _texts_in(table, column) if may_have_thousands_point(text)
        ]
        if found and (is_among_commas or is_hours):
            first = found[0][1]
            what = f"{show(first)} under {column.title} is read as {float(first):g}, but may be in thousands"
            where = rows_named((table.sheet, number) for number, _ in found)
            yield Finding(Severity.DOUBT, where, what, "write thousands without a point")

"""Rows and columns that are struck out or hidden.

They count, as they do for a formula, which cannot see them: a filter may be left on by chance, and buyers
strike out what they have ordered. But their owner may not expect that, so each is a doubt.
"""

from collections.abc import Iterator, Sequence

from xlrel.bom.findings import Finding, Severity, listed, rows_named
from xlrel.bom.formats.formatting import Formatting
from xlrel.bom.layout import Column
from xlrel.bom.lines import Line
from xlrel.bom.reading import Table
from xlrel.bom.roles import Role
from xlrel.text import cell_text

# These bear on a figure only through a mark, or by a word that sways a guess.
_ASIDES = (Role.NOTE, Role.HINT)
_NAMING = (Role.DESIGNATORS, Role.VALUE, Role.DESCRIPTION, Role.PART_NUMBER)


def _where(table: Table, rows: Sequence[int]) -> str:
    return rows_named((table.sheet, row) for row in sorted(rows))


def _used_columns(table: Table) -> list[Column]:
    return [column for column in table.layout.columns if column.role not in (Role.NONE, Role.SOURCE)]


def _has_remark(line: Line, column: Column) -> bool:
    return any(remark.header == column.title for remark in line.remarks)


def _struck_columns(table: Table, formatting: Formatting) -> Iterator[tuple[int, Line, list[Column]]]:
    """Each row of an entry with its line, and the columns in which a cell that matters is struck out."""
    entries, used, section = table.entries_by_row(), _used_columns(table), table.section
    for number, row in section.body:
        if number not in formatting.struck or number not in entries:
            continue
        line, places = entries[number], formatting.struck[number]
        struck = [each for each in used if each.at + section.left in places and cell_text(row[each.at])]
        if struck := [each for each in struck if each.role not in _ASIDES or _has_remark(line, each)]:
            yield number, line, struck


def _about_struck(table: Table, formatting: Formatting) -> Iterator[Finding]:
    """A struck-out part that is not fitted anyway is no doubt. Its struck-out mark is one."""
    as_written, left_out, agreeing = [], [], []
    for number, line, columns in _struck_columns(table, formatting):
        if formatting.is_struck_marked and (not line.quantity or line.designators != line.listed):
            left_out.append(number)
        elif line.quantity or not any(column.role in _NAMING for column in columns):
            as_written.append(number)
        else:
            agreeing.append(number)
    if as_written:
        what = "what is struck out is read as if it were not"
        remedy = "delete it, or mark the part as not fitted; if it counts, take the stroke off"
        yield Finding(Severity.DOUBT, _where(table, as_written), what, remedy)
    if left_out:
        what = "what is struck out is taken as not fitted"
        remedy = "write DNP in place of the stroke, or take the stroke off if the part counts"
        yield Finding(Severity.DOUBT, _where(table, left_out), what, remedy)
    if agreeing:
        yield Finding(Severity.NOTE, _where(table, agreeing), "struck out, and not fitted")


def _about_hidden_rows(table: Table, formatting: Formatting) -> Iterator[Finding]:
    hidden = {row: line for row, line in table.entries_by_row().items() if row in formatting.hidden_rows}
    if counted := [row for row, line in hidden.items() if line.quantity]:
        remedy = "unhide the rows or clear the filter, and delete those that do not count"
        yield Finding(Severity.DOUBT, _where(table, counted), "hidden or filtered out, but counted", remedy)
    if others := [row for row, line in hidden.items() if not line.quantity]:
        yield Finding(Severity.NOTE, _where(table, others), "hidden, and not fitted")


def _about_hidden_columns(table: Table, formatting: Formatting) -> Iterator[Finding]:
    titles: dict[Severity, list[str]] = {}
    for column in _used_columns(table):
        if column.at + table.section.left in formatting.hidden_columns and column.contents.distinct:
            is_aside = column.role in _ASIDES and not any(_has_remark(line, column) for line in table.lines)
            titles.setdefault(Severity.NOTE if is_aside else Severity.DOUBT, []).append(column.title)
    for severity, names in titles.items():
        remedy = "unhide each column that counts, and delete the others" if severity is Severity.DOUBT else ""
        yield Finding(severity, table.sheet, f"hidden, but used: {listed(names)}", remedy)


def about_looks(table: Table, formatting: Formatting) -> Iterator[Finding]:
    """What to say of a table's struck-out cells, hidden rows and hidden columns."""
    if formatting.struck:
        yield from _about_struck(table, formatting)
    if formatting.hidden_rows:
        yield from _about_hidden_rows(table, formatting)
    yield from _about_hidden_columns(table, formatting)

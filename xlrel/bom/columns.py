"""The role of each column of a parts list, from what it holds and what its header says."""

from collections.abc import Sequence

from xlrel.bom.choices import Choices, apply_choices
from xlrel.bom.count_columns import find_designators, find_quantity
from xlrel.bom.findings import Severity
from xlrel.bom.headed_columns import assign_by_header
from xlrel.bom.layout import AS_LISTED, GUESSED, INDENTED_UNDER, Column, Layout
from xlrel.bom.other_columns import find_marks, find_rate_source, use_the_rest
from xlrel.bom.roles import DATA, RATINGS, Meaning, Role, is_to_the_air
from xlrel.bom.unused_columns import name_idle_errors, name_unused_figures
from xlrel.errors import VALUE, InputError
from xlrel.text import Cell, cell_text
from xlrel.vocabulary.header_units import scale_of

__all__ = ["AS_LISTED", "GUESSED", "INDENTED_UNDER", "Choices", "Column", "Layout", "find_layout"]

_MERGED_REACH = 3  # Columns right of a header in which its entries are sought; chosen.


def _move_stray_headers(columns: list[Column]) -> None:
    """A header over merged cells stands in the first of them, and the entries may stand in another."""
    for at, column in enumerate(columns):
        if not column.meaning.name or column.contents.filled:
            continue
        for other in columns[at + 1 : at + 1 + _MERGED_REACH]:
            if other.header:
                break
            if other.contents.is_mostly_filled:
                other.header, other.meaning = column.header, column.meaning
                column.header, column.meaning = "", Meaning()
                break


def _read_units(layout: Layout) -> None:
    """Sets each data column's scale from the unit in its header. Only a rating's may be unreadable."""
    headers = [column.header for column in layout.columns]
    for column in layout.with_role(*DATA):
        # Such a header has no unit but K/W.
        if column.meaning.name == column.role == Role.THERMAL_RESISTANCE and is_to_the_air(column.header):
            continue
        try:
            column.scale = scale_of(column.role, column.header, column.cells, headers)
        except InputError as error:
            if column.role not in RATINGS:
                advice = f"change its header to note (or, in a command, add --column ignore={column.letter})"
                raise InputError(f"{error}; to leave the column out, {advice}", VALUE) from None
            column.role = Role.NONE
            layout.say(Severity.WARNING, f"{error}, so the column is not used")


def find_layout(
    header: Sequence[Cell],
    body: Sequence[Sequence[Cell]],
    choices: Choices = (),
    row_numbers: Sequence[int] = (),
) -> Layout:
    """Gives each column of a table its role. With `row_numbers`, errors in unused columns are noted too.

    The order matters: each step chooses among the columns that the earlier ones have left.

    >>> body = [["R1 R2", "2", "10k", "0.1"], ["C1", "1", "1u", "0.2"]]
    >>> find_layout(["Where", "Used", "Item", "Price"], body).labels()
    [('Where', 'designators'), ('Used', 'quantity'), ('Item', 'value'), ('Price', '')]
    """
    cells = list(zip(*body, strict=True)) or [()] * len(header)
    layout = Layout([Column(at, cell_text(title), cells[at]) for at, title in enumerate(header)])
    for column in layout.columns:
        column.is_ignored = column.is_bookkeeping or column.header == INDENTED_UNDER
    _move_stray_headers(layout.columns)
    apply_choices(layout, choices)
    if layout.wants(Role.DESIGNATORS):
        find_designators(layout)
    if layout.wants(Role.QUANTITY):
        find_quantity(layout)
    assign_by_header(layout)
    find_marks(layout)
    find_rate_source(layout)
    use_the_rest(layout)
    _read_units(layout)
    name_unused_figures(layout)
    if row_numbers:
        name_idle_errors(layout, row_numbers)
    return layout

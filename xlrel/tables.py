"""Tables found by their headers: any column order, extra columns and blank rows ignored."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from xlrel.errors import VALUE, InputError
from xlrel.text import cell_text, is_blank, pass_on_error
from xlrel.vocabulary.header_units import header_name, scale_of, scaled
from xlrel.vocabulary.words import is_word, key_of, keys

Grid = Sequence[Sequence[Any]]
Record = dict[str, Any]


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


@cache
def column_letters(number: int) -> str:
    rest, last = divmod(number - 1, 26)
    return (column_letters(rest) if rest else "") + chr(65 + last)


def is_blank_row(row: Iterable[Any]) -> bool:
    """A plain loop, as this is asked of every row of every table."""
    for cell in row:  # noqa: SIM110
        if cell is not None and cell != "" and not is_blank(cell):
            return False
    return True


def filled_rows(grid: Grid) -> list[tuple[int, Sequence[Any]]]:
    """Each row that holds something, with its number from 1."""
    return [(number, row) for number, row in enumerate(grid, 1) if not is_blank_row(row)]


def without_totals(grid: Grid) -> Grid:
    """With the rows labelled as totals made blank, so that nothing counts twice."""

    def is_total(row: Sequence[Any]) -> bool:
        return any(isinstance(cell, str) and is_word(cell, "row", "total") for cell in row[:2])

    return [[None] * len(row) if is_total(row) else row for row in grid]


def _find_header(
    grid: Grid, name: str, columns: Sequence[str], required: Sequence[str]
) -> tuple[int, dict[str, int]]:
    """The header's row number, and each column's place."""
    spellings = {key: column for column in columns for key in keys("column", column)}
    spellings |= {key_of(column): column for column in columns}
    rows, missing = filled_rows(grid), list(required)
    for number, header in rows[:20]:
        names = [key_of(header_name(cell_text(cell))) for cell in header]
        # A column under our own name for it outranks one under another spelling.
        exact = {column for column in columns if key_of(column) in names}
        found = [
            (column, at)
            for at, key in enumerate(names)
            if (column := spellings.get(key)) and (column not in exact or key == key_of(column))
        ]
        places = dict(found)
        absent = [column for column in required if column not in places]
        if not absent:
            if twice := next((column for column, at in found if places[column] != at), None):
                raise InputError(f"{name} has two columns for {twice}", VALUE)
            return number, places
        missing = min(missing, absent, key=len)
    for cell in rows[0][1] if rows else ():
        pass_on_error(cell, name)
    raise InputError(f"{name} needs a header row with the column {' and '.join(missing)}", VALUE)


def records(
    grid: Grid, name: str, columns: Sequence[str], required: Sequence[str]
) -> list[tuple[int, Record]]:
    """The rows under the header as (row number, cells by column), in our units.

    >>> records([["Площадь, мм²", "note", "layers"], [None] * 3, [200.0, "x", 4.0]], "t", ["area_cm2"], [])
    [(3, {'area_cm2': 2.0})]
    """
    first, places = _find_header(grid, name, columns, required)
    headers = [cell_text(cell) for cell in grid[first - 1]]
    rows = [(number, [*row, *[None] * len(headers)]) for number, row in filled_rows(grid) if number > first]
    scales = {
        column: scale_of(column, headers[at], [row[at] for _, row in rows], headers)
        for column, at in places.items()
    }
    body = [(number, {c: scaled(row[at], scales[c]) for c, at in places.items()}) for number, row in rows]
    return [(number, record) for number, record in body if not is_blank_row(record.values())]


def unused_columns(grid: Grid, columns: Sequence[str], required: Sequence[str]) -> dict[str, str]:
    """The header and the first entry of each column that `records` passes over."""
    first, places = _find_header(grid, "the table", columns, required)
    unused = (
        column for at, column in enumerate(zip(*grid[first - 1 :], strict=False)) if at not in places.values()
    )
    entries = (
        (cell_text(header), next(filter(None, map(cell_text, cells)), "")) for header, *cells in unused
    )
    return {header: entry for header, entry in entries if entry}

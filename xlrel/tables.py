"""Tables found by their headers: any column order, extra columns and blank rows ignored."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any

from xlrel.errors import VALUE, InputError
from xlrel.text import cell_text, is_blank, pass_on_error, word_key

Grid = Sequence[Sequence[Any]]
Record = dict[str, Any]
TOTAL = re.compile(
    r"(?:grand |sub ?-?)?totals?\b|sum\b|итого?\b|всего\b|разом\b|[ув]сього\b|підсумок", re.IGNORECASE
)


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def is_blank_row(row: Iterable[Any]) -> bool:
    return all(cell is None or is_blank(cell) for cell in row)


def filled_rows(grid: Grid) -> list[tuple[int, Sequence[Any]]]:
    """Each row that holds something, with its number from 1."""
    return [(number, row) for number, row in enumerate(grid, 1) if not is_blank_row(row)]


def without_totals(grid: Grid) -> Grid:
    """With the rows labelled as totals made blank, so that nothing counts twice."""

    def is_total(row: Sequence[Any]) -> bool:
        return any(isinstance(cell, str) and TOTAL.fullmatch(cell.strip(" :")) for cell in row[:2])

    return [[None] * len(row) if is_total(row) else row for row in grid]


def _header_key(cell: Any) -> str:
    """A header without the unit that follows a comma or stands in brackets."""
    return word_key(cell_text(cell).split("(")[0].split(",")[0].split("[")[0])


def records(
    grid: Grid,
    name: str,
    columns: Mapping[str, Sequence[str]],
    required: Sequence[str],
    check_header: Callable[[str, str], None] | None = None,
) -> list[tuple[int, Record]]:
    """The rows under the header as (row number, cells by column); `columns` maps to other spellings.

    >>> records([["B", "note", "a"], [None, None, None], [2.0, "x", 1.0]], "t", {"a": [], "b": []}, ["a"])
    [(3, {'b': 2.0, 'a': 1.0})]
    """
    spellings = {word_key(word): column for column, others in columns.items() for word in (column, *others)}
    rows = filled_rows(grid)
    missing = list(required)
    for start, (_, header) in enumerate(rows[:20]):
        found = [(spellings[key], at) for at, key in enumerate(map(_header_key, header)) if key in spellings]
        places = dict(found)
        absent = [column for column in required if column not in places]
        if not absent:
            if len(places) < len(found):
                twice = next(column for column, at in found if places[column] != at)
                raise InputError(f"{name} has two columns for {twice}", VALUE)
            if check_header:
                for column, at in found:
                    check_header(column, cell_text(header[at]))
            body = [
                (number, {column: row[at] if at < len(row) else None for column, at in found})
                for number, row in rows[start + 1 :]
            ]
            return [(number, record) for number, record in body if not is_blank_row(record.values())]
        missing = min(missing, absent, key=len)
    for cell in rows[0][1] if rows else ():
        pass_on_error(cell, name)
    raise InputError(f"{name} needs a header row with the column {' and '.join(missing)}", VALUE)

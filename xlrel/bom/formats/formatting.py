"""What a sheet shows besides its cells' contents. Rows are numbered from 1, and columns from 0."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Merge(NamedTuple):
    """Cells that are merged into one, from the first row and column to the last."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Formatting:
    """A sheet's merged, hidden and struck-out cells. `struck` has the columns of each row.

    If `is_struck_marked`, what is struck out has been given a not-fitted mark in the cell's text.
    """

    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[int, set[int]] = field(default_factory=dict)
    is_struck_marked: bool = False

    def strike(self, row: int, column: int) -> None:
        """Records a cell that is struck out, wholly or in part."""
        self.struck.setdefault(row, set()).add(column)

    def merge(self, row: int, column: int, height: int, width: int) -> None:
        """Records a cell that spans so many rows and columns, if that is more than itself."""
        if height > 1 or width > 1:
            self.merges.append(Merge(row, column, row + height - 1, column + width - 1))

    def add(self, table: "Formatting", above: int) -> None:
        """Takes in the formatting of a table that has so many rows `above` it."""
        self.merges += [
            each._replace(top=each.top + above, bottom=each.bottom + above) for each in table.merges
        ]
        self.hidden_rows.update(row + above for row in table.hidden_rows)
        self.hidden_columns |= table.hidden_columns
        self.struck |= {row + above: columns for row, columns in table.struck.items()}

"""Where the rows and columns of an old report's Parts are in the new one."""

from collections.abc import Mapping, Sequence

from xlrel.bom.lines import Line, SkipKind
from xlrel.bom.parts_list import PartsList
from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW

Span = tuple[int, int]
_HEADER_ROW = 1


class PartsMoves:
    """`lines` are those of the new sheet, and `columns` leads from an old column to its new place.

    `rows` has the new rows for each old one: several if the line was split, and none if it is gone.
    """

    def __init__(self, old: PartsList, lines: Sequence[Line], columns: Mapping[int, int]) -> None:
        self.columns = columns
        self.rows: dict[int, list[int]] = {}
        self._new_lines = dict(enumerate(lines, _HEADER_ROW + 1))
        self._old_lines = {line.row: line for line in old.lines}
        for row, line in self._new_lines.items():
            for former in line.former_rows:
                self.rows.setdefault(former, []).append(row)
        self._old_last, self._new_last = max(self._old_lines), max(self._new_lines)
        self.rows[old.tables[0].header_row] = [_HEADER_ROW]
        self._titles = {each.row for each in old.skipped if each.kind is SkipKind.TITLE}
        self._move_other_rows(old)

    def _move_other_rows(self, old: PartsList) -> None:
        """Totals and remarks below the list stay there, and those from inside it go below them."""
        others = [each for each in old.skipped if each.kind not in (SkipKind.TITLE, SkipKind.CONTINUATION)]
        below = [each.row for each in others if each.row > self._old_last]
        self.rows |= {row: [self._below_the_list(row)] for row in below}
        # A heading inside the list has gone into the column `section` of its lines.
        inside = [
            each.row for each in others if each.row < self._old_last and each.kind is not SkipKind.HEADING
        ]
        start = self._below_the_list(max([self._old_last, *below])) + 2
        self.rows |= {row: [new] for new, row in enumerate(inside, start)}

    def is_lost_remark(self, row: int) -> bool:
        """Whether the row is no line and has no new place, as a title above the header has not."""
        return row in self._titles

    def _below_the_list(self, row: int) -> int:
        return min(row + self._new_last - self._old_last, LAST_ROW)

    def row_span(self, top: int, bottom: int, near: int = 0) -> Span | None:
        """None if those rows are gone, or no longer stand together.

        Of a line that was split, the row `near` is meant if it is one of the pieces.
        """
        if (top, bottom) == (1, LAST_ROW):
            return top, bottom
        if top > self._old_last:
            return self._below_the_list(top), self._below_the_list(bottom)
        if top == bottom:
            rows = self.rows.get(top)
            row = near if rows and near in rows else rows[0] if rows else None
            return (row, row) if row else None
        return self._span_of_lines(top, bottom)

    def _span_of_lines(self, top: int, bottom: int) -> Span | None:
        """A range over whole assemblies takes in their new lines too."""
        inside = {row for row in self._old_lines if top <= row <= bottom}
        outside = self._old_lines.keys() - inside
        whole = {self._old_lines[row].assembly for row in inside} - {
            self._old_lines[row].assembly for row in outside
        }
        rows = [
            row
            for row, line in self._new_lines.items()
            if not outside or line.assembly in whole or not inside.isdisjoint(line.former_rows)
        ]
        if not rows:
            return None
        first = _HEADER_ROW if top < min(self._old_lines) else min(rows)
        last = self._below_the_list(bottom) if bottom > self._old_last else max(rows)
        taken_in = (line for row, line in self._new_lines.items() if first <= row <= last)
        return (first, last) if all(outside.isdisjoint(line.former_rows) for line in taken_in) else None

    def column_span(self, left: int, right: int) -> Span | None:
        """None unless the columns are all there, and as far apart as they were."""
        if (left, right) == (1, LAST_COLUMN):
            return left, right
        last = max(self.columns)
        places = [
            self.columns.get(at, self.columns[last] + at - last if at > last else 0) for at in (left, right)
        ]
        return (places[0], places[1]) if all(places) and places[1] - places[0] == right - left else None

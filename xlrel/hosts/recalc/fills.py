"""Most of a large workbook is formulas filled down a column. Each such run is resolved only once."""

import re
from collections.abc import Iterator
from functools import cached_property

from xlrel.hosts.recalc.resolve import Task, resolve
from xlrel.hosts.xlsx.addresses import column_letters, parse_area, quoted
from xlrel.hosts.xlsx.book import PLAIN, Book, Formula, Sheet
from xlrel.hosts.xlsx.syntax import Call, Ref, split_sheet, with_operands

# XML cannot hold this character, so no stored formula does.
_MARK = "\0"
_RELATIVE_ROW = re.compile(r"(?<=[A-Za-z])\d+")


def _marked(number: int | str) -> str:
    return f"{_MARK}{number}{_MARK}"


class Pattern:
    """Text whose marked numbers go up by one with each row."""

    def __init__(self, text: str) -> None:
        pieces = text.replace("%", "%%").split(_MARK)
        self._form, self._numbers = "%d".join(pieces[::2]), list(map(int, pieces[1::2]))

    def moved(self, down: int) -> str:
        return self._form % tuple([number + down for number in self._numbers])


class _MarkedRef(Ref):
    def __str__(self) -> str:
        top, left, bottom, right = self.area
        corners = [column_letters(left) + _marked(top), column_letters(right) + _marked(bottom)]
        return f"{quoted(self.sheet)}!{corners[0] if self.area.is_cell else ':'.join(corners)}"


def with_marked_rows(node: str | Ref | Call) -> str | Ref | Call:
    return _MarkedRef(node.sheet, node.area) if isinstance(node, Ref) and node.moves else node


def _mark_operand(operand: str) -> str:
    local = split_sheet(operand)[1]
    if not parse_area(local):
        return operand
    return operand.removesuffix(local) + _RELATIVE_ROW.sub(lambda row: _marked(row[0]), local)


class _Fill:
    def __init__(self, first: Task) -> None:
        self.first = first

    @cached_property
    def _pattern(self) -> Pattern:
        return Pattern(with_operands(self.first.formula.text, _mark_operand))

    def follower(self, formula: Formula) -> Task | None:
        """The formula's task, if it is the first one moved down."""
        first = self.first.formula
        down = formula.cell[0] - first.cell[0]
        if formula.kind != PLAIN or not 0 < down <= self.first.fill_rows:
            return None
        if formula.origin == formula.cell:
            same = first.origin == first.cell and formula.text == self._pattern.moved(down)
        else:
            same = formula.origin == first.origin
        return self.first.filled_to(formula) if same else None


def resolve_sheet(book: Book, sheet: Sheet) -> Iterator[Task]:
    fills: dict[int, _Fill] = {}
    for (_, column), formula in sheet.formulas.items():
        task = fills[column].follower(formula) if column in fills else None
        if task is None:
            task = resolve(book, formula)
            fills[column] = _Fill(task)
        yield task

"""The engine refuses to spill more than 10,000 cells, so larger results are written into it as values."""

from typing import Any

from xlrel.hosts.recalc.helpers import grid_of
from xlrel.hosts.recalc.resolve import Task
from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, area_at
from xlrel.hosts.xlsx.book import SPILLING

_MOST_THE_ENGINE_SPILLS = 10_000
_BLOCKED = {"type": "Error", "kind": "Spill"}


class LargeSpills:
    def __init__(self, tasks: list[Task]) -> None:
        self.tasks = tasks
        self.latest: dict[Task, list[list[Any]]] = {}
        self.written: dict[Task, list[list[Any]]] = {}

    def keep(self, number: float, value: Any) -> Any:
        """Stands around every array formula, and holds back all but the first cell of a large result."""
        task, grid = self.tasks[int(number)], grid_of(value)
        self.latest.pop(task, None)
        if len(grid) * len(grid[0]) <= _MOST_THE_ENGINE_SPILLS:
            return value
        formula = task.formula
        area = area_at(formula.cell, len(grid), len(grid[0]))
        if formula.kind == SPILLING and area != formula.area:
            taken = {*formula.sheet.constants(), *formula.sheet.formulas} - {formula.cell}
            if area.bottom > LAST_ROW or area.right > LAST_COLUMN or not taken.isdisjoint(area.cells()):
                return _BLOCKED
        self.latest[task] = grid
        return grid[0][0]

    def at(self, sheet: str, row: float, column: float) -> list[list[Any]] | None:
        found = (grid for task, grid in self.written.items() if (task.formula.sheet.name, task.formula.cell) == (sheet, (row, column)))
        return next(found, None)

    def write(self, engine: Any) -> bool:
        """Whether anything changed, so that the cells that read it must be calculated again."""
        changed = [task for task in {*self.latest, *self.written} if self.latest.get(task) != self.written.get(task)]
        for source in (self.written, self.latest):
            for task in (task for task in changed if task in source):
                name, (top, left) = task.formula.sheet.name, task.formula.cell
                rows = source[task] if source is self.latest else [[None] * len(row) for row in source[task]]
                engine.set_values_batch(name, top, left + 1, [rows[0][1:]])
                engine.set_values_batch(name, top + 1, left, rows[1:])
        self.written = dict(self.latest)
        return bool(changed)

"""Where each array formula's result lies. Neither engine is left to spill by itself.

Calc cannot spill. The embedded engine stops at 10,000 cells, and at five spills that feed one another.
So an engine is run with the areas as they stand, and again if a result turns out to be of another size.
"""

from collections.abc import Mapping

from xlrel.errors import CellError, FileError
from xlrel.hosts.recalc.resolve import SPILL_OF, Task
from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Cell, area_at
from xlrel.hosts.xlsx.book import PLAIN, SPILLING, Sheet
from xlrel.hosts.xlsx.syntax import Call, Ref

BLOCKED = CellError("#SPILL!")
_MOST_RUNS = 30


class Spills:
    def __init__(self, tasks: list[Task]) -> None:
        self.areas = {task: task.formula.area for task in tasks if task.formula.kind != PLAIN}
        self.blocked: set[Task] = set()
        self._anchors = {(task.formula.sheet.name, task.formula.cell): task for task in self.areas}
        self._runs = 0

    def area(self, task: Task) -> Area:
        return self.areas.get(task, task.formula.area)

    def written_out(self, node: str | Ref | Call) -> str | Ref | Call:
        """A1# as the range that it stands for now."""
        if not (isinstance(node, Call) and node.name == SPILL_OF):
            return node
        anchor = node.arguments[0][0] if len(node.arguments[0]) == 1 else None
        task = self._anchors.get((anchor.sheet, anchor.area[:2])) if isinstance(anchor, Ref) else None
        return (
            Ref(task.formula.sheet.name, self.areas[task]) if task and task not in self.blocked else "#REF!"
        )

    def _taken(self, sheet: Sheet, moving: Mapping[Task, Area]) -> set[Cell]:
        others = [
            area for task, area in self.areas.items() if task.formula.sheet is sheet and task not in moving
        ]
        return {*sheet.constants(), *sheet.formulas, *(cell for area in others for cell in area.cells())}

    def resize(self, shapes: Mapping[Task, tuple[int, int]]) -> list[Ref]:
        """Give the dynamic arrays their results' shapes. Returns the old and new areas of each change."""
        self._runs += 1
        if self._runs > _MOST_RUNS:
            raise FileError(
                "the sizes of the workbook's dynamic arrays do not settle; they may depend on each other"
            )
        wanted = {
            task: area_at(task.formula.cell, *shape)
            for task, shape in shapes.items()
            if task.formula.kind == SPILLING
        }
        moving = {
            task: area for task, area in wanted.items() if area != self.areas[task] or task in self.blocked
        }
        obstacles = {
            sheet: (self._taken(sheet, moving), sheet.merged())
            for sheet in {task.formula.sheet for task in moving}
        }
        changed = []
        for task, area in moving.items():
            formula = task.formula
            taken, merged = obstacles[formula.sheet]
            blocked = area.shape != (1, 1) and (
                area.bottom > LAST_ROW
                or area.right > LAST_COLUMN
                or any(map(area.meets, merged))
                or any(cell in taken and cell != formula.cell for cell in area.cells())
            )
            area = area_at(formula.cell) if blocked else area
            taken.update(area.cells())
            if area != self.areas[task] or blocked != (task in self.blocked):
                changed += [Ref(formula.sheet.name, each) for each in (self.areas[task], area)]
            self.areas[task] = area
            (self.blocked.add if blocked else self.blocked.discard)(task)
        return changed

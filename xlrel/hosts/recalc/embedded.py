"""Calculates a workbook's formulas with formualizer's engine."""

from functools import cache, partial
from itertools import count, groupby
from typing import Any

import formualizer as fz

from xlrel.errors import CellError, FileError
from xlrel.functions import FUNCTIONS
from xlrel.functions.sheet import Rows
from xlrel.hosts.recalc.calls import Calls, from_engine, to_engine
from xlrel.hosts.recalc.fills import Pattern, with_marked_rows
from xlrel.hosts.recalc.helpers import HELPERS, NOT_AVAILABLE, fit, grid_of, new_engine
from xlrel.hosts.recalc.readers import Readers
from xlrel.hosts.recalc.resolve import SPILL_OF, Task, Uncalculable
from xlrel.hosts.recalc.rewrite import Rewriter
from xlrel.hosts.recalc.spills import BLOCKED, Spills
from xlrel.hosts.xlsx.addresses import address
from xlrel.hosts.xlsx.book import FIXED, PLAIN, Book, Sheet
from xlrel.hosts.xlsx.syntax import mapped

_WORTH_BATCHING = 100
_MOST_BATCHES = 8
# Stands for the task's number in a pattern; XML cannot hold it, so no stored formula does.
_NUMBER = "\1"


@cache
def _engine_knows(name: str) -> bool:
    """Asked apart from the workbook, where IFERROR would turn an unknown function into a plausible value."""
    if name in FUNCTIONS or name in ("_XLFN.SINGLE", "_XLFN.LET", SPILL_OF):
        return True
    engine = new_engine()
    engine.add_sheet("S")
    try:
        engine.set_formula("S", 1, 1, f"={name}(1)")
        value = engine.evaluate_cell("S", 1, 1)
    except (fz.ExcelEvaluationError, fz.ParserError, RuntimeError, ValueError):
        return False
    return not (isinstance(value, dict) and value.get("kind") in ("Name", "NImpl"))


def _load_values(engine: Any, sheet: Sheet) -> None:
    """In runs down each column: setting cells one by one is twenty times slower."""
    values = sheet.constants()
    ordered = sorted(values, key=lambda cell: (cell[1], cell[0]))
    for _, run in groupby(enumerate(ordered), key=lambda item: (item[1][1], item[1][0] - item[0])):
        cells = [cell for _, cell in run]
        engine.set_values_batch(sheet.name, *cells[0], [[to_engine(values[cell])] for cell in cells])


class _Run:
    """One calculation, with the arrays' areas as they stand.

    An array formula's own cell gives the first value and keeps the rest. Each other cell that some formula
    reads gets a formula that fetches its value, so the engine sees every dependency in advance.
    """

    def __init__(self, book: Book, tasks: list[Task], calls: Calls, spills: Spills, readers: Readers) -> None:
        self.book, self.tasks, self.calls, self.spills, self.readers = book, tasks, calls, spills, readers
        self.engine = new_engine(book.from_1904)
        self.kept: dict[Task, list[list[Any]]] = {}
        self.patterns: dict[Task, Pattern] = {}
        self.extent = cache(self._extent)
        for name, function in FUNCTIONS.items():
            # What is volatile is called again in the next pass.
            self.engine.register_function(name, partial(calls.call, function), volatile=True)
        for name, helper in (
            HELPERS | {"XLREL.CHECK": calls.check, "XLREL.KEEP": self._keep, "XLREL.AT": self._fetch}
        ).items():
            self.engine.register_function(name, partial(calls.guarded, helper))
        for sheet in book.sheets:
            self.engine.add_sheet(sheet.name)
            _load_values(self.engine, sheet)
        for number, task in enumerate(tasks):
            self._load_formula(number, task)

    def _extent(self, name: str) -> tuple[int, int]:
        """Where whole columns and rows of a sheet are taken to end."""
        sheet = self.book.by_name[name.casefold()]
        arrays = (area[2:] for task, area in self.spills.areas.items() if task.formula.sheet is sheet)
        rows, columns = zip(*sheet.values, *sheet.formulas, *arrays, (1, 1), strict=True)
        return max(rows), max(columns)

    def _keep(self, number: float, value: Any) -> Any:
        task = self.tasks[int(number)]
        self.kept[task] = (
            fit(value, *task.formula.area.shape) if task.formula.kind == FIXED else grid_of(value)
        )
        return to_engine(BLOCKED) if task in self.spills.blocked else self._fetch(number, 0, 0, None)

    def _fetch(self, number: float, row: float, column: float, _anchor: Any) -> Any:
        grid = self.kept.get(self.tasks[int(number)], [[]])
        value = grid[int(row)][int(column)] if row < len(grid) and column < len(grid[0]) else NOT_AVAILABLE
        return 0.0 if value is None else value

    def _text(self, number: int, task: Task) -> str:
        first = task.filled_from
        if first is None:
            return self._rewritten(number, task)
        if first not in self.patterns:
            self._rewritten(number, task)  # It refuses what the engine cannot take.
            marked = mapped(first.tree, with_marked_rows)
            self.patterns[first] = Pattern(Rewriter(_NUMBER, self.extent).text(marked, one_cell=True))
        return self.patterns[first].moved(task.rows_filled).replace(_NUMBER, str(number))

    def _rewritten(self, number: int, task: Task) -> str:
        if unknown := sorted(name for name in task.calls if not _engine_knows(name)):
            raise Uncalculable(f"the function {unknown[0].removeprefix('_XLFN.')} is not supported")
        subtotal = task.calls & {"SUBTOTAL", "AGGREGATE", "_XLFN.AGGREGATE"}
        if subtotal and any(self.book.by_name[read.sheet.casefold()].hides_rows() for read in task.reads):
            raise Uncalculable("it takes a subtotal of a sheet with hidden rows")
        try:
            nodes = mapped(task.nodes, self.spills.written_out) if SPILL_OF in task.calls else task.nodes
            text = Rewriter(str(number), self.extent).text(nodes, task.formula.kind == PLAIN)
            fz.parse(text)
        except (fz.ParserError, fz.TokenizerError, RecursionError) as error:
            raise Uncalculable("the formula cannot be read") from error
        return text

    def _load_formula(self, number: int, task: Task) -> None:
        name, (top, left) = task.formula.sheet.name, task.formula.cell
        try:
            if not task.refusal:
                self.engine.set_formula(name, top, left, self._text(number, task))
        except Uncalculable as refusal:
            task.refusal = str(refusal)
        if task.refusal:
            self.engine.set_formula(name, top, left, "=NA()")
        elif (area := self.spills.area(task)).shape != (1, 1):
            for row, column in self.readers.read_offsets(name, area):
                if row or column:
                    self.engine.set_formula(
                        name,
                        top + row,
                        left + column,
                        f"=XLREL.AT({number},{row},{column},{address((top, left))})",
                    )

    def evaluate(self) -> None:
        calls = self.calls
        calls.doubts.clear()
        calls.collecting = sum(not task.calls.isdisjoint(FUNCTIONS) for task in self.tasks) >= _WORTH_BATCHING
        for done in count(1):
            calls.failures.clear()
            try:
                self.engine.evaluate_all()
            except (fz.ExcelEvaluationError, fz.ParserError, RuntimeError) as error:
                raise FileError(
                    f"the embedded engine cannot calculate this workbook ({error}); try --engine libreoffice"
                ) from error
            if calls.interruption:
                raise calls.interruption
            solved = calls.solve_waiting()
            if not solved:
                return
            calls.collecting = solved >= _WORTH_BATCHING and done < _MOST_BATCHES

    def result(self, number: int, task: Task) -> Rows:
        first = from_engine(self.engine.get_value(task.formula.sheet.name, *task.formula.cell))
        if type(first) is float and task.formula.kind == PLAIN and number not in self.calls.doubts:
            return [[first]]
        if task in self.spills.blocked:
            return [[BLOCKED]]
        values = (
            from_engine(self.kept[task]) if task in self.kept else fit(first, *self.spills.area(task).shape)
        )
        rows = [[0.0 if cell is None else cell for cell in row] for row in values]
        refusals = (cell.reason for row in ([first], *rows) for cell in row if isinstance(cell, CellError))
        task.refusal = self.calls.doubts.get(number) or next(filter(None, refusals), "")
        self.calls.explain(number, rows)
        return rows


def calculate(book: Book, tasks: list[Task]) -> dict[Task, Rows]:
    """The results of the tasks that the engine can do; the others get their refusals."""
    calls, spills, readers = Calls(), Spills(tasks), Readers(tasks)
    while True:
        run = _Run(book, tasks, calls, spills, readers)
        run.evaluate()
        changed = spills.resize({task: (len(grid), len(grid[0])) for task, grid in run.kept.items()})
        if not any(readers.roaming or readers.of(reference.sheet, reference.area) for reference in changed):
            return {task: run.result(number, task) for number, task in enumerate(tasks) if not task.refusal}

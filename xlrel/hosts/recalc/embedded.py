"""Calculates a workbook's formulas with formualizer's engine."""

from collections.abc import Callable
from functools import cache, partial
from itertools import groupby
from typing import Any

import formualizer as fz

from xlrel.errors import CellError, FileError
from xlrel.functions import FUNCTIONS
from xlrel.functions.sheet import Rows
from xlrel.hosts.recalc.calls import Calls, from_engine, to_engine
from xlrel.hosts.recalc.helpers import HELPERS, NOT_AVAILABLE, new_engine
from xlrel.hosts.recalc.large_spills import LargeSpills
from xlrel.hosts.recalc.resolve import Task, Uncalculable
from xlrel.hosts.recalc.rewrite import Rewriter
from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, address, area_at, parse_area, quoted
from xlrel.hosts.xlsx.book import SPILLING, Book, Sheet

_WORTH_BATCHING = 100
_MOST_BATCHES = 8
_MOST_PASSES = 30
Extents = dict[str, tuple[int, int]]


@cache
def _engine_knows(name: str) -> bool:
    """Asked apart from the workbook, where IFERROR would turn an unknown function into a plausible value."""
    if name in FUNCTIONS or name in ("_XLFN.SINGLE", "_XLFN.LET"):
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


def _load_formula(engine: Any, book: Book, task: Task, number: int, extent: Callable[[str], tuple[int, int]]) -> None:
    formula = task.formula
    try:
        if unknown := sorted(name for name in task.calls if not _engine_knows(name)):
            raise Uncalculable(f"the function {unknown[0].removeprefix('_XLFN.')} is not supported")
        subtotal = task.calls & {"SUBTOTAL", "AGGREGATE", "_XLFN.AGGREGATE"}
        if subtotal and any(book.by_name[read.sheet.casefold()].hides_rows() for read in task.reads):
            raise Uncalculable("it takes a subtotal of a sheet with hidden rows")
        if not task.refusal:
            text = Rewriter(task, number, extent).text()
            fz.parse(text)
            engine.set_formula(formula.sheet.name, *formula.cell, text)
            return
    except Uncalculable as refusal:
        task.refusal = task.refusal or str(refusal)
    except (fz.ParserError, fz.TokenizerError, RecursionError):
        task.refusal = "the formula cannot be read"
    engine.set_value(formula.sheet.name, *formula.cell, NOT_AVAILABLE)


def _read_result(engine: Any, task: Task) -> list[list[Any]]:
    formula, name = task.formula, task.formula.sheet.name
    area = formula.area
    if formula.kind == SPILLING:
        spill = engine.inspect_cell(f"{quoted(name)}!{address(formula.cell)}", include_values=False).cell.spill
        area = parse_area(str(spill.extent).rpartition("!")[2] if spill and spill.extent else address(formula.cell)) or area
    return [[engine.get_value(name, r, c) for c in range(area.left, area.right + 1)] for r in range(area.top, area.bottom + 1)]


def _evaluate(engine: Any, calls: Calls, spills: LargeSpills) -> None:
    for done in range(_MOST_PASSES):
        calls.failures.clear()
        try:
            engine.evaluate_all()
        except (fz.ExcelEvaluationError, fz.ParserError, RuntimeError) as error:
            raise FileError(f"the embedded engine cannot calculate this workbook ({error}); try --engine libreoffice") from error
        if calls.interruption:
            raise calls.interruption
        solved = calls.solve_waiting()
        calls.collecting = solved >= _WORTH_BATCHING and done < _MOST_BATCHES
        if not (spills.write(engine) or solved):
            return
    raise FileError("the workbook's large arrays do not settle; they may refer to each other in a circle")


def _calculate(book: Book, tasks: list[Task], extent: Callable[[str], tuple[int, int]]) -> dict[Task, Rows]:
    engine, calls, spills = new_engine(book.from_1904), Calls(), LargeSpills(tasks)
    # What is volatile is called again in the next pass.
    volatile = {name: partial(calls.call, function) for name, function in FUNCTIONS.items()}
    for name, callback in (volatile | {"XLREL.KEPT": spills.at, "XLREL.ISKEPT": lambda *at: bool(spills.at(*at))}).items():
        engine.register_function(name, callback, volatile=True)
    for name, helper in (HELPERS | {"XLREL.CHECK": calls.check, "XLREL.KEEP": spills.keep}).items():
        engine.register_function(name, partial(calls.guarded, helper))
    for sheet in book.sheets:
        engine.add_sheet(sheet.name)
        _load_values(engine, sheet)
    for number, task in enumerate(tasks):
        _load_formula(engine, book, task, number, extent)
    calls.collecting = sum(not task.calls.isdisjoint(FUNCTIONS) for task in tasks) >= _WORTH_BATCHING
    _evaluate(engine, calls, spills)
    results = {}
    for number, task in enumerate(tasks):
        task.refusal = task.refusal or calls.doubts.get(number, "")
        if not task.refusal:
            values = from_engine(spills.written.get(task) or _read_result(engine, task))
            rows = results[task] = [[0.0 if cell is None else cell for cell in row] for row in values]
            task.refusal = next((c.reason for row in rows for c in row if isinstance(c, CellError) and c.reason), "")
            calls.explain(number, rows)
    return results


def calculate(book: Book, tasks: list[Task]) -> dict[Task, Rows]:
    """The results of the tasks that the engine can do; the others get their refusals."""
    extents: Extents = {}

    def extent(name: str) -> tuple[int, int]:
        """Where whole columns and rows of a sheet are taken to end."""
        if name not in extents:
            sheet = book.by_name[name.casefold()]
            rows, columns = zip(*sheet.values, *(formula.area[2:] for formula in sheet.formulas.values()), (1, 1), strict=True)
            extents[name] = max(rows), max(columns)
        return extents[name]

    for _ in range(_MOST_BATCHES):
        results, before = _calculate(book, tasks, extent), dict(extents)
        # A spill that has grown past the old end belongs to the whole columns and rows that it lies in.
        wholes = [read for task in tasks for read in task.reads if read.area.bottom == LAST_ROW or read.area.right == LAST_COLUMN] if extents else []
        for task, rows in results.items() if wholes else ():
            name, area = task.formula.sheet.name, area_at(task.formula.cell, len(rows), len(rows[0]))
            if name in extents and area != task.formula.area and any(read.sheet == name and read.area.meets(area) for read in wholes):
                extents[name] = max(extents[name][0], area.bottom), max(extents[name][1], area.right)
        if extents == before:
            return results
    raise FileError("a whole-column formula spills further each time that it is calculated")

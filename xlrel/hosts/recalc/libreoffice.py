"""Calculates a workbook's formulas in real Calc, in a throw-away profile."""

import tempfile
from pathlib import Path
from typing import Any

from lxml import etree

from xlrel.errors import CellError, FileError
from xlrel.functions import FUNCTIONS
from xlrel.functions.sheet import Rows
from xlrel.hosts.calc.office import convert
from xlrel.hosts.recalc import embedded
from xlrel.hosts.recalc.resolve import SPILL_OF, Task
from xlrel.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, area_at
from xlrel.hosts.xlsx.book import PLAIN, SPILLING, Book, Formula, Sheet
from xlrel.hosts.xlsx.store import add_sheet, cell_element, finish, store_value
from xlrel.hosts.xlsx.syntax import CALC_SERVICE, Call, Ref, mapped, text_of

_MOST_PASSES = 6
_BLOCKED = CellError("#SPILL!")


def _put_formula(sheet: Sheet, area: Area, text: str, as_array: bool) -> None:
    """With no stored value, so that nothing stale can come back."""
    element = cell_element(sheet, area[:2])
    element[:] = []
    for attribute in ("t", "cm", "vm"):
        element.attrib.pop(attribute, None)
    etree.SubElement(element, sheet.namespace + "f", {"t": "array", "ref": str(area)} if as_array else {}).text = text
    sheet.changed = True


class _Run:
    """Calc does not spill, so probe cells measure each dynamic array, and it is run again at that size."""

    def __init__(self, book: Book, tasks: list[Task]) -> None:
        self.book, self.tasks, self.data = book, tasks, book.to_bytes()
        self.areas = {(task.formula.sheet.name, task.formula.cell): task.formula.area for task in tasks}
        self.blocked: set[Task] = set()
        self.functions = sorted({name for task in tasks for name in task.calls} - {*FUNCTIONS, SPILL_OF, "_XLFN.SINGLE"})
        self.spilling = [task for task in tasks if task.formula.kind == SPILLING and not task.refusal]

    def area(self, formula: Formula) -> Area:
        return self.areas[formula.sheet.name, formula.cell]

    def _for_calc(self, node: str | Ref | Call) -> str | Ref | Call:
        if not isinstance(node, Call):
            return node
        first = node.arguments[0]
        if node.name == SPILL_OF and len(first) == 1 and isinstance(anchor := first[0], Ref):
            area = self.areas.get((anchor.sheet, anchor.area[:2]))
            return Ref(anchor.sheet, area) if area else "#REF!"
        if node.name == "_XLFN.SINGLE" and len(first) == 1 and isinstance(first[0], Call):
            return Call("INDEX", [first, ["1"], ["1"]])
        name = f"{CALC_SERVICE}.{node.name}" if node.name in FUNCTIONS else node.name.replace("_XLFN.", "_xlfn.")
        return Call(name.removesuffix("_xlfn.SINGLE"), node.arguments)

    def calculate(self, folder: Path) -> tuple[Book, list[Any]]:
        copy = Book(self.data, "the workbook")
        texts = {}
        for task in self.tasks:
            formula, sheet = task.formula, copy.by_name[task.formula.sheet.name.casefold()]
            for cell in formula.area.cells():
                store_value(sheet, cell, None)
            texts[task] = text_of(mapped(task.nodes, self._for_calc))
        for task, text in texts.items():
            sheet, dead = copy.by_name[task.formula.sheet.name.casefold()], task.refusal or task in self.blocked
            _put_formula(sheet, self.area(task.formula), "NA()" if dead else text, task.formula.kind != PLAIN)
        probes = [f"{name.replace('_XLFN.', '_xlfn.')}()" for name in self.functions]
        probes += [f"{size}(IF({{1}},{texts[task]}))" for task in self.spilling for size in ("ROWS", "COLUMNS")]
        sheet = add_sheet(copy, "xlrel probes")
        for number, probe in enumerate(probes, 1):
            _put_formula(sheet, area_at((number, 1)), probe, as_array=number > len(self.functions))
        source = folder / "book.xlsx"
        source.write_bytes(finish(copy))
        done = Book(convert(source, "xlsx", folder).read_bytes(), "LibreOffice's result")
        return done, [done.sheets[-1].values.get((number, 1)) for number in range(1, len(probes) + 1)]

    def resize(self, sizes: list[Any]) -> bool:
        changed = False
        for task, rows, columns in zip(self.spilling, sizes[::2], sizes[1::2], strict=True):
            formula = task.formula
            known = isinstance(rows, float) and isinstance(columns, float)
            area = area_at(formula.cell, int(rows), int(columns)) if known else area_at(formula.cell)
            taken = {*formula.sheet.constants(), *formula.sheet.formulas} - {formula.cell} if area != self.area(formula) else set()
            blocked = area.bottom > LAST_ROW or area.right > LAST_COLUMN or not taken.isdisjoint(area.cells())
            area = area_at(formula.cell) if blocked else area
            changed |= area != self.area(formula) or blocked != (task in self.blocked)
            self.areas[formula.sheet.name, formula.cell] = area
            self.blocked = self.blocked | {task} if blocked else self.blocked - {task}
        return changed


def _borrow_reasons(book: Book, tasks: list[Task], results: dict[Task, Rows]) -> None:
    """Calc passes no messages on; where the embedded engine gets the same error, its reason serves."""
    twins = {task: Task(task.formula, task.nodes, task.reads, task.calls, refusal=task.refusal) for task in tasks}
    try:
        explained = embedded.calculate(book, list(twins.values()))
    except FileError:
        return
    for task, rows in results.items():
        for row, twin_row in zip(rows, explained.get(twins[task], []) if not twins[task].refusal else [], strict=False):
            row[: len(twin_row)] = [b if isinstance(a, CellError) and a == b else a for a, b in zip(row, twin_row, strict=False)]


def calculate(book: Book, tasks: list[Task]) -> dict[Task, Rows]:
    run = _Run(book, tasks)
    with tempfile.TemporaryDirectory(prefix="xlrel-", ignore_cleanup_errors=True) as folder:
        for _ in range(_MOST_PASSES):
            done, probes = run.calculate(Path(folder))
            if not run.resize(probes[len(run.functions) :]):
                break
        else:
            raise FileError("the sizes of the workbook's dynamic arrays do not settle in LibreOffice")
    unknown = {name for name, value in zip(run.functions, probes, strict=False) if value == CellError("#NAME?")}
    results = {}
    for task in tasks:
        if missing := sorted(task.calls & unknown):
            task.refusal = task.refusal or f"this LibreOffice has no function {missing[0].removeprefix('_XLFN.')}"
        if not task.refusal:
            values, (top, left, bottom, right) = done.by_name[task.formula.sheet.name.casefold()].values, run.area(task.formula)
            rows = [[values.get((row, column), "") for column in range(left, right + 1)] for row in range(top, bottom + 1)]
            results[task] = [[_BLOCKED]] if task in run.blocked else rows
    if any(isinstance(cell, CellError) for rows in results.values() for row in rows for cell in row):
        _borrow_reasons(book, tasks, results)
    return results

"""Recalculates a workbook, and says which cells hold errors and which could not be calculated."""

from collections.abc import Callable
from typing import NamedTuple

from lxml import etree

from xlrel.errors import NOT_AVAILABLE, CellError
from xlrel.functions.sheet import Rows
from xlrel.hosts.recalc import embedded
from xlrel.hosts.recalc.fills import resolve_sheet
from xlrel.hosts.recalc.readers import Readers
from xlrel.hosts.recalc.resolve import Task
from xlrel.hosts.xlsx.addresses import Area, Cell, address, area_at
from xlrel.hosts.xlsx.book import FIXED, Book, Formula, xml_bytes
from xlrel.hosts.xlsx.store import finish, store_results

Engine = Callable[[Book, list[Task]], dict[Task, Rows]]
_MEANINGS = {
    "#DIV/0!": "division by zero",
    "#REF!": "a reference is not valid",
    "#NAME?": "a name is not defined",
    "#NUM!": "a number is out of range",
    "#VALUE!": "a value is of the wrong kind",
    "#N/A": "a value is not available",
    "#SPILL!": "other cells are in the way of its result",
}
_MOST_LISTED_ALIKE = 20
_BEFORE_CALC_OPTIONS = ("{*}sheets", "{*}functionGroups", "{*}externalReferences", "{*}definedNames")


class Problem(NamedTuple):
    sheet: str
    area: Area
    code: str
    reason: str

    def __str__(self) -> str:
        return f"{self.sheet}!{self.area}: {self.code} {self.reason}"


class Recalculated(NamedTuple):
    data: bytes
    results: list[tuple[Formula, Rows]]
    problems: list[Problem]
    not_calculated: int


def _refuse_dependents(tasks: list[Task], results: dict[Task, Rows]) -> None:
    """Whatever reads a cell that was not calculated is not calculated either, even behind IFERROR."""
    queue = [task for task in tasks if task.refusal]
    if not queue:
        return
    readers = Readers(tasks)
    for task in readers.roaming:
        task.refusal = task.refusal or "its calculated reference may reach a cell that was not calculated"
    queue += readers.roaming
    while queue:
        formula, rows = queue[-1].formula, results.get(queue.pop(), [[None]])
        height, width = max(formula.area.shape[0], len(rows)), max(formula.area.shape[1], len(rows[0]))
        for reader in readers.of(formula.sheet.name, area_at(formula.cell, height, width)):
            if not reader.refusal:
                reader.refusal = f"it depends on {formula.sheet.name}!{address(formula.cell)}"
                queue.append(reader)


def _reason(task: Task, error: CellError, errors: dict[str, list[Cell]]) -> str:
    if error.reason and "holds the error" not in error.reason:
        return error.reason
    own = task.formula.area
    for reference in task.reads:
        area = reference.area
        for cell in errors.get(reference.sheet, ())[:2000]:
            if (
                area.top <= cell[0] <= area.bottom
                and area.left <= cell[1] <= area.right
                and not (reference.sheet == task.formula.sheet.name and own.meets(Area(*cell, *cell)))
            ):
                return f"{error.reason or 'it reads an error'}, from {reference.sheet}!{address(cell)}"
    if task.unknown_names and error.code == "#NAME?":
        return f"the name {task.unknown_names[0]} is not defined"
    beyond = ", or the array is larger than its result" * (
        error.code == NOT_AVAILABLE and task.formula.kind == FIXED
    )
    return error.reason or _MEANINGS.get(error.code, "the formula gives this error") + beyond


def _problems(book: Book, results: dict[Task, Rows]) -> list[Problem]:
    errors = {
        s.name: [cell for cell, value in s.values.items() if isinstance(value, CellError)]
        for s in book.sheets
    }
    problems = []
    for task, rows in results.items():
        name, (top, left) = task.formula.sheet.name, task.formula.cell
        if task.refusal:
            problems.append(Problem(name, task.formula.area, "not calculated:", task.refusal))
            continue
        reasons: dict[tuple[str, str], str] = {}
        first = len(problems)
        for row, values in enumerate(rows, top):
            for column, value in enumerate(values, left):
                if isinstance(value, CellError):
                    if (key := (value.code, value.reason)) not in reasons:
                        reasons[key] = _reason(task, value, errors)
                    problems.append(Problem(name, area_at((row, column)), value.code, reasons[key]))
        if len(reasons) == 1 and len(problems) - first == len(rows) * len(rows[0]) > _MOST_LISTED_ALIKE:
            problems[first:] = [problems[first]._replace(area=task.formula.area)]
    return problems


def _ask_for_full_calculation(book: Book) -> None:
    """So that Excel fills in, when it opens the file, what could not be calculated here."""
    options = book.root.find("{*}calcPr")
    if options is None:
        options = etree.Element(book.root.tag.removesuffix("workbook") + "calcPr")
        list(book.root.iterchildren(*_BEFORE_CALC_OPTIONS))[-1].addnext(options)
    if options.get("fullCalcOnLoad") not in ("1", "true"):
        options.set("fullCalcOnLoad", "1")
        book.parts[book.main_part] = xml_bytes(book.root)


def recalculate(data: bytes, name: str, engine: Engine = embedded.calculate) -> Recalculated:
    """A cell that cannot be calculated gets #N/A: an old value would pass for a fresh one."""
    book = Book(data, name)
    tasks = [task for sheet in book.sheets for task in resolve_sheet(book, sheet)]
    calculated = engine(book, tasks) if tasks else {}
    _refuse_dependents(tasks, calculated)
    results = {
        task: [[CellError(NOT_AVAILABLE)] * task.formula.area.shape[1]] * task.formula.area.shape[0]
        if task.refusal
        else calculated[task]
        for task in tasks
    }
    stored = [(task.formula, rows) for task, rows in results.items()]
    store_results(stored)
    refused = sum(bool(task.refusal) for task in tasks)
    if refused:
        _ask_for_full_calculation(book)
    return Recalculated(finish(book), stored, _problems(book, results), refused)

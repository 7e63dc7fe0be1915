"""Calculates a workbook's formulas in real Calc, in a throw-away profile."""

import re
import tempfile
from pathlib import Path

from lxml import etree

from xlrel.errors import CellError
from xlrel.functions import FUNCTIONS
from xlrel.hosts.calc.blanks import keeping_blanks
from xlrel.hosts.calc.error_cells import passing_errors
from xlrel.hosts.calc.office import convert, throw_away_profile
from xlrel.hosts.recalc import embedded
from xlrel.hosts.recalc.readers import Readers
from xlrel.hosts.recalc.results import Place, Refusal, Result, Results, depending_on
from xlrel.hosts.recalc.spills import BLOCKED, Spills
from xlrel.hosts.xlsx.addresses import Area, area_at
from xlrel.hosts.xlsx.book import PLAIN, SPILLING, Book, Formula, Sheet
from xlrel.hosts.xlsx.resolve import SPILL_OF, Task, resolve
from xlrel.hosts.xlsx.store import add_sheet, cell_element, finish, store_results, store_value
from xlrel.hosts.xlsx.syntax import CALC_SERVICE, Call, Nodes, Ref, mapped, text_of

_COMPARING = re.compile(r"=|<>|MATCH|LOOKUP|IFS?\(")


def _put_formula(sheet: Sheet, area: Area, text: str, as_array: bool) -> None:
    """With no stored value, so that nothing stale can come back."""
    element = cell_element(sheet, area[:2])
    element[:] = []
    for attribute in ("t", "cm", "vm"):
        element.attrib.pop(attribute, None)
    etree.SubElement(
        element, sheet.namespace + "f", {"t": "array", "ref": str(area)} if as_array else {}
    ).text = text
    sheet.changed = True


def _is_single(node: str | Ref | Call) -> bool:
    """True only where the value surely is."""
    if not isinstance(node, Call):
        return node.area.is_cell if isinstance(node, Ref) else not node.startswith(("{", ":"))
    function, arguments = FUNCTIONS.get(node.name), node.arguments
    if function:
        arguments = [
            a for declared, a in zip(function.arguments, arguments, strict=False) if declared.broadcasts
        ]
    elif node.name in ("OFFSET", "INDIRECT", SPILL_OF):
        return False
    elif node.name in ("SUM", "MIN", "MAX") or (node.name == "INDEX" and _names_one_cell(arguments)):
        arguments = arguments[1:] if node.name == "INDEX" else []
    return not (function and function.spills) and all(_is_single(n) for a in arguments for n in a)


def _names_one_cell(arguments: list[Nodes]) -> bool:
    whole, *places = arguments
    one_way = len(whole) == 1 and isinstance(whole[0], Ref) and 1 in whole[0].area.shape
    return not any(place in ([], ["0"]) for place in places) and (len(places) == 2 or one_way)


def _is_ours(nodes: Nodes) -> bool:
    return any(isinstance(node, Call) and node.name in FUNCTIONS for node in nodes)


def _with_comparable_text(nodes: Nodes, cell_by_cell: bool) -> Nodes:
    """Calc's = and lookups mistake text straight from an add-in; joining it to "" mends that.

    Unless Calc works `cell_by_cell` here, an array's first cell would decide for all of it.
    """

    def joined(node: Call) -> Call:
        return Call("IF", [[Call("ISTEXT", [[node]])], [node, "&", '""'], [node]])

    def mend(node: str | Ref | Call) -> str | Ref | Call:
        if not isinstance(node, Call):
            return node
        if node.name in FUNCTIONS and _is_single(node):
            # A result of one cell is an array to Calc too, and IFs over such arrays do not nest.
            return joined(Call("INDEX", [[node], ["1"], ["1"]]))
        if node.name in FUNCTIONS:
            return joined(node) if cell_by_cell else node
        if node.name == "INDEX" and not cell_by_cell and _is_ours(node.arguments[0]):
            return joined(node)
        inside = cell_by_cell or node.name.endswith(("LOOKUP", "MATCH", "SUMPRODUCT"))
        return Call(node.name, [_with_comparable_text(argument, inside) for argument in node.arguments])

    return list(map(mend, nodes))


def _for_calc(node: str | Ref | Call) -> str | Ref | Call:
    if not isinstance(node, Call):
        return node
    if node.name == "_XLFN.SINGLE":
        first = node.arguments[0]
        return (
            Call("INDEX", [first, ["1"], ["1"]])
            if any(isinstance(n, Call) for n in first)
            else Call("", node.arguments)
        )
    return Call(
        f"{CALC_SERVICE}.{node.name}" if node.name in FUNCTIONS else _stored_name(node.name), node.arguments
    )


def _stored_name(name: str) -> str:
    return name.replace("_XLFN.", "_xlfn.")


def _with_constants(book: Book, settled: Results) -> bytes:
    """A copy in which the formulas that have results are those results."""
    copy = Book(book.to_bytes(), "the workbook")
    twins = {f: copy.by_name[f.sheet.name.casefold()].formulas[f.cell] for f, r in settled.items() if r.rows}
    store_results([(twin, settled[formula].rows) for formula, twin in twins.items()])
    for twin in twins.values():
        twin.element.getparent().attrib.pop("cm", None)
        twin.element.getparent().remove(twin.element)
        twin.sheet.changed = True
    return finish(copy)


def _text_for_calc(book: Book, task: Task, areas: dict[Place, Area], compares: bool) -> str:
    def written_out(node: str | Ref | Call) -> str | Ref | Call:
        """A1# as the range that it stands for now."""
        if not (isinstance(node, Call) and node.name == SPILL_OF):
            return node
        anchor = node.arguments[0][0] if len(node.arguments[0]) == 1 else None
        area = areas.get(Place(anchor.sheet, anchor.area[:2])) if isinstance(anchor, Ref) else None
        return Ref(anchor.sheet, area) if area and isinstance(anchor, Ref) else "#REF!"

    nodes = mapped(task.tree, written_out)
    text = text_of(
        mapped(_with_comparable_text(nodes, task.formula.kind != PLAIN) if compares else nodes, _for_calc)
    )
    if task.calls.isdisjoint(FUNCTIONS):
        return text
    return passing_errors(book, keeping_blanks(book, text, task.formula), task.formula)


def _run(
    data: bytes, tasks: list[Task], spills: Spills, folder: Path
) -> tuple[Book, dict[Formula, tuple[int, int]], set[str]]:
    """Calc's workbook, each dynamic array's shape, and the functions that Calc lacks."""
    copy = Book(data, "the workbook")
    compares = any(_COMPARING.search(text_of(task.tree)) for task in tasks)
    areas = {Place(f.sheet.name, f.cell): area for f, area in spills.areas.items() if f not in spills.blocked}
    texts = {task: _text_for_calc(copy, task, areas, compares) for task in tasks}
    for task in tasks:
        for cell in task.formula.area.cells():
            store_value(copy.by_name[task.formula.sheet.name.casefold()], cell, None)
    for task, text in texts.items():
        formula = task.formula
        sheet, dead = copy.by_name[formula.sheet.name.casefold()], task.refusal or formula in spills.blocked
        _put_formula(sheet, spills.area(formula), "NA()" if dead else text, formula.kind != PLAIN)
    functions = sorted(
        {name for task in tasks for name in task.calls} - {*FUNCTIONS, SPILL_OF, "_XLFN.SINGLE"}
    )
    spilling = [task for task in tasks if task.formula.kind == SPILLING and not task.refusal]
    probes = add_sheet(copy, "xlrel probes")
    for row, name in enumerate(functions, 1):
        _put_formula(probes, area_at((row, 1)), f"{_stored_name(name)}()", as_array=False)
    for row, task in enumerate(spilling, 1):
        for column, size in ((2, "ROWS"), (3, "COLUMNS")):
            _put_formula(probes, area_at((row, column)), f"{size}(IF({{1}},{texts[task]}))", as_array=True)
    source = folder / "book.xlsx"
    source.write_bytes(finish(copy))
    done = Book(
        convert(source, "xlsx", folder, throw_away_profile(folder)).read_bytes(), "LibreOffice's result"
    )
    found = done.sheets[-1].values

    def size_at(row: int, column: int) -> int:
        return int(value) if isinstance(value := found.get((row, column)), float) else 1

    shapes = {task.formula: (size_at(row, 2), size_at(row, 3)) for row, task in enumerate(spilling, 1)}
    return (
        done,
        shapes,
        {name for row, name in enumerate(functions, 1) if found.get((row, 1)) == CellError("#NAME?")},
    )


def _refuse_dependents(tasks: list[Task], results: Results) -> None:
    """Whatever reads a cell that was not calculated is not calculated either, even behind IFERROR."""
    queue = [task.formula for task in tasks if results[task.formula].refusal]
    if not queue:
        return
    readers = Readers(tasks)
    for formula in (task.formula for task in readers.roaming if not results[task.formula].refusal):
        refusal = Refusal("its calculated reference may reach a cell that was not calculated")
        results[formula] = Result(refusal=refusal)
        queue.append(formula)
    while queue:
        source = queue.pop()
        for formula in (task.formula for task in readers.of(source.sheet.name, source.area)):
            if not results[formula].refusal:
                results[formula] = Result(refusal=depending_on(Place(source.sheet.name, source.cell)))
                queue.append(formula)


def _result(task: Task, done: Book, spills: Spills, unknown: set[str]) -> Result:
    formula, missing = task.formula, sorted(name.removeprefix("_XLFN.") for name in task.calls & unknown)
    if task.refusal or missing:
        return Result(refusal=Refusal(task.refusal or f"this LibreOffice has no function {missing[0]}"))
    if formula in spills.blocked:
        return Result([[BLOCKED]])
    values, (top, left, bottom, right) = (
        done.by_name[formula.sheet.name.casefold()].values,
        spills.area(formula),
    )
    return Result([[values.get((r, c), "") for c in range(left, right + 1)] for r in range(top, bottom + 1)])


def calculate_rest(book: Book, settled: Results) -> Results:
    """The formulas that are not `settled`; those keep their results, or their refusals."""
    # SUBTOTAL must still see which cells are subtotals.
    settled = {f: result for f, result in settled.items() if result.refusal or not f.is_subtotal}
    tasks = [resolve(book, f) for f in book.formulas() if f not in settled or settled[f].refusal]
    for task in tasks:
        task.refusal = str(settled[task.formula].refusal) if task.formula in settled else task.refusal
    data, spills = _with_constants(book, settled), Spills(book.formulas())
    spills.resize({f: (len(r.rows), len(r.rows[0])) for f, r in settled.items() if r.rows})
    with tempfile.TemporaryDirectory(prefix="xlrel-", ignore_cleanup_errors=True) as folder:
        while True:
            done, shapes, unknown = _run(data, tasks, spills, Path(folder))
            if not spills.resize(shapes):
                break
    results = {task.formula: _result(task, done, spills, unknown) for task in tasks}
    _refuse_dependents(tasks, results)
    return results


def _explain(result: Result, twin: Result) -> None:
    """Calc passes no messages on; where the embedded engine gets the same error, its reason serves."""
    result.errors_read, result.linked_file = twin.errors_read, twin.linked_file
    for row, twin_row in zip(result.rows, twin.rows, strict=False):
        for at, (cell, other) in enumerate(zip(row, twin_row, strict=False)):
            if isinstance(cell, CellError) and cell == other:
                row[at] = other


def calculate(book: Book) -> Results:
    # Calc would read a link that has no kept value as 0.
    has_links = any("]" in formula.text and "!" in formula.text for formula in book.formulas())
    twins = (
        embedded.calculate(book) if has_links or book.root.find("{*}externalReferences") is not None else {}
    )
    results = calculate_rest(book, {f: r for f, r in twins.items() if "another workbook" in str(r.refusal)})
    if not twins and any(
        isinstance(cell, CellError) for r in results.values() for row in r.rows for cell in row
    ):
        twins = embedded.calculate(book)
    for formula, twin in twins.items():
        _explain(results[formula], twin)
    return results

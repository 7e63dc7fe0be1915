"""From a table's cells to lines that are not yet counted. It works by columns, which is fast."""

import re
from collections.abc import Iterable, Sequence
from itertools import repeat

from xlrel import limits
from xlrel.bom import marks
from xlrel.bom.columns import AS_LISTED, GUESSED, Column, Layout
from xlrel.bom.contents import NO_VALUE
from xlrel.bom.lines import Facts, Line, Query, Remark
from xlrel.bom.quantities import is_bulk_unit
from xlrel.bom.roles import DATA, DESCRIBING
from xlrel.bom.sections import Row
from xlrel.errors import ERROR_NUMBERS, InputError
from xlrel.text import Cell, cell_texts, pass_on_error, show, to_number
from xlrel.vocabulary.header_units import scaled
from xlrel.vocabulary.words import is_word

# Parts several remarks in one cell, as our own report writes them.
SEVERAL = " | "
_NEEDED = ("designators", "type", "dnp", "fitted", "assembly", "level")
_DECIDING = ("dnp", "fitted", "marks", "variant")
_UNREADABLE = Query("mend the cell")
_OPEN_END = re.compile(r"[-…,.]\s*\n")
# Most columns hold no mark, and this is far quicker to rule out than the marks themselves.
_MAY_BE_MARKED = re.compile(r"(?<![a-z])(?:d\W?n|n[^f\s]|nf(?<!\dnf)|un|do|om|op|ent)|н[е/]|[不未无空]")
_DIGITS_ALIKE = str.maketrans("123456789", "0" * 9)


class _Cells:
    def __init__(self, layout: Layout, body: Sequence[Row]) -> None:
        self.layout, self.body = layout, body

    def texts(self, column: Column) -> list[str]:
        cells = [row[column.at] for _, row in self.body]
        if column.role == "designators" and any(type(cell) is str and "\n" in cell for cell in cells):
            cells = [c.replace("\n", ",") if type(c) is str and not _OPEN_END.search(c) else c for c in cells]
        texts = cell_texts(cells)
        if column.role == "fitted" or NO_VALUE.isdisjoint(texts):
            return texts
        return ["" if text in NO_VALUE else text for text in texts]

    def several(self, role: str) -> Iterable[tuple[str, ...]]:
        columns = [_without_errors(self.texts(column)) for column in self.layout.with_role(role)]
        rows: Iterable[Sequence[str]] = zip(*columns, strict=True)
        if any(SEVERAL in "".join(column) for column in columns):
            rows = (SEVERAL.join(row).split(SEVERAL) for row in rows)
        return [tuple(filter(None, row)) for row in rows] if columns else repeat(())

    def single(self, role: str) -> Iterable[str]:
        columns = [self.texts(column) for column in self.layout.with_role(role)]
        if len(columns) > 1:
            return [", ".join(filter(None, row)) for row in zip(*columns, strict=True)]
        return columns[0] if columns else repeat("")

    def data(self) -> Iterable[dict[str, Cell]]:
        columns = {column.role: self._numbers(column) for column in self.layout.with_role(*DATA)}
        rows = zip(*columns.values(), strict=True)
        data = ({role: cell for role, cell in zip(columns, row, strict=True) if cell != ""} for row in rows)
        return data if columns else repeat({})

    def _numbers(self, column: Column) -> list[Cell]:
        texts = self.texts(column)
        if column.meaning.name == "acceptance":
            return list(map(_grade_of_acceptance, texts))
        cells = (row[column.at] for _, row in self.body)
        return [
            scaled(text if type(cell) is str or not text else cell, column.scale)
            for cell, text in zip(cells, texts, strict=True)
        ]

    def factors(self) -> Iterable[tuple[Cell, ...]]:
        columns = [self._numbers(column) for column in self.layout.with_role("factors")]
        rows = (tuple(cell for cell in row if cell != "") for row in zip(*columns, strict=True))
        return rows if columns else repeat(())


def _grade_of_acceptance(text: str) -> str:
    """Under «Приёмка», 5 is a level and not a factor."""
    grades = (grade for grade in ("commercial", "military") if is_word(text, "acceptance", grade))
    return next(grades, f"acceptance {text}" if text[:1].isdigit() else text)


def _without_errors(texts: Iterable[str]) -> Iterable[str]:
    if not isinstance(texts, list) or ERROR_NUMBERS.keys().isdisjoint(texts):
        return texts
    return ["" if text in ERROR_NUMBERS else text for text in texts]


def _bearing_on_fitting(column: Column, texts: set[str], is_decided: bool) -> set[str]:
    if column.role in _DECIDING:
        return texts - {""}
    if is_decided or column.is_ignored or column.role in ("designators", "quantity", "section", "source"):
        return set()
    shapes = set("\n".join(texts).lower().translate(_DIGITS_ALIKE).split("\n"))
    if not _MAY_BE_MARKED.search("\n".join(shapes)):
        return set()
    suspects = [text for text in texts if _MAY_BE_MARKED.search(text.lower())]
    return {text for text in suspects if marks.MARK.search(text) or marks.SHORT_SOMEWHERE.search(text)}


def _remark_role(column: Column, layout: Layout) -> str:
    """A second part number is still one, and jottings beside a table are not part of it."""
    if column.role != "hint":
        return column.role
    if column.meaning.name == "part_number":
        return "part_number"
    is_jotting = not column.header and any(other.header for other in layout.columns)
    return "" if is_jotting or layout.with_role("source") else "hint"


def _note_error(line: Line, column: Column, text: str) -> None:
    """An error in a cell matters only if a figure needs the cell."""
    facts = line.facts
    if column.role in _NEEDED or (column.role in DESCRIBING and not (facts.name or facts.data)):
        line.error = line.error or InputError(f"{column.role} holds the error {text}", text)
    elif column.role in DESCRIBING:
        line.warn(_UNREADABLE, f"{column.title} holds the error {text}; the other cells tell the part", 1)


def _add_remarks(lines: list[Line], cells: _Cells) -> None:
    is_decided = any(column.is_chosen for column in cells.layout.with_role("dnp", "fitted"))
    for column in (each for each in cells.layout.columns if each.header not in (GUESSED, AS_LISTED)):
        distinct = column.contents.distinct | ({"-", "—"} if column.role == "fitted" else set())
        errors = distinct & ERROR_NUMBERS.keys()
        bearing = _bearing_on_fitting(column, distinct - errors, is_decided)
        na_is_a_mark = column.role == "value" and any(map(marks.is_not_assembled, bearing))
        for line, text in zip(lines, cells.texts(column), strict=True) if bearing or errors else ():
            if text == "NA" and na_is_a_mark:
                line.remarks = (*line.remarks, Remark("dnp", column.title, text))
            elif text in bearing:
                line.remarks = (*line.remarks, Remark(_remark_role(column, cells.layout), column.title, text))
            elif text in errors:
                _note_error(line, column, text)


def kept_columns(layout: Layout) -> dict[str, Column]:
    """By their names, the columns of a report's Parts that are written again cell for cell.

    Those are the columns that are not used, the marks, and remarks under a header of the user's own.
    """
    is_ours = bool(layout.with_role("source"))
    kept: dict[str, Column] = {}
    for column in layout.columns:
        is_remark = column.role in ("note", "hint") and column.header != column.role
        is_own = not column.role or (is_ours and (is_remark or column.role in ("dnp", "fitted")))
        if is_own and column.header != GUESSED and (column.header or column.contents.filled):
            name = column.header or f"column {column.letter}"
            kept[f"{name} ({column.letter})" if name in kept else name] = column
    return kept


def keep_cells(lines: Sequence[Line], layout: Layout, rows: Iterable[Sequence[Cell]]) -> None:
    """Gives each line the cells of `kept_columns` in its row."""
    places = {name: column.at for name, column in kept_columns(layout).items()}
    for line, row in zip(lines, rows, strict=True):
        line.kept = {name: row[at] for name, at in places.items() if row[at] not in (None, "")}


def _set_copies(line: Line, text: str) -> None:
    try:
        pass_on_error(text, "copies")
        copies = to_number(text, "copies")
        if not (copies.is_integer() and 1 <= copies <= limits.COUNT.most):
            raise InputError(
                f"copies is {show(copies)}; it must be a whole number from 1 to {limits.COUNT.most:,}"
            )
        line.copies = int(copies)
    except InputError as error:
        line.error = error


def uncounted_lines(layout: Layout, body: Sequence[Row], sheet: str) -> list[Line]:
    """One for each row, part or not."""
    cells = _Cells(layout, body)
    value, description, footprint = (_without_errors(cells.single(role)) for role in DESCRIBING[:3])
    texts = (value, description, footprint, cells.single("part_number"), cells.single("type"))
    facts = map(Facts, *texts, cells.several("hint"), cells.several("note"), cells.data(), cells.factors())
    numbers = [number for number, _ in body]
    plain = (repeat(()), repeat(sheet), *map(cells.single, ("section", "assembly", "source")))
    lines = list(map(Line, numbers, cells.single("designators"), cells.single("quantity"), facts, *plain))
    _add_remarks(lines, cells)
    if layout.with_role("source"):
        keep_cells(lines, layout, (row for _, row in body))
    if layout.with_role("copies", "unit"):
        for line, copies, unit in zip(lines, cells.single("copies"), cells.single("unit"), strict=False):
            if copies:
                _set_copies(line, copies)
            if line.amount and is_bulk_unit(unit):
                line.amount += f" {unit}"
    return lines

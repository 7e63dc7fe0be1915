"""A line of a parts list, and how many fitted parts it stands for."""

import re
from dataclasses import dataclass, field
from typing import Any

from xlrel import limits
from xlrel.bom import fitting
from xlrel.bom.designators import is_numbered, parse_designators
from xlrel.errors import InputError
from xlrel.text import cell_text, pass_on_error, show, to_number

_PIECES = re.compile(r"(?:[x×х] ?)?(.*?) ?(?:pcs?|pieces?|ea|each|[x×х]|шт|штук[аи]?)?\.?", re.IGNORECASE)


@dataclass(slots=True)
class Line:
    """`listed` is every designator as written, and `designators` only the fitted ones.

    `quantity` is for all the `copies` of the line's assembly.
    """

    row: int
    cells: dict[str, Any]
    sheet: str = ""
    heading: str = ""
    listed: list[str] = field(default_factory=list)
    designators: list[str] = field(default_factory=list)
    stated: float | None = None
    quantity: int = 0
    copies: int = 1
    warnings: list[str] = field(default_factory=list)
    error: InputError | None = None

    def text(self, role: str) -> str:
        return cell_text(self.cells.get(role))

    @property
    def assembly(self) -> str:
        return self.text("assembly") or self.sheet

    @property
    def place(self) -> str:
        return f"row {self.row}" + (f" of {self.sheet}" if self.sheet else "")


def _stated_quantity(line: Line) -> tuple[float | None, bool]:
    """The quantity as written, and whether its cell carries a not-fitted mark."""
    cell = line.cells.get("quantity")
    if not isinstance(cell, str):
        return None if cell is None else to_number(cell, "quantity"), False
    pass_on_error(cell, "quantity")
    if fitting.is_short_mark(cell):
        return None, True
    rest, marks = fitting.MARK.subn("", cell)
    rest = rest.strip("() ")
    pieces = _PIECES.fullmatch(rest)
    return to_number(pieces[1] if pieces and pieces[1] else rest, "quantity") if rest else None, bool(marks)


def _count(line: Line, count_by: str) -> None:
    """Settle which designators are fitted, and how many parts the line stands for."""
    for key, cell in line.cells.items():
        if not key.startswith(("other", "hint")):
            pass_on_error(cell, key.partition("#")[0])
    stated, quantity_marked = _stated_quantity(line)
    text, marked, all_marked = fitting.strip_marks(line.text("designators"))
    line.stated, line.listed = stated, parse_designators(text, stated)
    if stated is not None and not 0 <= stated <= limits.COUNT.most:
        raise InputError(f"quantity is {show(stated)}; it must be from 0 to {limits.COUNT.most:,}")
    heading_marked = bool(line.heading and fitting.MARK.search(line.heading))
    left_out = (
        all_marked
        or quantity_marked
        or heading_marked
        or stated == 0
        or fitting.not_fitted(line.cells, line.listed, line.warnings)
    )
    if left_out is True:
        line.warnings.clear()
        return
    if (
        len(line.listed) == 1
        and not is_numbered(line.listed[0])
        and (" " in line.listed[0] or stated not in (None, 1))
    ):
        line.cells["hint#name"], line.listed = line.listed[0], []
    line.listed = list(dict.fromkeys(line.listed)) if marked else line.listed
    absent = {*marked, *(left_out or ())}
    line.designators = [name for name in line.listed if name not in absent]
    counted = len(line.designators)
    if stated is None:
        line.quantity = counted if line.listed else 1
    elif (line.listed and stated in (counted, len(line.listed))) or (line.listed and not counted):
        line.quantity = counted
    else:
        line.quantity = -int(-stated // 1)
        if line.listed:
            given = max(line.quantity - (len(line.listed) - counted) * (stated > len(line.listed)), 0)
            line.quantity = {"larger": max(given, counted), "quantity": given, "designators": counted}[
                count_by
            ]
            line.warnings.append(
                f"quantity is {show(stated)} but there are {len(line.listed)} designators; counted "
                f"{line.quantity}"
            )


def recount(line: Line, count_by: str) -> None:
    line.warnings, line.error, line.designators, line.quantity = [], None, [], 0
    try:
        _count(line, count_by)
        if "copies" in line.cells:
            copies = to_number(line.cells["copies"], "copies")
            if not (copies.is_integer() and 1 <= copies <= limits.COUNT.most):
                raise InputError(
                    f"copies is {show(copies)}; it must be a whole number from 1 to {limits.COUNT.most:,}"
                )
            line.copies = int(copies)
            line.quantity *= line.copies
    except InputError as error:
        line.error = error

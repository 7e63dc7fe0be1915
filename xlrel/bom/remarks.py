"""Picks out the cells that may say that a line is not fitted, and those that hold an error."""

import re
from collections.abc import Callable

from xlrel.bom import marks
from xlrel.bom.layout import Column, Layout
from xlrel.bom.lines import Line, Query, Remark
from xlrel.bom.roles import DESCRIBING, Role
from xlrel.errors import ERROR_NUMBERS, InputError

# An error in one of these columns spoils its line.
_NEEDED = (Role.DESIGNATORS, Role.TYPE, Role.DNP, Role.FITTED, Role.ASSEMBLY, Role.LEVEL)
# Every entry of these columns is a remark.
_DECIDING = (Role.DNP, Role.FITTED, Role.MARKS, Role.VARIANT)
# Marks in these columns are read when the line is counted, or not at all.
_READ_ELSEWHERE = (Role.DESIGNATORS, Role.QUANTITY, Role.SECTION, Role.SOURCE)
_UNREADABLE = Query("mend the cell")
# How marks start, in lower case: "dnp", "not fitted", "unmounted", "omit", "не уст", "不贴"; but not "10nf".
# Most columns hold no mark, and this is far quicker to rule out than the marks themselves.
_MAY_BE_MARKED = re.compile(r"(?<![a-z])(?:d\W?n|n[^f\s]|nf(?<!\dnf)|un|do|om|op|ent)|н[е/]|[不未无空]")
_DIGITS_ALIKE = str.maketrans("123456789", "0" * 9)


def _with_marks(texts: set[str]) -> set[str]:
    """Those of the texts that contain a mark."""
    # With all digits alike, thousands of values come down to a few shapes.
    shapes = set("\n".join(texts).lower().translate(_DIGITS_ALIKE).split("\n"))
    if not _MAY_BE_MARKED.search("\n".join(shapes)):
        return set()
    suspects = [text for text in texts if _MAY_BE_MARKED.search(text.lower())]
    return {text for text in suspects if marks.MARK.search(text) or marks.SHORT_SOMEWHERE.search(text)}


def _bearing_on_fitting(column: Column, layout: Layout) -> set[str]:
    """The column's texts that become remarks."""
    is_passed_over = layout.has_chosen_marks or column.is_ignored or column.role in _READ_ELSEWHERE
    if is_passed_over and column.role not in _DECIDING:
        return set()
    texts = column.contents.distinct - ERROR_NUMBERS.keys()
    if column.role == Role.FITTED:
        return texts.union(marks.DASHES)
    return texts if column.role in _DECIDING else _with_marks(texts)


def _remark_role(column: Column, layout: Layout) -> str:
    """A second part number is still one, and jottings beside a table are not part of it."""
    if column.role != Role.HINT:
        return column.role
    if column.meaning.name == Role.PART_NUMBER:
        return Role.PART_NUMBER
    is_jotting = not column.header and any(other.header for other in layout.columns)
    return Role.NONE if is_jotting or layout.is_report else Role.HINT


def _note_error(line: Line, column: Column, text: str) -> None:
    """An error in a cell matters only if a figure needs the cell."""
    is_describing = column.role in DESCRIBING
    is_told_otherwise = line.facts.name or line.facts.data
    if column.role in _NEEDED or (is_describing and not is_told_otherwise):
        line.error = line.error or InputError(f"{column.role} holds the error {text}", text)
    elif is_describing:
        line.warn(_UNREADABLE, f"{column.title} holds the error {text}; the other cells tell the part", 1)


def _remarks_by_text(column: Column, layout: Layout) -> dict[str, Remark]:
    role = _remark_role(column, layout)
    remarks = {text: Remark(role, column.title, text) for text in _bearing_on_fitting(column, layout)}
    if column.role == Role.VALUE and any(map(marks.is_not_assembled, remarks)):
        remarks["NA"] = Remark(Role.DNP, column.title, "NA")
    return remarks


def add_remarks(lines: list[Line], layout: Layout, texts_of: Callable[[Column], list[str]]) -> None:
    """Gives each line the remarks and errors in its row. `texts_of` gives a column's text for each line."""
    for column in layout.columns:
        if column.is_bookkeeping:
            continue
        remarks = _remarks_by_text(column, layout)
        errors = column.contents.distinct & ERROR_NUMBERS.keys()
        if not (remarks or errors):
            continue
        for line, text in zip(lines, texts_of(column), strict=True):
            if text in remarks:
                line.remarks = (*line.remarks, remarks[text])
            elif text in errors:
                _note_error(line, column, text)

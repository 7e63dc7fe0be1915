"""What a user has changed in how a report's line counts: its quantity, designators, marks and assembly."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from xlrel.bom.columns import AS_LISTED
from xlrel.bom.designators import is_numbered
from xlrel.bom.lines import Line, Remark
from xlrel.bom.roles import Role
from xlrel.text import cell_text, show

# In the hidden cell, the record of the count follows that of the line's other cells.
RECORD_START = "; #"
# The header of the column of not-fitted marks.
MARKS = "dnp"
# A cell holds 32,767 characters. A line with more designators than this gets no record.
_MOST_RECORDED = 2000


class Count(NamedTuple):
    """`parts` are those in one copy of the assembly. `names` are the fitted designators, or else all."""

    parts: int
    names: list[str]
    assembly: str
    copies: int

    @property
    def beyond_names(self) -> int:
        """How far the quantity is above the number of designators."""
        return self.parts - len(self.names) if self.parts else 0


def count_of(line: Line) -> Count:
    parts = line.quantity // (line.copies * line.times)
    return Count(parts, list(line.designators or line.listed), line.assembly, line.copies)


def record_of(line: Line) -> str:
    count = count_of(line)
    if line.error or len(count.names) > _MOST_RECORDED:
        return ""
    return RECORD_START + json.dumps(count, ensure_ascii=False)


def recorded(line: Line) -> Count | None:
    """How the list counted the line. None in reports of formats 1 and 2, and for a line of the user's."""
    try:
        return Count(*json.loads(cell_text(line.kept.get(AS_LISTED)).partition(RECORD_START)[2]))
    except (ValueError, TypeError):
        return None


def as_they_were_listed(lines: Sequence[Line]) -> dict[Line, Line]:
    """From a stand-in that a revised list can be matched with, to the report's line.

    It is in the assembly that the list gave it, and has the designators that the user took out or marked.
    """
    stand_ins = {}
    for line in lines:
        record = recorded(line)
        stand_in = replace(line, group=record.assembly if record else line.assembly, sheet="")
        stand_ins[stand_in] = line
    # A designator that stands on another row was moved there, not taken out.
    present = {(each.assembly, name) for each in stand_ins for name in each.designators or each.listed}
    for stand_in, line in stand_ins.items():
        record = recorded(line) or count_of(line)
        listed = [*record.names, *(line.listed if MARKS in line.kept else ())]
        gone = [name for name in dict.fromkeys(listed) if (stand_in.assembly, name) not in present]
        present |= {(stand_in.assembly, name) for name in gone}
        stand_in.designators = [*(line.designators or line.listed), *gone]
    return stand_ins


def added_names(line: Line) -> list[str]:
    """The designators that the user typed into a line that came from the list."""
    record = recorded(line)
    return [name for name in line.designators if record and name not in record.names]


def _is_recounted(line: Line, record: Count) -> bool:
    now = count_of(line)
    return bool(now.parts) != bool(record.parts) or now.beyond_names != record.beyond_names


def is_changed(line: Line, stand_in: Line) -> bool:
    """Whether the line counts otherwise than its list did. With no record, only a mark tells."""
    has_lost_names = len(stand_in.designators) > len(line.designators or line.listed)
    record = recorded(line)
    if line.error or record is None:
        return not line.error and MARKS in line.kept and (has_lost_names or not line.quantity)
    return has_lost_names or _is_recounted(line, record)


class Placing(NamedTuple):
    assembly: str
    copies: int


def new_placing(line: Line) -> Placing | None:
    """The assembly and copies that the user gave the line, if they are not its list's."""
    record, placing = recorded(line), Placing(line.assembly, line.copies)
    return placing if record and placing != (record.assembly, record.copies) else None


def place(piece: Line, placing: Placing) -> None:
    """Moves a piece of a revised line to where the user put the old one."""
    piece.quantity = count_of(piece).parts * placing.copies
    piece.group, piece.sheet, piece.copies = placing.assembly, "", placing.copies


def is_overruled(line: Line, revised: Line) -> bool:
    """Whether the revised list too has changed the count that the user changed, and to another."""
    record, theirs, listed = recorded(line), count_of(line), count_of(revised)
    if record is None or not _is_recounted(line, record):
        return False
    return listed.parts not in (record.parts, theirs.parts)


def may_be_the_users(line: Line, revised: Line) -> bool:
    """Whether a line with no record has the designators of the revised one, but another quantity."""
    before, after = count_of(line), count_of(revised)
    return recorded(line) is None and before.names == after.names and before.parts != after.parts


def count_as(piece: Line, old: Line, old_names: Mapping[str, str], is_first: bool) -> None:
    """Gives a piece of a revised line the user's count of the old line.

    `old_names` has the old designator for each of the piece's. Where the revised list has spread the old line
    over several, parts beyond the designators go to the first piece.
    """
    record, theirs = recorded(old), count_of(old)
    names = [name for name in old_names if name]
    fitted = [name for name in names if old_names[name] in old.designators]
    parts = count_of(piece).parts
    if not theirs.parts:
        parts, fitted = 0, []
    elif record and _is_recounted(old, record):
        parts = max(0, len(fitted) + (theirs.beyond_names if is_first else 0))
    elif parts:
        parts = max(0, parts - (len(names) - len(fitted)))
    listed_parts = count_of(piece).parts
    piece.quantity, piece.designators = parts * piece.copies, fitted if parts else ()
    if mark := cell_text(old.kept.get(MARKS)):
        if parts and any(map(is_numbered, mark.replace(",", " ").split())):
            mark = ", ".join(name for name in names if name not in fitted)
        piece.kept, piece.remarks = {**piece.kept, MARKS: mark}, [Remark(Role.DNP, show(MARKS), mark)]
        piece.stated = float(len(names) or old.stated or listed_parts) if len(fitted) == parts else None

"""One parts list from all the sections and sheets of a file; a board listed twice counts once."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from xlrel.bom.counting import Line
from xlrel.bom.designators import is_numbered
from xlrel.bom.headers import role_of
from xlrel.bom.lines import Section, Skipped, no_header_error, read_sections
from xlrel.errors import VALUE, InputError
from xlrel.tables import Grid, filled_rows
from xlrel.text import pass_on_error, show

_SAME_BOARD = 0.9
_DESCRIBING = ("value", "part_number", "description", "footprint")


@dataclass
class PartsList:
    lines: list[Line]
    skipped: list[Skipped]
    notes: list[str]
    sections: list[Section]
    rows: int


def _halves(lines: list[Line]) -> Iterator[list[Line]]:
    """Split where the list starts over with no new header."""
    seen: set[tuple[str, str]] = set()
    for at, line in enumerate(lines):
        names = {(line.assembly, name) for name in line.listed}
        if names and names <= seen:
            again = {(later.assembly, name) for later in lines[at:] for name in later.listed}
            if len(seen) > 2 and len(again & seen) >= _SAME_BOARD * len(again | seen):
                yield from (lines[:at], lines[at:])
                return
            break
        seen |= names
    yield lines


def _repeats(lines: list[Line], earlier: Mapping[tuple[str, str], Line]) -> bool:
    """Two boards share R1 and C1 too, so the designators must also describe the same parts."""
    total = same = 0
    for line in lines:
        for name in line.listed:
            total += 1
            if twin := earlier.get((line.text("assembly"), name)):
                role = next((role for role in _DESCRIBING if role in line.cells and role in twin.cells), None)
                same += role is None or line.text(role) == twin.text(role)
    return total > 0 and same >= _SAME_BOARD * total


def _warn_of_duplicates(lines: list[Line]) -> None:
    first: dict[tuple[str, str], Line] = {}
    for line in lines:
        assembly = line.assembly
        twice = [name for name in line.designators if first.setdefault((assembly, name), line) is not line]
        if len(set(line.designators)) < len(line.designators):
            twice += [name for name, times in Counter(line.designators).items() if times > 1]
        if twice := [name for name in twice if is_numbered(name) and "?" not in name]:
            other = first[assembly, twice[0]]
            line.warnings.append(
                f"{twice[0]}{' and others' * (len(twice) > 1)}: also in {other.place}; counted each time"
            )


def _count_one_board(lines: list[Line], notes: list[str]) -> None:
    """An order for several boards multiplies every quantity by the same number."""
    listed = [line for line in lines if line.designators and line.stated]
    multiples = {(line.stated or 0) / len(line.listed) for line in listed}
    if len(listed) >= 5 and len(multiples) == 1 and (boards := multiples.pop()) > 1 and boards.is_integer():
        notes.append(f"Every quantity is {boards:.0f} times its designators; one board is counted.")
        for line in listed:
            line.quantity, line.warnings = len(line.designators) * line.copies, line.warnings[:-1]


def _notes(section: Section, chosen: Mapping[str, str]) -> Iterator[str]:
    if not (chosen or any(map(role_of, section.layout.headers))):
        yield "No header is a known one, so no quantity, rate or stress is read."
    for header in section.layout.doubtful:
        yield f"The column {show(header)} is not used."
    for line in section.lines:
        if line.copies > 1:
            yield f"The parts of {line.assembly or 'the list'} are counted {line.copies} times."


def read_parts_list(
    sheets: Sequence[tuple[str, Grid]], chosen: Mapping[str, str], count_by: str
) -> PartsList:
    parts = PartsList([], [], [], [], sum(len(grid) for _, grid in sheets))
    found = {name: read_sections(grid, name, chosen, count_by, parts.skipped) for name, grid in sheets}
    if not any(found.values()):
        for _, row in filled_rows(sheets[0][1][:20]) if sheets else ():
            for cell in row:
                pass_on_error(cell, "bom")
        raise no_header_error()
    with_designators = {name for name in found if any(line.listed for s in found[name] for line in s.lines)}
    earlier: list[dict[tuple[str, str], Line]] = []
    for name, sections in found.items():
        if not sections or (with_designators and name not in with_designators):
            parts.notes.append(
                f'Sheet "{name}" is left out: it has no {"designators" if sections else "parts list header"}.'
            )
            continue
        parts.sections += sections
        parts.notes += dict.fromkeys(note for section in sections for note in _notes(section, chosen))
        earlier.append({})
        for lines in (half for section in sections for half in _halves(section.lines)):
            if twin := next((board for board in earlier if _repeats(lines, board)), None):
                again = [
                    line
                    for line in lines
                    if not line.listed or (line.text("assembly"), line.listed[0]) in twin
                ]
                parts.notes.append(
                    f"From {lines[0].place} on, the same parts are listed again; they are counted once."
                )
                parts.skipped += [Skipped(line.sheet, line.row, "listed again") for line in again]
                rows = {line.row for line in again}
                lines = [line for line in lines if line.row not in rows]
            parts.lines += lines
            earlier[-1] |= {(line.text("assembly"), name): line for line in lines for name in line.listed}
    if not parts.lines:
        raise InputError("the parts list has a header but no parts", VALUE)
    used = list(dict.fromkeys(line.sheet for line in parts.lines))
    if len(used) > 1:
        parts.notes.append(f"The sheets {', '.join(used)} are added up as assemblies of one product.")
    if count_by == "larger":
        _count_one_board(parts.lines, parts.notes)
    _warn_of_duplicates(parts.lines)
    return parts

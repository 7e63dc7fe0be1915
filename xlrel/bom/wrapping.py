"""A printed list wraps one entry over several rows, and gives its quantity once."""

from xlrel.bom.designators import likeness, parse_designators
from xlrel.bom.lines import Line
from xlrel.bom.quantities import number_in
from xlrel.errors import InputError

_MOST_ROWS = 40  # Of one entry before its quantity; chosen.
# A list or a range of designators that ends so goes on in the next row.
OPEN_ENDS = (",", "…", "-", "...", "，", "、")


def _names(line: Line) -> int:
    """How many designators a row has."""
    try:
        return len(parse_designators(line.written))
    except InputError:
        return 1


def _is_open(line: Line) -> bool:
    """Whether the row's designators break off in a list or a range."""
    return line.written.endswith(OPEN_ENDS)


def _both(start: str, rest: str) -> str:
    return start if rest in start else f"{start} {rest}".strip()


def join(first: Line, second: Line) -> None:
    """Adds to `first` what `second`, a further row of the same entry, says."""
    ours, theirs = first.facts, second.facts
    parting = "," if first.written and second.written and not _is_open(first) else ""
    first.written = f"{first.written}{parting} {second.written}".strip()
    first.amount, first.error = first.amount or second.amount, first.error or second.error
    first.group = first.group or second.group
    first.copies = second.copies if first.copies == 1 else first.copies
    first.remarks = (*first.remarks, *second.remarks)
    first.facts = ours._replace(
        value=_both(ours.value, theirs.value),
        description=_both(ours.description, theirs.description),
        footprint=ours.footprint or theirs.footprint,
        part_number=ours.part_number or theirs.part_number,
        type=ours.type or theirs.type,
        hints=tuple(dict.fromkeys((*ours.hints, *theirs.hints))),
        notes=tuple(dict.fromkeys((*ours.notes, *theirs.notes))),
        data={**theirs.data, **ours.data},
        factors=ours.factors or theirs.factors,
    )


def _is_a_part_itself(line: Line, last: Line) -> bool:
    """Whether a row with no designators has a type of its own, or data where the row above has some too."""
    return not line.written and bool(line.facts.type or (line.facts.data and last.facts.data))


def _rows_making_up_quantity(lines: list[Line], line: Line) -> int:
    """How many of the last `lines`, with no quantity, have just the designators that `line` lacks; or 0."""
    lacking = (number_in(line.amount) or 0) - _names(line)
    for back, earlier in enumerate(reversed(lines[-_MOST_ROWS:]), 1):
        if earlier.amount or not earlier.written:
            break
        lacking -= _names(earlier)
        if lacking == 0:
            return back
        if lacking < 0:
            break
    return 0


def _rows_before_quantity(lines: list[Line], line: Line) -> int:
    """As `Wraps.first_rows`, where the row above has no quantity."""
    last = lines[-1]
    has_other_text = line.written and not likeness(line.written)
    if not last.written or last.source or has_other_text:
        return 0
    if _is_open(last):
        return 1
    return 0 if _is_a_part_itself(line, last) else _rows_making_up_quantity(lines, line)


class Wraps:
    """Finds the rows that go on with the entry above them.

    It remembers how many designators the last entry still lacks, so that a long one is not parsed again.
    """

    def __init__(self) -> None:
        self._lacking: tuple[Line, float] | None = None

    def _goes_on_after_quantity(self, last: Line, line: Line) -> bool:
        """Whether the quantity of `last` leaves room for the designators of `line`."""
        if not (self._lacking and self._lacking[0] is last):
            self._lacking = (last, (number_in(last.amount) or 0) - _names(last))
        lacking, more = self._lacking[1], _names(line)
        is_bare = not (line.facts.name or line.facts.data)
        overflows = lacking > 0 and (is_bare or _is_open(last))
        fits = last.written and (more <= lacking or overflows)
        if fits:
            self._lacking = (last, lacking - more)
        return bool(fits)

    def first_rows(self, lines: list[Line], line: Line) -> int:
        """How many of the last `lines` are the beginning of the entry that `line` goes on with.

        With "R1, R2" on one row and "R3" on the next, the quantity 3 may stand on either.
        """
        last = lines[-1]
        if not last.amount:
            return _rows_before_quantity(lines, line)
        has_more = not line.amount and likeness(line.written) > 0
        return int(has_more and self._goes_on_after_quantity(last, line))

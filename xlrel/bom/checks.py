"""A table checked against itself: quantities against designators, and the count against its total rows.

The thresholds were chosen, not measured.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from xlrel.bom.counting import DISAGREEING
from xlrel.bom.designators import is_numbered
from xlrel.bom.findings import Finding, Severity, rows_named
from xlrel.bom.lines import Line, Query
from xlrel.bom.reading import Table
from xlrel.bom.roles import Role
from xlrel.vocabulary.words import finder

_TWICE = Query("take out the repeated line, or name each line's board in a column called assembly")
_ALTERNATIVE = Query("give the line designators of its own, if it is another part")
_UNMARKED = Query(
    "fill in that column, or add --column fitted=", "on Parts, fill in that column, or delete it"
)

# Of the lines with both designators and a quantity:
_FEWEST_ORDER_LINES = 5  # so many are needed to tell an order;
_ORDER_SHARE = 0.7  # in an order, this share have the larger quantity;
_BOARDS_SHARE = 0.6  # and in an order for several boards, this share have the same multiple.


def _boards_ordered(lines: Sequence[Line]) -> int | None:
    """How many boards the quantities are for; 1 if they only add spares, and None if they are no order."""
    ratios = Counter((line.stated or 0) / len(line.listed) for line in lines)
    larger = sum(times for ratio, times in ratios.items() if ratio > 1)
    if len(lines) < _FEWEST_ORDER_LINES or larger < _ORDER_SHARE * len(lines):
        return None
    ratio, times = ratios.most_common(1)[0]
    is_multiple = ratio > 1 and ratio.is_integer() and times >= _BOARDS_SHARE * len(lines)
    return int(ratio) if is_multiple else 1


def _about_order(sheet: str, boards: int) -> Finding:
    if boards > 1:
        what = f"the quantities are {boards} times the designators; one board is counted"
    else:
        what = "most quantities exceed their designators, as in an order; the designators are counted"
    remedy = "add --set count_by=quantity if the quantities are for one product"
    sheet_remedy = (
        "if the quantities are for one product, put them in the column quantity on Parts, "
        "with count_by on Settings set to quantity"
    )
    return Finding(Severity.DOUBT, sheet, what, remedy, sheet_remedy=sheet_remedy)


def _count_by_designators(line: Line) -> None:
    line.quantity = len(line.designators) * line.copies
    line.cautions = [caution for caution in line.cautions if caution.query is not DISAGREEING]


def count_one_product(table: Table) -> list[Finding]:
    """Counts one product where the table is an order, which is for several boards or adds spares.

    If "R1 R2" has 20, "C1" has 10 and so on, the designators count, and 40 screws without any become 4.
    """
    both = [line for line in table.lines if line.designators and line.stated and is_numbered(line.listed[0])]
    boards = _boards_ordered(both)
    if boards is None:
        return []
    for line in both:
        _count_by_designators(line)
    for line in table.lines:
        if line.quantity and not line.listed:
            line.quantity = max(1, round(line.quantity / line.copies / boards)) * line.copies
    return [_about_order(table.sheet, boards)]


def _is_second_source(line: Line, previous: Line) -> bool:
    """Whether a line with the designators of the one above is an alternative to it.

    It says so, or has the same value in another make, or alone lacks a quantity.
    """
    is_same_place = line.listed and line.listed == previous.listed and line.group == previous.group
    if not is_same_place or line.source:
        return False
    facts = line.facts
    is_said = any(map(finder("mark", "alternative").search, (*facts.notes, facts.value)))
    is_alike = facts.value == previous.facts.value != "" and facts != previous.facts
    lacks_quantity = previous.stated is not None and line.stated is None
    return is_said or is_alike or lacks_quantity


def pass_on_designators(lines: Sequence[Line]) -> None:
    """Gives the designators of a part with a quantity of 0 to its replacement under it, which has none."""
    waiting: Sequence[str] = ()
    for line in lines:
        if line.listed:
            waiting = line.listed if line.stated == 0 else ()
        elif line.quantity:
            if line.quantity == len(waiting) * line.copies and not line.source:
                line.listed = line.designators = waiting
            waiting = ()


def join_across_pages(last: Line, first: Line) -> None:
    """Joins an entry that goes on at the top of the next page, with its quantity on the page before."""
    lacking = last.quantity - len(last.designators)
    if last.listed and first.stated is None and 0 < len(first.designators) <= lacking:
        last.listed = last.designators = [*last.designators, *first.designators]
        if lacking == len(first.designators):
            last.cautions = []
        first.leave_out()


def _is_definite(name: str) -> bool:
    """Names such as "R?" or "LED" may rightly repeat."""
    return is_numbered(name) and "?" not in name


def _used_before(line: Line, first: dict[tuple[str, str], Line]) -> list[str]:
    """The line's designators that an earlier line has, or that it has twice. Enters the others in `first`."""
    twice = [name for name in line.designators if first.setdefault((line.group, name), line) is not line]
    if len(line.designators) > 1:
        twice += [name for name, times in Counter(line.designators).items() if times > 1]
    return list(filter(_is_definite, twice)) if twice else twice


def check_duplicates(lines: Sequence[Line]) -> None:
    """Warns of designators that an assembly has twice, and leaves out the lines that are second sources."""
    first: dict[tuple[str, str], Line] = {}
    previous = None
    for line in lines:
        if twice := _used_before(line, first):
            other = first[line.group, twice[0]]
            names = f"{twice[0]} and others" if len(twice) > 1 else twice[0]
            if previous and _is_second_source(line, previous):
                line.warn(_ALTERNATIVE, f"{names}: taken for a second source of {other.place}", len(twice))
                line.leave_out()
            else:
                line.warn(_TWICE, f"{names}: also in {other.place}; counted each time", len(twice))
        # A third source is compared with the line that counts.
        if line.quantity or not twice:
            previous = line


def check_blank_marks(table: Table) -> None:
    """Warns of the blanks in a Fitted column that only ever says yes, since a blank may be its no."""
    for column in table.layout.with_role(Role.FITTED):
        if column.contents.holds_yes_or_no and all(line.quantity for line in table.lines):
            for line in table.lines:
                if not any(remark.role == Role.FITTED for remark in line.remarks):
                    line.warn(_UNMARKED, f"counted as fitted, though {column.title} is blank", line.quantity)


def check_totals(table: Table, lines: Sequence[Line]) -> Iterator[Finding]:
    """Says so if no total stated in the table is that of the fitted parts, of all parts, or of the lines."""
    fitted = sum(line.quantity // line.copies for line in lines)
    stated = sum(line.stated or 0 for line in lines)
    named = sum(len(line.listed) for line in lines)
    if table.totals and {fitted, stated, named, len(lines)}.isdisjoint(total for _, total in table.totals):
        row, total = min(table.totals, key=lambda each: abs(each[1] - fitted))
        finding = Finding(
            Severity.WARNING,
            rows_named([(table.sheet, row)]),
            f"the list's own total is {total:g} parts, but {fitted} are counted",
            "compare with --lines",
            sheet_remedy="compare the list with the column quantity on Parts",
        )
        yield finding.weighed(abs(total - fitted) / max(fitted, 1))

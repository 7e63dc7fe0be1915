"""One parts list from all the sheets of a file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from xlrel import limits
from xlrel.bom import checks, repeats
from xlrel.bom.columns import Choices, Layout, find_layout
from xlrel.bom.designators import likeness
from xlrel.bom.findings import Finding, Severity, rows_named
from xlrel.bom.formats.sheet import Sheet
from xlrel.bom.lines import Line, Skipped, line_findings
from xlrel.bom.marks import MARK
from xlrel.bom.quantities import number_in
from xlrel.bom.reading import Table, read_table
from xlrel.bom.sections import Row, Section, find_sections
from xlrel.errors import VALUE, InputError
from xlrel.tables import filled_rows
from xlrel.text import Cell, cell_text, pass_on_error, show
from xlrel.vocabulary.words import finder

_PART_NUMBER = re.compile(r"[A-Z]{2,}\d[A-Z\d.-]{3,}")
_NO_HEADER = (
    "no header row was found, and no column that looks like designators or quantities. A parts list needs "
    "one, best under a header such as Designator, Qty or Поз. обозначение"
)


@dataclass
class PartsList:
    lines: list[Line]
    skipped: list[Skipped]
    findings: list[Finding]
    tables: list[Table]
    rows: int
    is_report: bool = False

    def columns(self) -> dict[str, str]:
        """Each column's role; a column that is not used has none."""
        labels = [label for table in self.tables for label in table.layout.labels()]
        return dict(labels) | {name: role for name, role in labels if role}


def _layouts(sections: Sequence[Section], choices: Choices) -> dict[tuple[Cell, ...], Layout]:
    """Tables under the same header are judged together."""
    bodies: dict[tuple[Cell, ...], list[Row]] = {}
    for section in sections:
        bodies.setdefault(section.header, []).extend(section.body)
    return {
        header: find_layout(header, [row for _, row in body], choices, [number for number, _ in body])
        for header, body in bodies.items()
    }


def _take_title(rows: Sequence[Row], table: Table) -> None:
    """A title block may state the count of parts."""
    for number, row in rows:
        texts = list(filter(None, map(cell_text, row)))
        total = next(filter(None, map(number_in, " ".join(texts).split())), None)
        if total and finder("row", "part_count").match(texts[0]):
            table.totals.append((number, total))


def _about_unread_parts(rows: Sequence[Row], sheet: str) -> Iterator[Finding]:
    """Rows outside every table, which yet name designators or part numbers."""
    cells = ((number, list(filter(None, map(cell_text, row)))) for number, row in rows)
    suspects = [
        (sheet, number)
        for number, texts in cells
        if any((len(texts) > 1 and likeness(text) == 1) or _PART_NUMBER.fullmatch(text) for text in texts)
    ]
    if len(suspects) > 2:
        what = "not counted, as they are in no table with designators or quantities"
        yield Finding(Severity.DOUBT, rows_named(suspects), what, "move any parts among them into the list")


def _tables(
    sheet: Sheet, choices: Choices, count_by: str, by_counts: bool
) -> tuple[list[Table], list[Skipped]]:
    rows = filled_rows(sheet.rows)
    limits.BOM_ROWS.check(len(rows), "the parts list")
    sections = find_sections(rows, sheet.breaks, choices, by_counts)
    layouts = _layouts(sections, choices)
    sections = [section for section in sections if layouts[section.header].counts_parts] or sections
    tables = [read_table(section, layouts[section.header], sheet.name, count_by) for section in sections]
    inside = {number for section in sections for number, _ in section.body} | {s.header_row for s in sections}
    outside = [row for row in rows if row[0] not in inside] if tables else []
    if len(tables) == 1:
        _take_title(outside, tables[0])
    if tables:
        tables[0].findings += _about_unread_parts(outside, sheet.name)
    start = min(inside - {0}, default=0)
    reasons = ((number, "title" if number < start else "outside the list") for number, _ in outside)
    return tables, [Skipped(sheet.name, number, reason) for number, reason in reasons]


def _read_sheets(
    sheets: Sequence[Sheet], choices: Choices, count_by: str
) -> list[tuple[list[Table], list[Skipped]]]:
    """Only if no sheet has a header or designators is a column of counts enough to go by."""
    for by_counts in (False, True):
        found, errors = [], []
        for sheet in sheets:
            try:
                found.append(_tables(sheet, choices, count_by, by_counts))
            except InputError as error:
                # A column that the user names need not be on every sheet.
                if not str(error).startswith("there is no column"):
                    raise
                errors.append(error)
                found.append(([], []))
        if any(tables for tables, _ in found):
            return found
        if errors:
            raise errors[0]
    for _, row in filled_rows(sheets[0].rows[:20]) if sheets else ():
        for cell in row:
            pass_on_error(cell, "bom")
    raise InputError(_NO_HEADER, VALUE)


def _about_layout(table: Table) -> Iterator[Finding]:
    layout = table.layout
    yield from (*layout.findings, *table.findings)
    if not any(column.meaning.name or column.is_chosen for column in layout.columns):
        yield Finding(
            Severity.NOTE,
            table.sheet,
            "no header is a known one, so the columns are judged by their contents",
        )
    if not layout.with_role("designators", "quantity"):
        severity = (
            Severity.NOTE
            if any(line.facts.data or line.facts.type for line in table.lines)
            else Severity.DOUBT
        )
        what = "there is no column of designators or quantities, so each line counts as one part"
        yield Finding(severity, table.sheet, what, "name one with --column quantity=HEADER")


def _about_skipped(skipped: Sequence[Skipped]) -> Iterator[Finding]:
    places: dict[str, list[tuple[str, int]]] = {}
    for sheet, row, reason in skipped:
        places.setdefault("rest of an entry" if reason.startswith("continues") else reason, []).append(
            (sheet, row)
        )
    for reason, rows in places.items():
        yield Finding(Severity.NOTE, rows_named(rows), f"no part ({reason})")


def _apply_not_fitted_sheets(blocks: list[repeats.Block]) -> list[Finding]:
    """A sheet called DNP lists parts that the others must not count."""
    marked = [block for block in blocks if MARK.search(block.table.sheet)]
    gone = {name for block in marked for line in block.lines for name in line.listed}
    for line in (
        (line for block in blocks for line in block.lines) if len(marked) < len(blocks) and marked else ()
    ):
        fitted = [name for name in line.designators if name not in gone]
        line.quantity = max(0, line.quantity - (len(line.designators) - len(fitted)) * line.copies)
        line.designators = fitted
    what = "the parts on the sheet {} are taken as not fitted"
    return [
        Finding(Severity.NOTE, "", what.format(show(b.table.sheet)))
        for b in marked
        if len(marked) < len(blocks)
    ]


def read_parts_list(
    sheets: Sequence[Sheet], choices: Choices = (), count_by: str = "larger", sheets_are_chosen: bool = False
) -> PartsList:
    hidden = [sheet.name for sheet in sheets if sheet.is_hidden and filled_rows(sheet.rows[:1000])]
    sheets = [sheet for sheet in sheets if not sheet.is_hidden]
    found = _read_sheets(sheets, choices, count_by)
    tables = [table for tables, _ in found for table in tables]
    findings = [
        Finding(Severity.NOTE, "", f"the sheet {show(sheet.name)} is left out: it has no parts list")
        for sheet, (tables, _) in zip(sheets, found, strict=True)
        if not tables and filled_rows(sheet.rows[:1000])
    ]
    findings += [Finding(Severity.NOTE, "", f"the hidden sheet {show(name)} is not read") for name in hidden]
    blocks = [block for table in tables for block in repeats.blocks_of(table)]
    if not blocks:
        raise InputError("the parts list has a header but no parts", VALUE)
    findings += _apply_not_fitted_sheets(blocks)
    kept, about_repeats = repeats.choose(blocks, sheets_are_chosen)
    used = [table for table in tables if any(block.table is table for block in kept)]
    for table in used:
        findings += checks.count_one_product(table) if count_by == "larger" else ()
        checks.check_blank_marks(table)
        checks.pass_on_designators(table.lines)
    for page, following in pairwise(kept):
        checks.join_across_pages(page.lines[-1], following.lines[0])
    for sheet in dict.fromkeys(table.sheet for table in used):
        checks.check_duplicates(
            [line for block in kept if block.table.sheet == sheet for line in block.lines]
        )
    lines = [line for block in kept for line in block.lines]
    for table in used:
        own = [line for block in kept if block.table is table for line in block.lines]
        if not table.totals or list(checks.check_totals(table, lines)):
            findings += checks.check_totals(table, own)
        findings += _about_layout(table)
    names = {table.sheet for table in used}
    skipped = [row for _, rows in found for row in rows if row.sheet in names]
    skipped += [row for table in used for row in table.skipped]
    findings += (*about_repeats, *line_findings(lines), *_about_skipped(sorted(skipped)))
    again = (line for block in blocks if block not in kept for line in block.lines)
    skipped += [Skipped(line.sheet, line.row, "listed again") for line in again]
    is_report = any(table.layout.with_role("source") for table in used)
    return PartsList(lines, skipped, findings, used, sum(len(sheet.rows) for sheet in sheets), is_report)

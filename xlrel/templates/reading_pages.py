"""What was found when a report's lists were read: its lines on the first page, and the sheet of doubts."""

from typing import Any, NamedTuple

from xlrel.bom.findings import Finding, Severity
from xlrel.prediction import kept_doubts
from xlrel.prediction.kept_doubts import HEADER, HOW_TO_SETTLE, SHEET, KeptDoubt
from xlrel.prediction.lists import assembly_of, root_of
from xlrel.prediction.product import Prediction
from xlrel.reports.report import what_matters
from xlrel.templates.layout import Column, Template
from xlrel.templates.report_page import GREY, SMALL_PRINT, ReportPage
from xlrel.templates.styles import WRAP

_MOST_ON_THE_PAGE = 6
_CHARACTERS_A_LINE, _LINE_POINTS = 125, 12
_WHOSE_ROWS = "When the list was read. These rows and columns are those of its own file: see source on Parts."
_COLUMNS = (
    Column(HEADER[0], 9),
    Column(HEADER[1], 16, WRAP),
    Column(HEADER[2], 70, WRAP),
    Column(HEADER[3], 40, WRAP),
    Column(HEADER[4], 30, WRAP, hint="Say what you checked or corrected. Until then the doubt stays open."),
)


class Reading(NamedTuple):
    """`others` are the findings that are no doubts."""

    doubts: list[KeptDoubt]
    others: list[Finding]

    @property
    def open_doubts(self) -> list[tuple[int, KeptDoubt]]:
        """Each with its number."""
        return [(number, doubt) for number, doubt in enumerate(self.doubts, 1) if not doubt.settled]

    @property
    def notes(self) -> list[tuple[str, str]]:
        findings = [
            *(
                doubt.as_finding()
                for doubt in self.doubts
                if doubt.settled and not doubt.is_of_an_earlier_list
            ),
            *self.others,
        ]
        return [("When it was read", str(finding)) for finding in findings]


def reading_of(prediction: Prediction, live: Prediction) -> Reading:
    """Without what the workbook's `live` prediction finds by itself."""
    still_found = {(each.severity, each.what) for each in live.findings_when_read}
    found = [
        each.in_workbook()
        for each in prediction.findings_when_read
        if (each.severity, each.what) not in still_found
    ]
    assemblies = {root_of(rated.line.assembly) for rated in prediction.lines}
    new = [(assembly_of(each, assemblies), each) for each in found if each.severity is Severity.DOUBT]
    others = [each for each in found if each.severity is not Severity.DOUBT]
    return Reading(kept_doubts.with_new(prediction.product.doubts, new), others)


def add_doubts(template: Template, reading: Reading) -> Any:
    rows = kept_doubts.as_rows(reading.doubts)
    sheet = template.add_list(SHEET, SHEET.lower(), _COLUMNS, rows, len(rows) + 1)
    if not rows:
        sheet.hide()
    return sheet


def _doubt_formula(number: int) -> str:
    """It finds the doubt by its number, since the user may sort the sheet."""
    text, advice, settled = (
        f"INDEX({SHEET}!${column}:${column},MATCH({number},{SHEET}!$A:$A,0))" for column in "CDE"
    )
    told = f'IF({settled}="","Doubt: "&{text}&". "&{advice},"Settled ("&{settled}&"): "&{text}&".")'
    return f'=IFERROR({told},"Doubt {number} has been deleted from the sheet {SHEET}.")'


def add_reading_lines(page: ReportPage, reading: Reading) -> bool:
    """Returns whether there are any."""
    lines = [
        *((_doubt_formula(number), doubt.text + doubt.advice) for number, doubt in reading.open_doubts),
        *((text, text) for text in what_matters(reading.others)),
    ]
    if not lines:
        return False
    if (more := len(lines) - _MOST_ON_THE_PAGE) > 0:
        lines[_MOST_ON_THE_PAGE:] = [(f"And {more} more, on the sheets {SHEET} and Notes.", "")]
    heading = f"{_WHOSE_ROWS} To close a doubt, {HOW_TO_SETTLE}." if reading.open_doubts else _WHOSE_ROWS
    for at, (content, text) in enumerate([(heading, heading), *lines]):
        page.put(page.across(1), content, **SMALL_PRINT | ({} if at else GREY))
        # With room for the word before it, or for what the user writes under settled.
        page.sheet.set_row(page.row - 1, _LINE_POINTS * ((len(text) + 24) // _CHARACTERS_A_LINE + 1) + 1)
        page.row += 1
    return True

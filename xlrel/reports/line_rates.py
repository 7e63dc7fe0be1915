"""A row for each line of a parts list, with its rate."""

from typing import Any

from xlrel.handbooks.wording import summary
from xlrel.prediction.product import Prediction
from xlrel.prediction.rating import RatedLine
from xlrel.reports.records import Field, Rows, Style
from xlrel.reports.report import Report

# BOM_RATES has given these since the first release, in this order.
RATE_FIELDS = (
    Field("part", Style.TEXT, 38),
    Field("quantity", Style.COUNT, 8),
    Field("type", Style.TEXT, 40),
    Field("type from", Style.TEXT, 9),
    Field("unit rate", Style.RATE, 10, is_printed=False),
    Field("rate", Style.RATE, 10, is_printed=False),
    Field("FIT", Style.FIT, 9),
    Field("basis", Style.TEXT, 15),
    Field("problem", Style.TEXT, 60, is_printed=False),
    Field("factors", Style.TEXT, 120, is_printed=False),
    Field("handbook status", Style.TEXT, 36, is_printed=False),
    Field("constant rate until", Style.HOURS, 13, is_printed=False),
)
RATE_COLUMNS = [field.name for field in RATE_FIELDS]


def _row(prediction: Prediction, rated: RatedLine, factors: str) -> list[Any]:
    numbers = [rated.error.as_cell()] * 3 if rated.error else [rated.unit.rate, rated.rate, rated.rate * 1e9]
    part = [
        prediction.label_of(rated),
        rated.line.quantity,
        rated.type,
        "guess" if rated.guessed else "given",
    ]
    return [
        *part,
        *numbers,
        prediction.basis_of(rated),
        rated.problem,
        factors,
        str(rated.unit.status),
        rated.valid_until,
    ]


def line_rates(report: Report) -> Rows:
    """Each starts with the number of its row in the list, and goes on with RATE_FIELDS."""
    texts: dict[int, str] = {}
    rows = []
    for rated in report.prediction.lines:
        # Lines that are rated alike share one working.
        if id(working := rated.unit.working) not in texts:
            texts[id(working)] = summary(working)
        rows.append([rated.line.row, *_row(report.prediction, rated, texts[id(working)])])
    return rows


def beside_the_list(report: Report) -> Rows:
    """A row for every row of the list, level with it. One that is no part says why."""
    parts = report.prediction.parts
    rows: Rows = [[""] * len(RATE_COLUMNS) for _ in range(parts.rows)]
    for skipped in parts.skipped:
        rows[skipped.row - 1][RATE_COLUMNS.index("basis")] = f"left out: {skipped.reason}"
    for table in parts.tables:
        if table.header_row:
            rows[table.header_row - 1] = list(RATE_COLUMNS)
    for number, *cells in line_rates(report):
        rows[number - 1] = cells
    return rows


def line_fits(prediction: Prediction, height: int) -> Rows:
    """The column that stands beside the inputs on Parts, level with the list."""
    fits: Rows = [[""] for _ in range(height)]
    for rated in prediction.lines:
        fits[rated.line.row - 1] = [str(rated.unit.basis) if rated.error else rated.rate * 1e9]
    return fits

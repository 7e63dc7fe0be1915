"""The total that a report's file stores, which is what its reader last saw."""

import math
import re
import zipfile
from io import BytesIO

from xlrel.hosts.xlsx.book import Book
from xlrel.revisions.history import SAME_WITHIN, Issue
from xlrel.text import cell_text, grouped

# Both releases that kept no record of their issues had this version.
_EARLIER_VERSION = "0.1.0"


def _number(book: Book, name: str) -> float | None:
    value = book.named_value(name)
    return value if isinstance(value, float) else None


def as_last_saved(book: Book) -> list[Issue]:
    """For a report with no table of revisions, the one issue that its stored figures stand for."""
    rate = _number(book, "total_rate")
    if rate is None:
        return []
    calculator = re.match(r"Calculated by xlrel (\S+)", cell_text(book.sheets[0].values.get((2, 1))))
    revision, day = (cell_text(book.named_value(name)) for name in ("revision", "report_date"))
    version = calculator[1] if calculator else _EARLIER_VERSION
    files = "Not recorded. The figures are those last saved in the workbook."
    life, survival = (_number(book, name) for name in ("system_life", "system_survival"))
    # Format 1 words its verdict otherwise.
    verdict = cell_text(book.named_value("verdict")) if book.named_area("report") else ""
    return [Issue(revision, day, version, rate * 1e9, life, survival, verdict, files)]


def change_of_total(before: bytes, after: bytes) -> str:
    """A sentence if a recalculation has changed a workbook's stored total, or else nothing."""
    with zipfile.ZipFile(BytesIO(before)) as archive:
        if "xl/workbook.xml" not in archive.namelist() or b"total_rate" not in archive.read(
            "xl/workbook.xml"
        ):
            return ""
    was, now = (_number(Book(data, "the workbook"), "total_rate") for data in (before, after))
    if was is None or now is None or math.isclose(was, now, rel_tol=SAME_WITHIN):
        return ""
    return f"The stored total changes from {grouped(was * 1e9)} to {grouped(now * 1e9)} FIT."

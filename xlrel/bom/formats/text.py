"""The rows of a text file, whatever its separator."""

import csv
import io
import re
from itertools import islice

from xlrel import limits
from xlrel.bom.designators import likeness
from xlrel.bom.formats.decimals import settle_decimals
from xlrel.bom.formats.separators import Rows, best_way, delimited
from xlrel.bom.formats.sheet import LOOK_AHEAD, Score
from xlrel.bom.roles import PLACES, exact_meaning

# Excel's first line "sep=;".
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[\r\n]')
_TYPICAL_ROW = 5  # The position of the row whose width is taken for the table's; chosen.
_LINES_PER_ROW = 4  # Lines are read up to so many times the limit on rows.


def _rejoin_designators(rows: Rows, header: list[str]) -> None:
    """A list typed by hand has R1,R2,R3 with no quotation marks around it, and so too many cells."""
    at = next((at for at, cell in enumerate(header) if exact_meaning(cell).name in PLACES), None)
    if at is None:
        return
    for row in rows:
        extra = len(row) - len(header)
        if extra > 0 and all(map(likeness, row[at : at + extra + 1])):
            row[at : at + extra + 1] = [",".join(row[at : at + extra + 1])]


def _holds_rows(cell: str, separator: str, fewest: int) -> bool:
    """Whether a later line of a cell has a row's `fewest` separators, and is not just more designators."""
    for line in cell.split("\n")[1:]:
        if line.count(separator) >= fewest and not all(map(likeness, line.replace(separator, " ").split())):
            return True
    return False


def _check_quotes(rows: Rows, separator: str) -> None:
    """An unclosed quote swallows the following rows into one cell, where they would go uncounted."""
    if not rows:
        return
    typical = rows[min(len(rows) // 2, _TYPICAL_ROW)]
    fewest = max(len(typical) - 1, 2)
    for number, row in enumerate(rows, 1):
        is_short_or_last = len(row) <= fewest or number == len(rows)
        if is_short_or_last and any(_holds_rows(cell, separator, fewest) for cell in row):
            raise ValueError(f"row {number} has a quotation mark that is never closed")


def text_rows(text: str, score: Score) -> Rows:
    """Cuts a text into rows of cells. `score` tells how much a row looks like the header that is sought."""
    csv.field_size_limit(limits.FILE_BYTES.most)
    # DOS ends a file with Ctrl-Z.
    text = text.rstrip("\x1a\0")
    if "\0" in text and re.search("[\x01-\x08]", text):
        raise ValueError("it is neither text nor a workbook")
    text = text.replace("\0", "")
    lines = list(islice(io.StringIO(text, newline=None), _LINES_PER_ROW * limits.BOM_ROWS.most + 1))
    if declared := _DECLARED_SEPARATOR.match(text):
        # A blank line in its place keeps the rows' numbers.
        separator, rows = declared[1], delimited(declared[1], ["\n", *lines[1:]])
    else:
        way = best_way(lines, score)
        separator, rows = way.separator, way.cut(lines)
    if separator and '"' in text:
        _check_quotes(rows, separator)
    header = max(rows[:LOOK_AHEAD], key=score, default=[])
    if separator == ",":
        _rejoin_designators(rows, header)
    settle_decimals(rows, header)
    return rows

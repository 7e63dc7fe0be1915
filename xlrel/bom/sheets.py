"""A file's sheets as rows of cells, whatever its format."""

from collections.abc import Callable
from pathlib import Path

from xlrel import limits
from xlrel.bom.headers import header_score
from xlrel.bom.text_files import decode, text_rows
from xlrel.bom.workbook_files import workbook_sheets
from xlrel.errors import FileError
from xlrel.files import OLE_SIGNATURE, read_file
from xlrel.tables import Grid, filled_rows
from xlrel.text import word_key

_TABLE_HEADERS = frozenset(
    map(word_key, ("board_temp", "cycles", "swing", "area_cm2", "layers", "part_number", "fit", "rate"))
)


def read_sheets(
    path: Path,
    sheet: str | None = None,
    encoding: str | None = None,
    score: Callable[[list[str]], int] = header_score,
) -> list[tuple[str, Grid]]:
    """Rectangular sheets by name; a text file, or the only sheet, has no name. `score` rates a header."""
    data = read_file(path)
    try:
        if data.startswith((b"PK\x03\x04", OLE_SIGNATURE)):
            sheets = workbook_sheets(data, str(path), sheet)
        else:
            sheets = [("", text_rows(decode(data, encoding), score))]
    except FileError:
        raise
    except Exception as error:  # zip, codec and CSV readers have no common error type
        raise FileError(f"cannot read {path}: {error}") from error
    for _, rows in sheets:
        width = max(map(len, rows), default=0)
        limits.SHEET_CELLS.check(width * len(rows), str(path), FileError)
        for row in rows:
            row += [None] * (width - len(row))
    return [(name if len(sheets) > 1 else "", rows) for name, rows in sheets]


def read_table(path: Path, name: str) -> Grid:
    """A profile, boards or library table: the workbook's sheet of that name, or else its first."""
    sheets = read_sheets(
        path, score=lambda row: sum(word_key(cell) in _TABLE_HEADERS for cell in row if len(cell) < 40)
    )
    table = next((rows for title, rows in sheets if title.casefold() == name), sheets[0][1])
    if not filled_rows(table):
        raise FileError(f"{path} is empty")
    return table

"""The sheets of an xlsx, xls or ods file."""

import io
import re
from typing import Any

from xlrel import limits
from xlrel.bom.formats.sheet import Pick, Rows, Sheet, rectangular
from xlrel.errors import FileError
from xlrel.files import open_archive, zipped
from xlrel.tables import column_number

# A formula with no stored result: <c r="B2"><f>A2*2</f><v/></c>.
_NEVER_CALCULATED = re.compile(rb'(<c r="\w+"(?: s="\d+")?)>(<f>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
# The column and row of a cell that has contents: <c r="B2">, but not <c r="B2"/>.
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')


def _plain(cell: Any) -> Any:
    """Whole numbers become floats, and dates and times become text."""
    if isinstance(cell, str | float | bool):
        return cell
    return float(cell) if isinstance(cell, int) else str(cell)


def _read(data: bytes, pick: Pick) -> tuple[dict[str, Any], set[str]]:
    """The rows of each picked worksheet by its name, and the names of the hidden ones."""
    import python_calamine as calamine

    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    about = [each for each in book.sheets_metadata if each.typ == calamine.SheetTypeEnum.WorkSheet]
    hidden = {each.name for each in about if each.visible != calamine.SheetVisibleEnum.Visible}
    titles = [each.name for each in about]
    picked = pick(titles)
    rows = {t: book.get_sheet_by_name(t).to_python(skip_empty_area=False) for t in titles if t in picked}
    return rows, hidden


def workbook_sheets(data: bytes, name: str, pick: Pick) -> list[Sheet]:
    """The worksheets that `pick` chooses, with their errors as text. `name` is for messages."""
    from python_calamine import CalamineError

    is_zipped = data.startswith(b"PK")
    try:
        sheets, hidden = _read(_with_errors_as_text(data, name) if is_zipped else data, pick)
    except CalamineError as error:
        raise FileError(f"{name} is damaged, encrypted or not a workbook: {error}") from error
    if not is_zipped:
        _put_back_errors(data, sheets)
    return [
        Sheet(title, rectangular([list(map(_plain, row)) for row in rows]), is_hidden=title in hidden)
        for title, rows in sheets.items()
    ]


def _put_back_errors(xls: bytes, sheets: dict[str, Rows]) -> None:
    """As `_with_errors_as_text`, for the old format."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=xls, logfile=io.StringIO(), ragged_rows=True, ignore_workbook_corruption=True
    )
    for title, rows in sheets.items():
        sheet = book.sheet_by_name(title)
        for number, row in enumerate(rows[: sheet.nrows]):
            for at, kind in enumerate(sheet.row_types(number)[: len(row)]):
                if kind == xlrd.XL_CELL_ERROR:
                    row[at] = xlrd.error_text_from_code.get(sheet.cell_value(number, at), "#N/A")


def _check_extent(sheet: bytes, name: str) -> None:
    """The reader fills the whole rectangle, so one stray far cell could take all the memory."""
    filled = _FILLED_CELL.findall(sheet)
    widest = max((letters for letters, _ in filled), key=lambda letters: (len(letters), letters), default=b"")
    columns = column_number(widest.decode())
    limits.SHEET_CELLS.check(columns * max((int(row) for _, row in filled), default=0), name, FileError)


def _with_errors_as_text(data: bytes, name: str) -> bytes:
    """The reader gives a blank for an error or an uncalculated formula, and a blank means a default."""
    with open_archive(data, name) as archive:
        parts = {entry: archive.read(entry) for entry in archive.namelist()}
    mended = {}
    for entry, xml in parts.items():
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", entry):
            _check_extent(xml, name)
            xml = _NEVER_CALCULATED.sub(rb'\1 t="str">\2<v>#N/A</v></c>', xml)
            mended[entry] = xml.replace(b' t="e"', b' t="str"')
        elif entry == "content.xml":
            # In an ods file, an empty string value hides the error's text.
            mended[entry] = re.sub(rb' office:string-value=""( calcext:value-type="error")', rb"\1", xml)
    return data if parts | mended == parts else zipped(parts | mended)

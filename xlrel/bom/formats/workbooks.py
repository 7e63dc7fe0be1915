"""The sheets of an xlsx, xls or ods file."""

import io
import re
from typing import Any

from xlrel import limits
from xlrel.bom.formats.formatting import Formatting, Merge
from xlrel.bom.formats.sheet import Pick, Sheet, rectangular
from xlrel.bom.formats.workbook_formatting import (
    Parts,
    add_ods_formatting,
    add_xls_formatting,
    add_xlsx_formatting,
)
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


def _sheet(source: Any, is_hidden: bool) -> Sheet:
    rows = rectangular([list(map(_plain, row)) for row in source.to_python(skip_empty_area=False)])
    ranges = source.merged_cell_ranges or ()
    merges = [Merge(top + 1, left, bottom + 1, right) for (top, left), (bottom, right) in ranges]
    return Sheet(source.name, rows, is_hidden=is_hidden, formatting=Formatting(merges))


def _read(data: bytes, name: str, pick: Pick) -> dict[str, Sheet]:
    """Each picked worksheet by its name."""
    import python_calamine as calamine

    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        about = [each for each in book.sheets_metadata if each.typ == calamine.SheetTypeEnum.WorkSheet]
        hidden = {each.name for each in about if each.visible != calamine.SheetVisibleEnum.Visible}
        titles = [each.name for each in about]
        picked = pick(titles)
        return {t: _sheet(book.get_sheet_by_name(t), t in hidden) for t in titles if t in picked}
    except calamine.CalamineError as error:
        raise FileError(f"{name} is damaged, encrypted or not a workbook: {error}") from error


def _zipped_sheets(data: bytes, name: str, pick: Pick) -> dict[str, Sheet]:
    with open_archive(data, name) as archive:
        parts = {entry: archive.read(entry) for entry in archive.namelist()}
    mended = _with_errors_as_text(parts, name)
    sheets = _read(data if mended == parts else zipped(mended), name, pick)
    if "xl/workbook.xml" in parts:
        add_xlsx_formatting(sheets, parts)
    elif "content.xml" in parts:
        add_ods_formatting(sheets, parts["content.xml"])
    return sheets


def _xls_sheets(data: bytes, name: str, pick: Pick) -> dict[str, Sheet]:
    import xlrd

    sheets = _read(data, name, pick)
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
    )
    for title, sheet in sheets.items():
        _put_back_errors(sheet.rows, book.sheet_by_name(title))
        add_xls_formatting(sheet.formatting, book.sheet_by_name(title))
    return sheets


def workbook_sheets(data: bytes, name: str, pick: Pick) -> list[Sheet]:
    """The worksheets that `pick` chooses, with their errors as text. `name` is for messages."""
    read = _zipped_sheets if data.startswith(b"PK") else _xls_sheets
    return list(read(data, name, pick).values())


def _put_back_errors(rows: Any, sheet: Any) -> None:
    """As `_with_errors_as_text`, for the old format. `sheet` is as xlrd has read it."""
    import xlrd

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


def _with_errors_as_text(parts: Parts, name: str) -> dict[str, bytes]:
    """The reader gives a blank for an error or an uncalculated formula, and a blank means a default."""
    mended = dict(parts)
    for entry, xml in parts.items():
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", entry):
            _check_extent(xml, name)
            xml = _NEVER_CALCULATED.sub(rb'\1 t="str">\2<v>#N/A</v></c>', xml)
            mended[entry] = xml.replace(b' t="e"', b' t="str"')
        elif entry == "content.xml":
            # In an ods file, an empty string value hides the error's text.
            mended[entry] = re.sub(rb' office:string-value=""( calcext:value-type="error")', rb"\1", xml)
    return mended

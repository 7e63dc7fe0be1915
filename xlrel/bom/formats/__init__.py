"""A file's sheets as rows of cells, whatever its format."""

import re
from collections.abc import Sequence
from pathlib import Path

from xlrel.bom.formats import encodings, kicad, markdown, markup, text, workbooks
from xlrel.bom.formats.sheet import Pick, Score, Sheet, rectangular
from xlrel.bom.roles import header_score
from xlrel.errors import FileError
from xlrel.files import OLE_SIGNATURE, open_archive, read_file
from xlrel.tables import filled_rows
from xlrel.text import cell_text, show

_UNREAD = {b"%PDF": "a PDF", b"{\\rtf": "rich text", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture"}
_HTML = re.compile(r"<(?:!doctype html|html|table|body)\b", re.IGNORECASE)


def _from_text(content: str, score: Score) -> list[Sheet]:
    head = content[:20_000].lstrip()
    if head.startswith("<"):
        if "var pcbdata" in content:
            return [kicad.interactive_bom(content)]
        if re.search(r"<export\b", head):
            return [kicad.netlist(content)]
        if re.search(r"<(?:\w+:)?Workbook\b", head):
            return markup.xml_workbook(content)
        if _HTML.search(head) and re.search(r"(?i)<t[dh]\b", content):
            return [markup.html(content)]
    if markdown.has_table(content):
        return [markdown.tables(content)]
    if re.search(r"(?i)<table\b", content) and re.search(r"(?i)<t[dh]\b", content):
        return [markup.html(content)]
    if head.startswith("<?xml"):
        raise ValueError("it is XML, but neither a KiCad netlist nor a workbook")
    return [Sheet("", rectangular(text.text_rows(content, score)))]


def _from_bytes(data: bytes, name: str, encoding: str | None, score: Score, pick: Pick) -> list[Sheet]:
    if unread := next((kind for mark, kind in _UNREAD.items() if data.startswith(mark)), None):
        raise ValueError(f"it is {unread}; save the list as a workbook, a .docx or text")
    if data.startswith(OLE_SIGNATURE) and "WordDocument".encode("utf-16-le") in data:
        raise ValueError("it is an old Word file; save it as .docx")
    if data.startswith(b"PK\x03\x04"):
        with open_archive(data, name) as archive:
            if "word/document.xml" in archive.namelist():
                return [markup.word(archive.read("word/document.xml"))]
    if data.startswith((b"PK\x03\x04", OLE_SIGNATURE)):
        return [_unpacked(sheet, score) for sheet in workbooks.workbook_sheets(data, name, pick)]
    return _from_text(encodings.decode(data, encoding), score)


def _unpacked(sheet: Sheet, score: Score) -> Sheet:
    """A text file opened with the wrong separator, and saved, has each line in one cell."""
    lines = [cell_text(row[0]) for row in sheet.rows] if sheet.rows and len(sheet.rows[0]) == 1 else []
    if not lines or any(score([line]) for line in lines[:200]):
        return sheet
    rows = rectangular(text.text_rows("\n".join(lines), score))
    return sheet._replace(rows=rows) if any(score(row) > 1 for row in rows[:200]) else sheet


def sheets_in(
    data: bytes, name: str, encoding: str | None = None, score: Score = header_score, pick: Pick = list
) -> list[Sheet]:
    """The sheets in a file's contents. `name` is for messages."""
    try:
        return _from_bytes(data, name, encoding, score, pick)
    except FileError:
        raise
    except Exception as error:  # zip, codec, XML and CSV readers have no common error type
        raise FileError(f"cannot read {name}: {error}") from error


def read_sheets(path: Path, encoding: str | None = None, score: Score = header_score) -> list[Sheet]:
    return sheets_in(read_file(path), str(path), encoding, score)


def selected(sheets: Sequence[Sheet], wanted: Sequence[str] = ()) -> list[Sheet]:
    """The sheets wanted by name or number, or else all. Where only one has contents, it needs no name."""
    by_name = {str(at): sheet for at, sheet in enumerate(sheets, 1)} | {s.name.casefold(): s for s in sheets}
    for name in wanted:
        if sheets[0].name and name.casefold() not in by_name:
            raise FileError(f"there is no sheet {show(name)}; it has {', '.join(s.name for s in sheets)}")
    if wanted and sheets[0].name:
        names = {by_name[name.casefold()].name for name in wanted}
        sheets = [sheet._replace(is_hidden=False) for sheet in sheets if sheet.name in names]
    shown = [sheet for sheet in sheets if not sheet.is_hidden and filled_rows(sheet.rows[:1000])]
    return [sheet._replace(name="") if shown == [sheet] else sheet for sheet in sheets]

"""Our calls in the .xlsx files that Calc opens and saves."""

import os
import re
from pathlib import Path
from typing import Any

from xlrel.files import read_file, write_atomically
from xlrel.hosts.calc.blanks import keeping_blanks, without_doubled_cells
from xlrel.hosts.calc.error_cells import passing_errors, with_plain_tables
from xlrel.hosts.xlsx.addresses import area_at, parse_area
from xlrel.hosts.xlsx.book import PLAIN, SPILLING, Book, Formula, xml_bytes
from xlrel.hosts.xlsx.printing import unprinted_sheets
from xlrel.hosts.xlsx.syntax import for_calc, split_sheet, with_operands, without_calc_prefix
from xlrel.hosts.xlsx.table_references import find_table_reference
from xlrel.tables import column_letters

_SPILL = re.compile(r'"[^"]*"|_xlfn\.ANCHORARRAY\(((?:\'(?:[^\']|\'\')*\')?[^()]*)\)', re.IGNORECASE)


def _as_excel_has_it(text: str) -> str:
    bare = without_calc_prefix(text)
    return without_doubled_cells(with_plain_tables(bare)) if for_calc(text) else bare


def restore_names(path: Path) -> None:
    """Give the calls in a file that Calc has saved the bare names that Excel knows."""
    saved, book = path.stat(), Book(read_file(path), str(path))

    def restore(root: Any, *tags: str) -> bool:
        changes = [
            (e, bare) for e in root.iter(*tags) if e.text and (bare := _as_excel_has_it(e.text)) != e.text
        ]
        for element, bare in changes:
            element.text = bare
        return bool(changes)

    for each in book.sheets:
        each.changed = restore(each.root, "{*}f", "{*}formula", "{*}formula1", "{*}formula2")
    if named := restore(book.root, "{*}definedName"):
        book.parts[book.main_part] = xml_bytes(book.root)
    if named or any(each.changed for each in book.sheets):
        write_atomically(path, book.to_bytes())
        # Calc would otherwise warn, at the next save, that someone else has changed the file.
        os.utime(path, ns=(saved.st_atime_ns, saved.st_mtime_ns))


def _spills_as_ranges(book: Book, text: str, formula: Formula | None) -> str:
    """Calc has no A1#, and keeps each dynamic array at the size that it was saved with."""

    def written_out(match: re.Match[str]) -> str:
        owner, local = split_sheet(match[1] or "")
        sheet = book.by_name.get(owner.casefold()) if owner else formula.sheet if formula else None
        anchor = sheet.formulas.get(area[:2]) if sheet and (area := parse_area(local)) else None
        if not anchor or anchor.kind != SPILLING or (formula and formula.origin != formula.cell):
            return match[0]
        return f"{match[1]}:${column_letters(anchor.area.right)}${anchor.area.bottom}"

    return _SPILL.sub(written_out, text)


def _call(book: Book, stored: str, formula: Formula | None = None) -> dict[str, Any] | None:
    """The parser that Calc offers to extensions cannot read a table's columns, so text stands in for them."""
    text = for_calc(stored)
    if text is None:
        return None
    # A name is stored as seen from A1.
    seen_from = formula or Formula(book.sheets[0], (1, 1), stored, (1, 1), PLAIN, area_at((1, 1)), None)
    text = passing_errors(book, keeping_blanks(book, text, seen_from), seen_from)
    tables: dict[str, str] = {}

    def stand_in(operand: str) -> str:
        reference = find_table_reference(book, operand, formula)
        if reference is None:
            return operand
        tables[literal := f'"\ue000{len(tables)}"'] = reference.for_calc()
        return literal

    text = _spills_as_ranges(book, text, formula)
    return {"text": with_operands(text, stand_in) if book.tables else text, "tables": tables}


def stored_calls(path: Path) -> dict[str, Any]:
    """The formulas and names that call our functions, with the add-in's full names, which Calc resolves."""
    book = Book(read_file(path), str(path))
    formulas = [
        call | {"sheet": sheet.name, "area": each.area, "origin": each.origin, "is_array": each.kind != PLAIN}
        for sheet in book.sheets
        for each in sheet.formulas.values()
        if (call := _call(book, each.text, each))
    ]
    names = [
        call | {"scope": scope, "name": name}
        for (scope, name), stored in book.names.items()
        if (call := _call(book, stored))
    ]
    return {"formulas": formulas, "names": names, "unprinted": unprinted_sheets(book)}

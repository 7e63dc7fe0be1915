"""Answers the Calc extension's requests, a line of JSON each, until its input closes."""

import contextlib
import json
import os
import sys
from pathlib import Path
from typing import Any

from xlrel.errors import CellError, FileError
from xlrel.functions import FUNCTIONS, sheet

_still_to_restore: set[Path] = set()


def _restore_names(path: Path) -> None:
    """Give the calls in a file that Calc has saved the bare names that Excel knows."""
    from xlrel.files import read_file, write_atomically
    from xlrel.hosts.xlsx.book import Book, xml_bytes
    from xlrel.hosts.xlsx.syntax import without_calc_prefix

    saved, book = path.stat(), Book(read_file(path), str(path))

    def restore(root: Any, *tags: str) -> bool:
        changes = [
            (e, bare) for e in root.iter(*tags) if e.text and (bare := without_calc_prefix(e.text)) != e.text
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


def _stored_calls(path: Path) -> dict[str, Any]:
    """The formulas and names that call our functions, with the add-in's full names, which Calc resolves."""
    from xlrel.files import read_file
    from xlrel.hosts.recalc.resolve import resolve
    from xlrel.hosts.xlsx.book import PLAIN, Book
    from xlrel.hosts.xlsx.syntax import for_calc, text_of

    book, formulas = Book(read_file(path), str(path)), []
    for formula in (formula for each in book.sheets for formula in each.formulas.values()):
        text, origin = for_calc(formula.text), formula.origin
        # The parser that Calc offers to extensions cannot read a table's columns, so they become ranges.
        if text and any(f"{table}[" in text.casefold() for table in book.tables):
            task = resolve(book, formula)
            text, origin = for_calc(text_of(task.nodes)), formula.cell
        if text:
            formulas.append(
                [formula.sheet.name, list(formula.area), formula.kind != PLAIN, list(origin), text]
            )
    names = [
        [scope, name, text] for (scope, name), stored in book.names.items() if (text := for_calc(stored))
    ]
    return {"formulas": formulas, "names": names}


def answer(request: dict[str, Any]) -> Any:
    if "function" in request:
        if request["function"] not in FUNCTIONS:
            return [[{"error": "#NAME?"}]]
        rows = sheet.call(FUNCTIONS[request["function"]], request["values"])
        return [
            [{"error": cell.code} if isinstance(cell, CellError) else cell for cell in row] for row in rows
        ]
    if "saved" in request:
        _still_to_restore.add(Path(request["saved"]))
    _restore_saved_files()
    with contextlib.suppress(FileError, OSError):
        return _stored_calls(Path(request["opened"])) if "opened" in request else None
    return None


def _restore_saved_files() -> None:
    """On Windows, Calc locks a file while it is open, so what fails now is tried again later."""
    for path in list(_still_to_restore):
        with contextlib.suppress(FileError, OSError):
            _restore_names(path)
            _still_to_restore.remove(path)


def main() -> None:
    last_call = reply = b""
    for line in sys.stdin.buffer:
        # Calc often makes the same call several times running.
        if line != last_call:
            request = json.loads(line)
            last_call, reply = (
                line if "function" in request else b"",
                json.dumps(answer(request)).encode() + b"\n",
            )
        sys.stdout.buffer.write(reply)
        sys.stdout.buffer.flush()
    _restore_saved_files()


if __name__ == "__main__":
    main()

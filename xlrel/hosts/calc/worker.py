"""Answers the Calc extension's requests, a line of JSON each, until its input closes."""

import contextlib
import json
import sys
from pathlib import Path
from typing import Any

from xlrel.errors import CellError, FileError
from xlrel.functions import FUNCTIONS, sheet

_still_to_restore: set[Path] = set()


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
    if "opened" in request:
        from xlrel.hosts.calc.documents import stored_calls

        with contextlib.suppress(FileError, OSError):
            return stored_calls(Path(request["opened"]))
    return None


def _restore_saved_files() -> None:
    """On Windows, Calc locks a file while it is open, so what fails now is tried again later."""
    for path in list(_still_to_restore):
        from xlrel.hosts.calc.documents import restore_names

        with contextlib.suppress(FileError, OSError):
            restore_names(path)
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

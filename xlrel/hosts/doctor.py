"""Checks each link from a cell to Python, and says how to mend what is broken."""

import importlib.util
import json
import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from xlrel.errors import InputError
from xlrel.hosts import install
from xlrel.hosts.calc import office
from xlrel.hosts.calc.package import WORKER, build_mark
from xlrel.hosts.excel.addin import is_current
from xlrel.hosts.python import FLAGS, interpreter
from xlrel.hosts.recalc import embedded, libreoffice
from xlrel.hosts.recalc.evaluate import evaluate
from xlrel.hosts.recalc.workbook import Engine

_REINSTALL = "install xlrel again with pip, in a virtual environment"


class Check(NamedTuple):
    """`passed` is None for a host that this machine does not have."""

    what: str
    passed: bool | None
    remedy: str


def _calculates(engine: Engine) -> bool:
    try:
        return evaluate("=T0_LAW(LAW_EXP(0.25))", engine) == [[4.0]]
    except InputError:
        return False


def _answers(*arguments: str, request: str = "") -> str | None:
    try:
        done = subprocess.run(
            [sys.executable, *FLAGS, *arguments], input=request, capture_output=True, text=True, timeout=120
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
    return None if done.returncode else done.stdout.strip()


def _is_current(path: Path) -> bool:
    try:
        return is_current(path, install.excel_python())
    except Exception:  # whatever is wrong with the file, the remedy is the same
        return False


def _excel() -> Iterator[Check]:
    path = install.excel_addin_path()
    if path is None:
        yield Check("Excel", None, "its cell functions need Windows")
        return
    yield Check(f"Excel: the add-in is at {path}", path.exists(), "run xlrel install excel")
    if path.exists():
        yield Check(
            "Excel: the add-in matches this xlrel, xlwings and Python",
            _is_current(path),
            "close Excel and run xlrel install excel",
        )
    dll, folder = f"xlwings64-{metadata.version('xlwings')}.dll", Path(sys.executable).parent
    found = (folder / dll).exists() or (folder.parent / dll).exists()
    yield Check(f"Excel: {dll} is beside Python", found, f"{_REINSTALL}; pip --user puts the DLL elsewhere")
    yield Check(
        "Excel: pywin32 is installed", bool(importlib.util.find_spec("pythoncom")), "run pip install pywin32"
    )
    yield Check("Excel: the UDF module loads", _answers("-c", "import xlrel.udfs") is not None, _REINSTALL)


def _libreoffice() -> Iterator[Check]:
    program = office.find_program("soffice")
    if program is None:
        yield Check("LibreOffice", None, office.NOT_FOUND)
        return
    yield Check(
        f"LibreOffice: {program} calculates a formula in a throw-away profile",
        _calculates(libreoffice.calculate),
        (
            "add Calc and Python scripting; on Debian: apt install libreoffice-calc "
            "libreoffice-script-provider-python"
        ),
    )
    mark = install.installed_build() if office.find_program("unopkg") else None
    yield Check("LibreOffice: the extension is installed", mark is not None, "run xlrel install libreoffice")
    if mark:
        current = mark == build_mark(interpreter())
        yield Check(
            "LibreOffice: the extension matches this xlrel and Python",
            current,
            "run xlrel install libreoffice",
        )


def checks() -> Iterator[Check]:
    yield Check(f"Python: {sys.executable} calculates a formula", _calculates(embedded.calculate), _REINSTALL)
    answer = _answers("-m", WORKER, request=json.dumps({"function": "T0_LAW", "values": [0.25]}))
    yield Check(
        "Python: it finds xlrel when a spreadsheet starts it",
        answer == "[[4.0]]",
        f"{_REINSTALL}; PYTHONPATH is not used",
    )
    yield from _excel()
    yield from _libreoffice()

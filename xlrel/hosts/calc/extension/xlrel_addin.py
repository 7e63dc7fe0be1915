"""The Calc add-in. It runs in LibreOffice's own Python, and hands all work to xlrel in a child process."""

from __future__ import annotations

import contextlib
import json
import os
import re
import struct
import subprocess
import tempfile
import threading
import time
import zipfile
from typing import Any, Callable  # noqa: UP035 - LibreOffice may bring Python 3.8

import uno
import unohelper
from com.sun.star.document import XExporter, XFilter
from com.sun.star.lang import XInitialization, XServiceInfo, XServiceName, XSingleComponentFactory
from com.sun.star.task import XJob

with open(os.path.join(os.path.dirname(__file__), "settings.json"), encoding="utf-8") as file:
    SETTINGS = json.load(file)

_ERROR_NUMBERS = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
_XLSX_EXPORT = "com.sun.star.comp.oox.xls.ExcelFilter"
_FOREIGN_VARIABLES = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
_SECONDS_AFTER_FAILURE = 10
_OOXML = 5  # com.sun.star.sheet.FormulaLanguage.OOXML
_XL_OOX = 3  # com.sun.star.sheet.AddressConvention.XL_OOX
_ALL_OPERATORS = 0x7FFFFFFF  # com.sun.star.sheet.FormulaMapGroup.ALL_EXCEPT_SPECIAL


class Worker:
    def __init__(self) -> None:
        self.process: Any = None
        self.complaints: Any = None
        self.failure = ""
        self.failed_at = -float("inf")
        self.lock = threading.Lock()

    def _exchange(self, line: bytes) -> Any:
        if self.process is None:
            self.complaints = tempfile.TemporaryFile()  # noqa: SIM115 - it lasts as long as the worker
            self.process = subprocess.Popen(
                SETTINGS["command"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self.complaints,
                env={name: value for name, value in os.environ.items() if name not in _FOREIGN_VARIABLES},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        self.process.stdin.write(line)
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())

    def _last_words(self) -> str:
        self.process.kill()
        self.process.wait()
        self.complaints.seek(0)
        lines = self.complaints.read().decode(errors="replace").strip().splitlines()
        return lines[-1] if lines else "it ended without an answer"

    def ask(self, **request: Any) -> Any:
        """None if no worker answers.

        A dead one is replaced once; after that, cells fail at once for a while.
        """
        with self.lock:
            if time.monotonic() - self.failed_at < _SECONDS_AFTER_FAILURE:
                return None
            for _ in range(2):
                try:
                    return self._exchange(json.dumps(request).encode() + b"\n")
                except (OSError, ValueError) as error:
                    self.failure = self._last_words() if self.process else str(error)
                    self.process = None
            self.failed_at = time.monotonic()
            return None


WORKER = Worker()


def _to_cell(value: Any) -> Any:
    if isinstance(value, dict):
        # Calc reads the payload of a NaN as its error number.
        return struct.unpack(
            "<d", struct.pack("<Q", 0x7FF8000000000000 | _ERROR_NUMBERS.get(value["error"], 519))
        )[0]
    return value if isinstance(value, str) else float(value)


def _method(name: str) -> Callable[..., Any]:
    def call(self: Any, *values: Any) -> Any:
        rows = WORKER.ask(function=name, values=values)
        if rows is None and name == "XLREL_WHY":
            rows = [[f"Python did not start: {WORKER.failure}. Run xlrel doctor."]]
        rows = rows or [[{"error": "#N/A"}]]
        return tuple(tuple(map(_to_cell, row)) for row in rows)

    return call


class Addin(unohelper.Base, uno.getClass(SETTINGS["interface"]), XServiceName, XServiceInfo):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        pass

    def getServiceName(self) -> str:
        return SETTINGS["service"]

    getImplementationName = getServiceName

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return SETTINGS["service"], "com.sun.star.sheet.AddIn"

    def supportsService(self, name: str) -> bool:
        return name in self.getSupportedServiceNames()


for _name in SETTINGS["functions"]:
    setattr(Addin, _name, _method(_name))


def _file_parser(document: Any) -> Any:
    """Reads formulas as .xlsx files write them, with our functions under their full names."""
    mapper = document.createInstance("com.sun.star.sheet.FormulaOpCodeMapper")
    parser = document.createInstance("com.sun.star.sheet.FormulaParser")
    entries = list(mapper.getAvailableMappings(_OOXML, _ALL_OPERATORS))
    for name in SETTINGS["functions"]:
        entry = uno.createUnoStruct("com.sun.star.sheet.FormulaOpCodeMapEntry")
        entry.Name = entry.Token.Data = f"{SETTINGS['service']}.{name}"
        entry.Token.OpCode = mapper.OpCodeExternal
        entries.append(entry)
    parser.CompileEnglish, parser.FormulaConvention, parser.IgnoreLeadingSpaces = True, _XL_OOX, False
    parser.OpCodeMap = tuple(entries)
    return parser


def _with_tables(formula: str, tables: dict[str, str]) -> str:
    for stand_in, reference in tables.items():
        formula = formula.replace(stand_in, reference)
    return formula


def _enter(sheet: Any, parser: Any, call: dict[str, Any]) -> None:
    (top, left, bottom, right), (row, column) = call["area"], call["origin"]
    area = sheet.getCellRangeByPosition(left - 1, top - 1, right - 1, bottom - 1)
    cell = area.getCellByPosition(0, 0)
    tokens = parser.parseFormula(call["text"], sheet.getCellByPosition(column - 1, row - 1).CellAddress)
    if not call["tables"]:
        area.setArrayTokens(tokens) if call["is_array"] else cell.setTokens(tokens)
        return
    # Tokens cannot hold a table's columns, but the cell's text can.
    area.setArrayFormula("")
    cell.setTokens(tokens)
    formula = _with_tables(cell.getFormula(), call["tables"])
    area.setArrayFormula(formula) if call["is_array"] else cell.setFormula(formula)


def _bind(document: Any, calls: dict[str, Any]) -> None:
    """Enter again the formulas that Calc's import left unresolved."""
    parser, modified = _file_parser(document), document.isModified()
    history = document.getUndoManager()
    history.lock()
    document.addActionLock()
    document.enableAutomaticCalculation(False)
    used = {call["sheet"] for call in calls["formulas"]}
    protected = [sheet for sheet in document.Sheets if sheet.Name in used and sheet.isProtected()]
    try:
        for sheet in protected:
            with contextlib.suppress(Exception):  # it has a password
                sheet.unprotect("")
        for call in calls["names"]:
            scope = call["scope"]
            owners = (
                [document] if scope is None else [s for s in document.Sheets if s.Name.casefold() == scope]
            )
            for named in (n for o in owners for n in o.NamedRanges if n.Name.casefold() == call["name"]):
                named.setTokens(parser.parseFormula(call["text"], named.ReferencePosition))
                if call["tables"]:
                    named.setContent(_with_tables(named.getContent(), call["tables"]))
        for call in calls["formulas"]:
            _enter(document.Sheets.getByName(call["sheet"]), parser, call)
        for name in calls["unprinted"]:
            sheet = document.Sheets.getByName(name)
            # Given an empty list of print ranges, in place of none, a sheet is left out of the print.
            sheet.setPrintAreas(sheet.getPrintAreas())
    finally:
        for sheet in protected:
            sheet.protect("")
        document.enableAutomaticCalculation(True)
        document.removeActionLock()
        history.unlock()
    document.calculateAll()
    if not document.isReadonly():
        document.setModified(modified)


def _may_call_us(path: str) -> bool:
    """Other workbooks should not wait for the worker to start."""
    call = re.compile(f"(?:{'|'.join(SETTINGS['functions'])})[(]".encode())
    try:
        with zipfile.ZipFile(path) as archive:
            parts = (
                name for name in archive.namelist() if name.endswith(".xml") and "sharedStrings" not in name
            )
            return any(call.search(archive.read(name).upper()) for name in parts)
    except zipfile.BadZipFile:
        return False
    except OSError:
        return True


def _workbook_path(url: str) -> str | None:
    """The path, if it is of an Excel workbook with our functions in it."""
    if not (url.startswith("file:") and url.lower().endswith((".xlsx", ".xlsm"))):
        return None
    path = uno.fileUrlToSystemPath(url)
    return path if _may_call_us(path) else None


class WatchedExport(unohelper.Base, XInitialization, XExporter, XFilter):
    """Calc's own export, with a note of where it writes."""

    def __init__(self, export: Any, targets: list[str]) -> None:
        self.export, self.targets = export, targets

    def initialize(self, arguments: Any) -> None:
        self.export.initialize(arguments)

    def setSourceDocument(self, document: Any) -> None:
        self.export.setSourceDocument(document)

    def filter(self, descriptor: Any) -> bool:
        self.targets += [item.Value for item in descriptor if item.Name == "URL"]
        return bool(self.export.filter(descriptor))

    def cancel(self) -> None:
        self.export.cancel()


class CopyWatch(unohelper.Base, XSingleComponentFactory, XServiceInfo):
    """Learns where Save a Copy writes, which no event tells.

    For that one save it is registered under the export's name, and so is asked to make the export.
    """

    def __init__(self) -> None:
        self.services: Any = None
        self.targets: list[str] = []

    def start(self, context: Any) -> None:
        self.stop()
        self.services, self.targets = context.ServiceManager, []
        self.services.insert(self)

    def stop(self) -> None:
        if self.services:
            self.services.remove(self)
            self.services = None

    def createInstanceWithContext(self, context: Any) -> Any:
        self.stop()
        export = context.ServiceManager.createInstanceWithContext(_XLSX_EXPORT, context)
        return WatchedExport(export, self.targets)

    def createInstanceWithArgumentsAndContext(self, arguments: Any, context: Any) -> Any:
        export = self.createInstanceWithContext(context)
        export.initialize(arguments)
        return export

    def getImplementationName(self) -> str:
        return "org.xlrel.CopyWatch"

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return (_XLSX_EXPORT,)

    def supportsService(self, name: str) -> bool:
        return name == _XLSX_EXPORT


COPY_WATCH = CopyWatch()


class FileJob(unohelper.Base, XJob):
    """Calc up to at least 7.4 neither reads nor writes an add-in's bare names in .xlsx files."""

    def __init__(self, context: Any) -> None:
        self.context = context

    def execute(self, arguments: Any) -> None:
        environment = {
            item.Name: item.Value
            for group in arguments
            if group.Name == "Environment"
            for item in group.Value
        }
        document, event = environment.get("Model"), environment["EventName"]
        if not (document and document.supportsService("com.sun.star.sheet.SpreadsheetDocument")):
            return
        if event == "OnLoadFinished":
            self._opened(document)
        elif event in ("OnSave", "OnSaveAs", "OnCopyTo"):
            self._before_saving(document, is_copy=event == "OnCopyTo")
        elif event.startswith("OnCopyTo"):
            COPY_WATCH.stop()
            self._saved(COPY_WATCH.targets if event == "OnCopyToDone" else [])
            COPY_WATCH.targets = []
        else:
            self._saved([document.getURL()])

    def _opened(self, document: Any) -> None:
        path = _workbook_path(document.getURL())
        calls = path and WORKER.ask(opened=path)
        if calls and (calls["formulas"] or calls["names"]):
            _bind(document, calls)

    def _before_saving(self, document: Any, is_copy: bool) -> None:
        if WORKER.process is None:
            return  # No workbook has used xlrel.
        # A cell that is first calculated in the middle of the export may change its number format there.
        # The export then reads the discarded format, and writes merged ranges such as A19:@18.
        if document.isAutomaticCalculationEnabled():
            document.calculate()
        if is_copy:
            COPY_WATCH.start(self.context)

    def _saved(self, urls: list[str]) -> None:
        for path in filter(None, map(_workbook_path, urls)):
            WORKER.ask(saved=path)


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(
    Addin, SETTINGS["service"], (SETTINGS["service"], "com.sun.star.sheet.AddIn")
)
g_ImplementationHelper.addImplementation(FileJob, SETTINGS["job"], (SETTINGS["job"],))

"""Works a running Calc as a user would. Run by LibreOffice's Python; steps come as JSON on standard input."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def options(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Session:
    def __init__(self, command, in_window=False):
        pipe = f"xlrel-test-{os.getpid()}"
        self.office = subprocess.Popen(
            [
                *command,
                "--calc" if in_window else "--headless",
                "--nologo",
                "--norestore",
                f"--accept=pipe,name={pipe};urp;",
            ],
            stdout=sys.stderr,
            start_new_session=True,
        )
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        for _ in range(600):
            try:
                self.context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
                break
            except NoConnectException:
                time.sleep(0.2)
        self.desktop = self.service("com.sun.star.frame.Desktop")

    def service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    def cells(self, address):
        if "!" not in address:
            return self.document.NamedRanges.getByName(address).ReferredCells
        sheet, area = address.split("!")
        return self.document.Sheets.getByName(sheet).getCellRangeByName(area)

    def open(self, path):
        url = Path(path).as_uri() if path else "private:factory/scalc"
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, ())
        return self.document.isModified()

    def type(self, address, text):
        self.cells(address).getCellByPosition(0, 0).FormulaLocal = text

    def recalculate(self):
        self.document.calculateAll()

    def timed_typing(self, *entries):
        """Seconds from the first entry until every result is there."""
        start = time.perf_counter()
        for entry in entries:
            self.type(*entry)
        self.document.calculate()
        return time.perf_counter() - start

    def insert_rows(self, sheet, before, count):
        self.document.Sheets.getByName(sheet).Rows.insertByIndex(before - 1, count)

    def delete_rows(self, sheet, first, count):
        self.document.Sheets.getByName(sheet).Rows.removeByIndex(first - 1, count)

    def insert_columns(self, sheet, before, count):
        self.document.Sheets.getByName(sheet).Columns.insertByIndex(before - 1, count)

    def delete_columns(self, sheet, first, count):
        self.document.Sheets.getByName(sheet).Columns.removeByIndex(first - 1, count)

    def move(self, source, corner):
        """Cut and paste."""
        target = self.cells(corner)
        target.Spreadsheet.moveRange(target.CellAddress, self.cells(source).RangeAddress)

    def copy(self, source, corner):
        target = self.cells(corner)
        target.Spreadsheet.copyRange(target.CellAddress, self.cells(source).RangeAddress)

    def close(self):
        self.document.close(True)

    def read(self, address):
        area = self.cells(address)
        return [
            [area.getCellByPosition(c, r).String if value is None else value for c, value in enumerate(row)]
            for r, row in enumerate(area.DataArray)
        ]

    def shown(self):
        """Every text that the user would see."""
        texts = set()
        for sheet in self.document.Sheets:
            texts |= {cell.String for cell in sheet.queryFormulaCells(4).Cells}
        return sorted(texts)

    def save(self, path=None):
        if path:
            self.document.storeAsURL(Path(path).as_uri(), options(FilterName="Calc MS Excel 2007 XML"))
        else:
            self.document.store()

    def save_copy(self, path):
        self.document.storeToURL(Path(path).as_uri(), options(FilterName="Calc MS Excel 2007 XML"))

    def print(self, path):
        self.document.storeToURL(Path(path).as_uri(), options(FilterName="calc_pdf_Export"))

    def help(self, name):
        described = {
            item.Name: item.Value
            for item in self.service("com.sun.star.sheet.FunctionDescriptions").getByName(name)
        }
        return [
            described["Description"],
            [[argument.Name, argument.Description] for argument in described["Arguments"] or ()],
        ]

    def kill_worker(self):
        """Only a worker of the office that this session started."""
        listing = subprocess.run(
            ["ps", "-o", "pid=,args=", "-ww", "-s", str(self.office.pid)], capture_output=True, text=True
        )
        workers = [
            int(line.split()[0]) for line in listing.stdout.splitlines() if "xlrel.hosts.calc.worker" in line
        ]
        for worker in workers:
            os.kill(worker, signal.SIGKILL)
        return len(workers)


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout.strip()


def windows():
    """The title of each window on the screen, by its number."""
    numbers = xdotool("search", "--onlyvisible", "--class", "office").split()
    titles = {number: xdotool("getwindowname", number) for number in numbers}
    return {number: title for number, title in titles.items() if title}


class WindowSession(Session):
    """On the screen in DISPLAY. A dialog would block every step, so one ends the session at once."""

    def __init__(self, command):
        threading.Thread(target=self.watch_for_dialogs, daemon=True).start()
        super().__init__(command, in_window=True)
        self.wait_until(windows)

    def watch_for_dialogs(self):
        while True:
            time.sleep(0.3)
            if dialogs := [title for title in windows().values() if not title.endswith("LibreOffice Calc")]:
                # A document's window has the bare title for a moment, too.
                time.sleep(5)
                if set(dialogs) & set(windows().values()):
                    print(f"A dialog is shown: {dialogs}", file=sys.stderr, flush=True)
                    os.killpg(self.office.pid, signal.SIGKILL)
                    os._exit(1)

    def wait_until(self, condition):
        for _ in range(600):
            if condition():
                return
            time.sleep(0.2)
        raise TimeoutError(f"the windows are {windows()}")

    def press(self, *keys):
        [window] = [number for number, title in windows().items() if title.startswith(self.document.Title)]
        xdotool("windowfocus", "--sync", window, "key", "--delay", 60, *keys)

    def key_in(self, address, text):
        """Types into a cell at the keyboard."""
        cell, before = self.cells(address), self.cells(address).Formula
        self.document.CurrentController.select(cell)
        self.press(*(f"U{ord(letter):04X}" for letter in text), "Return")
        self.wait_until(lambda: cell.Formula != before)

    def key_save(self):
        self.press("ctrl+s")
        self.wait_until(lambda: not self.document.isModified())

    def linger(self):
        """Long enough for a dialog to be noticed."""
        time.sleep(7)
        return sorted(windows().values())

    def picture(self, sheet, path):
        self.document.CurrentController.setActiveSheet(self.document.Sheets.getByName(sheet))
        time.sleep(2)
        subprocess.run(["import", "-window", "root", path], check=True)


if __name__ == "__main__":
    request = json.load(sys.stdin)
    session = WindowSession(request["command"]) if request["in_window"] else Session(request["command"])
    try:
        print(json.dumps([getattr(session, name)(*arguments) for name, *arguments in request["steps"]]))
    finally:
        os.killpg(session.office.pid, signal.SIGKILL)
    # UNO's bridge has a thread that may crash while Python shuts down.
    sys.stdout.flush()
    os._exit(0)

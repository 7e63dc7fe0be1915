"""The workbooks of formats 1 and 2 give the figures that they store."""

import io

import openpyxl
import pytest
from support import ROOT, close, in_calc, stored

from xlrel.hosts.recalc.workbook import recalculate

BOOKS = sorted((ROOT / "tests/data/released").glob("*/*.xlsx"))
FIRST_COMPONENTS = ROOT / "tests/data/released/1/components.xlsx"
SECOND_ANTENNA = ROOT / "tests/data/released/2/antenna.xlsx"
# Their totals have been corrected since; test_history.py shows that the user is told. In format 2 that is
# only in storage, so station-no-storage.xlsx, the same report with a storage ratio of 0, must not change.
BOOKS = [path for path in BOOKS if path.name != "station.xlsx"]
each_book = pytest.mark.parametrize("path", BOOKS, ids=lambda path: f"{path.parent.name}-{path.stem}")
# The current regulator diode's rate in GB, as Notice 1 prints it.
CORRECTED = dict.fromkeys([("Types", "C52"), ("Workings", "AN51")], 0.0056e-6)


def as_released(path):
    """The example's buzzer now has a stand-in, so it is given the placeholder that it had."""
    if path != FIRST_COMPONENTS:
        return path.read_bytes()
    book, file = openpyxl.load_workbook(path), io.BytesIO()
    next(row for row in book["Parts"] if row[0].value == "BZ1")[3].value = "unknown"
    book.save(file)
    return file.getvalue()


def figures(data):
    cells = (cell for page in stored(data) for row in page.iter_rows() for cell in row)
    return {(c.parent.title, c.coordinate): c.value for c in cells if type(c.value) in (int, float)}


def assert_same_figures(path, data):
    before, now = figures(path.read_bytes()), figures(data)
    assert len(before) > 20
    if path == FIRST_COMPONENTS:
        before |= CORRECTED
    if path == SECOND_ANTENNA:
        # The chances between services took the criteria of one array for independent.
        chances = {
            value for (sheet, place), value in before.items() if sheet == "Service" and place[0] in "BGH"
        }
        before = {place: value for place, value in before.items() if value not in chances}
    assert {place: now.get(place) for place in before} == close(before, 1e-7)


@each_book
def test_through_recalc(path):
    done = recalculate(as_released(path), path.name)
    assert not done.problems
    assert_same_figures(path, done.data)


@each_book
def test_opened_in_calc(path, calc, tmp_path):
    (tmp_path / path.name).write_bytes(as_released(path))
    in_calc(tmp_path, ("open", tmp_path / path.name), ("recalculate",), ("save",))
    assert_same_figures(path, (tmp_path / path.name).read_bytes())

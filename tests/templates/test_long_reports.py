"""A long list's report is written without the formula engine, and must be what the engine would give."""

from pathlib import Path

import pytest
from support import close, in_calc

from xlrel import limits
from xlrel.hosts.recalc.workbook import recalculate
from xlrel.hosts.xlsx.book import Book
from xlrel.templates import layout

VALUES = ("10k 0.25W", "100nF 50V", "LM358", "=1N4148 <&> _x4_", "007")
PROFILE = "share_on,board_temp,cycles,swing\n\n0.3,40,365,15\n0,15,100,5\n"


def long_list(lines=330):
    rows = (
        f"{'RCUDQ'[n % 5]}{n},{int(n != 320)},{VALUES[n % 5]},{n % 7 or ''},{n if n % 5 == 4 else ''},{n / 8}"
        for n in range(lines)
    )
    return "\n".join(["Designator,Qty,Value,temp_rise,FIT,Price", *rows])


def values_of(data):
    book = Book(data, "r")
    found = {(sheet.name, cell): value for sheet in book.sheets for cell, value in sheet.values.items()}
    del found["Summary", layout.STATUS_CELL]
    return found


@pytest.mark.parametrize("most_mirrored", [60_000, 3_000])
def test_its_stored_values_are_those_of_a_whole_calculation(xl, monkeypatch, faults_for_excel, most_mirrored):
    monkeypatch.setattr(layout, "_MOST_MIRRORED", most_mirrored)
    total = xl("predict a.csv --profile p.csv -o r.xlsx --json", a=long_list(), p=PROFILE)["fit"]
    data = Path("r.xlsx").read_bytes()
    done, stored = recalculate(data, "r"), values_of(data)
    calculated = values_of(done.data)
    differing = [
        place for place in stored.keys() | calculated.keys() if stored.get(place) != calculated.get(place)
    ]
    assert (done.problems[:5], differing[:5]) == ([], [])
    assert [stored["Parts", (row, 3)] for row in (330, 331)] == list(VALUES[3:])
    assert xl("predict r.xlsx --json")["fit"] == close(total)
    assert faults_for_excel(Path("r.xlsx")) == []


def test_it_follows_an_edit_in_calc_and_can_be_updated(xl, calc, tmp_path):
    before = xl("predict a.csv -o r.xlsx --json", a=long_list())["total_rate"]
    steps = [("type", "Parts!B331", "3"), ("read", "total_rate"), ("read", "Parts!F331"), ("save",)]
    _, _, [[total]], [[line]], _ = in_calc(tmp_path, ("open", tmp_path / "r.xlsx"), *steps)
    assert (total, line) == close((before + 2 * 329e-9, 3 * 329))
    (tmp_path / ".~lock.r.xlsx#").unlink(missing_ok=True)  # The driver ends Calc with the file open.
    result = xl("update r.xlsx a.csv --json")
    assert result["total_rate"] == close(total) and not result["not_kept"]


def test_an_appendix_with_no_room_says_so(xl, monkeypatch):
    monkeypatch.setattr(limits, "APPENDIX_ROWS", limits.APPENDIX_ROWS._replace(most=700))
    xl("predict a.csv -o r.xlsx", a=long_list())
    values = values_of(Path("r.xlsx").read_bytes())
    assert "room only for the first lines" in values["Appendix", (2, 1)]
    assert values["Appendix", (703, 2)] == "cut short"

"""Calc in a real window, as a new user meets it. Any dialog fails the session."""

import zipfile

import pytest
from support import close, foreign_python, in_calc, named, run, stored

from xlrel.hosts import status
from xlrel.hosts.calc import office
from xlrel.hosts.recalc.workbook import recalculate

# LibreOffice's own dialogs: the tip of the day, and whether to keep Excel's format.
QUIET = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Misc">
<prop oor:name="ShowTipOfTheDay" oor:op="fuse"><value>false</value></prop></item>
<item oor:path="/org.openoffice.Office.Common/Save/Document">
<prop oor:name="WarnAlienFormat" oor:op="fuse"><value>false</value></prop></item></oor:items>"""


@pytest.fixture
def report(calc, screen, home, tmp_path):
    """A report of 70 FIT, with xlrel installed."""
    (home / "libreoffice/4/user").mkdir(parents=True)
    (home / "libreoffice/4/user/registrymodifications.xcu").write_text(QUIET)
    assert run("install").returncode == 0
    (tmp_path / "a.csv").write_text("Qty,Name,FIT\n2,relay,10\n1,fan,50\n")
    run("predict", "a.csv", "-o", "r.xlsx", cwd=tmp_path)
    return tmp_path / "r.xlsx"


def in_window(report, *steps, shell=()):
    command = ["env", *shell, str(office.find_program("soffice"))]
    return in_calc(report.parent, ("open", report), *steps, command=command, in_window=True)[1:]


def test_install_start_open_edit_and_save_show_no_dialog(report):
    *_, titles = in_window(report, ("key_in", "Parts!B2", "5"), ("key_save",), ("linger",))
    assert "r.xlsx - LibreOffice Calc" in titles
    assert named(stored(report.read_bytes()), "total_rate").value == close(100e-9)


def test_an_error_box_at_the_start_is_noticed(report, home):
    [dialogs] = home.rglob("Xlrel/dialog.xlb")
    dialogs.unlink()
    with pytest.raises(AssertionError, match="A dialog is shown"):
        in_window(report, ("linger",))


def test_in_a_virtual_environment_the_sheet_says_so_and_the_file_is_whole(report, tmp_path):
    shell = [f"{name}={value}" for name, value in foreign_python("virtual environment", tmp_path).items()]
    steps = [("read", "Summary!A2"), ("key_in", "Parts!B2", "5"), ("key_save",), ("linger",)]
    before, *_, after = in_window(report, *steps, ("read", "Summary!A2"), shell=shell)
    assert before == after == [[status.SWITCHED_OFF]]
    assert b"virtual environment" not in zipfile.ZipFile(report).read("xl/worksheets/sheet1.xml")
    book = stored(recalculate(report.read_bytes(), "saved").data)
    assert named(book, "total_rate").value == close(100e-9)
    assert book["Summary"]["A2"].value.startswith("Calculated by xlrel")

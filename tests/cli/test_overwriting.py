"""No command replaces a file without keeping a copy."""

import shutil

import pytest
from support import ROOT, edit, rows_of, run

LIST = "Ref,Value,FIT\nU1,sensor,50\n"


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("predict a.csv -o mine.xlsx", "mine.xlsx"),
        ("predict a.csv -o mine.html", "mine.html"),
        ("update r.xlsx a.csv -o mine.xlsx", "mine.xlsx"),
        ("recalc r.xlsx -o mine.xlsx", "mine.xlsx"),
        ("simulate r.xlsx -o mine.xlsx", "mine.xlsx"),
        ("print r.xlsx -o mine.xlsx", "mine.xlsx"),
        ("new drift --force", "drift.xlsx"),
        ("build .", "xlrel.oxt"),
    ],
)
def test_the_old_file_is_kept(xl, tmp_path, command, name):
    shutil.copy(ROOT / "workbooks/components.xlsx", "r.xlsx")
    (tmp_path / name).write_bytes(b"my work")
    copy = name.replace(".", ".before.")
    assert copy in xl(command, a=LIST) and (tmp_path / copy).read_bytes() == b"my work"


def test_corrections_that_came_through_update_are_not_lost_to_predict(xl):
    assert "kept" not in xl("predict a.csv -o r.xlsx", a=LIST) + xl("predict a.csv -o r.xlsx")
    edit("r.xlsx", U1={"FIT": 70})
    assert "r.before.xlsx" in xl("update r.xlsx a.csv -o r.xlsx")
    assert "r.before-2.xlsx" in xl("predict a.csv -o r.xlsx")
    names = ("r.before.xlsx", "r.before-2.xlsx", "r.xlsx")
    assert [rows_of(name)["U1"]["FIT"] for name in names] == [70, 70, 50]


@pytest.mark.parametrize("command", ["recalc r.xlsx", "print r.xlsx", "new drift --force"])
def test_a_workbook_is_never_written_over_a_list(tmp_path, command):
    shutil.copy(ROOT / "workbooks/components.xlsx", tmp_path / "r.xlsx")
    (tmp_path / "parts.csv").write_text(LIST)
    done = run(*command.split(), "-o", "parts.csv", cwd=tmp_path)
    assert (done.returncode, (tmp_path / "parts.csv").read_text()) == (2, LIST)
    assert "must end in .xlsx" in done.stderr

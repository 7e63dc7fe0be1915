"""Odd names and links give a result or a clear error."""

import os
import sys

import pytest
from support import run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such names")
LIST = "Ref,Value\nR1,10k\n"


def test_a_name_in_latin_1(tmp_path):
    name = os.fsdecode(b"caf\xe9.csv")
    for each in (name, "other.csv"):
        (tmp_path / each).write_text(LIST)
    for output in ("r.html", "r.xlsx"):
        done = run("predict", name, "other.csv", "-o", output, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
    assert "café.csv" in (tmp_path / "r.html").read_text("utf-8")
    assert "None." in run("compare", "r.xlsx", name, cwd=tmp_path).stdout


def test_a_link_that_leads_back_to_itself(tmp_path):
    (tmp_path / "a.csv").write_text(LIST)
    (tmp_path / "loop.html").symlink_to("loop.html")
    for arguments in (["loop.html"], ["a.csv", "-o", "loop.html"]):
        done = run("predict", *arguments, cwd=tmp_path)
        assert done.returncode == 2 and done.stderr.startswith("xlrel: cannot"), done.stderr

"""Every kind of file that xlrel writes for Excel, judged by Microsoft's Open XML SDK."""

import shutil
import zipfile
from pathlib import Path

import pytest
from support import ROOT, stored

from xlrel.files import zipped
from xlrel.templates import TEMPLATES

STATION = "supply.csv controller.csv inputs.csv --structure structure.csv --profile profile.csv"


@pytest.mark.parametrize("name", TEMPLATES)
def test_templates(xl, faults_for_excel, name):
    xl(f"new {name}")
    assert faults_for_excel(f"{name}.xlsx") == faults_for_excel(ROOT / f"workbooks/{name}.xlsx") == []


def test_the_add_in(xl, faults_for_excel):
    xl("build .")
    assert faults_for_excel("xlrel.xlam") == []


def test_a_report_through_every_command(xl, faults_for_excel):
    shutil.copytree(ROOT / "workbooks/station", ".", dirs_exist_ok=True)
    for command in (f"predict {STATION}", "update 0.xlsx supply.csv", "recalc 1.xlsx", "print 2.xlsx"):
        output = f"{len(list(Path().glob('?.xlsx')))}.xlsx"
        xl(f"{command} -o {output}")
        assert faults_for_excel(output) == [], command
    shown = [sheet.title for sheet in stored(Path(output).read_bytes()) if sheet.sheet_state == "visible"]
    assert shown == ["Summary", "Product", "Studies", "Rates", "Notes", "Revisions", "Appendix"]


@pytest.mark.parametrize("version", [1, 2])
def test_a_released_report_after_update(xl, faults_for_excel, version):
    shutil.copy(ROOT / f"tests/data/released/{version}/station.xlsx", ".")
    xl("update station.xlsx")
    assert faults_for_excel("station.xlsx") == []


def test_a_planted_fault_is_found(faults_for_excel, tmp_path):
    with zipfile.ZipFile(ROOT / "workbooks/drift.xlsx") as archive:
        parts = {
            name: archive.read(name).replace(b"<sheetData>", b"<cols/><sheetData>")
            for name in archive.namelist()
        }
    (tmp_path / "bad.xlsx").write_bytes(zipped(parts))
    assert faults_for_excel(tmp_path / "bad.xlsx")

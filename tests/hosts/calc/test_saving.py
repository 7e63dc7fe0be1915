"""Errors among a report's inputs, and what Calc saves."""

import re
import shutil
import zipfile

import pytest
from support import ROOT, close, in_calc, named, stored

REPORTS = [ROOT / "workbooks/components.xlsx", *sorted((ROOT / "tests/data/released").glob("*/station.xlsx"))]


def xml_of(path):
    with zipfile.ZipFile(path) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml"))


@pytest.mark.parametrize("source", REPORTS, ids=lambda path: path.parent.name)
def test_an_error_spoils_only_what_needs_it(source, calc, tmp_path):
    total = ("read", "total_rate")
    own = [("type", "Parts!AE1", "Cost"), ("type", "Parts!AE3", "=NA()"), ("type", "Parts!AE4", "=1/0")]
    needed = [("type", "Parts!B4", "=NA()"), total, ("read", "Rates!F3:F4"), ("read", "Rates!I4")]
    steps = [("open", shutil.copy(source, tmp_path)), total, *own, total, *needed]
    _, before, _, _, _, after, _, spoilt, [[good], [bad]], [[why]] = in_calc(tmp_path, *steps)
    assert after == before and before[0][0] > 0 and good > 0
    assert (spoilt, bad, why) == ([["#N/A"]], "#N/A", "quantity holds the error #N/A")


def test_cells_that_wait_to_be_calculated_do_not_wreck_the_layout(calc, tmp_path):
    """An error in the column of setting names reaches no function, and so reaches every cell."""
    path = shutil.copy(ROOT / "tests/data/released/2/station.xlsx", tmp_path)
    in_calc(tmp_path, ("open", path), ("type", "Settings!B26", "=NA()"), ("save",))
    merged = re.findall(r'mergeCell ref="([^"]*)"', xml_of(path))
    assert len(merged) > 100 and all(re.fullmatch(r"[A-Z]+\d+:[A-Z]+\d+", area) for area in merged)


def test_a_copy_is_a_file_for_excel(calc, faults_for_excel, tmp_path):
    path, copy = shutil.copy(REPORTS[0], tmp_path), tmp_path / "копия 1.xlsx"
    steps = [("open", path), ("print", tmp_path / "r.pdf"), ("type", "Parts!B2", "9"), ("save_copy", copy)]
    *_, [[total]], _ = in_calc(tmp_path, *steps, ("read", "total_rate"), ("save",))
    for saved in (path, copy):
        text = xml_of(saved)
        assert "BOM_REPORT(temperatures,parts," in text and "ORG.XLREL" not in text.upper()
        assert faults_for_excel(saved) == []
    assert named(stored(copy.read_bytes()), "total_rate").value == close(total)

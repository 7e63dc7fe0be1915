"""Small lists, each with one way of being misread. index.csv has what each must give."""

import csv
import json

import pytest
from support import ROOT, close
from typer.testing import CliRunner

from xlrel.bom.lines import SkipKind
from xlrel.cli import app
from xlrel.errors import InputError

FOLDER = ROOT / "tests/data/inputs"
CASES = list(csv.DictReader((FOLDER / "index.csv").read_text("utf-8").splitlines()))


def predicted(file, options):
    result = CliRunner().invoke(app, ["predict", file, "--json", *options.split()], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']} {case['options']}".strip())
def test_case(case, monkeypatch):
    monkeypatch.chdir(FOLDER)
    if case["may_refuse"]:
        with pytest.raises(InputError, match="the unit of"):
            predicted(case["file"], case["options"])
        return
    result = predicted(case["file"], case["options"])
    if case["fitted_parts"]:
        assert result["fitted_parts"] == int(case["fitted_parts"])
    if case["total_rate"] == "as with profile.csv":
        assert result["total_rate"] == close(predicted(case["file"], "--profile profile.csv")["total_rate"])
    elif case["total_rate"]:
        assert result["total_rate"] == close(float(case["total_rate"]))
    assert result["placeholder_share"] <= float(case["most_on_placeholders"] or 1)
    said = json.dumps([result["findings"], result["columns"]], ensure_ascii=False)
    assert case["must_name"] in said


def test_a_skipped_row_has_a_kind_beside_its_reason(read):
    parts = read("Power supply;;\nRef;Qty;Value\n;;Resistors\nR1, R2,;3;1k\nR3;;\n").parts
    assert [(row.kind, row.reason) for row in parts.skipped] == [
        (SkipKind.TITLE, "title"),
        (SkipKind.HEADING, "heading"),
        (SkipKind.CONTINUATION, "continues row 4"),
    ]

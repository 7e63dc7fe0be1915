"""The extension in real Calc, used as a person would use it."""

import io
import json
import math
import zipfile

import openpyxl
import pytest
from support import (
    CASES,
    ROOT,
    WRONG,
    cases_workbook,
    close,
    expected_of,
    foreign_python,
    in_calc,
    run,
    stored,
    workbook,
)

from xlrel.functions import FUNCTIONS
from xlrel.hosts.calc import office
from xlrel.hosts.recalc.workbook import recalculate


def test_open_edit_and_save_a_workbook(calc, tmp_path):
    def fill(page, book):
        page.write_column("A1", [0.5, 0.25])
        page.write_formula("B1", "=[1]!T0_LAW(A1)", None, WRONG)
        page.write_dynamic_array_formula("C1:C2", "=T0_LAW(A1:A2)", None, WRONG)
        page.write_formula("D1", "=Life+1", None, WRONG)
        page.add_table(
            "F1:G2",
            {
                "name": "Parts",
                "data": [[0.1]],
                "columns": [{"header": "rate"}, {"header": "life", "formula": "=T0_LAW([@rate])"}],
            },
        )
        page.write_formula("E1", '="ORG.XLREL.ADDIN.T0_LAW("&T0_LAW(1)', None, WRONG)
        page.write_dynamic_array_formula("H1", "=T0_LAW(LAW_SERIES(_xlfn.ANCHORARRAY(C1)))", None, WRONG)
        page.write_array_formula("I1:I2", "{=T0_LAW(Parts[[#Data],[rate]:[rate]])*$A$1+Mean}", None, WRONG)
        book.define_name("Mean", "=T0_LAW(SUM(Parts[rate]))")
        book.define_name("Life", "=T0_LAW(S!$A$2)")

    path = tmp_path / "мой расчёт.xlsx"
    path.write_bytes(workbook(fill))
    steps = [
        ("open", path),
        ("read", "S!B1:D1"),
        ("read", "S!G2"),
        ("read", "S!H1:I1"),
        ("type", "S!A2", "0.125"),
        ("read", "S!C2:D2"),
        ("save",),
    ]
    modified, first, in_table, of_spill, _, after, *_ = in_calc(
        tmp_path, *steps, ("type", "S!A1", "0.1"), ("save",)
    )
    assert (modified, first, in_table, of_spill, after) == (
        False,
        [[2, 2, 5]],
        [[10]],
        [[close(1 / 6), 15]],
        [[8, ""]],
    )
    saved = openpyxl.load_workbook(path)
    assert [
        saved["S"]["B1"].value,
        saved["S"]["C1"].value.text,
        saved["S"]["E1"].value,
        saved["S"]["G2"].value,
        saved["S"]["I1"].value.text,
        saved.defined_names["Life"].value,
    ] == [
        "=T0_LAW(A1)",
        "=T0_LAW(A1:A2)",
        '="ORG.XLREL.ADDIN.T0_LAW("&T0_LAW(1)',
        "=T0_LAW(Parts[[#This Row],[rate]])",
        "=T0_LAW(Parts[[#Data],[rate]:[rate]])*$A$1+Mean",
        "T0_LAW(S!$A$2)",
    ]
    assert [cell.value for cell in stored(recalculate(path.read_bytes(), "saved").data)["S"][1][:4]] == [
        0.1,
        10,
        10,
        9,
    ]


def test_reference_cases_on_opening(calc, tmp_path):
    (tmp_path / "cases.xlsx").write_bytes(cases_workbook())
    _, rows = in_calc(tmp_path, ("open", tmp_path / "cases.xlsx"), ("read", f"S!A1:A{len(CASES)}"))
    assert rows == [[expected_of(case)] for case in CASES]


def test_an_empty_cell_is_omitted_and_a_zero_is_zero(calc, tmp_path):
    formula = "=P_LAW(LAW_STANDBY(1,0,A1,A2,A3),1)"
    (tmp_path / "b.xlsx").write_bytes(
        workbook(lambda page, _: page.write_formula("B1", formula, None, WRONG))
    )
    steps = [("open", tmp_path / "b.xlsx"), ("read", "S!B1"), ("type", "S!A2", "0"), ("read", "S!B1")]
    assert in_calc(tmp_path, *steps, ("save",))[1:4:2] == [[[close(2 / math.e)]], [[close(1 / math.e)]]]
    assert openpyxl.load_workbook(tmp_path / "b.xlsx")["S"]["B1"].value == formula


def test_typing_help_and_a_worker_that_dies(calc, tmp_path):
    steps = [
        ("open", ""),
        ("type", "Sheet1!A1", "=t0_law(0.5)"),
        ("read", "Sheet1!A1"),
        ("kill_worker",),
        ("type", "Sheet1!A2", '=T0_LAW("x")'),
    ]
    results = in_calc(
        tmp_path,
        *steps,
        ("type", "Sheet1!A1", "=T0_LAW(0.25)"),
        ("read", "Sheet1!A1:A2"),
        *(("help", name) for name in FUNCTIONS),
    )
    assert (results[2], results[3], results[6]) == ([[2]], 1, [[4], ["#VALUE!"]])
    assert results[7:] == [[f.summary, [[a.name, a.help] for a in f.arguments]] for f in FUNCTIONS.values()]


def test_a_python_that_is_gone_gives_errors_and_no_hang(calc, tmp_path):
    command = [str(office.find_program("soffice")), *office.throw_away_profile(tmp_path)]
    settings = tmp_path / "extensions/xlrel/settings.json"
    settings.write_text(json.dumps(json.loads(settings.read_text()) | {"command": [str(tmp_path / "gone")]}))
    typed = [("type", "Sheet1!A1", "=T0_LAW(1)"), ("type", "Sheet1!A2", '=XLREL_WHY("T0_LAW";1)')]
    [[value], [why]] = in_calc(tmp_path, ("open", ""), *typed, ("read", "Sheet1!A1:A2"), command=command)[3]
    assert value == "#N/A"
    assert why.startswith("Python did not start") and str(tmp_path / "gone") in why


@pytest.mark.parametrize("kind", ["virtual environment", "home"])
def test_a_foreign_python_stops_no_file_from_opening(kind, calc, tmp_path):
    (tmp_path / "plain.xlsx").write_bytes(workbook(lambda page, _: page.write_row("A1", [2, "=A1*3"])))
    (tmp_path / "ours.xlsx").write_bytes((ROOT / "workbooks/drift.xlsx").read_bytes())
    settings = [f"{name}={value}" for name, value in foreign_python(kind, tmp_path).items()]
    profile = office.throw_away_profile(tmp_path, with_file_job=True)
    command = ["env", *settings, str(office.find_program("soffice")), *profile]
    steps = [
        ("open", tmp_path / "plain.xlsx"),
        ("type", "S!C1", "=T0_LAW(1)"),
        ("read", "S!B1:C1"),
        ("save",),
    ]
    [[product, call]] = in_calc(tmp_path, *steps, ("open", tmp_path / "ours.xlsx"), command=command)[2]
    assert product == 6
    assert call.startswith(("#", "Err:"))


def test_install_doctor_and_uninstall(calc, home, tmp_path):
    assert [run("install").returncode for _ in range(2)] == [0, 0]
    doctor = run("doctor", env={"PATH": "/usr/bin:/bin"})
    assert doctor.returncode == 0 and "warning" not in doctor.stdout, doctor.stdout
    in_venv = run("doctor", env=foreign_python("virtual environment", tmp_path))
    assert "warning LibreOffice: started from this shell" in in_venv.stdout
    [script] = home.rglob("xlrel_addin.py")
    code = script.read_text()
    script.write_text(code.replace("def call(self: Any,", "def call(self: Any, missing: Any,"))
    assert "FAILED  LibreOffice: a workbook opens and calculates" in run("doctor").stdout
    script.write_text(code)
    typed = in_calc(
        tmp_path,
        ("open", ""),
        ("type", "Sheet1!A1", "=T0_LAW(0.5)"),
        ("read", "Sheet1!A1"),
        command=[str(office.find_program("soffice"))],
    )
    assert typed[2] == [[2]]
    for lock in home.glob("libreoffice/*/.lock"):
        lock.unlink()
    assert [run("uninstall").stdout for _ in range(2)] == [
        "LibreOffice: removed.\n",
        "LibreOffice: was not installed.\n",
    ]
    assert "To mend: run xlrel install libreoffice" in run("doctor").stdout


def test_the_libreoffice_engine_serves_what_the_embedded_one_cannot(calc, tmp_path):
    (tmp_path / "b.xlsx").write_bytes(
        workbook(lambda page, _: page.write_column("A1", [0.25, 0.25, '=T0_LAW(A1+INDIRECT("R2C1",FALSE))']))
    )
    assert run("recalc", "b.xlsx", "--engine", "embedded", cwd=tmp_path).returncode == 1
    assert run("recalc", "b.xlsx", "--engine", "libreoffice", cwd=tmp_path).returncode == 0
    data = (tmp_path / "b.xlsx").read_bytes()
    assert stored(data)["S"]["A3"].value == 2
    assert b"probes" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/workbook.xml")

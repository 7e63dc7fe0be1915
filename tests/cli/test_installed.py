"""What must hold from any install. CI also runs this against a wheel and a git URL, through XLREL_COMMAND."""

import re
import zipfile

from support import CASES, ROOT, assert_cases_hold, cases_workbook, close, run


def test_every_reference_case_through_recalc(tmp_path):
    (tmp_path / "cases.xlsx").write_bytes(cases_workbook())
    done = run("recalc", "cases.xlsx", "-o", "out.xlsx", cwd=tmp_path)
    assert done.returncode == 1, done.stderr
    assert_cases_hold((tmp_path / "out.xlsx").read_bytes())
    listed = sorted(re.findall(r"S!A\d+", done.stdout), key=lambda place: int(place[3:]))
    assert listed == [f"S!A{row}" for row, case in enumerate(CASES, 1) if case["expected"] == "error"]


def test_eval_and_functions(tmp_path):
    assert float(run("eval", "=T0_DNR(2,5e-7;25000)", cwd=tmp_path).stdout) == close(319607.61113434)
    failed = run("eval", "T0_DNR(-1,25000)", cwd=tmp_path)
    assert (failed.returncode, failed.stdout, failed.stderr) == (
        1,
        "#NUM!\n",
        "T0_DNR: rate is -1; it must be above 0\n",
    )
    assert "NOPE is not supported" in run("eval", "=NOPE(1)", cwd=tmp_path).stderr
    assert "P_CYCLIC_SIM" in run("functions", cwd=tmp_path).stdout
    assert (
        "T0_DNR(rate, t_min, [t_gamma], [gamma=0.95], [sudden_share=0])"
        in run("functions", "t0_dnr", cwd=tmp_path).stdout
    )
    assert run("functions", "T0_DRN", cwd=tmp_path).returncode == 2


def test_the_package_carries_its_data(tmp_path):
    assert "51 fitted parts" in run("predict", ROOT / "workbooks/example-board.csv", cwd=tmp_path).stdout
    assert run("new", "components", cwd=tmp_path).returncode == 0
    assert run("build", "надстройки здесь", cwd=tmp_path).returncode == 0
    assert all(
        zipfile.is_zipfile(tmp_path / name)
        for name in ("components.xlsx", "надстройки здесь/xlrel.xlam", "надстройки здесь/xlrel.oxt")
    )


def test_new_never_overwrites_unasked(tmp_path):
    (tmp_path / "drift.xlsx").write_bytes(b"mine")
    assert run("new", "drift", cwd=tmp_path).returncode == 2
    assert (tmp_path / "drift.xlsx").read_bytes() == b"mine"
    assert run("new", "drift", "--force", cwd=tmp_path).returncode == 0
    assert zipfile.is_zipfile(tmp_path / "drift.xlsx")


def test_piped_output_keeps_cyrillic_text_on_a_western_code_page(tmp_path):
    western = {"PYTHONIOENCODING": "cp1252"}
    (tmp_path / "плата №1.csv").write_text("Поз. обозначение;Кол.\nR1;1\n", "cp1251")
    assert "Поз. обозначение" in run("predict", "плата №1.csv", cwd=tmp_path, env=western).stdout
    assert "нет.csv" in run("predict", "нет.csv", cwd=tmp_path, env=western).stderr


def test_help_and_a_report(tmp_path):
    assert "--profile" in run("predict", "--help", env={"COLUMNS": "200", "TERM": "dumb"}).stdout
    done = run("predict", ROOT / "workbooks/example-board.csv", "-o", "r.xlsx", cwd=tmp_path)
    assert done.returncode == run("predict", "r.xlsx", cwd=tmp_path).returncode == 0, done.stderr

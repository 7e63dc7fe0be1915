import json
import math

import exact
import mpmath as mp
import openpyxl
import pytest
from support import PROFILE, ROOT, cell, cells, close, named, refusal, run, stored

import xlrel
from xlrel.errors import CellError

EXAMPLE = ROOT / "workbooks/example-board.csv"


def test_each_basis_in_its_order():
    bom = [
        ["ref", "value", "footprint", "part_number", "type", "FIT", "base_rate", "factors", "applied_power"],
        ["R1,R2", "1k", "0603", "A1", None, 5, 1e-8, None, 0.05],
        ["R3", "1k", "0603", None, None, None, 3.8e-8, "1,5*3", None],
        ["R4", "1k", "0603", "a 1", None, None, None, None, None],
        ["R5", "1k", "0603", None, None, None, None, None, "70mW"],
        ["R6", "1k", "0603", None, "fuse", None, None, None, None],
        ["ZZ1", *[None] * 8],
        ["FID1", *[None] * 8],
    ]
    library = [["part_number", "FIT"], ["A1", 7]]
    rates = xlrel.bom_rates(bom, library=library)
    stress = (
        0.0037 * math.exp(-0.08 / 8.617e-5 * (1 / 303 - 1 / 298)) * 0.07**0.39 * 0.71 * math.exp(0.77) * 10
    )
    assert list(rates.basis) == [
        "own rate",
        "base rate × factors",
        "library rate",
        "part stress",
        "parts count",
        "placeholder",
        "mechanical",
    ]
    assert list(rates.FIT) == close([10, 171, 7, stress * 1000, 10, 500, 0])
    assert "over the derating limit of 60%" in rates.problem[3]
    assert xlrel.bom_rates(bom, settings=[["derate_power", 0.75]]).problem.isna().all()
    summary = dict(xlrel.bom_summary(bom, library=library).to_numpy())
    total = 698 + stress * 1000
    assert (summary["Share resting on placeholders"], summary["Share resting on guessed types"]) == close(
        (500 / total, stress * 1000 / total)
    )


@pytest.mark.parametrize(
    ("header", "value", "reason"),
    [
        ("qty", "two", 'quantity is "two"'),
        ("qty", -1, "quantity is -1"),
        ("qty", 1.5, "whole number"),
        ("FIT", "1,000", "ambiguous"),
        ("rate", 25, "too high for a rate per hour"),
        ("rate", CellError("#REF!"), "#REF!"),
        ("type", "capcitor", "unknown"),
        ("applied_voltage", 20, "1.25 times the part's rating"),
        ("quality", "X", 'quality is "X"'),
        ("t_gamma", 5, "needs t_min"),
        ("factors", 2, "needs base_rate"),
        ("temp", "hot", "not a number"),
    ],
)
def test_a_bad_line_makes_the_total_an_error_that_names_its_row(header, value, reason):
    bom = [["ref", "value", header], ["R1", "1k", None], ["C1", "1uF 16V", value]]
    assert "row 3: " in refusal("LAMBDA_BOM", bom) and reason in refusal("LAMBDA_BOM", bom)
    assert [type(row[5]) for row in cells("BOM_RATES", bom)] == [str, float, CellError]
    assert isinstance(cells("BOM_SUMMARY", bom)[1][1], CellError) and isinstance(
        cell("P_BOM", 1, bom), CellError
    )


def test_a_profile_drives_temperatures_and_time_off():
    bom = [["ref", "FIT", "storage_rate"], ["U1", 100, 2e-9], ["U2", 100, None], ["Q1", None, None]]
    heat = [math.exp(-1925 * (1 / (273 + air + 20) - 1 / 323)) for air in (33, 38)]
    fet_on = 0.014e-6 * 8 * sum(heat) / 2
    fet_off = 0.1 * 0.014e-6 * 8 * math.exp(-1925 * (1 / (273 + 11 + 20) - 1 / 323))
    expected = [0.476e-7 + 0.524 * 2e-9, 1e-7 * (0.476 + 0.0524), fet_on * 0.476 + fet_off * 0.524]
    assert list(xlrel.bom_rates(bom, profile=PROFILE).rate) == close(expected)
    assert dict(xlrel.bom_summary(bom, profile=PROFILE).to_numpy())["Hours are"] == "calendar"


def test_boards_join_the_total_only_per_calendar_hour():
    bom = [["assembly", "qty", "FIT", "storage_rate"], ["main", 1, 1000, 1e-6], ["psu", 2, 250, 2.5e-7]]
    boards = [
        [
            "assembly",
            "area_cm2",
            "layers",
            "track_mm",
            "smd_joints",
            "tht_joints",
            "plated_holes",
            "smd_solder",
        ],
        ["main", 320, 2, 0.56, 110, 338, 12, "hand"],
    ]
    subtotals = xlrel.bom_subtotals("assembly", 0, bom, "GF", profile=PROFILE, boards=boards)
    assert list(subtotals.rate) == close([1e-6 + 9.95373823587179e-07, 5e-7])
    assert "needs a mission profile" in refusal("LAMBDA_BOM", bom, 0, 0, 0, boards)


def test_wear_out_and_the_limit_of_the_constant_rate():
    bom = [["qty", "rate", "t_min", "t_gamma"], [3, 1.71e-7, 50000, 100000], [1, 1e-6, None, None]]
    worn = float(exact.bounded(0, 50000, 100000, 0.95)(mp.mpf(150000)))
    assert xlrel.p_bom([1e4, 150000], bom) == close([math.exp(-1.513e-2), worn**3 * math.exp(-0.15)])
    assert dict(xlrel.bom_summary(bom).to_numpy())["A constant rate is valid up to, hours"] == close(
        62041.5466084938
    )
    half_time = [PROFILE[0], [0.5, 30, 0, 0]]
    not_in_storage = math.exp(-3 * 0.1 * 1.71e-7 * 150000)
    assert xlrel.p_bom(300000, bom[:2], profile=half_time) == close(worn**3 * not_in_storage)
    by_dn = [bom[0], [1, 2.5e-7, 25000, 50000]]
    assert xlrel.p_bom(50000, by_dn, settings=[["wear_model", "DN"]]) == close(0.95)
    unfit, settings = [bom[0], [1, 5e-6, 50000, 100000]], [["wear_model", "DN"]]
    assert xlrel.p_bom(150000, unfit, settings=settings) == close(min(worn, math.exp(-0.75)))
    assert "no DN law fits" in str(xlrel.bom_summary(unfit, settings=settings).to_numpy())


def test_the_command_prints_json_and_a_report_that_recalculates_to_it(tmp_path):
    (tmp_path / "year.csv").write_text(
        "\n".join(";".join(map(str, row)).replace(".", ",") for row in PROFILE)
    )
    (tmp_path / "boards.csv").write_text("area_cm2,layers,track_mm,smd_joints,tht_joints\n80,4,0.2,150,12\n")
    (tmp_path / "library.csv").write_text("part_number,FIT\nMAX3485,12.5\n")
    options = (
        "--json -e GM --hours 1000 --set storage_ratio=0,2 --profile year.csv --boards boards.csv "
        "--library library.csv -o r.xlsx"
    )
    done = run("predict", EXAMPLE, *options.split(), cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    assert (result["fitted_parts"], result["settings"]["storage_ratio"], result["hours"]) == (
        51,
        0.2,
        "calendar",
    )
    assert result["total_rate"] == close(
        sum(line["rate"] for line in result["lines"]) + result["boards"][0]["rate"]
    )
    assert result["survival"] == close(math.exp(-1000 * result["total_rate"]))
    line = result["lines"][4]
    assert (line["row"], line["designators"][-1], line["quantity"], line["basis"], line["problem"]) == (
        6,
        "R11",
        11,
        "parts count",
        None,
    )
    assert run("recalc", "r.xlsx", cwd=tmp_path).returncode == 0
    assert named(stored((tmp_path / "r.xlsx").read_bytes()), "total_rate").value == close(
        result["total_rate"], 1e-13
    )


def test_the_printed_prediction_shows_its_doubts():
    printed = run("predict", EXAMPLE, "--lines").stdout
    for words in (
        "51 fitted parts",
        "has no buzzer here",
        "derating limit",
        "environment GB",
        "pessimistic",
        "λg 0.0037",
    ):
        assert words in printed


def test_users_text_stays_text_and_bad_lines_give_status_one(tmp_path):
    texts = ["=1+1", "+5V", "-12V", "@cmd", "{=A1}", "0603"]
    (tmp_path / "b.csv").write_text(
        "Ref,Value,Qty\n" + "".join(f"R{n},{text},1\n" for n, text in enumerate(texts)) + "C1,1u,=2\n"
    )
    done = run("predict", "b.csv", "--json", "-o", "r.xlsx", cwd=tmp_path)
    assert (done.returncode, json.loads(done.stdout)["total_rate"]) == (1, None)
    assert "row 8" in done.stderr
    parts = openpyxl.load_workbook(tmp_path / "r.xlsx")["Parts"]
    assert [(c.value, c.data_type) for c in (*parts["C"][1:7], parts["B8"])] == [
        (text, "s") for text in (*texts, "=2")
    ]


def test_the_report_never_replaces_the_list(tmp_path):
    (tmp_path / "b.xlsx").write_bytes(b"mine")
    assert run("predict", "b.xlsx", "-o", "b.xlsx", cwd=tmp_path).returncode == 2
    assert (tmp_path / "b.xlsx").read_bytes() == b"mine"

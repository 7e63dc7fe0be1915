"""Features that meet, against closed forms."""

import math
from pathlib import Path

import openpyxl
import pytest
from support import cell, cells, close, refusal

import xlrel
from xlrel.errors import FileError
from xlrel.prediction.table_files import read_table

HALF_ON = [["hours", "on", "board_temp"], [1, 1, 40], [1, 0, 10]]


def k_arrhenius(temp, reference, energy):
    return math.exp(energy / 8.617333262e-5 * (1 / (reference + 273.15) - 1 / (temp + 273.15)))


def findings(*arguments):
    return " ".join(f"{severity}: {text}" for severity, text in cells("BOM_FINDINGS", 0, *arguments)[1:])


@pytest.mark.parametrize("method", ["mil217", "fides"])
@pytest.mark.parametrize("part", ["op amp", "MOSFET", "wirewound resistor"])
@pytest.mark.parametrize("header", ["Theta JA (°C/W)", "Rth", "θJA", "Тепловое сопротивление, К/Вт"])
def test_power_times_thermal_resistance_is_the_rise(method, part, header):
    def rate(*columns):
        bom = [["type", "applied_power", "rated_power", columns[0]], [part, "500mW", 2, columns[1]]]
        return xlrel.lambda_bom(bom, profile="office", settings=[["method", method]])

    assert rate(header, 60) == close(rate("temp_rise", 30)) and rate(header, 60) > rate(header, 20)


def test_a_makers_fit_follows_each_phase_and_storage():
    bom = [["type", "FIT", "fit_temp", "temp_rise"], ["op amp", 10, 55, 5]]
    expected = 0.5 * k_arrhenius(45, 55, 0.7) + 0.5 * 0.1 * k_arrhenius(15, 55, 0.7)
    assert xlrel.lambda_bom(bom, profile=HALF_ON) == close(1e-8 * expected)
    assert "assumed: energy_ev 0.7" in xlrel.bom_rates(bom).factors[0]
    assert "needs energy_ev" in refusal("LAMBDA_BOM", [bom[0], ["ceramic capacitor", 10, 55, 5]])


def test_a_librarys_reference_temperature_does_not_hold_for_the_lines_own_rate():
    library = [["part_number", "FIT", "fit_temp"], ["X1", 10, 125]]
    bom = [["part_number", "type", "FIT", "temp"], ["X1", "op amp", None, 60], ["X1", "op amp", 7, None]]
    assert list(xlrel.bom_rates(bom, library=library).FIT) == close([10 * k_arrhenius(60, 125, 0.7), 7])


def test_failures_in_storage_are_not_wear():
    bom, year = [["rate", "t_min", "t_gamma"], [2.5e-7, 25000, 50000]], 8760
    law = cell("LAW_MODULE", "DN", bom, None, None, [HALF_ON[0], [2, 1, 40], [98, 0, 40]])
    assert xlrel.q_law(law, 10 * year) == close(-math.expm1(-2.5e-8 * 0.98 * 10 * year))
    assert xlrel.p_law(law, 50000 / 0.02) == close(0.95 * math.exp(-2.5e-8 * 0.98 * 50000 / 0.02))
    in_a_list = xlrel.p_bom(
        50000 / 0.02, bom, profile=[HALF_ON[0], [2, 1, 40], [98, 0, 40]], settings=[["wear_model", "DN"]]
    )
    assert in_a_list == close(0.95 * math.exp(-2.5e-8 * 0.98 * 50000 / 0.02))


def test_a_life_with_no_fit_is_bounded_and_an_own_rate_that_widens_the_law_is_doubted():
    dn = [["wear_model", "DN"]]
    high, wide = ([["rate", "t_min", "t_gamma"], [rate, 25000, 50000]] for rate in (5e-6, 2.5e-7))
    assert xlrel.p_bom(110000, high, settings=dn) == close(xlrel.p_bom(110000, high))
    assert "warning: Row 2: no DN law fits" in findings(high, *[None] * 5, dn)
    assert "doubt: Row 2: its own rate widens" in findings(wide, *[None] * 5, dn)


def test_a_shelf_life_ends_a_part_under_either_wear_model():
    bom = [["rate", "t_min", "t_gamma", "t_storage"], [1e-8, 25000, 50000, 5000]]
    end = 5000 * (25000 + 6.18 * 25000 / (3.09 - 1.6448536269514722)) / 25000
    for model in ("bounded", "DN"):
        before, after = xlrel.p_bom([end * 0.999, end * 1.001], bom, settings=[["wear_model", model]])
        assert before > 0.99 and after == 0


def test_a_groups_own_board_is_in_series_with_its_vote():
    bom = [["assembly", "FIT"], ["mains", 10000], ["battery", 20000]]
    structure = [
        ["assembly", "parent", "needed"],
        ["power", None, 1],
        ["mains", "power", None],
        ["battery", "power", None],
    ]
    boards = [
        ["assembly", "area_cm2", "layers", "track_mm", "smd_joints", "tht_joints"],
        ["power", 100, 2, 0.3, 200, 20],
    ]
    tables = {"profile": [HALF_ON[0], HALF_ON[1]], "boards": boards, "structure": structure}
    board = xlrel.lambda_bom(bom, **tables) - 3e-5
    vote = math.exp(-0.1) + math.exp(-0.2) - math.exp(-0.3)
    assert board > 0 and xlrel.p_bom(1e4, bom, **tables) == close(vote * math.exp(-1e4 * board))


@pytest.mark.parametrize(
    ("bom", "words"),
    [
        ([["ref", "dnp"], ["R1", "yes"], ["R2", "DNP"]], "doubt: No part is counted"),
        ([["ref", "type"], ["H1", "mechanical"]], "doubt: The total rate is 0"),
        ([["type", "applied_power"], ["op amp", 1]], "doubt: Row 2: applied_power does not change the rate"),
        ([["type", "FIT", "base_rate"], ["relay", 1, 1e-7]], "doubt: Row 2: base_rate does not change"),
        ([["type", "temp"], ["chip resistor", 170]], "doubt: Row 2: the part's temperature is 170"),
    ],
)
def test_what_is_doubted(bom, words):
    assert words in findings(bom)


def test_a_merged_cell_of_a_structure_holds_for_each_row_unless_it_is_a_number(xl):
    book = openpyxl.Workbook()
    for row in (["assembly", "parent", "needed"], ["a", "either"], ["b"], ["either", None, 1]):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save("s.xlsx")
    result = xl("predict a.csv --structure s.xlsx --json", a="Ref,FIT,assembly\nU1,1000,a\nU2,3000,b\n")
    assert result["system_life"] == close(1 / 1e-6 + 1 / 3e-6 - 1 / 4e-6)
    book.active["C2"] = 1
    book.active.merge_cells("C2:C3")
    book.save("s.xlsx")
    with pytest.raises(FileError, match="merged over rows 2 to 3"):
        read_table(Path("s.xlsx"), "structure")


def test_a_stress_on_an_assemblys_own_line_is_named(xl):
    bom = "level,description,quantity,temp_rise\n1,Board,1,30\n2,fpga,1,\n"
    assert "temp_rise is not passed on" in " ".join(xl("predict a.csv --json", a=bom)["notes"])


@pytest.mark.parametrize("spelling", ["SUPPLY", "supply.", "ｓｕｐｐｌｙ"])
def test_an_assembly_is_one_however_its_name_is_typed(xl, spelling):
    bom, pair = "Ref,FIT,assembly\nU1,400,supply\nU2,600,{}\n", "assembly,count,needed\nsupply,2,1\n"
    command = "predict a.csv --structure s.csv --json"
    assert xl(command, a=bom.format(spelling), s=pair)["system_life"] == close(1.5e6)
    assert 'in series (did you mean "supply"?)' in " ".join(xl(command, a=bom.format("suply"))["notes"])


def said(xl, command, severity="doubt", **files):
    findings = xl(f"predict a.csv {command} --json", **files)["findings"]
    return " ".join(each["what"] for each in findings if each["severity"] == severity)


OVEN = "share_on,board_temp,cycles,swing\n1,{},0,0\n"


@pytest.mark.parametrize("method", ["mil217", "fides"])
def test_a_part_that_is_colder_than_its_air_is_a_doubt(xl, method):
    command, bom = f"--profile p.csv --method {method}", "Ref,Description,temp\nC1,ceramic capacitor,50\n"
    assert "below that of the air, 90 °C" in said(xl, command, a=bom, p=OVEN.format(90))
    assert not said(xl, command, p=OVEN.format(50))


def test_a_working_temperature_says_nothing_of_storage(xl):
    profile = "share_on,board_temp,cycles,swing\n0.5,40,1,0\n0,15,1,0\n"
    result = xl(
        "predict a.csv --profile p.csv --json",
        a="Ref,Value,FIT,fit_temp,temp\nU1,LM317,100,110,110\n",
        p=profile,
    )
    # Off at 15 °C, with the usual 20 °C of a junction.
    cooler = math.exp(0.7 / 8.617333262e-5 * (1 / 383.15 - 1 / 308.15))
    assert result["fit"] == pytest.approx(50 + 5 * cooler, rel=1e-6)


@pytest.mark.parametrize(
    ("header", "entry"),
    [
        ("Tп, °С", 120),
        ("ΔT", 60),
        ("Нагрев", 30),
        ("Environment", "AUF"),
        ("Резервирование", "1 из 2"),
        ("FIT @55C", 9),
    ],
)
def test_a_column_of_conditions_that_is_not_used_is_a_doubt(xl, header, entry):
    assert header in said(xl, "", a=f"Ref;Qty;Description;{header}\nU1;1;Linear regulator;{entry}\n")


def test_inputs_that_take_no_effect_in_other_ways_are_named(xl):
    assert "Lifetime" in said(xl, "", "warning", a="Ref;Value;Lifetime\nC1;100uF;2000h @105C\n")
    assert "ac_voltage does not" in said(xl, "", a="Ref,Value,ac_voltage\nR1,10k 0.25W,230\n")
    bom, group = (
        "Ref,FIT,assembly\nU1,5,a\nU2,7,b\n",
        "assembly,parent,count,needed,,\ng,,1,1,,\na,g,,,cold,\nb,g,,,,\n",
    )
    assert "no header" in said(xl, "--structure s.csv", a=bom, s=group)
    assert "members of g are all needed" in said(xl, "--structure s.csv", "warning")


def test_heating_by_an_assumed_package_is_doubted_and_held_to_the_limits(xl):
    command, bom = "--method fides --profile p.csv", "Ref;Description;applied_power\nQ1;MOSFET;0.2\n"
    assert "assumed thermal_resistance" in said(xl, command, a=bom, p=OVEN.format(40))
    assert "derating limit" in said(xl, command, "warning")

"""The appendix says only what is true of a line, and enough to redo it."""

import math
import re

from support import edit, in_calc

PROFILE = (
    "phase,hours,on,board_temp,cycles,swing,environment\nbench,2000,1,50,100,20,GF\ntruck,6760,1,30,0,0,GM\n"
)


def entries(xl, command, **files):
    return xl(f"predict {command} --lines", **files)


def test_a_source_goes_with_its_own_rate(xl):
    bom = "Ref,MPN,FIT,rate_source\nU1,AAA1,99,\nU2,AAA1,,my field data\n"
    text = " ".join(
        entries(xl, "a.csv --library l.csv", a=bom, l="part_number,FIT,source\nAAA1,7,Q3\n").split()
    )
    assert "the line itself; no source is stated" in text and "your library; its source: Q3" in text
    assert "not used in this rate: rate_source my field data" in text


def test_a_typed_source_does_not_pass_to_another_rate(xl):
    xl("predict a.csv -o r.xlsx", a="Ref,Value,FIT\nU1,sensor,25\nU2,LDO,3\n")
    edit("r.xlsx", U1={"rate_source": "first report"}, U2={"rate_source": "second report"})
    assert "rate_source is taken out: U1" in xl(
        "update r.xlsx a.csv", a="Ref,Value,FIT\nU1,sensor,80\nU2,LDO,3\n"
    )
    text = entries(xl, "r.xlsx")
    assert "second report" in text and "first report" not in text


def test_what_another_method_rates_is_told_whole_and_in_its_places(xl):
    bom = "Ref,Description\nR1,10k resistor 0603\nS1,toggle switch\nM1,fan\n"
    result = xl("predict a.csv --method fides --profile p.csv --json", a=bom, p=PROFILE)
    [finding] = [each for each in result["findings"] if "cannot rate these" in each["what"]]
    borrowed = sum(line["rate"] for line in result["lines"][1:])
    assert "in GF, GM" in finding["what"]
    assert math.isclose(finding["effect"], borrowed / result["total_rate"])


def test_a_parts_count_at_another_temperature_shows_its_typical_part(xl):
    text = " ".join(entries(xl, "a.csv -e GF --set ambient_temp=50", a="Ref,Value\nU1,LM358\n").split())
    junction = float(re.search(r"part at ([\d.]+) °C", text)[1])
    # Section 5.8, for linear circuits.
    pi_t = 0.1 * math.exp(-0.65 / 8.617e-5 * (1 / (junction + 273) - 1 / 298))
    assert f"πT {pi_t:.4g}" in text and "typical part" in text and "package_type hermetic" in text


def test_a_board_shows_each_phase_and_each_term(xl):
    boards = "area_cm2,layers,track_mm,smd_joints,tht_joints\n100,2,0.56,300,0\n"
    files = {"a": "Ref,Value\nR1,10k\n", "p": PROFILE, "b": boards}
    text = " ".join(entries(xl, "a.csv --profile p.csv --boards b.csv", **files).split())
    heat = math.exp(1740 * (1 / 303 - 1 / 323))
    share = 2000 * heat / (2000 * heat + 6760)
    assert f"πE in GF 2 × share of D {share:.4g}" in text and f"heat at 50 °C {heat:.4g}" in text
    assert f"tracks {150 * 2 / 3:.4g}" in text and f"surface joints {300 * 0.069:.4g}" in text


def test_calc_does_not_take_a_footprint_for_an_escape(xl, calc, tmp_path):
    xl("predict a.csv -o r.xlsx", a="Ref,Value,Footprint\nSW1,mode,SW_DIP_x4_W8_x0041_\n")
    _, [[footprint]] = in_calc(tmp_path, ("open", tmp_path / "r.xlsx"), ("read", "Parts!G2"))
    assert footprint == "SW_DIP_x4_W8_x0041_"
    assert "SW_DIP_x4_W8_x0041_" in entries(xl, "r.xlsx")

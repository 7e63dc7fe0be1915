"""A doubt about how a list was read stays with its report until someone settles it."""

from pathlib import Path

import openpyxl
from support import in_calc, named, stored

# An order for ten boards, with one line that was not scaled.
ORDER = "Ref,Qty,Value\n" + "".join(f"R{n},10,{n}k\n" for n in range(1, 9)) + "U1,1,LM358\n"
CLEAN = "Ref,Value\nR1,10k\nU1,LM358\n"
ABOUT = "10 times the designators"


def doubts(result):
    return [each["what"] for each in result["findings"] if each["severity"] == "doubt"]


def settle(how):
    book = openpyxl.load_workbook("r.xlsx")
    book["Doubts"]["E2"] = how
    book.save("r.xlsx")


def first_page(name):
    cells = stored(Path(name).read_bytes())["Summary"]["A"]
    return " ".join(str(cell.value) for cell in cells)


def test_it_lasts_through_reading_back_and_a_new_issue(xl):
    [doubt] = doubts(xl("predict a.csv -o r.xlsx --json", a=ORDER))
    assert ABOUT in doubt
    xl("update r.xlsx --revision B")
    [kept] = doubts(xl("predict r.xlsx -o r.html --json"))
    assert ABOUT in kept and ABOUT in Path("r.html").read_text("utf-8")
    assert first_page("r.xlsx").count(ABOUT) == 1
    assert "No other doubts" in named(stored(Path("r.xlsx").read_bytes()), "findings").value


def test_once_settled_it_is_a_note_even_if_the_list_is_read_again(xl):
    xl("predict a.csv -o r.xlsx", a=ORDER)
    settle("it is an order for ten")
    for command in ("predict r.xlsx --json", "update r.xlsx a.csv --json", "predict r.xlsx --json"):
        result = xl(command)
        assert not doubts(result) and "it is an order for ten" in " ".join(result["notes"])


def test_a_revised_list_closes_its_own_doubts_alone_and_may_open_them_again(xl):
    xl("predict a.csv b.csv -o r.xlsx", a=ORDER, b=CLEAN)
    assert doubts(xl("update r.xlsx b.csv --json"))
    assert not doubts(xl("update r.xlsx a.csv --json", a=CLEAN))
    assert not doubts(xl("predict r.xlsx --json")) and ABOUT not in first_page("r.xlsx")
    xl("update r.xlsx a.csv", a=ORDER)
    assert len(doubts(xl("predict r.xlsx --json"))) == 1


def test_the_first_page_follows_what_is_typed_in_calc(xl, calc, tmp_path):
    xl("predict a.csv -o r.xlsx", a=ORDER)
    row = next(
        cell.row for cell in stored(Path("r.xlsx").read_bytes())["Summary"]["A"] if ABOUT in str(cell.value)
    )
    look = ("read", f"Summary!A{row}")
    steps = [("open", tmp_path / "r.xlsx"), look, ("type", "Doubts!E2", "checked"), look]
    before, after = (cells[0][0] for cells in in_calc(tmp_path, *steps)[1::2])
    assert before.startswith("Doubt: ") and after.startswith("Settled (checked): ")


def test_a_settlement_does_not_hold_for_a_changed_list(xl):
    xl("predict a.csv -o r.xlsx", a=ORDER)
    settle("checked")
    assert doubts(xl("update r.xlsx a.csv --json", a=ORDER.replace("LM358", "LM317")))
    assert doubts(xl("predict r.xlsx --json"))


def test_it_stays_a_doubt_where_the_report_alone_would_only_warn(xl):
    assert doubts(xl("predict a.csv -o r.xlsx --json", a="Ref,Qty,Value\nU1,3,LM358\nR1-R4,4,1k\nC1,1,1uF\n"))
    assert doubts(xl("predict r.xlsx --json"))

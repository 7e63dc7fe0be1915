"""What a user adds to a report lasts through `update`, or is listed as lost."""

import datetime
import io
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table
from support import ROOT, close, edit, in_calc, named, rows_of, stored

from xlrel.files import zipped

OLD = "Ref,Qty,Value,FIT\nR1 R2,2,10k,1\nU1,1,LDO,50\nK1,1,relay,300\n"
# R1 and U1 move down, K1 goes, and two lines come.
NEW = "Ref,Qty,Value,FIT\nC1,1,1u,4\nR1 R2,2,10k,1\nU1,1,LDO,50\nJ1,3,header,20\n"
STATION = ROOT / "workbooks/station"


def place(sheet, designator, header):
    row = next(cell.row for cell in sheet["A"] if str(cell.value).startswith(designator))
    return sheet.cell(row, next(cell.column for cell in sheet[1] if cell.value == header))


def values(path="r.xlsx"):
    return stored(Path(path).read_bytes())


@pytest.fixture
def book(xl):
    xl("predict a.csv -o r.xlsx", a=OLD)
    edit("r.xlsx", R1={"Price": 0.5}, U1={"Price": 3}, K1={"Price": 7})
    return openpyxl.load_workbook("r.xlsx")


def add_own_sheet(book):
    parts, sheet = book["Parts"], book.create_sheet("Мой расчёт")
    price, total = place(parts, "U1", "Price"), named(book, "shown_fit").coordinate
    for row in (
        ["total", f"=Summary!{total}*2"],
        ["price of U1", f"=Parts!{price.coordinate}"],
        ["parts", "=SUM(Parts!B2:B4)"],
        ["looked up", f'=VLOOKUP("U1",Parts!$A:${price.column_letter},{price.column},FALSE)'],
        ["rate of U1", "=Rates!G3"],
        ["by name", "=margin*T0_LAW(total_rate)"],
        ["in a table", "=SUM(Mine[n])"],
    ):
        sheet.append(row)
    sheet["D1"], sheet["D2"], sheet["D3"], sheet["F1"] = "n", 4, 5, datetime.date(2026, 5, 1)
    sheet.add_table(Table(displayName="Mine", ref="D1:D3"))
    book.defined_names["margin"] = DefinedName("margin", attr_text="'Мой расчёт'!$D$2")
    sheet["A1"].font, sheet["A1"].comment = Font(bold=True, color="FFFF0000"), Comment("twice", "QA")
    sheet.conditional_formatting.add("B1:B7", CellIsRule("lessThan", ["0"], font=Font(italic=True)))
    chart = BarChart()
    chart.add_data(Reference(parts, min_col=2, min_row=2, max_row=4))
    sheet.add_chart(chart, "H1")


@pytest.mark.parametrize("through_calc", [False, True])
def test_an_own_sheet_follows_the_cells_that_it_reads(
    xl, book, through_calc, request, faults_for_excel, tmp_path
):
    add_own_sheet(book)
    book.save("r.xlsx")
    if through_calc:
        request.getfixturevalue("calc")
        in_calc(tmp_path, ("open", tmp_path / "r.xlsx"), ("save",), ("close",))
    for _ in range(2):
        assert xl("update r.xlsx b.csv --json", b=NEW)["not_kept"] == []
        sheet = values()["Мой расчёт"]
        assert [cell.value for cell in sheet["B"]] == close([232, 3, 7, 3, 50, 4e9 / 116, 9])
    assert (sheet["A1"].font.b, sheet["A1"].font.color.rgb, sheet["A1"].comment.text) == (
        True,
        "FFFF0000",
        "twice",
    )
    assert sheet["F1"].value == datetime.datetime(2026, 5, 1) and list(sheet.tables) == ["Mine"]
    assert sheet._charts[0].series[0].val.numRef.f == "'Parts'!$B$2:$B$5"
    assert next(iter(sheet.conditional_formatting)).rules[0].dxf.font.i
    # What openpyxl and Calc write themselves is not all as the SDK wants it.
    faults = {fault["description"] for fault in faults_for_excel("r.xlsx")}
    assert faults <= {fault["description"] for fault in faults_for_excel("r.before.xlsx")}


def test_formulas_comments_and_colours_on_parts_follow_their_lines(xl, book, faults_for_excel):
    parts = book["Parts"]
    price = place(parts, "R1", "Price").column_letter
    cost = parts.cell(1, parts.max_column + 1, "Cost").column_letter
    for row in (2, 3, 4):
        parts[f"{cost}{row}"] = f"=B{row}*{price}{row}"
    parts["A6"], parts[f"{cost}6"] = "Total", f"=SUM({cost}2:{cost}4)"
    fit = place(parts, "U1", "FIT")
    fit.value, fit.comment = "=5*SUM(B2:B4)", Comment("from the maker", "QA")
    fit.fill = PatternFill("solid", fgColor="FF00FF00")
    place(parts, "K1", "value").comment = Comment("obsolete", "QA")
    book.save("r.xlsx")
    xl("recalc r.xlsx")
    result = xl("update r.xlsx b.csv --json", b=NEW)
    assert result["not_kept"] == ['The comment on Parts!C4: "obsolete"', f"Parts!{cost}4: =B4*{price}4"]
    assert "go with them: K1" in str(result["notes"])
    parts = openpyxl.load_workbook("r.xlsx")["Parts"]
    fit = place(parts, "U1", "FIT")
    assert (fit.value, fit.comment.text, fit.fill.fgColor.rgb) == (
        "=5*SUM(B2:B5)",
        "from the maker",
        "FF00FF00",
    )
    assert place(parts, "U1", "Cost").value == f"=B4*{price}4"
    assert place(values()["Parts"], "Total", "Cost").value == 2 * 0.5 + 3
    # The formula now gives U1 35 FIT, and that is what is issued.
    assert [result["fit"], result["revisions"][-1]["fit"]] == close([101, 101])
    assert named(values(), "issue_status").value.startswith("As issued: 101 FIT")


def test_signatories_temperatures_remarks_and_formulas_in_settings_stay(xl, book):
    named(book, "prepared_by").value = "Design office"
    named(book, "mission_hours").value = "=5*8760"
    for cell, temp in zip(named(book, "temperatures"), (-40, 33, None, None, None, None, 61), strict=True):
        cell.value = temp
    book["Summary"]["H5"], book["Notes"]["J3"] = "See the test report", "=total_rate*1000000"
    book["Summary"].oddHeader.center.text = "DOC-4711"
    book["Library"]["A2"], book["Library"]["C2"] = "LM317", "=2*6"
    book.save("r.xlsx")
    xl("recalc r.xlsx")
    assert xl("update r.xlsx b.csv --json", b=NEW)["not_kept"] == []
    new, shown = openpyxl.load_workbook("r.xlsx"), values()
    assert [named(new, name).value for name in ("prepared_by", "mission_hours")] == [
        "Design office",
        "=5*8760",
    ]
    assert [cell.value for cell in named(new, "temperatures")] == [-40, 33, 61, None, None, None, None]
    assert (new["Summary"]["H5"].value, new["Library"]["C2"].value) == ("See the test report", "=2*6")
    assert new["Summary"].oddHeader.center.text == "DOC-4711"
    assert shown["Notes"]["J3"].value == close(0.116)
    assert [row["at"] for row in xl("predict r.xlsx --studies --json")["studies"]["temperature"]] == [
        -40,
        33,
        61,
    ]


def test_what_cannot_be_kept_is_listed(xl, book):
    book.create_sheet("Mine")["A1"] = "=Parts!B4"
    named(book, "verdict").value = "Approved"
    book["Parts"]["C2"].hyperlink = "datasheet.pdf"
    book.save("r.xlsx")
    said = xl("update r.xlsx b.csv", b=NEW)
    assert all(text in said for text in ('"Approved"', "On Parts, 1 hyperlink", "#REF! now: Mine!A1"))
    assert openpyxl.load_workbook("r.xlsx")["Mine"]["A1"].value == "=#REF!"


@pytest.mark.parametrize("through_calc", [False, True])
@pytest.mark.parametrize("version", [1, 2])
def test_a_released_report_with_own_work(xl, version, through_calc, request, tmp_path):
    book = openpyxl.load_workbook(ROOT / f"tests/data/released/{version}/station.xlsx")
    total = "B9" if version == 1 else named(book, "shown_fit").coordinate
    book.create_sheet("Revisions")["A1"] = f"=Summary!{total}"
    for cell in book["Summary"]["A"]:
        if str(cell.value).startswith("Prepared by"):
            cell.value = "Prepared by __Design office__   Checked by ______"
    book.save("r.xlsx")
    if through_calc:
        request.getfixturevalue("calc")
        in_calc(tmp_path, ("open", tmp_path / "r.xlsx"), ("save",), ("close",))
    shutil.copy(STATION / "controller.csv", ".")
    result = xl("update r.xlsx controller.csv --json")
    assert result["not_kept"] == ["The name of your sheet Revisions, which is now Revisions (yours)"]
    assert result["changes"] == [] and "correction" not in str(result["notes"])
    assert values()["Revisions (yours)"]["A1"].value == close(result["fit"])
    assert named(values(), "prepared_by").value == {1: None, 2: "Design office"}[version]


def test_a_report_is_read_by_its_input_sheets_alone(xl, book):
    xl("recalc r.xlsx")
    with zipfile.ZipFile(io.BytesIO(Path("r.xlsx").read_bytes())) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    first = "xl/worksheets/sheet1.xml"
    parts[first] = parts[first].replace(b'<mergeCell ref="A1:F1"', b'<mergeCell ref="A19:@18"')
    assert b"@18" in parts[first]
    Path("r.xlsx").write_bytes(zipped(parts))
    assert xl("predict r.xlsx --json")["fit"] == close(352)
    assert xl("update r.xlsx a.csv --json")["fit"] == close(352) and rows_of("r.xlsx")["U1"]["Price"] == 3


def test_an_error_in_an_own_column_is_named_and_spoils_nothing(xl, book):
    cell = place(book["Parts"], "U1", "Price")
    cell.value = "=NA()"
    book.save("r.xlsx")
    result = xl("predict r.xlsx --json")
    assert result["fit"] == close(352) and f"holds an error in {cell.coordinate}" in str(result["notes"])

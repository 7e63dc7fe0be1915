"""Merged, hidden and struck-out cells, in each format that has them."""

import io

import openpyxl
import pytest
from openpyxl.styles import Font
from support import close, fitted, said, workbook

from xlrel.bom.cells import kept_columns
from xlrel.files import zipped
from xlrel.hosts.calc.office import convert, throw_away_profile
from xlrel.prediction.inputs import Inputs
from xlrel.templates.components import report


def sheet(text, *merged, then=lambda page, book: None):
    """A workbook from rows parted by | and cells by ;, with the ranges that are `merged`."""

    def fill(page, book):
        for area in merged:
            page.merge_range(area, "")
        for number, row in enumerate(text.split("|")):
            for at, cell in enumerate(row.split(";")):
                if cell:
                    page.write(number, at, int(cell) if cell.isdigit() else cell)
        then(page, book)

    return workbook(fill)


def doubts(prediction):
    return [str(each) for each in prediction.parts.findings if each.severity == "doubt"]


@pytest.mark.parametrize(
    ("text", "merged", "parts", "fit"),
    [
        ("Ref;Qty;FIT|R1;1;5|R2 R3;2;|C1;1;1", ["C2:C3"], 4, 16),
        ("Ref;Qty;FIT;DNP|R1;1;5;x|R2;1;7;|C1;1;1;", ["D2:D3"], 1, 1),
        ("Ref;Qty;Value;FIT|R1;3;1k;2|R2;;;|R3;;;|C1;1;1u;1", ["B2:B4", "C2:C4", "D2:D4"], 4, 7),
        ("Ref;Qty;Value;FIT;Note|R1;3;1k;2;|R2;;2k;3;DNP|R3;;3k;4;", ["B2:B4"], 2, 6),
        ("Ref;Qty;Value;FIT|R1;0;1k;2|R2;;2k;3|C1;1;1u;1", ["B2:B3"], 1, 1),
        ("Ref;Qty;FIT;Supplier|R1 R2;2;5;Mouser|;;;Farnell|C1;1;1;TME", ["A2:A3", "B2:B3", "C2:C3"], 3, 11),
        ("Ref;Qty;Value;FIT;MPN|R1 R2;2;1k;5;AB1|;2;;;CD2|C1;1;1u;1;", ["A2:A3", "C2:C3", "D2:D3"], 3, 11),
        ("Ref;Value;FIT;MPN|R1 R2;1k;5;AB1|;;;CD2|C1;1u;1;", ["A2:A3", "B2:B3", "C2:C3"], 3, 11),
        ("Ref;Qty;Value;FIT|R1-R4;3;1k;1|;1;2k;10", ["A2:A3"], 4, 13),
        ("Name;Qty;FIT;Supplier|relay;4;5;Mouser|;;;TME|fuse;1;1;TME", ["A2:A3", "B2:B3", "C2:C3"], 5, 21),
        ("Name;Qty;FIT|relay;4;5|;2;|fuse;1;1", ["A2:A3", "C2:C3"], 7, 31),
        ("Board;Ref;Qty;FIT|main;R1;1;1|;Capacitors;;|;C1;1;2", ["A2:A4"], 2, 3),
        ("Radio;;|Ref;Qty;FIT|;;|R1;1;1", ["A1:C1", "A2:A3", "B2:B3", "C2:C3"], 1, 1),
        ("Qty;Name;FIT|2 Power supply;;|3;relay;5", ["A2:C2"], 3, 15),
        ("Type;FIT|Power supply;|relay;5", ["A2:B2"], 1, 5),
        ("Ref;FIT;;Ref;FIT|R1;1;;C1;10|R2;2;;C2;", ["E2:E3"], 4, 23),
    ],
    ids=[
        "rate", "mark", "quantity of equal parts", "quantity of unlike parts", "nought", "whole entry",
        "second source", "no quantities", "shared designators", "no designators", "name", "past a heading",
        "title and header", "heading with a number", "heading among types", "side by side",
    ],
)  # fmt: skip
def test_merged_cells_whose_meaning_is_sure(read, text, merged, parts, fit):
    prediction = read(sheet(text, *merged))
    assert (prediction.fitted_parts, prediction.rate, doubts(prediction)) == (parts, close(fit * 1e-9), [])


@pytest.mark.parametrize(
    ("text", "merged", "parts", "where"),
    [
        ("Ref;Qty;Value|R1;1;1k|R2;;2k", "B2:B3", 2, "Rows 2, 3"),
        ("Ref;Qty;Value|R1;5;1k|R2;;2k", "B2:B3", 5, "Rows 2, 3"),
        ("Name;Qty|relay;2|fuse;|diode;1", "B2:B3", 3, "Row 3"),
        ("Ref;Qty;Value|U1;1;LM358|;1;LM2904", "A2:A3", 1, "Row 3"),
        ("Ref;Qty;Value|X1;1;housing|;4;contact", "A2:A3", 5, "Row 3"),
        ("Ref;Qty;Value|A1 Power supply;;|R1;1;1k", "A2:C2", 1, "Row 2"),
    ],
)
def test_merged_cells_that_may_mean_something_else(read, text, merged, parts, where):
    prediction = read(sheet(text, merged))
    [doubt] = doubts(prediction)
    assert prediction.fitted_parts == parts and doubt.startswith(f"{where}:")


BOARD = "Ref;Qty;Value;FIT;Price;DNP|R1;1;1k;1;5;|R2 R3;2;2k;2;5;|C1;1;1u;4;5;|C2;1;2u;8;5;x"


def strike(area, text):
    return lambda page, book: page.write(area, text, book.add_format({"font_strikeout": True}))


def partly_struck(page, book):
    page.write_rich_string("A3", "R2 ", book.add_format({"font_strikeout": True}), "R3")


def hide_row(number):
    return lambda page, _: page.set_row(number - 1, None, None, {"hidden": True})


def hide_column(letter):
    return lambda page, _: page.set_column(f"{letter}:{letter}", None, None, {"hidden": True})


@pytest.mark.parametrize(
    ("look", "start"),
    [
        (strike("A4", "C1"), "Row 4: what is struck out"),
        (strike("D2", 1), "Row 2: what is struck out"),
        (strike("F5", "x"), "Row 5: what is struck out"),
        (partly_struck, "Row 3: what is struck out"),
        (hide_row(3), "Row 3: hidden"),
        (hide_column("D"), 'Hidden, but used: "FIT"'),
        (strike("E2", 5), None),
        (strike("A5", "C2"), None),
        (hide_row(5), None),
        (hide_column("E"), None),
    ],
)
def test_what_is_struck_out_or_hidden_counts_and_is_a_doubt_if_it_matters(read, look, start):
    prediction = read(sheet(BOARD, then=look))
    assert prediction.rate == close(9e-9)
    assert [doubt[: len(start or "")] for doubt in doubts(prediction)] == ([start] if start else [])


def assert_all_looks_are_seen(prediction):
    """R1 is struck out, R2 is hidden, so is the column FIT, and one FIT of 5 is merged over C1 and C2."""
    assert prediction.rate == close(13e-9)
    struck, row, column = doubts(prediction)
    assert struck.startswith("Row 2: what is struck") and row.startswith("Row 3: hidden")
    assert '"FIT"' in column


@pytest.mark.parametrize("form", ["xls", "ods"])
def test_other_workbooks(read, calc, tmp_path, form):
    def looks(page, book):
        for look in (strike("A2", "R1"), hide_row(3), hide_column("B")):
            look(page, book)

    source = tmp_path / "list.xlsx"
    source.write_bytes(sheet("Ref;FIT;Qty|R1;1;1|R2;2;1|C1;5;1|C2;;1", "B4:B5", then=looks))
    assert_all_looks_are_seen(
        read(convert(source, form, tmp_path, throw_away_profile(tmp_path)).read_bytes())
    )


@pytest.mark.parametrize(
    "struck", ["<td><s>R1</s>", "<td class=old>R1", '<td style="text-decoration:line-through">R1']
)
def test_a_web_page(read, struck):
    page = (
        "<html><style>td.old {text-decoration: line-through}</style><table><tr><th>Ref<th hidden>FIT"
        f'<tr>{struck}<td>1<tr style="display: none"><td>R2<td>2<tr><td>C1<td rowspan=2>5<tr><td>C2</table>'
    )
    assert_all_looks_are_seen(read(page))


def test_excels_xml(read):
    def row(*texts, of_row="", of_last=""):
        *others, last = (f"><Data>{text}</Data></Cell>" for text in texts)
        return f"<Row {of_row}>{''.join('<Cell' + each for each in others)}<Cell {of_last}{last}</Row>"

    rows = [
        row("Ref", "FIT"),
        row("R1", 1, of_row='StyleID="s"'),
        row("R2", 2, of_row='Hidden="1"'),
        row("C1", 5, of_last='MergeDown="1"'),
        row("C2"),
    ]
    styles = '<Style ID="s"><Font StrikeThrough="1"/></Style>'
    table = f'<Column Index="2" Hidden="1"/>{"".join(rows)}'
    assert_all_looks_are_seen(read(f'<Workbook>{styles}<Worksheet Name="A">{table}</Worksheet></Workbook>'))


def test_a_word_table_under_a_paragraph(read):
    def cell(text, of_cell="", of_run=""):
        return f"<tc><tcPr>{of_cell}</tcPr><p><r><rPr>{of_run}</rPr><t>{text}</t></r></p></tc>"

    rows = [
        cell("Ref") + cell("FIT"),
        cell("R1", of_run="<strike/>") + cell(1),
        cell("C1", of_run='<strike val="0"/>') + cell(5, '<vMerge val="restart"/>'),
        cell("C2") + cell("", "<vMerge/>"),
        cell("C3") + cell("", "<vMerge/>"),
    ]
    xml = (
        f"<d xmlns='w'><p><r><t>Radio</t></r></p><tbl>{''.join(f'<tr>{row}</tr>' for row in rows)}</tbl></d>"
    )
    prediction = read(zipped({"word/document.xml": xml.encode()}))
    assert prediction.rate == close(16e-9) and [each[:6] for each in doubts(prediction)] == ["Row 3:"]


def test_markdown_leaves_out_what_is_struck_and_says_so(read):
    prediction = read("# Radio\n\n| Ref | Value |\n|-|-|\n| ~~R1~~ | 1k |\n| R2 | 2k |\n")
    assert fitted(prediction) == ["R2"] and "Row 5: what is struck out is taken" in said(prediction, "doubt")


def test_a_report_keeps_the_total_that_its_formulas_see(read):
    data = report(read("Ref,Value,FIT\nR1,1k,1\nR2,2k,2\nC1,1u,4\nC2,2u,8\n"), Inputs([]))
    assert read(data).parts.findings == []
    book = openpyxl.load_workbook(io.BytesIO(data))
    page = book["Parts"]
    places = {cell.value: cell.column for cell in page[1]}
    page.cell(2, places["guessed type"]).font = Font(strike=True)
    page.cell(3, places["designators"]).font = Font(strike=True)
    page.row_dimensions[2].hidden = True
    page.cell(4, places["dnp"], "yes")
    page.merge_cells(start_row=4, end_row=5, start_column=places["dnp"], end_column=places["dnp"])
    for row, text in enumerate(["indented under", "DNP board", "x", "", "-lite"], 1):
        page.cell(row, len(places) + 1, text)
    book.save(file := io.BytesIO())
    prediction = read(file.getvalue())
    assert prediction.rate == close(11e-9)
    assert sorted(each.where for each in prediction.parts.findings) == ["row 2", "row 3", "row 5"]
    assert len(doubts(prediction)) == 3
    assert "indented under" in kept_columns(prediction.parts.tables[0].layout)

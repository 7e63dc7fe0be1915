"""The forms in which people bring a parts list."""

import base64
import json

import pytest
from support import ROOT, close, fitted, run, said, workbook

import xlrel
from xlrel import limits
from xlrel.bom.formats import lzstring
from xlrel.files import zipped

R1_R2_C1 = {
    "html with spans": (
        "<html><body><table><tr><td><h1>Radio</h1><table><tr><th colspan=2>Ref</th><th>Qty</th>"
        "<th>Value</th><tr><td colspan=2>R1<br>R2</td><td>2</td><td rowspan=2>1k</td>"
        "<tr><td>C1</td><td></td><td>1</td>"
        "</table></td></tr></table><script>var a = '<td>R9</td>'</script></body></html>"
    ),
    "markdown with two tables": (
        "# Parts\n\n| Ref | Qty |\n|---|--:|\n| **R1**, [R2](a.pdf) | 2 |\n\n## Capacitors\n\n"
        "Ref | Qty\n-|-\n"
        "C1 | 1\n\n## Revisions\n\n| Rev | Date |\n|---|---|\n| A | May |\n"
    ),
    "kicad netlist": (
        '<?xml version="1.0" encoding="UTF-8"?><export><components><comp ref="R1"/><comp ref="R2"/>'
        '<comp ref="R3"><property name="dnp"/></comp><comp ref="#PWR1"/><comp ref="C1"/>'
        '<comp ref="C2"><fields><field name="fit_field">dnf</field></fields></comp></components></export>'
    ),
    "excel xml": (
        '<?xml version="1.0"?><Workbook xmlns:ss="s"><Worksheet ss:Name="A">'
        "<Table><Row><Cell><Data>Ref</Data>"
        '</Cell><Cell ss:Index="3"><Data>Qty</Data></Cell></Row><Row ss:Index="3"><Cell ss:MergeAcross="1">'
        '<Data>R1,R2</Data></Cell><Cell><Data ss:Type="Number">2</Data></Cell></Row>'
        "<Row><Cell><Data>C1</Data></Cell></Row></Table></Worksheet></Workbook>"
    ),
    "interactive bom": (
        '<html><script>var config = {"fields": ["Value"]}\nvar pcbdata = {"bom": {"both": [[["R1", 0], '
        '["R2", 1]], [["C1", 2]]], "fields": {"0": ["1k"], "2": ["1u"]}, "skipped": [3]}}\n</script></html>'
    ),
    "sentences": "Parts for the radio\n\n* R1, R2 - 10k\n* C1: 100 nF, ceramic\nHave fun!\n",
    "aligned by tabs": "Ref\t\tQty\tValue\nR1, R2\t2\t1k\nC1\t\t\t1\t1u\n",
    "full-width digits": "位号,数量\nR1，R2,２\nC1,１\0\n",
    "bare commas": "Ref,Qty,Value\nR1,R2,2,1k\nC1,1,1u\n",
    "side by side": "Ref;Value;;Ref;Value\nR1;1k;;C1;1u\nR2;2k;;;\n",
    "header in two rows": "Поз.;Наименование;Количество;\n;;на изделие;всего\nR1, R2;1к;2;20\nC1;1мк;1;10\n",
    "words after designators": "Anzahl;Bezeichnung\n2;R1+R2 Widerstand\n1;C1 Kondensator\n",
    "kicad's group sign": 'Reference,Qty\n">  R1-R2",2\nC1,1\n',
}


@pytest.mark.parametrize("form", R1_R2_C1)
def test_a_form(read, form):
    prediction = read(R1_R2_C1[form])
    assert (fitted(prediction), prediction.fitted_parts, prediction.error) == (["R1", "R2", "C1"], 3, None)


def test_counts_in_sentences_and_their_translation(read):
    lines = [
        "Резистор 1к — 8 шт. (для ламп)",
        "2x Диод",
        "Реле - 3 шт",
        "1 шт. Кнопка",
        "Зуммер x1",
        "Винт 4шт",
    ]
    assert read("\n".join(lines)).fitted_parts == 19
    again = [f"{count} pcs part {letter}" for count, letter in zip((8, 2, 3, 1, 1, 4), "abcdef", strict=True)]
    assert read("\n".join([*lines, *again])).fitted_parts == 19


def test_a_word_table_goes_on_over_a_page_break(read):
    def table(*rows):
        cell = "<w:tc><w:p><w:r><w:t>{}</w:t></w:r><w:r><w:delText>9</w:delText></w:r></w:p></w:tc>"
        return (
            "<w:tbl>" + "".join(f"<w:tr>{''.join(map(cell.format, row))}</w:tr>" for row in rows) + "</w:tbl>"
        )

    tables = table(["Поз.", "Кол."], ["R1", 1], ["Винт", 4]) + table(["C1", 1], ["Гайка", 4], ["VD1", 1])
    assert read(zipped({"word/document.xml": f'<w:d xmlns:w="w">{tables}</w:d>'.encode()})).fitted_parts == 11


def test_a_text_file_saved_as_a_workbook_of_one_column(read):
    lines = ["Ref;Qty;Value", "R1 R2;2;1k", "C1;1;1u"]
    assert fitted(read(workbook(lambda page, _: page.write_column("A1", lines)))) == ["R1", "R2", "C1"]


@pytest.mark.parametrize(
    ("encoding", "text"),
    [("gbk", "位号,数量,名称\nR1 R2,2,贴片电阻\n"), ("cp1252", "Stück;Bauteil;Gehäuse\n2;R1 R2;groß\n")],
)
def test_chinese_and_german_code_pages(read, encoding, text):
    prediction = read(text.encode(encoding))
    assert fitted(prediction) == ["R1", "R2"] and text[:2] in "".join(prediction.parts.columns())


def compressed(text):
    """LZ-string's format, with every character sent as a new one."""
    codes = [
        code for at, letter in enumerate(text) for code in ((1, 3 + max(2 * at - 1, 0)), (ord(letter), 65535))
    ]
    codes.append((2, 2 + 2 * len(text)))
    bits = "".join(f"{code:0{most.bit_length()}b}"[::-1] for code, most in codes)
    bits += "0" * (-len(bits) % 24)
    return base64.b64encode(int(bits, 2).to_bytes(len(bits) // 8)).decode()


def test_a_compressed_interactive_bom(read, monkeypatch):
    data = json.dumps(
        {"bom": {"both": [[2, "1 кОм", "0603", [["R1", 0], ["R2", 1]], []]]}}, ensure_ascii=False
    )
    page = f'<script>var pcbdata = JSON.parse(LZString.decompressFromBase64("{compressed(data)}"))'
    assert [(r.line.designators, r.line.facts.value) for r in read(page).lines] == [(["R1", "R2"], "1 кОм")]
    monkeypatch.setattr(limits, "FILE_BYTES", limits.FILE_BYTES._replace(most=20))
    with pytest.raises(xlrel.InputError, match="over the limit"):
        lzstring.decompress(compressed(data))


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"%PDF-1.4", "it is a PDF"),
        ("<?xml version='1.0'?><a/>", "neither a KiCad netlist"),
        ("<html>var pcbdata = {}</html>", "damaged"),
        ("<table>" + ("<tr>" + "<td colspan=200>R1</td>" * 400) * 300, "over the limit"),
    ],
    ids=["pdf", "other xml", "cut page", "huge spans"],
)
def test_what_cannot_be_read_is_named(read, content, reason):
    with pytest.raises(xlrel.InputError, match=reason):
        read(content)


def test_entities_in_xml_bring_in_nothing(read, tmp_path):
    (tmp_path / "other").write_text("private")
    doctype = f'<!DOCTYPE export [<!ENTITY e SYSTEM "{(tmp_path / "other").as_uri()}">]>'
    prediction = read(
        f'{doctype}<export><components><comp ref="R1"><value>&e;</value></comp></components></export>'
    )
    assert prediction.lines[0].line.facts.value == ""


def test_a_hidden_sheet_is_named(read):
    def fill(page, book):
        for sheet in (page, book.add_worksheet("Old")):
            sheet.write_column("A1", ["Designator", f"R{len(sheet.name)}"])
        sheet.hide()

    assert fitted(read(workbook(fill))) == ["R1"] and 'hidden sheet "Old"' in said(read(workbook(fill)))


def test_our_own_report_gives_its_total_and_options_override_it(tmp_path):
    (tmp_path / "p.csv").write_text("share_on,board_temp,cycles,swing\n0.5,40,365,20\n")
    options = ["-e", "GM", "--profile", "p.csv", "--set", "storage_ratio=0.3"]

    def total(*arguments):
        return json.loads(run("predict", *arguments, "--json", cwd=tmp_path).stdout)["total_rate"]

    board = ROOT / "workbooks/example-board.csv"
    assert total(board, *options, "-o", "r.xlsx") == close(total("r.xlsx"))
    assert total("r.xlsx", "-e", "GB") == close(total(board, *options[2:]))
    assert total(ROOT / "tests/data/released/1/components.xlsx") > 0
    assert "no parts list" in run("predict", ROOT / "workbooks/mission.xlsx").stderr

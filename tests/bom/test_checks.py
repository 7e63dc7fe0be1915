"""A list checked against itself, and what is said when it does not add up."""

import json

import pytest
from support import cells, fitted, run, said, stored, workbook

LINES = [("R1 R2", 2, "1k"), ("R3", 1, "2k"), ("C1 C2 C3", 3, "1u"), ("C4", 1, "2u"), ("U1", 1, "LM358")]


def text_of(header, rows):
    return "\n".join([header, *(";".join(map(str, row)) for row in rows)])


def book_of(**sheets):
    def fill(_, book):
        for name, rows in sheets.items():
            page = book.add_worksheet(name)
            for at, row in enumerate(rows):
                page.write_row(at, 0, row)

    return workbook(fill)


def test_a_clean_list_has_no_doubts_and_names_its_unused_columns(read):
    prediction = read(text_of("Ref;Qty;Value;Price", [(*line, 0.5) for line in LINES]))
    assert (prediction.findings, prediction.parts.columns()["Price"]) == ([], "")


def test_an_order_for_ten_boards_counts_one(read):
    rows = [(names, 10 * count, value) for names, count, value in [*LINES, ("", 4, "Screw")]]
    prediction = read(text_of("Ref;Qty;Value", rows))
    assert prediction.fitted_parts == 12 and "10 times" in said(prediction, "doubt")
    settled = read(text_of("Ref;Qty;Value", rows), settings=[["count_by", "quantity"]])
    assert (settled.fitted_parts, said(settled, "doubt")) == (120, "")


@pytest.mark.parametrize(("total", "doubt"), [(8, ""), (12, "own total is 12 parts, but 8")])
def test_a_total_row_is_compared_with_the_count(read, total, doubt):
    prediction = read(text_of("Ref;Qty;Value", [*LINES, ("Total", total, "")]))
    assert prediction.fitted_parts == 8
    assert doubt in said(prediction, "doubt") and bool(doubt) == bool(said(prediction, "doubt"))


def test_a_sum_under_any_label_is_no_part(read):
    assert (
        read("Ref;Qty;Value\nR1-R20;20;1k\nC1;1;1u\nComponents;21;Components\n;2;Plug\n").fitted_parts == 23
    )


def test_a_doubt_is_weighed_by_the_rate_at_stake(read):
    text = "Ref;Qty;FIT\nU1;1;1000\nR1;3;{}\n"
    assert [finding.severity for finding in read(text.format(10)).findings] == ["warning"]
    [finding] = read(text.format(100)).findings
    assert (finding.severity, finding.effect) == ("doubt", pytest.approx(200 / 1300))


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ref;Qty;Value\nC1 C2;0;25p\n;2;22p\n", ["C1", "C2"]),
        ("Ref;Qty;Value;MPN\nQ1;1;FET;AO3400\nQ1;1;FET;SI2302\n", ["Q1"]),
        ("Ref;Qty;Value\nR1;1;1k\nD1 D2;2;NA\nR2;1;NA(1k)\n", ["R1"]),
        ("Name;Qty;Code\n1k;2;C14663\n2k;1;C9807\n1u;3;C100042\n", []),
        ("Rev;Change\nA5;first\nA6;second\nA7;third\nRef;Qty;Value\nR1;1;1k\n", ["R1"]),
        ("Ref;Qty;Value\nR1;1;1k\n;;\nRef. drawing;Part number;Name\nX-1;Y;Signature\n", ["R1"]),
    ],
    ids=["replacement", "second source", "NA as a mark", "shop codes", "revisions", "signatures"],
)
def test_designators_that_count(read, text, names):
    prediction = read(text)
    assert fitted(prediction) == names and (not names or prediction.fitted_parts == len(names))


@pytest.mark.parametrize(
    "rows",
    [
        "Item;Description;Qty\n1;Supply;2\n1.1;Resistor;3\n1.2;Filter;2\n1.2.1;Capacitor;1\n2;Fuse;1",
        "Description;Qty\nSupply;2\n  Resistor;3\n  Filter;2\n    Capacitor;1\nFuse;1",
        "Level;Description;Qty\n.1;Supply;2\n..2;Resistor;3\n..2;Filter;2\n...3;Capacitor;1\n.1;Fuse;1",
    ],
    ids=["outline", "indent", "dotted levels"],
)
def test_children_are_multiplied_by_their_assemblies(read, rows):
    lines = [(r.line.assembly, r.line.quantity) for r in read(rows).lines]
    assert lines == [("Supply", 6), ("Filter", 4), ("", 1)]


def test_twin_sheets_count_once_until_both_are_named(read):
    data = book_of(A=[("Ref", "Qty", "Value"), *LINES], B=[("Ref", "Qty", "Value"), *LINES])
    assert read(data).fitted_parts == 8 and '--sheet "A" --sheet "B"' in said(read(data), "doubt")
    both = read(data, sheets=["A", "B"])
    assert (both.fitted_parts, said(both, "doubt")) == (16, "")


def test_the_pages_of_one_list_are_added_with_no_doubt(read):
    header = ("Поз. обозначение", "Кол.", "Наименование")
    data = book_of(one=[header, LINES[0], ("C1, C2,", 3, "1u")], two=[header, ("C3", "", ""), LINES[4]])
    assert (read(data).fitted_parts, said(read(data), "doubt")) == (6, "")


def test_a_shopping_list_under_the_parts_is_not_added(read):
    parts = [(f"R{n}", f"{n}k resistor") for n in range(1, 10)]
    again = text_of("Amount;Part Type", [(1, value) for _, value in parts])
    assert read(f"{text_of('Label;Part Type', parts)}\n{again}").fitted_parts == 9


def test_a_doubt_reaches_every_output_and_strict_fails_on_it(tmp_path):
    (tmp_path / "b.csv").write_text("Ref;Qty\nR1 R2;5\n")
    words = "quantity is 5 but there are 2 designators"
    plain, strict = (
        run("predict", "b.csv", "-o", "r.xlsx", *more, cwd=tmp_path) for more in ([], ["--strict"])
    )
    assert (plain.returncode, strict.returncode) == (0, 1)
    assert plain.stdout.index(words) < plain.stdout.index("The parts that dominate")
    [finding] = json.loads(run("predict", "b.csv", "--json", cwd=tmp_path).stdout)["findings"]
    assert words in finding["what"] and "count_by" in finding["remedy"]
    assert words in str(list(stored((tmp_path / "r.xlsx").read_bytes())["Summary"].values))
    for function in (("BOM_SUMMARY",), ("BOM_FINDINGS", 0)):
        assert words in str(cells(*function, [["Ref", "Qty"], ["R1 R2", 5]]))
    assert run("predict", "b.csv", "--strict", "--set", "count_by=quantity", cwd=tmp_path).returncode == 0

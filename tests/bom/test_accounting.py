"""Each filled cell and column takes effect or is named; where it could move the total, in a doubt."""

import datetime

import pytest
from support import close, fitted, said, workbook

from xlrel.bom.formats import sheets_in
from xlrel.bom.formats.sheet import Sheet
from xlrel.bom.parts_list import read_parts_list


def parts_of(text):
    return read_parts_list(sheets_in(text.replace("|", "\n").encode(), "list"))


def of_sheets(**texts):
    return read_parts_list(
        [Sheet(name, [row.split(";") for row in text.split("|")]) for name, text in texts.items()]
    )


def doubts(parts):
    """Their texts. None may send the user of a workbook to the command line."""
    assert not any("--" in str(each.in_workbook()) for each in parts.findings)
    return [str(each) for each in parts.findings if each.severity == "doubt"]


def count(parts):
    return sum(line.quantity for line in parts.lines)


def with_column(header, *cells):
    """R1 to R3 with 2, 1 and 4 parts, so that the count tells which lines are fitted."""
    starts = ("R1 R11;2;1k", "R2;1;2k", "R3 R4 R5 R6;4;3k")
    rows = [f"{start};{cell}" for start, cell in zip(starts, cells, strict=True)]
    return parts_of("|".join([f"Ref;Qty;Value;{header}", *rows]))


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        *((header, "Yes", "No") for header in ("Assembled", "Stuffed", "Mounted", "Used", "Populate A")),
        ("Assembled?", "TRUE", "FALSE"),
        ("Used", "1", "0"),
        ("Fitted (Y/N)", "Y", "N"),
        ("Fitted", "✓", "✗"),
        ("Установлен", "да", "нет"),
        ("Використовується", "так", "ні"),
        ("Verbaut", "ja", "nein"),
        ("是否安装", "是", "否"),
        ("P/DNP", "P", "DNP"),
        ("DNP / P", "P", "DNP"),
        ("Fit/DNF", "Fit", "DNF"),
        ("Fit/DNF", "Y", "N"),
        ("Pop/NoPop", "Pop", "NoPop"),
        ("Assembly (F/NF)", "F", "NF"),
        ("DNP", "P", "DNP"),
        ("DNP (Y/N)", "N", "Y"),
        ("Not mounted", "No", "Yes"),
        ("Nicht bestückt", "nein", "ja"),
    ],
)
def test_answers_whose_meaning_is_sure_take_effect(header, yes, no):
    parts = with_column(header, yes, no, yes)
    assert (count(parts), parts.findings) == (6, [])


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Lite", ("Yes", "No", "Yes"), 7),
        ("Variant X", ("x", "", "x"), 7),
        ("Rev B", ("1", "0", "1"), 7),
        ("Серия", ("да", "нет", "да"), 7),
        ("Proto", ("", "no", ""), 7),
        ("Proto", ("yes", "no", "tbd"), 7),
        ("Hand placed", ("yes", "no", "no"), 7),
        ("Lite", ("2", "0", "4"), 7),
        ("Qty lite", ("2", "", "1"), 7),
        ("Qty pro", ("8", "0", "4"), 7),
        ("Assembly", ("Yes", "No", "Yes"), 7),
        ("Config", ("", "-lite", "+pro"), 7),
        ("Config", ("DNF", "-lite", ""), 5),
        ("Build", ("", "-lite,-eco", ""), 7),
        ("Variant", ("all", "lite", "pro"), 7),
        ("Исполнение", ("", "-01", "-02"), 7),
        ("Y/N", ("Y", "N", "Y"), 6),
        ("Placed by hand", ("Y", "N", "Y"), 6),
    ],
)
def test_answers_and_variants_that_are_not_sure_are_a_doubt(header, cells, expected):
    parts = with_column(header, *cells)
    [doubt] = doubts(parts)
    assert count(parts) == expected and f'"{header}"' in doubt


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("Populate A;Populate B", ("yes;yes", "no;yes", "yes;yes"), 6),
        ("Full;Lite", ("DNP;", ";DNP", ";"), 5),
        ("DNP full;DNP lite", ("x;", ";x", ";"), 4),
    ],
)
def test_a_column_for_each_variant(headers, cells, expected):
    parts = with_column(headers, *cells)
    assert count(parts) == expected and all(header in doubts(parts)[0] for header in headers.split(";"))


@pytest.mark.parametrize("columns", [{"ignore": "C"}, {"note": "Config"}, {"dnp": "Config"}])
def test_the_user_settles_a_column_of_variants(read, columns):
    prediction = read("Ref,Value,Config\nR1,1k,+pro\nR2,2k,DNF\nR3,3k,\n", columns=columns)
    assert "variants" not in said(prediction) and "R1" in fitted(prediction)


def test_an_entry_that_is_neither_yes_nor_no_is_named(read):
    prediction = read("Ref,Value,Fitted\nR1,1k,yes\nR2,2k,option\nR3,3k,no\n")
    assert fitted(prediction) == ["R1", "R2"] and '"Fitted" says "option"' in said(prediction, "doubt")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        *(
            (header, ("Yes", "No", "Yes"))
            for header in ("RoHS", "In stock", "SMD", "Surface mount", "Lead free", "Ordered", "В наличии")
        ),
        ("Lite", ("Yes", "Yes", "Yes")),
        ("Variant", ("Default", "Default", "Default")),
        ("Unit price", ("0.1", "2", "1.250")),
        ("Pin count", ("2", "0", "2")),
        ("Qty x10", ("20", "10", "40")),
        ("Stock", ("2", "0", "4")),
        ("Order qty", ("2", "0", "4")),
        ("Lead time (weeks)", ("2", "8", "4")),
        ("Mount", ("SMD", "THT", "SMD")),
        ("Tolerance", ("1%", "5%", "1%")),
        ("Operating Temperature", ("-55°C ~ 155°C", "-40..85", "-40 to 125")),
        ("Max Operating Temp", ("125", "85", "155")),
        ("Temperature Coefficient", ("100", "50", "25")),
        ("Lifecycle", ("Active", "NRND", "Active")),
        ("Net", ("+5V", "-12V", "+3V3")),
        ("EA", ("1", "1", "1")),
        ("Number", ("1", "1", "1")),
    ],
)
def test_what_an_export_usually_has_is_no_doubt(header, cells):
    parts = with_column(header, *cells)
    assert (count(parts), doubts(parts)) == (7, [])


@pytest.mark.parametrize(
    "header",
    [
        "Theta JC", "ThetaJC", "Rth(j-c)", "Rth (j-c), K/W", "RθJC", "θJB", "Rth j-c",
        "Thermal resistance (junction to case)", "Duty", "Duty cycle, %", "Fails/Gh", "AFR", "Life (h)",
        "Case temp", "Part life",
        "MTBF test temp", "Actual voltage", "Ресурс, ч", "Lebensdauer", "寿命", "Multiplier",
    ],
)  # fmt: skip
def test_unused_figures_are_a_doubt(header):
    parts = with_column(header, "5", "40", "12")
    [doubt] = doubts(parts)
    assert f'"{header}"' in doubt and not any(line.facts.data for line in parts.lines)


def test_figures_with_units_or_far_down_are_a_doubt_too():
    assert '"Life"' in doubts(with_column("Life", "2000 hrs", "5000 hrs", ""))[0]
    rows = "|".join(f"R{n};1k;" for n in range(1, 400))
    assert '"Vendor FIT"' in doubts(parts_of(f"Ref;Value;Vendor FIT|{rows}|U1;LM358;7"))[0]


ROLES = {
    "thermal_resistance": [
        "Theta JA", "ThetaJA (°C/W)", "Theta JA °C/W", "θJA", "RθJA [K/W]", "Rth", "Rth K/W", "Rth(j-a)",
        "Rth(j-a), K/W", "R_thJA", "Thermal resistance (junction to ambient)",
        "Thermal Resistance Junction-to-Ambient (°C/W)", "Тепловое сопротивление, °C/Вт",
    ],
    "fit_temp": ["FIT temp", "FIT temp (°C)", "FIT temp °C", "FIT temperature, °C", "Tref"],
    "energy_ev": ["Ea (eV)", "Ea, eV", "Ea eV", "E_a [eV]", "Activation energy", "Activation energy eV"],
}  # fmt: skip


@pytest.mark.parametrize(("role", "header"), [(role, header) for role in ROLES for header in ROLES[role]])
def test_the_usual_headers_of_heat_and_of_a_makers_conditions(role, header):
    parts = parts_of(f"Ref;Value;{header}|U1;LM317;0.7")
    assert (parts.lines[0].facts.data, parts.findings) == ({role: "0.7"}, [])


def test_a_bare_ea_is_no_energy():
    assert doubts(parts_of("Ref;Value;EA|U1;LM317;0.7")) == []
    parts = parts_of("Ref;Value;Ea|U1;LM317;0.7")
    assert not parts.lines[0].facts.data and '"Ea"' in doubts(parts)[0]


@pytest.mark.parametrize(
    ("header", "rate"),
    [("Fails per 1e9 hours", 9e-9), ("Fails per million hours", 9e-6), ("Отказов на 1e6 ч", 9e-6)],
)
def test_a_rate_in_other_words(read, header, rate):
    assert read(f"Ref;Value;{header}\nU1;LM358;9\n").rate == close(rate)


@pytest.mark.parametrize(
    ("header", "first", "second", "role"),
    [
        ("Source", "TI report", "", "rate_source"),
        ("source", "TI report", "", "rate_source"),
        ("Источник", "справочник", "", "rate_source"),
        ("Source", "TI report", "Yageo", ""),
        ("Source", "Digi-Key", "", ""),
    ],
)
def test_a_source_beside_own_rates(header, first, second, role):
    assert parts_of(f"Ref;Value;FIT;{header}|U1;LM358;2;{first}|R1;1k;;{second}").columns()[header] == role


@pytest.mark.parametrize(
    "text",
    [
        "Ref;Type;type|U1;smt;fpga|R1;thru-hole;",
        "Ref;type;Type|U1;smt;fpga|R1;smt;",
        "Ref;type;Type|U1;fpga;IC|R1;;passive",
        "Ref;Type;Type|U1;IC;fpga|R1;passive;",
        "Ref;Part Type;type|U1;IC;fpga|R1;passive;",
    ],
)
def test_the_users_type_wins(read, text):
    assert [line.facts.type for line in read(text.replace("|", "\n")).parts.lines] == ["fpga", ""]


@pytest.mark.parametrize("headers", ["temp;Tj", "copies;copies", "quality;Quality level", "Rth;Theta JA"])
def test_a_second_column_for_a_role_is_named_unless_it_is_the_same(headers):
    assert "is not" in doubts(parts_of(f"Ref;Value;{headers}|U1;LM358;5;7"))[0]
    assert len(doubts(parts_of(f"Ref;Value;{headers}|U1;LM358;5;5"))) == 0


@pytest.mark.parametrize(
    "text",
    [
        "Description,Qty,Price|Resistor,4,1|Capacitor 4,7,6,1|Relay,2,3",
        "Description,Qty,Price|Resistor,4,1|Capacitor 4,7,6,|Relay,2,3",
        "Description,Qty,Price,|Resistor,4,1,|Capacitor 4,7,6,1|Relay,2,3,",
        "Description;Qty;Note|Resistor;4;|Header 2;5;1;gold|Relay;2;",
        "Ref,Qty,FIT|R1,1,2|R2,1,0,5|R3,1,2",
        "Ref,Value,DNP,Note|R1,1k,,|R2,2k,1%,,thin film|R3,3k,x,",
        "Ref,Value,Qty|R1,1k,1|,Relay,sealed,2|R3,3k,1",
    ],
)
def test_a_row_longer_than_its_header_is_a_doubt(text):
    assert any(doubt.startswith("Row 3: more cells") for doubt in doubts(parts_of(text)))


@pytest.mark.parametrize(
    "text",
    [
        "Description,Qty|Resistor,4,|Relay,2,",
        "Ref,Qty,Description|R1 R2,2,Resistor, thin film, 1%|R3 R4 R5 R6,4,Resistor",
        "Ref,Qty,Value|R1,R2,2,1k|R3,R4,R5,R6,4,2k",
    ],
)
def test_a_long_row_that_shifts_nothing_is_none(text):
    assert (count(parts_of(text)), doubts(parts_of(text))) == (6, [])


@pytest.mark.parametrize(
    "date", ["2026-02-01", "01.02.2026", "2/1/26", "1-Feb", "01.фев", "1:30:00", "2月1日"]
)
@pytest.mark.parametrize("designator", ["K1", ""])
def test_a_date_as_a_quantity_is_refused(read, date, designator):
    error = str(read(f"Ref;Qty;Value\nR1;1;1k\n{designator};{date};relay\n").error)
    assert "row 3" in error and "date" in error


def test_a_workbooks_date_is_refused_as_a_quantity_but_not_in_a_footer(read):
    def with_last_row(label):
        def fill(page, book):
            page.write_column("A1", ["Name", "relay", label])
            page.write_column("B1", ["Qty", 2])
            page.write("B3", datetime.date(2026, 2, 1), book.add_format({"num_format": "d-mmm"}))

        return read(workbook(fill))

    assert "date" in str(with_last_row("fuse").error)
    assert with_last_row("Date:").fitted_parts == 2


@pytest.mark.parametrize(
    ("text", "fit"),
    [
        ("Ref;FIT;Price|U1;3,5;1.234,50|K1;1.200;2", 1203.5),
        ("Ref;FIT;t_min|U1;3,5;1.000.000|K1;1.200;25.000", 1203.5),
        ("Ref;FIT;Value|U1;0.25;4,7|K1;1.200;2,2", 1.45),
        ("Ref;FIT|U1;3,5|K1;1,200", 4.7),
    ],
)
def test_points_that_the_file_explains(read, text, fit):
    prediction = read(text.replace("|", "\n"))
    assert (prediction.rate, doubts(prediction.parts)) == (close(fit * 1e-9), [])


@pytest.mark.parametrize(
    "text",
    [
        "Ref;FIT|U1;3,5|K1;1.200|K2;2.400",
        "Ref;FIT;Price|U1;3;0,12 €|K1;1.200;1,50 €",
        "Ref;Qty;Value;Price|R1;1;1k;0,5|;1.200;LED;0,1",
    ],
)
def test_a_point_among_decimal_commas_is_refused(read, text):
    assert "ambiguous" in str(read(text.replace("|", "\n")).error)


def test_points_that_may_be_thousands_elsewhere_are_a_doubt():
    assert '"25.000"' in doubts(parts_of("Ref;t_min|K1;25.000"))[0]
    assert '"1.200"' in doubts(of_sheets(A="Ref;FIT|U1;3,5|K1;1.200"))[0]
    assert parts_of("Ref;MPN;FIT|F1;123.456;3,5").lines[0].facts.part_number == "123.456"


@pytest.mark.parametrize("is_first", [False, True])
def test_nothing_on_a_sheet_called_dnp_counts(is_first):
    sheets = [("Main", "Ref;Qty;Value|R1 R2;2;1k|C1;1;1u"), ("DNP", "Ref;Qty;Value|R2;1;1k|;3;relay")]
    parts = of_sheets(**dict(sheets[::-1] if is_first else sheets))
    assert (count(parts), doubts(parts)) == (2, [])


def test_a_part_without_designators_on_both_sheets_is_a_doubt():
    parts = of_sheets(DNP="Name;Qty|relay;1|fuse;1", Main="Name;Qty|relay;4|fuse;2")
    assert count(parts) == 6 and "Main!2" in doubts(parts)[0]


def test_a_sheet_without_dnp_is_no_sheet_of_them():
    board = "Ref;Qty;Value|R1 R2;2;1k|C1;1;1u"
    assert count(of_sheets(**{"BOM without DNP": board, "Order": "MPN;Qty|AB1;5"})) == 3


@pytest.mark.parametrize(
    "text",
    [
        "Ref;Qty;Value;FIT|R1;1;1k;|;2 m;cable;30",
        "Ref;Qty;Value|R1;1;1k|;two;relay",
        "Ref;Value;Qty|R1;1k;1|;Fuse:;2",
        "Поз.;Наименование;Кол.|;Документация;|;Реле РЭС55;2|R1;С2-33;1",
        "Ref;Qty;Value;temp|R1, R2,;3;1k;40|R3;;;90",
        "Ref;Qty;Value;FIT|R1, R2,;;1k;4|R3;3;;9",
        "Ref;Qty;Value;Board|R1;2;1k;main|R2;;;power",
        "Ref;Qty;Value;Note|R1;2;1k;|R2;;;DNP",
    ],
)
def test_a_row_whose_cells_would_be_lost_is_a_doubt(text):
    [doubt] = doubts(parts_of(text))
    assert doubt.startswith("Row 3:")


@pytest.mark.parametrize("unit", ["100 pcs", "тыс. шт"])
def test_a_unit_of_many_pieces_is_named(read, unit):
    assert f'unit "{unit}"' in said(read(f"Name;Qty;Unit\nLED;2;{unit}\nrelay;1;pcs\n"), "doubt")


def test_a_further_row_gives_its_entry_an_assembly_and_copies():
    [line] = parts_of("Ref;Qty;Value;assembly;copies|R1,;;1k;;|R2;2;;power;3").lines
    assert (line.assembly, line.quantity) == ("power", 6)


@pytest.mark.parametrize(("header", "cell", "word"), [("FIT", "5", "fit"), ("DNP", "x", "marks")])
def test_a_repeat_that_alone_has_rates_or_marks_is_a_doubt(header, cell, word):
    again = f"Ref;Value;{header}|R1;1k;{cell}|R2;2k;|C1;1u;"
    assert f"without the former's {word}" in doubts(of_sheets(A="Ref;Value|R1;1k|R2;2k|C1;1u", B=again))[0]

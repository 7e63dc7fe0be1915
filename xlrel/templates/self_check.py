"""A workbook that shows, in a user's own Excel, what could not be tried without Excel."""

from xlrel.hosts.xlsx.addresses import area_at
from xlrel.templates import styles
from xlrel.templates.layout import Template
from xlrel.templates.page import Page

NOT_RUN = "NOT RUN"
# What is checked, and a condition that must hold. The law with rate 0.25 has a mean life of 4.
CHECKS = (
    ("The file's bare function names reach the add-in", "T0_LAW(0.25)=4"),
    ("A fit gives the reference value", "ABS(T0_DNR(2.5E-7,25000)/319607.61113434-1)<1E-9"),
    ("A value outside the model is a real #NUM!", "ERROR.TYPE(SUM(T0_DNR(-1,25000)))=6"),
    ("Text that is no number is a real #VALUE!", 'ERROR.TYPE(SUM(T0_DNR("x",25000)))=3'),
    ("An error in an input stays an error", "AND(ISERROR(T0_LAW(Data!A1)),T0_LAW(0.25)=4)"),
    ("A column goes in and comes out", "SUM(T0_LAW(Data!B1:B2)*{1;10})=24"),
    ("A row goes in and comes out", "SUM(T0_LAW({0.25,0.5})*{1,10})=24"),
    ("A column and a row make a table", "SUM(K_AVAILABILITY({1;3},{1,3})*{4,0;0,4})=4"),
    ("A bad row spoils only its own result", "SUM(ISERROR(T0_LAW(Data!B1:B3))*{1;2;4})=4"),
    ("A sum over a bad row is an error", "ERROR.TYPE(SUM(T0_LAW(Data!B1:B3)))=6"),
    ("A blank row gives a blank", "LEN(INDEX(T0_LAW(Data!C1:C2),2,1))=0"),
    ("A skipped argument takes its default", "T0_DNR(2.5E-7,25000,50000,,0)=T0_DNR(2.5E-7,25000,50000,0.95)"),
    ("A decimal comma in text is read", 'T0_LAW("0,25")=4'),
    (
        "Cells formatted as money or dates keep their digits",
        "ABS(P_LAW(Data!D1,Data!D2)-EXP(-0.49382712))<1E-12",
    ),
    ("Cyrillic text goes there and back", 'XLREL_PAD("Надійність",1)&""="Надійність"'),
    ("Text of over 255 characters comes back in an array", 'LEN(INDEX(XLREL_PAD(REPT("x",400),2),1,1))=400'),
    ("A whole column can be an argument", "T0_LAW(LAW_SERIES(Data!E:E))=1"),
    ("XLREL_WHY gives the reason", 'LEFT(XLREL_WHY("T0_DNR",-1,25000),10)="rate is -1"'),
    ("A result spills (Excel 2021 and 365; elsewhere it is a fixed array)", "SUM(Data!G1:G2)=6"),
)
_BY_HAND = (
    "Type =T0_DNR( and press Shift+F3: the Function Wizard explains each argument.",
    "End pythonw.exe in Task Manager, then press Ctrl+Alt+F9: the checks above pass again.",
    "Open a second xlrel workbook: Task Manager shows no further pythonw.exe.",
    "Open an xlrel workbook saved by a colleague: its formulas calculate, with no path in them.",
    "Type =T0_LAW((Data!B1,Data!B2)): two areas give an error, not a number.",
)


def build() -> bytes:
    """Never calculated here: each stored value says that the check has not run."""
    template = Template("Self-check")
    template.book.calc_on_load = True
    page = Page(template, "Checks", "Self-check of the xlrel add-in", [88, 14], one_page=True)
    page.sheet.write_string(
        1, 0, "Enable editing; if the results still say NOT RUN, press Ctrl+Alt+F9 (in Calc, Ctrl+Shift+F9)."
    )
    page.heading("Automatic", 2)
    first, style = page.row, template.style("result")
    for what, condition in CHECKS:
        page.sheet.write_string(page.row - 1, 0, what)
        page.sheet.write_array_formula(
            page.row - 1, 1, page.row - 1, 1, f'=IF(IFERROR({condition},FALSE),"PASS","FAIL")', style, NOT_RUN
        )
        page.row += 1
    overall = f'=IF(COUNTIF(B{first}:B{page.row - 1},"PASS")={len(CHECKS)},"PASS","FAIL")'
    page.sheet.write_string(page.row - 1, 0, "All of the above", template.style("header"))
    page.sheet.write_formula(page.row - 1, 1, overall, style, NOT_RUN)
    page.row += 1
    page.heading("By hand, in Excel", 2)
    for at, step in enumerate(_BY_HAND):
        page.sheet.write_string(page.row + at - 1, 0, step)
    page.input_column("by_hand", [NOT_RUN] * len(_BY_HAND), styles.one_of([NOT_RUN, "PASS", "FAIL"]), 2)
    results = area_at((first, 2), page.row + len(_BY_HAND) - first)
    page.highlight(results, f'B{first}="PASS"', styles.GOOD)
    page.highlight(results, f'B{first}="FAIL"', styles.BAD)

    data = template.add_sheet("Data")
    data.set_column(0, 6, 14)
    data.write_formula("A1", "=NA()", None, "#N/A")
    data.write_column("B1", [0.25, 0.5, -1])
    data.write_number("C1", 0.25)
    data.write_number("D1", 0.00001234567800, template.style("plain", '"$"#,##0.00'))
    data.write_number("D2", 40000, template.style("plain", "yyyy-mm-dd"))
    data.write_column("E1", [0.25, 0.75])
    data.write_dynamic_array_formula("G1:G2", "=T0_LAW(B1:B2)", None, NOT_RUN)
    return template.unchecked_bytes()

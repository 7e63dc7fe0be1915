"""The pages of a prediction's report. Each shows a part of the one array that BOM_REPORT gives."""

from collections.abc import Sequence
from typing import Any

from xlrel.functions.studies import DIAGRAM_STAGES, REPORT_FIGURES, SECTIONS
from xlrel.hosts.xlsx.addresses import Area, address, area_at
from xlrel.templates import charts, issue_pages, styles
from xlrel.templates.layout import WORKINGS, Template, absolute
from xlrel.templates.page import Page, in_words
from xlrel.templates.styles import FIT, GENERAL, HOURS, RATE, SHARE, SHRUNK, SURVIVAL

_WHOLE = "#,##0"
_GREY: dict[str, Any] = {"font_color": "#595959"}
_SMALL_PRINT: dict[str, Any] = {"text_wrap": True, "valign": "top", "font_size": 9}


class ReportPage(Page):
    """`report` is where BOM_REPORT's array stands on the hidden sheet."""

    def __init__(
        self, template: Template, name: str, title: str, widths: Sequence[float], report: Area
    ) -> None:
        super().__init__(template, name, title, widths, one_page=True)
        self.sheet.set_portrait()
        self.report = report

    def source(self, section: str, row: int = 0, column: int = 0) -> str:
        cell = self.report.top + SECTIONS[section].top + row, self.report.left + column
        return f"{WORKINGS}!{address(cell)}"

    def figure(self, name: str) -> str:
        return self.source("figures", REPORT_FIGURES.index(name))

    def across(self, left: int, right: int = 0, height: int = 1) -> Area:
        return Area(self.row, left, self.row + height - 1, right or len(self.widths))

    def table(self, section: str, columns: Sequence[tuple[int, int, str]], height: int = 0) -> Area:
        """`columns` have the section's column, how many of the page's it takes, and its format."""
        top, height = self.row, height or SECTIONS[section].height
        for row in range(height):
            left = 1
            for at, span, number_format in columns:
                is_text = number_format == SHRUNK
                look: dict[str, Any]
                look = (
                    {"shrink": True, "align": "left"}
                    if is_text
                    else {"num_format": number_format, "align": "right"}
                )
                look |= {"indent": 1} if is_text and left > 1 else {}
                look |= styles.TABLE_HEAD if not row else {}
                self.put(self.across(left, left + span - 1), "=" + self.source(section, row, at), **look)
                left += span
            self.row += 1
        body = Area(top + 1, 1, self.row - 1, left - 1)
        self.highlight(body, f"LEN($A{top + 1})>0", styles.RULED)
        return body


def _add_figures(page: ReportPage) -> None:
    tile: dict[str, Any] = {
        "align": "center",
        "bg_color": "#F2F5FA",
        "left": 5,
        "right": 5,
        "border_color": "white",
    }
    tiles = (
        ("MTBF, hours", "mean_life", "every part counted, spares too"),
        ("FIT", "fit", "failures in 10⁹ hours"),
        ("System mean life, hours", "system_life", "with redundancy and wear-out"),
    )
    for at, (label, name, meaning) in enumerate(tiles):
        left, right = 2 * at + 1, 2 * at + 2
        page.put(Area(page.row, left, page.row, right), label, bold=True, **tile)
        big: dict[str, Any] = {
            "font_size": 24,
            "bold": True,
            "font_color": styles.NAVY,
            "shrink": True,
            "num_format": "[<100]0.00;#,##0",
        }
        page.put(
            Area(page.row + 1, left, page.row + 1, right),
            "=" + page.figure(name),
            f"shown_{name}",
            **big,
            **tile,
        )
        page.put(Area(page.row + 2, left, page.row + 2, right), meaning, font_size=9, **_GREY, **tile)
    page.sheet.set_row(page.row - 1, 24)
    page.sheet.set_row(page.row, 36)
    page.row += 3
    page.put(page.across(1, 2), "Failure rate, per hour")
    page.put(page.across(3, 3), "=" + page.figure("total_rate"), "total_rate", num_format=RATE)
    page.row += 1
    page.put(page.across(1, 2), "FIT if guessed parts are otherwise")
    page.put(page.across(3, 3), "=" + page.figure("least_fit"), "least_fit", num_format='"from "#,##0')
    page.put(
        page.across(4, 4),
        "=" + page.figure("most_fit"),
        "most_fit",
        num_format='"to "#,##0',
        align="left",
        indent=1,
    )
    page.row += 1


def _add_verdict(page: ReportPage) -> None:
    page.section("Requirement", "Predicted", "Required", at=(1, 3, 4))
    survival, life = page.figure("system_survival"), page.figure("system_life")
    is_met = f"AND({survival}>=N(required_survival),IF(ISNUMBER({life}),{life}>=N(required_life),TRUE))"
    is_set = "COUNT(required_survival,required_life)"
    is_unreadable = f"COUNTA(required_survival,required_life)>{is_set}"
    verdict = (
        f'=IF(ISERROR({survival}),"No result",IF({is_unreadable},"The requirement is no number",'
        f'IF({is_set}=0,"No requirement set",IF({is_met},"Requirement met","Requirement not met"))))'
    )
    area = page.across(5, 6, 2)
    page.put(area, verdict, "verdict", bold=True, font_size=13, align="center", text_wrap=True)
    page.highlight(area, f'$E${area.top}="Requirement met"', styles.GOOD)
    page.highlight(area, f'$E${area.top}<>"No requirement set"', styles.BAD)
    for label, name, required, number_format in (
        ("System survival over the mission", "system_survival", "required_survival", SURVIVAL),
        ("System mean life, hours", "system_life", "required_life", HOURS),
    ):
        page.put(page.across(1, 2), label)
        page.put(page.across(3, 3), "=" + page.figure(name), name, num_format=number_format, align="right")
        page.put(
            page.across(4, 4),
            f'=IF({required}="","none",{required})',
            num_format=GENERAL if name != "system_life" else HOURS,
            align="right",
        )
        page.row += 1


def _add_findings(page: ReportPage, when_read: Sequence[str]) -> None:
    page.section("Findings")
    page.put(page.across(1, 1), "Problem", valign="top")
    problem = "=" + in_words(page.source("problem"))
    page.put(page.across(2), problem, "problem", text_wrap=True, valign="top", font_size=9)
    page.highlight(page.across(2), f'$B${page.row}&""<>"none"', styles.BAD)
    page.sheet.set_row(page.row - 1, 26)
    page.row += 1
    for text in when_read:
        page.put(page.across(1), f"When the list was read. {text}", **_SMALL_PRINT)
        page.sheet.set_row(page.row - 1, 12 * ((len(text) + 24) // 125 + 1) + 1)
        page.row += 1
    texts = [page.source("findings", row) for row in range(SECTIONS["findings"].height)]
    page.put(
        page.across(1), f'=IFERROR({"&CHAR(10)&".join([*texts, "unprinted"])},"")', "findings", **_SMALL_PRINT
    )
    page.sheet.set_row(page.row - 1, 220)
    page.row += 1


def add_summary(template: Template, report: Area, when_read: Sequence[str]) -> None:
    page = ReportPage(template, "Summary", "", [16.5] * 6, report)
    page.row = 1
    page.put(page.across(1), '="Reliability prediction: "&product', shrink=True, **styles.ROLES["title"])
    page.sheet.set_row(2, 6)
    page.row = 4
    page.put(page.across(1, 1), "Revision", **_GREY)
    page.put(page.across(2, 4), '=IF(revision="","not stated",revision&"")')
    page.put(page.across(5, 5), "Date", align="right", **_GREY)
    page.put(
        page.across(6, 6),
        '=IF(report_date="","not stated",report_date)',
        num_format="yyyy-mm-dd",
        align="right",
    )
    page.row += 1
    for row in range(SECTIONS["conditions"].height):
        page.put(page.across(1, 1), "=" + page.source("conditions", row), **_GREY)
        page.put(page.across(2), "=" + page.source("conditions", row, 1), shrink=True)
        page.row += 1
    _add_figures(page)
    issue_pages.add_issue_line(page, page.figure("fit"), page.figure("system_life"))
    _add_verdict(page)
    page.section("The parts that dominate")
    body = page.table("lines", [(0, 3, SHRUNK), (4, 1, SHARE)])
    fits = area_at((page.report.top + SECTIONS["lines"].top + 1, page.report.left + 3), body.shape[0])
    charts.beside_rows(
        page, area_at((body.top, 5), body.shape[0], 2), absolute(WORKINGS, fits), '#,##0" FIT"'
    )
    _add_findings(page, when_read)
    for left, label, name in ((1, "Prepared by", "prepared_by"), (4, "Checked by", "checked_by")):
        page.put(page.across(left, left), label, align="right", indent=1, **_GREY)
        page.put(page.across(left + 1, left + 2), "", name, bottom=1, shrink=True)


def _add_diagram(page: ReportPage) -> None:
    top, height = page.row, SECTIONS["diagram"].height
    for row in range(height):
        for column in range(2 * DIAGRAM_STAGES + 1):
            is_rule = not row
            look = (
                {"font_size": 9, **_GREY}
                if is_rule
                else {"font_size": 9, "text_wrap": True}
                if column % 2
                else {"font_size": 14, "font_color": styles.NAVY, "shrink": True}
            )
            page.put(
                area_at((page.row, column + 1)),
                "=" + page.source("diagram", row, column),
                align="center",
                **look,
            )
        page.sheet.set_row(page.row - 1, 24)
        page.row += 1
    for stage in range(DIAGRAM_STAGES):
        blocks = area_at((top + 1, 2 * stage + 2), height - 1)
        page.highlight(blocks, f"LEN({address((top + 1, blocks.left))})>0", styles.BLOCK)


def add_product(template: Template, report: Area) -> None:
    page = ReportPage(template, "Product", "The product", [*[3.5, 15.5] * DIAGRAM_STAGES, 3.5], report)
    page.row = 2
    page.section("Block diagram: every stage must work")
    _add_diagram(page)
    page.section("By type of part")
    page.table("types", [(0, 4, SHRUNK), (1, 2, GENERAL), (3, 2, FIT), (4, 2, SHARE)])
    page.section("Guesses worth confirming: give a type in that row of Parts")
    page.table(
        "confirm",
        [(0, 4, SHRUNK), (1, 1, GENERAL), (2, 1, FIT), (3, 2, FIT), (4, 3, SHRUNK)],
    )
    page.section("Assemblies: survival and mean life are with redundancy")
    page.table("tree", [(0, 2, SHRUNK), (1, 2, SHRUNK), (3, 2, FIT), (4, 2, SURVIVAL), (5, 2, HOURS)])


def add_studies(template: Template, report: Area, temperatures: int) -> None:
    page = ReportPage(template, "Studies", "Studies", [15, 10, 13, 16, 45], report)
    columns = [(0, 1, SHRUNK), (1, 1, _WHOLE), (2, 1, HOURS), (3, 1, HOURS), (4, 1, SHRUNK)]
    page.row = 2
    page.section("By each method")
    methods = page.table("methods", columns, height=3)
    page.section("Against temperature")
    temps = page.table("temperatures", columns, height=min(temperatures + 1, SECTIONS["temperatures"].height))
    page.section("Against environment, by MIL-HDBK-217F")
    places = page.table("environments", columns)
    x, lives = charts.column_of(temps, 0), [charts.column_of(temps, at) for at in (2, 3)]
    charts.curves(
        page,
        f"A{page.row + 1}",
        "Against temperature",
        page,
        x,
        lives,
        ("air, °C", "hours"),
        _WHOLE,
        (440, 250),
        min=0,
    )
    charts.bars(
        page,
        f"E{page.row + 1}",
        "By method",
        page,
        charts.column_of(methods, 0),
        [charts.column_of(methods, 1)],
        "FIT",
        (250, 250),
        offset=62,
        slant=0,
    )
    names, means = (charts.column_of(places, at) for at in (0, 2))
    charts.bars(
        page,
        f"A{page.row + 14}",
        "Against environment",
        page,
        names,
        [means],
        "MTBF, hours",
        (696, 200),
        slant=0,
    )


def add_method(template: Template, report: Area, notes: Sequence[tuple[str, str]]) -> None:
    page = ReportPage(template, "Notes", "Assumptions and methods", [22, 15, 15, 15, 15, 17], report)
    page.sheet.fit_to_pages(1, 0)
    page.row = 3
    for topic, text in notes:
        page.put(page.across(1, 1), topic, valign="top", text_wrap=True, font_size=9, bold=True)
        page.put(page.across(2), f" {text}" if text.startswith("=") else text, **_SMALL_PRINT)
        page.sheet.set_row(page.row - 1, 12 * (len(text) // 98 + 1) + 4)
        page.row += 1
    page.section("The mission profile")
    page.table(
        "phases",
        [(0, 1, SHRUNK), (1, 1, SHARE), (2, 1, GENERAL), (3, 1, GENERAL), (4, 1, _WHOLE), (5, 1, GENERAL)],
    )

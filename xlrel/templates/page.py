"""A sheet of inputs, results and notes that is filled from the top down."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlrel.hosts.status import MISSING
from xlrel.hosts.xlsx.addresses import Area, area_at
from xlrel.templates import styles
from xlrel.templates.layout import STATUS_CELL, Template, absolute
from xlrel.templates.styles import GENERAL, Rule

_LINE_POINTS = 15


def in_words(reason: str) -> str:
    """A formula for a Problem cell. Calc does not even call a function whose input holds an error."""
    return f'IF(too_long<>"",too_long,IFERROR({reason},"An input holds an error or has been deleted."))'


class Page:
    """A sheet that is filled from the top down."""

    def __init__(
        self, template: Template, name: str, title: str, widths: Sequence[float], one_page: bool = False
    ) -> None:
        first = not template.book.worksheets()
        self.template, self.sheet, self.widths, self.row = (
            template,
            template.add_sheet(name),
            widths,
            4 if first else 3,
        )
        self.sheet.hide_gridlines(2)
        if one_page:
            self.sheet.fit_to_pages(1, 1)
        for at, width in enumerate(widths):
            self.sheet.set_column(at, at, width)
        self.sheet.write_string(0, 0, title, template.style("title"))
        self.sheet.set_row(0, 26)
        if first:
            # NOW() makes every host work this cell out again when it opens the file.
            status = f'IF(ISERROR(XLREL_VERSION()&NOW()),"{MISSING}","Calculated by xlrel "&XLREL_VERSION())'
            self.sheet.write_formula(
                1, 0, f"={status}", template.book.add_format({"italic": True, "font_color": "#595959"}), ""
            )
            self.highlight(area_at(STATUS_CELL), 'LEFT($A$2,10)<>"Calculated"', styles.BAD)

    def highlight(self, area: Area, condition: str, look: Mapping[str, Any]) -> None:
        self.template.highlight(self.sheet, area, condition, look)

    def section(self, *titles: str, at: Sequence[int] = (1,)) -> None:
        """A heading across the page with room above it, and perhaps titles over the columns `at`."""
        self.sheet.set_row(self.row - 1, 28)
        for column in range(1, len(self.widths) + 1):
            style = self.template.book.add_format(
                {**styles.ROLES["heading"], "align": "left" if column == 1 else "right"}
            )
            self.sheet.write(self.row - 1, column - 1, dict(zip(at, titles, strict=True)).get(column), style)
        self.row += 1

    def heading(self, text: str, breadth: int = 3, column: int = 1) -> None:
        self.row += self.row > 4
        for at in range(breadth):
            self.sheet.write(
                self.row - 1, column - 1 + at, "" if at else text, self.template.style("heading")
            )
        self.row += 1

    def _labelled(self, label: str, unit: str, name: str) -> Area:
        self.sheet.write_string(self.row - 1, 0, label, self.template.style("label"))
        self.sheet.write_string(self.row - 1, 2, f" {unit}", self.template.style("label"))
        area = area_at((self.row, 2))
        if name:
            self.template.name(name, absolute(self.sheet.name, area))
        self.row += 1
        return area

    def input(
        self, label: str, name: str, value: Any, unit: str, rule: Rule | None, number_format: str = GENERAL
    ) -> None:
        area = self._labelled(label, unit, name)
        write = self.sheet.write_string if isinstance(value, str) and value else self.sheet.write
        write(str(area), value, self.template.style("input", number_format))
        if rule:
            self.sheet.data_validation(str(area), dict(rule))

    def result(
        self,
        label: str,
        formula: str,
        unit: str = "",
        number_format: str = GENERAL,
        name: str = "",
        array: bool = False,
    ) -> Area:
        area = self._labelled(label, unit, name)
        self.template.formula(
            self.sheet, area, formula, [[self.template.style("result", number_format)]], array
        )
        return area

    def text_result(self, label: str, formula: str, breadth: int, lines: int = 2, name: str = "") -> Area:
        """A result too long for one cell, across `breadth` merged ones."""
        self.sheet.set_row(self.row - 1, _LINE_POINTS * lines)
        area = self.result(label, formula, "", styles.WRAP, name)
        self.sheet.merge_range(
            area.top - 1, 1, area.top - 1, breadth, "", self.template.style("result", styles.WRAP)
        )
        return area

    def reason(self, calls: Sequence[str], otherwise: str = '"No error."') -> str:
        """A formula for why the first of the calls that fails does so."""
        text = otherwise
        for number, call in reversed(list(enumerate(calls))):
            function, _, arguments = call.partition("(")
            name = f"why.{self.sheet.name.lower()}.{self.row}.{number}"
            self.template.working(name, f'XLREL_PROBLEM("{function}",{arguments}')
            text = f'IF({name}&""<>"",{name},{text})'
        return in_words(text)

    def why(self, *calls: str, breadth: int = 2, lines: int = 3) -> None:
        name = f"problem.{self.sheet.name.lower()}.{self.row}"
        area = self.text_result("Problem, if any", self.reason(calls), breadth, lines, name)
        self.highlight(area, f'{area}<>"No error."', styles.BAD)

    def put(self, area: Area, content: str, name: str = "", **look: Any) -> None:
        """Text, or a formula if it starts with =, across the area."""
        style = self.template.book.add_format({"valign": "vcenter", **look})
        if area.shape != (1, 1):
            self.sheet.merge_range(area.top - 1, area.left - 1, area.bottom - 1, area.right - 1, "", style)
        corner = area_at((area.top, area.left))
        if content.startswith("="):
            self.template.formula(self.sheet, corner, content[1:], [[style]], array=False)
        elif content:
            self.sheet.write_string(area.top - 1, area.left - 1, content, style)
        if name:
            self.template.name(name, absolute(self.sheet.name, corner))

    def array(
        self,
        formula: str,
        height: int,
        formats: Sequence[str],
        column: int = 1,
        header: bool = False,
        name: str = "",
    ) -> Area:
        """Does not move down the page, so that arrays can stand side by side."""
        area = area_at((self.row, column), height, len(formats))
        body = [self.template.style("result", each) for each in formats]
        top = [[self.template.style("header")] * len(formats)] * header
        self.template.formula(self.sheet, area, formula, [*top, body], array=True)
        if name:
            self.template.name(name, absolute(self.sheet.name, area))
        return area

    def headers(self, titles: Sequence[str], column: int = 1, lines: int = 1) -> None:
        self.sheet.write_row(self.row - 1, column - 1, titles, self.template.style("header"))
        if lines > 1:
            self.sheet.set_row(self.row - 1, _LINE_POINTS * lines)
        self.row += 1

    def input_column(self, name: str, values: Sequence[Any], rule: Rule, column: int = 1) -> Area:
        area = area_at((self.row, column), len(values))
        self.sheet.write_column(self.row - 1, column - 1, values, self.template.style("input"))
        self.sheet.data_validation(str(area), dict(rule))
        self.template.name(name, absolute(self.sheet.name, area))
        return area


def add_notes(template: Template, notes: Sequence[tuple[str, str]]) -> None:
    page = Page(template, "Notes", "Assumptions and methods", [26, 115])
    colours = (
        "Colours",
        (
            "Blue on yellow is an input, and a yellow tab is a list of inputs. Everything else is "
            "calculated. Times are in hours, rates per hour, temperatures in °C, and probabilities are "
            "fractions."
        ),
    )
    for topic, text in (*notes, colours):
        page.sheet.write_string(page.row - 1, 0, topic, template.style("label"))
        page.sheet.write_string(page.row - 1, 1, text, template.style("prose"))
        page.sheet.set_row(page.row - 1, _LINE_POINTS * (len(text) // 115 + 1) + 6)
        page.row += 1

"""A report's table of revisions, and the line on its first page that holds the live figures against it."""

from xlrel.hosts.xlsx.addresses import area_at
from xlrel.reports.report import Report
from xlrel.reports.tables import REVISIONS
from xlrel.revisions.history import SAME_WITHIN
from xlrel.templates import styles
from xlrel.templates.layout import Template, absolute
from xlrel.templates.page import Page

_SMALL_LINE_POINTS = 11
_NAMES = ("issued_revision", "issued_date", "issued_version", "issued_fit", "issued_life")


def add_revisions(template: Template, report: Report) -> None:
    """The names that start with issued_ lead to its last row."""
    page = Page(template, "Revisions", REVISIONS.title, [field.width for field in REVISIONS.fields])
    page.headers(REVISIONS.header)
    formats = (styles.TEXT, styles.TEXT, styles.TEXT, styles.FIT, styles.HOURS, styles.SMALL)
    for issue in report.issues:
        for at, (value, look) in enumerate(zip(issue, formats, strict=True)):
            write = page.sheet.write_string if isinstance(value, str) and value else page.sheet.write
            write(page.row - 1, at, value, template.style("result", look))
        page.sheet.set_row(page.row - 1, _SMALL_LINE_POINTS * issue.files.count("\n") + 18)
        page.row += 1
    for column, name in enumerate(_NAMES, 1):
        template.name(name, absolute("Revisions", area_at((page.row - bool(report.issues), column))))


def _differs(live: str, issued: str) -> str:
    return f"IFERROR(ABS({live}-{issued})>{SAME_WITHIN:.7f}*{issued},TRUE)"


def _shown(number: str) -> str:
    """TEXT's format codes depend on the user's language."""
    return f'IFERROR(ROUND({number},IF({number}<1000,2,0)),"no")'


def add_issue_line(page: Page, fit: str, life: str) -> None:
    """`fit` and `life` are the cells of the live figures."""
    revision = 'IF(issued_revision="","","revision "&issued_revision&" at ")'
    total = f'IF(issued_fit="","no",{_shown("issued_fit")})'
    issued = f'{revision}&{total}&" FIT, by xlrel "&issued_version'
    has_new_life = f'IF(issued_life="",FALSE,{_differs(life, "issued_life")})'
    advice = '". To issue the new figures, run xlrel update."'
    new_fit = f'"Changed since issue. Issued: "&{issued}&". Now: "&{_shown(fit)}&" FIT"&{advice}'
    new_life = f'"Changed since issue. The system mean life was "&{_shown("issued_life")}&" hours"&{advice}'
    text = (
        '=IF(issued_version="","Not issued yet. To record these figures, run xlrel update.",'
        f"IF({_differs(fit, 'issued_fit')},{new_fit},"
        f'IF({has_new_life},{new_life},"As issued: "&{issued}&".")))'
    )
    area = area_at((page.row, 1), 1, len(page.widths))
    page.put(area, text, "issue_status", text_wrap=True, font_size=9, font_color="#595959")
    page.highlight(area, f'LEFT($A${page.row},7)="Changed"', styles.BAD | {"bold": True})
    page.sheet.set_row(page.row - 1, 26)
    page.row += 1

"""Rebuilds every generated file: workbooks/, and the generated parts of vba/ and docs/."""

import textwrap
from importlib import resources
from pathlib import Path

from xlrel import limits
from xlrel.functions.reference import markdown
from xlrel.hosts.excel.launch import Launch
from xlrel.hosts.excel.source import generated_modules
from xlrel.hosts.recalc.evaluate import evaluate
from xlrel.hosts.xlsx.book import Book
from xlrel.templates import TEMPLATES
from xlrel.templates.keeping.authorship import marks_of
from xlrel.templates.worked_examples import EXAMPLES

ROOT = Path(__file__).resolve().parents[1]
START, END = "<!-- generated -->\n", "<!-- end -->\n"


def _with_table(page: str, rows: list[list[str]]) -> str:
    """The page with a new table between its marks."""
    before, _, rest = (ROOT / page).read_text("utf-8").partition(START)
    lines = ["| " + " | ".join(cell.replace("*", "\\*") for cell in row) + " |\n" for row in rows]
    return "".join(
        [
            before,
            START,
            "\n",
            lines[0],
            "|---" * len(rows[0]) + "|\n",
            *lines[1:],
            "\n",
            END,
            rest.partition(END)[2],
        ]
    )


def _validation_rows() -> list[list[str]]:
    rows = [["Source", "Case", "Published", "xlrel", "Why they differ"]]
    for source, what, formula, published, why in EXAMPLES:
        digits = 13 if 0.999 < published < 1 else 6
        rows.append([source, what, f"{published:.15g}", f"{evaluate(formula)[0][0]:.{digits}g}", why])
    return rows


def _released_marks() -> str:
    """What xlrel wrote in the reports of formats 1 and 2."""
    reports = sorted((ROOT / "tests/data/released").glob("*/station.xlsx"))
    marks = {mark for path in reports for mark in marks_of(Book(path.read_bytes(), path.name))}
    return textwrap.fill(" ".join(sorted(marks)), 110) + "\n"


def text_files() -> dict[str, str]:
    sizes = [
        [f"{limit.most:,}", limit.what] for limit in vars(limits).values() if isinstance(limit, limits.Limit)
    ]
    # `xlrel build` fills in the real interpreter and xlwings version.
    vba = generated_modules(Launch(r"C:\path\to\pythonw.exe", "VERSION", (r"C:\path\to",)))
    return {
        **{f"vba/{name}": source for name, source in vba.items()},
        "workbooks/example-board.csv": resources.files("xlrel.templates")
        .joinpath("example_board.csv")
        .read_text("utf-8"),
        "xlrel/templates/keeping/released_marks.txt": _released_marks(),
        "docs/functions.md": markdown(),
        "docs/validation.md": _with_table("docs/validation.md", _validation_rows()),
        "docs/limits.md": _with_table("docs/limits.md", [["At most", "Of"], *sizes]),
    }


def main() -> None:
    files = {name: text.encode() for name, text in text_files().items()}
    files |= {f"workbooks/{name}.xlsx": build() for name, build in TEMPLATES.items()}
    for name, data in files.items():
        (ROOT / name).parent.mkdir(exist_ok=True)
        (ROOT / name).write_bytes(data)


if __name__ == "__main__":
    main()

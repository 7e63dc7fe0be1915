"""A prediction as the console shows it."""

from collections.abc import Sequence

import typer

from xlrel.bom.findings import Severity
from xlrel.cli.output import complain, say, say_table
from xlrel.prediction import sections
from xlrel.prediction.figures import FIGURES, LATER_FIGURES
from xlrel.prediction.product import Prediction
from xlrel.prediction.rating import RatedLine
from xlrel.prediction.studies import all_studies
from xlrel.text import Cell, cell_text, grouped, show

_MOST_FINDINGS = 40
_FEW = 5
_FORMATS = {"share": ".1%", "survival": ".6g", "rate": ".4e"}


def number_shown(value: float, style: str) -> str:
    return format(value, _FORMATS[style]) if style in _FORMATS else grouped(value)


def say_section(title: str, rows: Sequence[Sequence[str]]) -> None:
    if rows:
        say()
        say(title)
        say_table(rows)


def _say_figures(prediction: Prediction) -> None:
    values, mission = prediction.figures(), f"{prediction.settings.mission_hours:g} h"
    values |= prediction.later_figures()
    idle = [] if prediction.boards else ["parts_rate", "boards_rate"]
    idle += [] if prediction.spreads else ["least_fit", "most_fit"]
    idle += [] if prediction.structure.has_spares else ["system_survival", "system_life"]
    say_table(
        [
            [label.replace("the mission", mission), number_shown(value, style)]
            for name, label, style in (*FIGURES, *LATER_FIGURES)
            if (value := values[name]) is not None and name not in idle
        ]
    )


def _say_rows(title: str, rows: sections.Rows) -> None:
    def shown(header: str, cell: str | float) -> str:
        return cell if isinstance(cell, str) else number_shown(cell, header)

    if rows[1:]:
        say_section(title, [list(map(shown, rows[0], row)) for row in rows])


def _say_findings(prediction: Prediction, title: str, *severities: Severity) -> None:
    texts = [str(finding) for finding in prediction.findings if finding.severity in severities]
    if len(texts) > _MOST_FINDINGS:
        texts[_MOST_FINDINGS:] = [f"And {len(texts) - _MOST_FINDINGS} more; --json lists them all."]
    say_section(title, [[text] for text in texts])


def _say_subtotals(prediction: Prediction) -> None:
    for by, title in (("line", "Parts that dominate"), ("type", "By type"), ("assembly", "By assembly")):
        groups = prediction.subtotals(by)[:8]
        if len(groups) > 1 or by == "line":
            rows = [[f"{g.share:6.1%}", f"{g.rate * 1e9:9.1f} FIT", f"{g.parts:4} ×", g.name] for g in groups]
            say_section(title, rows)


def _line_row(rated: RatedLine) -> list[str]:
    kind = f"{rated.type} (guess)" if rated.guessed else rated.type
    counted = (rated.line.place, rated.label, f"{rated.line.quantity} ×", kind, f"{rated.rate * 1e9:.4g} FIT")
    return [*counted, rated.unit.basis, f"{rated.unit.factors} [{rated.unit.status}] {rated.problem}"]


def _say_basis(prediction: Prediction) -> None:
    columns = prediction.parts.columns()
    say()
    say("Columns used: " + ", ".join(f"{show(header)} as {role}" for header, role in columns.items() if role))
    if unused := [show(header) for header, role in columns.items() if not role]:
        say("Columns not used: " + ", ".join(unused))
    settings = prediction.settings.shown().items()
    say(
        "Assumed: "
        + ", ".join(
            f"{k} {show(v) if isinstance(v, float) else cell_text(v)}" for k, v in settings if v != ""
        )
    )
    say(prediction.method.caveat)


def say_prediction(prediction: Prediction, every_line: bool, temperatures: Sequence[Cell] | None) -> None:
    absent = sum(not rated.line.quantity and not rated.error for rated in prediction.lines)
    say(
        f"{prediction.fitted_parts} fitted parts in {len(prediction.lines) - absent} lines; {absent} "
        f"more not fitted. Hours are {prediction.settings.hours} hours."
    )
    if not prediction.error:
        _say_figures(prediction)
    if prediction.verdict.startswith("Requirement"):
        say(f"{prediction.verdict}.")
    _say_findings(prediction, "The total is in doubt", Severity.DOUBT)
    if not prediction.error:
        if any(member.count > 1 or member.is_group for _, member in prediction.structure.walk()):
            _say_rows("Structure", sections.tree(prediction)[:_MOST_FINDINGS])
        _say_subtotals(prediction)
        _say_rows("Guesses worth confirming", sections.to_confirm(prediction, _FEW))
        for name, rows in all_studies(prediction, temperatures).items() if temperatures is not None else ():
            _say_rows(f"Against {name}", rows)
    if every_line:
        say_section("Lines", list(map(_line_row, prediction.lines)))
    _say_findings(prediction, "To check", Severity.WARNING, Severity.NOTE)
    _say_basis(prediction)


def exit_if_unsound(prediction: Prediction, strict: bool = False) -> None:
    for rated in prediction.refused[:_MOST_FINDINGS]:
        complain(f"Error in {rated.line.place}: {rated.error}")
    if prediction.error:
        complain(f"There is no total, because of errors in {len(prediction.refused)} of the lines.")
        raise typer.Exit(1)
    if strict and any(finding.severity is Severity.DOUBT for finding in prediction.findings):
        complain("The total is in doubt.")
        raise typer.Exit(1)

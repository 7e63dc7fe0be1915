"""A prediction's report as one web page that needs no other file, script or add-in."""

import math
from collections.abc import Sequence
from html import escape
from importlib import resources
from typing import Any

from xlrel.bom.findings import Severity
from xlrel.prediction import sections, studies
from xlrel.prediction.product import Prediction
from xlrel.prediction.sections import Rows
from xlrel.revisions.history import HEADERS, Issue, change_since
from xlrel.templates.report_notes import notes_on
from xlrel.templates.styles import SERIES_COLOURS
from xlrel.text import Cell, grouped
from xlrel.version import __version__

_FORMATS = {"share": ".1%", "share of time": ".1%", "survival": ".6f"}
_LEFT_OUT = ("rate", "cumulative")
_FEW = 8


def _cell(title: str, value: Any, longest: float) -> str:
    if isinstance(value, str):
        return f"<td>{escape(value)}</td>"
    text = format(value, _FORMATS[title]) if title in _FORMATS else grouped(value)
    bar = f' style="--bar:{value / longest:.0%}"' if longest else ""
    return f'<td class="number{" bar" if longest else ""}"{bar}>{text}</td>'


def _table(rows: Rows, bars: str = "") -> str:
    """The column named by `bars` is drawn as a bar chart."""
    header, *body = rows
    shown = [at for at, title in enumerate(header) if title not in _LEFT_OUT]
    numbers = {at: [row[at] for row in body if not isinstance(row[at], str)] for at in shown}
    longest = {at: max(numbers[at], default=0) if header[at] == bars else 0 for at in shown}
    head = "".join(f"<th{' class=number' if numbers[at] else ''}>{escape(header[at])}</th>" for at in shown)
    lines = ("".join(_cell(header[at], row[at], longest[at]) for at in shown) for row in body)
    cells = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{cells}</tbody></table>"


def _curves(rows: Rows, columns: Sequence[int]) -> str:
    header, *body = rows
    body = [row for row in body if not any(isinstance(row[at], str) for at in columns)]
    if len(body) < 2:
        return ""
    highest = max(row[at] for row in body for at in columns)
    decade = 10 ** math.floor(math.log10(highest / 5))
    step = next(decade * size for size in (1, 2, 5, 10) if 5 * decade * size >= highest)
    first, last = body[0][0], body[-1][0]

    def place(x: float, y: float) -> tuple[float, float]:
        return 80 + 530 * (x - first) / (last - first), 220 - 190 * y / (5 * step)

    parts = []
    for level in (step * n for n in range(6)):
        y = place(first, level)[1]
        parts.append(
            f'<path d="M80 {y:.0f}H610" stroke="#ddd"/>'
            f'<text x="74" y="{y + 4:.0f}" text-anchor="end">{grouped(level)}</text>'
        )
    parts += [
        f'<text x="{place(row[0], 0)[0]:.0f}" y="238" text-anchor="middle">{row[0]:g} °C</text>'
        for row in body
    ]
    for number, (at, colour) in enumerate(zip(columns, SERIES_COLOURS, strict=False)):
        points = " ".join("{:.1f},{:.1f}".format(*place(row[0], row[at])) for row in body)
        parts.append(f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts.append(f'<text x="{80 + 140 * number}" y="14" fill="{colour}">— {header[at]}, hours</text>')
    return f'<svg viewBox="0 0 640 245" role="img" aria-label="Against temperature">{"".join(parts)}</svg>'


def _diagram(prediction: Prediction) -> str:
    def stage(names: list[str], rule: str) -> str:
        branches = "".join(f"<div><span>{escape(name)}</span></div>" for name in names)
        inner = f'<div class="{"parallel" if names[1:] else "single"}">{branches}</div>'
        return f'<div class="stage">{inner}<small>{rule}</small></div>'

    return f'<div class="diagram">{"".join(stage(*each) for each in sections.diagram(prediction, 40))}</div>'


def _figures(prediction: Prediction) -> str:
    settings, system, rate = prediction.settings, prediction.system, prediction.rate
    life = grouped(system["mean_life"]) if system["mean_life"] else "no end"
    tiles = (
        ("MTBF, hours", grouped(1 / rate) if rate else "no end", "every part counted, spares too"),
        ("FIT", grouped(rate * 1e9), "failures in 10⁹ hours"),
        ("System mean life, hours", life, "with redundancy and wear-out"),
    )
    least, most = (grouped(end * 1e9) for end in prediction.rate_range)
    required = [
        "none" if value is None else grouped(value) if value > 1 else f"{value:.12g}"
        for value in (settings.required_survival, settings.required_life)
    ]
    mood = {"Requirement met": "good", "Requirement not met": "bad"}.get(prediction.verdict, "")
    shown = "".join(f"<div><b>{a}</b><strong>{b}</strong><small>{c}</small></div>" for a, b, c in tiles)
    return (
        f'<div class="tiles">{shown}</div>'
        f"<p>If guessed parts are otherwise, from {least} to {most} FIT.</p>"
        "<table><tr><th>Requirement<th class=number>Predicted<th class=number>Required<th>"
        f"<tr><td>System survival over the mission<td class=number>{system['survival']:.6f}<td "
        f"class=number>{required[0]}"
        f'<td rowspan=2 class="verdict {mood}">{prediction.verdict}'
        f"<tr><td>System mean life, hours<td class=number>{life}<td class=number>{required[1]}</table>"
    )


def _lines(prediction: Prediction) -> Rows:
    rows: Rows = [["row", "part", "quantity", "type", "FIT", "basis"]]
    for rated in prediction.lines:
        kind = f"{rated.type} (guess)" if rated.guessed else rated.type
        fit = "" if rated.error else rated.rate * 1e9
        rows.append(
            [
                str(rated.line.row),
                prediction.label_of(rated),
                rated.line.quantity,
                kind,
                fit,
                rated.unit.basis,
            ]
        )
    return rows


def _results(prediction: Prediction, temps: Sequence[Cell]) -> list[tuple[str, str]]:
    temperatures = studies.against_temperature(prediction, temps)
    confirm = sections.to_confirm(prediction, _FEW)
    return [
        ("Block diagram: every stage must work", _diagram(prediction) + _table(sections.tree(prediction))),
        ("By type of part", _table(sections.subtotals(prediction, "type", _FEW), "share")),
        ("Guesses worth confirming", _table(confirm) if confirm[1:] else ""),
        ("By each method", _table(studies.by_method(prediction), "FIT")),
        ("Against temperature", _curves(temperatures, (2, 3)) + _table(temperatures)),
        ("Against environment, by MIL-HDBK-217F", _table(studies.against_environment(prediction), "MTBF")),
    ]


def _bullets(texts: Sequence[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(text)}</li>' for text in texts)}</ul>" if texts else ""


def _terms(pairs: Sequence[Sequence[str]]) -> str:
    return f"<dl>{''.join(f'<dt>{escape(name)}</dt><dd>{escape(text)}</dd>' for name, text in pairs)}</dl>"


def web_report(prediction: Prediction, temperatures: Sequence[Cell], issues: Sequence[Issue]) -> bytes:
    settings, error = prediction.settings, prediction.error
    title = escape(f"Reliability prediction: {settings.product}")
    about = [
        ["Revision", settings.revision or "not stated"],
        ["Date", settings.date],
        *sections.conditions(prediction),
    ]
    notes = [str(each) for each in prediction.findings if each.severity is Severity.NOTE]
    parts = [
        (
            "The parts that dominate",
            "" if error else _table(sections.subtotals(prediction, "line", _FEW), "share"),
        ),
        ("Findings", _bullets(sections.what_matters(prediction.findings) or ["No doubts or warnings."])),
        *([] if error else _results(prediction, temperatures)),
        ("Lines", _table(_lines(prediction))),
        ("The mission profile", _table(sections.phases(prediction))),
        ("Assumptions and methods", _terms(notes_on(prediction.settings)) + _bullets(notes)),
        (
            "Revisions",
            _table([list(HEADERS), *(["" if cell is None else cell for cell in each] for each in issues)]),
        ),
    ]
    style = resources.files(__package__).joinpath("web_report.css").read_text("utf-8")
    page = (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta name="generator" content="xlrel {__version__}"><style>{style}</style></head>'
        f"<body><h1>{title}</h1>{_terms(about)}"
        + (f'<p class="verdict bad">No result: {escape(str(error))}</p>' if error else _figures(prediction))
        + (
            f'<p class="verdict bad">{escape(change)}</p>'
            if (change := change_since(issues, prediction))
            else ""
        )
        + "".join(f"\n<section><h2>{heading}</h2>{body}</section>" for heading, body in parts if body)
        + f"\n<footer>Calculated by xlrel {__version__}</footer></body></html>\n"
    )
    return page.encode()

"""A prediction as JSON. Its fields are released, and are never renamed or dropped."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from xlrel.bom.findings import Finding, Severity
from xlrel.prediction.figures import FIGURES
from xlrel.prediction.product import Prediction
from xlrel.prediction.rating import RatedLine
from xlrel.prediction.settings import HEADING
from xlrel.prediction.spread import Spread, widest
from xlrel.prediction.studies import all_studies
from xlrel.text import Cell

_FEW = 10


def _shared(rated: RatedLine) -> dict[str, Any]:
    """The fields that many lines have alike."""
    line, unit, guess = rated.line, rated.unit, rated.part.guess
    return {
        "sheet": line.sheet,
        "assembly": line.assembly,
        "quantity": line.quantity,
        "type": rated.type,
        "guessed": rated.guessed,
        "rate": None if rated.error else rated.rate,
        "unit_rate": None if rated.error else unit.rate,
        "basis": unit.basis,
        "factors": unit.factors,
        "status": unit.status,
        "problem": rated.problem or None,
        "method": rated.method or None,
        "family": guess.kind.family,
        "kind": guess.kind.name,
        "certainty": guess.certainty,
        "evidence": guess.evidence,
    }


def _members(fields: dict[str, Any]) -> str:
    """An object's text without its braces."""
    return json.dumps(fields)[1:-1]


def _lines(lines: Sequence[RatedLine], in_full: bool) -> Iterator[str]:
    """Shared fields are encoded once, which saves a fifth of the time on a long list."""
    known: dict[object, str] = {}
    for rated in lines:
        line, part = rated.line, rated.part
        rating = id(rated.unit), id(part.guess), rated.type, rated.guessed, rated.method, rated.error
        key = rating, rated.problem, line.sheet, line.assembly, line.quantity
        rest = known.get(key) or known.setdefault(key, _members(_shared(rated)))
        if in_full:
            package = {"package": part.package.name or None, "pins": part.package.pins or None}
            rest += ", " + _members(package | {"ratings": part.stated()})
        designators = ", ".join(map(json.dumps, line.designators))
        yield f'{{"row": {line.row}, "designators": [{designators}], {rest}}}'


def _to_confirm(spread: Spread) -> dict[str, Any]:
    line, (least, most) = spread.rated.line, spread[1:]
    place = {"row": line.row, "sheet": line.sheet, "assembly": line.assembly, "designators": line.designators}
    return place | {"kinds": [least.kind.name, most.kind.name], "rate_range": spread.rates}


def _studies(prediction: Prediction, temperatures: Sequence[Cell]) -> dict[str, list[dict[str, Any]]]:
    fields = ("at", "fit", "mean_life", "system_mean_life", "remark")
    return {
        name: [
            {field: None if cell == "" else cell for field, cell in zip(fields, row, strict=True)}
            for row in rows[1:]
        ]
        for name, rows in all_studies(prediction, temperatures).items()
    }


def _finding(finding: Finding) -> dict[str, Any]:
    return {name: getattr(finding, name) for name in ("severity", "where", "what", "remedy", "effect")}


def _product(prediction: Prediction, temperatures: Sequence[Cell] | None) -> dict[str, Any]:
    columns, findings = prediction.parts.columns(), prediction.findings
    return {
        **({figure.name: None for figure in FIGURES} if prediction.error else prediction.figures()),
        "total_rate_range": None if prediction.error else prediction.rate_range,
        "to_confirm": [] if prediction.error else list(map(_to_confirm, widest(prediction.spreads, _FEW))),
        "system": None if prediction.error else prediction.system,
        "structure": [
            {**vars(member), "parent": parent}
            for parent, members in prediction.structure.members.items()
            for member in members
        ],
        "verdict": prediction.verdict,
        **{name: getattr(prediction.settings, name) or None for name in HEADING},
        "hours": prediction.settings.hours,
        "fitted_parts": prediction.fitted_parts,
        "error": str(prediction.error) if prediction.error else None,
        "findings": list(map(_finding, findings)),
        "settings": prediction.settings.shown(),
        "columns": {header: role for header, role in columns.items() if role},
        "columns_not_used": [header for header, role in columns.items() if not role],
        "notes": [
            *(str(each) for each in findings if each.severity is not Severity.ERROR),
            prediction.method.caveat,
        ],
        "boards": [board._asdict() for board in prediction.boards],
        "skipped": [skipped._asdict() for skipped in prediction.parts.skipped],
        **(
            {"studies": _studies(prediction, temperatures)}
            if temperatures is not None and not prediction.error
            else {}
        ),
    }


def as_json(
    prediction: Prediction, in_full: bool = False, temperatures: Sequence[Cell] | None = None, **more: Any
) -> str:
    lines = ", ".join(_lines(prediction.lines, in_full))
    return f'{{{_members(_product(prediction, temperatures) | more)}, "lines": [{lines}]}}'

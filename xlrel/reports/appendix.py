"""The working of every line and board, from which an engineer with the handbook can redo its rate."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from xlrel.handbooks.method import Basis
from xlrel.handbooks.wording import inputs_text, product_text, value_text
from xlrel.handbooks.working import FIT, Factor, Input, PhaseRate, Working, product
from xlrel.prediction.product import Board, Prediction
from xlrel.prediction.rating import RatedLine
from xlrel.reports.records import Field, Rows, Style, wrapped
from xlrel.reports.report import Report
from xlrel.text import cell_text

FIELDS = (
    Field("row", Style.COUNT, 6),
    Field("item", Style.TEXT, 19),
    Field("working", Style.TEXT, 128),
    Field("FIT", Style.NUMBER, 10),
)
WORKING_COLUMN = 2
CUT_SHORT = "cut short"
_NO_ROOM = "There is no room for the other lines. The report as a web page has them all."
_HOW_TO_READ = (
    "The first row of a line gives the FIT of all its parts. Each phase below it gives the FIT of one part: "
    "the product of the numbers outside brackets. Brackets show how the number before them comes about."
)
_WHEN_OFF = (
    "A part that is off takes the storage ratio times the rate that it would have if it were on there."
)
_USERS_OWN = (Basis.OWN_RATE, Basis.BASE_RATE, Basis.LIBRARY)


class Entry(NamedTuple):
    """One row of the appendix. Only the first of a line has its `row`."""

    item: str
    text: str
    fit: float | None = None
    row: int | None = None


def _conditions(phase: PhaseRate) -> str:
    texts = [phase.environment, "" if phase.is_on else "off"]
    for name, temp in (("air", phase.air_temp), ("part", phase.part_temp)):
        texts.append("" if temp is None else f"{name} at {temp:.4g} °C")
    return ", ".join(filter(None, texts))


def _phase_entries(working: Working) -> Iterator[Entry]:
    to_fit = FIT / working.hours
    for phase in working.phases:
        factors = phase.factors
        text = product_text(factors if to_fit == 1 else (*factors, Factor("to FIT", to_fit)))
        conditions = _conditions(phase)
        yield Entry(
            phase.name, f"{conditions}: {text}" if conditions else text, product(phase.factors) * to_fit
        )
    if len(working.phases) > 1:
        yield Entry("one part", "the sum of the phases", working.rate * FIT)


def _working_entries(working: Working, inputs: Iterable[Input]) -> Iterator[Entry]:
    if text := inputs_text(inputs):
        yield Entry("inputs", text)
    yield from _phase_entries(working)


def _part(rated: RatedLine) -> str:
    line, facts = rated.line, rated.part.facts
    copies = line.copies * line.times
    named = {
        "part number": facts.part_number,
        "footprint": facts.footprint,
        "in": line.assembly,
        "from": line.source,
    }
    texts = [facts.value, facts.description, *(f"{label} {text}" for label, text in named.items() if text)]
    if copies > 1:
        texts.append(f"{line.quantity // copies} in each of {copies} copies")
    return "; ".join(filter(None, texts)) or facts.name


def _source(rated: RatedLine) -> str:
    """Where an own rate comes from, or the model and how well its figures are confirmed."""
    unit, facts = rated.unit, rated.part.facts
    if unit.basis not in _USERS_OWN:
        return "; ".join(filter(None, [unit.working.source, unit.status and f"figures: {unit.status}"]))
    place = "your library" if unit.basis is Basis.LIBRARY else "the line itself"
    stated = cell_text(facts.data.get("rate_source"))
    return f"{place}; {f'its source: {stated}' if stated else 'no source is stated under rate_source'}"


def _line_entries(prediction: Prediction, rated: RatedLine) -> Iterator[Entry]:
    line = rated.line
    names = ", ".join(line.designators or line.listed) or line.facts.name
    if rated.unit.basis is Basis.NOT_FITTED:
        yield Entry(
            "not fitted", names if names == line.facts.name else f"{names}: {line.facts.name}", 0.0, line.row
        )
        return
    count = f"{line.quantity} part{'' if line.quantity == 1 else 's'}"
    yield Entry(count, names, None if rated.error else rated.rate * FIT, line.row)
    yield Entry("part", _part(rated))
    yield Entry("type", f"{rated.type} ({'guessed' if rated.guessed else 'given'})")
    if not rated.error:
        yield Entry(prediction.basis_of(rated), _source(rated))
        yield from _working_entries(rated.unit.working, prediction.rater.inputs_of(rated))
    for item, text in (
        ("note", "; ".join(line.facts.notes)),
        ("error" if rated.error else "warning", rated.problem),
    ):
        if text:
            yield Entry(item, text)


def _board_entries(board: Board) -> Iterator[Entry]:
    count = f"{board.copies} board{'' if board.copies == 1 else 's'}"
    yield Entry(count, f"printed board and joints of {board.assembly or 'the product'}", board.rate * FIT)
    yield Entry("model", board.working.source)
    yield from _working_entries(board.working, board.working.inputs)


def _profile_entries(prediction: Prediction) -> Iterator[Entry]:
    """What a method takes of each phase beyond the table of the mission profile."""
    profile = prediction.settings.profile
    for number, ((phase, share), inputs) in enumerate(
        zip(profile.spans if profile else (), prediction.method.phase_inputs, strict=False), 1
    ):
        cycling = f"{value_text(phase.cycles)} cycles a year of {value_text(phase.swing)} °C"
        yield Entry(
            phase.name or f"phase {number}", f"{share:.2%} of the time, {cycling}; {inputs_text(inputs)}"
        )


def _entries(prediction: Prediction) -> Iterator[Entry]:
    yield Entry("how to read", f"{_HOW_TO_READ} {_WHEN_OFF}" if prediction.settings.stored else _HOW_TO_READ)
    yield from _profile_entries(prediction)
    for rated in prediction.lines:
        yield from _line_entries(prediction, rated)
    for board in prediction.boards:
        yield from _board_entries(board)
    if not prediction.error:
        yield Entry("total", "the sum of all lines and boards", prediction.rate * FIT)


def _row_of(entry: Entry) -> list[Any]:
    return [entry.row, entry.item, entry.text, entry.fit]


def appendix(report: Report) -> Rows:
    return list(map(_row_of, _entries(report.prediction)))


def appendix_in_cells(report: Report, room: int) -> Rows:
    """With long texts broken over rows. If `room` is not 0 and is too little, the last row says so."""
    rows: Rows = []
    for entry in _entries(report.prediction):
        rows += wrapped([_row_of(entry)], WORKING_COLUMN, FIELDS[WORKING_COLUMN].width)
        if 0 < room < len(rows):
            return [*rows[: room - 1], [None, CUT_SHORT, _NO_ROOM, None]]
    return rows

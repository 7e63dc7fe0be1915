"""A product's table of printed boards: how many there are of each, and their rates."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from xlrel.bom.findings import Finding, Severity
from xlrel.errors import VALUE, InputError
from xlrel.handbooks.method import within_range
from xlrel.handbooks.mil217.tables import by_environment
from xlrel.handbooks.working import (
    FIT,
    Factor,
    Factors,
    Input,
    Origin,
    PhaseRate,
    Working,
    sum_of,
)
from xlrel.models.board import BOARD_BASE_FIT, BoardTerms, board_terms, cycling_term, duty_term, heat_factor
from xlrel.models.mission import Profile
from xlrel.numerics import Floats, quiet
from xlrel.prediction.board_inputs import DEFAULTS, KINDS, REQUIRED
from xlrel.prediction.product import Board
from xlrel.prediction.rates import Rates
from xlrel.prediction.settings import Settings
from xlrel.prediction.structure import Structure
from xlrel.tables import Grid, Record, filled_rows, records, without_totals
from xlrel.text import cell_text, is_blank, show
from xlrel.vocabulary.values import count_of

COLUMNS = [*KINDS, "assembly", "name", "copies"]


class BoardRow(NamedTuple):
    number: int
    assembly: str
    cells: Record


def board_rows(grid: Grid) -> list[BoardRow]:
    rows = records(without_totals(grid), "boards", COLUMNS, REQUIRED) if filled_rows(grid) else []
    return [
        BoardRow(number, cell_text(cells.get("assembly") or cells.get("name")), cells)
        for number, cells in rows
    ]


def _input(name: str, cell: Any) -> Input:
    """As LAMBDA_PCB reads the argument of that name."""
    kind = KINDS[name]
    is_omitted = is_blank(cell) or (kind.zero_is_omitted and cell in (0, "0") and cell is not False)
    if name in DEFAULTS and is_omitted:
        return Input(name, DEFAULTS[name], Origin.ASSUMED)
    return Input(name, kind.convert(cell, name), Origin.GIVEN)


def _of_environments(settings: Settings, profile: Profile) -> Factor:
    """k_env: each phase's πE counts as much as LAMBDA_PCB counts that phase, which is by its part of D."""
    weights: defaultdict[str, float] = defaultdict(float)
    for phase in profile.phases:
        weights[settings.environment_of(phase)] += duty_term(phase)
    terms = (
        (
            Factor(f"πE in {code}", by_environment("board", code)),
            Factor("share of D", weight / sum(weights.values())),
        )
        for code, weight in weights.items()
        if weight
    )
    return sum_of("k_env", *terms)


def _of_board(terms: BoardTerms) -> Factor:
    def summed(name: str, parts: Mapping[str, Floats]) -> Factor:
        return sum_of(name, *((Factor(part, value.item()),) for part, value in parts.items()))

    base = (Factor("base", BOARD_BASE_FIT), Factor("layer factor", terms.layer_factor.item()))
    board = sum_of("B", (*base, summed("holes and tracks", terms.board_sum)))
    return sum_of("board and joints", (board,), (summed("J", terms.joints_sum),))


def _of_phases(profile: Profile) -> Factors:
    """D and C."""
    named = [(phase.name or f"phase {number}", phase) for number, phase in enumerate(profile.phases, 1)]
    on = (
        (
            Factor(f"share on in {name}", phase.share_on),
            Factor(f"heat at {phase.board_temp:g} °C", heat_factor(phase)),
        )
        for name, phase in named
        if phase.share_on
    )
    cycling = ((Factor(f"cycles in {name}", cycling_term(phase)),) for name, phase in named if phase.cycles)
    return sum_of("D", *on), sum_of("C", (Factor("steady", 1.0),), *cycling)


@quiet
def _by_lambda_pcb(cells: Record, settings: Settings) -> Working:
    """k_env·k_quality·(B + J)·D·C, in FIT per calendar hour."""
    assert settings.profile
    inputs = {name: _input(name, cells.get(name)) for name in KINDS}
    k_env = Factor("k_env", inputs["k_env"].value)
    if is_blank(cells.get("k_env")) and settings.powered:
        k_env = _of_environments(settings, settings.profile)
        inputs["k_env"] = Input("k_env", k_env.value, Origin.PLACES)
    values = {
        name: each.value if isinstance(each.value, str) else np.array([float(each.value)])
        for name, each in inputs.items()
    }
    terms = board_terms(profile=settings.profile, **values)  # type: ignore[arg-type]
    if not np.isfinite(terms.rate).all():
        raise OverflowError
    k_quality = Factor("k_quality", inputs["k_quality"].value)
    product = (k_env, k_quality, _of_board(terms), *_of_phases(settings.profile))
    source = "LAMBDA_PCB, after Borovikov and Bondarev"
    return Working(source, FIT, (PhaseRate("all phases", True, product),), tuple(inputs.values()))


def _working_of_one(cells: Record, rates: Rates) -> Working:
    if not rates.settings.profile:
        raise InputError("it needs a mission profile, as a board's rate is per calendar hour", VALUE)
    with within_range():
        return rates.method.board_working(rates.everywhere | cells) or _by_lambda_pcb(cells, rates.settings)


class PrintedBoards:
    """Each copy of an assembly has its board. A `copies` cell gives the number in the whole product."""

    def __init__(self, rows: list[BoardRow], structure: Structure) -> None:
        self.rows, self.structure = rows, structure
        homeless = [
            row for row in rows if not structure.named(row.assembly) and is_blank(row.cells.get("copies"))
        ]
        self.findings = [
            Finding(
                Severity.DOUBT,
                f"boards row {row.number}",
                f"{show(row.assembly)} names no assembly, so the board counts once and in series",
                "name its assembly",
            )
            for row in homeless
            if max(structure.copies.values()) > 1
        ]

    def about_method(self, rates: Rates) -> Iterator[Finding]:
        """Names the cells that the method's own model of a board does not take."""
        filled = {name for row in self.rows for name in KINDS if not is_blank(row.cells.get(name))}
        if rates.method.board_columns and (
            unused := [name for name in KINDS if name in filled.difference(rates.method.board_columns)]
        ):
            severity = Severity.WARNING if set(unused) - set(REQUIRED) else Severity.NOTE
            yield Finding(severity, "boards", f"{rates.method.title} does not take {', '.join(unused)}")

    def _copies(self, row: BoardRow) -> int:
        assemblies = self.structure.copies[self.structure.named(row.assembly)]
        if is_blank(row.cells.get("copies")):
            return assemblies
        copies = int(count_of("").convert(row.cells["copies"], "copies"))
        if copies % assemblies:
            raise InputError(f"copies is {copies}, but the product has {assemblies} of {row.assembly}", VALUE)
        return copies

    def rated(self, rates: Rates) -> list[Board]:
        boards = []
        for row in self.rows:
            try:
                name, copies = self.structure.named(row.assembly) or row.assembly, self._copies(row)
                working = _working_of_one(row.cells, rates)
                boards.append(Board(name, copies * working.rate, copies, working))
            except InputError as error:
                raise InputError(f"boards row {row.number}: {error}", error.code) from None
        return boards

"""A product's table of printed boards: how many there are of each, and their rates."""

from typing import NamedTuple

import numpy as np

from xlrel.bom.findings import Finding, Severity
from xlrel.errors import VALUE, CellError, InputError
from xlrel.functions import sheet
from xlrel.functions.kinds import count_of
from xlrel.functions.registry import FUNCTIONS
from xlrel.handbooks.mil217.tables import by_environment
from xlrel.models.board import duty_term
from xlrel.prediction.product import Board
from xlrel.prediction.rates import Rates
from xlrel.prediction.structure import Structure
from xlrel.tables import Grid, Record, filled_rows, records, without_totals
from xlrel.text import cell_text, is_blank, show


class BoardRow(NamedTuple):
    number: int
    assembly: str
    cells: Record


def _arguments() -> list[str]:
    return [argument.name for argument in FUNCTIONS["LAMBDA_PCB"].arguments]


def board_columns() -> tuple[list[str], list[str]]:
    """All of them, and the required ones."""
    return [
        *(name for name in _arguments() if name != "profile"),
        "assembly",
        "name",
        "copies",
    ], _arguments()[:5]


def board_rows(grid: Grid) -> list[BoardRow]:
    rows = records(without_totals(grid), "boards", *board_columns()) if filled_rows(grid) else []
    return [
        BoardRow(number, cell_text(cells.get("assembly") or cells.get("name")), cells)
        for number, cells in rows
    ]


def _rate_of_one(cells: Record, rates: Rates) -> float:
    settings = rates.settings
    if not settings.profile:
        raise InputError("it needs a mission profile, as a board's rate is per calendar hour", VALUE)
    if (rate := rates.method.board_rate(rates.everywhere | cells)) is not None:
        return rate
    phases = settings.profile.phases
    rows = ([phase.share_on, phase.board_temp, phase.cycles, phase.swing] for phase in phases)
    cells = cells | {"profile": [["share_on", "board_temp", "cycles", "swing"], *rows]}
    if is_blank(cells.get("k_env")) and settings.powered:
        # Each phase's environment counts as much as LAMBDA_PCB counts that phase.
        factors = [by_environment("board", settings.environment_of(phase)) for phase in phases]
        cells["k_env"] = float(np.average(factors, weights=list(map(duty_term, phases))))
    [[result]] = sheet.call(FUNCTIONS["LAMBDA_PCB"], [cells.get(name) for name in _arguments()])
    if isinstance(result, CellError):
        raise InputError(result.reason, result.code)
    return float(result)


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
                boards.append(Board(name, copies * _rate_of_one(row.cells, rates), copies))
            except InputError as error:
                raise InputError(f"boards row {row.number}: {error}", error.code) from None
        return boards

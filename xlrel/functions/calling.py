"""One call of a cell function: ranges broadcast, and a bad row spoils only its own result."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from xlrel import limits
from xlrel.errors import VALUE, CellError, InputError, RowError
from xlrel.functions.arguments import Column, read_range, read_value, read_wholes
from xlrel.functions.registry import Argument, CellFunction, Spill
from xlrel.laws import Law
from xlrel.numerics import Floats, quiet

_NOT_FINITE = "the result is too large or is not defined for these arguments"


def _as_cell(value: Any) -> Any:
    if isinstance(value, Law):
        text = repr(value)
        return (
            text
            if len(text) <= limits.TEXT_LENGTH.most
            else InputError(limits.TEXT_LENGTH.message("the law")).as_cell()
        )
    if isinstance(value, str | CellError | bool):
        return value
    if value is None:
        return ""
    return float(value) + 0.0 if math.isfinite(value) else InputError(_NOT_FINITE).as_cell()


class Results:
    """A flat array of numbers, and beside it the few cells that hold something else."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self.shape = shape
        self.numbers = np.full(math.prod(shape), np.nan)
        self.others: dict[int, Any] = {}

    def put(self, rows: np.ndarray, values: Any) -> None:
        if isinstance(values, np.ndarray):
            self.numbers[rows] = values + 0.0
            finite = np.isfinite(values)
            if not finite.all():
                self.put(rows[np.broadcast_to(~finite, rows.shape)], math.inf)
        elif isinstance(values, list):
            self.others.update(zip(rows.tolist(), map(_as_cell, values), strict=True))
        elif type(cell := _as_cell(values)) is float:
            self.numbers[rows] = cell
        else:
            self.others.update(dict.fromkeys(rows.tolist(), cell))

    def solve(self, rows: np.ndarray, body: Callable[[np.ndarray], Any]) -> None:
        """Fill `rows` with body(rows), trying again without the rows that it refuses."""
        while rows.size:
            try:
                return self.put(rows, body(rows))
            except RowError as error:
                if error.bad.shape != rows.shape:
                    return self.put(rows, error.as_cell())
                refused = [CellError(error.code, error.describe(int(at))) for at in np.flatnonzero(error.bad)]
                self.put(rows[error.bad], refused)
                rows = rows[~error.bad]
            except InputError as error:
                return self.put(rows, error.as_cell())
            except ArithmeticError:
                return self.put(rows, math.inf)
        return None

    def cells(self) -> list[Any]:
        cells: list[Any] = self.numbers.tolist()
        for at, value in self.others.items():
            cells[at] = value
        return cells


def _common_shape(ranges: dict[Argument, np.ndarray]) -> tuple[int, ...]:
    try:
        shape = np.broadcast_shapes(*(cells.shape for cells in ranges.values())) if ranges else ()
    except ValueError:
        sizes = ", ".join(f"{a.name} is {'×'.join(map(str, cells.shape))}" for a, cells in ranges.items())
        raise InputError(f"the ranges do not match in size: {sizes}", VALUE) from None
    limits.SPILL_CELLS.check(math.prod(shape), "the result")
    return shape


def _spread(column: Column, own_shape: tuple[int, ...], shape: tuple[int, ...]) -> Column:
    if own_shape == shape:
        return column

    def spread(part: np.ndarray) -> np.ndarray:
        return np.broadcast_to(part.reshape(own_shape), shape).ravel()

    errors = None if column.errors is None else spread(column.errors)
    return Column(spread(column.values), spread(column.blank), errors)


def _blank_cells(
    columns: dict[Argument, Column], ranges: dict[Argument, np.ndarray], shape: tuple[int, ...]
) -> np.ndarray:
    """Where every range is blank; in a cross table, where every range that runs that way is."""
    blank = np.logical_and.reduce([column.blank for column in columns.values()])
    for axis in range(-len(shape), 0) if len(shape) > 1 else ():
        along = [c.blank for a, c in columns.items() if ranges[a].ndim >= -axis and ranges[a].shape[axis] > 1]
        if along:
            blank = blank | np.logical_and.reduce(along)
    return blank


def _groups(rows: np.ndarray, keys: dict[str, np.ndarray]) -> Iterator[tuple[np.ndarray, dict[str, Any]]]:
    """The rows that share their values of the arguments that are not vectorised."""
    if not keys:
        yield rows, {}
        return
    groups: dict[tuple[Any, ...], list[int]] = {}
    for row, *key in zip(rows.tolist(), *(values[rows].tolist() for values in keys.values()), strict=True):
        groups.setdefault(tuple(key), []).append(row)
    for shared, members in groups.items():
        yield np.array(members), dict(zip(keys, shared, strict=True))


def _solve_ranges(
    function: CellFunction,
    singles: dict[str, Any],
    ranges: dict[Argument, np.ndarray],
    problem: InputError | None,
) -> Results:
    shape = _common_shape(ranges)
    results = Results(shape)
    columns = {a: _spread(read_range(a, cells), cells.shape, shape) for a, cells in ranges.items()}
    settled = _blank_cells(columns, ranges, shape) if columns else np.zeros(1, dtype=bool)
    if settled.any():
        results.put(np.flatnonzero(settled), "")
    for column in columns.values():
        if column.errors is not None:
            bad = np.flatnonzero(column.errors.astype(bool) & ~settled)
            results.put(bad, [error.as_cell() for error in column.errors[bad]])
            settled[bad] = True
    live = np.flatnonzero(~settled)
    if problem:
        results.put(live, problem.as_cell())
        return results
    vectors: dict[str, Floats] = {a.name: c.values for a, c in columns.items() if a.vectorised}
    constants = {
        a.name: singles.pop(a.name) for a in function.arguments if a.vectorised and a.name in singles
    }
    keys = {
        a.name: np.nan_to_num(c.values).astype(np.int64) if getattr(a.kind, "whole", False) else c.values
        for a, c in columns.items()
        if not a.vectorised
    }
    for members, shared in _groups(live, keys):

        def body(rows: np.ndarray, shared: dict[str, Any] = shared) -> Any:
            filled = {name: np.full(rows.size, float(value)) for name, value in constants.items()}
            return function.body(
                **singles, **shared, **filled, **{name: v[rows] for name, v in vectors.items()}
            )

        results.solve(members, body)
    return results


@quiet
def evaluate(function: CellFunction, values: Sequence[Any]) -> Results | Spill:
    """Call with one value for each argument: a cell, an array where it broadcasts, or else a list of rows.

    Raises InputError where the whole result is one error.
    """
    given = list(zip(function.arguments, values, strict=True))
    singles = read_wholes([pair for pair in given if not pair[0].broadcasts])
    ranges, problem = {}, None
    for argument, value in given:
        if isinstance(value, np.ndarray):
            ranges[argument] = value
        elif argument.broadcasts:
            try:
                singles[argument.name] = read_value(argument, value)
            except InputError as error:
                problem = problem or error
    if not function.spills:
        return _solve_ranges(function, singles, ranges, problem)
    if ranges:
        raise InputError(
            f"{next(iter(ranges)).name} must be one value, because {function.name} gives a table", VALUE
        )
    if problem:
        raise problem
    try:
        spill = function.body(
            **{
                a.name: np.array([float(singles[a.name])]) if a.vectorised else singles[a.name]
                for a in function.arguments
            }
        )
    except ArithmeticError:
        raise InputError(_NOT_FINITE) from None
    return Spill([[_as_cell(cell) for cell in row] for row in spill.rows], spill.header)


def by_row(count: int, read: Callable[[int], Sequence[float] | None], body: Callable[..., Any]) -> list[Any]:
    """For functions that read rows themselves: body(*columns) over the rows that read(row) accepts.

    A row that reads as None is blank.
    """
    results, rows, table = Results((count,)), [], []
    for row in range(count):
        try:
            values = read(row)
        except InputError as error:
            results.others[row] = error.as_cell()
            continue
        if values is None:
            results.others[row] = ""
        else:
            rows.append(row)
            table.append(values)
    columns, accepted = np.array(table, dtype=float), np.array(rows, dtype=int)
    results.solve(accepted, lambda chosen: body(*columns[np.searchsorted(accepted, chosen)].T))
    return results.cells()

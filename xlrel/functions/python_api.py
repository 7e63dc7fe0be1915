"""Cell functions as plain Python functions, on numbers, arrays and DataFrames."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from xlrel.errors import VALUE, CellError, InputError
from xlrel.functions.calling import Results, evaluate
from xlrel.functions.registry import Argument, CellFunction, Spill


def _plain(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        cell = cell.item()
    if type(cell).__name__ in ("NAType", "NaTType") or (isinstance(cell, float) and cell != cell):
        return None
    return float(cell) if type(cell) is int and abs(cell) < 1e308 else cell


def _table_rows(value: Any, headed: bool) -> list[list[Any]]:
    if isinstance(value, list | tuple) and value and isinstance(value[0], Mapping):
        value = {key: [record.get(key) for record in value] for record in value for key in record}
    if isinstance(value, Mapping):
        columns = np.broadcast_arrays(*(np.array(column, dtype=object, ndmin=1) for column in value.values()))
        rows = [list(value)] * headed + np.transpose(columns).tolist()
    elif hasattr(value, "columns"):
        rows = [list(value.columns)] * headed + value.to_numpy(dtype=object).tolist()
    else:
        rows = [list(row) if isinstance(row, list | tuple | np.ndarray) else [row] for row in value]
    width = max(map(len, rows), default=0)
    return [[*map(_plain, row), *[None] * (width - len(row))] for row in rows] if width else [[None]]


def _prepared(argument: Argument, value: Any) -> Any:
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value.item()
    if isinstance(value, str) or not isinstance(value, Iterable):
        return _plain(value)
    if not argument.broadcasts:
        rows = _table_rows(value, getattr(argument.kind, "headed", False))
        return rows[0][0] if len(rows) == 1 and len(rows[0]) == 1 else rows
    if hasattr(value, "__array__") and (array := np.asarray(value)).dtype.kind in "fiu":
        return array
    cells = np.array(value if hasattr(value, "__array__") else list(value), dtype=object)
    if any(isinstance(cell, Iterable) and not isinstance(cell, str) for cell in cells.flat):
        raise InputError(f"{argument.name} has rows of different lengths", VALUE)
    return np.frompyfunc(_plain, 1, 1)(cells)


def _raise_first(cells: Iterable[tuple[str, Any]]) -> None:
    for place, cell in cells:
        if isinstance(cell, CellError):
            raise InputError(place + (cell.reason or f"an input holds the error {cell}"), cell.code)


def _from_results(results: Results) -> Any:
    _raise_first(
        (f"at index {at}: " * bool(results.shape), cell) for at, cell in sorted(results.others.items())
    )
    if not results.shape:
        return results.cells()[0]
    if any(results.others.values()):
        return np.array(results.cells(), dtype=object).reshape(results.shape)
    return results.numbers.reshape(results.shape)


def _from_spill(spill: Spill) -> Any:
    _raise_first(("", cell) for row in spill.rows for cell in row)
    rows = [[np.nan if cell == "" else cell for cell in row] for row in spill.rows]
    if spill.header:
        import pandas as pd  # slow to import, and needed only here

        return pd.DataFrame(rows[1:], columns=spill.rows[0])
    has_text = any(isinstance(cell, str) for row in spill.rows for cell in row if cell != "")
    array = np.array(spill.rows, dtype=object) if has_text else np.array(rows)
    return array.item() if array.size == 1 else array[:, 0] if array.shape[1] == 1 else array


def python_function(function: CellFunction) -> Callable[..., Any]:
    signature = inspect.Signature([
        inspect.Parameter(a.name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=a.default)
        for a in function.arguments
    ])  # fmt: skip

    def call(*args: Any, **kwargs: Any) -> Any:
        given = signature.bind(*args, **kwargs).arguments
        result = evaluate(function, [_prepared(a, given.get(a.name)) for a in function.arguments])
        return _from_spill(result) if isinstance(result, Spill) else _from_results(result)

    call.__name__ = call.__qualname__ = function.name.lower()
    call.__module__ = "xlrel"
    call.__doc__ = "\n".join([function.description, "", *(f"{a.name}: {a.help}" for a in function.arguments)])
    vars(call)["__signature__"] = signature
    return call

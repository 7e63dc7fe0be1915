"""What every host calls: cell values in, rows of cell values out.

A value is a float, text, a bool, None for a blank, or a CellError; a range is a list of rows.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlrel.errors import VALUE, CellError, InputError
from xlrel.functions.calling import evaluate
from xlrel.functions.registry import Argument, CellFunction, Spill

Rows = list[list[Any]]
FAULT = "a fault in xlrel"


def _prepared(argument: Argument, value: Any) -> Any:
    if not isinstance(value, list):
        return value
    if not value or not value[0]:
        return None
    if len(value) == 1 and len(value[0]) == 1:
        return value[0][0]
    return np.array(value, dtype=object) if argument.broadcasts else value


def call(function: CellFunction, values: Sequence[Any]) -> Rows:
    """Never raises: what goes wrong is an error in the cell, with its reason."""
    arguments = function.arguments
    try:
        if any(value is not None for value in values[len(arguments) :]):
            raise InputError(f"too many arguments for {function.signature}", VALUE)
        padded = [*values, *[None] * (len(arguments) - len(values))]
        result = evaluate(function, list(map(_prepared, arguments, padded)))
    except InputError as error:
        return [[error.as_cell()]]
    except Exception as error:
        return [[CellError(VALUE, f"{FAULT}: {error!r}")]]
    if isinstance(result, Spill):
        return result.rows
    cells, width = result.cells(), result.shape[1] if result.shape else 1
    return [cells[start : start + width] for start in range(0, len(cells), width)]

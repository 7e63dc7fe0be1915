"""Reading a call's arguments: single values, ranges that broadcast, lists and tables."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlrel.errors import VALUE, InputError
from xlrel.functions.kinds import Listed, Table, Verbatim
from xlrel.functions.registry import Argument
from xlrel.tables import Grid, is_blank_row
from xlrel.text import is_blank, pass_on_error
from xlrel.vocabulary.values import Number


def is_omitted(argument: Argument, value: Any) -> bool:
    if not argument.optional or isinstance(value, bool):
        return False
    return is_blank(value) or (argument.kind.zero_is_omitted and value in (0, "0"))


def read_value(argument: Argument, value: Any) -> Any:
    if is_omitted(argument, value):
        return argument.default
    return argument.kind.convert(value, argument.name)


class Column(NamedTuple):
    """A range read cell by cell; `errors` holds an InputError or None for each."""

    values: np.ndarray
    blank: np.ndarray
    errors: np.ndarray | None


def read_range(argument: Argument, cells: np.ndarray) -> Column:
    flat, kind = cells.ravel(), argument.kind
    blank, errors = np.zeros(flat.size, dtype=bool), None
    if isinstance(kind, Number):
        if flat.dtype == object:
            values = np.array([cell if type(cell) is float else np.nan for cell in flat.tolist()])
        else:
            values = flat.astype(float)
        doubtful = np.flatnonzero(~kind.accepts(values)).tolist()
    else:
        values, doubtful = np.empty(flat.size, dtype=object), list(range(flat.size))
    known: dict[Any, Any] = {}
    for at in doubtful:
        cell = flat.item(at)
        # NaN is how numpy and pandas write a blank.
        cell = None if isinstance(cell, float) and cell != cell else cell
        key = (type(cell), cell)
        if key not in known:
            try:
                known[key] = read_value(argument, cell)
            except InputError as error:
                known[key] = error
        blank[at] = is_blank(cell)
        if isinstance(known[key], InputError):
            errors = np.full(flat.size, None) if errors is None else errors
            errors[at] = known[key]
        else:
            values[at] = known[key]
    return Column(values, blank, errors)


def as_grid(value: Any) -> Grid:
    return value if isinstance(value, list) else [[value]]


def cells_of(value: Any) -> list[Any]:
    return [cell for row in as_grid(value) for cell in row]


def read_wholes(given: Sequence[tuple[Argument, Any]]) -> dict[str, Any]:
    """The list and table arguments. A blank in the leading list is skipped with its row in the others."""
    read: dict[str, Any] = {}
    leader, leading = "", []
    for argument, value in given:
        name, kind = argument.name, argument.kind
        lone = not isinstance(value, list)
        if isinstance(kind, Verbatim):
            read[name] = value
        elif is_omitted(argument, value) if lone else argument.optional and all(map(is_blank_row, value)):
            read[name] = argument.default
        elif isinstance(kind, Table):
            if lone and kind.headed:
                pass_on_error(value, name)
            read[name] = as_grid(value)
        elif isinstance(kind, Listed):
            cells = cells_of(value)
            if not leader:
                leader, leading = name, cells
            if lone:
                cells *= len(leading)
            if len(cells) != len(leading):
                raise InputError(
                    f"{name} has {len(cells)} cells and {leader} has {len(leading)}; they must match", VALUE
                )
            read[name] = tuple(
                kind.item.convert(cell, name if lone else f"{name} (item {number})")
                for number, (cell, lead) in enumerate(zip(cells, leading, strict=True), 1)
                if not is_blank(lead)
            )
            if not read[name]:
                raise InputError(f"{name} is blank; it needs at least one value", VALUE)
    return read

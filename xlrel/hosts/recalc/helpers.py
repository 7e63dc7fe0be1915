"""The Python functions that rewritten formulas call. They take and give the engine's own values."""

import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise, product
from typing import Any

import formualizer as fz

from xlrel.hosts.recalc.builtins import short_name, takes_single
from xlrel.hosts.xlsx.addresses import address, area_at, parse_area
from xlrel.hosts.xlsx.syntax import split_sheet

NOT_AVAILABLE = {"type": "Error", "kind": "Na"}
SCIENTIFIC = re.compile(r"0(?:[.,](0+))?([Ee])([+-])(0+)")
# The engine takes numbers within 1e-12 of each other as equal in these, which is fatal for failure rates.
# For each: the arguments to magnify, and whether the result is one of them.
BLURRED = {
    "MATCH": ((0, 1), False),
    "XMATCH": ((0, 1), False),
    "XLOOKUP": ((0, 1), False),
    "VLOOKUP": ((0, 1), True),
    "HLOOKUP": ((0, 1), True),
    "LOOKUP": ((0, 1, 2), True),
    "RANK": ((0, 1), False),
    "RANK.EQ": ((0, 1), False),
    "RANK.AVG": ((0, 1), False),
    "DELTA": ((0, 1), False),
}
BLURRED_BEYOND_REPAIR = (
    "SWITCH", "MAXIFS", "MINIFS", "MODE", "MODE.SNGL", "MODE.MULT", "PERCENTRANK", "PERCENTRANK.INC",
    "PERCENTRANK.EXC", "SORT", "SORTBY", "UNIQUE",
)  # fmt: skip
_MAGNIFIER = 2.0**200


def new_engine(from_1904: bool = False) -> Any:
    options = fz.EvaluationConfig()
    options.enable_parallel = False
    options.date_system = "1904" if from_1904 else "1900"
    engine = fz.Workbook(config=fz.WorkbookConfig(eval_config=options, enable_changelog=False))
    engine.set_temporal_egress("serial")
    return engine


def grid_of(value: Any) -> list[list[Any]]:
    return value if isinstance(value, list) else [[value]]


def _cells(*values: Any) -> list[Any]:
    return [cell for value in values for row in grid_of(value) for cell in row]


def _each(change: Callable[[float], Any]) -> Callable[[Any], Any]:
    def apply(value: Any) -> Any:
        if isinstance(value, list):
            return [[apply(cell) for cell in row] for row in value]
        return change(value) if isinstance(value, float) else value

    return apply


_magnify, _shrink = _each(lambda number: number * _MAGNIFIER), _each(lambda number: number / _MAGNIFIER)


def _scientific(value: Any, pattern: str) -> Any:
    digits, letter, sign, width = SCIENTIFIC.fullmatch(pattern).groups("")  # type: ignore[union-attr]

    def write(number: float) -> str:
        exact = Decimal(f"{number:.15g}")
        rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - len(digits)), ROUND_HALF_UP)
        power = rounded.adjusted() if number else 0
        mantissa = f"{rounded.scaleb(-power):.{len(digits)}f}".replace(".", pattern[1])
        return f"{mantissa}{letter}{'-' if power < 0 else sign.strip('-')}{abs(power):0{len(width)}}"

    return _each(write)(value)


def fit(value: Any, height: int, width: int) -> list[list[Any]]:
    """A value stretched to a size: one row or column repeats, and what lies beyond it is #N/A."""
    grid = grid_of(value)
    grid = grid * height if len(grid) == 1 else (grid + [[NOT_AVAILABLE]] * height)[:height]
    return [row * width if len(row) == 1 else (row + [NOT_AVAILABLE] * width)[:width] for row in grid]


def _as_text(number: float) -> str:
    return format(Decimal(f"{number:.15g}"), "f") if 1e-9 <= abs(number) < 1e20 else f"{number:.15G}"


def _cell_by_cell(written: str, *values: Any) -> Any:
    """A built-in function over arrays, worked out one cell at a time in a workbook of its own."""
    name = short_name(written)
    magnified, returns_one = BLURRED.get(name, ((), False))
    grids = [grid_of(_magnify(value) if at in magnified else value) for at, value in enumerate(values)]
    single = [takes_single(name, at) or name == "CHOOSE" for at in range(len(grids))]
    height = max(len(grid) for grid, one in zip(grids, single, strict=True) if one)
    width = max(len(grid[0]) for grid, one in zip(grids, single, strict=True) if one)
    engine = new_engine()
    for at, grid in enumerate(grids):
        engine.add_sheet(f"in_{at}")
        grids[at] = fit(grid, height, width) if single[at] else grid
        engine.set_values_batch(f"in_{at}", 1, 1, grids[at])
    engine.add_sheet("out")
    cells = list(product(range(1, height + 1), range(1, width + 1)))
    wholes = [area_at((1, 1), len(grid), len(grid[0])) for grid in grids]
    for cell in cells:
        arguments = (f"in_{at}!{address(cell) if single[at] else whole}" for at, whole in enumerate(wholes))
        engine.set_formula("out", *cell, f"={'@' * (height * width > 1)}({written}({','.join(arguments)}))")
    engine.evaluate_all()
    rows = [
        [engine.get_value("out", row, column) for column in range(1, width + 1)]
        for row in range(1, height + 1)
    ]
    result = rows if height * width > 1 else rows[0][0]
    return _shrink(result) if returns_one else result


def doubt(function: str, values: tuple[Any, ...]) -> str:
    """Why the embedded engine cannot be trusted with this call, if it cannot."""
    cells = _cells(*values)
    if function == "INDIRECT":
        plain = all(
            not isinstance(cell, str) or (parse_area(split_sheet(cell)[1]) and "[" not in cell)
            for cell in cells
        )
        return (
            ""
            if plain and len(cells) == 1
            else "INDIRECT names something other than one cell or range of this workbook"
        )
    if function == "TEXT":
        scientific = any(isinstance(cell, str) and re.search("[0#][Ee][+-]", cell) for cell in cells)
        return "TEXT has a scientific format other than the kind of 0.00E+00" * scientific
    if function in BLURRED_BEYOND_REPAIR:
        numbers = sorted({cell for cell in cells if isinstance(cell, float)})
        close = any(1e-14 * abs(b) < b - a < 2e-12 for a, b in pairwise(numbers))
        return f"{function} would take numbers within 1e-12 of each other as equal" * close
    return f"the embedded engine cannot give {function} an array" * (len(cells) > len(values))


HELPERS: dict[str, Callable[..., Any]] = {
    "XLREL.TINY": lambda value: any(isinstance(cell, float) and abs(cell) < 1e-4 for cell in _cells(value)),
    "XLREL.MANY": lambda *values: len(_cells(*values)) > len(values),
    "XLREL.UP": _magnify,
    "XLREL.DOWN": _shrink,
    "XLREL.ROUND": _each(lambda number: float(f"{number:.15g}")),
    "XLREL.TEXT": _each(_as_text),
    "XLREL.SCIENTIFIC": _scientific,
    "XLREL.EACH": _cell_by_cell,
}

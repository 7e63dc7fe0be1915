"""Our functions as the embedded engine calls them, with the reasons for their errors."""

import marshal
from collections import defaultdict
from typing import Any

from xlrel.errors import VALUE, CellError
from xlrel.functions import FUNCTIONS
from xlrel.functions import sheet as cell_functions
from xlrel.functions.registry import CellFunction
from xlrel.functions.sheet import Rows
from xlrel.hosts.recalc.helpers import NOT_AVAILABLE, doubt

_CODES = {
    "Null": "#NULL!", "Div": "#DIV/0!", "Value": VALUE, "Ref": "#REF!", "Name": "#NAME?", "Num": "#NUM!",
    "Na": "#N/A", "Spill": "#SPILL!", "Calc": "#CALC!",
}  # fmt: skip
_KINDS = {code: kind for kind, code in _CODES.items()}
_REFUSALS = {
    "Circ": "it is part of a circular reference",
    "NImpl": "the embedded engine lacks something that it uses",
}


def to_engine(value: Any) -> Any:
    return (
        {"type": "Error", "kind": _KINDS.get(value.code, "Value")} if isinstance(value, CellError) else value
    )


def from_engine(value: Any) -> Any:
    if isinstance(value, list):
        return [[cell if type(cell) is float else from_engine(cell) for cell in row] for row in value]
    if isinstance(value, dict):
        return CellError(_CODES.get(value.get("kind", ""), VALUE), _REFUSALS.get(value.get("kind", ""), ""))
    return float(value) if type(value) is int else value


class Calls:
    """Calls of single values can be put off and solved as a column."""

    def __init__(self) -> None:
        self.collecting = False
        self.known: dict[tuple[str, bytes], tuple[Any, Rows | None]] = {}
        self.waiting: dict[tuple[str, int, bytes], dict[bytes, tuple[Any, ...]]] = defaultdict(dict)
        self.failures: dict[int, dict[str, list[Rows]]] = defaultdict(lambda: defaultdict(list))
        self.doubts: dict[int, str] = {}
        self.interruption: BaseException | None = None

    def _remember(self, name: str, key: bytes, rows: Rows) -> None:
        sent = [[to_engine(cell) for cell in row] for row in rows]
        failed = any(isinstance(cell, CellError) for row in rows for cell in row)
        self.known[name, key] = (
            sent[0][0] if len(sent) * len(sent[0]) == 1 else sent,
            rows if failed else None,
        )

    def _put_off(self, function: CellFunction, key: bytes, values: tuple[Any, ...]) -> bool:
        pairs = list(zip(function.arguments, values, strict=False))
        singles = [value for argument, value in pairs if argument.broadcasts]
        if (
            function.spills
            or len(pairs) < len(values)
            or not singles
            or singles[0] in (None, "")
            or any(isinstance(v, list | dict) for v in singles)
        ):
            return False
        wholes = marshal.dumps([value for argument, value in pairs if not argument.broadcasts], 2)
        self.waiting[function.name, len(values), wholes][key] = values
        return True

    def solve_waiting(self) -> int:
        count = sum(map(len, self.waiting.values()))
        for (name, _, _), calls in self.waiting.items():
            function = FUNCTIONS[name]
            columns = zip(function.arguments, zip(*calls.values(), strict=True), strict=False)
            rows = cell_functions.call(
                function,
                [[[from_engine(v)] for v in c] if a.broadcasts else from_engine(c[0]) for a, c in columns],
            )
            if len(rows) == len(calls):
                for key, row in zip(calls, rows, strict=True):
                    self._remember(name, key, [row])
        self.waiting.clear()
        return count

    def call(self, function: CellFunction, number: float, *values: Any) -> Any:
        if self.interruption:
            return NOT_AVAILABLE
        try:
            key = marshal.dumps(values, 2)
            if (function.name, key) not in self.known:
                if self.collecting and self._put_off(function, key, values):
                    return NOT_AVAILABLE
                self._remember(
                    function.name, key, cell_functions.call(function, list(map(from_engine, values)))
                )
        except BaseException as error:  # the engine would turn Ctrl-C into #VALUE!
            self.interruption = error
            return NOT_AVAILABLE
        result, failed = self.known[function.name, key]
        if failed:
            self.failures[int(number)][function.name].append(failed)
        return result

    def check(self, number: float, function: str, result: Any, *watched: Any) -> Any:
        if reason := doubt(function, watched):
            self.doubts[int(number)] = reason
        return result

    def guarded(self, helper: Any, *values: Any) -> Any:
        try:
            return helper(*values)
        except KeyboardInterrupt as error:
            self.interruption = error
            return NOT_AVAILABLE

    def explain(self, number: int, rows: Rows) -> None:
        """Give each error the reason of the call that made it: the last of the innermost failing function."""
        if number not in self.failures:
            return
        results = [(name, failed[-1]) for name, failed in self.failures[number].items()]
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if isinstance(cell, CellError) and not cell.reason:
                    for name, failed in results:
                        same_shape = (len(failed), len(failed[0])) == (len(rows), len(row))
                        sources = [failed[r][c]] if same_shape else (each for line in failed for each in line)
                        if source := next((each for each in sources if each == cell), None):
                            row[c] = CellError(cell.code, f"{name}: {source.reason}")
                            break

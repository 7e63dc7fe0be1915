"""Calc does not call an add-in at all if a range holds an error. xlrel takes an error's text for that error.

So in an array formula, a table such as A1:F20 is written with its errors as text, and back again on saving.
An error in a column that is not used then spoils nothing, and one that matters is named.
"""

from collections.abc import Callable
from dataclasses import replace

from xlrel.errors import NOT_AVAILABLE, VALUE
from xlrel.functions import FUNCTIONS
from xlrel.functions.kinds import Table
from xlrel.hosts.xlsx.book import PLAIN, Book, Formula
from xlrel.hosts.xlsx.resolve import resolve
from xlrel.hosts.xlsx.syntax import Call, Ref, with_arguments

_START, _AFTER_TABLE = "IFERROR(IF(ISBLANK(", '),"",'


def _with_errors_as_text(table: str) -> str:
    """Within an array, Calc can tell only #N/A from the other errors. The formula means the same in Excel.

    Testing for #N/A first would take Calc a hundred times as long.
    """
    return f'{_START}{table}{_AFTER_TABLE}{table}),IF(ISNA({table}),"{NOT_AVAILABLE}","{VALUE}"))'


def _with_tables(text: str, change: Callable[[str], str]) -> str:
    def changed(name: str, arguments: list[str]) -> list[str]:
        declared = FUNCTIONS[name].arguments if name in FUNCTIONS else ()
        places = {at for at, argument in enumerate(declared) if isinstance(argument.kind, Table)}
        return [change(argument) if at in places else argument for at, argument in enumerate(arguments)]

    return with_arguments(text, changed)


def passing_errors(book: Book, text: str, formula: Formula) -> str:
    """The formula with the errors in its tables written as text."""

    def as_array(argument: str) -> str:
        nodes = resolve(book, replace(formula, text=argument, origin=formula.cell, kind=PLAIN)).tree
        while len(nodes) == 1 and isinstance(nodes[0], Call) and not nodes[0].name:
            nodes = nodes[0].arguments[0]
        is_range = ":" in nodes or any(isinstance(node, Ref) and not node.area.is_cell for node in nodes)
        return _with_errors_as_text(argument) if is_range else argument

    return text if formula.kind == PLAIN else _with_tables(text, as_array)


def with_plain_tables(text: str) -> str:
    """Undoes `passing_errors`."""

    def as_range(argument: str) -> str:
        table = argument.removeprefix(_START).partition(_AFTER_TABLE)[0]
        return table if argument == _with_errors_as_text(table) else argument

    return _with_tables(text, as_range) if _START in text else text

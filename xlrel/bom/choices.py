"""The roles that the user gives to columns. They come before every guess."""

import re
from collections.abc import Sequence

from xlrel.bom.layout import Column, Layout
from xlrel.bom.marks import is_mark
from xlrel.bom.roles import ROLES, Role
from xlrel.errors import VALUE, InputError
from xlrel.tables import column_number
from xlrel.text import show, suggestion, word_key

# A role and the header, letter or number that the user gives it; with none, the role is switched off.
Choices = Sequence[tuple[str, str]]
# In place of a role, leaves the column unused.
_IGNORE = "ignore"


class MissingColumnError(InputError):
    """The user names a column that the table does not have."""


def _number_of(choice: str) -> int:
    """Of the column that a letter or a number names, from 1; 0 for any other text."""
    if re.fullmatch("[A-Z]{1,2}", choice):
        return column_number(choice)
    return int(choice) if re.fullmatch("[0-9]{1,4}", choice) else 0


def _chosen_column(role: str, choice: str, columns: list[Column]) -> Column:
    key = word_key(choice)
    for column in columns:
        if column.header == choice or (key and word_key(column.header) == key):
            return column
    number = _number_of(choice)
    if 1 <= number <= len(columns):
        return columns[number - 1]
    headers = ", ".join(column.header for column in columns if column.header)
    raise MissingColumnError(f"there is no column {show(choice)} for {role}; the header has {headers}", VALUE)


def _chosen_role(role: str, column: Column) -> str:
    if role == _IGNORE:
        return Role.NONE
    # Named as the column of marks, one that mostly holds other things means only its marks.
    if (
        role == Role.DNP
        and not column.contents.holds_yes_or_no
        and any(map(is_mark, column.contents.distinct))
    ):
        return Role.MARKS
    return role


def apply_choices(layout: Layout, choices: Choices) -> None:
    """Gives the columns that the user names their roles, and switches off the roles named with none."""
    for role, choice in choices:
        if role not in (*ROLES, _IGNORE):
            raise InputError(f"{show(role)} is no column role{suggestion(role, ROLES)}", VALUE)
        if not choice:
            layout.switched_off.add(role)
            continue
        column = _chosen_column(role, choice, layout.columns)
        column.is_chosen, column.is_ignored = True, role == _IGNORE
        column.role = _chosen_role(role, column)

"""The columns of a table, and the role that each has been given."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from xlrel.bom.contents import Contents
from xlrel.bom.findings import Finding, Severity
from xlrel.bom.roles import Meaning, Role, meaning_of
from xlrel.tables import column_letters
from xlrel.text import Cell, show

# Columns of our own report that say nothing of the part.
GUESSED, AS_LISTED = "guessed type", "as listed"
# Another, which is kept cell for cell like the user's own.
INDENTED_UNDER = "indented under"
# A user is shown only roles that a user could give.
_SHOWN_AS: dict[str, str] = {Role.MARKS: Role.DNP, Role.VARIANT: Role.NONE}


@dataclass(eq=False)
class Column:
    """A column of a table. With no role it is not used; `is_ignored` if the user said so.

    `role` is a `Role`, or one of `roles.DATA`. `scale` turns its bare numbers into our units.
    """

    at: int
    header: str
    cells: Sequence[Cell]
    role: str = Role.NONE
    scale: float = 1.0
    is_chosen: bool = False
    is_ignored: bool = False

    @cached_property
    def meaning(self) -> Meaning:
        """What the header says that the column is."""
        return meaning_of(self.header) if self.header else Meaning()

    @cached_property
    def contents(self) -> Contents:
        """What the cells say that the column is."""
        return Contents(self.cells)

    @property
    def letter(self) -> str:
        """The column's letter, counted from the table's left edge."""
        return column_letters(self.at + 1)

    @property
    def title(self) -> str:
        """The column as a message names it."""
        return show(self.header) if self.header else f"column {self.letter}"

    @property
    def lettered_title(self) -> str:
        """As `title`, where two columns may have the same header."""
        return f"{self.title} ({self.letter})" if self.header else self.title

    @property
    def is_blank(self) -> bool:
        """Whether it has neither a header nor entries."""
        return not (self.header or self.contents.filled)

    @property
    def is_bookkeeping(self) -> bool:
        """Whether it is a column of our own report that says nothing of the part."""
        return self.header in (GUESSED, AS_LISTED)


@dataclass
class Layout:
    """A table's columns, the roles that the user has switched off, and what to say about them."""

    columns: list[Column]
    switched_off: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)

    def with_role(self, *names: str) -> list[Column]:
        """The columns that have any of these roles, from left to right."""
        return [column for column in self.columns if column.role in names]

    def free(self) -> list[Column]:
        """The columns that may still be given a role."""
        return [column for column in self.columns if not (column.role or column.is_ignored)]

    @property
    def counts_parts(self) -> bool:
        """Whether the table has designators or quantities. A block of signatures has a header too."""
        if any(column.contents.designator_likeness for column in self.with_role(Role.DESIGNATORS)):
            return True
        return any(any(column.contents.numbers) for column in self.with_role(Role.QUANTITY))

    @property
    def is_report(self) -> bool:
        """Whether the table is the sheet Parts of our own report."""
        return bool(self.with_role(Role.SOURCE))

    @property
    def is_ours(self) -> bool:
        """As `is_report`, but also where the user has spoilt or deleted the column source."""
        return self.is_report or any(column.is_bookkeeping for column in self.columns)

    @property
    def has_chosen_marks(self) -> bool:
        """Whether the user has named the column that says which parts are fitted."""
        return any(column.is_chosen for column in self.with_role(Role.DNP, Role.FITTED))

    def wants(self, role: str) -> bool:
        """Whether a column for the role is still to be found."""
        return role not in self.switched_off and not self.with_role(role)

    def say(self, severity: Severity, what: str, remedy: str = "", sheet_remedy: str | None = None) -> None:
        """Adds a finding about the columns."""
        self.findings.append(Finding(severity, "", what, remedy, sheet_remedy=sheet_remedy))

    def labels(self) -> list[tuple[str, str]]:
        """A name for each column that has a header or contents, with its role."""
        headers = [column.header for column in self.columns]
        labels = []
        for at, column in enumerate(self.columns):
            if column.is_blank or column.is_bookkeeping:
                continue
            name = column.header or f"column {at + 1}"
            if column.header and column.header in headers[:at]:
                name += f" (column {column.letter})"
            labels.append((name, str(_SHOWN_AS.get(column.role, column.role))))
        return labels

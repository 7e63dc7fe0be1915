"""What a step assumed, left out or doubts. Every output shows the same findings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xlrel.bom.lines import Line

# A warning that could move the total by more than this share is a doubt.
FEW_PER_CENT = 0.03
# Sorts a finding of unknown effect as if it were this share, and so before the others.
_UNKNOWN_EFFECT = 9


class Severity(StrEnum):
    """How serious a finding is, from the most to the least."""

    ERROR = "error"
    DOUBT = "doubt"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True)
class Finding:
    """Something that the user should know of a prediction, and how to settle it.

    `stake` is how many parts of which lines another reading would add or drop.
    `effect` is the share of the total that this comes to, where that is known.
    `sheet_remedy` stands in for a `remedy` that needs a command line.
    """

    severity: Severity
    where: str
    what: str
    remedy: str = ""
    effect: float | None = None
    stake: Sequence[tuple["Line", int]] = field(default=(), compare=False, repr=False)
    sheet_remedy: str | None = field(default=None, compare=False)

    def weighed(self, effect: float) -> "Finding":
        """The finding as a doubt or a warning, by the share of the total that it could move."""
        severity = Severity.DOUBT if effect > FEW_PER_CENT else Severity.WARNING
        return replace(self, severity=severity, effect=effect)

    def in_workbook(self) -> "Finding":
        """The finding as a workbook shows it, with advice that names cells and not command flags."""
        if self.sheet_remedy is None:
            return self
        return replace(self, remedy=self.sheet_remedy)

    @property
    def text(self) -> str:
        """Where and what, without the effect and the remedy."""
        return f"{self.where}: {self.what}" if self.where else self.what

    def __str__(self) -> str:
        sentences = [self.text[0].upper() + self.text[1:]]
        if self.severity is Severity.DOUBT and self.effect:
            sentences.append(f"That is {self.effect:.0%} of the total")
        if self.remedy:
            sentences.append(f"To settle it, {self.remedy}")
        return ". ".join(sentences) + "."


def listed(items: Sequence[object], most: int = 6, separator: str = ", ") -> str:
    """The first few items, for a message.

    >>> listed(["R1", "R2", "R3"], most=2)
    'R1, R2 and 1 more'
    """
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return separator.join(map(str, items[:most])) + more


def rows_named(places: Iterable[tuple[str, int]]) -> str:
    """Rows as a message names them, from sheet names and row numbers.

    >>> rows_named([("", 4), ("Power", 7)])
    'rows 4, Power!7'
    """
    rows = [f"{sheet}!{row}" if sheet else str(row) for sheet, row in dict.fromkeys(places)]
    return f"{'rows' if len(rows) > 1 else 'row'} {listed(rows)}"


def most_serious_first(findings: Iterable[Finding]) -> list[Finding]:
    """The findings without repeats, by severity and then by effect."""
    order = list(Severity)
    return sorted(
        dict.fromkeys(findings), key=lambda f: (order.index(f.severity), -(f.effect or _UNKNOWN_EFFECT))
    )

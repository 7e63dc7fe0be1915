"""What a step assumed, left out or doubts. Every output shows the same findings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xlrel.bom.lines import Line

# A warning that could move the total by more than this share is a doubt.
_FEW_PER_CENT = 0.03


class Severity(StrEnum):
    ERROR = "error"
    DOUBT = "doubt"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True)
class Finding:
    """`stake` is how many parts of which lines another reading would add or drop.

    `effect` is the share of the total that this comes to, where that is known.
    """

    severity: Severity
    where: str
    what: str
    remedy: str = ""
    effect: float | None = None
    stake: Sequence[tuple["Line", int]] = field(default=(), compare=False, repr=False)
    sheet_remedy: str | None = None

    def in_workbook(self) -> "Finding":
        return self if self.sheet_remedy is None else replace(self, remedy=self.sheet_remedy)

    def weighed(self, effect: float) -> "Finding":
        severity = Severity.DOUBT if effect > _FEW_PER_CENT else Severity.WARNING
        return replace(self, severity=severity, effect=effect)

    def __str__(self) -> str:
        text = f"{self.where}: {self.what}" if self.where else self.what
        sentences = [text[0].upper() + text[1:]]
        if self.severity is Severity.DOUBT and self.effect:
            sentences.append(f"That is {self.effect:.0%} of the total")
        if self.remedy:
            sentences.append(f"To settle it, {self.remedy}")
        return ". ".join(sentences) + "."


def listed(items: Sequence[object], most: int = 6, separator: str = ", ") -> str:
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return separator.join(map(str, items[:most])) + more


def rows_named(places: Iterable[tuple[str, int]]) -> str:
    """From sheet names and row numbers."""
    rows = [f"{sheet}!{row}" if sheet else str(row) for sheet, row in dict.fromkeys(places)]
    return f"{'rows' if len(rows) > 1 else 'row'} {listed(rows)}"


def most_serious_first(findings: Iterable[Finding]) -> list[Finding]:
    order = list(Severity)
    return sorted(dict.fromkeys(findings), key=lambda f: (order.index(f.severity), -(f.effect or 9)))

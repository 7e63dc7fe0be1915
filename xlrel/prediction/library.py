"""A user's own parts library: what is known of each part number, for use across boards."""

from collections.abc import Iterable

from xlrel.bom.cells import uncounted_lines
from xlrel.bom.columns import find_layout
from xlrel.bom.findings import Finding
from xlrel.bom.lines import Facts
from xlrel.bom.roles import DESCRIBING, OWN_RATES, Role
from xlrel.bom.sections import find_header
from xlrel.errors import VALUE, InputError
from xlrel.tables import Grid, filled_rows
from xlrel.text import latin, pass_on_error, show

# These describe the library's rate, and do not hold for one that the line gives.
_WITH_A_RATE = (*OWN_RATES, "fit_temp", "rate_source")


def _key(part_number: str) -> str:
    return latin(part_number.upper()).replace(" ", "")


class Library:
    def __init__(self, grid: Grid) -> None:
        self.entries: dict[str, Facts] = {}
        self.findings: list[Finding] = []
        self.unused: list[str] = []
        self._numbers: dict[str, str] = {}
        rows = filled_rows(grid)
        if not rows:
            return
        first = find_header(rows) or 0
        body = rows[first + 1 :]
        layout = find_layout(
            rows[first][1], [row for _, row in body], [("designators", ""), ("quantity", "")]
        )
        if not layout.with_role("part_number"):
            raise InputError("library needs a header row with the column part_number", VALUE)
        for column in layout.columns:
            # In a parts list, "Source" is a shop. Here it is where the rate comes from.
            if column.meaning.name == Role.SOURCE and not layout.with_role("rate_source"):
                column.role = "rate_source"
        self.findings = [
            Finding(each.severity, "library", each.what, "rename it") for each in layout.findings
        ]
        self.unused = [column.header for column in layout.free() if column.contents.filled]
        for line in uncounted_lines(layout, body, ""):
            number, entry = line.facts.part_number, line.facts._replace(part_number="", hints=(), notes=())
            pass_on_error(number, f"library row {line.row}")
            self._numbers[_key(number)] = number
            if number and self.entries.setdefault(_key(number), entry) != entry:
                raise InputError(f"library row {line.row} gives {show(number)} again, with other data", VALUE)

    def not_on(self, lines: Iterable[Facts]) -> list[str]:
        """Its part numbers that none of the lines has."""
        if not self.entries:
            return []
        used = {_key(text) for facts in lines for text in (facts.part_number, facts.value)}
        return [self._numbers[key] for key in self.entries if key not in used]

    def fill(self, facts: Facts) -> tuple[Facts, bool]:
        """The line's facts over the library's, and whether the rate is the library's."""
        if not self.entries:
            return facts, False
        pass_on_error(facts.part_number, "part_number")
        entry = self.entries.get(_key(facts.part_number)) or self.entries.get(_key(facts.value))
        if entry is None:
            return facts, False
        if not facts.data.keys().isdisjoint(OWN_RATES):
            entry = entry._replace(
                data={k: v for k, v in entry.data.items() if k not in _WITH_A_RATE}, factors=()
            )
        elif not entry.data.keys().isdisjoint(OWN_RATES):
            facts = facts._replace(data={k: v for k, v in facts.data.items() if k != "rate_source"})
        texts = {role: getattr(facts, role) or getattr(entry, role) for role in DESCRIBING}
        filled = facts._replace(
            **texts, data={**entry.data, **facts.data}, factors=facts.factors or entry.factors
        )
        return filled, not entry.data.keys().isdisjoint(OWN_RATES)

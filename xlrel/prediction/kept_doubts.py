"""Doubts about how a list was read, which a report keeps until someone settles them.

Parts holds one reading of the list, so these doubts cannot be found again from it.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from xlrel.bom.findings import Finding, Severity
from xlrel.tables import Grid, filled_rows
from xlrel.text import cell_text

SHEET = "Doubts"
HEADER = ("number", "list", "doubt", "advice", "settled")
HOW_TO_SETTLE = f"check Parts, and write what you found under settled on the sheet {SHEET}"
_OF_AN_EARLIER_LIST = "of an earlier list"


class KeptDoubt(NamedTuple):
    """`assembly` is that of the list, if there are several. `settled` is how, or blank while it is open."""

    assembly: str
    text: str
    advice: str = ""
    settled: str = ""

    @property
    def is_of_an_earlier_list(self) -> bool:
        return self.settled.startswith(_OF_AN_EARLIER_LIST)

    def as_finding(self) -> Finding:
        if self.settled:
            return Finding(Severity.NOTE, f"settled ({self.settled})", self.text)
        return Finding(Severity.DOUBT, "when the list's own file was read", self.text, HOW_TO_SETTLE)


def doubts_in(rows: Grid) -> list[KeptDoubt]:
    """From a report's sheet. It has none if the sheet is the user's own of that name."""
    texts = [list(map(cell_text, row)) for _, row in filled_rows(rows)]
    start = next((at for at, row in enumerate(texts) if {"doubt", "settled"} <= set(row)), None)
    if start is None:
        return []
    records = (dict(zip(texts[start], row, strict=False)) for row in texts[start + 1 :])
    return [KeptDoubt(*(each.get(name, "") for name in HEADER[1:])) for each in records if each.get("doubt")]


def as_rows(doubts: Iterable[KeptDoubt]) -> list[list[float | str]]:
    return [[float(number), *doubt] for number, doubt in enumerate(doubts, 1)]


def after_revising(doubts: Iterable[KeptDoubt], is_changed: Mapping[str, bool]) -> list[KeptDoubt]:
    """`is_changed` has the assemblies whose lists are read anew. Only what is found again stays open.

    In a changed list the same words may be about another part, so a settlement holds no longer.
    """

    def after(doubt: KeptDoubt) -> KeptDoubt:
        if doubt.assembly not in is_changed or doubt.is_of_an_earlier_list:
            return doubt
        if doubt.settled and not is_changed[doubt.assembly]:
            return doubt
        return doubt._replace(settled=f"{_OF_AN_EARLIER_LIST}: {doubt.settled}".removesuffix(": "))

    return list(map(after, doubts))


def merged(findings: Iterable[Finding], doubts: Sequence[KeptDoubt]) -> Iterator[Finding]:
    """The findings and the kept doubts, each once. What the user has settled is a note."""
    left = {doubt.text: doubt for doubt in doubts if not doubt.is_of_an_earlier_list}
    for finding in findings:
        doubt = left.get(finding.text)
        if doubt and doubt.settled:
            continue
        if doubt and finding.severity is Severity.DOUBT:
            del left[doubt.text]
        yield finding
    yield from (doubt.as_finding() for doubt in left.values())


def with_new(doubts: Iterable[KeptDoubt], found: Iterable[tuple[str, Finding]]) -> list[KeptDoubt]:
    """`found` are open doubts, each with its assembly. Every row keeps its place."""
    rows = {doubt.text: doubt for doubt in doubts}
    for assembly, finding in found:
        advice = str(finding).removeprefix(str(replace(finding, effect=None, remedy=""))).strip()
        rows[finding.text] = KeptDoubt(assembly, finding.text, advice)
    return list(rows.values())

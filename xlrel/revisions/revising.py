"""A report's parts list brought up to a revised one, with the user's corrections kept."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from xlrel.bom.cells import keep_cells
from xlrel.bom.columns import AS_LISTED
from xlrel.bom.findings import Finding, Severity, listed
from xlrel.bom.lines import Line
from xlrel.bom.parts_list import PartsList
from xlrel.errors import VALUE, InputError
from xlrel.prediction.lists import joined, name_after, root_of
from xlrel.prediction.product import MAIN
from xlrel.revisions import corrections, counts
from xlrel.revisions.carrying import Carrier
from xlrel.revisions.matching import Pair, identity, paired, places
from xlrel.tables import Grid
from xlrel.text import cell_text, name_key, show, suggestion


def _contents(lines: Sequence[Line]) -> set[tuple[str, str]]:
    return {(place.designator, identity(place.line.facts)) for place in places(lines)}


def _assembly_revised(name: str, new: PartsList, old: Mapping[str, list[Line]]) -> str | None:
    """By the file's name, or else by having most of the same parts at the same designators."""
    alike_by_name = [root for root in old if root and name_key(root) == name_key(name)]
    if name in alike_by_name or len(alike_by_name) == 1:
        return name if name in alike_by_name else alike_by_name[0]
    ours = _contents(new.lines)
    alike = [root for root, lines in old.items() if 2 * len(ours & _contents(lines)) > len(ours)]
    return alike[0] if len(alike) == 1 else None


def _name_lists(
    old: Iterable[Line], lists: Mapping[str, PartsList], assembly: str
) -> tuple[set[str], list[Finding]]:
    """Gives each list its assembly's name. Returns the old assemblies that they replace."""
    roots: dict[str, list[Line]] = {}
    for line in old:
        roots.setdefault(root_of(line.assembly), []).append(line)
    [(_, first), *others] = lists.items()
    has_own = {name_key(line.assembly) for line in first.lines} & {name_key(root) for root in roots if root}
    if assembly and others:
        raise InputError("--assembly goes with one list", VALUE)
    if not (others or assembly) and (has_own or set(roots) == {""}):
        named = {name_key(root_of(line.assembly)) for line in first.lines}
        left = [root for root in roots if name_key(root) not in named and has_own]
        what = f"the revised list has no lines of {listed([root or MAIN for root in left])}, so those stay"
        stay = Finding(Severity.WARNING, "", what, "delete their rows on Parts if they are gone")
        return set(roots) - set(left), [stay] if left else []
    replaced, findings = set(), []
    for name, parts in lists.items():
        root = _assembly_revised(assembly or name, parts if not assembly else joined([]), roots)
        root = next(iter(roots)) if len(roots) == len(lists) == 1 and not assembly else root
        if root is None and not (assembly or others):
            raise InputError(
                f"{name} is like none of the assemblies {listed(list(roots))}; name its own with --assembly",
                VALUE,
            )
        if root in replaced:
            raise InputError(f"two lists revise {root}; name each file after its assembly", VALUE)
        if root is None:
            what = f"{assembly or name} is added as a new assembly{suggestion(assembly or name, roots)}"
            findings.append(Finding(Severity.WARNING, "", what))
        else:
            replaced.add(root)
            findings += (
                [Finding(Severity.NOTE, "", f"{name} revises {root}")] if root and root != name else []
            )
        if root != "":
            name_after(parts, root or assembly or name)
    return replaced, findings


def _added_by_the_user(stand_ins: Mapping[Line, Line], pairs: Sequence[Pair]) -> list[Line]:
    """The rows that they added to the report, and the designators that they typed into its rows."""
    unmatched: dict[Line, list[str]] = {}
    for pair in pairs:
        if pair.old and not pair.new:
            unmatched.setdefault(stand_ins[pair.old.line], []).append(pair.old.designator)
    matched = {stand_ins[pair.old.line] for pair in pairs if pair.old and pair.new}
    added = []
    for line, names in unmatched.items():
        own = [name for name in names if not line.source or name in counts.added_names(line)]
        kept = {header: cell for header, cell in line.kept.items() if header != AS_LISTED}
        if not own:
            continue
        piece = replace(line, source="", kept=kept)
        if line in matched or len(own) < len(line.designators):
            own = [name for name in own if name in line.designators]
            piece.written, piece.listed, piece.designators = ", ".join(own), own, own
            piece.quantity, piece.remarks = len(own) * line.copies, ()
        added += [piece] if own else []
    return added


def _in_the_reports_order(lines: Sequence[Line], old: Sequence[Line]) -> list[Line]:
    """The user may have sorted the rows, and their formulas rely on the order.

    A new line follows the one before it in its list, or else starts its assembly.
    """
    last_seen: dict[str, float] = {}
    for line in reversed(old):
        last_seen[line.assembly] = line.row - 0.5
    places: list[float] = []
    previous = math.inf
    for line in lines:
        # A new assembly stands after the line before it if both are of one list, or else at the end.
        is_within = places and root_of(line.assembly) == root_of(lines[len(places) - 1].assembly)
        previous = min(
            line.former_rows, default=last_seen.get(line.assembly, previous if is_within else math.inf)
        )
        last_seen[line.assembly] = previous
        places.append(previous)
    return [line for _, line in sorted(zip(places, lines, strict=True), key=lambda pair: pair[0])]


def revised(old: PartsList, lists: Mapping[str, PartsList], assembly: str = "") -> PartsList:
    """Other assemblies stay as they are, and so do the lines that the user added to the report."""
    stand_ins = counts.as_they_were_listed(old.lines)
    replaced, findings = _name_lists(stand_ins, lists, assembly)
    new = joined(list(lists.values()))
    before = {each: line for each, line in stand_ins.items() if root_of(each.assembly) in replaced}
    pairs = paired(list(before), new.lines, corrections.was_listed_as)
    carrier, added = Carrier(stand_ins), _added_by_the_user(before, pairs)
    lines = [line for stand_in, line in stand_ins.items() if stand_in not in before]
    for line, own in groupby((pair for pair in pairs if pair.new), lambda pair: pair.new and pair.new.line):
        lines += carrier.corrected(line, list(own)) if line else ()
    new.lines = _in_the_reports_order([*lines, *added], old.lines)
    new.is_report = True
    new.findings += [*findings, *carrier.findings(pairs, {line.row for line in added})]
    if added:
        names = listed([show(line.written or line.facts.name) for line in added])
        new.findings.append(
            Finding(Severity.NOTE, "", f"the lines that you added to the report stay: {names}")
        )
    return new


def lists_read_anew(old: PartsList, new: PartsList, lists: Iterable[PartsList]) -> dict[str, bool]:
    """The assemblies that the `lists` revise, each with whether its list has changed; blank for the whole."""

    def as_listed(parts: PartsList, root: str) -> set[str]:
        lines = (line for line in parts.lines if line.source and root in ("", root_of(line.assembly)))
        return {cell_text(line.kept.get(AS_LISTED)) for line in lines}

    roots = {root_of(line.assembly) for parts in lists for line in parts.lines}
    if roots >= {root_of(line.assembly) for line in old.lines if line.source}:
        roots.add("")
    return {root: as_listed(old, root) != as_listed(new, root) for root in roots}


def take_as_report(parts: PartsList, rows: Grid) -> None:
    """Prepares the lines of a report's Parts, whose cells are `rows`, to be carried over."""
    for table in parts.tables:
        keep_cells(table.lines, table.layout, (rows[line.row - 1] for line in table.lines))
    for line in parts.lines:
        line.former_rows = (line.row,)
        if not parts.is_report:
            # A list that was pasted over Parts: any of its types, stresses and rates may be the user's.
            line.source = line.place
    parts.is_report = True

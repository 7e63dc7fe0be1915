"""What differs between two predictions, by its effect on the rate."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from xlrel.bom.lines import Line
from xlrel.prediction.product import Prediction
from xlrel.prediction.rating import RatedLine
from xlrel.revisions.corrections import cells_of, was_listed_as
from xlrel.revisions.counts import count_of
from xlrel.revisions.matching import Pair, Place, paired
from xlrel.text import cell_text


class Change(NamedTuple):
    """`change` is added, removed or changed. The effects of all changes add up to that on the total."""

    change: str
    assembly: str
    designators: list[str]
    before: str | None
    after: str | None
    detail: str
    rate_before: float
    rate_after: float

    @property
    def effect(self) -> float:
        return self.rate_after - self.rate_before


class _Side(NamedTuple):
    rated: RatedLine
    designator: str

    @property
    def parts(self) -> float:
        return self.rated.line.quantity / (len(self.rated.line.designators) or 1)


def _recount(old: Line, new: Line) -> str:
    """In the lines' own quantities, unless only the number of their assembly has changed."""
    was, now = count_of(old).parts, count_of(new).parts
    if was != now:
        return f"quantity {was} → {now}"
    if old.quantity != new.quantity:
        return f"quantity in the product {old.quantity} → {new.quantity}"
    return f"designators {len(old.designators)} → {len(new.designators)}, quantity still {now}"


def _differences(old: _Side, new: _Side, is_same_part: bool) -> list[str]:
    found = [] if is_same_part else ["another part"]
    if old.designator.upper() != new.designator.upper():
        found.append("renumbered")
    if old.parts != new.parts:
        found.append(_recount(old.rated.line, new.rated.line))
    before, after = (cells_of(side.rated.part.facts) for side in (old, new))
    for role in (
        [*{**old.rated.part.facts.data, **new.rated.part.facts.data}, "factors"] if is_same_part else ()
    ):
        if (was := cell_text(before.get(role))) != (
            now := cell_text(after.get(role))
        ) and old.rated.unit.rate != new.rated.unit.rate:
            found.append(f"{role} {was or 'none'} → {now or 'none'}")
    if old.rated.type != new.rated.type and old.rated.method == new.rated.method:
        found.append(f"{old.rated.type} → {new.rated.type}")
    return found


def _name(side: _Side | None) -> str | None:
    facts = side.rated.line.facts if side else None
    return facts and " ".join(dict.fromkeys(filter(None, (facts.name, facts.part_number))))


def _of_parts(before: Prediction, after: Prediction) -> Iterator[Change]:
    rated = {each.line: each for each in (*before.lines, *after.lines)}

    def side(place: Place | None) -> _Side | None:
        return _Side(rated[place.line], place.designator) if place and place.line.quantity else None

    def change(pair: Pair) -> Change | None:
        old, new = side(pair.old), side(pair.new)
        if not (known := new or old):
            return None
        was, now = (each.parts * each.rated.unit.rate if each else 0.0 for each in (old, new))
        details = _differences(old, new, pair.is_same_part) if old and new else []
        if old and new and not details:
            alike = math.isclose(was, now, rel_tol=1e-12)
            return (
                None
                if alike
                else Change("changed", "", [], None, None, "the same parts under other conditions", was, now)
            )
        kind = "changed" if old and new else "added" if new else "removed"
        details += (
            ["not fitted now"] if pair.new and not new else ["fitted now"] if pair.old and not old else []
        )
        names = [known.designator] if known.designator else []
        return Change(
            kind, known.rated.line.assembly, names, _name(old), _name(new), "; ".join(details), was, now
        )

    old_lines, new_lines = ([each.line for each in prediction.lines] for prediction in (before, after))
    return filter(
        None,
        map(change, paired(old_lines, new_lines, lambda a, b: was_listed_as(a, b) or was_listed_as(b, a))),
    )


def _of_boards(before: Prediction, after: Prediction) -> Iterator[Change]:
    for name in dict.fromkeys(board.assembly for board in (*before.boards, *after.boards)):
        was, now = (math.fsum(b.rate for b in each.boards if b.assembly == name) for each in (before, after))
        if not math.isclose(was, now, rel_tol=1e-12):
            kind = "changed" if was and now else "added" if now else "removed"
            yield Change(
                kind,
                name,
                [],
                "printed board" if was else None,
                "printed board" if now else None,
                "",
                was,
                now,
            )


def changes(before: Prediction, after: Prediction) -> list[Change]:
    """The largest effect first, with like changes together."""
    groups: dict[tuple[str | None, ...], list[Change]] = {}
    for each in (*_of_parts(before, after), *_of_boards(before, after)):
        groups.setdefault((each.change, each.assembly, each.before, each.after, each.detail), []).append(each)
    merged = (
        group[0]._replace(
            designators=[name for each in group for name in each.designators],
            rate_before=math.fsum(each.rate_before for each in group),
            rate_after=math.fsum(each.rate_after for each in group),
        )
        for group in groups.values()
    )
    return sorted(merged, key=lambda each: -abs(each.effect))

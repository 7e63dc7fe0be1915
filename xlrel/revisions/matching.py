"""Which part of a revised list is which part of the old one."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from xlrel.bom.designators import is_numbered, prefix_of
from xlrel.bom.lines import Facts, Line
from xlrel.text import latin, name_key


class Place(NamedTuple):
    """One designator of a line, or a whole line that has none."""

    line: Line
    designator: str


class Pair(NamedTuple):
    """A place that was added has no `old`, and one that was removed no `new`."""

    old: Place | None
    new: Place | None
    is_same_part: bool = False


def plain(text: str) -> str:
    return latin(text.upper()).replace(" ", "").replace(",", ".")


def is_same_part(old: Facts, new: Facts) -> bool:
    """By part number if both have one; else by value or description, in the same package."""
    if old.part_number and new.part_number:
        return plain(old.part_number) == plain(new.part_number)
    if old.footprint and new.footprint and plain(old.footprint) != plain(new.footprint):
        return False
    for before, after in ((old.value, new.value), (old.description, new.description)):
        if before and after:
            return plain(before) == plain(after)
    return plain(old.name) == plain(new.name)


def identity(facts: Facts) -> str:
    return plain(facts.part_number or f"{facts.name}|{facts.footprint}")


def places(lines: Sequence[Line]) -> list[Place]:
    """Of a line that is not fitted at all, its listed designators."""
    return [Place(line, name) for line in lines for name in line.designators or line.listed or [""]]


def _is_named(place: Place) -> bool:
    return (
        bool(place.designator)
        and "?" not in place.designator
        and (is_numbered(place.designator) or len(place.designator) > 2)
    )


def _assembly(place: Place) -> Hashable:
    """A leading minus tells the rail -12V from 12V."""
    return name_key(place.line.assembly), "-" in place.line.assembly[:1]


def _by_designator(place: Place) -> Hashable:
    return (_assembly(place), place.designator.upper()) if _is_named(place) else None


def _by_part(place: Place) -> Hashable:
    return _assembly(place), prefix_of(place.designator), identity(place.line.facts)


def _by_name(place: Place) -> Hashable:
    return None if _is_named(place) else (_assembly(place), plain(place.line.facts.name))


def paired(
    old: Sequence[Line], new: Sequence[Line], is_same: Callable[[Line, Line], bool] | None = None
) -> list[Pair]:
    """In the new list's order, then what was removed.

    The same part at the same designator pairs first, then the same part at another, then a replaced part.
    """

    def same(before: Place, after: Place) -> bool:
        return is_same_part(before.line.facts, after.line.facts) or bool(
            is_same and is_same(before.line, after.line)
        )

    left, after = dict(enumerate(places(old))), places(new)
    found: dict[int, Pair] = {}
    for key, must_be_same in (
        (_by_designator, True),
        (_by_part, True),
        (_by_designator, False),
        (_by_name, False),
    ):
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for number, place in left.items():
            waiting[key(place)].append(number)
        waiting.pop(None, None)
        for at, place in enumerate(after):
            queue = None if at in found else waiting.get(key(place))
            if queue and ((alike := same(left[queue[0]], place)) or not must_be_same):
                found[at] = Pair(left.pop(queue.popleft()), place, alike)
    return [
        *(found.get(at, Pair(None, place)) for at, place in enumerate(after)),
        *(Pair(place, None) for place in left.values()),
    ]

"""Assemblies within a GOST parts list: a title line such as A1…A3, and under it the parts of one of them."""

from collections import Counter

from xlrel.bom.counting import Line, recount
from xlrel.bom.designators import prefix_of


def _kinds(lines: list[Line]) -> list[str]:
    """Each line's kind of part: the first letter of its designators."""
    return [prefix_of(line.listed[0])[:1] for line in lines if line.listed]


def _may_be_title(line: Line) -> bool:
    bare = line.cells.keys() <= {"designators", "quantity", "value", "note"}
    return bare and not line.error and set(map(prefix_of, line.listed)) == {"A"}


def apply_groups(lines: list[Line], count_by: str) -> list[Line]:
    """Give the parts of each assembly its name and count, and return the title lines.

    A bought module is an A too. But the list is in alphabetical order, so modules come first, and only a
    title makes the alphabet start again.
    """
    blocks: list[tuple[Line | None, list[Line]]] = [(None, [])]
    for line in lines:
        if _may_be_title(line):
            blocks.append((line, []))
        else:
            blocks[-1][1].append(line)
    filled = [(title, parts, _kinds(parts)) for title, parts in blocks if parts]
    uses = Counter(kind for _, _, kinds in filled for kind in set(kinds))
    if any(kinds != sorted(kinds) for _, _, kinds in filled):
        return []
    titles = []
    for title, parts, kinds in filled[1:]:
        if title and any(uses[kind] > 1 for kind in kinds):
            titles.append(title)
            name = f"{title.text('designators')} {title.text('value')}".strip()
            for line in parts:
                line.cells["assembly"] = name
                line.cells |= {"copies": float(title.quantity)} if title.quantity else {"dnp": "yes"}
                recount(line, count_by)
    return titles

"""What a part can be. Kinds make up families, and families that are easily confused make up groups.

data/kinds.csv lists each `kind` with its `family` and `group`. Its order matters: the first kind of a family
or group is the usual one, which is taken when no clue tells them apart.
"""

from functools import cache
from typing import NamedTuple

from xlrel.text import word_key
from xlrel.vocabulary.words import data_rows


class Kind(NamedTuple):
    """A kind of part. `name` tells the construction, as "tantalum capacitor" does."""

    name: str
    family: str
    group: str


class Target(NamedTuple):
    """What a clue points to: a group, or within it a family, or within that a kind."""

    group: str
    family: str = ""
    kind: str = ""


KINDS = {row["kind"]: Kind(*row.values()) for row in data_rows(__package__, "data/kinds.csv")}
UNKNOWN = KINDS["unknown"]


@cache
def _targets() -> dict[str, Target]:
    """The widest meaning of a name wins: "fuse" is the family before it is the kind."""
    kinds, families, groups = {}, {}, {}
    for name, family, group in KINDS.values():
        kinds[word_key(name)] = Target(group, family, name)
        families[word_key(family)] = Target(group, family)
        if group != family:
            groups[word_key(group)] = Target(group)
    return kinds | families | groups


def target_named(name: str) -> Target | None:
    """Find the group, family or kind of this name, whatever its case and punctuation.

    >>> target_named("Cap film")
    Target(group='any capacitor', family='cap_film', kind='')
    """
    return _targets().get(word_key(name))


def kinds_in(target: Target) -> list[Kind]:
    """List the kinds that a target covers, the most usual first."""
    return [
        kind
        for kind in KINDS.values()
        if kind.group == target.group
        and target.family in ("", kind.family)
        and target.kind in ("", kind.name)
    ]

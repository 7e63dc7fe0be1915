"""What a user has changed in a report's line, told from what its parts list said."""

import zlib
from collections.abc import Mapping
from typing import Any

from xlrel.bom.cells import SEVERAL
from xlrel.bom.columns import AS_LISTED
from xlrel.bom.lines import Facts, Line
from xlrel.bom.roles import DATA, DESCRIBING, OWN_RATES
from xlrel.errors import InputError
from xlrel.revisions import counts
from xlrel.text import cell_text, to_number

_NAMING = DESCRIBING[:4]
# These tell how a part is used where it sits. The rest hold for that part anywhere.
_OF_THE_PLACE = (
    "temp",
    "temp_rise",
    "stress",
    "ac_voltage",
    "matings",
    "write_cycles",
    "inputs",
    "factors",
    "note",
)
Edits = dict[str, Any]


def cells_of(facts: Facts) -> dict[str, Any]:
    """By role, as a report holds them."""
    factors = facts.factors[0] if len(facts.factors) == 1 else "*".join(map(cell_text, facts.factors))
    cells = {
        **{role: getattr(facts, role) for role in DESCRIBING},
        **facts.data,
        "note": SEVERAL.join(facts.notes),
        "factors": factors,
    }
    return {role: cell for role, cell in cells.items() if cell != ""}


def _digest(cell: Any) -> str:
    """The same for a number however a spreadsheet has saved it."""
    try:
        text = f"{to_number(cell, ''):.12g}"
    except InputError:
        text = cell_text(cell)
    return f"{zlib.crc32(text.encode()):x}"


def as_listed(line: Line) -> str:
    """The hidden cell that records what the list said of a line."""
    digests = (f"{role}={_digest(cell)}" for role, cell in cells_of(line.facts).items())
    return "; ".join(["listed", *digests]) + counts.record_of(line)


def _digests(line: Line) -> dict[str, str] | None:
    """None for a line of an older report, or one that the user has added."""
    text = cell_text(line.kept.get(AS_LISTED)).partition(counts.RECORD_START)[0]
    return dict(pair.partition("=")[::2] for pair in text.split("; ")[1:]) if text else None


def was_listed_as(old: Line, new: Line) -> bool:
    """Whether the list still says what it said, though the user may have reworded the line."""
    digests, cells = _digests(old), cells_of(new.facts)
    return digests is not None and all(
        digests.get(role) == (_digest(cells[role]) if role in cells else None) for role in _NAMING
    )


def edits_of(line: Line) -> Edits:
    """A cell that the user has cleared is None. With no record of the list, all but the part's name count."""
    digests, cells = _digests(line), cells_of(line.facts)
    if digests is None:
        return {role: cell for role, cell in cells.items() if role not in _NAMING}
    changed = {role: cell for role, cell in cells.items() if digests.get(role) != _digest(cell)}
    return changed | dict.fromkeys(digests.keys() - cells.keys())


def unlike_the_list(edits: Edits, new: Line) -> Edits:
    """Those that make a difference to the revised line."""
    cells = cells_of(new.facts)
    return {role: cell for role, cell in edits.items() if _digest(cell) != _digest(cells.get(role))}


def _without_lone_source(edits: Edits) -> Edits:
    """The source of a rate goes with that rate alone."""
    has_rate = any(edits.get(role) is not None for role in OWN_RATES)
    return edits if has_rate else {role: cell for role, cell in edits.items() if role != "rate_source"}


def still_true(edits: Edits, old: Line, new: Line) -> Edits:
    """Without a source that the user gave for the list's rate, if the list now has another."""
    before, after = cells_of(old.facts), cells_of(new.facts)
    is_same = all(_digest(before.get(role)) == _digest(after.get(role)) for role in OWN_RATES)
    return edits if is_same else _without_lone_source(edits)


def of_the_part(edits: Edits) -> Edits:
    return {
        role: cell
        for role, cell in _without_lone_source(edits).items()
        if role not in _OF_THE_PLACE and not role.startswith("applied")
    }


def overruled(edits: Edits, old: Line, new: Line) -> list[str]:
    """The roles in which the revised list says something new, and yet the user's cell stays."""
    digests, cells = _digests(old) or {}, cells_of(new.facts)
    return [
        role
        for role in edits
        if role in cells and _digest(cells[role]) not in (digests.get(role), _digest(edits[role]))
    ]


def with_edits(facts: Facts, edits: Mapping[str, Any]) -> Facts:
    listed = cells_of(facts)
    if any(edits.get(role) is not None for role in OWN_RATES):
        listed = {role: cell for role, cell in listed.items() if role not in OWN_RATES}
    cells = {role: cell for role, cell in {**listed, **edits}.items() if cell is not None}
    return facts._replace(
        **{role: cells.get(role, "") for role in DESCRIBING},
        data={role: cell for role, cell in cells.items() if role in DATA},
        notes=tuple(cells["note"].split(SEVERAL)) if "note" in cells else (),
        factors=(cells["factors"],) if "factors" in cells else (),
    )

"""Roles from headers. Some headers mean different things in different files; the contents or neighbours tell.

The thresholds were chosen, not measured.
"""

import re
from collections.abc import Callable

from xlrel.bom.findings import Severity
from xlrel.bom.layout import Column, Layout
from xlrel.bom.roles import DATA, DESCRIBING, OWN_RATES, ROLES, Leaning, Role, is_about_use, is_to_the_air
from xlrel.errors import VALUE, InputError
from xlrel.vocabulary.words import is_word, key_of

_PLACE = re.compile(r"row \d")
# "7", "1.2" or "1.2.3."
ORDINAL = re.compile(r"\d{1,3}(?:\.\d{1,3})*\.?")
# One temperature, as "85 °C", and not a range or a class.
_TEMPERATURE = re.compile(r"[-+]?\d+(?:[.,]\d+)? ?°?[CС℃]?")
_MOST_APPLICATIONS = 2  # Distinct entries; with more, the column is free text.
_MOST_DNP_TEXTS = 20  # Likewise.
# What a design tool's own column Type holds: how a part is mounted, and not what it is.
_MOUNTING = re.compile(
    r"SM[DT]|THT?|PTH|thr(?:u|ough).?hole|surface.?mount|virtual|unspecified", re.IGNORECASE
)

# Several columns may have these roles.
_REPEATABLE = (Role.DNP, Role.FITTED, Role.NOTE, Role.HINT, Role.FACTORS)
# The other roles are given by their own steps, or to no column.
_GIVEN_BY_HEADER = {*ROLES, Role.SOURCE} - {Role.DESIGNATORS, Role.QUANTITY}
# Under a header that only contains one of these words, figures may be a stress or a life.
_OF_TEXT = (Leaning.NAME, Role.FOOTPRINT, Role.TYPE, Role.DESCRIPTION, Role.NOTE)
# Headers that say neither "rated" nor "applied".
_BARE_RATINGS = ("VOLTAGE", "POWER", "CURRENT")


def _says_whether_fitted(column: Column) -> bool:
    """Whether "Fit" or "Load" is a verb here, and not a failure rate or a stress."""
    contents = column.contents
    if column.meaning.name == Role.FIT:
        # 1 and 0 are a yes and a no too, but not under "FIT" in capitals.
        is_rate = column.header.isupper() and any(text[0].isdigit() for text in contents.filled)
        return contents.holds_yes_or_no and not is_rate
    return key_of(column.header) == "LOAD" and contents.holds_yes_or_no and not contents.holds_numbers


def _belies_its_header(column: Column) -> bool:
    """Whether the header only contains a role's word, and the cells do not suit that role."""
    meaning = column.meaning
    if not meaning.loose:
        return False
    # "Case temp" is no footprint, and "Part life" no name.
    if meaning.name in _OF_TEXT and is_about_use(column.header) and column.contents.holds_figures:
        return True
    if meaning.name in (Leaning.NAME, Role.VALUE, Role.DESCRIPTION, Role.TYPE):
        return column.contents.holds_yes_or_no
    return meaning.name in DATA and not column.contents.holds_numbers


def _as_temperature(column: Column) -> str:
    """A maker's temperature range or class, as "-40..85" or "X7R", is no stress."""
    filled = column.contents.filled
    if len(filled) > 1 and not any(map(_TEMPERATURE.fullmatch, filled)):
        return Role.NONE
    return column.meaning.name


def _as_application(column: Column) -> str:
    """The handbook's application, or else free text on what each part is for."""
    return Role.HINT if len(set(column.contents.filled)) > _MOST_APPLICATIONS else Role.APPLICATION


def _as_source(column: Column) -> str:
    """Our own report's column, with entries such as "row 7". Elsewhere, "Source" is a shop."""
    is_ours = column.header == Role.SOURCE and all(map(_PLACE.match, column.contents.filled))
    return Role.SOURCE if is_ours else Role.NONE


def _as_level(column: Column) -> str:
    """Levels of assemblies are numbers, and not all the same."""
    varies = len(set(column.contents.filled)) > 1
    return Role.LEVEL if varies and column.contents.holds_numbers else Role.NONE


def _as_name(column: Column) -> str:
    """An "Item" is the part's value, unless it only numbers the rows."""
    filled = column.contents.filled
    return Role.NONE if filled and all(map(ORDINAL.fullmatch, filled)) else Role.VALUE


def _as_dnp(column: Column) -> str:
    """Free text, as under "DNP reason", is a note: not every entry leaves its line out."""
    contents = column.contents
    may_be_text = column.meaning.loose or len(contents.distinct) > _MOST_DNP_TEXTS
    is_text = may_be_text and contents.holds_words and not contents.holds_yes_or_no
    return Role.NOTE if is_text else Role.DNP


def _as_assembly(column: Column) -> str:
    """Yes and no under "Assembly" name no boards."""
    texts = column.contents.distinct
    has_no = any(is_word(text, "mark", "no") and not text.isdigit() for text in texts)
    is_answers = has_no and all(is_word(text, "mark", "yes", "no") for text in texts)
    return Role.NONE if is_answers and column.header != Role.ASSEMBLY else Role.ASSEMBLY


def _as_thermal_resistance(column: Column) -> str:
    """One to the case or the board is far lower than that to the air, and would give too cool a junction."""
    return Role.THERMAL_RESISTANCE if is_to_the_air(column.header) else Role.NONE


# For each meaning that is not simply its role.
_RULES: dict[str, Callable[[Column], str]] = {
    Role.TEMP: _as_temperature,
    Role.MAX_TEMP: _as_temperature,
    Role.THERMAL_RESISTANCE: _as_thermal_resistance,
    Role.APPLICATION: _as_application,
    Role.ASSEMBLY: _as_assembly,
    Role.LEVEL: _as_level,
    Role.DNP: _as_dnp,
    Leaning.SOURCE: _as_source,
    Leaning.NAME: _as_name,
    Leaning.COMMENT: lambda _: Role.VALUE,
    Leaning.ACCEPTANCE: lambda _: Role.QUALITY,
}


def _role_by_header(column: Column, layout: Layout) -> str:
    """The role that a column's header asks for, once its contents are taken into account.

    >>> def role(header, *cells):
    ...     return str(_role_by_header(Column(0, header, cells), Layout([])))
    >>> role("Fit", "yes", "no"), role("Fit", "2.5", "10"), role("Item", "10k"), role("Item", "1", "2")
    ('fitted', 'fit', 'value', '')
    """
    name = column.meaning.name
    if _says_whether_fitted(column):
        return Role.FITTED
    if _belies_its_header(column):
        return Role.NONE
    # Beside "Voltage rating", a bare "Voltage" is the applied one.
    if key_of(column.header) in _BARE_RATINGS and layout.with_role(name):
        return name.replace("rated", "applied")
    rule = _RULES.get(name)
    return rule(column) if rule else name


def _second_role(role: str, column: Column, first: Column) -> str:
    """The role of a column whose own has been taken by `first`. Two rates that differ are an error."""
    is_rival = role in (*OWN_RATES, Role.STORAGE_RATE) and not (column.meaning.loose or first.is_chosen)
    if is_rival and column.contents.filled != first.contents.filled:
        raise InputError(f"there are two columns for {role}: {first.title} and {column.title}", VALUE)
    if role not in DESCRIBING:
        return Role.NONE
    return Role.NOTE if column.meaning.name == Leaning.COMMENT else Role.HINT


def _claim(column: Column) -> tuple[bool, bool, bool, int]:
    """Sorts the columns with the best claim to a role first: filled, and under a specific, exact header."""
    meaning = column.meaning
    is_empty = meaning.name not in DATA and not column.contents.filled
    is_vague = meaning.name in (Leaning.NAME, Leaning.COMMENT)
    return is_empty, is_vague, meaning.loose, meaning.rank


def _holds_mountings(column: Column) -> bool:
    return all(map(_MOUNTING.fullmatch, column.contents.distinct))


def _claim_to_type(column: Column) -> tuple[bool, bool, int, int]:
    """Sorts the user's column first: it tells more than SMD or THT, is spelt like ours, or came last."""
    return (
        _holds_mountings(column),
        column.header not in ("type", "part_type"),
        column.meaning.rank,
        -column.at,
    )


def _choose_type(layout: Layout) -> None:
    """Of an export's own "Type" and one that the user has added, the user's counts; the other is a hint."""
    columns = [each for each in layout.free() if each.meaning.name == Role.TYPE and not each.meaning.loose]
    if len(columns) < 2 or not layout.wants(Role.TYPE):
        return
    first, *others = sorted(columns, key=_claim_to_type)
    first.role = Role.TYPE
    for column in others:
        if not _holds_mountings(column):
            what = f"{first.lettered_title} gives the type, and {column.lettered_title} only helps the guess"
            layout.say(Severity.NOTE, what)


def assign_by_header(layout: Layout) -> None:
    """Gives the free columns the roles that their headers name."""
    _choose_type(layout)
    for column in sorted(layout.free(), key=_claim):
        role = _role_by_header(column, layout)
        if role not in _GIVEN_BY_HEADER:
            continue
        if role in layout.switched_off:
            column.is_ignored = True
            continue
        # A header that only mentions a rate gives way to any other column of rates.
        if role in OWN_RATES and column.meaning.loose and layout.with_role(*OWN_RATES):
            continue
        taken = layout.with_role(role)
        if taken and role not in _REPEATABLE:
            role = _second_role(role, column, taken[0])
        column.role = role

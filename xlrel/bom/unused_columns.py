"""What to say of the columns that have no role, though their numbers could move a figure."""

import re
from collections.abc import Sequence

from xlrel.bom.findings import Severity, listed
from xlrel.bom.layout import Column, Layout
from xlrel.bom.other_columns import FACTOR
from xlrel.bom.roles import DATA, OWN_RATES, Leaning, Role, is_about_rates, is_about_use, is_of_many
from xlrel.errors import ERROR_NUMBERS
from xlrel.text import cell_text
from xlrel.vocabulary.words import finder, is_word

_ACTIVATION_ENERGY = re.compile(r"[01][.,]\d+")
_HOURS_AND_MORE = re.compile(r"\d[\d ,.]*(?:h|ч|год)", re.IGNORECASE)
_TEMPERATURE = re.compile(r"(?<![\d.,])(\d{2,3}) ?(?:[°º] ?[CС]?|[CС]\b|℃)")
_FOR_CONDITIONS = (
    "give an environment in the settings or the profile, spares in the structure, and screening under "
    "quality; then change its header to note"
)
# A second column for one of these could move a figure. One for the others is only noted.
_WEIGHTY = (*DATA, Role.COPIES, Role.ASSEMBLY)
_SINGLE = (*_WEIGHTY, Role.LEVEL, Role.UNIT, Role.SECTION, Role.DESIGNATORS)


def _may_be_a_count(column: Column) -> bool:
    """Such as "Number" or "Multiplier" over whole numbers that are not all 1, and do not number the rows."""
    contents = column.contents
    return is_word(column.header, "header", "count") and contents.holds_counts and contents.distinct != {"1"}


def _may_be_energy(column: Column) -> bool:
    """A bare "Ea" over 0.7 may be an activation energy. "EA" and "ea" are a unit, or a price for each."""
    return column.header == "Ea" and all(map(_ACTIVATION_ENERGY.fullmatch, column.contents.distinct))


def _could_move_a_rate(column: Column, has_rates: bool) -> bool:
    is_factor = has_rates and bool(FACTOR.fullmatch(column.header))
    if is_factor or is_about_rates(column.header) or column.meaning.name in (*OWN_RATES, Role.QUALITY):
        return (not column.role and column.contents.holds_numbers) or column.contents.holds_figures
    is_telling = is_about_use(column.header) or _may_be_a_count(column) or _may_be_energy(column)
    return is_telling and column.contents.holds_figures


def _doubt(layout: Layout, column: Column, what: str) -> None:
    remedy = f"give it a role with --column ROLE={column.letter}, or add --column ignore={column.letter}"
    sheet_remedy = (
        "on Parts, put its figures, for one part each, in a column such as rate, FIT, factors or temp_rise; "
        "if they do not matter, change its header to note"
    )
    layout.say(Severity.DOUBT, what, remedy, sheet_remedy)


def _rival(column: Column, layout: Layout) -> Column | None:
    """The column that has the role which this one's header names, if any."""
    name = Role.QUALITY if column.meaning.name == Leaning.ACCEPTANCE else column.meaning.name
    if column.role or name not in _SINGLE or column.meaning.loose or not column.contents.distinct:
        return None
    return next(iter(layout.with_role(name)), None)


def _name_second(layout: Layout, column: Column, first: Column) -> None:
    if list(map(cell_text, first.cells)) == list(map(cell_text, column.cells)):
        return
    what = f"{first.lettered_title} is used for {first.role}, and {column.lettered_title} is not"
    is_range = first.role in (Role.TEMP, Role.MAX_TEMP) and not column.contents.holds_figures
    if first.role not in _WEIGHTY or first.is_chosen or is_range:
        layout.say(Severity.NOTE, what)
        return
    remedy = f"name the right one with --column {first.role}=LETTER"
    layout.say(
        Severity.DOUBT, what, remedy, "on Parts, keep the right entries in one column, and delete the other"
    )


def _is_taken_as_text(column: Column) -> bool:
    """Whether a column only helps to tell the part, for want of a known header. Its figures are not used."""
    is_text = column.role == Role.HINT or (column.role == Role.VALUE and not column.meaning.name)
    return is_text and not column.is_chosen


def _gives_lives_in_words(column: Column) -> bool:
    """Such as "2000 h @ 105 °C" under Lifetime."""
    contents = column.contents
    is_telling = finder("header", "reliability").search(column.header) and not contents.holds_figures
    return bool(is_telling) and any(map(_HOURS_AND_MORE.match, contents.distinct))


def _name_header_temperatures(layout: Layout) -> None:
    """A rate headed "FIT @ 55 °C" would be taken as the same at every temperature."""
    for column in () if layout.with_role("fit_temp") else layout.with_role(*OWN_RATES):
        if stated := _TEMPERATURE.search(column.header):
            remedy = f"add a column fit_temp with {stated[1]} beside each rate, or take it out of the header"
            layout.say(Severity.DOUBT, f"the temperature in the header {column.title} is not used", remedy)


def name_unused_figures(layout: Layout) -> None:
    """Doubts each unused column of rates, stresses, lives or counts, and each second column for a role.

    "Total FIT" beside "FIT" is derived, and only noted.
    """
    has_rates = bool(layout.with_role(*OWN_RATES))
    for column in (*layout.free(), *filter(_is_taken_as_text, layout.columns)):
        what = f"the column {column.title} is not used"
        if first := _rival(column, layout):
            _name_second(layout, column, first)
        elif is_word(column.header, "header", "condition") and column.contents.distinct:
            layout.say(Severity.DOUBT, what, _FOR_CONDITIONS)
        elif _gives_lives_in_words(column):
            layout.say(Severity.WARNING, what, "give the hours alone under t_min or t_gamma")
        elif not _could_move_a_rate(column, has_rates):
            continue
        elif has_rates and is_of_many(column.header):
            layout.say(Severity.NOTE, what)
        else:
            _doubt(layout, column, what)
    _name_header_temperatures(layout)


def name_idle_errors(layout: Layout, row_numbers: Sequence[int]) -> None:
    """Notes the errors in unused columns. They change no figure, but their owner should hear of them."""
    for column in layout.free():
        if ERROR_NUMBERS.keys().isdisjoint(column.contents.distinct):
            continue
        texts = zip(row_numbers, map(cell_text, column.cells), strict=True)
        cells = listed([f"{column.letter}{row}" for row, text in texts if text in ERROR_NUMBERS])
        layout.say(Severity.NOTE, f"{column.title} holds an error in {cells}; no rate uses that column")

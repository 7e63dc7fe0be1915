"""The columns whose headers give them no role: marks, factors, text about the part, and what stays unused."""

import re
from collections.abc import Sequence

from xlrel.bom.findings import Severity, listed
from xlrel.bom.layout import Column, Layout
from xlrel.bom.roles import OWN_RATES, PLACES, Leaning, Role, is_about_rates, is_of_many
from xlrel.errors import ERROR_NUMBERS
from xlrel.text import cell_text
from xlrel.vocabulary.words import finder

# The header of a correction factor: "K1", "Кэ", "pi_Q", "factor env", "α1".
_FACTOR = re.compile(r"(?:k|к|pi|π|factor)[ _]?(?:[^\W\d_]{1,3}|\d|env|quality)|α\w?", re.IGNORECASE)


def _may_be_marks(column: Column) -> bool:
    """Among part numbers and suppliers, DNP as often means "do not purchase"."""
    if column.role:
        is_open = column.role in (Role.NOTE, Role.HINT) and not column.is_chosen
    else:
        is_open = not column.is_ignored
    is_about_buying = column.meaning.name in (Role.PART_NUMBER, Leaning.OTHER)
    return is_open and not is_about_buying and column.contents.holds_marks


def _find_not_fitted_marks(layout: Layout) -> None:
    """Of several columns such as "Full" and "Lite", the first counts and the rest are variants."""
    found = list(filter(_may_be_marks, layout.columns))
    unnamed = [column for column in found if column.meaning.loose or not column.role]
    for column in found:
        column.role = Role.VARIANT if column in unnamed[1:] else Role.MARKS


def _find_fitted_marks(layout: Layout) -> None:
    """Likewise for yes and no under headers such as "Populate A" and "Populate B"."""
    for column in layout.free():
        if column.contents.holds_yes_or_no and finder("mark", "present").search(column.header):
            column.role = Role.VARIANT if layout.with_role(Role.FITTED) else Role.FITTED


def find_marks(layout: Layout) -> None:
    """Finds the columns that say which parts are fitted, under any header, unless the user has named one."""
    if Role.DNP in layout.switched_off or layout.is_report:
        return
    _find_not_fitted_marks(layout)
    _find_fitted_marks(layout)
    if layout.has_chosen_marks:
        for column in layout.with_role(Role.DNP, Role.FITTED, Role.MARKS, Role.VARIANT):
            if not column.is_chosen:
                column.role = Role.NONE


def _holds_unknown_text(column: Column) -> bool:
    is_unknown = column.meaning.name in (Role.NONE, *PLACES)
    return is_unknown and column.contents.holds_words and not column.contents.holds_yes_or_no


def _lacks_a_value(layout: Layout) -> bool:
    is_described = any(column.contents.filled for column in layout.with_role(Role.VALUE, Role.DESCRIPTION))
    return layout.wants(Role.VALUE) and not is_described


def use_the_rest(layout: Layout) -> None:
    """Takes factors beside a base rate, and text under an unknown header, which still describes the part."""
    for column in layout.free():
        if layout.with_role(Role.BASE_RATE) and _FACTOR.fullmatch(column.header):
            column.role = Role.FACTORS
        elif not layout.is_report and _holds_unknown_text(column):
            is_value = column.contents.is_mostly_filled and _lacks_a_value(layout)
            column.role = Role.VALUE if is_value else Role.HINT


def _could_move_a_rate(column: Column, has_rates: bool) -> bool:
    is_factor = has_rates and bool(_FACTOR.fullmatch(column.header))
    is_rate = is_about_rates(column.header) or column.meaning.name in (*OWN_RATES, Role.QUALITY)
    return (is_factor or is_rate) and column.contents.holds_numbers


def name_unused_rates(layout: Layout) -> None:
    """Doubts each unused column of rates or factors. "Total FIT" beside "FIT" is derived, and only noted."""
    has_rates = bool(layout.with_role(*OWN_RATES))
    for column in layout.free():
        if not _could_move_a_rate(column, has_rates):
            continue
        what = f"the column {column.title} is not used"
        if has_rates and is_of_many(column.header):
            layout.say(Severity.NOTE, what)
            continue
        remedy = f"give it a role with --column ROLE={column.letter}, or add --column ignore={column.letter}"
        sheet_remedy = (
            "on Parts, move its figures, for one part each, to a column such as rate, FIT or factors, "
            "or change its header to note"
        )
        layout.say(Severity.DOUBT, what, remedy, sheet_remedy)


def name_idle_errors(layout: Layout, row_numbers: Sequence[int]) -> None:
    """Notes the errors in unused columns. They change no figure, but their owner should hear of them."""
    for column in layout.free():
        if ERROR_NUMBERS.keys().isdisjoint(column.contents.distinct):
            continue
        texts = zip(row_numbers, map(cell_text, column.cells), strict=True)
        cells = listed([f"{column.letter}{row}" for row, text in texts if text in ERROR_NUMBERS])
        layout.say(Severity.NOTE, f"{column.title} holds an error in {cells}; no rate uses that column")

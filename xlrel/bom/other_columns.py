"""The columns whose headers give them no role: marks, factors, a rate's source, and text about the part."""

import re

from xlrel.bom.findings import Severity, listed
from xlrel.bom.layout import Column, Layout
from xlrel.bom.roles import OWN_RATES, PLACES, Leaning, Role
from xlrel.text import cell_text
from xlrel.vocabulary.words import finder, is_word

# The header of a correction factor: "K1", "Кэ", "pi_Q", "factor env", "α1".
FACTOR = re.compile(r"(?:k|к|pi|π|factor)[ _]?(?:[^\W\d_]{1,3}|\d|env|quality)|α\w?", re.IGNORECASE)
# What may stand beside "Populate" and leave its meaning sure: the letter or number of a variant, or "Y/N".
_SHORT_WORDS = re.compile(r"(?:\W*\b\w{1,2}\b|\W*\b(?:yes|rev|var|variant)\b)*\W*", re.IGNORECASE)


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


def _asks_if_fitted(header: str) -> bool:
    """Whether a header is such as "Used" or "Populate A", and not "Surface mount" or "Hand placed"."""
    if is_word(header, "header", "fitted", "answers"):
        return True
    return bool(finder("mark", "present").match(header)) and not finder("header", "property").search(header)


def _is_sure(header: str) -> bool:
    """A bare "Y/N" and "Placed by hand" may well ask something else."""
    verb = finder("mark", "present").match(header)
    return is_word(header, "header", "fitted") or bool(verb and _SHORT_WORDS.fullmatch(header[verb.end() :]))


def _find_fitted_marks(layout: Layout) -> None:
    """Likewise for yes and no under headers such as "Populate A" and "Populate B"."""
    for column in layout.free():
        is_counts = column.contents.holds_numbers and "0" not in column.contents.distinct
        if column.contents.holds_yes_or_no and _asks_if_fitted(column.header) and not is_counts:
            column.role = Role.VARIANT if layout.with_role(Role.FITTED) else Role.FITTED


def _doubt_marks(layout: Layout, what: str) -> None:
    remedy = (
        "name the right one with --column fitted=HEADER or --column dnp=HEADER, or add --column ignore=HEADER"
    )
    sheet_remedy = (
        "on Parts, write yes in the column dnp for just the parts that are not built, and mend quantity"
    )
    layout.say(Severity.DOUBT, what, remedy, sheet_remedy)


def _titles(columns: list[Column]) -> str:
    return listed([column.title for column in columns])


def _doubt_unsure_marks(layout: Layout) -> None:
    """Says which column has decided, where there is one for each variant or its header is not plain."""
    deciding = layout.with_role(Role.FITTED, Role.MARKS)
    if variants := layout.with_role(Role.VARIANT):
        _doubt_marks(
            layout, f"the variant under {_titles(deciding)} counts, and not that of {_titles(variants)}"
        )
        return
    for column in layout.with_role(Role.FITTED):
        is_guessed = column.meaning.name not in (Role.FITTED, Role.FIT, "stress") and not _is_sure(
            column.header
        )
        if is_guessed and any(is_word(text, "mark", "no") for text in column.contents.distinct):
            _doubt_marks(layout, f"a no under {column.title} is taken to mean not fitted")
    # As "DNP lite" and "DNP pro", but not "DNP" and "Exclude from board".
    named = [each for each in layout.with_role(Role.DNP) if not is_word(each.header, "column", Role.DNP)]
    if len({tuple(map(cell_text, each.cells)) for each in named}) > 1:
        _doubt_marks(
            layout, f"a mark under any of {_titles(named)} leaves a part out, but they may be variants"
        )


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
    else:
        _doubt_unsure_marks(layout)


def _stands_beside_rates(column: Column, rates: list[Column]) -> bool:
    """Whether the column has entries, only on lines with a rate, and they are not all shops."""
    if all(is_word(text, "header", "shop") for text in column.contents.distinct):
        return False
    filled = (at for at, cell in enumerate(column.cells) if cell_text(cell) in column.contents.distinct)
    return all(any(cell_text(rate.cells[at]) for rate in rates) for at in filled)


def find_rate_source(layout: Layout) -> None:
    """A "Source" is mostly a shop. Filled in only beside the user's own rates, it is where they come from."""
    rates = layout.with_role(*OWN_RATES)
    if not rates or layout.is_ours:
        return
    for column in layout.free():
        is_source = column.meaning.name == Leaning.SOURCE and layout.wants(Role.RATE_SOURCE)
        if is_source and _stands_beside_rates(column, rates):
            column.role = Role.RATE_SOURCE


def _holds_unknown_text(column: Column) -> bool:
    is_unknown = column.meaning.name in (Role.NONE, *PLACES)
    return is_unknown and column.contents.holds_words and not column.contents.holds_yes_or_no


def _lacks_a_value(layout: Layout) -> bool:
    is_described = any(column.contents.filled for column in layout.with_role(Role.VALUE, Role.DESCRIPTION))
    return layout.wants(Role.VALUE) and not is_described


def use_the_rest(layout: Layout) -> None:
    """Takes factors beside a base rate, and text under an unknown header, which still describes the part."""
    for column in layout.free():
        if layout.with_role(Role.BASE_RATE) and FACTOR.fullmatch(column.header):
            column.role = Role.FACTORS
        elif not layout.is_report and _holds_unknown_text(column):
            is_value = column.contents.is_mostly_filled and _lacks_a_value(layout)
            column.role = Role.VALUE if is_value else Role.HINT

"""Columns that may say which parts are built, but whose meaning is not sure enough to act on.

Only the lines that count are looked at. The thresholds were chosen, not measured.
"""

import re
from collections.abc import Iterator, Sequence

from xlrel.bom import marks
from xlrel.bom.contents import NO_VALUE
from xlrel.bom.findings import Finding, Severity, listed
from xlrel.bom.layout import Column
from xlrel.bom.lines import Line, Query
from xlrel.bom.quantities import number_in
from xlrel.bom.reading import Table
from xlrel.bom.roles import Leaning, Role, is_beside_the_point
from xlrel.errors import ERROR_NUMBERS
from xlrel.text import cell_texts, show
from xlrel.vocabulary.words import finder, is_word

_NO_ANSWER = Query("write yes or no there")
# KiBoM's "+pro" and "-lite,-eco": fitted only in a variant, or in all but that.
_SIGNED_VARIANTS = re.compile(r"(?:[+-][^\W\d_][\w.]+(?:[,; ]+|$))+")
_SIGNS = marks.TICKS | marks.CROSSES | set("×●•*")
_MOST_DISTINCT = 60  # Entries; a column with more holds neither answers nor variants.
_ANSWERS_SHARE = 0.6  # Of the distinct entries, in a column of yes and no.
_UNSET_SHARE = 0.7  # Of the lines, that say no in a column which never says yes.
_EQUAL_SHARE = 0.5  # Of the lines, that a variant has in the same number as the list.
_FEWEST_EQUAL = 2  # Such lines.
# The roles of the columns in which an entry may have had no effect.
_OPEN = (Role.NONE, Role.NOTE, Role.HINT)

# The lines that count, each with its text in a column.
_Entries = Sequence[tuple[Line, str]]


def _entries(table: Table, column: Column) -> _Entries:
    rows = dict(table.section.body)
    lines = [line for line in table.lines if line.quantity]
    texts = cell_texts([rows[line.row][column.at] for line in lines])
    return [(line, "" if text in NO_VALUE else text) for line, text in zip(lines, texts, strict=True)]


def _is_answer(text: str) -> bool:
    return text in _SIGNS or (marks.is_yes_or_no(text) and not text.endswith("%"))


def _holds_answers(column: Column) -> bool:
    """A stray "tbd" does not make it any other column, but a 2 among ones and noughts does."""
    texts = column.contents.distinct - ERROR_NUMBERS.keys()
    others = [text for text in texts if not _is_answer(text)]
    answers = len(texts) - len(others)
    return answers > 0 and answers >= _ANSWERS_SHARE * len(texts) and not any(map(str.isdigit, others))


def _sets_lines_apart(entries: _Entries) -> bool:
    """Whether the lines differ. A mark has been dealt with already."""
    return len({text.casefold() for text in {text for _, text in entries} if not marks.is_mark(text)}) > 1


def _is_an_unset_property(entries: _Entries) -> bool:
    """A library's field has no for most parts, and a blank for the rest. No board is built so."""
    texts = [text for _, text in entries if text]
    return all(is_word(text, "mark", "no") for text in texts) and len(texts) > _UNSET_SHARE * len(entries)


def _about_answers(column: Column) -> Finding:
    return Finding(
        Severity.DOUBT,
        "",
        f"the column {column.title} says yes or no, and is not used",
        f"add --column fitted={column.letter} if it says which parts are fitted, "
        f"--column dnp={column.letter} if it says which are not, or else --column ignore={column.letter}",
        sheet_remedy="on Parts, write yes in the column dnp for the parts that are not fitted, "
        "and delete that column or change its header to note",
    )


def _variants_named(table: Table, column: Column) -> list[str]:
    """The entries such as "+pro", or under a header such as "Variant", all that are no marks."""
    is_headed = is_word(column.header, "header", "variant")
    if not (is_headed or any(map(_SIGNED_VARIANTS.fullmatch, column.contents.distinct))):
        return []
    entries = _entries(table, column)
    texts = [text for text in dict.fromkeys(text for _, text in entries) if text and not marks.is_mark(text)]
    if not is_headed:
        return list(filter(_SIGNED_VARIANTS.fullmatch, texts))
    names = [text for text in texts if not (marks.says_fitted(text) or is_word(text, "mark", "every"))]
    # An export of one variant may have its name on every line.
    is_of_one = not _sets_lines_apart(entries) and not any(name.startswith("-") for name in names)
    return [] if is_of_one else names


def _about_variants(column: Column, names: Sequence[str]) -> Finding:
    return Finding(
        Severity.DOUBT,
        "",
        f"the column {column.title} names variants ({listed(names, 4)}), and the parts of them all count",
        f"mark the parts that are not built as DNP, and add --column note={column.letter}",
        sheet_remedy="on Parts, write yes in the column dnp for the parts that are not built, "
        "and take the names of the variants out",
    )


def _is_headed_as_count(header: str) -> bool:
    """Such as "Qty lite" or "Variant B", but not "Pin count"."""
    return bool(
        finder("column", Role.QUANTITY).match(header) or finder("header", "variant", "build").search(header)
    )


def _may_count_a_variant(table: Table, column: Column) -> bool:
    """Whether a column has the lines' own counts, but fewer or none on some, as "Lite" beside "Qty" has.

    Under a header that suggests it, it may also have more on others. An order never has fewer.
    """
    texts, is_headed = column.contents.distinct, _is_headed_as_count(column.header)
    if column.meaning.name == Leaning.ORDER_QUANTITY or not all(map(str.isdecimal, texts)):
        return False
    # This rules out most columns at once.
    if not is_headed and max(map(float, texts)) > max((line.quantity for line in table.lines), default=0):
        return False
    entries = _entries(table, column)
    gaps = [line.quantity // line.copies - (number_in(text) or 0) for line, text in entries]
    is_never_more = any(gaps) and min(gaps) >= 0
    if is_headed:
        return is_never_more or any(gap > 0 and text for gap, (_, text) in zip(gaps, entries, strict=True))
    return is_never_more and gaps.count(0) >= max(_FEWEST_EQUAL, _EQUAL_SHARE * len(gaps))


def _about_counts(column: Column) -> Finding:
    return Finding(
        Severity.DOUBT,
        "",
        f"the column {column.title} may count the parts of another variant, and is not used",
        f"add --column quantity={column.letter} --set count_by=quantity if that is the one built, "
        f"or else --column ignore={column.letter}",
        sheet_remedy="on Parts, keep the right counts in the column quantity, and delete the other column",
    )


def _about_open_column(table: Table, column: Column) -> Finding | None:
    if column.role in _OPEN and _holds_answers(column):
        entries = _entries(table, column)
        is_telling = _sets_lines_apart(entries) and not _is_an_unset_property(entries)
        return _about_answers(column) if is_telling else None
    if names := _variants_named(table, column):
        return _about_variants(column, names)
    if not column.role and _may_count_a_variant(table, column):
        return _about_counts(column)
    return None


def _is_open(column: Column, is_ours: bool) -> bool:
    """Our report's own note and hint hold what was said of the list when it was read."""
    if column.is_chosen or column.is_ignored or (is_ours and column.header == column.role):
        return False
    if column.role not in (*_OPEN, Role.MARKS) or is_beside_the_point(column.header):
        return False
    return 0 < len(column.contents.distinct) <= _MOST_DISTINCT


def _warn_of_other_answers(table: Table, column: Column) -> None:
    """Such as "option" among yes and no, or 2 for four parts. "Mount" with only SMD and THT has none."""
    texts = column.contents.distinct - ERROR_NUMBERS.keys()
    others = {text for text in texts if not (marks.is_yes_or_no(text) or marks.is_initial(text))}
    if not others or (others == texts and not column.contents.holds_numbers):
        return
    for line, text in _entries(table, column):
        is_own_count = number_in(text) == line.quantity // line.copies
        if text in others and not (is_own_count or text in marks.TICKS or is_beside_the_point(text)):
            line.warn(
                _NO_ANSWER, f"counted as fitted, though {column.title} says {show(text)}", line.quantity
            )


def about_variants(table: Table) -> Iterator[Finding]:
    """Doubts each column of yes and no, of variants or of their counts that has had no effect."""
    layout = table.layout
    for column in layout.with_role(Role.FITTED):
        _warn_of_other_answers(table, column)
    if layout.has_chosen_marks or Role.DNP in layout.switched_off:
        return
    for column in layout.columns:
        if _is_open(column, layout.is_ours) and (finding := _about_open_column(table, column)):
            yield finding

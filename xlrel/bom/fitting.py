"""Which of a line's parts are not fitted."""

import re
from collections.abc import Callable

from xlrel.bom import marks
from xlrel.bom.designators import is_numbered, parse_designators, prefix_of
from xlrel.bom.lines import Line, Query, Remark
from xlrel.bom.marks import MARK
from xlrel.bom.roles import Role
from xlrel.text import show
from xlrel.vocabulary.words import finder, is_word

# True for the whole line, or else the designators that are left out.
Absent = set[str] | bool
_UNCLEAR = Query(
    "give the line a quantity of 0, or name the column that decides with --column fitted=HEADER",
    "on Parts, write yes in the column dnp if the line is not fitted, or else take the remark out",
)
_CONTRADICTED = Query(
    "mend the line, or name the column that decides with --column fitted=HEADER",
    "on Parts, put the number of fitted parts, or 0, in the column quantity, and take the mark out",
)
_VARIANT = Query(
    "name the variant's column with --column dnp=HEADER",
    "on Parts, put the marks of the variant that is built in the column dnp, and delete the other variants",
)
_STRAY = Query(
    "add --column dnp=HEADER if its marks count, or else --column ignore=HEADER",
    "on Parts, move the mark to the column dnp if it counts, or else take it out",
)
# An open bracket with a number in it, at the end: "(R2 " in "R1-R3 (R2 DNP)".
_OPEN_BRACKET = re.compile(r"[(\[]([^()\[\]]*\d[^()\[\]]*)$")
# What stands around the names in a remark: brackets, Chinese, a full stop, or a dash that is no range.
_AROUND_NAMES = re.compile(r"[():\[\]\u3400-\u9fff]|\.(?:\s|$)|\s[-–—]\s(?!\w*\d)")
# Spaces, but not those in the range "R1 - R3".
_BETWEEN_NAMES = re.compile(r"(?<![-–—…]) +(?![-–—… ])")
# A semicolon or a full stop, but not the dots of "R1... R3".
_SENTENCE_END = re.compile(r";|(?<!\.)\. ")


def _named(text: str) -> list[str]:
    """The designators among the words of a remark."""
    words = _AROUND_NAMES.sub(" ", text).replace("...", "-")
    return list(filter(is_numbered, parse_designators(_BETWEEN_NAMES.sub(",", words))))


def _reach_of_mark(before: str, after: str) -> str:
    """The text that a mark applies to: what follows "DNP:", its bracket, or else the one name before it."""
    if after.startswith(":") or not before.strip("([ "):
        return re.split(r"[;)]", after)[0]
    if inside := _OPEN_BRACKET.search(before):
        return inside[1]
    return re.split(r"[,;\s]", before.rstrip("([-_:/ "))[-1]


def strip_marks(text: str) -> tuple[str, Absent]:
    """A designator cell without its marks, and what they apply to.

    >>> [strip_marks(text)[1] for text in ("R1, R2 (DNP)", "DNP", "R1")]
    [{'R2'}, True, False]
    """
    found = list(MARK.finditer(text))
    if not found:
        return text, False
    marked: set[str] = set()
    for mark in found:
        marked.update(_named(_reach_of_mark(text[: mark.start()], text[mark.end() :])))
    # A NUL stands for each mark, so that the dash of "R1-DNP" goes with it.
    return re.sub(r"[()\[\]:]|[-_/ ]*\0", " ", MARK.sub("\0", text)), marked or True


def _size(line: Line) -> float:
    """How many parts are at stake if the whole line is in question."""
    return len(line.listed) or line.stated or 1


def _marked_sentences(text: str) -> str:
    """The sentences that have a mark, or else the whole text."""
    return " , ".join(filter(MARK.search, _SENTENCE_END.split(text))) or text


def _by_words(line: Line, text: str) -> Absent:
    """What a remark leaves out: the line ("DNP"), some parts ("R2 DNP") or the others ("DNP except R1").

    One with a condition ("DNP if U3 is used"), or only about other parts, leaves out nothing, with a warning.
    """
    remark = _marked_sentences(text)
    prefixes = set(map(prefix_of, line.listed))
    named = {name for name in _named(remark) if prefix_of(name) in prefixes}
    is_about_others = named and named.isdisjoint(line.listed)
    if is_about_others or finder("mark", "conditional").search(remark):
        parts = len(named.intersection(line.listed)) if named else _size(line)
        line.warn(_UNCLEAR, f"counted as fitted, though a remark says {show(text)}", parts)
        return False
    if finder("mark", "except").search(remark):
        return set(line.listed) - named
    return named or True


def _in_dnp_column(line: Line, remark: Remark) -> Absent:
    is_denied = is_word(remark.text, "mark", "no", "present") or marks.is_initial(remark.text)
    return not is_denied and _by_words(line, remark.text)


def _in_marks_column(line: Line, remark: Remark) -> Absent:
    return marks.is_mark(remark.text) and _by_words(line, remark.text)


def _in_fitted_column(line: Line, remark: Remark) -> Absent:
    is_no = is_word(remark.text, "mark", "no") or remark.text in (*marks.DASHES, *marks.CROSSES)
    return is_no or _in_marks_column(line, remark)


def _in_variant_column(line: Line, remark: Remark) -> Absent:
    if marks.is_mark(remark.text):
        line.warn(_VARIANT, f"counted as fitted, though {remark.header} says {remark.text}", _size(line))
    return False


def _is_merged(line: Line, text: str) -> bool:
    """A design tool joins the comments of a group's parts, as in "22k, DNP"."""
    pieces = text.split(", ")
    return len(line.listed) >= len(pieces) > 1 and any(map(marks.is_bare_mark, pieces))


def _by_short_mark(line: Line, remark: Remark) -> Absent:
    """Whether NC, NF or the like is a mark depends on the kind of part."""
    prefix = prefix_of(line.listed[0]) if line.listed else ""
    if marks.value_is_mark(remark.text, prefix):
        return True
    if marks.SHORT_SOMEWHERE.fullmatch(remark.text) and not line.facts.part_number:
        line.warn(_UNCLEAR, f"counted as fitted, though {remark.header} says {remark.text}", _size(line))
    return False


def _in_text(line: Line, remark: Remark) -> Absent:
    """In text about the part a full mark counts, and a short one only in the value or as a whole note."""
    is_value = remark.role == Role.VALUE
    if MARK.search(remark.text):
        absent = _by_words(line, remark.text)
        if absent is True and is_value and _is_merged(line, remark.text):
            text = f"left out, but {show(remark.text)} may mark only some parts"
            line.warn(_CONTRADICTED, text, _size(line))
        return absent
    if is_value or (remark.role == Role.NOTE and marks.is_short_mark(remark.text)):
        return _by_short_mark(line, remark)
    return False


def _in_any_column(line: Line, remark: Remark) -> Absent:
    """Among part numbers and prices, DNP as often means "do not purchase"."""
    if MARK.search(remark.text):
        line.warn(_STRAY, f"counted as fitted, though {remark.header} says {show(remark.text)}", _size(line))
    return False


def _as_part_number(line: Line, remark: Remark) -> Absent:
    """A hole or a pad is not bought either, but a resistor that is fitted always is."""
    if marks.is_bare_mark(remark.text) and line.listed and prefix_of(line.listed[0]) in ("R", "C"):
        line.warn(_CONTRADICTED, f"left out, as {remark.header} says {remark.text}", _size(line))
        return True
    return _in_any_column(line, remark)


def _in_hint(line: Line, remark: Remark) -> Absent:
    """A mark under an unknown header gives way to a yes under Fitted."""
    return _in_any_column(line, remark) if _in_favour(line) else _in_text(line, remark)


def _in_favour(line: Line) -> Remark | None:
    """The line's yes under Fitted, if it has one."""
    for remark in line.remarks:
        if remark.role == Role.FITTED and marks.says_fitted(remark.text):
            return remark
    return None


# How a remark is read, by the role of its column.
_RULES: dict[str, Callable[[Line, Remark], Absent]] = {
    Role.DNP: _in_dnp_column,
    Role.MARKS: _in_marks_column,
    Role.FITTED: _in_fitted_column,
    Role.VARIANT: _in_variant_column,
    **dict.fromkeys((Role.VALUE, Role.DESCRIPTION, Role.NOTE, Role.TYPE, Role.ASSEMBLY), _in_text),
    Role.HINT: _in_hint,
    Role.PART_NUMBER: _as_part_number,
}


def _is_overruled(line: Line) -> bool:
    """A report has a no under dnp where it has counted a line in spite of its words."""
    if not line.source:
        return False
    return any(remark.role == Role.DNP and is_word(remark.text, "mark", "no") for remark in line.remarks)


def _keep_only_contradictions(line: Line, against: Remark) -> None:
    """For a line that is left out, where the cautions that say "counted as fitted" no longer hold."""
    line.cautions = [caution for caution in line.cautions if caution.query is _CONTRADICTED]
    if (in_favour := _in_favour(line)) and not line.cautions:
        text = f"left out for {show(against.text)}, though {in_favour.header} says {in_favour.text}"
        line.warn(_CONTRADICTED, text, _size(line))


def not_fitted(line: Line) -> Absent:
    """What a line's remarks leave out. One that leaves out the whole line outweighs all the others."""
    if _is_overruled(line):
        return False
    names: set[str] = set()
    against = []
    for remark in line.remarks:
        absent = _RULES.get(remark.role, _in_any_column)(line, remark)
        if absent is True:
            against.append(remark)
        elif absent:
            names |= absent
    if not against:
        return names
    _keep_only_contradictions(line, against[0])
    return True

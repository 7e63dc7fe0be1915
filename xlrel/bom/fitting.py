"""Marks that say a part is not fitted."""

import re
from collections.abc import Mapping
from typing import Any

from xlrel.bom.designators import is_numbered, parse_designators, prefix_of
from xlrel.text import cell_text, word_key

_VERBS = r"(?:populate|fit|place|install|mount|stuff|load|assemble|solder)"
MARK = re.compile(
    r"(?<![^\W_])(?:DN[PFIMSL]|D\.N\.[PFI]|(?:do ?|no )?(?:not|n[’']?t|no|non|un)[ _-]?(?:be "
    rf")?{_VERBS}(?:t?e?d)?|no[ _-]?pop|"
    r"not used|n\.[bm]\.|nicht bestückt|не ?(?:устанавл|установ|встановл|монт|став|пая|запа|впа)\w*|не "
    r"?уст)(?![^\W_])",
    re.IGNORECASE,
)
# These also mean non-polar, normally closed or not applicable, so they count only in telling places.
_SHORT = r"(?:NP|NF|NM|NI|NU|NS|N\.?C\.?|N/[CPFM]|NA|N/A|OPEN|OMIT)"
_SHORT_LEADING = re.compile(r"(?:N[PFMIUS]|N/[PFM]|NA(?=[(/])|OMIT)(?:[(/].*)?")
_SHORT_ON_PASSIVE = re.compile(rf"(?i:{_SHORT})|{_SHORT}[ /(_].*|.*(?:[/_(]|\s\()(?!NP|NF){_SHORT}\)?")
_PASSIVE = ("R", "C", "L", "FB", "D", "U", "Q")
_CONDITIONAL = re.compile(
    r"\b(?:if|when|unless|for|may|can|optional\w*|если|якщо|при|для|допуска\w+)\b", re.IGNORECASE
)
_EXCEPT = re.compile(r"\b(?:except|but|кроме|крім|окрім)\b", re.IGNORECASE)
_NO = frozenset(map(word_key, ["no", "n", "false", "0", "нет", "ні", "ложь", "хибність", "nein", "non"]))
_YES = frozenset(
    map(
        word_key, ["yes", "y", "true", "1", "x", "да", "так", "истина", "істина", "fitted", "fit", "populate"]
    )
)


def is_yes_or_no(value: Any) -> bool:
    return word_key(cell_text(value)) in _NO | _YES or bool(MARK.search(cell_text(value)))


def is_short_mark(text: str) -> bool:
    return text.upper() not in ("NA", "N/A") and bool(re.fullmatch(_SHORT, text.upper()))


def strip_marks(text: str) -> tuple[str, list[str], bool]:
    """A designator cell without its marks, the designators they apply to, and whether they apply to all."""
    marks = list(MARK.finditer(text))
    if not marks:
        return text, [], False
    marked: list[str] = []
    for mark in marks:
        before, after = text[: mark.start()], text[mark.end() :]
        if after.startswith(":") or not before.strip("([ "):
            marked += _named(re.split(r"[;)]", after)[0])
        elif inside := re.search(r"[(\[]([^()\[\]]*\d[^()\[\]]*)$", before):
            marked += _named(inside[1])
        else:
            marked += _named(re.split(r"[,;\s]", before.rstrip("([-_:/ "))[-1])
    cleaned = re.sub(r"[()\[\]:]|[-_/ ]*\0", " ", MARK.sub("\0", text))
    return cleaned, marked, not marked


def _named(text: str) -> list[str]:
    words = re.sub(r"[():\[\]]|\.(?:\s|$)|\s[-–—]\s(?!\w*\d)", " ", text).replace("...", "-")
    return [
        name
        for name in parse_designators(re.sub(r"(?<![-–—…]) +(?![-–—… ])", ",", words))
        if is_numbered(name)
    ]


def _by_remark(text: str, designators: list[str], warnings: list[str]) -> set[str] | bool:
    """A remark may leave out the whole line or only the designators that it names."""
    clauses = [clause for clause in re.split(r";|(?<!\.)\. ", text) if MARK.search(clause)] or [text]
    remark = " , ".join(clauses)
    prefixes = set(map(prefix_of, designators))
    named = {name for name in _named(remark) if prefix_of(name) in prefixes}
    if _CONDITIONAL.search(remark) or (named and named.isdisjoint(designators)):
        warnings.append(f'counted as fitted, though a remark says "{text[:60]}"')
        return False
    if _EXCEPT.search(remark):
        return set(designators) - named
    return named or True


def not_fitted(cells: Mapping[str, Any], designators: list[str], warnings: list[str]) -> set[str] | bool:
    """True if the whole line is not fitted; otherwise those of its designators that are not."""
    left_out: set[str] = set()
    for column, cell in cells.items():
        role, verdict = column.partition("#")[0], None
        if role not in (
            "dnp",
            "fitted",
            "value",
            "description",
            "note",
            "assembly",
            "type",
            "other",
            "part_number",
        ):
            continue
        text = cell_text(cell)
        marked = MARK.search(text)
        if role == "dnp":
            if word_key(text) not in _NO and word_key(text) != "FITTED" and text not in ("-", "~", "—"):
                verdict = _by_remark(text, designators, warnings)
        elif role == "fitted" and (
            word_key(text) in _NO or text in ("-", "—") or re.fullmatch(_SHORT, text.upper())
        ):
            verdict = True
        elif role in ("other", "part_number"):
            # In a part number column, DNP as often means "do not purchase".
            if marked:
                warnings.append(
                    f'counted as fitted, though a part number or unknown column says "{text[:30]}"'
                )
        elif marked:
            verdict = _by_remark(text, designators, warnings)
        elif role == "value" or (role == "note" and len(text) <= 3 and text.upper() not in ("NA", "N/A")):
            passive = bool(designators) and prefix_of(designators[0]) in _PASSIVE
            verdict = bool(_SHORT_LEADING.fullmatch(text) or (passive and _SHORT_ON_PASSIVE.fullmatch(text)))
            if (
                verdict
                and text.upper() in ("NA", "N/A")
                and designators
                and prefix_of(designators[0]) not in ("R", "C")
            ):
                verdict = False
        if verdict is True:
            return True
        left_out |= verdict or set()
    return left_out

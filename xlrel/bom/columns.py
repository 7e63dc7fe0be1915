"""The role of each column of a parts list, from what it holds and what its header says."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from xlrel.bom import roles
from xlrel.bom.contents import Contents
from xlrel.bom.findings import Finding, Severity, listed
from xlrel.bom.marks import is_mark
from xlrel.bom.roles import DATA, OWN_RATES, QUANTITIES, RATINGS, ROLES, Meaning, meaning_of
from xlrel.errors import ERROR_NUMBERS, VALUE, InputError
from xlrel.tables import column_letters, column_number
from xlrel.text import Cell, cell_text, show, suggestion, word_key
from xlrel.vocabulary.header_units import scale_of
from xlrel.vocabulary.words import finder, key_of

# A role and the header, letter or number that the user gives it; with none, the role is switched off.
Choices = Sequence[tuple[str, str]]
# Columns of our own report that say nothing of the part.
GUESSED, AS_LISTED = "guessed type", "as listed"
_REPEATABLE = ("dnp", "fitted", "note", "hint", "factors")
_FACTOR = re.compile(r"(?:k|к|pi|π|factor)[ _]?(?:[^\W\d_]{1,3}|\d|env|quality)|α\w?", re.IGNORECASE)
_PLACE = re.compile(r"row \d")
_ORDINAL = re.compile(r"\d{1,3}(?:\.\d{1,3})*\.?")
_SIDE = re.compile(r"\b(?:top|bot|bottom)\b", re.IGNORECASE)
_TEMPERATURE = re.compile(r"[-+]?\d+(?:[.,]\d+)? ?°?[CС℃]?")
_DESIGNATOR_HEADERS = {"designators": 0.5, "place": 0.15, "name": 0.1, "other": -0.4, "footprint": -0.3}
_QUANTITY_HEADERS = {"unit_quantity": 1.5, "quantity": 1.0, "order_quantity": 0.4}


@dataclass(eq=False)
class Column:
    """With no role it is not used; `is_ignored` if the user said so."""

    at: int
    header: str
    cells: Sequence[Cell]
    role: str = ""
    scale: float = 1.0
    is_chosen: bool = False
    is_ignored: bool = False

    @cached_property
    def meaning(self) -> Meaning:
        return meaning_of(self.header) if self.header else Meaning()

    @cached_property
    def contents(self) -> Contents:
        return Contents(self.cells)

    @property
    def letter(self) -> str:
        return column_letters(self.at + 1)

    @property
    def title(self) -> str:
        return show(self.header) if self.header else f"column {self.letter}"


@dataclass
class Layout:
    columns: list[Column]
    switched_off: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)

    def with_role(self, *names: str) -> list[Column]:
        return [column for column in self.columns if column.role in names]

    def free(self) -> list[Column]:
        return [column for column in self.columns if not (column.role or column.is_ignored)]

    @property
    def counts_parts(self) -> bool:
        """A block of signatures or revisions has a header too."""
        designated = (column.contents.designator_likeness for column in self.with_role("designators"))
        return any(designated) or any(any(column.contents.numbers) for column in self.with_role("quantity"))

    def wants(self, role: str) -> bool:
        return role not in self.switched_off and not self.with_role(role)

    def doubt(self, what: str, remedy: str, severity: Severity = Severity.DOUBT) -> None:
        self.findings.append(Finding(severity, "", what, remedy))

    def labels(self) -> list[tuple[str, str]]:
        """A name for each column that has a header or contents, with its role."""
        headers = [column.header for column in self.columns]
        labels = []
        for at, column in enumerate(self.columns):
            name = column.header or f"column {at + 1}"
            if column.header in headers[:at] and column.header:
                name += f" (column {column.letter})"
            if (column.header or column.contents.filled) and column.header not in (GUESSED, AS_LISTED):
                labels.append((name, "dnp" if column.role == "marks" else column.role))
        return [(name, "" if role == "variant" else role) for name, role in labels]


def _chosen_column(role: str, choice: str, columns: list[Column]) -> Column:
    for column in columns:
        if column.header and (column.header == choice or word_key(column.header) == word_key(choice) != ""):
            return column
    letters = re.fullmatch("[A-Z]{1,2}", choice) and column_number(choice)
    at = int(letters or (choice if re.fullmatch("[0-9]{1,4}", choice) else 0)) - 1
    if not 0 <= at < len(columns):
        headers = ", ".join(column.header for column in columns if column.header)
        raise InputError(f"there is no column {show(choice)} for {role}; the header has {headers}", VALUE)
    return columns[at]


def _apply_choices(layout: Layout, choices: Choices) -> None:
    for role, choice in choices:
        if role not in (*ROLES, "ignore"):
            raise InputError(f"{show(role)} is no column role{suggestion(role, ROLES)}", VALUE)
        if not choice:
            layout.switched_off.add(role)
            continue
        column = _chosen_column(role, choice, layout.columns)
        column.is_chosen, column.is_ignored = True, role == "ignore"
        column.role = "" if column.is_ignored else role
        # Named as the column of marks, one that mostly holds other things means only its marks.
        if (
            role == "dnp"
            and not column.contents.holds_yes_or_no
            and any(map(is_mark, column.contents.distinct))
        ):
            column.role = "marks"


def _move_stray_headers(columns: list[Column]) -> None:
    """A header over merged cells stands in the first of them, and the entries may stand in another."""
    for at, column in enumerate(columns):
        if column.meaning.name and not column.contents.filled:
            for other in columns[at + 1 : at + 4]:
                if other.header:
                    break
                if 2 * len(other.contents.filled) > len(other.contents.texts):
                    other.header, other.meaning = column.header, column.meaning
                    column.header, column.meaning = "", Meaning()
                    break


def _designator_score(column: Column, counts: list[Column]) -> float:
    likeness, name = column.contents.designator_likeness, column.meaning.name
    if likeness < 0.4 and name != "designators":
        return 0.0
    agreement = max((other.contents.agreement(column.contents) for other in counts), default=0.0)
    # Part numbers or ordinals under "Reference" neither look like designators nor tally with the quantity.
    if (
        likeness < 0.1
        and column.contents.filled
        and (column.contents.holds_counts or column.contents.is_index)
    ):
        return 0.0
    if likeness < 0.1 and column.contents.filled and counts and agreement < 0.5:
        return 0.0
    is_too_few = (
        len(column.contents.filled) < (2 if likeness > 0.9 else 3)
        and not agreement
        and name not in ("place", "name")
    )
    if is_too_few and name != "designators":
        return 0.0
    return likeness + agreement / 2 + _DESIGNATOR_HEADERS.get(name, 0) - column.meaning.rank / 1e4


def _find_designators(layout: Layout) -> None:
    """Usually one column; an assembler's list may have one for each side of the board."""
    counts = [
        column for column in layout.columns if column.role == "quantity" or column.meaning.name in QUANTITIES
    ]
    scores = {column: _designator_score(column, counts) for column in layout.free()}
    likely = [column for column, score in scores.items() if score >= 0.45]
    sides = [column for column in likely if _SIDE.search(column.header)]
    best = sorted(likely, key=scores.__getitem__)[-1:]
    for column in sides if len(sides) > 1 and best[0] in sides else best:
        column.role = "designators"


def _quantity_score(column: Column, designators: Column | None) -> float:
    contents, meaning = column.contents, column.meaning
    agreement = contents.agreement(designators.contents) if designators else 0.0
    if meaning.name in QUANTITIES:
        if meaning.loose and not contents.holds_numbers:
            return 0.0
        named = _QUANTITY_HEADERS[meaning.name] * (0.7 if meaning.loose else 1) - meaning.rank / 1e4
        return named * (1 if contents.filled else 0.1) + 2 * agreement
    if meaning.name in (*DATA, "copies", "level", "dnp", "fitted", "value") or not contents.holds_counts:
        return 0.0
    if designators:
        return 2 * agreement if agreement >= 0.7 and max(designators.contents.designator_counts) > 1 else 0.0
    is_mostly_small = 2 * sum((number or 0) < 20 for number in contents.numbers) > len(contents.numbers)
    return 0.05 if is_mostly_small and not meaning.name and len(contents.filled) > 2 else 0.0


def _repeats_some_boards(column: Column, per_board: Column) -> bool:
    """A product's quantity equals the board's on most lines, and is a small multiple on the others."""
    pairs = zip(column.contents.numbers, per_board.contents.numbers, strict=True)
    ratios = [ours / theirs for ours, theirs in pairs if ours and theirs]
    multiples = max(ratios.count(times) for times in (2, 3, 4))
    return multiples > 4 and ratios.count(1) > 4 and multiples + ratios.count(1) > 0.9 * len(ratios)


def _find_quantity(layout: Layout) -> None:
    designators = next(iter(layout.with_role("designators")), None)
    scores = {column: _quantity_score(column, designators) for column in layout.free()}
    ranked = sorted((column for column in scores if scores[column]), key=lambda column: -scores[column])
    if not ranked:
        return
    best, remedy = ranked[0], "name the right one with --column quantity=HEADER"
    best.role = "quantity"
    rivals = [c for c in ranked[1:] if c.contents.filled and c.contents.numbers != best.contents.numbers]
    if designators and best.contents.agreement(designators.contents) >= 0.7:
        rivals = [column for column in rivals if _repeats_some_boards(column, best)]
        if not rivals:
            return
    if rivals and best.meaning.name != "unit_quantity":
        ours, other = (f"{c.title} ({c.letter})" if c.header else c.title for c in (best, rivals[0]))
        layout.doubt(f"{ours} is taken for the quantity, but {other} could be too", remedy)
    elif best.meaning.name not in ("quantity", "unit_quantity") or re.search(r"[2-9]|\d0", best.header):
        layout.doubt(f"{best.title} is taken for the quantity in one product", remedy)


def _is_fit_a_verb(column: Column) -> bool:
    is_rate = column.header.isupper() and any(text[0].isdigit() for text in column.contents.filled)
    return column.contents.holds_yes_or_no and not is_rate


def _holds_levels(column: Column) -> bool:
    return column.contents.holds_numbers and len(set(column.contents.filled)) > 1


def _role_by_header(column: Column, layout: Layout) -> str:
    """Some headers mean different things in different files; the contents or the neighbours tell."""
    role, contents, key = column.meaning.name, column.contents, key_of(column.header)
    if role == "fit" and _is_fit_a_verb(column):
        return "fitted"
    if key == "LOAD" and contents.holds_yes_or_no and not contents.holds_numbers:
        return "fitted"
    if role in ("name", "value", "description", "type") and column.meaning.loose and contents.holds_yes_or_no:
        return ""
    if role in DATA and column.meaning.loose and not contents.holds_numbers:
        return ""
    if key in ("VOLTAGE", "POWER", "CURRENT") and layout.with_role(role):
        return role.replace("rated", "applied")
    # A maker's temperature range or class is no stress.
    if role in ("temp", "max_temp") and len(contents.filled) > 1:
        return role if any(map(_TEMPERATURE.fullmatch, contents.filled)) else ""
    if role == "application" and len(set(contents.filled)) > 2:
        return "hint"
    # Our own report's last column; elsewhere, "Source" is a shop.
    if role == "source" and not (column.header == "source" and all(_PLACE.match(t) for t in contents.filled)):
        return ""
    if role == "level" and not _holds_levels(column):
        return ""
    if role == "name" and contents.filled and all(map(_ORDINAL.fullmatch, contents.filled)):
        return ""
    if role == "dnp" and (column.meaning.loose or len(contents.distinct) > 20) and contents.holds_words:
        return "dnp" if contents.holds_yes_or_no else "note"
    return {"name": "value", "comment": "value", "acceptance": "quality"}.get(role, role)


def _second_role(role: str, column: Column, first: Column) -> str:
    """For a column whose role another has taken."""
    is_rival = role in (*OWN_RATES, "storage_rate") and not (column.meaning.loose or first.is_chosen)
    if is_rival and column.contents.filled != first.contents.filled:
        raise InputError(f"there are two columns for {role}: {first.title} and {column.title}", VALUE)
    if role in ("value", "description", "footprint", "type", "part_number"):
        return "note" if column.meaning.name == "comment" else "hint"
    return ""


def _assign_by_header(layout: Layout) -> None:
    def preference(column: Column) -> tuple[bool, bool, bool, int]:
        meaning = column.meaning
        is_empty = meaning.name not in DATA and not column.contents.filled
        return is_empty, meaning.name in ("name", "comment"), meaning.loose, meaning.rank

    for column in sorted(layout.free(), key=preference):
        role = _role_by_header(column, layout)
        if role in ("designators", "quantity") or role not in (*ROLES, "source"):
            continue
        if role in layout.switched_off:
            column.is_ignored = True
        elif role in OWN_RATES and column.meaning.loose and layout.with_role(*OWN_RATES):
            continue
        elif taken := [] if role in _REPEATABLE else layout.with_role(role):
            column.role = _second_role(role, column, taken[0])
        else:
            column.role = role


def _find_marks(layout: Layout) -> None:
    """A column of not-fitted marks is one under any header. Of several, the rest are other variants."""
    if "dnp" in layout.switched_off or layout.with_role("source"):
        return
    open_to_it = [*layout.free(), *(c for c in layout.with_role("note", "hint") if not c.is_chosen)]
    found = sorted(
        (c for c in open_to_it if c.contents.holds_marks and c.meaning.name != "part_number"),
        key=lambda c: c.at,
    )
    found = [column for column in found if column.meaning.name != "other"]
    unnamed = [column for column in found if column.meaning.loose or not column.role]
    for column in found:
        column.role = "variant" if column in unnamed[1:] else "marks"
    for column in layout.free():
        if column.contents.holds_yes_or_no and finder("mark", "present").search(column.header):
            column.role = "variant" if layout.with_role("fitted") else "fitted"
    if any(column.is_chosen for column in layout.with_role("dnp", "fitted")):
        for column in layout.with_role("dnp", "fitted", "marks", "variant"):
            column.role = column.role if column.is_chosen else ""


def _use_the_rest(layout: Layout) -> None:
    """Text under an unknown header still tells what the part is."""
    for column in layout.free():
        is_unknown = column.meaning.name in ("", "place", "designators") and not layout.with_role("source")
        if layout.with_role("base_rate") and _FACTOR.fullmatch(column.header):
            column.role = "factors"
        elif is_unknown and column.contents.holds_words and not column.contents.holds_yes_or_no:
            is_main = not any(other.contents.filled for other in layout.with_role("value", "description"))
            is_full = 2 * len(column.contents.filled) > len(column.contents.texts)
            column.role = "value" if is_main and is_full and layout.wants("value") else "hint"


def _read_units(layout: Layout) -> None:
    headers = [column.header for column in layout.columns]
    for column in layout.with_role(*DATA):
        try:
            column.scale = scale_of(column.role, column.header, column.cells, headers)
        except InputError as error:
            if column.role not in RATINGS:
                raise InputError(f"{error}; or add --column ignore={column.letter}", VALUE) from None
            column.role = ""
            layout.doubt(f"{error}, so the column is not used", "", Severity.WARNING)


def _name_unused_rates(layout: Layout) -> None:
    for column in layout.free():
        is_factor = bool(layout.with_role(*OWN_RATES)) and _FACTOR.fullmatch(column.header)
        is_rate = roles.is_about_rates(column.header) or column.meaning.name in (*OWN_RATES, "quality")
        if (is_factor or is_rate) and column.contents.holds_numbers:
            is_derived = roles.is_of_many(column.header) and layout.with_role(*OWN_RATES)
            remedy = (
                f"give it a role with --column ROLE={column.letter}, or add --column ignore={column.letter}"
            )
            severity = Severity.NOTE if is_derived else Severity.DOUBT
            layout.doubt(f"the column {column.title} is not used", "" if is_derived else remedy, severity)


def _name_idle_errors(layout: Layout, row_numbers: Sequence[int]) -> None:
    """An error in a column that is not used changes no figure, but its owner should hear of it."""
    for column in layout.free() if row_numbers else ():
        if not ERROR_NUMBERS.keys().isdisjoint(column.contents.distinct):
            texts = zip(row_numbers, map(cell_text, column.cells), strict=True)
            cells = listed([f"{column.letter}{row}" for row, text in texts if text in ERROR_NUMBERS])
            what = f"{column.title} holds an error in {cells}; no rate uses that column"
            layout.doubt(what, "", Severity.NOTE)


def find_layout(
    header: Sequence[Cell],
    body: Sequence[Sequence[Cell]],
    choices: Choices = (),
    row_numbers: Sequence[int] = (),
) -> Layout:
    cells = list(zip(*body, strict=True)) or [()] * len(header)
    layout = Layout([Column(at, cell_text(title), cells[at]) for at, title in enumerate(header)])
    for column in layout.columns:
        column.is_ignored = column.header in (GUESSED, AS_LISTED)
    _move_stray_headers(layout.columns)
    _apply_choices(layout, choices)
    if layout.wants("designators"):
        _find_designators(layout)
    if layout.wants("quantity"):
        _find_quantity(layout)
    for step in (_assign_by_header, _find_marks, _use_the_rest, _read_units, _name_unused_rates):
        step(layout)
    _name_idle_errors(layout, row_numbers)
    return layout

"""One parts list from several files, each an assembly named after its file."""

import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from xlrel.bom.columns import INDENTED_UNDER
from xlrel.bom.findings import Finding, Severity
from xlrel.bom.formats.sheet import Sheet
from xlrel.bom.lines import Line
from xlrel.bom.parts_list import PartsList, read_parts_list
from xlrel.errors import InputError
from xlrel.prediction.inputs import Inputs
from xlrel.prediction.line_fits import without_line_fits
from xlrel.prediction.naming import take_foreign_types_as_hints
from xlrel.text import Cell, cell_text, latin, name_key, show

# Between the name of a file and that of an assembly within it.
WITHIN = " / "


def root_of(assembly: str) -> str:
    return assembly.partition(WITHIN)[0]


def _placing(line: Line) -> tuple[str, int, Cell]:
    return line.group, line.copies, line.kept.get(INDENTED_UNDER)


def _spell_assemblies_alike(parts: PartsList) -> None:
    """Supply, SUPPLY and "supply." are one assembly, which takes its first spelling."""
    spellings: dict[Hashable, str] = {}
    for name, copies, above in (ways := dict.fromkeys(map(_placing, parts.lines), "")):
        plain = latin(unicodedata.normalize("NFKC", name).upper()).rstrip(". ")
        ways[name, copies, above] = first = spellings.setdefault((plain, copies, above), name)
        if first != name:
            parts.findings.append(Finding(Severity.NOTE, "", f"{show(name)} is taken for {show(first)}"))
    if len(spellings) < len(ways):
        for line in parts.lines:
            line.group = ways[_placing(line)]


def _read(sheets: Sequence[Sheet], inputs: Inputs, count_by: str) -> PartsList:
    sheets = [sheet._replace(rows=without_line_fits(sheet.rows)) for sheet in sheets]
    parts = read_parts_list(sheets, inputs.choices, count_by, inputs.sheets_are_chosen)
    take_foreign_types_as_hints(parts)
    _spell_assemblies_alike(parts)
    return parts


def within_file(file: str, inner: str) -> str:
    """The whole name of an assembly in one of several files."""
    return f"{file}{WITHIN}{inner}" if inner and name_key(inner) != name_key(file) else file


def name_after(parts: PartsList, name: str) -> None:
    within = partial(within_file, name)

    def placed(finding: Finding) -> Finding:
        return replace(finding, where=f"in {name}, {finding.where}".removesuffix(", "))

    for line in parts.lines:
        line.group, line.sheet = within(line.assembly), within(line.sheet)
    parts.skipped = [row._replace(sheet=within(row.sheet)) for row in parts.skipped]
    parts.findings = list(map(placed, parts.findings))


def assembly_of(finding: Finding, assemblies: Iterable[str]) -> str:
    """The one after which `name_after` has named the finding's list; blank for a lone list."""
    return next((name for name in assemblies if f"{finding.where},".startswith(f"in {name},")), "")


def each_list(inputs: Inputs, count_by: str) -> dict[str, PartsList]:
    files = {name: list(sheets) for name, sheets in groupby(inputs.sheets, lambda sheet: sheet.file)}
    found = {}
    for name, sheets in files.items():
        try:
            found[name] = _read(sheets, inputs, count_by)
        except InputError as error:
            raise (InputError(f"{name}: {error}", error.code) if len(files) > 1 else error) from None
    return found


def joined(lists: Sequence[PartsList]) -> PartsList:
    whole = PartsList([], [], [], [], 0)
    for parts in lists:
        whole.lines += parts.lines
        whole.skipped += parts.skipped
        whole.findings += parts.findings
        whole.tables += parts.tables
    return whole


def read_lists(inputs: Inputs, count_by: str) -> PartsList:
    """A lone list takes its file's name only if the structure calls it so."""
    lists = each_list(inputs, count_by)
    called = {name_key(cell_text(cell).rsplit(".", 1)[0]) for row in inputs.structure for cell in row}
    called |= {name_key(cell_text(cell)) for row in inputs.structure for cell in row}
    for name, parts in lists.items():
        if len(lists) > 1 or (name and name_key(name) in called and not parts.is_report):
            name_after(parts, name)
    return joined(list(lists.values())) if len(lists) > 1 else next(iter(lists.values()))

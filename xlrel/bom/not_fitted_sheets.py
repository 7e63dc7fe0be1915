"""A sheet called DNP lists parts that the other sheets must not count."""

from collections.abc import Iterator, Sequence

from xlrel.bom.blocks import Block
from xlrel.bom.findings import Finding, Severity, rows_named
from xlrel.bom.lines import Line
from xlrel.bom.marks import MARK
from xlrel.text import show, word_key
from xlrel.vocabulary.words import finder


def _lists_absent_parts(sheet: str) -> bool:
    """Such as "DNP" or "Not fitted parts", but not "BOM without DNP"."""
    mark = MARK.search(sheet)
    return bool(mark and not finder("mark", "beside").search(sheet[: mark.start()]))


def marked_blocks(blocks: Sequence[Block]) -> list[Block]:
    """The blocks on such sheets, if there are others."""
    marked = [block for block in blocks if _lists_absent_parts(block.sheet)]
    return marked if len(marked) < len(blocks) else []


def _take_out(line: Line, names: set[str]) -> None:
    fitted = [name for name in line.designators if name not in names]
    line.quantity = max(0, line.quantity - (len(line.designators) - len(fitted)) * line.copies)
    line.designators = fitted


def _about_namesakes(absent: Sequence[Line], others: Sequence[Line]) -> Iterator[Finding]:
    """Without designators, nothing tells whether the other sheets' quantity includes these parts."""
    names = {word_key(line.facts.name) for line in absent if not line.listed} - {""}
    if twins := [line for line in others if line.quantity and word_key(line.facts.name) in names]:
        where = rows_named((line.sheet, line.row) for line in twins)
        what = "counted in full, though the sheet of parts that are not fitted has this part too"
        yield Finding(Severity.DOUBT, where, what, "give the designators there, or mend the quantity here")


def apply(marked: Sequence[Block], others: Sequence[Block]) -> list[Finding]:
    """Leaves out the lines of the `marked` blocks, and their designators from the others."""
    if not marked:
        return []
    absent = [line for block in marked for line in block.lines]
    rest = [line for block in others for line in block.lines]
    gone = {name for line in absent for name in line.listed}
    for line in rest:
        _take_out(line, gone)
    for line in absent:
        line.leave_out()
        line.cautions = []
    notes = [
        Finding(Severity.NOTE, "", f"the parts on the sheet {show(block.sheet)} are taken as not fitted")
        for block in marked
    ]
    return [*notes, *_about_namesakes(absent, rest)]

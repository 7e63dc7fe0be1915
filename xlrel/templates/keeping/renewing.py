"""A report written anew from an old one, with the user's own work in it."""

from collections.abc import Sequence
from typing import NamedTuple

from xlrel.bom.findings import listed
from xlrel.bom.parts_list import PartsList
from xlrel.hosts.recalc import handover
from xlrel.hosts.xlsx.book import Book
from xlrel.hosts.xlsx.store import finish
from xlrel.prediction.inputs import Inputs
from xlrel.prediction.product import Prediction
from xlrel.revisions.history import Issue
from xlrel.templates.components import laid_out
from xlrel.templates.keeping.own_work import OwnWork, spans_columns_of_parts
from xlrel.templates.keeping.parts_moves import PartsMoves
from xlrel.templates.layout import with_stored_values
from xlrel.templates.parts_table import former_keys, parts_table


class OldReport(NamedTuple):
    book: Book
    parts: PartsList


class Renewed(NamedTuple):
    """`lost` has a sentence for each thing of the user's that is not in it."""

    data: bytes
    own_sheets: list[str]
    lost: list[str]


def renewed(old: OldReport, prediction: Prediction, inputs: Inputs, issues: Sequence[Issue]) -> Renewed:
    layout = old.parts.tables[0].layout
    former = former_keys(layout)
    keys, headings, rows = parts_table(prediction, former, spans_columns_of_parts(old.book))
    places = [at for at, key in enumerate(keys, 1) if key in former]
    # A column in other units is written in ours, so a formula that reads it would go wrong.
    columns = {
        column.at + 1: place
        for column, place in zip(layout.columns, places, strict=True)
        if column.scale == 1
    }
    moves = PartsMoves(old.parts, [rated.line for rated in prediction.lines], columns)
    book = laid_out(prediction, inputs, issues, (headings, rows), {})
    work = OwnWork(old.book, book, moves, {at for at, key in enumerate(former, 1) if key.is_own})
    # Where the comments go is known only now, and they are written with the sheets.
    if comments := work.comments():
        book = laid_out(prediction, inputs, issues, (headings, rows), comments)
    work.put_into(book)
    data, refused = with_stored_values(finish(book), prediction.settings.product, handover.calculate)
    if refused:
        work.lost.append(
            f"The stored values of {listed(refused)}; your spreadsheet program will calculate them"
        )
    return Renewed(data, list(work.own_sheets.values()), work.lost)

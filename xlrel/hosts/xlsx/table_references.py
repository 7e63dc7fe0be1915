"""References to a table's rows and columns, such as Parts[[#This Row],[rate]]."""

import re
from typing import NamedTuple

from xlrel.hosts.xlsx.addresses import Area
from xlrel.hosts.xlsx.book import Book, Formula, Table

_NAME = r"(?:'.|[^'\[\]])"
_ITEM = re.compile(rf"\[({_NAME}*)\]|([^\s,:\[\]]{_NAME}*)", re.DOTALL)
_BANDS = ("#All", "#Data", "#Headers", "#Totals", "#This Row")


class TableReference(NamedTuple):
    """`columns` are as written, with their escapes."""

    table: Table
    bands: list[str]
    columns: list[str]

    def area(self, row: int) -> Area | None:
        """As seen from a formula in that row; None where Excel gives an error."""
        table = self.table
        top, left, bottom, right = table.area
        first, last = top + table.header_rows, bottom - table.totals_rows
        spans = {
            "#All": (top, bottom),
            "#Data": (first, last),
            "#Headers": (top, first - 1),
            "#Totals": (last + 1, bottom),
            "#This Row": (row, row if first <= row <= last else row - 1),
        }
        starts, ends = zip(*(spans[band] for band in self.bands or ["#Data"]), strict=True)
        names = [re.sub("'(.)", r"\1", column).casefold() for column in self.columns]
        if any(name not in table.columns for name in names):
            return None
        columns = [left + table.columns.index(name) for name in names] or [left, right]
        area = Area(min(starts), min(columns), max(ends), max(columns))
        return area if area.top <= area.bottom else None

    def for_calc(self) -> str:
        columns = ":".join(f"[{column}]" for column in self.columns)
        items = [*(f"[{band}]" for band in self.bands), *filter(None, [columns])]
        several = len(items) != 1 or len(self.columns) > 1
        return self.table.name + (f"[{';'.join(items)}]" if several else items[0])


def find_table_reference(book: Book, text: str, formula: Formula | None) -> TableReference | None:
    """Inside a table, a formula may leave the table's name out."""
    name, _, specifier = text.partition("[")
    tables = book.tables.values()
    around = (t for t in tables if formula and t.sheet is formula.sheet and t.area.meets(formula.area))
    table = book.tables.get(name.casefold()) if name else next(around, None)
    if table is None:
        return None
    inner = specifier[:-1].strip()
    bands, inner = ["#This Row"] * inner.startswith("@"), inner.removeprefix("@")
    items = [a or b.strip() for a, b in _ITEM.findall(inner)] if inner.startswith("[") else [inner]
    bands += [item.title() for item in items if item.title() in _BANDS]
    return TableReference(table, bands, [item for item in items if item and item.title() not in _BANDS])

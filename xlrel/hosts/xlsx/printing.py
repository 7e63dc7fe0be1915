"""Keeping a workbook's input sheets out of print.

A file cannot say that a visible sheet is not printed. The one sure way in Excel is to hide the sheet.
"""

from xlrel.hosts.xlsx.book import Book, xml_bytes

# A sheet with a name of its own so called is not for print.
NOT_PRINTED = "not_printed"
# Workbooks of format 2 have this empty print area instead.
_EMPTY_AREA = "$ZZ$1:$ZZ$2"


def unprinted_sheets(book: Book) -> list[str]:
    def is_marked(name: str) -> bool:
        area = book.names.get((name, "_xlnm.print_area"), "")
        return (name, NOT_PRINTED) in book.names or area.endswith(_EMPTY_AREA)

    return [sheet.name for sheet in book.sheets if is_marked(sheet.name.casefold())]


def with_inputs_hidden(book: Book) -> bytes:
    """The workbook, opening at its first sheet, with those hidden that are not for print."""
    hidden = unprinted_sheets(book)
    for entry in book.root.iter("{*}sheet"):
        if entry.get("name") in hidden:
            entry.set("state", "hidden")
    first = next(sheet for sheet in book.sheets if sheet.name not in hidden and not book.hides(sheet))
    for view in book.root.iter("{*}workbookView"):
        view.set("activeTab", str(book.sheet_names().index(first.name)))
        view.attrib.pop("firstSheet", None)
    for sheet in book.sheets:
        for view in sheet.root.iterfind("{*}sheetViews/{*}sheetView"):
            view.set("tabSelected", str(int(sheet is first)))
            sheet.changed = True
    book.parts[book.main_part] = xml_bytes(book.root)
    return book.to_bytes()

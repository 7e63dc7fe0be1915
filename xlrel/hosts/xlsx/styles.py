"""Copying cell formats from one workbook to another."""

from copy import deepcopy
from typing import Any

from lxml import etree

from xlrel.hosts.xlsx.book import Book, parse_xml, xml_bytes

# Lower numbers are Excel's built-in number formats.
_FIRST_OWN_FORMAT = 164
_SHARED = {"fontId": "fonts", "fillId": "fills", "borderId": "borders"}


def _part_of(book: Book, kind: str) -> str | None:
    return next((part for _, each, part in book.related(book.main_part) if each == kind), None)


class StyleCopier:
    """Adds a format to the target when it is first asked for. The target is one that xlrel has written."""

    def __init__(self, source: Book, target: Book) -> None:
        self._source_book, self._target_book = source, target
        self._part = _part_of(target, "styles") or ""
        self._source = parse_xml(source.parts.get(_part_of(source, "styles") or "", b"<styleSheet/>"))
        self._target = parse_xml(target.parts[self._part])
        self._namespace = self._target.tag.removesuffix("styleSheet")
        self._copied: dict[tuple[str, str], str] = {}

    def _copy(self, group: str, index: str) -> str:
        if (group, index) not in self._copied:
            entries, ours = self._source.find(f"{{*}}{group}"), self._target.find(f"{{*}}{group}")
            if entries is None or int(index) >= len(entries):
                return "0"
            entry = deepcopy(entries[int(index)])
            if group == "cellXfs":
                self._point_at_copies(entry)
            ours.append(entry)
            ours.set("count", str(len(ours)))
            self._copied[group, index] = str(len(ours) - 1)
        return self._copied[group, index]

    def _point_at_copies(self, cell_format: Any) -> None:
        for attribute, group in _SHARED.items():
            cell_format.set(attribute, self._copy(group, cell_format.get(attribute, "0")))
        cell_format.set("xfId", "0")
        for own in self._source.iterfind("{*}numFmts/{*}numFmt"):
            if own.get("numFmtId") == cell_format.get("numFmtId"):
                cell_format.set("numFmtId", self._number_format(own.get("formatCode")))
                break

    def _number_format(self, code: str) -> str:
        formats = self._target.find("{*}numFmts")
        if formats is None:
            self._target.insert(0, formats := etree.Element(f"{self._namespace}numFmts"))
        numbers = {each.get("formatCode"): int(each.get("numFmtId")) for each in formats}
        if code not in numbers:
            numbers[code] = max([_FIRST_OWN_FORMAT - 1, *numbers.values()]) + 1
            etree.SubElement(
                formats, f"{self._namespace}numFmt", numFmtId=str(numbers[code]), formatCode=code
            )
            formats.set("count", str(len(formats)))
        return str(numbers[code])

    def cell_format(self, index: str) -> str:
        return self._copy("cellXfs", index)

    def conditional_format(self, index: str) -> str:
        return self._copy("dxfs", index)

    def finish(self) -> None:
        """Stores the formats, and the theme whose colours they may name."""
        self._target_book.parts[self._part] = xml_bytes(self._target)
        theirs, ours = _part_of(self._source_book, "theme"), _part_of(self._target_book, "theme")
        if theirs and ours and not any(self._source_book.related(theirs)):
            self._target_book.parts[ours] = self._source_book.parts[theirs]

"""The comments on a sheet's cells."""

from typing import NamedTuple

from xlrel.hosts.xlsx.addresses import Cell, parse_area
from xlrel.hosts.xlsx.book import Book, Sheet, parse_xml, rich_text


class Comment(NamedTuple):
    text: str
    author: str


def comments_on(book: Book, sheet: Sheet) -> dict[Cell, Comment]:
    """Excel keeps a copy of each threaded comment among the plain ones, so those are here too."""
    found = {}
    for root in (
        parse_xml(book.parts[part]) for _, kind, part in book.related(sheet.part) if kind == "comments"
    ):
        authors = {str(at): author.text or "" for at, author in enumerate(root.iter("{*}author"))}
        for comment in root.iter("{*}comment"):
            if area := parse_area(comment.get("ref", "")):
                found[area[:2]] = Comment(rich_text(comment), authors.get(comment.get("authorId"), ""))
    return found

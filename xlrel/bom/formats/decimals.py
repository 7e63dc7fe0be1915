"""Whether the comma of "1,250" and the point of "1.250" part decimals or thousands, by the rest of a file."""

import re

from xlrel.bom.formats.separators import Rows
from xlrel.bom.roles import DESCRIBING, PLACES, Leaning, meaning_of

# As "0,5", or a price such as "0,12 €".
_COMMA_NUMBER = re.compile(r"[-+]?\d+,\d+(?:[eE][-+]?\d+| ?[€₽₴%])?")
_POINT_NUMBER = re.compile(r"[-+]?\d+\.\d+")
# "1,250" and "1.250" may each be 1250 or 1.25.
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
# Only thousands can be meant in "1.250,5" and "1.250.000".
_GROUPED_BY_POINTS = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+(?: ?[€₽₴])?|\.\d00)")
# Under these headers, "123.456" is a name.
_NAMING = (*DESCRIBING, *PLACES, Leaning.NAME, Leaning.COMMENT, Leaning.INDEX)

# A cell, as its row and its position in that.
_Place = tuple[list[str], int]


def has_decimal_comma(text: str) -> bool:
    """Whether the text is a number whose comma cannot part thousands."""
    return bool(_COMMA_NUMBER.fullmatch(text)) and not _AMBIGUOUS.fullmatch(text)


def may_have_thousands_point(text: str) -> bool:
    """Whether the text is a number such as "1.200"."""
    return "." in text and bool(_AMBIGUOUS.fullmatch(text))


def _numbers_with_marks(rows: Rows) -> tuple[list[_Place], list[_Place], bool]:
    """The numbers that have a comma, those that have a point, and whether any is grouped by points."""
    commas, points, is_grouped = [], [], False
    for row in rows:
        for at, cell in enumerate(row):
            if "," in cell and _COMMA_NUMBER.fullmatch(cell.strip()):
                commas.append((row, at))
            elif "." in cell and _POINT_NUMBER.fullmatch(cell.strip()):
                points.append((row, at))
            elif "." in cell and _GROUPED_BY_POINTS.fullmatch(cell.strip()):
                is_grouped = True
    return commas, points, is_grouped


def _split(places: list[_Place]) -> tuple[list[_Place], list[_Place]]:
    """The numbers whose mark is surely decimal, and the others."""
    sure: list[_Place] = []
    unsure: list[_Place] = []
    for row, at in places:
        (unsure if _AMBIGUOUS.fullmatch(row[at].strip()) else sure).append((row, at))
    return sure, unsure


def _settle_points(points: list[_Place], commas: list[_Place], is_grouped: bool, names: set[int]) -> None:
    """Among decimal `commas`, 1.250 is 1250 if the file groups by points and has no decimal ones.

    Otherwise it becomes 1,250, which is refused as a number, unless decimal points are the custom there.
    """
    decimals, unsure = _split([(row, at) for row, at in points if at not in names])
    with_commas, with_points = {at for _, at in commas}, {at for _, at in decimals}
    for row, at in unsure:
        if is_grouped and not decimals:
            row[at] = row[at].replace(".", "")
        elif at in with_commas or (at not in with_points and len(commas) + is_grouped > len(decimals)):
            row[at] = row[at].replace(".", ",")


def settle_decimals(rows: Rows, header: list[str]) -> None:
    """Rewrites the ambiguous numbers. 1,250 is 1.25 in a column whose other numbers have decimal commas.

    >>> rows = [["1,250", "25.000"], ["0,5", "1.000.000"]]
    >>> settle_decimals(rows, [])
    >>> rows
    [['1.250', '25000'], ['0,5', '1.000.000']]
    """
    if not re.search(r",\d", "\n".join(map("\n".join, rows))):
        return
    commas, points, is_grouped = _numbers_with_marks(rows)
    decimals, unsure = _split(commas)
    decimal_columns = {at for _, at in decimals}
    for row, at in unsure:
        if at in decimal_columns:
            row[at] = row[at].replace(",", ".")
    if points and (decimals or is_grouped):
        names = {at for at, title in enumerate(header) if meaning_of(title.strip()).name in _NAMING}
        _settle_points(points, decimals, is_grouped, names)

"""The rows of a text file, whatever its encoding and separator."""

import codecs
import csv
import io
import re
from bisect import bisect_right
from collections.abc import Callable
from itertools import islice
from typing import Any

from xlrel import limits
from xlrel.bom.designators import starts_like_designator
from xlrel.bom.headers import is_column_name

Rows = list[list[Any]]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_CYRILLIC_PAGES = ("cp1251", "koi8-u", "cp866")
_CYRILLIC_WORDS = re.compile(
    "обозн|познач|наимен|наймен|колич|кол[.-]|кільк|номинал|номінал|корпус|резист|конденс|транзист|диод|схем|"
    r"примеч|работ|темпер|мкф|[нп]ф\b|\d ?к?ом\b|\dмк|устан|[\dа-я] ту\b"
)
_SEPARATORS = (",", ";", "\t", "|")
_COMMA_NUMBER = re.compile(r"[-+]?\d+,\d+(?:[eE][-+]?\d+)?")
_POINT_NUMBER = re.compile(r"[-+]?\d+\.\d+")
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_LOOK_AHEAD = 200


def decode(data: bytes, encoding: str | None = None) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:2000]
    if not (encoding or marked) and head.count(0) > len(head) / 20:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if encoding or marked:
        return data.decode(encoding or marked or "")
    text = data.decode("utf-8", "replace")
    if text.count("\ufffd") * 4 <= len(re.findall("[^\x00-\x7f\ufffd]", text[:1_000_000])):
        return text
    # Words that parts lists use tell code pages apart far better than letter statistics in so little prose.
    sample = data[:200_000]
    hits = {
        page: len(_CYRILLIC_WORDS.findall(sample.decode(page, "replace").lower())) for page in _CYRILLIC_PAGES
    }
    if max(hits.values()):
        return data.decode(max(hits, key=lambda page: hits[page]), "replace")
    if not re.search(rb"[\xc0-\xff]{3}", sample):
        return data.decode("cp1252", "replace")
    from charset_normalizer import from_bytes

    guess = from_bytes(
        b" ".join(re.findall(rb"[\x80-\xff]+", sample)), cp_isolation=["cp1251", "koi8_r"]
    ).best()
    return data.decode(guess.encoding if guess else "cp1251", "replace")


def _delimited(text: str, separator: str, count: int | None = None) -> Rows:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    return list(islice(reader, count or 4 * limits.BOM_ROWS.most + 1))


def _titles(line: str) -> dict[int, str]:
    """A header's titles by where they start. One space parts them only where each word is a title itself."""
    titles: dict[int, str] = {}
    for run in re.finditer(r"\S+(?: \S+)*", line):
        words = {run.start() + word.start(): word[0] for word in re.finditer(r"\S+", run[0])}
        several = not is_column_name(run[0]) and all(map(is_column_name, words.values()))
        titles |= words if several else {run.start(): run[0]}
    return titles


def _fixed_width(text: str, score: Callable[[list[str]], int], count: int | None = None) -> Rows:
    """Cut the lines where the header's titles start."""
    lines = [line.expandtabs().rstrip() for line in islice(io.StringIO(text, newline=None), count)]
    titles = [_titles(line[:2000]) for line in lines[:_LOOK_AHEAD]]
    if not titles:
        return []
    at = max(range(len(titles)), key=lambda n: (score(list(titles[n].values())), -n))
    starts = list(titles[at]) or [0]
    rows: Rows = [[line] for line in lines[:at]]
    rows.append(list(titles[at].values()))
    for line in lines[at + 1 :]:
        cells: list[list[str]] = [[] for _ in starts]
        for word in re.finditer(r"\S+", line):
            column = max(bisect_right(starts, word.start()) - 1, 0)
            # A number set flush right may start before its title does.
            if (
                column + 1 < len(starts)
                and word.end() > starts[column + 1]
                and line[: word.start()].endswith("  ")
            ):
                column += 1
            cells[column].append(word[0])
        prose = len(starts) > 2 and "  " not in line.strip() and not re.match(r"\S*\d", line.strip())
        rows.append([line.strip()] if prose else [" ".join(words) for words in cells])
    return rows


def _settle_commas(rows: Rows) -> None:
    """1,250 is ambiguous alone, but not in a column whose other numbers have decimal commas."""
    commas = [
        (row, at)
        for row in rows
        for at, cell in enumerate(row)
        if "," in cell and _COMMA_NUMBER.fullmatch(cell.strip())
    ]
    points = [
        (row, at)
        for row in rows
        for at, cell in enumerate(row)
        if "." in cell and _POINT_NUMBER.fullmatch(cell)
    ]
    decimal = {at for row, at in commas if not _AMBIGUOUS.fullmatch(row[at].strip())}
    for row, at in commas:
        if at in decimal and _AMBIGUOUS.fullmatch(row[at].strip()):
            row[at] = row[at].replace(",", ".")
    # Among decimal commas, 1.250 may be a thousands point. As 1,250 it is refused as a number.
    if (
        len(commas) > len(points)
        and decimal
        and all(_AMBIGUOUS.fullmatch(row[at].replace(".", ",")) for row, at in points)
    ):
        for row, at in points:
            row[at] = row[at].replace(".", ",")


def _check_quotes(rows: Rows, separator: str) -> None:
    """An unclosed quote swallows the following rows into one cell, where they would go uncounted."""
    fewest = max(len(rows[min(len(rows) // 2, 5)]) - 1, 2) if rows else 0
    for number, row in enumerate(rows, 1):
        for cell in row:
            if (
                "\n" in cell
                and any(
                    part.count(separator) >= fewest
                    and not all(map(starts_like_designator, part.replace(separator, " ").split()))
                    for part in cell.split("\n")[1:]
                )
                and (len(row) <= fewest or number == len(rows))
            ):
                raise ValueError(f"row {number} has a quotation mark that is never closed")


def text_rows(text: str, score: Callable[[list[str]], int]) -> Rows:
    csv.field_size_limit(limits.FILE_BYTES.most)
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise ValueError("it is neither text nor a workbook")
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        head = text[:500_000]
        tries = {each: _delimited(head, each, _LOOK_AHEAD) for each in _SEPARATORS}
        tries[""] = _fixed_width(head, score, _LOOK_AHEAD)
        separator = max(
            tries,
            key=lambda each: (
                max(map(score, tries[each]), default=0),
                sum(len(row) > 1 for row in tries[each]) * bool(each),
            ),
        )
    rows = _delimited(text, separator) if separator else _fixed_width(text, score)
    _check_quotes(rows, separator)
    _settle_commas(rows)
    return rows

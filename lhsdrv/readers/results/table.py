"""The headings and rows of a table, as a script or a spreadsheet saved it."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lhsdrv.problems import Place, Problem, counted, failure, warning
from lhsdrv.readers.results.cells import is_failed, is_value
from lhsdrv.readers.text import decode, plain, read_bytes

FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
DELIMITERS = "[,;|\t]"
COMMENT = re.compile(r"\s*(```|#(?![A-Z/0]+[!?]|N/?[AV]\b|#|[,;\t])|\$ )")


class Row(NamedTuple):
    cells: list[str]
    place: Place


class Table(NamedTuple):
    headings: list[str]
    rows: list[Row]
    delimiter: str
    warnings: list[Problem]


def read_table(path: str, wanted: int) -> Table:
    """A table that must have `wanted` rows below its heading."""
    text = plain(decode(read_bytes(path), path))
    rows, delimiter = _rows(path, text)
    headings, rows = _split_heading(path, rows)
    if not headings and len(rows) == wanted + 1 and not any(map(is_value, rows[0].cells)):
        headings, rows = rows[0].cells, rows[1:]  # an output named like a failure, such as "error"
    rows = _without_spacers(path, rows, wanted)
    problems = []
    if (
        not headings
        and delimiter == ","
        and all(re.fullmatch(r"-?\d+,\d+", r.place.source) for r in rows)
    ):
        hint = "if these are decimal commas, put a heading in the first line"
        problems.append(warning("the commas are taken to part two columns", rows[0].place, hint))
    return Table(_headings(headings, rows), rows, delimiter, problems)


def _rows(path: str, text: str) -> tuple[list[Row], str]:
    lines = list(enumerate(text.split("\n")[:-1], 1))
    stated = re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0][1], re.I)
    lines = lines[bool(stated) :]
    # A script's heading is often a comment, as `numpy.savetxt` writes it.
    first = next((i for i, (_, line) in enumerate(lines) if not COMMENT.match(line)), 0)
    body = [(n, line) for n, line in lines[first:] if not COMMENT.match(line)]
    delimiter = stated[1] if stated else _delimiter([line for _, line in body if line.strip()])
    rows = list(_split(path, body, delimiter))
    if first and rows and any(map(is_value, rows[0].cells)):
        number, comment = lines[first - 1]
        heading = next(_split(path, [(number, comment.lstrip("#$ "))], delimiter))
        if len(heading.cells) == len(rows[0].cells):
            rows.insert(0, heading)
    return rows, delimiter


def _delimiter(lines: Sequence[str]) -> str:
    """A blank stands for any run of blanks, and a line feed for one column."""
    outside_quotes = [re.sub(r'"[^"]*"', "", line).strip(" ") for line in lines[:500]]
    for mark in "\t;|":
        if 2 * sum(mark in line for line in outside_quotes) > len(outside_quotes):
            return mark
    with_comma = [line for line in outside_quotes if "," in line]
    if 2 * len(with_comma) <= len(outside_quotes):
        return " "
    # Under a heading without commas, numbers such as 0,25 have decimal commas.
    headings = [
        line for line in outside_quotes[:10] if not any(map(is_value, re.split("[, ]", line)))
    ]
    is_decimal = all(all(map(is_value, line.split())) for line in with_comma)
    has_blanks = any(re.search(r"\d +[-+]?\d", line) for line in with_comma)
    return " " if is_decimal and (has_blanks or (headings and "," not in headings[-1])) else ","


def _split(path: str, lines: Sequence[tuple[int, str]], delimiter: str) -> Iterator[Row]:
    texts = (line.replace("\t", " ").strip() if delimiter == " " else line for _, line in lines)
    try:
        reader = csv.reader(
            (f"{text}\n" for text in texts), delimiter=delimiter, skipinitialspace=True
        )
        for cells in reader:
            number, line = lines[reader.line_num - 1]
            words = [" ".join(cell.translate(FULL_WIDTH).split()) for cell in cells]
            yield Row(words, Place(path, number, 1, len(line), line))
    except (csv.Error, ValueError) as fault:
        raise failure(f"this is not a table: {fault}", Place(path)) from None


def _split_heading(path: str, rows: list[Row]) -> tuple[list[str], list[Row]]:
    """The heading is the first line of text that names every column, or else the last one.

    Lines of text above it are a title, and those below it give units.
    """
    width = _usual_width(rows)
    heading: list[str] = []
    first = 0
    for index, row in enumerate(rows):
        if not (filled := list(filter(None, row.cells))):
            continue
        is_data = all(is_value(cell) or is_failed(cell) for cell in filled)
        is_mixed = len(row.cells) == width and any(map(is_value, filled))
        is_whole = _names_every_column(heading, width, row.place)
        if is_mixed and not is_whole and _is_heading_with_numbers(row, rows[index + 1 :]):
            is_mixed = False
        if is_data or is_mixed:
            return heading, rows[first:]
        if not is_whole:
            heading = row.cells
        first = index + 1
    raise failure("the table has no numbers", Place(path))


def _names_every_column(cells: list[str], width: int, place: Place) -> bool:
    # Between blanks, a title may have as many words as the table has columns.
    is_delimited = re.search(DELIMITERS, place.source) is not None
    return is_delimited and len(cells) == width > 1 and all(cells[1:])


def _is_heading_with_numbers(row: Row, below: list[Row]) -> bool:
    """Whether it has text over a column of numbers, as in `run,10,20` for outputs named by time."""
    following = next((other.cells for other in below if any(other.cells)), [])
    pairs = zip(row.cells, following, strict=False)
    return any(
        cell and not (is_value(cell) or is_failed(cell)) and is_value(under)
        for cell, under in pairs
    )


def _without_spacers(path: str, rows: list[Row], wanted: int) -> list[Row]:
    """An empty line is a failed run if the count needs it to be one, and a spacer if not."""
    filled = [row for row in rows if any(row.cells)]
    if len(filled) == wanted:
        return filled
    while len(rows) > wanted and not any(rows[-1].cells):
        rows = rows[:-1]
    if len(rows) == wanted:
        return rows
    lines = f"lines {filled[0].place.line} to {filled[-1].place.line}"
    raise failure(
        f"the table has {counted(len(filled), 'row')} of results ({lines}), but the sample has "
        f"{wanted:,}",
        Place(path, filled[min(wanted, len(filled) - 1)].place.line),
        "give one row for each observation, in order, with no totals or units; NaN is a failed run",
    )


def _headings(given: list[str], rows: list[Row]) -> list[str]:
    width = _usual_width(rows)
    if len(given) > width and width == 1:  # one heading of several words
        given = [" ".join(given).strip()]
    if len(given) == width - 1 and given:  # as R writes it, with no heading over the row numbers
        given = ["", *given] if all(row.cells[-1:] != [""] for row in rows) else [*given, ""]
    width = max(width, len(given))
    for row in rows:
        is_long = any(row.cells[width:])
        # With blanks between cells, there is no telling which one is missing.
        is_short = 0 < len(row.cells) < width and not re.search(DELIMITERS, row.place.source)
        if is_long or (is_short and not all(map(is_failed, row.cells))):
            message = (
                f"this row has {counted(len(row.cells), 'cell')}, but the table has {width} columns"
            )
            raise failure(
                message, row.place, "put NaN for a missing value, and no blank in a heading"
            )
    names = [*given, *[""] * (width - len(given))] if given else [f"Y{i + 1}" for i in range(width)]
    return [name.lstrip("%") if name.startswith("%eval") else name for name in names]


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows if any(row.cells))
    return max(widths, key=widths.__getitem__, default=0)

"""The cells of a text table, whatever parts them."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lhsdrv.model.results import Decimal
from lhsdrv.problems import Place, failure
from lhsdrv.readers.results.cells import is_value
from lhsdrv.readers.text import decode, plain

FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
HEADING_LINES = 20
# The last is Dakota's heading, where it has no labels.
COMMENT = re.compile(r"\s*(```|#(?![A-Z/0]+[!?]|N/?[AV]\b|#|[,;\t])|\$ |% [^,;|\t]*$)")


class Row(NamedTuple):
    cells: list[str]
    place: Place

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    def place_of(self, index: int) -> Place:
        """The place of one cell, or of the row if the line spells the cell otherwise."""
        start, source = 0, self.place.source
        for cell in self.cells[:index]:
            found = source.find(cell, start)
            start = start if found < 0 else found + len(cell)
        found = source.find(self.cell(index), start)
        if found < 0 or not self.cell(index):
            return self.place
        return self.place._replace(column=found + 1, length=len(self.cell(index)))


class Grid(NamedTuple):
    """A text file's cells, or a sheet's."""

    file: str
    rows: list[Row]
    delimiter: str


def text_lines(path: str, data: bytes) -> list[str]:
    return plain(decode(data, path)).split("\n")[:-1]


def text_grid(path: str, texts: Sequence[str], decimal: Decimal | None) -> Grid:
    lines = list(enumerate(texts, 1))
    stated = re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0][1], re.I)
    lines = lines[bool(stated) :]
    # A script's heading is often a comment, as `numpy.savetxt` writes it.
    first = next((i for i, (_, line) in enumerate(lines) if not COMMENT.match(line)), 0)
    body = [(n, line) for n, line in lines[first:] if not COMMENT.match(line)]
    filled = [line for _, line in body if line.strip()]
    delimiter = stated[1] if stated else _delimiter(filled, decimal)
    rows = list(_split(path, body, delimiter))
    if first and rows and any(map(is_value, rows[0].cells)):
        number, comment = lines[first - 1]
        heading = next(_split(path, [(number, comment.lstrip("#$% "))], delimiter))
        if len(heading.cells) == len(rows[0].cells):
            rows.insert(0, heading)
    return Grid(path, rows, delimiter)


def tidy(cell: str) -> str:
    return " ".join((cell if cell.isascii() else cell.translate(FULL_WIDTH)).split())


def _delimiter(lines: Sequence[str], decimal: Decimal | None) -> str:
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
    if is_decimal and decimal == "comma":
        return " "
    has_blanks = any(re.search(r"\d +[-+]?\d", line) for line in with_comma)
    return " " if is_decimal and (has_blanks or (headings and "," not in headings[-1])) else ","


def _with_units_joined(cells: list[str]) -> list[str]:
    """The blank in a heading such as `dose [Sv]` parts no columns."""
    if any(map(is_value, cells)):
        return cells
    joined: list[str] = []
    for cell in cells:
        if joined and joined[-1][:1].isalpha() and re.fullmatch(r"\(.+\)|\[.+\]", cell):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def _split(path: str, lines: Sequence[tuple[int, str]], delimiter: str) -> Iterator[Row]:
    texts = (line.replace("\t", " ").strip() if delimiter == " " else line for _, line in lines)
    try:
        reader = csv.reader(
            (f"{text}\n" for text in texts), delimiter=delimiter, skipinitialspace=True
        )
        for cells in reader:
            number, line = lines[reader.line_num - 1]
            if delimiter == " " and number <= HEADING_LINES:
                cells = _with_units_joined(cells)
            yield Row(list(map(tidy, cells)), Place(path, number, 1, len(line), line))
    except (csv.Error, ValueError) as fault:
        raise failure(f"this is not a table: {fault}", Place(path)) from None

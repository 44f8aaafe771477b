"""A quick way through a long table of plain numbers. Any doubt leaves it to the general one."""

import itertools
import re
from collections.abc import Collection, Iterable
from functools import partial

import numpy as np

from lhsdrv.model.results import Decimal
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.problems import LhsError, Place
from lhsdrv.readers.results.cells import PLAIN, is_failed
from lhsdrv.readers.results.frame import INTERFACE, Column, Frame, column_of, frame_of
from lhsdrv.readers.results.grid import text_grid, tidy
from lhsdrv.readers.results.table import Table, table_in

# Enough lines to show a table's title, heading and style.
HEAD = 80


def long_frame(
    path: str, lines: list[str], counts: Collection[int], decimal: Decimal | None
) -> Frame | None:
    end = len(lines) - sum(1 for _ in itertools.takewhile(lambda line: not line, reversed(lines)))
    if end <= HEAD:
        return None
    try:
        head = table_in(text_grid(path, lines[:HEAD], decimal), [n - end + HEAD for n in counts])
        start = head.rows[0].place.line - 1 if head.rows else end
        # Empty lines may be failed runs.
        may_lack_runs = end < len(lines) and end - start not in counts
        if start == end or may_lack_runs:
            return None
        return _frame(head, lines[start:end], decimal)
    except (LhsError, ValueError):
        return None


def _frame(head: Table, lines: list[str], decimal: Decimal | None) -> Frame | None:
    def locate(row: int) -> Place:
        return Place(head.file, head.rows[0].place.line + row, 1, len(lines[row]), lines[row])

    skipped = [index for index, name in enumerate(head.headings) if name.lower() == INTERFACE]
    texts: dict[int, list[str]] = {index: [] for index in skipped}
    texts |= {column.position: [] for column in frame_of(head, decimal).columns if column.texts}
    has_commas = decimal == "comma" or (
        head.delimiter == ";" and not decimal and any("," in line for line in lines)
    )
    if has_commas and (head.delimiter == "," or texts or any("." in line for line in lines)):
        return None
    is_mark_open = head.delimiter == ";" and not (decimal or has_commas)

    def pointed() -> Iterable[str]:
        return (line.replace(",", ".") for line in lines) if has_commas else lines

    try:
        values = _values(pointed(), head.delimiter, texts)
    except ValueError:
        if is_mark_open and any("%" in line for line in lines):
            return None
        texts = {index: [] for index in texts}
        respelled = (_respelled(line, head.delimiter, texts) for line in pointed())
        values = _values(respelled, head.delimiter, texts)
    if values.shape != (len(lines), len(head.headings)):
        return None
    values[np.isinf(values)] = np.nan
    if is_mark_open and any(map(_may_be_thousands, values.T)):
        return None
    # A row without any number may be a spacer, and a column without any a trailing separator.
    is_lost = np.isnan(values)
    rows, positions = (np.flatnonzero(is_lost.all(axis=axis)).tolist() for axis in (1, 0))
    if set(positions) - set(texts) or not all(re.search(r"\w", lines[row]) for row in rows):
        return None
    columns = [
        column_of(heading, index, texts[index], locate, head.delimiter, decimal)
        if index in texts
        else Column(heading, index, values[:, index])
        for index, heading in enumerate(head.headings)
        if index not in skipped
    ]
    return Frame(columns, len(lines), Place(head.file), locate, (*head.warnings,))


def _values(lines: Iterable[str], delimiter: str, texts: dict[int, list[str]]) -> Matrix:
    """The cells of the columns in `texts` go there, and leave NaN."""
    if delimiter != " ":
        lines = (_with_nan_where_empty(line, delimiter, texts) for line in lines)
    values: Matrix = np.loadtxt(
        lines,
        delimiter=None if delimiter == " " else delimiter,
        converters={index: partial(_collect, cells) for index, cells in texts.items()},
        comments=None,
        quotechar='"',
        ndmin=2,
        encoding="utf-8",
    )
    return values


def _with_nan_where_empty(line: str, delimiter: str, texts: Collection[int]) -> str:
    is_full = delimiter * 2 not in f"{delimiter}{line}{delimiter}"
    return line if is_full else _respelled(line, delimiter, texts)


def _respelled(line: str, delimiter: str, texts: Collection[int]) -> str:
    """With failures and percentages as NumPy reads them."""
    cells = line.split(None if delimiter == " " else delimiter)
    if '"' in line and any(cell.count('"') % 2 for cell in cells):
        return line
    return delimiter.join(
        cell if cell[-1:].isdigit() or index in texts else _plain(cell)
        for index, cell in enumerate(cells)
    )


def _plain(cell: str) -> str:
    cell = cell.strip()
    if cell.endswith("%") and PLAIN["."].fullmatch(cell[:-1]):
        return repr(float(cell[:-1]) / 100)
    return "nan" if is_failed(cell) else cell


def _collect(cells: list[str], cell: str) -> float:
    cells.append(tidy(cell))
    return np.nan


def _may_be_thousands(values: Vector) -> bool:
    """Whether they have three decimal places at most, and some have any."""
    known = values[np.abs(values) < 1000]
    return bool(np.array_equal(known, known.round(3)) and (known % 1).any())

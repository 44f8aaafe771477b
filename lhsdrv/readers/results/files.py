"""The files that paths and patterns name, and the table in each."""

import glob
import io
import itertools
import os
import re
from collections.abc import Collection, Sequence

import numpy as np

from lhsdrv.model.results import Decimal
from lhsdrv.problems import LhsError, Place, failure, listed, warning
from lhsdrv.readers.results.frame import INTERFACE, Column, Frame, frame_of
from lhsdrv.readers.results.grid import Grid, text_grid, text_lines
from lhsdrv.readers.results.memory import frame_from
from lhsdrv.readers.results.table import Table, table_in
from lhsdrv.readers.results.workbook import is_workbook, sheet_grids

NPY = b"\x93NUMPY"
# Enough lines to show a table's title, heading and style.
HEAD = 80


def is_pattern(word: str) -> bool:
    return re.search(r"[*?[]", word) is not None and not os.path.lexists(word)


def named_files(words: Sequence[str]) -> list[str]:
    """Each pattern's matches, with part2 before part10 even if a shell has sorted them."""
    paths = [path for word in words for path in _matches(word)]
    is_series = len({re.sub("[0-9]+", "0", path) for path in paths}) == 1
    if is_series and paths == sorted(paths):
        paths.sort(key=_natural)
    seen: set[str] = set()
    for path in paths:
        if (whole := os.path.abspath(path)) in seen:  # noqa: PTH100
            raise failure("this file of results is given twice", Place(path))
        seen.add(whole)
    return paths


def _matches(word: str) -> list[str]:
    if not is_pattern(word):
        return [word]
    if not (found := glob.glob(word, recursive=True)):  # noqa: PTH207
        raise failure(f"no file matches {word}", hint="has the model run, and in this directory?")
    return sorted(found, key=_natural)


def _natural(path: str) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split("([0-9]+)", path)]


def grids_in(path: str, data: bytes, decimal: Decimal | None) -> list[Grid]:
    if is_workbook(data):
        return sheet_grids(path, data)
    return [text_grid(path, text_lines(path, data), decimal)]


def frame_in(path: str, data: bytes, counts: Collection[int], decimal: Decimal | None) -> Frame:
    """`counts` are the numbers of rows that would fit the sample."""
    if data.startswith(NPY):
        return frame_from(_array(path, data))._replace(place=Place(path))
    if is_workbook(data):
        table = _best_sheet(sheet_grids(path, data), counts)
    else:
        lines = text_lines(path, data)
        if frame := _plain_frame(path, lines, counts, decimal):
            return frame
        table = table_in(text_grid(path, lines, decimal), counts)
    if not table.rows:
        raise failure("the table has no numbers", Place(path))
    return frame_of(table, decimal)


def _array(path: str, data: bytes) -> object:
    try:
        return np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as fault:  # its header is parsed as Python, which can raise nearly anything
        raise failure(f"this is not a readable array: {fault}", Place(path)) from None


def _best_sheet(grids: list[Grid], counts: Collection[int]) -> Table:
    """The first with a fitting number of rows, or else the longest."""
    tables, faults = [], []
    for grid in grids:
        try:
            tables.append(table_in(grid, counts))
        except LhsError as fault:
            faults.append(fault)
    if not tables:
        raise faults[0]
    tables.sort(key=lambda table: (0, 0) if len(table.rows) in counts else (1, -len(table.rows)))
    if others := [table.file for table in tables[1:] if table.rows]:
        message = f"only this sheet is read, and not {listed(others)}"
        hint = "to read another, save it in a file of its own"
        tables[0].warnings.append(warning(message, Place(tables[0].file), hint))
    return tables[0]


def _plain_frame(
    path: str, lines: list[str], counts: Collection[int], decimal: Decimal | None
) -> Frame | None:
    """A long table of nothing but plain numbers below its heading, read in one call."""
    end = len(lines) - sum(1 for _ in itertools.takewhile(lambda line: not line, reversed(lines)))
    if end <= HEAD or decimal == "comma":
        return None
    try:
        head = table_in(text_grid(path, lines[:HEAD], decimal), [n - end + HEAD for n in counts])
        if not head.rows or (head.delimiter == ";" and not decimal):
            return None
        start = head.rows[0].place.line - 1
        delimiter = None if head.delimiter == " " else head.delimiter
        values = np.loadtxt(lines[start:end], delimiter=delimiter, comments=None, ndmin=2)
    except (LhsError, ValueError):
        return None
    # Empty lines, which `loadtxt` skips, may be failed runs.
    may_lack_runs = end < len(lines) and len(values) not in counts
    if values.shape != (end - start, len(head.headings)) or may_lack_runs:
        return None
    values[np.isinf(values)] = np.nan

    def locate(row: int) -> Place:
        return Place(path, start + row + 1, 1, len(lines[start + row]), lines[start + row])

    columns = [
        Column(heading, index, values[:, index])
        for index, heading in enumerate(head.headings)
        if heading.lower() != INTERFACE
    ]
    return Frame(columns, len(values), Place(path), locate, (*head.warnings,))

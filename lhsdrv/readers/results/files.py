"""The files that paths and patterns name, and the table in each."""

import glob
import io
import os
import re
from collections.abc import Collection, Sequence

import numpy as np

from lhsdrv.model.languages import upper
from lhsdrv.model.results import Decimal
from lhsdrv.model.sample import Sample
from lhsdrv.problems import LhsError, Place, failure, listed, warning
from lhsdrv.readers.results.frame import Frame, frame_of
from lhsdrv.readers.results.grid import Grid, text_grid, text_lines
from lhsdrv.readers.results.long_table import long_frame
from lhsdrv.readers.results.memory import frame_from
from lhsdrv.readers.results.numbering import REPLICATE, RUN
from lhsdrv.readers.results.table import Table, table_in
from lhsdrv.readers.results.workbook import is_workbook, sheet_grids

NPY = b"\x93NUMPY"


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


def frame_in(
    path: str, data: bytes, sample: Sample, counts: Collection[int], decimal: Decimal | None
) -> Frame:
    """`counts` are the numbers of rows that would fit the sample."""
    if data.startswith(NPY):
        return frame_from(_array(path, data))._replace(place=Place(path))
    if b"@SAMPLEDATA" in data:
        raise failure("this is a sample, not its results", Place(path), "the sample comes first")
    if is_workbook(data):
        table = _best_sheet(sheet_grids(path, data), sample, counts)
    else:
        lines = text_lines(path, data)
        if frame := long_frame(path, lines, counts, decimal):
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


def _best_sheet(grids: list[Grid], sample: Sample, counts: Collection[int]) -> Table:
    """Of those with outputs, the first with a fitting number of rows, or else the longest."""
    tables, faults = [], []
    for grid in grids:
        try:
            tables.append(table_in(grid, counts))
        except LhsError as fault:
            faults.append(fault)
    if not tables:
        raise faults[0]
    tables.sort(key=lambda table: (0, 0) if len(table.rows) in counts else (1, -len(table.rows)))
    tables.sort(key=lambda table: not table.rows or _is_only_sample(table, sample))
    if others := [one.file for one in tables[1:] if one.rows and not _is_only_sample(one, sample)]:
        message = f"only this sheet is read, and not {listed(others)}"
        hint = "to read another, save it in a file of its own"
        tables[0].warnings.append(warning(message, Place(tables[0].file), hint))
    return tables[0]


def _is_only_sample(table: Table, sample: Sample) -> bool:
    names = set(map(upper, (*sample.names, *sample.aliases, *sample.constants)))
    others = [one for one in table.headings if not (RUN.fullmatch(one) or REPLICATE.fullmatch(one))]
    return any(others) and all(upper(heading) in names for heading in others if heading)

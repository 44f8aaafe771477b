"""The DATA report: every value, then every rank."""

import itertools
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from lhsdrv.numerics.arrays import BLOCK, Columns, Matrix, blocks
from lhsdrv.numerics.parallel import in_parallel
from lhsdrv.writers.heading import encoded
from lhsdrv.writers.numbers import bulk

VARIABLES_A_PAGE = 12
NUMBER_WIDTH = 5


def data_pages(title: str, kind: str, columns: Columns, ranks: Columns) -> Iterator[bytes]:
    heading = f"{kind} SAMPLE INPUT VECTORS"
    yield from _pages(title, heading, (1, 2), columns, bulk.general)
    yield from _pages(title, f"RANKS OF {heading}", (4, 4), ranks, _rank_text)


def _pages(
    title: str,
    heading: str,
    indents: tuple[int, int],
    columns: Columns,
    as_text: Callable[[Matrix], bulk.Text],
) -> Iterator[bytes]:
    """`indents` are the blanks before the first variable on page 1, and on later pages."""
    for page in blocks(len(columns), VARIABLES_A_PAGE):
        numbers = range(page.start + 1, page.stop + 1)
        names = "".join(f"{'':{6 if number < 10 else 5}}X({number})" for number in numbers)
        indent = " " * indents[page.start > 0]
        yield encoded([f"1{title}", f"0{heading}", "", f" RUN NO.{indent}{names.lstrip()}"])
        lines = partial(_lines, columns[page].T, as_text)
        yield from in_parallel(lines, _row_blocks(columns.shape[1]), columns.size)


def _row_blocks(rows: int) -> Iterator[slice]:
    """Blocks within which the row numbers have one width."""
    widenings = {min(10**digits - 1, rows) for digits in range(NUMBER_WIDTH, 11)}
    cuts = sorted({*range(0, rows, 2 * BLOCK // VARIABLES_A_PAGE), *widenings, rows})
    return itertools.starmap(slice, itertools.pairwise(cuts))


def _lines(values: Matrix, as_text: Callable[[Matrix], bulk.Text], rows: slice) -> bytes:
    width = max(NUMBER_WIDTH, len(str(rows.stop)))
    numbers = bulk.integers(np.arange(rows.start, rows.stop) + 1, width)
    return bulk.joined(len(numbers), b"0", numbers, as_text(values[rows]), b"\n")


def _rank_text(ranks: Matrix) -> bulk.Text:
    """`F10.0`: a tenth column for the point."""
    text = bulk.integers(np.rint(ranks).astype(np.int64, order="C") * 10, 10)
    text[..., -1] = bulk.POINT
    return text

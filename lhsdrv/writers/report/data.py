"""The DATA report: every value, then every rank."""

import itertools
import operator
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from lhsdrv.numerics.arrays import BLOCK, Columns, Indices, Matrix, blocks
from lhsdrv.numerics.parallel import in_parallel
from lhsdrv.writers.heading import encoded
from lhsdrv.writers.numbers import bulk
from lhsdrv.writers.numbers.decades import entries

VARIABLES_A_PAGE = 12
NUMBER_WIDTH, RANK_WIDTH = 5, 10
# Columns from which it is faster to format each rank once.
WORTH_A_TABLE = 8


def data_pages(title: str, kind: str, columns: Columns, ranks: Columns) -> Iterator[bytes]:
    heading = f"{kind} SAMPLE INPUT VECTORS"
    rank_text: Callable[[Matrix], bulk.Text] = _rank_text
    if len(ranks) >= WORTH_A_TABLE:
        rank_text = partial(_looked_up, _rank_table(ranks.shape[1]))
    parts = itertools.chain(
        _pages(title, heading, (1, 2), columns, bulk.general),
        _pages(title, f"RANKS OF {heading}", (4, 4), ranks, rank_text),
    )
    return in_parallel(operator.call, parts, columns.size)


def _pages(
    title: str,
    heading: str,
    indents: tuple[int, int],
    columns: Columns,
    as_text: Callable[[Matrix], bulk.Text],
) -> Iterator[Callable[[], bytes]]:
    """What makes each part. `indents` are the blanks before the names: on page 1, and later."""
    for page in blocks(len(columns), VARIABLES_A_PAGE):
        numbers = range(page.start + 1, page.stop + 1)
        names = "".join(f"{'':{6 if number < 10 else 5}}X({number})" for number in numbers)
        indent = " " * indents[page.start > 0]
        top = [f"1{title}", f"0{heading}", "", f" RUN NO.{indent}{names.lstrip()}"]
        yield partial(encoded, top)
        for rows in _row_blocks(columns.shape[1]):
            yield partial(_lines, columns[page].T, as_text, rows)


def _row_blocks(rows: int) -> Iterator[slice]:
    """Blocks within which the row numbers have one width."""
    widenings = {min(10**digits - 1, rows) for digits in range(NUMBER_WIDTH, 11)}
    cuts = sorted({*range(0, rows, 2 * BLOCK // VARIABLES_A_PAGE), *widenings, rows})
    return itertools.starmap(slice, itertools.pairwise(cuts))


def _lines(values: Matrix, as_text: Callable[[Matrix], bulk.Text], rows: slice) -> bytes:
    width = max(NUMBER_WIDTH, len(str(rows.stop)))
    numbers = bulk.integers(np.arange(rows.start, rows.stop) + 1, width)
    return bulk.joined(len(numbers), b"0", numbers, as_text(values[rows]), b"\n").tobytes()


def _rank_text(ranks: Matrix) -> bulk.Text:
    """`F10.0`: a tenth column for the point."""
    text = bulk.integers(_whole(ranks) * 10, RANK_WIDTH)
    text[..., -1] = bulk.POINT
    return text


def _rank_table(rows: int) -> bulk.Text:
    """The text of each rank, at that index."""
    table = np.empty((rows + 1, RANK_WIDTH), np.uint8)
    for block in blocks(rows):
        table[1:][block] = _rank_text(np.arange(block.start, block.stop) + 1.0)
    return table


def _looked_up(table: bulk.Text, ranks: Matrix) -> bulk.Text:
    return entries(table, _whole(ranks))


def _whole(ranks: Matrix) -> Indices:
    return np.rint(ranks).astype(np.int64, order="C")

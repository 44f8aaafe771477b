"""The sample file of each generation."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from lhsdrv.files.atomic import Chunk
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import BLOCK, Matrix, blocks
from lhsdrv.numerics.parallel import in_parallel
from lhsdrv.writers.heading import Heading
from lhsdrv.writers.numbers import bulk
from lhsdrv.writers.samples.header import named_header
from lhsdrv.writers.samples.wrapped import rows_1997, rows_1998


class Layout(NamedTuple):
    header: Callable[[Heading, Sample], bytes]
    # Takes some rows and the number of the first.
    rows: Callable[[Matrix, int, Study], Chunk]
    least_bytes_a_value: int
    has_comments: bool

    def text(self, values: Matrix, study: Study) -> Iterator[tuple[Chunk, int]]:
        """A replicate in blocks, each with its number of rows. A column for each variable."""

        def block_text(rows: slice) -> tuple[Chunk, int]:
            return self.rows(values[rows], rows.start + 1, study), rows.stop - rows.start

        # Longer calls hand the GIL over less often, which outweighs the cache.
        parts = blocks(len(values), 2 * BLOCK // max(values.shape[1], 1))
        return in_parallel(block_text, parts, values.size)


def _rows_2004(values: Matrix, first: int, study: Study) -> Chunk:
    count, width = values.shape
    numbers = bulk.integers(np.arange(first, first + count), 12)
    text = bulk.list_directed(values)
    if not study.source.output.single_column:
        return bulk.joined(count, numbers, b"%12d" % width, text, b"\n")
    ends = np.full((count, width, 1), bulk.NEWLINE, np.uint8)
    return bulk.joined(count, numbers, b"\n%12d\n" % width, np.concatenate([text, ends], axis=2))


def _records_1984(values: Matrix, first: int, study: Study) -> bytes:
    """Fortran's unformatted sequential records, each between two marks that give its length."""
    count, width = values.shape
    words = np.empty((count, width + 4), "<i4")
    words[:, 0] = words[:, -1] = 4 * (width + 2)
    words[:, 1], words[:, 2] = np.arange(first, first + count), width
    words[:, 3:-1] = values.astype("<f4").view("<i4")
    return words.tobytes()


LAYOUT_2004 = Layout(named_header, _rows_2004, 26, has_comments=True)
LAYOUT_1998 = Layout(named_header, rows_1998, 11, has_comments=True)
LAYOUT_1997 = Layout(named_header, rows_1997, 15, has_comments=True)
LAYOUT_1984 = Layout(lambda heading, sample: b"", _records_1984, 4, has_comments=False)

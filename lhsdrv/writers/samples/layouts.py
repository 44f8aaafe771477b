"""The sample file of each generation."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.model.source import Output
from lhsdrv.numerics.arrays import BLOCK, Matrix, blocks
from lhsdrv.numerics.parallel import in_parallel
from lhsdrv.writers.heading import Heading, encoded
from lhsdrv.writers.numbers import bulk
from lhsdrv.writers.numbers.fortran import nine_digits
from lhsdrv.writers.samples.header import named_header

LAST_COLUMN_1998 = 79


class Layout(NamedTuple):
    header: Callable[[Heading, Sample], bytes]
    # Takes some rows and the number of the first.
    rows: Callable[[Matrix, int, Output], bytes]
    least_bytes_a_value: int
    has_comments: bool

    def replicate(self, values: Matrix, output: Output) -> Iterator[tuple[bytes, int]]:
        """A replicate's text in blocks, each with its number of rows."""

        def block_text(rows: slice) -> tuple[bytes, int]:
            return self.rows(values[rows], rows.start + 1, output), rows.stop - rows.start

        parts = blocks(len(values), BLOCK // max(values.shape[1], 1))
        return in_parallel(block_text, parts, values.size)


def _rows_2004(values: Matrix, first: int, output: Output) -> bytes:
    count, width = values.shape
    numbers = bulk.integers(np.arange(first, first + count), 12)
    text = bulk.list_directed(values)
    if not output.single_column:
        return bulk.joined(count, numbers, b"%12d" % width, text, b"\n")
    ends = np.full((count, width, 1), bulk.NEWLINE, np.uint8)
    return bulk.joined(count, numbers, b"\n%12d\n" % width, np.concatenate([text, ends], axis=2))


def _rows_1998(values: Matrix, first: int, output: Output) -> bytes:
    limit = 0 if output.single_column else np.inf if output.wide else LAST_COLUMN_1998
    lines = []
    for number, row in enumerate(values.astype(np.float32).tolist(), first):
        line = f" {number}"
        for item in (str(len(row)), *map(nine_digits, row)):
            if len(line) + 1 + len(item) > limit:
                lines.append(line)
                line = ""
            line += f" {item}"
        lines.append(line)
    return encoded(lines)


def _records_1984(values: Matrix, first: int, output: Output) -> bytes:
    """Fortran's unformatted sequential records, each between two marks that give its length."""
    count, width = values.shape
    words = np.empty((count, width + 4), "<i4")
    words[:, 0] = words[:, -1] = 4 * (width + 2)
    words[:, 1], words[:, 2] = np.arange(first, first + count), width
    words[:, 3:-1] = values.astype("<f4").view("<i4")
    return words.tobytes()


LAYOUT_2004 = Layout(named_header, _rows_2004, 26, has_comments=True)
LAYOUT_1998 = Layout(named_header, _rows_1998, 11, has_comments=True)
LAYOUT_1997 = LAYOUT_1998
LAYOUT_1984 = Layout(lambda heading, sample: b"", _records_1984, 4, has_comments=False)

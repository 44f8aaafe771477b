"""Keys from a scrambled Sobol' sequence, which stratifies the columns' interactions too.

SciPy gives only the direction numbers, which are Joe and Kuo's (2008). The scrambling is ours.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import Columns, blocks
from lhsdrv.numerics.parallel import for_each_column
from lhsdrv.numerics.ranking import rising_order
from lhsdrv.sampling.columnwise import decorrelated
from lhsdrv.sampling.streams import Stream

# Some pairs of the sequence's dimensions correlate strongly at small N. Correcting that moves the
# other columns very little. It takes a few rounds, since ranking brings some of it back.
CORRECTIONS = 3

Cells = NDArray[np.uint32]


class SobolPairer:
    def __init__(self, rows: int, count: int) -> None:
        self._rows, self._count = rows, count
        self._bits = (rows - 1).bit_length()

    def keys(self, streams: Sequence[Stream], for_rows: Stream) -> Columns:
        """Nearly uncorrelated keys. `streams` has one for each column."""
        keys = self._ranks_of_points(streams, for_rows)
        for _ in range(CORRECTIONS - 1):
            _to_centred_ranks(decorrelated(keys[: max(self._rows - 1, 1)], streams))
        return decorrelated(keys, streams)

    def _ranks_of_points(self, streams: Sequence[Stream], for_rows: Stream) -> Columns:
        # In the sequence's own order, a column would go up and down in step in every replicate.
        points = rising_order(for_rows.take(self._rows)).astype(np.uint32)
        ranks, directions = np.empty((self._count, self._rows)), self._directions

        def fill(column: int) -> None:
            cells = unscrambled(directions[column])[points]
            cells = scrambling(self._bits, streams[column])[cells]
            np.subtract(_ranks(cells, self._bits), (self._rows + 1) / 2, out=ranks[column])

        for_each_column(fill, *ranks.shape)
        return ranks

    @cached_property
    def _directions(self) -> Cells:
        return direction_numbers(self._count, self._bits)


def direction_numbers(count: int, bits: int) -> Cells:
    """For each dimension, the cells of the points 1, 2, 4 and so on, out of 2^bits cells."""
    from scipy.stats.qmc import Sobol

    sequence = Sobol(count, scramble=False, bits=32)
    numbers = np.empty((count, bits), np.uint32)
    for bit in range(bits):
        # SciPy gives the points in Gray-code order, where point 2^k comes last of 2^(k+1).
        sequence.fast_forward(2 ** (bit + 1) - 1 - sequence.num_generated)
        numbers[:, bit] = sequence.random(1)[0] * 2**bits
    return numbers


def unscrambled(directions: Cells) -> Cells:
    """The cell of each of the first 2^bits points, in one dimension."""
    cells = np.zeros(2 ** len(directions), np.uint32)
    for bit, direction in enumerate(directions):
        np.bitwise_xor(cells[: 2**bit], direction, out=cells[2**bit : 2 ** (bit + 1)])
    return cells


def scrambling(bits: int, stream: Stream) -> Cells:
    """Where each cell goes if the whole, each half and so on may swap its halves (Owen, 1995)."""
    places = np.zeros(1, np.uint32)
    for _ in range(bits):
        halves = np.empty((len(places), 2), np.uint32)
        for block in blocks(len(places)):
            is_swapped = stream.take(block.stop - block.start) < 0.5
            halves[block, 0] = 2 * places[block] + is_swapped
            halves[block, 1] = halves[block, 0] ^ 1
        places = halves.ravel()
    return places


def _ranks(cells: Cells, bits: int) -> Cells:
    """From 1. No two points share a cell, and some cells are empty unless N is a power of two."""
    counts = np.zeros(2**bits, np.uint32)
    counts[cells] = 1
    return np.asarray(counts.cumsum(out=counts)[cells])


def _to_centred_ranks(keys: Columns) -> None:
    rows = keys.shape[1]
    ranks = np.arange(-(rows - 1) / 2, rows / 2)

    def rank(column: int) -> None:
        keys[column][rising_order(keys[column])] = ranks

    for_each_column(rank, *keys.shape)

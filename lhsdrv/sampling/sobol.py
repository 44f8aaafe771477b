"""Keys from a scrambled Sobol' sequence, which stratifies the columns' interactions too.

SciPy gives only the direction numbers, which are Joe and Kuo's (2008). The scrambling is ours.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import Columns, Indices, Vector
from lhsdrv.numerics.parallel import for_each
from lhsdrv.numerics.ranking import rising_order
from lhsdrv.sampling.columnwise import decorrelated
from lhsdrv.sampling.streams import Stream

# Some pairs of the sequence's dimensions correlate strongly at small N. Correcting that moves the
# other columns very little. It takes a few rounds, since ranking brings some of it back.
CORRECTIONS = 3


class SobolPairer:
    def __init__(self, rows: int, count: int) -> None:
        self._rows, self._count = rows, count
        self._bits = (rows - 1).bit_length()

    def keys(self, streams: Sequence[Stream], for_rows: Stream) -> Columns:
        """Nearly uncorrelated keys. `streams` has one for each column."""
        # In the sequence's own order, a column would go up and down in step in every replicate.
        points = rising_order(for_rows.take(self._rows))
        keys, directions = np.empty((self._count, self._rows)), self._directions

        def fill(column: int) -> None:
            cells = scrambling(self._bits, streams[column])[unscrambled(directions[column])[points]]
            keys[column] = _ranks(cells, self._bits) - (self._rows - 1) / 2

        for_each(fill, range(self._count), keys.size)
        for _ in range(CORRECTIONS):
            _to_centred_ranks(decorrelated(keys, streams))
        return keys

    @cached_property
    def _directions(self) -> NDArray[np.int64]:
        return direction_numbers(self._count, self._bits)


def direction_numbers(count: int, bits: int) -> NDArray[np.int64]:
    """For each dimension, the cells of the points 1, 2, 4 and so on, out of 2^bits cells."""
    from scipy.stats.qmc import Sobol

    sequence = Sobol(count, scramble=False, bits=32)
    numbers = np.empty((count, bits), np.int64)
    for bit in range(bits):
        # SciPy gives the points in Gray-code order, where point 2^k comes last of 2^(k+1).
        sequence.fast_forward(2 ** (bit + 1) - 1 - sequence.num_generated)
        numbers[:, bit] = sequence.random(1)[0] * 2**bits
    return numbers


def unscrambled(directions: NDArray[np.int64]) -> Indices:
    """The cell of each of the first 2^bits points, in one dimension."""
    cells = np.zeros(2 ** len(directions), np.intp)
    for bit, direction in enumerate(directions):
        np.bitwise_xor(cells[: 2**bit], direction, out=cells[2**bit : 2 ** (bit + 1)])
    return cells


def scrambling(bits: int, stream: Stream) -> Indices:
    """Where each cell goes if the whole, each half and so on may swap its halves (Owen, 1995)."""
    places = np.zeros(1, np.intp)
    for _ in range(bits):
        lower = 2 * places + (stream.take(len(places)) < 0.5)
        places = np.column_stack([lower, lower ^ 1]).ravel()
    return places


def _ranks(cells: Indices, bits: int) -> Indices:
    """From 0. No two points share a cell, and some cells are empty unless N is a power of two."""
    is_taken = np.zeros(2**bits, bool)
    is_taken[cells] = True
    return np.asarray(is_taken.cumsum()[cells] - 1)


def _to_centred_ranks(keys: Columns) -> None:
    ranks = np.arange(keys.shape[1]) - (keys.shape[1] - 1) / 2

    def rank(column: Vector) -> None:
        column[rising_order(column)] = ranks

    for_each(rank, keys, keys.size)

"""The original's shuffle, without a loop over its swaps.

It swaps entry i with entry int(i*u + 1), for i = N down to 2.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import BLOCK, Columns, Indices, Matrix, Vector, blocks
from lhsdrv.numerics.lapack import row_swapper
from lhsdrv.sampling.streams import Stream

# LAPACK swaps several times faster than `permutations`. Loading it pays after this many swaps.
WORTH_LAPACK = 400_000


class _Workload:
    """The swaps of this process so far. Many small decks add up as one large one does."""

    swaps = 0


def shuffled_columns(scores: Vector, count: int, stream: Stream) -> Columns:
    """`count` arrangements of the scores, each the one before it shuffled further."""
    columns = np.empty((count, len(scores)))
    _Workload.swaps += columns.size
    shuffle = _by_lapack if _Workload.swaps >= WORTH_LAPACK else _by_permutations
    shuffle(scores, stream, columns)
    return columns


def _by_lapack(scores: Vector, stream: Stream, columns: Columns) -> None:
    # Back to front, these are the swaps of an LU factorisation.
    backwards, swap_rows = scores[::-1, np.newaxis].copy(), row_swapper()
    length = len(scores)
    for group in blocks(len(columns), BLOCK // length):
        pivots = np.empty((group.stop - group.start, length - 1), np.int32)
        # A group has several short columns in one block, or one long column in several.
        for block in blocks(length - 1):
            draws = stream.take(pivots[:, block].size).reshape(len(pivots), -1)
            np.subtract(length, _partners(draws, length - block.start), out=pivots[:, block])
        for own_pivots, column in zip(pivots, columns[group], strict=True):
            backwards = swap_rows(backwards, own_pivots, overwrite_a=True)
            column[::-1] = backwards[:, 0]


def _by_permutations(current: Vector, stream: Stream, columns: Columns) -> None:
    length = len(current)
    for group in blocks(len(columns), BLOCK // length):
        size = group.stop - group.start
        draws = stream.take(size * (length - 1)).reshape(size, -1)
        for permutation, column in zip(permutations(draws), columns[group], strict=True):
            current = current.take(permutation, out=column, mode="wrap")


def _partners(draws: Matrix, first: int) -> NDArray[np.int32]:
    """Of the entries from `first` downwards, counted from 1. The draws are used up."""
    draws *= np.arange(first, first - draws.shape[1], -1.0)
    draws += 1
    return draws.astype(np.int32)


def permutations(draws: Matrix) -> Indices:
    """For each row of N-1 draws, where each entry of a list of N comes from after its shuffle."""
    count, length = draws.shape[0], draws.shape[1] + 1
    partners = np.zeros((count, length), np.intp)
    partners[:, :0:-1] = _partners(draws, length) - 1
    # Laid end to end, the lists do not disturb each other.
    offsets = np.arange(count)[:, np.newaxis] * length
    sources = _after_swaps((partners + offsets).ravel()).reshape(count, length)
    sources -= offsets
    return sources


def _after_swaps(partners: Indices) -> Indices:
    """0..n-1 after each entry i, from the last down, is swapped with entry `partners[i] <= i`.

    Step i leaves in entry i, for good, what its partner held: the partner's own number, unless an
    earlier step had the same partner and put its own entry there. That entry in turn held its own
    number, unless a still earlier step had it as partner. So sort the steps by partner, and follow
    these chains to their ends.
    """
    bits = (len(partners) - 1).bit_length()
    origin = np.arange(len(partners))
    keys: NDArray[np.integer[Any]] = (partners << bits) | origin
    if bits <= 16:  # half the size sorts twice as fast
        keys = keys.astype(np.uint32)
    keys.sort()
    steps = (keys & ((1 << bits) - 1)).astype(np.intp, copy=False)
    slots = (keys >> bits).astype(np.intp, copy=False)
    shared = slots[:-1] == slots[1:]

    # Among the steps with one partner, the lowest came last.
    latest = np.flatnonzero(np.append(True, ~shared))
    chains, reached = slots.take(latest), steps.take(latest)
    origin[chains] = reached
    while len(chains):
        origin[chains] = further = origin.take(reached)
        moved = np.flatnonzero(further != reached)
        chains, reached = chains.take(moved), further.take(moved)

    slots[:-1] += shared * (origin.take(steps[1:]) - slots[:-1])
    origin[steps] = slots
    return origin

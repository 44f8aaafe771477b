"""The original's shuffle, without a loop over its swaps."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import BLOCK, Columns, Indices, Matrix, Vector, blocks
from lhsdrv.numerics.parallel import in_parallel
from lhsdrv.sampling.streams import Stream


def shuffled_columns(scores: Vector, count: int, stream: Stream) -> Columns:
    """`count` arrangements of the scores, each the one before it shuffled further."""
    length = len(scores)
    sizes = (group.stop - group.start for group in blocks(count, BLOCK // length))
    draws = (stream.take(size * (length - 1)).reshape(size, length - 1) for size in sizes)
    columns = np.empty((count, length))
    rows, current = iter(columns), scores
    for group in in_parallel(permutations, draws, columns.size):
        for permutation in group:
            current = np.take(current, permutation, out=next(rows), mode="wrap")
    return columns


def permutations(draws: Matrix) -> Indices:
    """For each row of N-1 draws, where each entry of a list of N comes from after its shuffle.

    The shuffle swaps entry i with entry int(i*u + 1), for i = N down to 2.
    """
    count, length = draws.shape[0], draws.shape[1] + 1
    partners = np.zeros((count, length), np.intp)
    partners[:, :0:-1] = np.arange(float(length), 1, -1) * draws + 1
    partners[:, 1:] -= 1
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
    entries = np.arange(len(partners))
    keys: NDArray[np.integer[Any]] = (partners << bits) | entries
    if bits <= 16:  # half the size sorts twice as fast
        keys = keys.astype(np.uint32)
    keys.sort()
    steps, slots = (keys & ((1 << bits) - 1)).astype(np.intp), (keys >> bits).astype(np.intp)
    shared = slots[:-1] == slots[1:]

    # Among the steps with one partner, the lowest came last.
    latest = np.flatnonzero(np.append(True, ~shared))
    origin = entries
    origin[slots[latest]] = steps[latest]
    while not np.array_equal(origin, further := origin[origin]):
        origin = further

    slots[:-1] += shared * (origin[steps[1:]] - slots[:-1])
    further[steps] = slots
    return further

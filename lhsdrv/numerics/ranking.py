"""Orders and ranks."""

import numpy as np

from lhsdrv.numerics.arrays import Columns, Indices, Vector, blocks
from lhsdrv.numerics.parallel import for_each_column

# Below this length a plain sort of the indices is the faster one.
PACKED_SORT_FROM = 2000


def rising_order(values: Vector) -> Indices:
    """`np.argsort(values, kind="stable")` for finite values, several times faster.

    NumPy sorts numbers much faster than it sorts indices, so each index rides in the low bits of
    its value. The few values that then look alike are put right afterwards.
    """
    if len(values) < PACKED_SORT_FROM:
        rising = values[order := values.argsort()]
        return values.argsort(kind="stable") if (rising[1:] == rising[:-1]).any() else order
    mask = (1 << len(values).bit_length()) - 1
    keys = (values + 0.0).view(np.int64)  # adding 0 turns -0 into 0
    for block in blocks(len(keys)):
        part = keys[block]
        part ^= (part >> 63) & np.iinfo(np.int64).max
        part &= ~mask
        part |= np.arange(block.start, block.stop)
    keys.sort()
    is_alike = np.zeros(len(keys), bool)
    for block in blocks(len(keys) - 1):
        is_like_next = (keys[:-1][block] ^ keys[1:][block]).view(np.uint64) <= mask
        is_alike[:-1][block] |= is_like_next
        is_alike[1:][block] |= is_like_next
    order = np.bitwise_and(keys, mask, out=keys)
    if len(alike := np.flatnonzero(is_alike)):
        rows = order[alike]
        order[alike] = rows[np.argsort(values[rows], kind="stable")]
    return order


def mean_ranks(values: Vector, out: Vector | None = None) -> Vector:
    """Ranks from 1. Equal values share the mean of their ranks."""
    order = rising_order(values)
    ranks = values.take(order, out=out, mode="wrap")  # its memory holds the rising values first
    ranks[order] = _rising_ranks(ranks)
    return ranks


def _rising_ranks(rising: Vector) -> Vector:
    ranks = np.arange(1.0, len(rising) + 1)
    if (rising[1:] == rising[:-1]).any():
        for block in blocks(len(rising)):
            ranks[block] = _shared_ranks(rising, block)
    return ranks


def _shared_ranks(rising: Vector, block: slice) -> Vector:
    part = rising[block]
    edges = block.start + np.flatnonzero(np.concatenate(([True], part[1:] != part[:-1], [True])))
    counts = np.diff(edges)
    # Equal values may go on beyond the block.
    edges[0], edges[-1] = rising.searchsorted(part[0]), rising.searchsorted(part[-1], "right")
    return np.repeat((edges[:-1] + edges[1:] + 1) / 2, counts)


def unit_ranks(values: Vector) -> Vector:
    """Mean ranks, scaled so that the product of two columns is their Spearman correlation."""
    is_rising = (values[1:] >= values[:-1]).all()
    ranks = _rising_ranks(values) if is_rising else mean_ranks(values)
    ranks -= (len(ranks) + 1) / 2
    length = np.sqrt(np.einsum("i,i", ranks, ranks))
    return np.divide(ranks, length, out=ranks) if length else ranks


def rank_columns(columns: Columns) -> Columns:
    ranks = np.empty(columns.shape)
    for_each_column(lambda j: mean_ranks(columns[j], ranks[j]), *columns.shape)
    return ranks


def ranked_and_sorted(columns: Columns) -> tuple[Columns, Columns]:
    """`rank_columns` and `np.sort` for the price of one."""
    ranks, rising = np.empty(columns.shape), np.empty(columns.shape)

    def fill(column: int) -> None:
        order = rising_order(columns[column])
        columns[column].take(order, out=rising[column], mode="wrap")
        ranks[column][order] = _rising_ranks(rising[column])

    for_each_column(fill, *columns.shape)
    return ranks, rising


def distinct_count(rising: Vector) -> int:
    return 1 + int(np.count_nonzero(rising[1:] != rising[:-1]))


def median(rising: Vector) -> float:
    middle = len(rising) // 2
    return float(rising[middle] if len(rising) % 2 else rising[middle - 1] / 2 + rising[middle] / 2)

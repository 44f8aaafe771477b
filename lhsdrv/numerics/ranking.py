"""Orders and ranks."""

import numpy as np

from lhsdrv.numerics.arrays import Columns, Indices, Vector
from lhsdrv.numerics.parallel import for_each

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
    index_bits = len(values).bit_length()
    mask = (1 << index_bits) - 1
    keys = (values + 0.0).view(np.int64)  # adding 0 turns -0 into 0
    keys ^= (keys >> 63) & np.iinfo(np.int64).max
    keys &= ~mask
    keys |= np.arange(len(values))
    keys.sort()
    order = keys & mask
    keys >>= index_bits
    same_as_next = keys[:-1] == keys[1:]
    if same_as_next.any():
        alike = np.flatnonzero(np.append(same_as_next, False) | np.insert(same_as_next, 0, False))
        rows = order[alike]
        order[alike] = rows[np.argsort(values[rows], kind="stable")]
    return order


def mean_ranks(values: Vector) -> Vector:
    """Ranks from 1. Equal values share the mean of their ranks."""
    order = rising_order(values)
    rising = values[order]
    edges = np.flatnonzero(np.concatenate(([True], rising[1:] != rising[:-1], [True])))
    ranks = np.empty(len(values))
    ranks[order] = np.repeat((edges[:-1] + edges[1:] + 1) / 2, np.diff(edges))
    return ranks


def rank_columns(columns: Columns) -> Columns:
    ranks = np.empty(columns.shape)

    def rank(index: int) -> None:
        ranks[index] = mean_ranks(columns[index])

    for_each(rank, range(len(columns)), columns.size)
    return ranks


def median(rising: Vector) -> float:
    middle = len(rising) // 2
    return float(rising[middle] if len(rising) % 2 else rising[middle - 1] / 2 + rising[middle] / 2)

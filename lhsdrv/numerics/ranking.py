"""Orders and ranks."""

from functools import lru_cache

import numpy as np

from lhsdrv.numerics.arrays import Columns, Indices, Vector, blocks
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
    for block in blocks(len(keys)):
        part = keys[block]
        part ^= (part >> 63) & np.iinfo(np.int64).max
        part &= ~mask
        part |= np.arange(block.start, block.stop)
    keys.sort()
    order = keys & mask
    keys >>= index_bits
    same_as_next = keys[:-1] == keys[1:]
    if same_as_next.any():
        alike = np.flatnonzero(np.append(same_as_next, False) | np.insert(same_as_next, 0, False))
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
    is_edge = np.concatenate(([True], rising[1:] != rising[:-1], [True]))
    if is_edge.all():
        return np.arange(1.0, len(rising) + 1)
    edges = np.flatnonzero(is_edge)
    return np.repeat((edges[:-1] + edges[1:] + 1) / 2, np.diff(edges))


def unit_ranks(values: Vector) -> Vector:
    """Mean ranks, scaled so that the product of two columns is their Spearman correlation.

    It is fastest for values that rise. Do not change the result, which may be shared.
    """
    if (values[1:] > values[:-1]).all():
        return _untied_unit_ranks(len(values))
    is_rising = (values[1:] >= values[:-1]).all()
    return _to_unit(_rising_ranks(values) if is_rising else mean_ranks(values))


@lru_cache(maxsize=1)
def _untied_unit_ranks(count: int) -> Vector:
    return _to_unit(np.arange(1.0, count + 1))


def _to_unit(ranks: Vector) -> Vector:
    ranks -= (len(ranks) + 1) / 2
    length = np.sqrt(np.sum(ranks * ranks))
    return np.divide(ranks, length, out=ranks) if length else ranks


def rank_columns(columns: Columns) -> Columns:
    ranks = np.empty(columns.shape)
    for_each(lambda j: mean_ranks(columns[j], ranks[j]), range(len(columns)), columns.size)
    return ranks


def median(rising: Vector) -> float:
    middle = len(rising) // 2
    return float(rising[middle] if len(rising) % 2 else rising[middle - 1] / 2 + rising[middle] / 2)

"""Names for the arrays in use."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Matrix = NDArray[np.float64]
# K x N, so that each variable's values are contiguous. A Sample shows the transpose.
Columns = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

# Values in a block that stays in the processor's cache through a chain of NumPy calls.
BLOCK = 1 << 15
# Entries in a band of a K x K matrix. With few observations, the whole would dwarf the sample.
BAND = 1 << 19


def blocks(length: int, size: int = BLOCK) -> Iterator[slice]:
    size = max(size, 1)
    return (slice(start, min(start + size, length)) for start in range(0, length, size))


def bands(count: int) -> Iterator[slice]:
    """The rows of a square matrix, as many at a time as are cheap to hold."""
    return blocks(count, BAND // max(count, 1))


def sum_in_order(values: Vector) -> float:
    """The sum from left to right, as Fortran's loop gives it. `np.sum` adds in pairs."""
    # NumPy may not reorder a subtraction, and this takes a quarter of the time of `cumsum`.
    return 0.0 - float(np.subtract.reduce(values, initial=0.0))


def mean_in_order(values: Vector) -> float:
    return sum_in_order(values) / len(values)

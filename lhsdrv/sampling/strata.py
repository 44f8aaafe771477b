"""Stratified sampling: one point in each cell of a grid (McKay, Beckman and Conover, 1979)."""

import math
from collections.abc import Sequence

import numpy as np

from lhsdrv.numerics.arrays import Vector


def in_cells(draws: Vector, cells: Sequence[int], column: int) -> Vector:
    """A probability within each row's cell. The last variable's cell changes fastest."""
    cell = np.arange(len(draws)) // math.prod(cells[column + 1 :]) % cells[column]
    return (cell + draws) / cells[column]

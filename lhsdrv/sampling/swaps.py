"""Swapping two values of a column, where that brings its correlations closest to their targets."""

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import Columns, Indices, Matrix, Vector, blocks

SWAPS_A_VISIT = 12
# Rows among which one visit to a column looks for swaps.
POOL = 128
# BLAS multiplies so few rows on one thread. Waking others for such products gains nothing, and on
# a busy machine it takes ten times as long.
TILE = 32


def swap_within(arranged: Columns, column: int, errors: Vector) -> None:
    """Make a few swaps in one column of unit ranks, and keep its `errors` up to date.

    Swapping two rows whose own ranks are `gap` apart lowers the sum of squared errors by
    `gap * (2 * difference of their pulls - gap * their squared distance in the other columns)`.
    """
    pool = _pool(errors @ arranged)
    others = arranged[:, pool]
    own = others[column].copy()
    others[column] = 0
    distances, differences = _squared_distances(others), _Differences(len(pool))
    gaps = differences.of(own).copy()
    costs = gaps * distances
    for _ in range(SWAPS_A_VISIT):
        gains = differences.of(2 * (errors @ others))
        gains -= costs
        gains *= gaps
        first, second = divmod(int(_coarse(gains).argmax()), len(pool))
        if gains[first, second] <= 1e-9 * (errors @ errors):
            break
        errors -= gaps[first, second] * (others[:, first] - others[:, second])
        own[first], own[second] = own[second], own[first]
        for row in (first, second):
            gaps[row] = own[row] - own
            costs[row] = gaps[row] * distances[row]
            gaps[:, row], costs[:, row] = -gaps[row], -costs[row]
    arranged[column, pool] = own


class _Differences:
    """`np.subtract.outer(x, x)` to the last bit, as a matrix product, which is far faster."""

    def __init__(self, length: int) -> None:
        self._left, self._right = np.ones((length, 2)), np.ones((2, length))
        self._left[:, 1] = -1
        self._result = np.empty((length, length))

    def of(self, values: Vector) -> Matrix:
        """The next call overwrites the result."""
        self._left[:, 0] = self._right[1] = values
        return np.matmul(self._left, self._right, out=self._result)


def _squared_distances(columns: Columns) -> Matrix:
    """Between each two rows of the sample."""
    rows = columns.T
    products = np.empty((len(rows), len(rows)))
    for first in blocks(len(rows), TILE):
        for second in blocks(first.stop, TILE):
            products[first, second] = tile = rows[first] @ rows[second].T
            products[second, first] = tile.T
    squares = products.diagonal().copy()
    products *= -2
    products += np.add.outer(squares, squares)
    return products


def _pool(pull: Vector) -> Indices:
    """The rows where a change of value does most about the errors."""
    coarse, half = _coarse(pull), POOL // 2
    if len(coarse) <= POOL:
        return np.argsort(coarse, kind="stable")
    low, high = np.sort(coarse)[[half - 1, -half]]
    outer = np.flatnonzero((coarse <= low) | (coarse >= high))
    order = outer[np.argsort(coarse[outer], kind="stable")]
    return np.append(order[:half], order[-half:])


def _coarse(values: Matrix) -> NDArray[np.float32]:
    """Without the last digits, so that no machine's rounding decides between equals."""
    return values.astype(np.float32)

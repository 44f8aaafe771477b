"""Correlation matrices."""

import math
from collections.abc import Iterator

import numpy as np

from lhsdrv.numerics.arrays import (
    BLOCK,
    Columns,
    Indices,
    Matrix,
    Vector,
    bands,
    blocks,
    mean_in_order,
)

# An eigenvalue below this is zero but for rounding.
SINGULAR = 1e-12
# Columns that `factored` leaves to NumPy at once.
PANEL = 1024
# The reciprocal of a smaller power of two would overflow.
LEAST_EXPONENT = -1023


def centred(columns: Columns) -> Columns:
    """Each column less its mean, scaled by a power of two so that no square overflows."""
    result = np.zeros(columns.shape)
    for column, target in zip(columns, result, strict=True):
        low, high = column.min(), column.max()
        if low < high:
            exponent = max(math.frexp(max(-low, high))[1], LEAST_EXPONENT)
            np.multiply(column, 2.0**-exponent, out=target)
            target -= mean_in_order(target)
    return result


def correlation_matrix(columns: Columns) -> Matrix:
    """Pearson's correlations. A column without spread has 0 with the others, 1 with itself."""
    deviations = centred(columns)
    products = deviations @ deviations.T
    return _as_correlations(products, 0, deviations, products.diagonal().copy())


class CorrelationRows:
    """The rows of `correlation_matrix`, without the whole in memory."""

    def __init__(self, columns: Columns) -> None:
        self._deviations = centred(columns)

    def __iter__(self) -> Iterator[Vector]:
        deviations = self._deviations
        squares = np.einsum("ij,ij->i", deviations, deviations)
        for rows in bands(len(deviations)):
            products = deviations[rows] @ deviations.T
            yield from _as_correlations(products, rows.start, deviations, squares)


def _as_correlations(products: Matrix, start: int, deviations: Columns, squares: Vector) -> Matrix:
    """In place, for the rows from `start` on."""
    for rows in blocks(len(products), BLOCK // max(len(squares), 1)):
        part, scale = products[rows], np.sqrt(np.outer(squares[start:][rows], squares))
        part[...] = np.divide(part, scale, out=np.zeros_like(part), where=scale > 0)
        # The report shows the sign of a zero, which only the order of the sum decides.
        first, second = np.nonzero((np.abs(part) < SINGULAR) & (scale > 0))
        part[first, second] = correlations_in_order(deviations, first + start + rows.start, second)
    np.fill_diagonal(products[:, start:], 1.0)
    return products


def correlations_in_order(deviations: Columns, first: Indices, second: Indices) -> Vector:
    """The correlations of some pairs of centred columns, rounded as the original's loops do."""

    def sums(left: Indices, right: Indices) -> Vector:
        return np.cumsum(deviations[left] * deviations[right], axis=1)[:, -1]

    result = np.empty(len(first))
    for part in blocks(len(first), BLOCK // deviations.shape[1]):
        i, j = first[part], second[part]
        result[part] = sums(i, j) / np.sqrt(sums(i, i) * sums(j, j))
    return result


def is_singular(matrix: Matrix) -> bool:
    """Whether a symmetric matrix has an eigenvalue below SINGULAR."""
    diagonal = matrix.diagonal().copy()
    np.fill_diagonal(matrix, diagonal - SINGULAR)  # for a moment, which saves a copy
    try:
        np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        return True
    finally:
        np.fill_diagonal(matrix, diagonal)
    return False


def factored(matrix: Matrix) -> Matrix:
    """`np.linalg.cholesky` in place, a panel of columns at a time. NumPy's holds two copies."""
    for panel in blocks(len(matrix), PANEL):
        done, rest = slice(panel.start), slice(panel.start, None)
        matrix[rest, panel] -= matrix[rest, done] @ matrix[panel, done].T
        matrix[done, panel], matrix[panel, panel] = 0.0, np.linalg.cholesky(matrix[panel, panel])
        if (below := matrix[panel.stop :, panel]).size:
            below[...] = np.linalg.solve(matrix[panel, panel], below.T).T
    return matrix


def inverted(lower: Matrix) -> Matrix:
    """A lower triangular matrix, in place and by halves: a sixth of the work of a general one."""
    if len(lower) <= 32:
        lower[...] = np.tril(np.linalg.inv(lower))
        return lower
    half = len(lower) // 2
    top, bottom = inverted(lower[:half, :half]), inverted(lower[half:, half:])
    lower[half:, :half] = -bottom @ lower[half:, :half] @ top
    return lower


def with_eigenvalues_from(matrix: Matrix, floor: float) -> Matrix:
    values, vectors = np.linalg.eigh(matrix)
    return np.asarray((vectors * np.maximum(values, floor)) @ vectors.T)


def positive_definite(matrix: Matrix, floor: float) -> Matrix:
    """A correlation matrix close to `matrix` that has a Cholesky factor."""
    raised = with_eigenvalues_from(matrix, floor)
    scale = np.sqrt(np.diag(raised))
    return np.asarray(raised / np.outer(scale, scale))

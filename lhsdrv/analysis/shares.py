"""How much of an output's variance one input explains alone, from any sample."""

import itertools

import numpy as np

from lhsdrv.analysis.intervals import steps_of
from lhsdrv.numerics.arrays import Indices, Matrix, Vector
from lhsdrv.numerics.ranking import rising_order

# A line through fewer runs than this mostly follows the noise.
FEWEST_RUNS = 5


def variance_shares(values: Vector, targets: Matrix, is_text: bool) -> tuple[Vector, int]:
    """The variance that the input explains in each column, and the degrees of freedom fitted.

    The columns have the mean 0. The fit is a straight line in each stretch of the input's range,
    or a level for each value. What it leaves is estimated stretch by stretch and without bias, so
    a share can fall below 0.
    """
    order = rising_order(values)
    rising = values[order]
    steps = steps_of(rising)
    edges = steps if is_text else _stretches(steps)
    basis = _orthonormal_lines(rising, edges)
    fitted = np.empty((len(edges) - 1, 2, targets.shape[1]))
    squares = np.empty((len(edges) - 1, targets.shape[1]))
    for index, (start, stop) in enumerate(itertools.pairwise(edges.tolist())):
        part = targets.take(order[start:stop], axis=0)
        np.matmul(basis[:, start:stop], part, out=fitted[index])
        np.einsum("ij,ij->j", part, part, out=squares[index])

    sizes = np.diff(edges)
    terms = np.where(rising[edges[:-1]] == rising[edges[1:] - 1], 1, 2)
    # A stretch that is fitted exactly shows nothing of the noise.
    shown = np.where(sizes > terms, sizes, 0)
    if not shown.any():
        return np.zeros(targets.shape[1]), 0
    weights = shown / shown.sum() / np.maximum(sizes - terms, 1)
    unexplained = weights @ (squares - np.square(fitted).sum(axis=1))
    return squares.sum(axis=0) / (len(values) - 1) - unexplained, int(terms.sum()) - 1


def _stretches(steps: Indices) -> Indices:
    """Edges among the steps, closer together at the ends, where a skewed output bends most."""
    runs = int(steps[-1])
    count = max(min(round(runs**0.4), runs // (2 * FEWEST_RUNS)), 1)
    if len(steps) - 1 <= 2 * count:
        return steps
    even = np.arange(count + 1)
    spare = runs - FEWEST_RUNS * count
    wanted = FEWEST_RUNS * even + spare * (1 - np.cos(np.pi * even / count)) / 2
    # An edge that would split equal values goes to both sides of them.
    wanted = wanted.round()
    return np.union1d(
        steps[steps.searchsorted(wanted)], steps[steps.searchsorted(wanted, side="right") - 1]
    )


def _orthonormal_lines(rising: Vector, edges: Indices) -> Matrix:
    """Two rows: in each stretch, a level and a slope of length 1. Equal values have no slope."""
    starts, sizes = edges[:-1], np.diff(edges)
    # Halved, and then scaled within each stretch, so that nothing overflows or vanishes.
    slope = rising / 2 - np.repeat(rising[starts] / 2, sizes)
    spans = slope[edges[1:] - 1]
    slope /= np.repeat(np.where(spans > 0, spans, 1), sizes)
    slope -= np.repeat(np.add.reduceat(slope, starts) / sizes, sizes)
    lengths = np.sqrt(np.add.reduceat(slope**2, starts))
    slope /= np.repeat(np.where(lengths > 0, lengths, 1), sizes)
    return np.array([np.repeat(sizes**-0.5, sizes), slope])

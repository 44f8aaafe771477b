"""Sobol' indices from a pick-and-freeze sample, by the estimators that Dakota prints.

The sample is two independent batches, then copies of the second, each with one column from the
first. The main index is that of Saltelli and others (2010), and the total index is Jansen's (1999).
"""

from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Matrix, Vector


class Design(NamedTuple):
    # Those of one batch. The first two batches are independent; all later rows are copies.
    rows: int
    # The columns that have indices, and for each the batch in which it is picked, counted from 0.
    columns: tuple[int, ...]
    batches: tuple[int, ...]


def design_of(values: Matrix) -> Design | None:
    """The pick-and-freeze structure of these rows, if they have one."""
    total, width = values.shape
    # A column that is the same in both batches may or may not have a copy of its own.
    for count in range(min(width + 2, total // 2), 2, -1):
        if total % count == 0 and (design := _as_design(values.reshape(count, -1, width))):
            return design
    return None


def _as_design(batches: Matrix) -> Design | None:
    first, second = batches[:2]
    picked: dict[int, int] = {}
    for number, batch in enumerate(batches[2:], 2):
        changed = np.flatnonzero((batch != second).any(axis=0)).tolist()
        if len(changed) > 1 or not np.array_equal(batch[:, changed], first[:, changed]):
            return None
        picked.update(dict.fromkeys(changed, number))
    varying = np.flatnonzero((first != second).any(axis=0)).tolist()
    if not varying or list(picked) != varying:
        return None
    return Design(len(first), tuple(picked), tuple(picked.values()))


def sobol_indices(design: Design, results: Vector) -> tuple[Vector, Vector]:
    """The main and the total index of each of the design's columns. NaN if there is no variance.

    A failed run, which is NaN, takes the same row of every batch with it.
    """
    batches = results.reshape(-1, design.rows)
    batches = batches[:, np.isfinite(batches).all(axis=0)]
    if not batches.size or batches[:2].min() == batches[:2].max():
        return np.full(len(design.columns), np.nan), np.full(len(design.columns), np.nan)
    batches = batches - batches.mean()
    batches /= np.abs(batches).max()  # so that no square overflows
    changes, variance = batches[list(design.batches)] - batches[1], batches[:2].var()
    return (batches[0] * changes).mean(axis=1) / variance, (changes**2).mean(axis=1) / 2 / variance

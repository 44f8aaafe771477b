"""Improving a pairing until the rank correlations meet their target."""

from collections.abc import Sequence

import numpy as np

from lhsdrv.model.replicate import Target
from lhsdrv.numerics.arrays import Columns, Matrix, Vector, bands
from lhsdrv.numerics.correlation import (
    correlation_matrix,
    inverted,
    is_singular,
    positive_definite,
)
from lhsdrv.numerics.parallel import for_each_column
from lhsdrv.numerics.ranking import rising_order, unit_ranks
from lhsdrv.sampling.pairing import mix
from lhsdrv.sampling.swaps import swap_within

MOST_AIMS = 12
MOST_SWEEPS = 300


def refine(rising: Sequence[Vector], keys: Columns, target: Target) -> Columns:
    """Keys whose Spearman correlations are closer to the target. The old keys are used up."""
    goal = goal_for(keys.shape[1])
    return _swap(_aim(rising, keys, target, goal), target, goal)


def goal_for(rows: int) -> float:
    """The miss at which to stop. The report's four decimals show nothing finer than its least."""
    return float(np.clip(0.2 / rows, 4e-5, 2e-3))


def swap_in_last(arranged: Columns, wanted: Vector) -> None:
    """Swap within the last column only, towards its correlations with the others."""
    goal, last_total = goal_for(arranged.shape[1]), np.inf
    errors = np.append(arranged[:-1] @ arranged[-1] - wanted, 0.0)
    for _ in range(MOST_SWEEPS):
        total = errors @ errors
        if np.abs(errors).max() <= goal / 2 or total > 0.9995 * last_total:
            break
        last_total = total
        swap_within(arranged, len(wanted), errors)


def keys_in_order_of(ranks: Vector, keys: Vector) -> Vector:
    """Distinct keys that rise with the ranks, and with the old keys where ranks tie."""
    order = rising_order(keys)
    order = order[rising_order(ranks[order])]
    distinct = np.empty(len(keys))
    distinct[order] = np.arange(len(keys))
    return distinct


def _ranks_by(keys: Columns, rising: Sequence[Vector], out: Columns) -> Columns:
    """Each column's unit ranks in the order of its keys. `out` may be the keys."""

    def place(column: int) -> None:
        out[column][rising_order(keys[column])] = unit_ranks(rising[column])

    for_each_column(place, *keys.shape)
    return out


def _errors(arranged: Columns, target: Target, rows: slice) -> Matrix:
    """Those of a band of the correlation matrix."""
    errors = arranged[rows] @ arranged.T
    errors -= target.band(rows, len(arranged))
    np.fill_diagonal(errors[:, rows], 0.0)
    return errors


def _miss(arranged: Columns, target: Target) -> tuple[float, float]:
    """The largest error, and the sum of their squares."""
    largest = total = 0.0
    for rows in bands(len(arranged)):
        errors = _errors(arranged, target, rows)
        largest, total = max(largest, np.abs(errors).max()), total + np.sum(errors**2)
    return largest, total


def _aim(rising: Sequence[Vector], keys: Columns, target: Target, goal: float) -> Columns:
    """Repeat Iman and Conover's step, each time aiming off by the last miss.

    This removes the bulk of the error smoothly. Swaps alone would leave stray points.
    """
    best = _ranks_by(keys, rising, np.empty_like(keys))
    if keys.shape[1] <= len(keys) or is_singular(aim := correlation_matrix(keys)):
        return best
    independent = mix(inverted(np.asarray(np.linalg.cholesky(aim))), keys)
    largest, least = _miss(best, target)
    for _ in range(MOST_AIMS):
        if largest <= goal:
            break
        for rows in bands(len(aim)):
            aim[rows] -= _errors(best, target, rows)
        aim = positive_definite(aim, 1e-6)
        trial = np.matmul(np.linalg.cholesky(aim), independent)
        largest, total = _miss(_ranks_by(trial, rising, trial), target)
        if total >= 0.999 * least:
            break
        best, least = trial, total
    return best


def _swap(arranged: Columns, target: Target, goal: float) -> Columns:
    """Swap values within a column for as long as that lowers the sum of squared errors."""
    last_total = np.inf
    for _ in range(MOST_SWEEPS):
        largest, total = _miss(arranged, target)
        if largest <= goal or total > 0.9995 * last_total:
            break
        last_total = total
        for rows in bands(len(arranged)):
            band = _errors(arranged, target, rows)
            for column, errors in enumerate(band, rows.start):
                if np.abs(errors).max() > goal / 2:
                    swap_within(arranged, column, errors)
                    band[:, column] = errors[rows]
    return arranged

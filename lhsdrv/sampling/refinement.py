"""Improving a pairing until the rank correlations meet their target."""

import numpy as np
from numpy.typing import NDArray

from lhsdrv.numerics.arrays import Columns, Indices, Matrix, Vector
from lhsdrv.numerics.correlation import correlation_matrix, is_singular, positive_definite
from lhsdrv.numerics.ranking import rank_columns
from lhsdrv.sampling.pairing import arrange

MOST_AIMS = 12
MOST_SWEEPS = 300
SWAPS_A_VISIT = 12
# Rows among which one visit to a column looks for swaps.
POOL = 128


def refine(rising: Columns, keys: Columns, target: Matrix) -> tuple[Columns, float]:
    """Better keys, and the largest distance of a Spearman correlation from its target."""
    scores = _unit_ranks(rising)
    # The report's four decimals show nothing finer than the lower limit.
    goal = float(np.clip(0.2 / rising.shape[1], 4e-5, 2e-3))
    arranged = _swap(_aim(scores, keys, target, goal), target, goal)
    return arranged, float(np.abs(_errors(arranged, target)).max())


def _unit_ranks(rising: Columns) -> Columns:
    """Mean ranks, scaled so that the product of two columns is their correlation."""
    ranks = rank_columns(rising)
    ranks -= (rising.shape[1] + 1) / 2
    lengths = np.linalg.norm(ranks, axis=1, keepdims=True)
    np.divide(ranks, lengths, out=ranks, where=lengths > 0)
    return ranks


def _errors(arranged: Columns, target: Matrix) -> Matrix:
    errors = arranged @ arranged.T - target
    np.fill_diagonal(errors, 0.0)
    return errors


def _aim(scores: Columns, keys: Columns, target: Matrix, goal: float) -> Columns:
    """Repeat Iman and Conover's step, each time aiming off by the last miss.

    This removes the bulk of the error smoothly. Swaps alone would leave stray points.
    """
    best = arrange(scores, keys.copy())
    errors = _errors(best, target)
    if keys.shape[1] <= len(keys) or is_singular(aim := correlation_matrix(keys)):
        return best
    independent = np.linalg.solve(np.linalg.cholesky(aim), keys)
    least = np.sum(errors**2)
    for _ in range(MOST_AIMS):
        if np.abs(errors).max() <= goal:
            break
        aim = positive_definite(aim - errors, 1e-6)
        trial = arrange(scores, np.linalg.cholesky(aim) @ independent)
        errors = _errors(trial, target)
        if (total := np.sum(errors**2)) >= 0.999 * least:
            break
        best, least = trial, total
    return best


def _swap(arranged: Columns, target: Matrix, goal: float) -> Columns:
    """Swap values within a column for as long as that lowers the sum of squared errors."""
    last_total = np.inf
    for _ in range(MOST_SWEEPS):
        errors = _errors(arranged, target)
        total = np.sum(errors**2)
        if np.abs(errors).max() <= goal or total > 0.9995 * last_total:
            break
        last_total = total
        for column in range(len(arranged)):
            if np.abs(errors[column]).max() > goal / 2:
                _visit(arranged, column, errors[column])
                errors[:, column] = errors[column]
    return arranged


def _visit(arranged: Columns, column: int, errors: Vector) -> None:
    pool = _pool(errors @ arranged)
    others = arranged[:, pool]
    own = others[column].copy()
    others[column] = 0
    products = others.T @ others
    distances = np.add.outer(np.diag(products), np.diag(products)) - 2 * products
    for _ in range(SWAPS_A_VISIT):
        pull, gaps = errors @ others, np.subtract.outer(own, own)
        gains = gaps * (2 * np.subtract.outer(pull, pull) - gaps * distances)
        first, second = divmod(int(_coarse(gains).argmax()), len(pool))
        if gains[first, second] <= 1e-9 * (errors @ errors):
            break
        errors -= gaps[first, second] * (others[:, first] - others[:, second])
        own[[first, second]] = own[[second, first]]
    arranged[column, pool] = own


def _pool(pull: Vector) -> Indices:
    """The rows where a change of value does most about the errors."""
    order = np.argsort(_coarse(pull), kind="stable")
    return order if len(order) <= POOL else np.append(order[: POOL // 2], order[-POOL // 2 :])


def _coarse(values: Matrix) -> NDArray[np.float32]:
    """Without the last digits, so that no machine's rounding decides between equals."""
    return values.astype(np.float32)

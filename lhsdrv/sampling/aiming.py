"""Bringing each column's rank correlations to their targets, while the earlier columns stay put."""

import math
from collections.abc import Sequence

import numpy as np

from lhsdrv.model.replicate import Target
from lhsdrv.numerics.arrays import Columns, Indices, Matrix, Vector
from lhsdrv.numerics.correlation import inverted
from lhsdrv.numerics.ranking import rising_order, unit_ranks
from lhsdrv.sampling.columnwise import without_rounding_noise
from lhsdrv.sampling.pairing import normal_scores
from lhsdrv.sampling.refinement import MOST_AIMS, goal_for, keys_in_order_of, swap_in_last

# The least share of a key's variance that is left to the column's own scores.
LEAST_OWN_VARIANCE = 1e-6


def aimed_in_turn(
    rising: Sequence[Vector], keys: Columns, target: Target | None, factor: Matrix, *, refines: bool
) -> Columns:
    """Turn independent keys into keys for the target, whose Cholesky factor is `factor`.

    With `refines`, every column is aimed and then improved by swaps. Without, a column that is to
    have no correlation with an earlier one keeps its order.
    """
    rows = keys.shape[1]
    aimer = _Aimer(_as_normal_scores(keys), target, factor)
    weights = {}
    for column, values in enumerate(rising):
        wanted = aimer.wanted(column)
        # Past N - 1 columns, less correlation with some only means more with others.
        can_be_uncorrelated = 0 < column < rows - 1
        if not (wanted.any() or (refines and can_be_uncorrelated)):
            aimer.arranged[column, rising_order(keys[column])] = unit_ranks(values)
            continue
        weights[column] = aimer.best_weights(unit_ranks(values), wanted)
        if refines:
            swap_in_last(aimer.arranged[: column + 1], wanted)
    # From the last, since each takes the place of scores that the later ones are made of.
    for column in reversed(weights):
        keys[column] = aimer.keys(weights[column])
        if refines:
            keys[column] = keys_in_order_of(aimer.arranged[column], keys[column])
    return keys


def _as_normal_scores(keys: Columns) -> Columns:
    scores = normal_scores(keys.shape[1])
    for column in keys:
        column[rising_order(column)] = scores
    return keys


class _Aimer:
    """Iman and Conover's step for one column at a time, aiming off by the last miss."""

    def __init__(self, scores: Columns, target: Target | None, factor: Matrix) -> None:
        self._scores, self._inverse_factor = scores, inverted(factor.copy())
        self._named = np.array(target.columns if target else (), np.intp)
        self._target = target.wanted if target else np.eye(0)
        # The unit ranks of the columns so far, in the sample's row order.
        self.arranged = np.empty_like(scores)

    def wanted(self, column: int) -> Vector:
        """Its correlations with the columns before it."""
        wanted, earlier = np.zeros(column), self._named_before(column)
        if column in self._named:
            wanted[earlier] = self._target[len(earlier), : len(earlier)]
        return wanted

    def best_weights(self, ranks: Vector, wanted: Vector) -> Vector:
        """For the next column's keys. This leaves its ranks arranged by them."""
        aim, goal = wanted.copy(), goal_for(len(ranks))
        best = self._weights(aim)
        errors = self._achieved(ranks, best) - wanted
        for _ in range(MOST_AIMS):
            if np.abs(errors).max() <= goal:
                break
            aim -= errors
            trial = self._weights(aim)
            trial_errors = self._achieved(ranks, trial) - wanted
            if trial_errors @ trial_errors >= 0.999 * (errors @ errors):
                self._achieved(ranks, best)
                break
            best, errors = trial, trial_errors
        return best

    def keys(self, weights: Vector) -> Vector:
        return without_rounding_noise(weights @ self._scores[: len(weights)])

    def _named_before(self, column: int) -> Indices:
        return self._named[self._named < column]

    def _weights(self, aim: Vector) -> Vector:
        """Of the earlier columns' scores and then its own, for keys with these correlations."""
        weights, earlier = aim.copy(), self._named_before(len(aim))
        weights[earlier] = self._inverse_factor[: len(earlier), : len(earlier)] @ aim[earlier]
        return np.append(weights, math.sqrt(max(1 - float(weights @ weights), LEAST_OWN_VARIANCE)))

    def _achieved(self, ranks: Vector, weights: Vector) -> Vector:
        column = len(weights) - 1
        self.arranged[column, rising_order(self.keys(weights))] = ranks
        return np.asarray(self.arranged[:column] @ self.arranged[column])

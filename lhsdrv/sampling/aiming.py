"""Bringing each column's rank correlations to their targets, while the earlier columns stay put."""

import math
from collections.abc import Sequence

import numpy as np

from lhsdrv.numerics.arrays import Columns, Matrix, Vector
from lhsdrv.numerics.correlation import lower_inverse
from lhsdrv.numerics.ranking import rising_order, unit_ranks
from lhsdrv.sampling.columnwise import without_rounding_noise
from lhsdrv.sampling.pairing import normal_scores
from lhsdrv.sampling.refinement import MOST_AIMS, goal_for, keys_in_order_of, swap_in_last

# The least share of a key's variance that is left to the column's own scores.
LEAST_OWN_VARIANCE = 1e-6


def aimed_in_turn(
    rising: Sequence[Vector], keys: Columns, target: Matrix, factor: Matrix, *, refines: bool
) -> Columns:
    """Keys for the target, in place of independent ones. `factor` is its Cholesky factor.

    With `refines`, every column is aimed and then improved by swaps. Without, a column that is to
    have no correlation with an earlier one keeps its keys.
    """
    count, rows = keys.shape
    scores = normal_scores(rows)
    sources, arranged = np.empty((count, rows)), np.empty((count, rows))
    weights_of = lower_inverse(factor)
    for column, values in enumerate(rising):
        order, ranks = rising_order(keys[column]), unit_ranks(values)
        sources[column, order], arranged[column, order] = scores, ranks
        wanted = target[column, :column]
        # Past N - 1 columns, less correlation with some only means more with others.
        can_be_uncorrelated = 0 < column < rows - 1
        if not (wanted.any() or (refines and can_be_uncorrelated)):
            continue
        so_far = slice(column + 1)
        aim = _Aim(sources[so_far], arranged[so_far], ranks, weights_of[:column, :column])
        keys[column] = aim.best_keys(wanted)
        if refines:
            swap_in_last(arranged[so_far], wanted)
            keys[column] = keys_in_order_of(arranged[column], keys[column])
    return keys


class _Aim:
    """Iman and Conover's step for the last of some columns, aiming off by the last miss."""

    def __init__(
        self, sources: Columns, arranged: Columns, ranks: Vector, weights_of: Matrix
    ) -> None:
        self._sources, self._arranged = sources, arranged
        self._ranks, self._weights_of = ranks, weights_of

    def best_keys(self, wanted: Vector) -> Vector:
        """This leaves the column's ranks arranged by those keys."""
        aim, goal = wanted.copy(), goal_for(len(self._ranks))
        best = self._keys(aim)
        errors = self._errors(best, wanted)
        for _ in range(MOST_AIMS):
            if np.abs(errors).max() <= goal:
                break
            aim -= errors
            trial = self._keys(aim)
            trial_errors = self._errors(trial, wanted)
            if trial_errors @ trial_errors >= 0.999 * (errors @ errors):
                self._errors(best, wanted)
                break
            best, errors = trial, trial_errors
        return best

    def _keys(self, aim: Vector) -> Vector:
        weights = self._weights_of @ aim
        own = math.sqrt(max(1 - float(weights @ weights), LEAST_OWN_VARIANCE))
        return without_rounding_noise(np.append(weights, own) @ self._sources)

    def _errors(self, keys: Vector, wanted: Vector) -> Vector:
        self._arranged[-1, rising_order(keys)] = self._ranks
        return np.asarray(self._arranged[:-1] @ self._arranged[-1] - wanted)

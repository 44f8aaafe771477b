"""The linear fit of outputs' ranks to the inputs' ranks."""

from typing import NamedTuple

import numpy as np
from scipy import special

from lhsdrv.numerics.arrays import Columns, Flags, Indices, Matrix, Vector
from lhsdrv.numerics.correlation import SINGULAR, is_singular
from lhsdrv.numerics.ranking import mean_ranks

# An input is confounded when the others explain more than this share of its ranks' variance.
MOST_EXPLAINED = 0.9
# Its partners are those that weigh at least this much in the explanation, against the heaviest.
LEAST_WEIGHT = 0.3


class Fit(NamedTuple):
    """The matrices have a row for each input, and a column for each output."""

    srrc: Matrix
    prcc: Matrix
    p_values: Matrix
    r_squared: Vector


class Regression:
    """What the inputs alone decide, which is the same for every output of the same runs.

    Inputs with the same or opposite ranks count as one, and share its figures.
    """

    def __init__(self, scores: Columns) -> None:
        """`scores` are the inputs' `rank_scores`."""
        self.scores = scores
        self._correlations = scores @ scores.T
        are_twins = np.abs(self._correlations) > 1 - SINGULAR
        first_twins = np.array([row.argmax() for row in are_twins], np.intp)
        self._fitted, self._position = np.unique(first_twins, return_inverse=True)
        self._signs = np.sign(self._correlations[np.arange(len(scores)), first_twins])
        among = self._correlations[np.ix_(self._fitted, self._fitted)]
        self.terms = len(among)
        self.freedom = scores.shape[1] - self.terms - 1
        self.is_singular = is_singular(among)
        # Where there is no inverse, a near one still shows which inputs are to blame.
        self._inverse = np.linalg.inv(
            among + 1e-9 * np.eye(self.terms) if self.is_singular else among
        )

    def fit(self, outputs: Columns) -> Fit:
        """Of the outputs' `rank_scores`, which it turns into their residuals."""
        with_outputs = (self.scores @ outputs.T)[self._fitted]
        coefficients = self._inverse @ with_outputs
        unexplained = 1 - (coefficients * with_outputs).sum(axis=0)
        # In a perfect fit, rounding would pass for partial correlation.
        is_perfect = unexplained < 1e-13
        unexplained[is_perfect] = 0
        coefficients[is_perfect & (np.abs(coefficients) < 1e-10)] = 0
        scale = np.sqrt(coefficients**2 + np.outer(np.diag(self._inverse), unexplained))
        prcc = coefficients / np.where(scale > 0, scale, 1)
        # Student's two-sided test, in terms of the correlation.
        p_values = special.betainc(self.freedom / 2, 0.5, np.maximum(1 - prcc**2, 0))

        weights = np.zeros((len(outputs), len(self.scores)))
        weights[:, self._fitted] = coefficients.T
        outputs -= weights @ self.scores
        signs, rows = self._signs[:, np.newaxis], self._position
        return Fit(signs * coefficients[rows], signs * prcc[rows], p_values[rows], 1 - unexplained)

    def trend(self, values: Matrix, is_wanted: Flags) -> Matrix:
        """Each column's fit, with only the terms that are wanted for it."""
        weights = np.zeros(is_wanted.shape)
        weights[self._fitted] = self._inverse @ (self.scores @ values)[self._fitted]
        return self.scores.T @ (weights * is_wanted)

    def confounded(self) -> list[Indices]:
        """The groups of inputs whose effects cannot be told apart."""
        # Few runs for many inputs inflate every variance by chance alone.
        chance = (self.scores.shape[1] - 2) / self.freedom
        inflated = np.diag(self._inverse) / chance > 1 / (1 - MOST_EXPLAINED)
        labels = np.arange(self.terms)
        for term in np.flatnonzero(inflated):
            weights = np.abs(self._inverse[term])
            weights[term] = 0
            partners = labels[weights >= LEAST_WEIGHT * weights.max()]
            labels[np.isin(labels, partners)] = labels[term]
        labels = labels[self._position]
        return [np.flatnonzero(labels == n) for n in np.flatnonzero(np.bincount(labels) > 1)]


def rank_scores(values: Vector, out: Vector) -> None:
    """The ranks of values that vary, centred and scaled to length 1."""
    mean_ranks(values, out)
    out -= (len(values) + 1) / 2
    out /= np.sqrt(out @ out)

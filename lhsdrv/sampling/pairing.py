"""Which value of each column goes into which row.

A pairing makes a K x N array of keys. Row r of the sample takes, in each column, the value whose
place in the rising column is the rank of the key at row r.
"""

from functools import cached_property, lru_cache

import numpy as np

from lhsdrv.distributions.inverse_normal import inverse_normal
from lhsdrv.distributions.sampler import SMALLEST_PROBABILITY
from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Pairing
from lhsdrv.numerics.arrays import BAND, BLOCK, Columns, Matrix, Vector, blocks
from lhsdrv.numerics.correlation import (
    centred,
    correlations_in_order,
    inverted,
    is_singular,
    positive_definite,
)
from lhsdrv.numerics.libm import single
from lhsdrv.problems import failure
from lhsdrv.sampling.shuffle import shuffled_columns
from lhsdrv.sampling.streams import Stream

ATTEMPTS_WHEN_SHORT = 25
MOST_ATTEMPTS = 10_000
TOO_CORRELATED = single(0.9999)
# Only with so few rows can two keys be equal but for rounding.
TIES_UP_TO = 100
# The original's target for three rows of two variables.
THREE_KEYS_APART = Target((0, 1), np.array([[1, single(0.0001)], [single(0.0001), 1]]))


class Pairer:
    """Makes the keys for one replicate after another."""

    def __init__(self, rows: int, count: int, pairing: Pairing, target: Target | None) -> None:
        self.rows, self.count, self.pairing = rows, count, pairing
        self.target = None if target is None or target.dropped else target
        if self.target is None and (rows, count, pairing) == (3, 2, "restricted"):
            self.target = THREE_KEYS_APART
        self.is_random = count == 1 or (pairing == "random" and target is None)
        # Whether we had to decide something that rounding decides in the original.
        self.met_degenerate_case = False

    def keys(self, stream: Stream) -> Columns:
        if self.rows == 1:
            return np.zeros((self.count, 1))
        if self.pairing == "stein":
            return self.correlated(
                normal_draws(self.count * self.rows, stream).reshape(-1, self.rows)
            )
        if self.is_random:
            return self.shuffled(stream)
        if self.rows <= self.count:
            attempts = (self.shuffled(stream) for _ in range(ATTEMPTS_WHEN_SHORT))
            return min(attempts, key=largest_correlation)
        return self.restricted(self.shuffled(stream), stream)

    def skip(self, stream: Stream) -> None:
        """Move the stream on as `keys` would."""
        if (draws := self.fixed_draws()) is None:
            self._usable(self.shuffled(stream), stream)
        else:
            stream.skip(draws)

    def fixed_draws(self) -> int | None:
        """The draws that `keys` takes, unless that depends on what it draws."""
        attempt = self.count * (self.rows - 1)
        if self.pairing == "stein" and self.rows > 1:
            return self.count * self.rows
        if self.is_random or self.rows == 1:
            return attempt
        if self.rows <= self.count:
            return attempt * ATTEMPTS_WHEN_SHORT
        # With this many rows to spare, the chance of a second attempt is below 1e-30.
        return attempt if self.rows >= self.count + 50 else None

    def correlated(self, independent: Columns) -> Columns:
        """Mix the columns that the target names, in place."""
        if self.target is not None:
            named = list(self.target.columns)
            independent[named] = mix(self.factor, independent[named])
        return independent

    @cached_property
    def factor(self) -> Matrix:
        """The Cholesky factor of the target, among the columns that it names."""
        if self.target is None:
            return np.eye(0)
        matrix = self.target.wanted
        if self.pairing == "refined" and self.target.repaired is not None:
            matrix = positive_definite(matrix, 1e-3)  # Higham's nearest matrix is singular
        return np.asarray(np.linalg.cholesky(matrix))

    def shuffled(self, stream: Stream) -> Columns:
        return shuffled_columns(normal_scores(self.rows), self.count, stream)

    def restricted(self, shuffled: Columns, stream: Stream) -> Columns:
        """Keys whose correlation is the target (Iman and Conover, 1982)."""
        scores, achieved_factor = self._usable(shuffled, stream)
        keys = mix(self.correlated(inverted(achieved_factor)), scores)
        if self.rows <= TIES_UP_TO and np.diff(np.sort(keys)).min() < 1e-12:
            self.met_degenerate_case = True
            return keys.round(9)
        return keys

    def _usable(self, first: Columns, stream: Stream) -> tuple[Columns, Matrix]:
        """This shuffle or a later one, and the Cholesky factor of its correlations."""
        for attempt in range(MOST_ATTEMPTS):
            scores = self.shuffled(stream) if attempt else first
            # The scores are symmetric about 0, and every column has the same ones.
            correlation = scores @ scores.T
            correlation /= correlation[0, 0]
            if np.count_nonzero(np.abs(correlation) >= TOO_CORRELATED) == self.count:
                if not is_singular(correlation):
                    return scores, np.asarray(np.linalg.cholesky(correlation))
                self.met_degenerate_case = True
        message = f"{MOST_ATTEMPTS:,} shuffles all gave columns that depend on each other"
        raise failure(message, hint="use an odd seed, or more observations")


def normal_scores(rows: int) -> Vector:
    """Short ones are shared between calls, so do not change the result."""
    return _remembered_scores(rows) if rows <= BLOCK else _scores(rows)


def _scores(rows: int) -> Vector:
    return inverse_normal(np.arange(1.0, rows + 1) / (rows + 1))


_remembered_scores = lru_cache(maxsize=4)(_scores)


def mix(lower: Matrix, columns: Columns) -> Columns:
    """`lower @ columns` for a lower triangular matrix: in place, and skipping most zeros."""
    for group in reversed(list(blocks(len(columns), 128))):
        for rows in blocks(columns.shape[1], 1 << 16):
            columns[group, rows] = lower[group, : group.stop] @ columns[: group.stop, rows]
    return columns


def normal_draws(count: int, stream: Stream) -> Vector:
    from scipy.special import ndtri

    draws = stream.take(count)
    return np.asarray(ndtri(draws.clip(SMALLEST_PROBABILITY, None, out=draws), out=draws))


def largest_correlation(columns: Columns) -> float:
    """The largest size of a correlation between two columns, to the original's last bit.

    With few rows, attempts often tie but for rounding. So a fast product finds the pairs that
    could be the largest, and those are summed again in the original's order.
    """
    distinct, copies = np.unique(columns, axis=0, return_counts=True)
    deviations = centred(distinct)
    del distinct
    # The columns are arrangements of the same scores, so one's length serves for all.
    square = deviations[0] @ deviations[0]
    largest = 0.0
    for group in blocks(len(deviations), min(256, BAND // len(deviations))):
        products = (deviations[group] / square) @ deviations[: group.stop].T
        sizes = np.tril(np.abs(products, out=products), group.start)
        own = np.arange(group.start, group.stop)
        sizes[own - group.start, own] = copies[group] > 1
        first, second = np.nonzero(sizes > max(sizes.max() - 1e-9, 0))
        exact = correlations_in_order(deviations, first + group.start, second)
        largest = max(largest, float(np.abs(exact).max(initial=0)))
    return largest

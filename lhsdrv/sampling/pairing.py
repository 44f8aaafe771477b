"""Which value of each column goes into which row.

A pairing makes a K x N array of keys. Row r of the sample takes, in each column, the value whose
place in the rising column is the rank of the key at row r.
"""

from functools import cached_property

import numpy as np

from lhsdrv.distributions.inverse_normal import inverse_normal
from lhsdrv.distributions.sampler import SMALLEST_PROBABILITY
from lhsdrv.model.replicate import Target
from lhsdrv.model.study import Pairing
from lhsdrv.numerics.arrays import Columns, Matrix, Vector, blocks
from lhsdrv.numerics.correlation import (
    centred,
    correlations_in_order,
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


class Pairer:
    """Makes the keys for one replicate after another."""

    def __init__(self, rows: int, count: int, pairing: Pairing, target: Target | None) -> None:
        self.rows, self.count, self.pairing = rows, count, pairing
        self.target = None if target is None or target.dropped else target
        self.is_random = count == 1 or (pairing == "random" and target is None)
        # Whether we had to decide something that rounding decides in the original.
        self.met_degenerate_case = False

    def keys(self, stream: Stream) -> Columns:
        if self.rows == 1:
            return np.zeros((self.count, 1))
        if self.pairing == "stein":
            return stein_keys(self.rows, self.cholesky, stream)
        if self.is_random:
            return self._attempt(stream)
        if self.rows <= self.count:
            attempts = (self._attempt(stream) for _ in range(ATTEMPTS_WHEN_SHORT))
            return min(attempts, key=largest_correlation)
        return self._restricted(stream)

    def skip(self, stream: Stream) -> None:
        """Move the stream on as `keys` would."""
        if (draws := self.fixed_draws()) is None:
            self._usable_attempt(stream)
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

    @cached_property
    def wanted(self) -> Matrix:
        if self.target is not None:
            return self.target.full(self.count)
        if (self.rows, self.count, self.pairing) == (3, 2, "restricted"):
            # The original's way of keeping three keys apart.
            return np.array([[1, single(0.0001)], [single(0.0001), 1]])
        return np.eye(self.count)

    @cached_property
    def cholesky(self) -> Matrix:
        is_repaired = self.target is not None and self.target.repaired is not None
        # Higham's nearest matrix is singular.
        is_nearest = is_repaired and self.pairing == "refined"
        matrix = positive_definite(self.wanted, 1e-3) if is_nearest else self.wanted
        return np.asarray(np.linalg.cholesky(matrix))

    @cached_property
    def _scores(self) -> Vector:
        return normal_scores(self.rows)

    def _attempt(self, stream: Stream) -> Columns:
        return shuffled_columns(self._scores, self.count, stream)

    def _restricted(self, stream: Stream) -> Columns:
        """Keys whose correlation is the target (Iman and Conover, 1982)."""
        scores, correlation = self._usable_attempt(stream)
        keys = mix(self.cholesky @ np.linalg.inv(np.linalg.cholesky(correlation)), scores)
        if self.rows <= TIES_UP_TO and np.diff(np.sort(keys)).min() < 1e-12:
            self.met_degenerate_case = True
            return keys.round(9)
        return keys

    def _usable_attempt(self, stream: Stream) -> tuple[Columns, Matrix]:
        for _ in range(MOST_ATTEMPTS):
            scores = self._attempt(stream)
            # The scores are symmetric about 0, and every column has the same ones.
            correlation = scores @ scores.T / (self._scores @ self._scores)
            if np.abs(np.tril(correlation, -1)).max() < TOO_CORRELATED:
                if not is_singular(correlation):
                    return scores, correlation
                self.met_degenerate_case = True
        message = f"{MOST_ATTEMPTS:,} shuffles all gave columns that depend on each other"
        raise failure(message, hint="use an odd seed, or more observations")


def normal_scores(rows: int) -> Vector:
    return inverse_normal(np.arange(1.0, rows + 1) / (rows + 1))


def mix(lower: Matrix, columns: Columns) -> Columns:
    """`lower @ columns` for a lower triangular matrix: in place, and skipping most zeros."""
    for group in reversed(list(blocks(len(columns), 64))):
        for rows in blocks(columns.shape[1], 1 << 16):
            columns[group, rows] = lower[group, : group.stop] @ columns[: group.stop, rows]
    return columns


def stein_keys(rows: int, cholesky: Matrix, stream: Stream) -> Columns:
    """A random sample of the multivariate normal with this factor of its covariance."""
    return mix(cholesky, normal_draws(len(cholesky) * rows, stream).reshape(len(cholesky), rows))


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
    unit = deviations / np.linalg.norm(deviations, axis=1, keepdims=True)
    largest = 0.0
    for group in blocks(len(unit), 256):
        sizes = np.tril(np.abs(unit[group] @ unit[: group.stop].T), group.start)
        own = np.arange(group.start, group.stop)
        sizes[own - group.start, own] = copies[group] > 1
        first, second = np.nonzero(sizes > max(sizes.max() - 1e-9, 0))
        exact = correlations_in_order(deviations, first + group.start, second)
        largest = max(largest, float(np.abs(exact).max(initial=0)))
    return largest

"""Pairings in which a column depends only on its own stream and on the columns before it.

So a variable that is added at the end moves none of the others.
"""

import contextlib
from collections.abc import Sequence

import numpy as np

from lhsdrv.model.study import Pairing
from lhsdrv.numerics.arrays import Columns, Matrix, Vector
from lhsdrv.numerics.correlation import factored, inverted
from lhsdrv.numerics.parallel import for_each_column
from lhsdrv.numerics.ranking import rising_order
from lhsdrv.sampling.pairing import (
    ATTEMPTS_WHEN_SHORT,
    MOST_ATTEMPTS,
    TIES_UP_TO,
    mix,
    normal_draws,
    normal_scores,
)
from lhsdrv.sampling.streams import Stream

# The earlier columns determine one that has less of its length than this left over.
LEAST_OWN_SHARE = 1e-4


def independent_keys(rows: int, streams: Sequence[Stream], pairing: Pairing) -> Columns:
    """Normal scores for each stream's column, before any target is imposed on them."""
    keys = np.empty((len(streams), rows))
    scores = normal_scores(rows)

    def fill(column: int) -> None:
        stream = streams[column]
        keys[column] = (
            normal_draws(rows, stream) if pairing == "stein" else shuffled(scores, stream)
        )

    for_each_column(fill, *keys.shape)
    return keys if pairing in ("random", "stein") else decorrelated(keys, streams)


def shuffled(scores: Vector, stream: Stream) -> Vector:
    return scores[rising_order(stream.take(len(scores)))]


def decorrelated(scores: Columns, streams: Sequence[Stream]) -> Columns:
    """Each column less what the earlier ones explain of it, in place and of length 1.

    The columns are arrangements of the same scores, whose mean is 0. N rows have room for only
    N - 1 uncorrelated columns, and any further one is the best of a few shuffles.
    """
    count, rows = scores.shape
    if rows == 1:
        return scores
    scores /= np.linalg.norm(scores[0])
    room = min(count, rows - 1)
    mix(inverted(_factor(scores[:room], streams)), scores[:room])
    for column in range(room, count):
        scores[column] = _least_correlated(scores[column], scores[:column], streams[column])
    return without_rounding_noise(scores)


def without_rounding_noise(keys: Columns) -> Columns:
    """In a small sample keys may tie, and then the row decides and not the machine."""
    return keys.round(9, out=keys) if keys.shape[-1] <= TIES_UP_TO else keys


def _factor(scores: Columns, streams: Sequence[Stream]) -> Matrix:
    """The Cholesky factor of the correlations. A column that the earlier determine is shuffled."""
    with contextlib.suppress(np.linalg.LinAlgError):
        factor = factored(scores @ scores.T)
        if factor.diagonal().min() > LEAST_OWN_SHARE:
            return factor
        del factor
    basis = np.empty_like(scores)
    for column, stream in enumerate(streams[: len(scores)]):
        for _ in range(MOST_ATTEMPTS):
            own = scores[column] - (basis[:column] @ scores[column]) @ basis[:column]
            if (share := np.linalg.norm(own)) > LEAST_OWN_SHARE:
                break
            scores[column] = shuffled(scores[column], stream)
        basis[column] = own / share
    factor = scores @ basis.T
    del basis  # with as many columns as rows, each of these is as large as the sample
    return np.tril(factor)


def _least_correlated(scores: Vector, earlier: Columns, stream: Stream) -> Vector:
    draws = stream.take((ATTEMPTS_WHEN_SHORT - 1) * len(scores)).reshape(-1, len(scores))
    attempts = np.vstack([scores, scores[draws.argsort(kind="stable")]])
    return np.asarray(attempts[np.abs(attempts @ earlier.T).max(axis=1).round(9).argmin()])

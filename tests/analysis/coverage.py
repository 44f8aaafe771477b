"""How often the 95% intervals hold the true figures, in seeded studies of known models."""

import itertools
from typing import NamedTuple

import numpy as np
from scipy import special, stats

import lhsdrv
from lhsdrv.analysis import estimates
from lhsdrv.analysis.intervals import Basis, Runs
from tests.support import study

CHANCES = (0.1, 0.01, 0.001)
QUANTILES = (0.05, 0.5, 0.95)
REPLICATES = (1, 3, 10)


class Model(NamedTuple):
    # Of three uniform inputs.
    function: object
    truth: object


def lognormal(*weights):
    truth = stats.lognorm(np.linalg.norm(weights))
    return Model(lambda inputs: np.exp(special.ndtri(inputs) @ weights), truth)


MODELS = {
    "skewed": lognormal(0.6, 0.6, 0.6),
    "very skewed": lognormal(1.2, 1.2, 1.2),
    "one input leads": lognormal(1, 0.1, 0.1),
    "interaction only": Model(lambda inputs: -np.log(inputs[:, :2].sum(1) % 1), stats.expon()),
    "a count": Model(lambda inputs: (inputs < 0.105).sum(1) * 1.0, stats.binom(3, 0.105)),
}


def replicates_of(count, observations, **options):
    """Count x observations x 3, from one random stream."""
    deck = study(*["UNIFORM 0 1"] * 3, observations=observations, replicates=count)
    return lhsdrv.sample(deck, numerics="exact", **options).values.reshape(count, observations, 3)


def coverage(model, pool, replicates, studies, is_random=False, failing=0.0):
    """Shares for the mean, the variance, each of CHANCES, and each of QUANTILES."""
    truth, basis = model.truth, Basis(pool.shape[1], is_random, 0.95)
    levels = truth.isf(CHANCES)
    true = [truth.mean(), truth.var(), *truth.sf(levels), *truth.ppf(QUANTILES)]
    results = model.function(pool[: studies * replicates].reshape(-1, 3))
    results[np.random.default_rng(1).random(len(results)) < failing] = np.nan
    hits = []
    for own in results.reshape(studies, -1):
        runs = Runs(own, basis)
        found = itertools.chain(
            [estimates.mean(runs), estimates.variance(runs)],
            (estimates.probability_at(runs, level, True) for level in levels),
            (estimates.quantile(runs, probability) for probability in QUANTILES),
        )
        hits.append(list(map(_holds, found, true)))
    return np.mean(hits, axis=0)


def _holds(estimate, value):
    return estimate.interval is not None and estimate.interval[0] <= value <= estimate.interval[1]

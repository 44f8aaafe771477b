"""How often the 95% intervals hold the true figures, in seeded studies of known models.

`python -m tests.analysis.coverage` prints the tables of docs/analysis.md.
"""

import itertools
from functools import cache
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
STUDIES = 2000


class Model(NamedTuple):
    # Of uniform inputs.
    function: object
    truth: object
    inputs: int = 3


def lognormal(*weights):
    truth = stats.lognorm(np.linalg.norm(weights))
    return Model(lambda inputs: np.exp(special.ndtri(inputs) @ weights), truth)


MODELS = {
    "skewed": lognormal(0.6, 0.6, 0.6),
    "very skewed": lognormal(1.2, 1.2, 1.2),
    "one input leads": lognormal(1, 0.1, 0.1),
    "interaction only": Model(lambda inputs: -np.log(inputs[:, :2].sum(1) % 1), stats.expon()),
    "ten inputs": Model(lambda inputs: -np.log(inputs).sum(1), stats.gamma(10), 10),
    "a count": Model(lambda inputs: (inputs < 0.105).sum(1) * 1.0, stats.binom(3, 0.105)),
}
# What restricted pairing distorts the most.
SQUARES = Model(lambda inputs: (special.ndtri(inputs) ** 2).sum(1), stats.chi2(10), 10)


@cache
def replicates_of(count, observations, inputs, **options):
    """Count x observations x inputs, from one random stream."""
    deck = study(*["UNIFORM 0 1"] * inputs, observations=observations, replicates=count)
    return lhsdrv.sample(deck, numerics="exact", **options).values.reshape(count, observations, -1)


def coverage(model, pool, replicates, studies):
    """Shares for the mean, the variance, each of CHANCES, and each of QUANTILES."""
    truth, basis = model.truth, Basis(pool.shape[1], False, 0.95)
    levels = truth.isf(CHANCES)
    true = [truth.mean(), truth.var(), *truth.sf(levels), *truth.ppf(QUANTILES)]
    results = model.function(pool[: studies * replicates].reshape(-1, model.inputs))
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


def line(name, model, replicates, observations=100, **options):
    """As docs/analysis.md has it."""
    pool = replicates_of(max(REPLICATES) * STUDIES, observations, model.inputs, **options)
    shares = (f"{100 * share:.1f}" for share in coverage(model, pool, replicates, STUDIES))
    return f"| {name} | {replicates} | {' | '.join(shares)} |"


def lines():
    for (name, model), replicates in itertools.product(MODELS.items(), REPLICATES):
        yield line(name, model, replicates)
    for observations, pairing in itertools.product((30, 100), ("restricted", "random")):
        yield line(f"N = {observations}, {pairing}", SQUARES, 10, observations, pairing=pairing)


def _holds(estimate, value):
    return estimate.interval is not None and estimate.interval[0] <= value <= estimate.interval[1]


if __name__ == "__main__":
    print(*lines(), sep="\n")

"""What must hold for every distribution, whatever the seed and the size."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lhsdrv
from lhsdrv.distributions.catalogue import CATALOGUE
from tests.support import EXAMPLES, distribution, study

seeds = st.integers(1, 2**31 - 1)
sizes = st.integers(1, 300)
# How far outside its stratum the original may put a value, in probability. These are the
# exceptions that docs/options.md lists; for the rest it is single-precision rounding.
SLACK = {"GAMMA": 0.02, "INVERSE": 0.03, "BETA": 1e-3, "BOUNDED": 3e-5, "MAXIMUM": 2e-5}
SLACK |= dict.fromkeys(["POISSON", "GEOMETRIC", "BINOMIAL", "NEGATIVE", "HYPERGEOMETRIC"], 6e-4)
SLACK |= dict.fromkeys(["LOGNORMAL", "TRUNCATED", "NORMAL", "NORMAL-B", "LOGNORMAL-N"], 1e-6)


def column(text, seed, size, **options):
    size = 40 if "*" in text else size
    return lhsdrv.sample(study(text, observations=size, seed=seed), **options).values[:, 0]


def test_the_examples_cover_the_catalogue():
    assert [distribution(text).keyword for text in EXAMPLES] == list(CATALOGUE)
    assert len(CATALOGUE) == 37


@pytest.mark.parametrize("numerics", ["original", "exact"])
@pytest.mark.parametrize("text", EXAMPLES)
@settings(max_examples=10)
@given(seed=seeds, size=sizes, method=st.sampled_from(["lhs", "random"]))
def test_values_stay_in_their_support(text, numerics, seed, size, method):
    values = column(text, seed, size, numerics=numerics, method=method)
    low, high = distribution(text).support()
    margin = 1e-4 if numerics == "original" and text.startswith("BOUNDED") else 0
    assert np.isfinite(values).all()
    assert low - margin <= values.min() <= values.max() <= high + margin


@pytest.mark.parametrize("numerics", ["original", "exact"])
@pytest.mark.parametrize("text", EXAMPLES)
@settings(max_examples=10)
@given(seed=seeds.map(lambda seed: seed | 1), size=sizes)
def test_each_stratum_holds_one_value(text, numerics, seed, size):
    rising, kind = np.sort(column(text, seed, size, numerics=numerics)), distribution(text)
    slack = 1e-12 if numerics == "exact" else SLACK.get(text.split()[0], 1e-6)
    edges, (low, high) = np.linspace(0, 1, len(rising) + 1), kind.support()

    def cdf(x):
        return np.where(x < low, 0, kind.cdf(x.clip(low, high)))

    assert (cdf(rising) >= edges[:-1] - slack).all()
    assert (cdf(rising - 0.5 * kind.discrete) <= edges[1:] + slack).all()


@pytest.mark.parametrize("pairing", ["restricted", "refined", "stein"])
@settings(max_examples=5)
@given(seed=seeds)
def test_pairing_only_permutes_each_column(pairing, seed):
    plain = study(*EXAMPLES, seed=seed, pairing="random")
    paired = study(*EXAMPLES, seed=seed, pairing=pairing, correlate=[(0, 31, 0.6), (4, 25, -0.4)])
    first, second = lhsdrv.sample(plain).values, lhsdrv.sample(paired).values
    assert (first != second).any()
    assert (np.sort(first, axis=0) == np.sort(second, axis=0)).all()


@pytest.mark.parametrize("text", EXAMPLES)
def test_the_mean_is_that_of_the_quantiles(text):
    kind = distribution(text)
    quantiles = kind.exact().quantile((np.arange(200_000) + 0.5) / 200_000)
    assert kind.mean() == pytest.approx(quantiles.mean(), rel=1e-3, abs=1e-9)

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from tests.support import EXAMPLES, distribution, study

# Sallaberry, Helton and Hora (2006), section 4.
PAPER = "TRIANGULAR 0 0.5 1", "TRIANGULAR 1 7 10"
PAPER_CDFS = stats.triang(0.5).cdf, stats.triang(2 / 3, 1, 9).cdf


def paper(**settings):
    return study(*PAPER, correlate=[(0, 1, -0.7)], **settings)


def assert_latin(values, cdfs):
    for column, cdf in zip(values.T, cdfs, strict=True):
        assert sorted(np.floor(cdf(column) * len(column))) == list(range(len(column)))


@pytest.mark.parametrize("factor", [2, 3, 7])
@pytest.mark.parametrize("observations", [1, 10])
def test_the_papers_example(observations, factor):
    design = paper(observations=observations)
    old = lhsdrv.sample(design)
    whole = lhsdrv.extend(design, old, factor)
    assert (whole.values[:observations] == old.values).all()
    assert whole.observations == observations * factor
    assert_latin(whole.values, PAPER_CDFS)
    added = lhsdrv.extend(design, old, factor, new_only=True)
    assert (added.values == whole.values[observations:]).all()


@pytest.mark.parametrize(("observations", "gap"), [(10, 0.03), (100, 0.002)])
def test_the_wholes_correlation_is_near_the_mean_of_the_halves(observations, gap):
    design = paper(observations=observations, replicates=100)
    parts = np.split(lhsdrv.extend(design, lhsdrv.sample(design)).values, 100)
    whole, first, second = np.array(
        [[stats.spearmanr(rows).statistic for rows in (p, *np.split(p, 2))] for p in parts]
    ).T
    assert np.abs(whole - (first + second) / 2).mean() < gap
    assert whole.mean() == pytest.approx(-0.7, abs=0.06)


def test_again_on_its_own_output():
    design = paper(observations=10)
    twice = lhsdrv.extend(design, lhsdrv.extend(design, lhsdrv.sample(design)), 3)
    assert len(twice.values) == 60
    assert_latin(twice.values, PAPER_CDFS)


@pytest.mark.parametrize("numerics", ["original", "exact"])
@pytest.mark.parametrize("text", [*EXAMPLES, "GAMMA 0.3 1E9", "POISSON 0.0003", "GAMMA 1 2"])
def test_every_distribution(text, numerics):
    design = study(text, numerics=numerics)
    rising = np.sort(lhsdrv.extend(design, lhsdrv.sample(design), 3).values[:, 0])
    # A sample 100 times as large shows the sampler's own quantiles, faults and all.
    fine = text.replace("2 10 30", "2 3000 9000").replace("2 25 15", "2 7500 4500")
    edges = np.sort(lhsdrv.sample(study(fine, observations=12_000, numerics=numerics))["V0"])
    assert (rising[1:] >= edges[99:-1:100]).all()
    assert (rising[:-1] <= edges[100::100]).all()
    assert distribution(text).discrete or len(set(rising)) > 50


def test_a_discrete_extension_is_unbiased():
    design = study("DISCRETE HISTOGRAM 2 0 7 1 3", observations=1, replicates=2000)
    values = lhsdrv.extend(design, lhsdrv.sample(design)).values.reshape(-1, 2)
    assert values.sum(axis=1).max() == 1
    assert values[:, 1].mean() == pytest.approx(0.3, abs=0.03)


def test_refined_pairing_carries_over():
    design = paper(observations=100, pairing="refined")
    whole = lhsdrv.extend(design, lhsdrv.sample(design))
    assert whole.correlations()[0, 1] == pytest.approx(-0.7, abs=0.005)


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (study("TRIANGULAR 0 0.5 1", "TRIANGULAR 1 5 10"), "V1 has another distribution"),
        (study("TRIANGULAR 0 0.5 1", "TRIANGULAR 1 5 10", seed=3), "is not in stratum"),
        (study("TRIANGULAR 0 0.5 1"), "the file has 2 variables"),
        (study(*PAPER, method="random"), "only a Latin hypercube"),
    ],
)
def test_a_sample_that_does_not_fit(other, words):
    with pytest.raises(lhsdrv.LhsError, match=words):
        lhsdrv.extend(other, lhsdrv.sample(paper()))

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from lhsdrv.sampling.target import nearest_correlation
from tests.support import messages, study

PAIRS = [(0, 1, 0.6), (2, 3, -0.4), (4, 5, 0.9), (0, 6, 0.3), (7, 8, -0.8)]
IMPOSSIBLE = [(0, 1, 0.9), (0, 2, 0.9), (1, 2, -0.9)]


def normals(count, observations, pairs=(), **settings):
    texts = ["NORMAL 0 1"] * count
    return lhsdrv.sample(study(*texts, correlate=pairs, observations=observations, **settings))


def miss(sample, pairs):
    target = np.eye(len(sample.names))
    for i, j, value in pairs:
        target[i, j] = target[j, i] = value
    return np.abs(stats.spearmanr(sample.values).statistic - target).max()


def test_the_originals_pairing_falls_short_and_says_so():
    sample = normals(3, 10_000, PAIRS[:1])
    assert sample.correlations()[0, 1] == pytest.approx(0.58, abs=0.006)
    assert "V0 and V1 is 0.58, not 0.6" in messages(sample.warnings)


@pytest.mark.parametrize("seed", [1, 15965, 2**31 - 1, 4712, 99])
@pytest.mark.parametrize(("observations", "count", "limit"), [(100, 10, 0.005), (1000, 50, 0.001)])
def test_refined_meets_every_target(observations, count, limit, seed):
    sample = normals(count, observations, PAIRS, pairing="refined", seed=seed)
    assert miss(sample, PAIRS) <= limit
    assert sample.warnings == ()


@pytest.mark.parametrize("value", [0.5, 0.95])
@pytest.mark.parametrize(("observations", "count", "limit"), [(100, 10, 0.005), (1000, 50, 0.001)])
def test_refined_meets_a_full_matrix(observations, count, limit, value):
    pairs = [(i, j, value) for i in range(count) for j in range(i)]
    assert miss(normals(count, observations, pairs, pairing="refined"), pairs) <= limit


def test_refined_measures_ties_by_mean_ranks():
    texts = "POISSON 2", "BINOMIAL 0.4 6", "NORMAL 0 1"
    tied = study(*texts, correlate=PAIRS[:1], observations=200, pairing="refined")
    assert miss(lhsdrv.sample(tied), PAIRS[:1]) <= 0.005


def test_refined_says_when_ties_put_the_target_out_of_reach():
    texts = "DISCRETE HISTOGRAM 2 0 9 1 1", "NORMAL 0 1"
    sample = lhsdrv.sample(study(*texts, correlate=[(0, 1, 0.9)], pairing="refined"))
    best = stats.spearmanr(np.sort(sample.values, axis=0)).statistic
    assert sample.correlations()[0, 1] == pytest.approx(best)
    assert "out of reach" in messages(sample.warnings)


def test_refined_improves_on_too_few_observations():
    refined = normals(12, 10, PAIRS, pairing="refined")
    assert miss(refined, PAIRS) < miss(normals(12, 10, PAIRS), PAIRS) / 2
    assert "no more observations than variables" in messages(refined.warnings)


def test_nearest_correlation_matrix():
    # Higham's (2002) example.
    nearest = nearest_correlation(np.array([[1.0, 1, 0], [1, 1, 1], [0, 1, 1]]))
    np.testing.assert_allclose(nearest[np.triu_indices(3, 1)], [0.7607, 0.1573, 0.7607], atol=5e-5)


def test_refined_aims_at_the_nearest_matrix():
    # By symmetry it has the three correlations equal in size, and singular means 0.5.
    sample = normals(3, 500, IMPOSSIBLE, pairing="refined")
    assert "from 0.9 to 0.5000" in messages(sample.warnings)
    missed = miss(sample, [(i, j, value / 1.8) for i, j, value in IMPOSSIBLE])
    assert f"misses its target by {missed:.4f}" in messages(sample.warnings)


def test_an_impossible_matrix_is_repaired_at_any_size():
    text = messages(normals(5, 5000, [*IMPOSSIBLE, (3, 4, 0.2)]).warnings)
    assert "V0, V1 and V2 are impossible together" in text
    assert "the largest change is for V0 and V1, from 0.9 to" in text


def test_a_singular_target_is_repaired():
    sample = normals(3, 100, [(0, 1, -0.5), (0, 2, -0.5), (1, 2, -0.5)])
    assert "at the very limit" in messages(sample.warnings)


@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_barely_enough_observations_still_give_permutations(count):
    for seed in range(1, 100, 2):
        rising = np.sort(normals(count, count + 1, seed=seed).values, axis=0)
        assert (np.diff(rising, axis=0) > 0).all()


def test_stein_has_the_scatter_of_a_random_normal_sample():
    sample = normals(2, 100, PAIRS[:1], pairing="stein", replicates=300)
    found = [np.corrcoef(part.T)[0, 1] for part in np.split(sample.values, 300)]
    assert np.mean(found) == pytest.approx(0.6, abs=0.02)
    assert np.std(found) == pytest.approx((1 - 0.6**2) / 10, rel=0.15)


def test_multivariate_normal():
    mean, covariance = [1, -20], [[4, -3], [-3, 9]]
    values = lhsdrv.multivariate_normal(mean, covariance, 100_000, seed=7)
    np.testing.assert_allclose(values.mean(axis=0), mean, atol=0.03)
    np.testing.assert_allclose(np.cov(values.T), covariance, atol=0.12)
    assert stats.kstest(values[:, 1], stats.norm(-20, 3).cdf).pvalue > 0.01


@pytest.mark.parametrize(
    ("covariance", "words"),
    [([[1, 2], [2, 1]], "positive definite"), ([[1, 0], [0.5, 1]], "symmetric"), ([[1]], "K x K")],
)
def test_multivariate_normal_refuses(covariance, words):
    with pytest.raises(lhsdrv.LhsError, match=words):
        lhsdrv.multivariate_normal([0, 0], covariance, 10, seed=1)


@pytest.mark.parametrize(
    "settings",
    [
        {"observations": 100},
        {"observations": 4},
        {"observations": 3},
        {"observations": 1},
        {"observations": 8, "method": "stratified"},
        {"observations": 20, "method": "random", "pairing": "random"},
        {"observations": 20, "pairing": "refined"},
        {"observations": 20, "pairing": "stein"},
        {"observations": 20, "generation": "1984"},
    ],
    ids=str,
)
def test_one_replicate_has_the_rows_of_the_full_run(settings):
    replicated = study("NORMAL 0 1", "GAMMA 2 1", "POISSON 3", replicates=7, **settings)
    for number, rows in enumerate(np.split(lhsdrv.sample(replicated).values, 7), 1):
        assert (lhsdrv.sample(replicated, replicate=number).values == rows).all()

"""The estimates by their definitions, and their intervals against SciPy's."""

import math

import numpy as np
import pytest
from scipy import stats

from lhsdrv.analysis.intervals import Basis, Runs
from tests.analysis.samples import output_of, uniform, warnings_of

RANDOM = {"method": "random", "pairing": "random"}


def skewed(sample):
    return np.exp(sample.values @ [3, 2, 1])


def test_moments_and_quantiles():
    y = skewed(sample := uniform())
    output = output_of(sample, y)
    assert (output.mean.value, output.variance.value) == pytest.approx((y.mean(), y.var()))
    for probability, response in output.quantiles:
        assert response.value == np.quantile(y, probability, method="inverted_cdf")


@pytest.mark.parametrize("sign", [1, -1])
def test_levels(sign):
    y = skewed(sample := uniform(observations=50))
    levels = {"response_levels": 30, "probability_levels": 0.2, "reliability_levels": 2}
    output, deviation = output_of(sample, y, complementary=sign < 0, **levels), y.std(ddof=1)
    (point,) = output.response_levels
    assert point.probability.value == (sign * y <= sign * 30).mean()
    assert point.reliability.value == pytest.approx(sign * (y.mean() - 30) / deviation)
    at_probability = output.probability_levels[0].response.value
    assert at_probability == pytest.approx(np.sort(y)[9 if sign > 0 else 39])
    at_reliability = output.reliability_levels[0].response.value
    assert at_reliability == pytest.approx(y.mean() - sign * 2 * deviation)


def test_the_mean_has_a_t_interval_across_replicates():
    y = skewed(sample := uniform(replicates=4))
    expected = stats.ttest_1samp(y.reshape(4, -1).mean(axis=1), 0).confidence_interval(0.9)
    output = output_of(sample, y, confidence=0.9)
    assert output.mean.interval == pytest.approx(expected)
    assert not output.conservative


def test_a_replicate_that_failed_whole():
    y = skewed(sample := uniform(replicates=3))
    y[:100] = np.nan
    expected = stats.ttest_1samp(y[100:].reshape(2, -1).mean(axis=1), 0).confidence_interval()
    output = output_of(sample, y)
    assert (output.replicates, output.mean.interval) == (2, pytest.approx(expected))


@pytest.mark.parametrize("level", [0, 10, 30, 300, 1e9])
def test_a_random_sample_has_the_classical_intervals(level):
    y = skewed(sample := uniform(replicates=2, **RANDOM))
    output = output_of(sample, y, response_levels=level)
    assert output.mean.interval == pytest.approx(stats.ttest_1samp(y, 0).confidence_interval())
    exact = stats.binomtest(int((y <= level).sum()), len(y)).proportion_ci()
    assert output.response_levels[0].probability.interval == pytest.approx(exact)
    for probability, response in output.quantiles:
        assert response.interval == stats.quantile_test(y, p=probability).confidence_interval()


def test_one_hypercube_allows_for_owens_bound():
    y = skewed(sample := uniform(observations=20))
    output = output_of(sample, y, response_levels=1e9, complementary=True)
    low, high = stats.ttest_1samp(y, 0).confidence_interval()
    assert np.diff(output.mean.interval) == pytest.approx((high - low) * math.sqrt(20 / 19))
    assert output.response_levels[0].probability == (0, pytest.approx((0, 1 - 0.025 ** (1 / 19))))
    assert output.conservative


def test_replicates_narrow_an_interval_where_they_tell_more():
    sample = uniform(replicates=10)
    output = output_of(sample, sample.values @ [1, 0.05, 0.05], response_levels=0.55)
    binomial = stats.binomtest(500, 1000).proportion_ci()
    assert np.diff(output.response_levels[0].probability.interval) < 0.5 * np.diff(binomial)
    assert np.diff(output.quantiles[2].response.interval) < 0.5 * np.diff(binomial)


def test_replicates_that_agree_exactly_still_leave_doubt():
    """Each has 10 events, or 11 half of the time. Here all have 10."""
    y = np.tile(np.arange(100) < 10, 3) * 1.0
    output = output_of(uniform(replicates=3), y, response_levels=0.5, complementary=True)
    for low, high in (output.mean.interval, output.response_levels[0].probability.interval):
        assert low < 0.1 < 0.105 < high


@pytest.mark.parametrize("replicates", [1, 2, 3, 10])
def test_probabilities_stay_in_range_and_variances_positive(replicates):
    y = skewed(sample := uniform(observations=20, replicates=replicates)) ** 6
    output = output_of(sample, y, response_levels=[0, *np.sort(y)])
    for level in output.response_levels:
        share, (low, high) = level.probability
        assert 0 <= low <= share <= high <= 1
        assert low < high
    assert 0 < output.variance.interval[0] < output.variance.value < output.variance.interval[1]


def test_the_scatter_of_counts_against_a_plain_version():
    y = skewed(uniform(observations=15, replicates=4))
    y[[3, 4, 20]] = np.nan
    parts, expected = y.reshape(4, -1), [0]
    for count, level in enumerate(np.sort(y)[:57], 1):
        due = count / 57 * np.isfinite(parts).sum(axis=1)
        expected.append((((parts <= level).sum(axis=1) - due) ** 2).sum() / 3)
    assert Runs(y, Basis(15, False, 0.95))._count_variances() == pytest.approx(expected)


def test_an_end_that_the_runs_cannot_give_is_open():
    y = skewed(sample := uniform(observations=30))
    lowest, *_, highest = output_of(sample, y).quantiles
    assert (lowest.response.interval[0], highest.response.interval[1]) == (-math.inf, math.inf)


@pytest.mark.parametrize(
    ("level", "is_beyond"), [(0, True), (0.009, True), (0.01, False), (0.99, False), (0.999, True)]
)
def test_a_level_beyond_the_samples_reach(level, is_beyond):
    sample = uniform()
    found = warnings_of(sample, skewed(sample), probability_levels=level)
    assert ["beyond the sample's reach" in message for message in found] == [True] * is_beyond


def test_a_constant_output():
    output = output_of(uniform(), np.full(100, 0.1), response_levels=1)
    assert output.variance == (0, None)
    assert output.response_levels[0].reliability == (None, None)
    assert output.quantiles[2].response == (0.1, (0.1, 0.1))


@pytest.mark.parametrize("scale", [1e-140, 1e140])
def test_the_units_do_not_matter(scale):
    y = skewed(sample := uniform(replicates=3))
    plain, scaled = output_of(sample, y), output_of(sample, y * scale)
    assert np.divide(scaled.mean.interval, scale) == pytest.approx(plain.mean.interval)
    assert np.divide(scaled.variance.interval, scale**2) == pytest.approx(plain.variance.interval)

"""Exact numerics, against scipy.stats and mpmath."""

import math

import mpmath
import numpy as np
import pytest
from scipy import optimize, stats

import lhsdrv
from lhsdrv.analysis.outline import outline
from tests.support import EXAMPLES, distribution, messages, rows, study, write_deck

P = np.array([1e-6, 1e-3, 0.05, 0.31, 0.5, 0.77, 0.999, 1 - 1e-6])
Z = stats.norm.ppf(0.999)


def lognormal(mean, error_factor):
    sigma = math.log(error_factor) / 1.645
    return stats.lognorm(sigma, scale=mean * math.exp(-sigma * sigma / 2))


def truncated(whole, low, high):
    return lambda p: whole.ppf(low + p * (high - low))


def bounded(whole, low, high):
    return truncated(whole, whole.cdf(low), whole.cdf(high))


def linear(probabilities, values):
    return lambda p: np.interp(p, probabilities, values)


def entropy(low, mean, high):
    def cut(scale):
        return stats.truncexpon((high - low) / scale, low, scale)

    width = high - low
    return cut(
        optimize.brentq(lambda s: cut(s).mean() - mean, 1e-5 * width, 99 * width, xtol=1e-15)
    )


REFERENCES = {
    "NORMAL 10 2": stats.norm(10, 2),
    "TRUNCATED NORMAL 10 2 0.1 0.8": truncated(stats.norm(10, 2), 0.1, 0.8),
    "BOUNDED NORMAL 5 3 1 9": stats.truncnorm(-4 / 3, 4 / 3, 5, 3),
    "NORMAL-B 2 8": stats.truncnorm(-Z, Z, 5, 3 / Z),
    "LOGNORMAL 1E-3 3": lognormal(1e-3, 3),
    "TRUNCATED LOGNORMAL 2 5 0.05 0.9": truncated(lognormal(2, 5), 0.05, 0.9),
    "BOUNDED LOGNORMAL 2 3 0.5 6": bounded(lognormal(2, 3), 0.5, 6),
    "LOGNORMAL-N -1 0.5": stats.lognorm(0.5, scale=math.exp(-1)),
    "TRUNCATED LOGNORMAL-N 0 1 0.2 1": truncated(stats.lognorm(1), 0.2, 1),
    "BOUNDED LOGNORMAL-N 0 1 0.3 4": bounded(stats.lognorm(1), 0.3, 4),
    "LOGNORMAL-B 0.1 30": bounded(stats.lognorm(math.log(300) / 2 / Z, scale=3**0.5), 0.1, 30),
    "UNIFORM -5 5": stats.uniform(-5, 10),
    "LOGUNIFORM 1E-4 0.1": stats.loguniform(1e-4, 0.1),
    "UNIFORM* 2 10 30 0 1 9": linear([0, 0.25, 1], [0, 1, 9]),
    "LOGUNIFORM* 2 25 15 1 10 1000": lambda p: 10 ** np.interp(p, [0, 0.625, 1], [0, 1, 3]),
    "TRIANGULAR 0 1 4": stats.triang(0.25, 0, 4),
    "EXPONENTIAL 2.5": stats.expon(scale=0.4),
    "TRUNCATED EXPONENTIAL 2 0.1 0.9": truncated(stats.expon(scale=0.5), 0.1, 0.9),
    "BOUNDED EXPONENTIAL 1 1 2": stats.truncexpon(1, 1),
    "MAXIMUM ENTROPY 0 3 10": entropy(0, 3, 10),
    "WEIBULL 1.5 2": stats.weibull_min(1.5, scale=2),
    "PARETO 2.5 3": stats.pareto(2.5, scale=3),
    "GUMBEL 2 5": stats.gumbel_r(5, 0.5),
    "FRECHET 3 2": stats.invweibull(3, scale=2),
    "BETA 1 3 2 5": stats.beta(2, 5, 1, 2),
    "GAMMA 2.5 4": stats.gamma(2.5, scale=0.25),
    "INVERSE GAUSSIAN 2 3": stats.invgauss(2 / 3, scale=3),
    "CONTINUOUS LINEAR 3 0 0 1 0.7 5 1": linear([0, 0.7, 1], [0, 1, 5]),
    "CONTINUOUS LOGARITHMIC 3 1 0 10 0.4 1000 1": lambda p: (
        10 ** np.interp(p, [0, 0.4, 1], [0, 1, 3])
    ),
    "CONTINUOUS FREQUENCY 3 0 1 1 3 4 1": linear([0, 0.5, 1], [0, 1, 4]),
    "DISCRETE CUMULATIVE 3 1 0.21 2 0.72 3 1": stats.rv_discrete(
        values=([1, 2, 3], [0.21, 0.51, 0.28])
    ),
    "DISCRETE HISTOGRAM 3 1 2 2 4 7 1": stats.rv_discrete(
        values=([1, 2, 7], [2 / 7, 4 / 7, 1 / 7])
    ),
    "POISSON 3.5": stats.poisson(3.5),
    "GEOMETRIC 0.3": stats.geom(0.3, -1),
    "BINOMIAL 0.4 12": stats.binom(12, 0.4),
    "NEGATIVE BINOMIAL 0.6 4": stats.nbinom(4, 0.6),
    "HYPERGEOMETRIC 100 40 10": stats.hypergeom(100, 40, 10),
}
# The original refuses these, or its formulas break down.
BEYOND_THE_ORIGINAL = {
    "BOUNDED NORMAL 0 1 8 9": stats.truncnorm(8, 9),
    "BOUNDED NORMAL 0 1 -41 -40": stats.truncnorm(-41, -40),
    "BOUNDED LOGNORMAL-N 0 1 1E9 1E10": lambda p: np.exp(
        stats.truncnorm(*np.log([1e9, 1e10])).ppf(p)
    ),
    "BOUNDED EXPONENTIAL 1 40 50": stats.truncexpon(10, 40),
    "MAXIMUM ENTROPY 0 0.001 10": entropy(0, 0.001, 10),
    "MAXIMUM ENTROPY 0 30000 100000": entropy(0, 30000, 100000),
    "MAXIMUM ENTROPY 1000 1000.6 1003": entropy(1000, 1000.6, 1003),
    "INVERSE GAUSSIAN 1 800": stats.invgauss(1 / 800, scale=800),
    "POISSON 2E6": stats.poisson(2e6),
    "GEOMETRIC 1E-7": stats.geom(1e-7, -1),
}
HARD = {
    "GAMMA 0.3 1E9": lambda x: mpmath.gammainc(0.3, 0, x * 10**9, regularized=True),
    "BETA 0 1 0.5 5E6": lambda x: mpmath.betainc(0.5, 5e6, 0, x, regularized=True),
    "WEIBULL 0.2 1E-9": lambda x: -mpmath.expm1(-((x * 10**9) ** 0.2)),
    "BOUNDED NORMAL 0 1 30 31": lambda x: 1 - mpmath.ncdf(-x) / mpmath.ncdf(-30),
}


def ppf_of(reference):
    return getattr(reference, "ppf", reference)


def test_every_example_has_a_reference():
    assert list(REFERENCES) == EXAMPLES


@pytest.mark.parametrize(
    ("text", "reference"),
    (REFERENCES | BEYOND_THE_ORIGINAL).items(),
    ids=lambda v: v if isinstance(v, str) else "",
)
def test_quantiles(text, reference):
    ours = distribution(text).exact().quantile(P)
    np.testing.assert_allclose(ours, ppf_of(reference)(P), rtol=1e-9, atol=1e-15)


@pytest.mark.parametrize("text", HARD)
def test_hard_cases_by_mpmath(text):
    values = lhsdrv.sample(study(text, observations=200), numerics="exact").values[:, 0]
    draws = lhsdrv.sample(study("UNIFORM 0 1", observations=200)).values[:, 0]
    with mpmath.workdps(40):
        reached = [float(HARD[text](mpmath.mpf(value))) for value in values]
    np.testing.assert_allclose(reached, draws, rtol=1e-9)


@pytest.mark.parametrize("text", BEYOND_THE_ORIGINAL)
def test_the_default_falls_back_on_the_true_distribution(text):
    values = lhsdrv.sample(study(text)).values[:, 0]
    draws = lhsdrv.sample(study("UNIFORM 0 1")).values[:, 0]
    np.testing.assert_allclose(values, ppf_of(BEYOND_THE_ORIGINAL[text])(draws), rtol=1e-9)


@pytest.mark.parametrize(
    ("text", "reference"),
    [
        ("BETA 0 1 100 3", stats.beta(100, 3).ppf),
        ("TRUNCATED NORMAL 10 1 0 0.5", truncated(stats.norm(10), 0, 0.5)),
        ("PARETO 1.5 2", stats.pareto(1.5, scale=2).ppf),
        ("FRECHET 1 2", stats.invweibull(1, scale=2).ppf),
        ("BOUNDED EXPONENTIAL 1 1 2", stats.truncexpon(1, 1).ppf),
    ],
)
def test_the_default_mends_what_the_original_refuses_or_botches(text, reference):
    draws = lhsdrv.sample(study("UNIFORM 0 1")).values
    np.testing.assert_allclose(lhsdrv.sample(study(text)).values, reference(draws), rtol=1e-3)


@pytest.mark.parametrize(
    "text", ["POISSON 1E155", "BINOMIAL 0.4 1E17", "NEGATIVE BINOMIAL 0.6 1E17"]
)
def test_enormous_counts(text):
    kind = distribution(text)
    np.testing.assert_allclose(kind.exact().quantile(P), kind.mean(), rtol=1e-7)


@pytest.mark.parametrize(
    "text",
    [
        *(f"BOUNDED NORMAL 0 {sigma} 0 1" for sigma in ("1", "1E6", "1E9", "1E30")),
        "BOUNDED NORMAL -1E9 1 0 1",
        "BOUNDED NORMAL 3E8 1E4 -2 7",
        "BOUNDED NORMAL 0 1 -41 -40",
        "BOUNDED LOGNORMAL-N 0 1E9 1 2",
        "BOUNDED LOGNORMAL-N 0 12 1E-9 1E9",
        "BOUNDED LOGNORMAL-N 40 2 1 3",
    ],
)
def test_narrow_and_far_bounds_by_mpmath(text):
    kind = distribution(text)
    with mpmath.workdps(90):
        mu, sigma, low, high = map(mpmath.mpf, kind.parameters)
        scale = mpmath.log if kind.logarithmic else mpmath.mpf

        def mass(x, moved=0):
            side = 1 if (scale(low) - mu) / sigma < moved else -1
            ends = [mpmath.ncdf(side * ((scale(end) - mu) / sigma - moved)) for end in (low, x)]
            return abs(ends[1] - ends[0])

        if kind.logarithmic:
            mean = mpmath.exp(mu + sigma**2 / 2) * mass(high, sigma) / mass(high)
        else:
            fall = mpmath.npdf(low, mu, sigma) - mpmath.npdf(high, mu, sigma)
            mean = mu + sigma**2 * fall / mass(high)
        found, *percentiles = outline(kind)
        assert found == pytest.approx(float(mean), rel=1e-12)
        reached = [float(mass(x) / mass(high)) for x in percentiles]
    np.testing.assert_allclose(reached, [0.05, 0.5, 0.95], atol=3e-8)
    np.testing.assert_allclose(kind.cdf(np.array(percentiles)), reached, atol=3e-8)


@pytest.mark.parametrize(
    ("text", "mean"),
    [
        ("NORMAL 0 3", 0),
        ("NORMAL-B -4 4", 0),
        ("LOGNORMAL 1E-3 1E6", 1e-3),
        ("LOGUNIFORM 1E9 1000000001", 1e9 + 0.5),
        ("TRIANGULAR 1E308 1.2E308 1.7E308", 1.3e308),
        ("LOGNORMAL-N 0 50", math.inf),
    ],
)
def test_means_that_could_cancel_or_overflow(text, mean):
    assert outline(distribution(text))[0] == pytest.approx(mean, rel=1e-13, abs=0)


def test_rare_counts_occur():
    rare = study("POISSON 0.0003", observations=10_000)
    assert lhsdrv.sample(rare).values.sum() == 0
    assert lhsdrv.sample(rare, numerics="exact").values.sum() in (2, 3, 4)


def test_rows_keep_their_ranks():
    continuous = study(*EXAMPLES[:30], correlate=[(0, 25, 0.5)], replicates=2)
    original, exact = (lhsdrv.sample(continuous, numerics=n) for n in ("original", "exact"))
    for part in (slice(40), slice(40, None)):
        assert (original.values[part].argsort(axis=0) == exact.values[part].argsort(axis=0)).all()
    assert exact.warnings == ()


@pytest.mark.parametrize("observations", [6, 7])
def test_the_median_is_true(observations, run):
    run(write_deck("A NORMAL 0 1", "LHSPVAL 2", observations=observations), "--numerics", "exact")
    assert lhsdrv.read_sample("s.lsp").point_values["A"] == pytest.approx(np.median(rows()))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("GAMMA 2.5 1000", "table of random variates"),
        ("INVERSE GAUSSIAN 1 0.01", "table of random variates"),
        ("WEIBULL 0.2 1E-9", "raised to 1e-10"),
        ("POISSON 0.0003", "rare counts"),
        ("BETA 0 1 2 3", "interpolated"),
        ("MAXIMUM ENTROPY 10000 10000.6 10003", "does not have the mean"),
        ("BOUNDED EXPONENTIAL 1 1 2", "stay within their limits"),
        ("INVERSE GAUSSIAN 1 800", "breaks down"),
        ("BOUNDED NORMAL 0 1E6 0 1", "may miss their bounds by far"),
    ],
)
def test_one_warning_for_each_kind_of_fault(text, words):
    warnings = lhsdrv.sample(study(text, text, text, observations=1000)).warnings
    assert len(warnings) == 1
    assert words in messages(warnings)
    assert "V0, V1 and V2" in messages(warnings)


def test_ordinary_lognormals_get_no_warning():
    ordinary = study("LOGNORMAL 1E-3 3", "LOGNORMAL 2.5E-9 10", observations=10_000)
    assert lhsdrv.sample(ordinary).warnings == ()


def test_values_beyond_a_double_are_an_error():
    with pytest.raises(lhsdrv.LhsError, match="beyond the range"):
        lhsdrv.sample(study("LOGNORMAL-N 800 1"))

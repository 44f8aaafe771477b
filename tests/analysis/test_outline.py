"""True means and percentiles, where the usual formulas cancel or overflow."""

import math

import pytest
from scipy import integrate

from lhsdrv.analysis.outline import outline
from tests.support import distribution


@pytest.mark.parametrize(
    ("text", "log_density"),
    [
        ("BOUNDED NORMAL 0 1E15 0 1", lambda x: 0),
        ("BOUNDED NORMAL 3 1E4 0 1", lambda x: -((x - 3) ** 2) / 2e8),
        ("BOUNDED NORMAL -1E9 1E4 0 1", lambda x: -x * (2e9 + x) / 2e8),
        ("BOUNDED NORMAL 0 1 40 41", lambda x: (1600 - x * x) / 2),
        ("BOUNDED LOGNORMAL-N 0 1E8 1 2", lambda x: -math.log(x)),
        ("BOUNDED LOGNORMAL-N 0 50 1 9", lambda x: -math.log(x) - math.log(x) ** 2 / 5000),
        ("BOUNDED EXPONENTIAL 1E-18 2 3", lambda x: 0),
        ("BOUNDED EXPONENTIAL 1 900 901", lambda x: 900 - x),
        ("LOGUNIFORM 1 1.00001", lambda x: -math.log(x)),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_against_quadrature(text, log_density):
    low, high = distribution(text).support()

    def area(end, weight=lambda x: 1):
        return integrate.quad(lambda x: weight(x) * math.exp(log_density(x)), low, end)[0]

    mean, *percentiles = outline(distribution(text))
    assert mean - low == pytest.approx(area(high, lambda x: x - low) / area(high), rel=1e-6)
    assert [area(x) / area(high) for x in percentiles] == pytest.approx([0.05, 0.5, 0.95], abs=1e-6)


@pytest.mark.parametrize(
    "text", ["PARETO 1 2", "FRECHET 0.5 1", "WEIBULL 0.001 1", "LOGNORMAL-N 0 99"]
)
def test_a_mean_that_is_infinite_or_beyond_a_double(text):
    assert outline(distribution(text))[0] == math.inf

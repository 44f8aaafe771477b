import itertools

import mpmath
import pytest
from scipy import stats

from lhsdrv.numerics.wilks import wilks_size


@pytest.mark.parametrize(
    ("coverage", "confidence", "order", "two_sided"),
    list(itertools.product([0.6, 0.95, 0.999], [0.3, 0.95, 0.99], [1, 2, 40], [False, True])),
)
def test_the_fewest_runs_that_reach_the_confidence(coverage, confidence, order, two_sided):
    runs = wilks_size(coverage, confidence, order, two_sided)
    beyond = 2 * order if two_sided else order
    fewer, enough = stats.binom.sf(beyond - 1, [runs - 1, runs], 1 - coverage)
    assert fewer < confidence <= enough


@pytest.mark.parametrize(
    ("arguments", "runs"),
    [((0.9, 0.19), 2), ((0.9, 0.1), 1), ((0.7, 0.657), 3), ((0.5, 0.5, 3), 5), ((0.9, 0.01, 2), 2)],
)
def test_a_confidence_that_is_met_exactly(arguments, runs):
    assert wilks_size(*arguments) == runs


@pytest.mark.parametrize("coverage", ["0.999999", "0.999999999999999"])
def test_a_coverage_close_to_one(coverage):
    with mpmath.workdps(50):
        expected = int(mpmath.ceil(mpmath.log("0.05") / mpmath.log(coverage)))
    assert wilks_size(float(coverage), 0.95) == expected

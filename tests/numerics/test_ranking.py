import numpy as np
import pytest
from scipy import stats

from lhsdrv.numerics.ranking import mean_ranks, ranked_and_sorted, rising_order, unit_ranks

GENERATOR = np.random.default_rng(2)
KINDS = {
    "distinct": lambda n: GENERATOR.standard_normal(n),
    "tied": lambda n: GENERATOR.integers(-3, 3, n) * GENERATOR.choice([1.0, -1.0], n),
    "alike but for the last bits": lambda n: 1 + GENERATOR.integers(0, 999, n) * 2.0**-52,
}


@pytest.mark.parametrize("size", [1, 2, 700, 5000, 70_000])
@pytest.mark.parametrize("kind", KINDS)
def test_against_numpy_and_scipy(kind, size):
    values = KINDS[kind](size)
    assert (rising_order(values) == np.argsort(values, kind="stable")).all()
    assert (mean_ranks(values) == stats.rankdata(values)).all()
    ranks, rising = ranked_and_sorted(np.array([values, -values]))
    assert (ranks == stats.rankdata([values, -values], axis=1)).all()
    assert (rising == np.sort([values, -values])).all()


@pytest.mark.parametrize("arrange", [np.asarray, np.sort, np.unique])
def test_unit_ranks_multiply_to_spearmans_correlation(arrange):
    values = arrange(np.random.default_rng(1).integers(0, 40, 300).astype(float))
    other = np.random.default_rng(2).random(len(values))
    expected = stats.spearmanr(values, other).statistic
    assert unit_ranks(values) @ unit_ranks(other) == pytest.approx(expected)

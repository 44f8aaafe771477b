import numpy as np
import pytest
from scipy.special import ndtri

from lhsdrv.distributions.inverse_normal import ONE_PASS_UP_TO, inverse_normal, inverse_normal_at


@pytest.mark.parametrize("size", [1, 100, ONE_PASS_UP_TO + 1, 40_000])
@pytest.mark.parametrize("arrange", [np.asarray, np.sort])
@pytest.mark.parametrize("span", [(0, 1), (0.3, 0.6), (1e-10, 0.04)])
def test_an_array_gives_the_bits_of_one_number_at_a_time(size, arrange, span):
    p = arrange(np.random.default_rng(size).uniform(*span, size))
    scores = inverse_normal(p)
    assert scores.tolist() == [inverse_normal_at(each) for each in p.tolist()]
    assert scores == pytest.approx(ndtri(p), abs=2e-6)

import numpy as np
import pytest

from lhsdrv.numerics.correlation import lower_inverse


@pytest.mark.parametrize("size", [1, 32, 33, 150])
def test_lower_inverse(size):
    lower = np.linalg.cholesky(np.atleast_2d(np.cov(np.random.default_rng(1).random((size, 400)))))
    np.testing.assert_allclose(lower_inverse(lower), np.linalg.inv(lower), atol=1e-11)

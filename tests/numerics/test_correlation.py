import numpy as np
import pytest

from lhsdrv.numerics import correlation
from lhsdrv.numerics.correlation import factored, inverted, is_singular


@pytest.mark.parametrize("size", [1, 16, 17, 50])
def test_the_factor_by_panels_is_numpys(size, monkeypatch):
    monkeypatch.setattr(correlation, "PANEL", 16)
    matrix = np.atleast_2d(np.cov(np.random.default_rng(1).random((size, 400))))
    np.testing.assert_allclose(factored(matrix.copy()), np.linalg.cholesky(matrix), atol=1e-15)
    matrix[-1, -1] = 0
    with pytest.raises(np.linalg.LinAlgError):
        factored(matrix)


@pytest.mark.parametrize("size", [1, 32, 33, 150])
def test_the_inverse_of_a_triangle(size):
    lower = np.linalg.cholesky(np.atleast_2d(np.cov(np.random.default_rng(1).random((size, 400)))))
    np.testing.assert_allclose(inverted(lower.copy()), np.linalg.inv(lower), atol=1e-11)


@pytest.mark.parametrize(("between", "expected"), [(0.999, False), (1.0, True)])
def test_the_test_for_singularity_leaves_the_matrix_as_it_was(between, expected):
    matrix = np.array([[1, between], [between, 1]])
    assert is_singular(matrix) == expected
    assert matrix.tolist() == [[1, between], [between, 1]]

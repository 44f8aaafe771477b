import numpy as np
import pytest

from lhsdrv.numerics.arrays import sum_in_order


@pytest.mark.parametrize("size", [1, 9, 130, 70_000])
@pytest.mark.parametrize("stride", [1, 3])
def test_the_sum_is_a_plain_loops(size, stride):
    values = np.random.default_rng(size).standard_cauchy(size * stride)[::stride]
    total = 0.0
    for value in values.tolist():
        total += value
    assert sum_in_order(values) == total


def test_a_sum_of_nothing_has_no_minus_sign():
    assert repr(sum_in_order(np.array([1.5, -1.5]))) == "0.0"

import math

import numpy as np
import pytest

from lhsdrv.numerics import libm
from tests.support import HAS_GLIBC

pytestmark = pytest.mark.skipif(not HAS_GLIBC, reason="bit-equality is shown for glibc")
X = np.random.default_rng(1).random(200_000)


@pytest.mark.parametrize("numpy_may_help", [True, False])
def test_log(numpy_may_help, monkeypatch):
    import scipy.special  # noqa: F401 - its logarithm is the second choice

    if not numpy_may_help:
        monkeypatch.setattr(libm, "_numpy_calls_libm", lambda function: False)
    x = np.concatenate([X, 10 ** (600 * X - 300)])
    assert libm.log(x).tolist() == list(map(math.log, x))


@pytest.mark.parametrize("copies", [1, 1000])
def test_log_outside_its_domain(copies):
    np.testing.assert_equal(libm.log(np.tile([0.0, -1, 1], copies))[:3], [-np.inf, np.nan, 0])


@pytest.mark.parametrize("numpy_may_help", [True, False])
def test_exp(numpy_may_help, monkeypatch):
    if not numpy_may_help:
        monkeypatch.setattr(libm, "_numpy_calls_libm", lambda function: False)
    assert libm.exp(80 * X - 40).tolist() == list(map(math.exp, 80 * X - 40))


def test_power():
    assert libm.power(X, 1 / 0.3).tolist() == [math.pow(x, 1 / 0.3) for x in X]

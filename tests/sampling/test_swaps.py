"""The tuned search for swaps, against trying each swap."""

import itertools

import numpy as np
import pytest

from lhsdrv.sampling import swaps


def plain_swaps(arranged, column, target):
    def errors():
        found = arranged @ arranged[column] - target
        found[column] = 0
        return found

    order = np.argsort(errors() @ arranged, kind="stable")
    half = swaps.POOL // 2
    pool = order if len(order) <= swaps.POOL else [*order[:half], *order[-half:]]

    def total_after(rows):
        arranged[column, rows] = arranged[column, rows[::-1]]
        total = np.sum(errors() ** 2)
        arranged[column, rows] = arranged[column, rows[::-1]]
        return total

    for _ in range(swaps.SWAPS_A_VISIT):
        rows = min(map(list, itertools.combinations(pool, 2)), key=total_after)
        if total_after(rows) >= np.sum(errors() ** 2):
            break
        arranged[column, rows] = arranged[column, rows[::-1]]
    return errors()


@pytest.mark.parametrize("rows", [2, 9, 36, 90])
def test_each_swap_is_the_best_in_the_pool(rows, monkeypatch):
    monkeypatch.setattr(swaps, "POOL", 40)
    tuned = np.random.default_rng(rows).normal(size=(6, rows)) / rows**0.5
    plain, target = tuned.copy(), np.linspace(-0.5, 0.5, 6)
    errors = tuned @ tuned[2] - target
    errors[2] = 0
    swaps.swap_within(tuned, 2, errors)
    np.testing.assert_allclose(errors, plain_swaps(plain, 2, target), atol=1e-12)
    assert (tuned == plain).all()

"""Failed runs: how they are counted, and when they cluster."""

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from lhsdrv.analysis.failures import clusters
from tests.analysis.samples import made_of, output_of, uniform, warnings_of
from tests.support import messages


def failing(sample, is_failed):
    return np.where(is_failed, np.nan, sample.values.sum(axis=1))


def test_they_are_counted_and_left_out():
    sample = uniform(observations=50)
    y = failing(sample, np.isin(np.arange(50), [2, 49]))
    output = output_of(sample, y)
    assert (output.runs, output.failed, output.failed_rows) == (48, 2, (3, 50))
    assert output.mean.value == pytest.approx(np.nanmean(y))
    assert warnings_of(sample, y) == ["2 of 50 runs failed for y, and are left out: rows 3 and 50"]


def test_outputs_that_fail_together_share_a_warning():
    y = failing(sample := uniform(), np.arange(100) == 6)
    found = lhsdrv.analyze(sample, {"a": y, "b": sample.values[:, 0] ** 2, "c": -y}).warnings
    assert messages(found) == "1 of 100 runs failed for a and c, and are left out: row 7"


def test_an_output_that_always_failed():
    sample = uniform()
    results = {"a": sample.values.sum(axis=1), "b": np.full(100, np.nan)}
    output = lhsdrv.analyze(sample, results, response_levels=1, probability_levels=0.5)["b"]
    assert (output.runs, output.mean, output.sensitivity.inputs) == (0, (None, None), ())
    assert output.response_levels[0].including_failed == (0, 1)


def test_a_probability_whatever_the_failed_runs_would_give():
    sample = uniform(method="random", pairing="random")
    y = failing(sample, np.arange(100) < 4)
    (level,) = output_of(sample, y, response_levels=2, complementary=True).response_levels
    none, every = (stats.binomtest(int((y > 2).sum()) + more, 100) for more in (0, 4))
    assert level.including_failed == pytest.approx(
        (none.proportion_ci().low, every.proportion_ci().high)
    )


@pytest.mark.parametrize(
    "rule",
    [
        lambda x: x[:, 1] > 0.96,
        lambda x: x[:, 1] < 0.05,
        lambda x: abs(x[:, 1] - 0.4) < 0.04,
        lambda x: abs(x[:, 1] - 0.5) > 0.44,
        lambda x: (x[:, 1] > 0.75) & (np.arange(100) % 2 == 0),
    ],
    ids=["top", "bottom", "middle", "both ends", "half of a quarter"],
)
def test_a_cluster_is_found(rule):
    sample = uniform(inputs=5)
    _, found = warnings_of(sample, failing(sample, rule(sample.values)))
    assert found.startswith("the failed runs of y cluster where V1 is from ")


def test_a_cluster_is_described():
    kind = np.arange(60) % 4
    sample = made_of({"k": ("a", "b", "c", "d")}, k=kind, x=np.arange(60) * 7 % 60)
    y = failing(sample, ((kind == 2) & (np.arange(60) > 10)) | (np.arange(60) == 0))
    assert warnings_of(sample, y)[1:] == [
        "the failed runs of y cluster where k is 'c': 12 of those 15 runs failed, "
        "and 1 of the other 45"
    ]


@pytest.mark.parametrize("share", [0.04, 0.3, 0.9])
def test_failures_at_random_seldom_pass_for_a_cluster(share):
    sample, chance = uniform(inputs=5), np.random.default_rng(3)
    assert sum(bool(clusters(sample, chance.random(100) < share, 1)) for _ in range(300)) <= 6

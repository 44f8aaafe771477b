"""Wilks' limits: which order statistic they are, and which samples get them."""

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from tests.analysis.samples import made_of, output_of, uniform
from tests.support import study

RANDOM = {"method": "random", "pairing": "random"}


@pytest.mark.parametrize(
    ("runs", "order"), [(59, 1), (92, 1), (93, 2), (123, 2), (124, 3), (153, 4), (1000, 39)]
)
def test_the_tightest_order_that_the_runs_allow(runs, order):
    sample = uniform(observations=runs, **RANDOM)
    output = output_of(sample, y := sample.values.sum(axis=1))
    assert output.tolerance_limits == (*np.sort(y)[[order - 1, -order]], order, 0.95, 0.95)
    assert output.tolerance_note is None


def test_too_few_runs():
    sample = uniform(observations=58, **RANDOM)
    output = output_of(sample, sample.values.sum(axis=1))
    assert (output.tolerance_limits, "need 59 runs" in output.tolerance_note) == (None, True)


def test_a_failed_run_may_have_been_the_most_extreme():
    sample = uniform(observations=93, **RANDOM)
    y = sample.values.sum(axis=1)
    y[0] = np.nan
    assert output_of(sample, y).tolerance_limits[:3] == (np.nanmin(y), np.nanmax(y), 1)
    y[1] = np.nan
    assert "need 124 runs, since the 2 failed runs" in output_of(sample, y).tolerance_note


@pytest.mark.parametrize(
    ("options", "has_limits", "words"),
    [
        ({}, False, "those of a Latin hypercube are not"),
        ({"pairing": "random"}, False, "those of a Latin hypercube are not"),
        ({"method": "stratified"}, False, "those of a stratified sample are not"),
        ({"method": "random", "pairing": "refined"}, False, "refined pairing makes them depend"),
        ({"method": "random", "inputs": 10}, False, "restricted pairing makes them depend"),
        ({"method": "random"}, True, "approximate"),
    ],
)
def test_rows_that_depend_on_each_other(options, has_limits, words):
    sample = uniform(observations=64, **options)
    output = output_of(sample, sample.values.sum(axis=1))
    assert (output.tolerance_limits is not None) == has_limits
    assert words in output.tolerance_note


@pytest.mark.parametrize(("pairing", "has_limits"), [("random", False), ("stein", True)])
def test_a_correlation_overrides_random_pairing(pairing, has_limits):
    deck = study("NORMAL 0 1", "NORMAL 0 1", correlate=[(0, 1, 0.6)], observations=59)
    sample = lhsdrv.sample(deck, method="random", pairing=pairing)
    assert (output_of(sample, sample.values.sum(axis=1)).tolerance_limits is not None) == has_limits


def test_a_sample_that_does_not_record_its_method():
    sample = made_of(x=np.random.default_rng(1).random(59))
    y = sample["x"] ** 2
    assert "--random-sample" in output_of(sample, y).tolerance_note
    assert output_of(sample, y, random_sample=True).tolerance_limits.upper == y.max()
    with pytest.raises(lhsdrv.LhsError, match="not a random one"):
        output_of(uniform(observations=59), y, random_sample=True)


@pytest.mark.oracle
@pytest.mark.parametrize(
    ("inputs", "observations", "order", "confidence"),
    [(4, 59, 1, 0.94), (5, 93, 2, 0.94), (10, 311, 10, 0.93), (20, 59, 1, 0.82)],
)
def test_what_restricted_pairing_costs(inputs, observations, order, confidence):
    """On a sum of squares, whose scatter that pairing shrinks the most."""
    deck = study(*["NORMAL 0 1"] * inputs, observations=observations, replicates=3000)
    results = (lhsdrv.sample(deck, method="random", numerics="exact").values ** 2).sum(axis=1)
    limits = np.sort(results.reshape(3000, -1))[:, -order]
    assert (limits >= stats.chi2.ppf(0.95, inputs)).mean() == pytest.approx(confidence, abs=0.012)

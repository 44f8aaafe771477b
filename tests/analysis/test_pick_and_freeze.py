"""The analysis of a sample whose later rows are made of copies from its first two batches."""

import numpy as np
import pytest

from tests.analysis.samples import (
    ISHIGAMI_MAIN,
    ISHIGAMI_TOTAL,
    ishigami,
    made_of,
    output_of,
    uniform,
)


def picked_and_frozen(rows):
    two = uniform(observations=rows, replicates=2)
    first, second = np.split(2 * np.pi * two.values - np.pi, 2)
    copies = [np.where(np.arange(3) == column, first, second) for column in range(3)]
    a, b, c = np.vstack([first, second, *copies]).T
    return two, made_of(a=a, b=b, c=c, held=np.ones(len(a)))


def test_ishigamis_indices():
    _, sample = picked_and_frozen(4000)
    names, main, total = zip(*output_of(sample, ishigami(sample.values)).sobol_indices, strict=True)
    assert names == ("a", "b", "c")
    assert main == pytest.approx(ISHIGAMI_MAIN, abs=0.05)
    assert total == pytest.approx(ISHIGAMI_TOTAL, abs=0.05)


def test_the_copies_are_no_further_evidence():
    two, sample = picked_and_frozen(50)
    y = ishigami(sample.values)
    whole = output_of(sample, y, response_levels=5)
    independent = output_of(two, y[:100], response_levels=5)
    for field in ("runs", "mean", "variance", "quantiles", "response_levels"):
        assert getattr(whole, field) == getattr(independent, field)


def test_an_ordinary_sample_has_no_indices():
    sample = uniform()
    assert output_of(sample, ishigami(sample.values)).sobol_indices == ()

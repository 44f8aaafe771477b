"""The intervals hold the true figures as often as they claim to."""

import numpy as np
import pytest

from tests.analysis.coverage import MODELS, REPLICATES, coverage, lines, replicates_of
from tests.analysis.samples import uniform, warnings_of
from tests.support import ROOT


def figures(line):
    return np.array(line.split("|")[3:-1], float)


@pytest.mark.parametrize("replicates", REPLICATES)
@pytest.mark.parametrize("name", ["very skewed", "interaction only"])
def test_probabilities_and_quantiles_in_small_studies(name, replicates):
    shares = coverage(MODELS[name], replicates_of(4000, 30, 3), replicates, 400)
    assert shares[2:].min() >= 0.93


@pytest.mark.parametrize(
    ("observations", "pairing", "is_told"),
    [(30, "restricted", True), (30, "random", False), (100, "restricted", False)],
)
def test_a_bias_that_replicates_hide_is_told(observations, pairing, is_told):
    sample = uniform(10, observations, 3, pairing=pairing)
    assert any("can bias" in text for text in warnings_of(sample, sample["V0"] ** 2)) == is_told


@pytest.mark.oracle
def test_the_tables_in_the_docs():
    page = (ROOT / "docs/analysis.md").read_text("utf-8").splitlines()
    for line in lines():
        start = "|".join(line.split("|")[:3]) + "|"
        (stated,) = [one for one in page if one.startswith(start)]
        # Another machine's logarithm can move a result across a level.
        assert figures(line) == pytest.approx(figures(stated), abs=0.25)
        assert "restricted" in line or figures(line)[2:].min() >= 93

import math

import numpy as np
import pytest

import lhsdrv
from lhsdrv import system
from tests.support import EXAMPLES, study

CUBE = ["UNIFORM 0 1"] * 3


@pytest.mark.parametrize(("observations", "strata"), [(27, None), (16, [2, 2, 4])])
def test_one_point_in_each_cell(observations, strata):
    grid = study(*CUBE, observations=observations)
    values = lhsdrv.sample(grid, method="stratified", strata=strata).values
    assert len(np.unique(np.floor(values * (strata or 3)), axis=0)) == observations


def test_mckay_beckman_and_conovers_result():
    def estimates(method):
        pairing = "restricted" if method == "stratified" else "random"
        design = study(*CUBE, observations=27, replicates=500, method=method, pairing=pairing)
        return np.exp(lhsdrv.sample(design).values.sum(axis=1)).reshape(500, 27).mean(axis=1)

    found = {method: estimates(method) for method in ("random", "stratified", "lhs")}
    for means in found.values():
        assert abs(means.mean() - (math.e - 1) ** 3) < 3 * means.std() / math.sqrt(500)
    assert max(found["stratified"].var(), found["lhs"].var()) < found["random"].var() / 4


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"observations": 20}, "to the power 3"),
        ({"observations": 20, "strata": [2, 2, 4]}, "16 cells"),
        ({"observations": 4, "strata": [2, 2]}, "one for each variable"),
        ({"observations": 8, "correlate": [(0, 1, 0.5)]}, "cannot be combined with CORRELATE"),
        ({"observations": 8, "pairing": "refined"}, "has no pairing"),
    ],
)
def test_refusals(settings, words):
    with pytest.raises(lhsdrv.LhsError, match=words):
        lhsdrv.sample(study(*CUBE, method="stratified", **settings))


@pytest.mark.parametrize("tabled", [[], ["GAMMA 2 1", "BETA 0 1 2 3"]])
def test_long_columns_are_the_same_on_any_number_of_cores(tabled, monkeypatch):
    texts = [*EXAMPLES[:12], *tabled]
    found = []
    for cores in (1, 4):
        monkeypatch.setattr(system, "cores", lambda cores=cores: cores)
        found.append(lhsdrv.sample(study(*texts, observations=100_000)).values)
    assert (found[0] == found[1]).all()

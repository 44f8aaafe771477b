"""Where the samplers of 1984 and 1998 differ from those of 2004, against plain versions."""

import math

import numpy as np
import pytest
from scipy.stats import rankdata

import lhsdrv
from lhsdrv.distributions import variates
from lhsdrv.numerics.libm import single
from tests.support import FIXTURES, messages, study

TABLE = 2 * 5001


def single_draws(state):
    while True:
        state = 5**19 * state % 2**48
        yield single(state / 2**48)


def best_variate(shape, draws):
    """Best (1983), algorithm RGS."""
    knee = single(0.07) + 0.75 * math.sqrt(1 - shape)
    area = 1 + math.exp(-knee) * shape / knee
    while True:
        position, level = area * next(draws), next(draws)
        if position <= 1:
            x = knee * position ** (1 / shape)
            if level <= math.exp(-x):
                return x
        else:
            x = -math.log(knee * (area - position) / shape)
            if level <= (x / knee) ** (shape - 1):
                return x


@pytest.mark.parametrize("generation", ["1997", "1998"])
def test_gamma_takes_its_table_from_the_main_stream_in_each_replicate(generation):
    deck = study("GAMMA 0.5 4", "UNIFORM 0 1", observations=10, replicates=2, pairing="random")
    values = lhsdrv.sample(deck, generation=generation).values
    draws = single_draws(deck.seed)
    for replicate in (values[:10], values[10:]):
        table = sorted(best_variate(0.5, draws) / 4 for _ in range(TABLE))
        gamma = [table[max(1, round((i + next(draws)) / 10 * TABLE)) - 1] for i in range(10)]
        uniform = [(i + next(draws)) / 10 for i in range(10)]
        np.testing.assert_allclose(np.sort(replicate.T), [gamma, uniform], rtol=2e-7)
        for _ in range(2 * 9):  # the shuffles
            next(draws)


@pytest.mark.parametrize(
    ("text", "moves_the_stream"),
    [("GAMMA 2.5 4", True), ("INVERSE GAUSSIAN 2 3", True), ("GAMMA 1 4", False)],
)
def test_1998_columns_after_a_table_of_variates(text, moves_the_stream):
    deck = study(text, "UNIFORM 0 1", observations=200)
    old, new = (lhsdrv.sample(deck, generation=each) for each in ("1998", "2004"))
    assert np.allclose(old["V1"], new["V1"], rtol=1e-6) != moves_the_stream
    assert old["V0"].mean() == pytest.approx(deck.variables[0].distribution.mean(), rel=0.04)


@pytest.mark.parametrize("text", ["BETA 0 1 2 3", "BETA 0 1 0.5 200"])
def test_the_coarse_beta_of_1998_is_near_that_of_2004(text):
    old, new = (lhsdrv.sample(study(text), generation=each)["V0"] for each in ("1998", "2004"))
    assert 1e-6 < np.abs(old / new - 1).max() < 0.05


def test_tables_of_variates_that_are_not_kept_are_made_again(monkeypatch):
    deck = study("GAMMA 0.5 4", "GAMMA 3 1", "GAMMA 0.5 2", replicates=2)
    kept = lhsdrv.sample(deck).values
    monkeypatch.setattr(variates, "MOST_KEPT", 0)
    assert (lhsdrv.sample(deck).values == kept).all()


@pytest.mark.parametrize(
    "case", ["beta", "histograms", "long-cards", "one-observation", "pairing-ignored", "starred"]
)
def test_1984_values_are_the_ports(case):
    folder = FIXTURES / "port-1984" / case
    ours = lhsdrv.sample(folder / "input.lhs", generation="1984").values
    numbers = np.array((folder / "expected-sample.txt").read_text("ascii").split(), float)
    theirs = numbers.reshape(len(ours), -1)[:, 2:]
    # The port's incomplete beta function is poor.
    allowed = 3e-3 if case == "beta" else 2e-5
    assert (np.abs(ours - theirs) <= allowed * np.abs(theirs).max(axis=0)).all()
    assert (rankdata(ours, axis=0) == rankdata(theirs, axis=0)).all()


@pytest.mark.parametrize(("observations", "drifts"), [(1000, False), (30_000, True)])
def test_1984_strata_that_drift_are_warned_of(observations, drifts, tmp_path):
    deck = tmp_path / "cards"
    deck.write_text(f"TITLE T\nRANDOM SEED -7\nNOBS {observations}\nTRIANGULAR\n0 1 4\n", "ascii")
    assert ("drift out of place" in messages(lhsdrv.sample(deck).warnings)) == drifts

"""Named streams."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from lhsdrv.sampling.streams import KeyedStream
from tests.support import EXAMPLES, messages, study, write_deck

TEXTS = ["NORMAL 0 1", "GAMMA 2 1", "POISSON 3", "UNIFORM 0 1", "LOGNORMAL 1 3", "WEIBULL 2 1"]
PAIRS = [(0, 1, 0.5), (1, 3, -0.3), (2, 4, 0.4), (3, 5, -1)]


def named(*texts, **settings):
    return study(*texts, streams="named", **settings)


@pytest.mark.parametrize("pairing", ["restricted", "random", "refined", "stein", "sobol"])
@pytest.mark.parametrize("observations", [1, 2, 3, 5, 6, 150])
def test_appending_moves_no_other_column(observations, pairing):
    def first(count):
        pairs = [pair for pair in PAIRS if pair[1] < count and pairing != "random"]
        settings = {"observations": observations, "pairing": pairing, "replicates": 2}
        return lhsdrv.sample(named(*TEXTS[:count], correlate=pairs, **settings)).values

    whole = first(len(TEXTS))
    for count in range(1, len(TEXTS)):
        assert (first(count) == whole[:, :count]).all()


@pytest.mark.parametrize("settings", [{}, {"method": "random"}, {"generation": "1998"}], ids=str)
def test_random_pairing_lets_variables_come_go_and_move(settings):
    design = named(*TEXTS, pairing="random", **settings)
    whole = lhsdrv.sample(design)
    part = lhsdrv.sample(replace(design, statements=[design.statements[i] for i in (4, 1, 3)]))
    assert all((part[name] == whole[name]).all() for name in part.names)


def test_another_distribution_changes_no_ranks_and_no_other_column():
    before, after = (
        lhsdrv.sample(named(text, *TEXTS, generation="1998")).values
        for text in ("UNIFORM 0 1", "GAMMA 3 1")
    )
    assert (before[:, 1:] == after[:, 1:]).all()
    assert (before[:, 0].argsort() == after[:, 0].argsort()).all()


def test_the_case_of_a_name_does_not_matter():
    law = lhsdrv.distribution("UNIFORM", 0, 1)
    lower, upper = (
        lhsdrv.sample(replace(named(), statements=[lhsdrv.Variable(name, law)])).values
        for name in ("pump", "PUMP")
    )
    assert (lower == upper).all()


def test_every_distribution_keeps_its_strata():
    shared, own = (
        np.sort(lhsdrv.sample(study(*EXAMPLES, numerics="exact"), streams=streams).values, axis=0)
        for streams in ("shared", "named")
    )
    assert (own[1:] >= shared[:-1]).all()
    assert (own[:-1] <= shared[1:]).all()


def test_seeds_in_a_simple_ratio_are_unrelated():
    def likeness(streams):
        design = study("UNIFORM 0 1", observations=5000, streams=streams)
        one, two = (np.sort(lhsdrv.sample(design, seed=seed)["V0"]) * 5000 % 1 for seed in (1, 2))
        return np.corrcoef(one, two)[0, 1]

    assert likeness("shared") == pytest.approx(0.5, abs=0.05)
    assert likeness("named") == pytest.approx(0, abs=0.05)


@pytest.mark.parametrize("pairing", ["restricted", "random", "refined", "stein", "sobol"])
def test_a_replicate_takes_only_its_own_draws(pairing, monkeypatch):
    design = named(*TEXTS, observations=8, replicates=4, pairing=pairing)
    assert (lhsdrv.sample(design, replicate=3).values == lhsdrv.sample(design).values[16:24]).all()

    keys, start = [], KeyedStream.__init__
    monkeypatch.setattr(KeyedStream, "__init__", lambda s, *key: keys.append(key) or start(s, *key))
    lhsdrv.sample(replace(design, replicates=10**6), replicate=10**6)
    assert {replicate for _, replicate, *_ in keys} == {10**6}


@pytest.mark.parametrize(("pairing", "gap"), [("restricted", 0.04), ("refined", 0.001)])
def test_correlations(pairing, gap):
    pairs = [(i, j, 0.5) for i in range(8) for j in range(i)]
    design = named(*["NORMAL 0 1"] * 20, correlate=pairs, observations=2000, pairing=pairing)
    expected = np.eye(20)
    expected[:8, :8] += 0.5 * (1 - np.eye(8))
    achieved = stats.spearmanr(lhsdrv.sample(design).values).statistic
    np.testing.assert_allclose(achieved, expected, atol=gap)


@pytest.mark.parametrize("seed", [1, 15965, 4712])
def test_refined_keeps_its_promise(seed):
    pairs = [(0, 1, 0.6), (2, 3, -0.4), (4, 5, 0.9), (0, 6, 0.3), (7, 8, -0.8)]
    design = named(*["NORMAL 0 1"] * 10, correlate=pairs, observations=100, pairing="refined")
    assert lhsdrv.sample(design, seed=seed).warnings == ()


def test_too_few_observations_do_as_well_as_in_the_original():
    def largest(streams):
        design = study(*["NORMAL 0 1"] * 40, observations=20, streams=streams)
        return np.abs(lhsdrv.sample(design).correlations() - np.eye(40)).max()

    assert largest("named") < largest("shared")


def test_the_raw_output_is_pcg64s():
    # The reference implementation's step and output function, from NumPy's seeding.
    stream = KeyedStream(1, 1, "values", "A")
    seeded = np.random.PCG64(stream.seed).state["state"]
    state = (seeded["state"] * 0x2360ED051FC65DA44385DF649FCCF645 + seeded["inc"]) % 2**128
    folded, turn = (state >> 64) ^ (state % 2**64), state >> 122
    output = (folded >> turn | folded << (64 - turn)) % 2**64
    assert stream.take(1)[0] == (output >> 11) / 2**53


def test_a_stratified_sample_is_refused():
    with pytest.raises(lhsdrv.LhsError) as caught:
        lhsdrv.sample(named(*TEXTS[:2], observations=4, method="stratified"))
    assert "the grid changes with every variable" in messages(caught.value.problems)


@pytest.mark.parametrize("flags", ["--streams named", "--pairing sobol"])
def test_the_option_is_recorded_verified_and_extended(flags, run):
    deck = write_deck()
    assert run(deck, *flags.split()).status == 0
    assert flags in run("verify", deck, "s.lsp").out.splitlines()[0]
    assert run("extend", deck, "s.lsp", "-o", "more.lsp").status == 0
    assert run("verify", deck, "more.lsp").out.startswith("identical")


@pytest.mark.parametrize("pairing", ["restricted", "sobol"])
def test_appending_moves_no_row_of_an_extension(pairing):
    designs = (named(*TEXTS[:count], pairing=pairing) for count in (3, 5))
    few, many = (lhsdrv.extend(design, lhsdrv.sample(design)).values for design in designs)
    assert (few == many[:, :3]).all()

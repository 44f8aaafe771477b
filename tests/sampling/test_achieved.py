"""The warning about correlations that miss their target."""

import re

import pytest
from scipy import stats

import lhsdrv
from lhsdrv.sampling.achieved import correlation_warnings
from tests.support import FIXTURES, files, messages, study

FLAG = "DISCRETE HISTOGRAM 2 0 0.9 1 0.1"
SMOOTH = ["NORMAL 0 1", "UNIFORM 0 1", "LOGNORMAL 1 3", "TRIANGULAR 0 1 4"] * 2
PAIRS = [(0, 1, 0.6), (2, 3, -0.4), (4, 5, 0.95), (6, 7, 0.1)]


def misses(found):
    return [problem for problem in found.warnings if "rank correlation of" in problem.message]


@pytest.mark.parametrize(
    ("deck", "words"),
    [
        ("two-flags.lhs", "A and B is 0.08, not 0.3: values of A and B are tied"),
        ("flag-and-normal.lhs", "FAIL and LOAD is 0.26, not 0.45: values of FAIL are tied"),
    ],
)
def test_ties_that_weaken_a_correlation(deck, words, run):
    path = FIXTURES / "faults" / deck
    (problem,) = lhsdrv.sample(path).warnings
    assert words in problem.message
    assert "--pairing refined" in problem.hint
    assert problem.place.line == 8
    assert lhsdrv.check(path).warnings == (problem,)
    assert run(path, "--strict", "--sample", "kept.lsp").status == 1
    assert "kept.lsp" not in files()
    assert run(path, "--strict", "--pairing", "refined").status == 0


@pytest.mark.parametrize(
    "settings",
    [{}, {"pairing": "stein"}, {"streams": "named"}, {"method": "random"}, {"generation": "1998"}],
    ids=str,
)
def test_the_figure_is_spearmans_with_mean_ranks(settings):
    texts = "NORMAL 0 1", "POISSON 0.3", "UNIFORM 0 1", FLAG
    pairs = [(0, 2, 0.2), (1, 3, -0.7)]
    sample = lhsdrv.sample(study(*texts, correlate=pairs, observations=400, **settings))
    achieved = stats.spearmanr(sample["V1"], sample["V3"]).statistic
    assert f"V1 and V3 is {achieved:.2f}, not -0.7" in messages(sample.warnings)


def test_the_worst_replicate_is_named():
    design = study(FLAG, FLAG, correlate=[(0, 1, 0.5)], observations=300, replicates=5)
    sample = lhsdrv.sample(design)
    achieved = [stats.spearmanr(rows).statistic for rows in sample.values.reshape(5, 300, 2)]
    worst = achieved.index(min(achieved)) + 1
    assert f"is {min(achieved):.2f} in replicate {worst}," in messages(sample.warnings)


def test_many_misses_are_one_warning():
    pairs = [(0, 1, 0.6), (0, 2, 0.6), (1, 2, 0.6)]
    sample = lhsdrv.sample(study(FLAG, FLAG, FLAG, correlate=pairs, observations=1000))
    assert [re.search(r"\(.*\)", problem.message)[0] for problem in sample.warnings] == [
        "(the worst of 3 pairs that miss)"
    ]


def test_a_column_with_one_value():
    design = study("POISSON 0.0003", "NORMAL 0 1", correlate=[(0, 1, 0.5)], observations=100)
    (problem,) = misses(lhsdrv.sample(design))
    assert problem.message.endswith("is 0.00, not 0.5: V0 has the same value in every row")


def test_a_repaired_matrix_is_the_target():
    impossible = [(0, 1, 0.9), (0, 2, 0.9), (1, 2, -0.9)]
    assert not misses(lhsdrv.sample(study(*SMOOTH[:3], correlate=impossible, observations=200)))


def test_flags_that_coincide_by_chance_are_no_miss():
    design = study(*[FLAG] * 12, *SMOOTH[:2], correlate=[(12, 13, 0.5)], observations=20)
    sample = lhsdrv.sample(design)
    assert (sample.correlations() > 0.4).sum() > 14 + 2
    assert not sample.warnings


def test_rows_from_elsewhere():
    asked, other = (
        study(*SMOOTH[:2], correlate=[(0, 1, value)], observations=100) for value in (0.7, -0.7)
    )
    rows = lhsdrv.sample(asked).values
    assert correlation_warnings(asked, [rows]) == []
    achieved = stats.spearmanr(rows).statistic
    assert f"is {achieved:.2f}, not -0.7" in messages(correlation_warnings(other, [rows]))


@pytest.mark.parametrize("seeds", [15, pytest.param(1000, marks=pytest.mark.oracle)])
@pytest.mark.parametrize("observations", [10, 30, 100, 1000])
@pytest.mark.parametrize(
    "settings", [{}, {"pairing": "stein"}, {"pairing": "sobol"}, {"streams": "named"}], ids=str
)
def test_ordinary_decks_stay_quiet(settings, observations, seeds):
    design = study(*SMOOTH, correlate=PAIRS, observations=observations, **settings)
    alarms = sum(bool(misses(lhsdrv.sample(design, seed=2 * n + 1001))) for n in range(seeds))
    assert alarms <= seeds // 500

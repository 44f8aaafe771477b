"""CORRELATE with 1 and -1."""

from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from tests.support import messages, study, write_deck

TEXTS = "LOGNORMAL 1E-3 10", "UNIFORM 0 1", "NORMAL 5 2", "WEIBULL 2 1", "GAMMA 2 1"
SETTINGS = [
    {},
    {"method": "random"},
    {"generation": "1998"},
    {"streams": "named"},
    {"streams": "named", "pairing": "refined"},
    *({"pairing": pairing} for pairing in ("random", "refined", "stein", "sobol")),
]


def ranks(values):
    return stats.rankdata(values).tolist()


@pytest.mark.parametrize("settings", SETTINGS, ids=str)
@pytest.mark.parametrize("observations", [1, 2, 3, 5, 200])
def test_equal_and_opposite_ranks(observations, settings):
    links = [(3, 0, 1), (3, 1, -1), (2, 4, 0.3)]
    sample = lhsdrv.sample(study(*TEXTS, correlate=links, observations=observations, **settings))
    assert ranks(sample["V0"]) == ranks(sample["V3"]) == ranks(-sample["V1"])


@pytest.mark.parametrize("settings", SETTINGS, ids=str)
@pytest.mark.parametrize("value", [1, -1])
def test_a_column_with_ties_is_never_out_of_order(value, settings):
    texts = "POISSON 1", "NORMAL 0 1", "POISSON 1", "NORMAL 0 1"
    pairs = [(0, 1, value), (2, 3, value)]
    sample = lhsdrv.sample(study(*texts, correlate=pairs, observations=400, **settings))
    assert (np.diff(sample["V0"][np.argsort(value * sample["V1"])]) >= 0).all()
    # Ties that were all broken by the row would make the two followers alike.
    assert abs(stats.spearmanr(sample["V1"], sample["V3"]).statistic) < 0.1


def test_ties_keep_the_correlation_below_one_and_a_note_says_so():
    design = study("POISSON 0.2", "NORMAL 0 1", correlate=[(0, 1, -1)], observations=100)
    sample = lhsdrv.sample(design)
    achieved = stats.spearmanr(sample.values).statistic
    assert f"V0 and V1 is {achieved:.2f}" in messages(sample.warnings)
    assert {problem.severity for problem in sample.warnings} == {"note"}


def test_the_values_are_those_of_the_deck_without_the_link():
    linked, free = (lhsdrv.sample(study(*TEXTS, correlate=c)) for c in ([(0, 2, 1)], []))
    assert (np.sort(linked.values, axis=0) == np.sort(free.values, axis=0)).all()


@pytest.mark.parametrize(("pairing", "gap"), [("restricted", 0.05), ("refined", 0.001)])
def test_other_correlations_carry_over(pairing, gap):
    pairs = [(0, 1, -1), (2, 3, 1), (1, 3, 0.6), (0, 4, 0.3), (4, 1, -0.3)]
    sample = lhsdrv.sample(study(*TEXTS, correlate=pairs, observations=1000, pairing=pairing))
    expected = [
        [1, -1, -0.6, -0.6, 0.3],
        [-1, 1, 0.6, 0.6, -0.3],
        [-0.6, 0.6, 1, 1, 0],
        [-0.6, 0.6, 1, 1, 0],
        [0.3, -0.3, 0, 0, 1],
    ]
    np.testing.assert_allclose(stats.spearmanr(sample.values).statistic, expected, atol=gap)


@pytest.mark.parametrize("pairing", ["refined", "sobol"])
def test_a_flag_does_not_spoil_the_correlations_of_its_follower(pairing):
    texts = "POISSON 0.1", "NORMAL 0 1", "UNIFORM 0 1"
    design = study(*texts, correlate=[(0, 1, -1), (1, 2, 0.6)], observations=500, pairing=pairing)
    sample = lhsdrv.sample(design)
    assert stats.spearmanr(sample["V1"], sample["V2"]).statistic == pytest.approx(0.6, abs=0.005)
    assert "V0 and V2 is -0.3" in messages(sample.warnings)


def test_a_repair_keeps_the_links():
    pairs = [(0, 3, -1), (3, 1, -0.9), (0, 2, 0.9), (1, 2, -0.9)]
    sample = lhsdrv.sample(study(*TEXTS[:4], correlate=pairs, observations=100))
    assert "impossible together" in messages(sample.warnings)
    assert ranks(sample["V0"]) == ranks(-sample["V3"])


def test_too_few_observations_drop_only_the_other_correlations():
    sample = lhsdrv.sample(study(*TEXTS, correlate=[(0, 1, 1), (2, 3, 0.5)], observations=4))
    assert "correlations other than 1 and -1 are ignored: 4 variables" in messages(sample.warnings)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (
            ["A B 1", "A C 0.5", "B C 0.3"],
            "B and C cannot be 0.3: CORRELATE A B 1 (line 10) and CORRELATE A C 0.5 (line 11) "
            "make it 0.5",
        ),
        (["A B -1", "A C 0.5", "C B 0.5"], "C and B cannot be 0.5: CORRELATE A B -1"),
        (["A B 1", "A C 0.5", "B C 0"], "B and C cannot be 0: "),
        (["A B 1", "B C 1", "A C -1"], "B and C cannot be 1: "),
        (
            ["A B 1", "B C -1", "B D 1", "C D 0.9"],
            "0.9: CORRELATE B C -1 (line 11) and CORRELATE B D 1 (line 12) make it -1",
        ),
        (["A B 1", "C D -1", "A C 0.2", "B D 0.2"], "(line 12) make it -0.2"),
    ],
)
def test_a_contradiction_is_named(lines, message):
    variables = [f"{name} UNIFORM 0 1" for name in "ABCD"]
    deck = write_deck("\n".join([*variables, *(f"CORRELATE {line}" for line in lines)]))
    with pytest.raises(lhsdrv.LhsError) as caught:
        lhsdrv.read(deck)
    assert message in messages(p for p in caught.value.problems if p.severity == "error")


def test_a_later_line_replaces_a_link():
    sample = lhsdrv.sample(study(*TEXTS[:2], correlate=[(0, 1, 1), (1, 0, 0.5)], observations=500))
    assert sample.correlations()[0, 1] == pytest.approx(0.5, abs=0.05)
    assert "refuses" not in messages(sample.warnings)


@pytest.mark.parametrize("other", [("V0", "NONE", 1), ("V0", 7, 1), ("V0", "V2", "1")], ids=str)
def test_a_faulty_statement_beside_a_link_is_an_error(other):
    statements = [*study(*TEXTS, correlate=[(0, 1, 1)]).statements, lhsdrv.Correlate(*other)]
    with pytest.raises(lhsdrv.LhsError):
        lhsdrv.sample(lhsdrv.Study(statements, observations=10, seed=1))


def test_the_command_notes_that_the_deck_is_ours_only(run):
    deck = write_deck("A NORMAL 0 1\nB LOGNORMAL 1 3\nCORRELATE A B -1", "LHSRPTS CORR")
    result = run(deck, "--strict")
    assert result.status == 0
    assert "note: A and B get opposite ranks; only lhsdrv" in result.err
    assert run("verify", deck, "s.lsp").out.startswith("identical")


def test_the_options_line_marks_linked_ranks_and_the_file_verifies(run):
    run(write_deck("A NORMAL 0 1\nB UNIFORM 0 1\nCORRELATE A B -1"))
    assert run("extend", "input.lhs", "s.lsp", "-o", "more.lsp").status == 0
    for name in ("s.lsp", "more.lsp"):
        assert Path(name).read_text("utf-8").count("--linked-ranks") == 1
        assert run("verify", "input.lhs", name).out.startswith("identical")

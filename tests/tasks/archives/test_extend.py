"""What `extend` keeps, refuses and warns of. tests/sampling has the strata of its rows."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.support import FIXTURES, PUMP, files, messages, rows, study, write_deck
from tests.tasks.archives.support import cat, replace_in, verdict


@pytest.mark.parametrize("generation", ["1998", "2004"])
def test_extend_keeps_the_old_lines_and_can_be_verified(generation, run):
    run(write_deck(), "--generation", generation)
    old = Path("s.lsp").read_text().partition("@SAMPLEDATA")[2]
    for source, name, *options in [
        ("s.lsp", "two"),
        ("two", "six", "--factor", 3),
        ("two", "new", "--factor", 3, "--new-only"),
    ]:
        assert run("extend", "input.lhs", source, "-o", name, *options).status == 0
        assert run("verify", "input.lhs", name).out.startswith("identical")
    assert f"@SAMPLEDATA{old}" in Path("six").read_text()
    assert (rows("six") == np.vstack([rows("two"), rows("new")])).all()


@pytest.mark.parametrize(
    ("deck", "sample"),
    [
        ("nureg-1984/example-1.lhs", "LHS-S.OUT"),
        ("nureg-1984/example-1.lhs", "LHS-P.OUT"),
        ("dakota/correlated.in", FIXTURES / "dakota/correlated.dat"),
    ],
)
def test_extend_an_older_sample(deck, sample, run):
    run(shutil.copy(FIXTURES / deck, "deck"))
    assert run("extend", "deck", sample, "-o", "two").status == 0
    assert run("extend", "deck", "two", "-o", "four").status == 0
    old, new = lhsdrv.read_sample(sample).values, lhsdrv.read_sample("four").values
    assert (len(new), new[: len(old)].tolist()) == (4 * len(old), old.tolist())
    assert run("verify", "deck", "two").status == 0
    assert run("verify", "deck", "four").status == 0


@pytest.mark.parametrize("factor", [2, 3])
def test_added_rows_without_a_header_can_be_verified(factor, run):
    run(write_deck(PUMP, "LHNONAM"))
    run("extend", "input.lhs", "s.lsp", "-o", "new", "--new-only", "--factor", factor)
    assert f"rows added from 20 to {20 * factor}" in run("verify", "input.lhs", "new").out


def test_what_extend_refuses(run):
    run(write_deck(PUMP + "G CONSTANT 1"))
    run("extend", "input.lhs", "s.lsp", "-o", "new", "--new-only")
    assert (
        "only the rows that an extension added" in run("extend", "input.lhs", "new", "-o", "o").err
    )
    replace_in("input.lhs", "CONSTANT 1", "CONSTANT 2")
    assert "G is 1.0 in the file" in run("extend", "input.lhs", "s.lsp", "-o", "o").err
    Path("a.in").write_text(
        "method sampling samples 5 variables weibull_uncertain 1 alphas 1 betas 1"
    )
    run("a.in")
    assert "has no seed" in run("extend", "a.in", "a.dat", "-o", "o").err
    assert "o" not in files()


def test_replicates_extended_one_by_one_stay_independent(run):
    added = []
    for number in (1, 2):
        run(write_deck(PUMP, "LHSREPS 2", observations=200), "--replicate", number)
        run("extend", "input.lhs", "s.lsp", "-o", "new", "--new-only")
        added.append(rows("new")[:, 1])
        assert f"only replicate {number} of 2" in run("verify", "input.lhs", "new").out
    assert abs(np.corrcoef(added)[0, 1]) < 0.25


@pytest.mark.parametrize("output", ["s.lsp", "S.LSP", "input.lhs"])
def test_extend_never_overwrites_its_inputs(output, run):
    run(write_deck())
    before = Path(output).read_bytes()
    assert run("extend", "input.lhs", "s.lsp", "-o", output).status == 1
    assert Path(output).read_bytes() == before


@pytest.mark.parametrize("sample", ["s.lsp", "s.lmo", "s.csv"])
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("FLOW 0.5", "FLOW -0.5", "paired differently"),
        ("FLOW 0.5", "FLOW 0.45", "paired differently"),
        ("CORRELATE PUMP FLOW 0.5", "", "paired differently"),
        ("FLOW 0.5", "FLOW 0.5\nCORRELATE FLOW GAP 0.3", "paired differently"),
        ("NORMAL 10 2", "NORMAL 10.02 2", "FLOW has another distribution"),
        ("LHSREPS 2", "LHSREPS 1", "the file has 2 replicates"),
    ],
)
def test_a_deck_that_no_longer_describes_the_sample(old, new, words, sample, run):
    run(write_deck(PUMP, "LHSREPS 2", "LHSRPTS DATA", observations=50))
    run("export", "s.lsp", "-o", "s.csv")
    replace_in("input.lhs", old, new)
    status, _, err = run("extend", "input.lhs", sample, "-o", "two")
    assert (status, "two" in files()) == (1, False)
    assert "the sample does not fit the deck" in err
    assert words in err


def test_another_seed_is_warned_of_but_not_with_another_correlation(run):
    run(write_deck(observations=100), "--seed", 4711)
    status, _, err = run("extend", "input.lhs", "s.lsp", "-o", "two")
    assert (status, "the deck's seed does not give the old rows" in err) == (0, True)
    assert run("extend", "input.lhs", "s.lsp", "-o", "two", "--seed", 4711).err == ""
    assert verdict(run, sample="two").startswith("0 identical")
    replace_in("input.lhs", "FLOW 0.5", "FLOW -0.5")
    assert (
        "the rank correlation of PUMP and FLOW is 0."
        in run("extend", "input.lhs", "s.lsp", "-o", "x").err
    )


def test_another_size_is_warned_of(run):
    run(write_deck(), "--observations", 30)
    assert "--observations 30" in run("extend", "input.lhs", "s.lsp", "-o", "two").err
    assert verdict(run, "--observations", 30, sample="two").startswith("0 identical")


def test_a_pairing_for_the_new_rows_only(run):
    run(write_deck())
    status, _, err = run("extend", "input.lhs", "s.lsp", "-o", "two", "--pairing", "stein")
    assert (status, "only the new rows have --pairing stein" in err) == (0, True)


def test_a_correlation_that_the_whole_misses():
    flag = "DISCRETE HISTOGRAM 2 0 9 1 1"
    design = study(flag, flag, correlate=[(0, 1, 0.6)], observations=2000)
    whole = lhsdrv.extend(design, lhsdrv.sample(design))
    assert f"V0 and V1 is {whole.correlations()[0, 1]:.2f}" in messages(whole.warnings)


@pytest.mark.parametrize("keywords", [(), ("LHNONAM",)])
def test_replicates_extended_apart_are_those_extended_together(keywords, succeed):
    succeed(write_deck(PUMP, "LHSREPS 3", *keywords))
    succeed("extend", "input.lhs", "s.lsp", "-o", "whole")
    for number in (1, 2, 3):
        succeed("input.lhs", "--replicate", number)
        succeed("extend", "input.lhs", "s.lsp", "-o", f"r{number}")
    joined = lhsdrv.read_sample(cat(["r1", "r2", "r3"], "joined"))
    assert (joined.values == rows("whole")).all()
    assert succeed("verify", "input.lhs", "joined").startswith("identical")


def test_the_1997_layout_stays(succeed):
    succeed(write_deck(), "--generation", "1997")
    succeed("extend", "input.lhs", "s.lsp", "-o", "two")
    old, new = (Path(name).read_text().partition("@SAMPLEDATA")[2] for name in ("s.lsp", "two"))
    assert new.startswith(old)


def test_named_streams_keep_the_added_rows_in_place():
    short, long = (study(*["NORMAL 0 1"] * count, streams="named") for count in (2, 3))
    first, second = (lhsdrv.extend(each, lhsdrv.sample(each)).values for each in (short, long))
    assert (first == second[:, :2]).all()


def test_the_library_call_writes_only_when_asked():
    design = study("NORMAL 0 1", "UNIFORM 0 1")
    whole = lhsdrv.extend(design, lhsdrv.sample(design))
    assert files() == []
    lhsdrv.extend(design, lhsdrv.sample(design), output=Path("two"))
    assert (rows("two") == whole.values).all()
    assert lhsdrv.verify(design, whole)
    with pytest.raises(lhsdrv.LhsError, match="the factor must be"):
        lhsdrv.extend(design, whole, 1.5)

"""`verify` against a changed deck, a changed file and every generation."""

from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from lhsdrv.tasks.archives import search
from tests.support import FIXTURES, PUMP, files, rows, study, write_deck
from tests.tasks.archives.random_decks import FLAGS
from tests.tasks.archives.support import replace_in, verdict

CUBE = "A NORMAL 0 1\nB GAMMA 2 1\nC POISSON 3"
CARDS = "RANDOM SEED 77\nNOBS 30\nOUTPUT DATA\nNORMAL\n2 8\nLOGUNIFORM\n1E-3 10\n"
OPTIONS = [*FLAGS, "--method stratified", "--method stratified --strata 1,2,4"]


@pytest.mark.parametrize("options", OPTIONS)
def test_options_are_recorded_and_honoured(options, run):
    run(write_deck(CUBE, observations=8), *options.split())
    assert f"$ lhsdrv options: {options}\n" in Path("s.lsp").read_text()
    assert f" lhsdrv options: {options}\n" in Path("s.lmo").read_text()
    run("export", "s.lsp", "-o", "s.csv")
    before = files()
    assert verdict(run).startswith("0 identical")
    assert files() == before
    if "--strata" not in options:  # an export has no room for the line
        assert options in verdict(run, sample="s.csv")


@pytest.mark.parametrize("generation", ["1984", "1998", "2004"])
@pytest.mark.parametrize(
    ("file", "words"), [("LHS-S.OUT", "identical"), ("LHS-P.OUT", "the same to")]
)
def test_the_generation_is_found(generation, file, words, run):
    Path("cards").write_text(CARDS)
    run("cards", "--generation", generation)
    status, out, _ = run("verify", "cards", file)
    assert (status, out.startswith(words)) == (0, True)
    assert f"generation {generation}" in out


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("LHSSEED 15965", "LHSSEED 15967", "another seed"),
        ("LHSOBS 20", "LHSOBS 30", "another N; with --observations 20 it matches"),
        ("NORMAL 10 2", "NORMAL 10 2.001", "one variable changed: FLOW"),
        ("FLOW 0.5", "FLOW 0.1", "paired differently"),
        ("G CONSTANT 9.81", "G CONSTANT 9.8", "G is 9.81 in the file, and 9.8 in the deck"),
        ("AS GAP", "AS FLOW", "TWIN is column 3 in the file, and column 2 in the deck"),
        ("Dataset:", "LHSPVAL 2\nDataset:", "the point value of PUMP is"),
        ("G CONSTANT 9.81", "G NORMAL 0 1", "a variable was added or removed"),
    ],
)
def test_a_changed_deck(old, new, words, run):
    run(write_deck(PUMP + "G CONSTANT 9.81\nTWIN SAME AS GAP"))
    replace_in("input.lhs", old, new)
    assert verdict(run).startswith("1 different")
    assert words in verdict(run)


@pytest.mark.parametrize(
    ("generation", "digits", "change"), [("2004", 17, 1e-11), ("1998", 9, 5e-7)]
)
def test_one_altered_value_in_a_large_file(generation, digits, change, run):
    run(write_deck(observations=50_000), "--generation", generation)
    value = rows()[43_210, 1]
    replace_in("s.lsp", f" {value:#.{digits}g} ", f" {value * (1 + change):#.{digits}g} ")
    found = verdict(run)
    assert found.startswith("1 different: first at observation 43211, variable FLOW")
    assert "one value was altered" in found


def test_swapped_and_new_names_differ(run):
    run(write_deck("A NORMAL 0 1\nB NORMAL 0 1"))
    write_deck("B NORMAL 0 1\nA NORMAL 0 1")
    assert verdict(run).startswith("1 different: B is column 2 in the file")
    write_deck("C NORMAL 0 1\nD NORMAL 0 1")
    assert verdict(run).startswith("1 different: the file has A where the deck has C")


def test_two_neighbours_swapped(run):
    run(write_deck(observations=200), "--generation", "1998")
    first, second = (f" {value:#.9g} " for value in np.sort(rows()[:, 1])[100:102])
    for old, new in [(first, "?"), (second, first), ("?", second)]:
        replace_in("s.lsp", old, new)
    assert "neighbouring values of FLOW are swapped" in verdict(run)


def test_a_file_with_six_digits(run):
    run(write_deck())
    lines = [f"{i} 3 " + " ".join(f"{x:#.6g}" for x in row) for i, row in enumerate(rows(), 1)]
    Path("s.lsp").write_text("\n".join([*lines, ""]))
    assert verdict(run).startswith("0 the same to 6 digits")


def test_one_replicate_of_several(run):
    run(write_deck(PUMP, "LHSREPS 4"), "--replicate", 3)
    assert "only replicate 3 of 4" in verdict(run)


def test_trouble(run):
    write_deck()
    assert verdict(run) == "2 "
    assert files() == ["input.lhs"]


NAMED = PUMP + "G CONSTANT 9.81\nTWIN SAME AS GAP\n"


@pytest.mark.parametrize("sample", ["s.lsp", "s.csv", "s.npy"])
@pytest.mark.parametrize(
    ("statements", "words"),
    [
        (NAMED + "H CONSTANT 1", "the deck has H, which the file lacks"),
        (NAMED + "H SAME AS G", "the deck has H, which the file lacks"),
        (NAMED + "H SAME AS FLOW", "the deck has H, which the file lacks"),
        (NAMED.replace("G CONSTANT 9.81", ""), "the file has G, which the deck lacks"),
        (NAMED.replace("TWIN SAME AS GAP", ""), "the file has TWIN, which the deck lacks"),
        (NAMED.replace("9.81", "9.8100001"), "G is 9.81 in the file, and 9.8100001 in the deck"),
        (NAMED.replace("AS GAP", "AS G"), "TWIN is column 3 in the file, and 9.81 in the deck"),
        (NAMED.replace("GAP", "SLIT"), "the file has GAP where the deck has SLIT"),
    ],
)
def test_every_name_counts(statements, words, sample, run):
    run(write_deck(NAMED))
    if sample != "s.lsp":
        run("export", "s.lsp", "-o", sample)
    assert verdict(run, sample=sample).startswith("0 identical")
    write_deck(statements)
    assert verdict(run, sample=sample).startswith(f"1 different: {words}")
    assert words in run("extend", "input.lhs", sample, "-o", "two").err


def test_a_header_that_lost_a_point_value(run):
    run(write_deck())
    lines = Path("s.lsp").read_text().splitlines(keepends=True)
    Path("s.lsp").write_text("".join(line for line in lines if not line.startswith("    GAP  ")))
    assert verdict(run).startswith("1 different: the file has no point value for GAP")


@pytest.mark.parametrize("sample", ["LHS-S.OUT", "text", "text.csv"])
def test_1984_with_a_positive_seed(sample, run):
    Path("cards").write_text(CARDS)
    run("cards", "--generation", "1984")
    values = lhsdrv.read_sample("LHS-S.OUT").values.tolist()
    Path("text").write_text("".join(f"{i} 2 {a!r} {b!r}\n" for i, (a, b) in enumerate(values, 1)))
    run("export", "text", "-o", "text.csv")
    assert verdict(run, deck="cards", sample=sample) == "0 identical: 60 values, generation 1984\n"


@pytest.mark.parametrize("form", ["{:.%dg}", "{:#.%dg}", "{:.%dE}"])
@pytest.mark.parametrize("digits", [2, 3, 6, 9, 12])
def test_a_sample_that_was_rounded(digits, form, run):
    run(write_deck(observations=100))
    shown = (form % (digits - form.endswith("E}"))).format
    header = Path("s.lsp").read_text().partition("@SAMPLEDATA")[0]
    lines = [f"{i} 3 {' '.join(map(shown, row))}\n" for i, row in enumerate(rows(), 1)]
    Path("s.lsp").write_text("".join([header, "@SAMPLEDATA\n", *lines]))
    run("export", "s.lsp", "-o", "s.csv")
    for sample in ("s.lsp", "s.csv"):
        expected = f"0 the same to {digits} digits: 300 values, generation 2004\n"
        assert verdict(run, sample=sample) == expected
    assert verdict(run, "--seed", 3).startswith("1 different")


@pytest.mark.parametrize("decimals", [2, 4])
def test_a_sample_with_fixed_decimals(decimals, run):
    run(write_deck(observations=100))
    cells = [[f"{value:.{decimals}f}" for value in row] for row in rows()]
    Path("s").write_text("".join(f"{i} 3 {' '.join(row)}\n" for i, row in enumerate(cells, 1)))
    run("export", "s", "-o", "s.csv")
    for sample in ("s", "s.csv"):
        expected = f"0 the same to {decimals} decimals: 300 values, generation 2004\n"
        assert verdict(run, sample=sample) == expected
    replace_in("input.lhs", "NORMAL 10 2", "NORMAL 10.02 2")
    assert "one variable changed: FLOW" in verdict(run, sample="s")


@pytest.mark.parametrize(
    ("case", "words"),
    [("repeated-value", "their keys tie"), ("tied-attempts", "another of the pairing's attempts")],
)
def test_what_rounding_decided_in_1984(case, words, run):
    folder = FIXTURES / "port-1984" / case
    assert words in verdict(run, deck=folder / "input.lhs", sample=folder / "expected-sample.txt")


@pytest.mark.parametrize("keywords", [(), ("LHSSCOL",), ("LHNONAM",), ("LHSWCOL",)])
def test_1997_is_known_by_its_layout(keywords, run):
    run(write_deck(PUMP + "G CONSTANT 0.268824749697", *keywords), "--generation", "1997")
    assert verdict(run) == "0 the same to 6 digits: 60 values, generation 1997\n"


def test_the_decks_own_options(run):
    run(write_deck(PUMP, "LHSDRV --pairing refined --streams named"))
    assert verdict(run).endswith("--pairing refined, --streams named\n")
    run("input.lhs", "--pairing", "restricted")
    assert verdict(run).endswith("--pairing restricted, --streams named\n")
    run(write_deck())
    write_deck(PUMP, "LHSDRV --pairing refined")
    assert "paired differently" in verdict(run)


def test_two_options_that_an_export_cannot_record():
    design = study("NORMAL 0 1", "GAMMA 2 1", replicates=2)
    lhsdrv.export(lhsdrv.sample(design, pairing="stein", numerics="exact"), "s.npy")
    assert str(lhsdrv.verify(design, "s.npy")).endswith("--numerics exact, --pairing stein")


def test_a_large_export_with_options():
    design = study("NORMAL 0 1", "UNIFORM 0 1", observations=110_000)
    lhsdrv.export(lhsdrv.sample(design, pairing="random", streams="named"), "s.npy")
    assert str(lhsdrv.verify(design, "s.npy")).endswith("--pairing random, --streams named")


def test_the_library_call():
    design = study("NORMAL 0 1", "UNIFORM 0 1", replicates=3)
    found = lhsdrv.verify(design, lhsdrv.sample(design))
    assert (bool(found), found.lines) == (True, ("identical: 240 values, generation 2004",))
    assert "only replicate 2 of 3" in str(lhsdrv.verify(design, lhsdrv.sample(design, replicate=2)))
    other = lhsdrv.verify(design, lhsdrv.sample(design, seed=77))
    assert (bool(other), other.lines[1]) == (False, "this suggests: another seed")
    assert lhsdrv.verify(design, lhsdrv.sample(design, seed=77), seed=77).matches
    with pytest.raises(lhsdrv.LhsError, match="is not a Sample"):
        lhsdrv.verify(design, [[1.0, 2.0]])
    assert files() == []


@pytest.mark.parametrize("change", [("NORMAL 0 1", "NORMAL 0 2"), ("LHSSEED 15965", "LHSSEED 7")])
def test_a_large_export_gets_the_verdict_of_a_small_one(change, run, monkeypatch):
    run(write_deck(CUBE))
    run("export", "s.lsp", "-o", "s.csv")
    replace_in("input.lhs", *change)
    plain = verdict(run, sample="s.csv")
    monkeypatch.setattr(search, "LARGE_BELOW_READINGS", search.MOST_VALUES)
    assert verdict(run, sample="s.csv") == plain
    assert plain.startswith("1 different")

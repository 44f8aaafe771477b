"""verify, extend and export: the commands that take a stored sample."""

import csv
import shutil
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.support import FIXTURES, PUMP, files, rows, write_deck

CUBE = "A NORMAL 0 1\nB GAMMA 2 1\nC POISSON 3"
CARDS = "RANDOM SEED 77\nNOBS 30\nOUTPUT DATA\nNORMAL\n2 8\nLOGUNIFORM\n1E-3 10\n"
OPTIONS = [
    "--numerics exact",
    "--pairing refined",
    "--pairing stein",
    "--pairing random",
    "--method random",
    "--method stratified",
    "--method stratified --strata 1,2,4",
]


def verdict(run, *arguments):
    status, out, _ = run("verify", "input.lhs", "s.lsp", *arguments)
    return f"{status} {out}"


def replace_in(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new, 1))


@pytest.mark.parametrize("options", OPTIONS)
def test_options_are_recorded_and_honoured(options, run):
    run(write_deck(CUBE, observations=8), *options.split())
    assert f"$ lhsdrv options: {options}\n" in Path("s.lsp").read_text()
    assert f" lhsdrv options: {options}\n" in Path("s.lmo").read_text()
    before = files()
    assert verdict(run).startswith("0 identical")
    assert files() == before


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


@pytest.fixture
def _odd_names(run):
    run(write_deck('=A1 NORMAL 0 1\n-X UNIFORM 0 1\n@"Q SAME AS -X\nG CONSTANT 9.81', "LHSREPS 2"))


@pytest.mark.usefixtures("_odd_names")
def test_export_csv(run):
    assert run("export", "s.lsp", "-o", "s.CSV").status == 0
    heading, *lines = csv.reader(Path("s.CSV").read_text().splitlines())
    assert heading == ["replicate", "observation", "'=A1", "'-X", "'@\"Q", "G"]
    assert list(map(float, lines[21])) == [2, 2, *rows()[21], rows()[21, 1], 9.81]
    assert (np.array(lines, float)[:, 2:4] == rows()).all()


@pytest.mark.usefixtures("_odd_names")
def test_export_npy(run):
    run("export", "s.lsp", "-o", "s.npy")
    table = np.load("s.npy")
    assert table.dtype.names == ("replicate", "observation", "=A1", "-X", '@"Q', "G")
    assert table["replicate"].tolist() == [1] * 20 + [2] * 20
    assert (table["=A1"] == rows()[:, 0]).all()

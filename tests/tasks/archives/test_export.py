"""Exports, as other programs read them and as we do."""

import csv
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.support import PUMP, files, rows, write_deck
from tests.tasks.archives.support import cat, verdict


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


@pytest.mark.parametrize("numbers", [[2], [3, 1]])
def test_rows_are_labelled_with_their_replicate(numbers, run):
    for number in numbers:
        run(write_deck(PUMP, "LHSREPS 3"), "--replicate", number, "--sample", f"r{number}")
    run("export", cat([f"r{number}" for number in numbers], "joined"), "-o", "s.npy")
    assert np.load("s.npy")["replicate"].tolist() == np.repeat(numbers, 20).tolist()


@pytest.mark.parametrize("ending", ["csv", "npy"])
def test_exports_joined(ending, run):
    for number in (1, 2):
        run(write_deck(PUMP, "LHSREPS 2"), "--replicate", number)
        run("export", "s.lsp", "-o", f"r{number}.{ending}")
    joined = cat([f"r1.{ending}", f"r2.{ending}"], "joined")
    assert verdict(run, sample=joined).startswith("0 identical: 120 values")


def test_an_export_is_extended_into_an_export(succeed):
    succeed(write_deck(PUMP + "G CONSTANT 1"))
    succeed("export", "s.lsp", "-o", "s.csv")
    succeed("extend", "input.lhs", "s.csv", "-o", "two.npy")
    assert (np.load("two.npy")["FLOW"][:20] == rows()[:, 1]).all()
    assert succeed("verify", "input.lhs", "two.npy").startswith("identical: 120 values")


def test_a_column_added_to_an_export(run):
    lhsdrv.export(lhsdrv.sample(write_deck(PUMP + "G CONSTANT 1")), "s.csv")
    heading, *lines = Path("s.csv").read_text().splitlines()
    lines = [f"{heading},risk\n", *(f"{line},{row}\n" for row, line in enumerate(lines))]
    Path("s.csv").write_text("".join(lines))
    assert verdict(run, sample="s.csv").startswith("1 different: the file has risk, which the deck")


def test_an_export_never_replaces_its_input(run):
    run(write_deck())
    run("export", "s.lsp", "-o", "s.csv")
    before = Path("s.csv").read_bytes(), files()
    assert "which the export would overwrite" in run("export", "s.csv", "-o", "./s.csv").err
    assert (Path("s.csv").read_bytes(), files()) == before


def test_a_failed_export_leaves_the_last_one(run):
    Path("s.csv").write_text("last")
    Path("s.lsp").write_text("1 2 0.5\n")
    assert run("export", "s.lsp", "-o", "s.csv").status == 1
    assert (Path("s.csv").read_text(), files()) == ("last", ["s.csv", "s.lsp"])


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda lines: lines[:-1], "ends after observation 19 of 20"),
        (lambda lines: [*lines[:-1], lines[-1][:-4]], "cut short within its last row"),
        (lambda lines: [*lines[:3], *lines[4:]], "observation 3 should stand here"),
        (lambda lines: [*lines[:3], "1,3,x,1,2\n", *lines[4:]], "'x' is not a number"),
        (lambda lines: [*lines[:3], "1,3,1,2\n", *lines[4:]], "should have 5 cells"),
        (lambda lines: [*lines, *lines[21:]], "replicate 2 stands twice"),
    ],
)
def test_a_damaged_export(damage, words):
    lhsdrv.export(lhsdrv.sample(write_deck(PUMP, "LHSREPS 2")), "s.csv")
    Path("s.csv").write_text("".join(damage(Path("s.csv").read_text().splitlines(keepends=True))))
    with pytest.raises(lhsdrv.LhsError, match=words):
        lhsdrv.read_sample("s.csv")


def test_an_array_that_is_no_export():
    np.save("a.npy", np.ones((3, 2)))
    with pytest.raises(lhsdrv.LhsError, match="not one that `lhsdrv export` wrote"):
        lhsdrv.read_sample("a.npy")


def test_the_library_call():
    sample = lhsdrv.sample(write_deck())
    assert lhsdrv.export(sample, Path("s.npy")) is sample
    assert (np.load("s.npy")["FLOW"] == sample["FLOW"]).all()
    with pytest.raises(lhsdrv.LhsError, match=r"must end in \.csv or \.npy"):
        lhsdrv.export(sample, "s.txt")

"""Files that hold some of a deck's replicates, or several files joined."""

from pathlib import Path

import pytest

from tests.support import PUMP, rows, write_deck
from tests.tasks.archives.support import cat, replace_in, verdict


@pytest.fixture(params=[(), ("LHNONAM",)], ids=["header", "no header"])
def _parts(request, run):
    deck = write_deck(PUMP, "LHSREPS 3", *request.param)
    for number in (1, 2, 3):
        run(deck, "--replicate", number, "--sample", f"r{number}")


@pytest.mark.usefixtures("_parts")
@pytest.mark.parametrize(
    ("numbers", "start"),
    [
        ("123", "0 identical: 180 values"),
        ("312", "0 the same to the last bit, but with the replicates in the order 3, 1 and 2:"),
        ("2", "0 a part of the sample, only replicate 2 of 3, the same to the last bit:"),
        ("13", "0 a part of the sample, only replicates 1 and 3 of 3, the same to the last bit:"),
    ],
)
def test_joined(numbers, start, run):
    assert verdict(run, sample=cat([f"r{n}" for n in numbers], "joined")).startswith(start)


@pytest.mark.usefixtures("_parts")
@pytest.mark.parametrize("numbers", ["113", "1233"])
def test_a_replicate_joined_twice(numbers, run):
    status, out, err = run("verify", "input.lhs", cat([f"r{n}" for n in numbers], "joined"))
    assert status != 0
    assert "twice" in out + err


@pytest.mark.usefixtures("_parts")
def test_a_changed_deck_is_compared_with_the_right_replicate(run):
    replace_in("input.lhs", "NORMAL 10 2", "NORMAL 10 2.1")
    found = verdict(run, sample="r3")
    assert found.startswith("1 different: replicate 3, first at observation 1, variable FLOW")


@pytest.mark.parametrize(
    ("kept", "start"),
    [
        (1, "0 a part of the sample, only replicate 1 of 3"),
        (2, "1 different: the file is only a part"),
    ],
)
def test_a_file_cut_after_a_replicate(kept, start, run):
    run(write_deck(PUMP, "LHSREPS 3"))
    lines = Path("s.lsp").read_text().splitlines(keepends=True)
    Path("s.lsp").write_text("".join(lines[: -20 * (3 - kept)]))
    assert verdict(run).startswith(start)


def test_every_header_of_a_joined_file_is_checked(run):
    for number in (1, 2):
        run(write_deck(PUMP, "LHSREPS 2"), "--replicate", number, "--sample", f"r{number}")
    replace_in("r2", f"{rows('r2')[:, 1].mean():.7E}", "1.1000000E+01")
    assert "the point value of FLOW is 11" in verdict(run, sample=cat(["r1", "r2"], "joined"))


def test_files_of_two_decks_joined(run):
    run(write_deck(PUMP, "LHSREPS 2"), "--replicate", 1, "--sample", "r1")
    run("input.lhs", "--replicate", 2, "--sample", "r2", "--pairing", "stein")
    assert "another sample starts here" in run("export", cat(["r1", "r2"], "j"), "-o", "j.csv").err


def test_a_replicate_that_the_deck_no_longer_has(run):
    run(write_deck(PUMP, "LHSREPS 3"), "--replicate", 3)
    write_deck(PUMP, "LHSREPS 2")
    assert verdict(run).startswith("1 different: the file holds replicate 3")

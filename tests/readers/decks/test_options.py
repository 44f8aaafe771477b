"""The LHSDRV line."""

from pathlib import Path

import pytest

import lhsdrv
from tests.support import PUMP, messages, rows, study, write_deck

LINE = "LHSDRV --pairing refined --numerics exact"


def test_the_deck_alone_gives_what_the_flags_give(run):
    run(write_deck(), "--pairing", "refined", "--numerics", "exact")
    flagged = Path("s.lsp").read_bytes()
    assert run(write_deck(PUMP, LINE), "--strict").status == 0
    assert Path("s.lsp").read_bytes() == flagged


def test_the_command_line_overrides_it(run):
    run(write_deck())
    plain = rows().tolist()
    run(write_deck(PUMP, LINE), "--pairing", "restricted", "--numerics", "original")
    assert rows().tolist() == plain
    assert run("verify", "input.lhs", "s.lsp").status == 0


def test_a_library_argument_overrides_only_its_own():
    read = lhsdrv.read(write_deck(PUMP, LINE), pairing="stein")
    assert (read.pairing, read.numerics) == ("stein", "exact")


def test_verify_and_extend_honour_it(run):
    run(write_deck(PUMP, "LHSDRV --numerics exact", "LHNONAM"))
    assert run("verify", "input.lhs", "s.lsp").status == 0
    assert run("extend", "input.lhs", "s.lsp", "-o", "more.lsp").status == 0
    assert rows("more.lsp")[:20].tolist() == rows().tolist()


@pytest.mark.parametrize(
    "lines",
    [
        ["lhsdrv --PAIRING=Refined --numerics exact $ for the report"],
        ["LHSDRV --pairing stein --numerics exact", "  LHSDRV,--pairing\trefined"],
        ["LHSDRV \u2013-pairing refined --numerics\xa0exact"],
    ],
)
def test_spellings(lines):
    read = lhsdrv.read(write_deck(PUMP, *lines))
    assert (read.pairing, read.numerics, read.warnings) == ("refined", "exact", ())


def test_in_a_card_deck():
    Path("cards").write_text("RANDOM SEED 1\nNOBS 5\nLHSDRV --generation 1984\nNORMAL\n0 1\n")
    read = lhsdrv.read("cards")
    assert (read.generation, read.warnings) == ("1984", ())


@pytest.mark.parametrize(
    ("options", "marked", "words"),
    [
        ("--pairing refind", "refind", "did you mean refined?"),
        ("--paring refined", "--paring", "did you mean --pairing?"),
        ("--pairing", "--pairing", "needs a value"),
        ("--pairing refined exact", "refined exact", "takes one value"),
        ("--seed 3", "--seed", "use the keyword LHSSEED"),
        ("--strict", "--strict", "goes on the command line"),
        ("--strata 2,0", "2,0", "whole numbers from 1"),
    ],
)
def test_error(options, marked, words):
    with pytest.raises(lhsdrv.LhsError) as caught:
        lhsdrv.read(write_deck(PUMP, f"LHSDRV {options}"))
    (problem,) = caught.value.problems
    assert (problem.place.line, problem.place.text) == (5, marked)
    assert words in str(problem)


def test_a_line_that_is_too_late_is_never_passed_over():
    with pytest.raises(lhsdrv.LhsError, match="keywords go before Dataset:"):
        lhsdrv.read(write_deck(PUMP + LINE))
    assert "skipped" in messages(lhsdrv.read(write_deck(PUMP, "ENDKEY", LINE)).warnings)


@pytest.mark.parametrize(
    "settings",
    [
        {"pairing": "refined", "numerics": "exact"},
        {"streams": "named", "pairing": "random"},
        {"method": "stratified", "strata": (5, 8)},
        {"generation": "1997"},
    ],
    ids=str,
)
def test_write_deck_writes_it(settings):
    written = study("NORMAL 0 1", "GAMMA 2 1", **settings)
    lhsdrv.write_deck(written, "deck")
    assert "\nLHSDRV --" in Path("deck").read_text().partition("Dataset:")[0]
    assert lhsdrv.read("deck") == written


def test_a_plain_study_has_no_such_line():
    lhsdrv.write_deck(lhsdrv.read(write_deck(PUMP, "LHSDRV --pairing random")), "deck")
    assert "LHSDRV" not in Path("deck").read_text()
    assert lhsdrv.read("deck").pairing == "random"

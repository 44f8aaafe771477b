import os
import re
import sys
from pathlib import Path

import pytest

from tests.support import EXAMPLES, FIXTURES, PUMP, files, write_deck

FAULTS = FIXTURES / "faults"
TWO_PAGES = "\n".join(f"V{i} UNIFORM 0 1" for i in range(12))


def labels(path):
    """matplotlib puts each text in a comment beside its outline."""
    return re.findall(r"<!-- (.*) -->", Path(path).read_text("utf-8"))


def pictures():
    return [name for name in files() if name.startswith("fig")]


def test_every_distribution_over_several_pages(run):
    deck = write_deck("\n".join(f"V{i} {text}" for i, text in enumerate(EXAMPLES)), observations=40)
    assert run("plot", deck, "-o", "review.pdf").status == 0
    assert len(re.findall(rb"/Type /Page\b", Path("review.pdf").read_bytes())) == 4


def test_chosen_variables_with_their_pair(run):
    assert run("plot", write_deck(), "-o", "p.svg", "--variables", "pump,FLOW").status == 0
    shown = labels("p.svg")
    assert {"PUMP", "FLOW", "Rank correlations"} <= set(shown)
    assert "GAP" not in shown
    assert any(label.startswith("asked 0.5, achieved") for label in shown)


def test_one_row_and_a_title_that_looks_like_a_formula(run):
    deck = write_deck(PUMP, r"LHSTITL \frac{ _^", observations=1)
    assert run("plot", deck, "-o", "p.png").status == 0
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")


def test_letters_that_the_font_lacks_and_numbers_as_typed(run):
    status, _, err = run("plot", FAULTS / "names.lhs", "-o", "p.svg")
    assert (status, err.count("font lacks letters of '温度',")) == (0, 1)
    assert {"UNIFORM 101300 101302", "101301"} <= set(labels("p.svg"))


def test_a_point_value_is_not_taken_for_a_parameter(run):
    run("plot", write_deck("A 0.0015 LOGNORMAL 1.5D-3 3.0"), "-o", "p.svg")
    assert "LOGNORMAL 1.5D-3 3.0" in labels("p.svg")


@pytest.mark.parametrize("name", ["E.flod.htch.ratio", "E.FLOD.HTCH.RATI"])
def test_a_name_that_the_deck_cuts_short(name, run):
    assert run("plot", FAULTS / "long-name.lhs", "-o", "p.svg", "--variables", name).status == 0
    assert "E.FLOD.HTCH.RATI" in labels("p.svg")


def test_an_unknown_variable(run):
    status, _, err = run("plot", write_deck(), "-o", "p.png", "--variables", "PUMPS")
    assert (status, "did you mean PUMP?" in err, files()) == (1, True, ["input.lhs"])


def test_strings_and_inactive_variables_of_dakota(run):
    deck = FIXTURES / "dakota/epistemic_sets.in"
    assert run("plot", deck, "-o", "p.svg").status == 0
    assert {"coarse", "fine", "one of 2 strings", "0.1", "0.2"} <= set(labels("p.svg"))
    assert "uuv_1" not in labels("p.svg")
    status, _, err = run("plot", deck, "-o", "p.svg", "--variables", "uuv_1")
    assert (status, "uuv_1 has one fixed value" in err) == (1, True)


def test_a_page_of_the_users_is_never_replaced(run):
    Path("fig-2.png").write_bytes(b"mine")
    status, _, err = run("plot", write_deck(TWO_PAGES), "-o", "fig.png")
    assert (status, "fig-2.png" in err, pictures()) == (1, True, ["fig-2.png"])
    assert Path("fig-2.png").read_bytes() == b"mine"


@pytest.mark.parametrize("kind", ["png", "svg"])
def test_only_our_own_stale_pages_are_removed(kind, run):
    deck = write_deck(TWO_PAGES)
    Path(f"fig-3.{kind}").write_bytes(b"mine")
    run("plot", deck, "-o", f"fig-4.{kind}", "--variables", "V0")
    run("plot", deck, "-o", f"fig.{kind}")
    assert f"fig-2.{kind}" in pictures()
    run("plot", deck, "-o", f"fig.{kind}", "--variables", "V0")
    assert pictures() == [f"fig-3.{kind}", f"fig-4.{kind}", f"fig.{kind}"]


@pytest.mark.parametrize("name", ["p.svg", "p.pdf"])
def test_the_same_bytes_whatever_the_users_settings(name, run, spawn):
    run("plot", write_deck(), "-o", name)
    expected = Path(name).read_bytes()
    Path("matplotlibrc").write_text("text.usetex: True\nfont.size: 30\n", "utf-8")
    jupyter = {"MPLBACKEND": "module://matplotlib_inline.backend_inline", "SOURCE_DATE_EPOCH": "5"}
    assert spawn("plot", "input.lhs", "-o", name, env=os.environ | jupyter).status == 0
    assert Path(name).read_bytes() == expected


def test_without_matplotlib(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, _, err = run("plot", write_deck(), "-o", "p.png")
    assert (status, ".[plot]" in err) == (1, True)

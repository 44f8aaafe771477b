import re
import sys
from pathlib import Path

from tests.support import EXAMPLES, PUMP, files, write_deck


def labels(path):
    """matplotlib puts each text in a comment beside its outline."""
    return re.findall(r"<!-- (.*) -->", Path(path).read_text("utf-8"))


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
    assert (
        run("plot", write_deck(PUMP, r"LHSTITL \frac{ _^", observations=1), "-o", "p.png").status
        == 0
    )
    assert Path("p.png").read_bytes().startswith(b"\x89PNG")


def test_an_unknown_variable(run):
    status, _, err = run("plot", write_deck(), "-o", "p.png", "--variables", "PUMPS")
    assert (status, "did you mean PUMP?" in err, files()) == (1, True, ["input.lhs"])


def test_without_matplotlib(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, _, err = run("plot", write_deck(), "-o", "p.png")
    assert (status, ".[plot]" in err) == (1, True)

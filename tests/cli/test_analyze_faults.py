"""Small studies that once gave a wrong or unhelpful conclusion."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import FIXTURES, ROOT

DECKS = {"align": "align", "p": "collinear", "runs": "runs", "w": "wilks"}


@pytest.fixture
def analyze(run):
    shutil.copytree(FIXTURES / "faults", ".", dirs_exist_ok=True)

    def analyze(words):
        """The outputs by name, or None for a refusal, and what was said beside them."""
        sample = Path(words.split()[0])
        if sample.stem in DECKS:
            run(f"{DECKS[sample.stem]}.lhs")
        status, out, err = run("analyze", *words.split(), "--json")
        return None if status else {one["name"]: one for one in json.loads(out)["outputs"]}, err

    return analyze


def ranking(output):
    return {one["name"]: one["prcc"] for one in output["sensitivity"]["inputs"]}


def test_rare_events(analyze, run):
    run(ROOT / "docs/tutorial/cooling.lhs")
    table = subprocess.check_output(
        [sys.executable, ROOT / "docs/tutorial/model.py", "cooling.lsp"]
    )
    Path("cooling.csv").write_bytes(table)
    levels = "--response-levels 1e-3 5e-4 --probability-levels 1e-6 --complementary"
    outputs, err = analyze(f"cooling.lsp cooling.csv {levels}")
    never, seldom = (one["probability"]["interval"] for one in outputs["loss"]["response_levels"])
    assert 0 == never[0] < 0.001 < never[1] < 0.02
    assert 0 < seldom[0] < 0.01 < seldom[1] < 0.04
    assert "1e-06 is beyond the sample's reach" in err


def test_old_and_new_results(analyze, run):
    run("align.lhs")
    run("extend", "align.lhs", "align.lsp", "-o", "doubled.lsp")
    _, err = analyze("doubled.lsp align-appended.csv")
    assert "each replicate's 20 old rows and then" in err
    assert "if all the old results come first" in err

    heading, *lines = Path("align-appended.csv").read_text("utf-8").splitlines(keepends=True)
    Path("old.csv").write_text("".join([heading, *lines[:60]]), "utf-8")
    Path("new.csv").write_text("".join([heading, *lines[60:]]), "utf-8")
    outputs, err = analyze("doubled.lsp old.csv new.csv")
    assert ranking(outputs["y"])["A"] == pytest.approx(0.999, abs=5e-4)
    assert "warning" not in err


@pytest.mark.parametrize(
    ("words", "prcc", "key"),
    [
        ("align.lsp align-replicates-out-of-order.csv", 0.998, "'replicate'"),
        ("align.lsp align-three-decimals.csv --decimal point", 0.998, "'run'"),
        ("runs.lsp folder-order.csv", 0.9935, "'realization'"),
    ],
)
def test_rows_are_joined(words, prcc, key, analyze):
    outputs, err = analyze(words)
    (output,) = outputs.values()
    assert ranking(output)["A"] == pytest.approx(prcc, abs=5e-4)
    assert f"joined to the sample by the column {key}" in err


@pytest.mark.parametrize(
    ("table", "names", "words"),
    [
        ("sorted", None, "it has the same values in other rows"),
        ("three-decimals", None, "--decimal point for 1.724"),
        ("output-named-t", ["T", "y"], "warning: the column 'T' is not the sample's input"),
        ("times", ["10", "20"], "note: the first row is taken as the heading"),
        ("times-one-missing", ["Y1", "Y2"], "warning: the first row looks like a heading"),
        ("windows-nan", ["y"], "1 of 60 runs failed"),
    ],
)
def test_what_is_read_and_said(table, names, words, analyze):
    outputs, err = analyze(f"align.lsp align-{table}.csv")
    assert (outputs and list(outputs)) == names
    assert words in err


def test_inputs_that_move_together(analyze):
    outputs, err = analyze("p.lsp collinear.csv")
    assert "A and B cannot be told apart" in err
    assert set(list(ranking(outputs["y"]))[:2]) == {"A", "B"}


def test_a_random_sample(analyze):
    output = analyze("w.lsp wilks.csv")[0]["PCT"]
    assert output["tolerance_limits"]["upper"] == pytest.approx(1241.5, abs=0.05)
    assert output["mean"]["interval"] is not None
    assert not output["conservative"]


@pytest.mark.parametrize(("results", "name"), [("tabular-cost.txt", "cost"), ("", "response_fn_1")])
def test_a_response_is_no_input(results, name, analyze):
    outputs, _ = analyze(f"tabular.dat {results}")
    assert (list(outputs), list(ranking(outputs[name]))) == ([name], ["x1", "x2"])


def test_a_dakota_table_without_labels(analyze, run):
    run("pond.in")
    outputs, _ = analyze("pond.dat pond-heading-only.dat")
    assert outputs["volume"]["mean"]["value"] == pytest.approx(3.4992, abs=5e-5)


def test_a_code_is_noticed(analyze):
    _, err = analyze("runs.lsp failed-code.csv")
    assert "4 rows are -1 in every output" in err
    assert "--failed=-1" in err


@pytest.mark.parametrize(
    ("words", "names"),
    [
        ("failed-code.csv --failed=-1", ["Y", "Z"]),
        ("failed-code.csv --failed -1", ["Y", "Z"]),
        ("failed-flag.csv", ["Y"]),
    ],
)
def test_failed_runs(words, names, analyze):
    outputs, err = analyze(f"runs.lsp {words}")
    assert (list(outputs), outputs["Y"]["failed"]) == (names, 4)
    assert outputs["Y"]["mean"]["value"] == pytest.approx(19.380, abs=5e-4)
    assert "cluster where C is from 1.8027 to 1.962" in err

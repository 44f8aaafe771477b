"""The command: its options, its tables, its JSON and its pages."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.support import PUMP, files, rows, write_deck

LEVELS = ["--response-levels", "-3e0", "--probability-levels", ".2", "--reliability-levels", "2"]


@pytest.fixture
def results(run):
    run(write_deck(PUMP, "LHSREPS 3", observations=50))
    x = rows()
    y = x[:, 0] * 1e3 - np.sqrt(x[:, 2]) * 4 + np.sin(x[:, 1])
    np.savetxt("r", np.column_stack([y, x[:, 1] ** 2]), header="y z")
    return y


def labels(path):
    """matplotlib puts each text in a comment beside its outline."""
    return re.findall(r"<!-- (.*) -->", Path(path).read_text("utf-8"))


def test_the_json_is_the_librarys(results, run):
    out = run("analyze", "s.lsp", "--complementary", "r", "--confidence=.9", *LEVELS, "--json").out
    levels = {"response_levels": -3, "probability_levels": 0.2, "reliability_levels": 2}
    analysis = lhsdrv.analyze("s.lsp", "r", complementary=True, confidence=0.9, **levels)
    assert out == json.dumps(analysis.to_dict(), indent=2) + "\n"


def test_the_json_keeps_the_keys_of_the_first_release(results, run):
    record = json.loads(run("analyze", "s.lsp", "r", "--json", *LEVELS).out)
    output, estimate = record["outputs"][0], {"value", "interval"}
    assert record.keys() >= {"observations", "replicates", "confidence", "note", "outputs"}
    counts = {"name": "y", "runs": 150, "replicates": 3, "failed": 0, "failed_rows": []}
    assert output.items() >= {**counts, "complementary": False}.items()
    assert output["mean"].keys() == output["variance"].keys() == estimate
    for key, given, *estimated in [
        ("quantiles", "probability", "response"),
        ("probability_levels", "probability", "response"),
        ("reliability_levels", "reliability", "response"),
        ("response_levels", "response", "probability", "reliability"),
    ]:
        assert isinstance(output[key][0][given], float)
        assert all(output[key][0][name].keys() == estimate for name in estimated)
    assert output["sensitivity"].keys() >= {"r_squared", "note", "inputs"}
    assert output["sensitivity"]["inputs"][0].keys() >= {"name", "prcc", "srrc"}


def test_tables(results, run):
    out = run("analyze", "s.lsp", "r").out
    assert re.search(rf"\nmean +{results.mean():.5g} +\S+ +\S+\n", out)
    assert re.search(r"input +PRCC +SRRC +p-value +first order\n.*\nGAP +-0\.", out)


def test_one_hypercube_is_marked(run):
    run(write_deck())
    np.savetxt("r", rows().sum(axis=1))
    out = run("analyze", "s.lsp", "r").out
    assert "Y1: 20 runs, 0 failed (conservative intervals)" in out
    assert re.search(r"\n95% quantile .* open\n", out)


def test_too_few_runs_to_rank_the_inputs(run):
    run(write_deck(observations=4))
    np.savetxt("r", [1, 2, 4, 3])
    assert "needs 5 runs" in run("analyze", "s.lsp", "r").out


@pytest.mark.parametrize(
    "option", ["--confidence=95", "--probability-levels=2", "--failed=x", "--plot=p.doc"]
)
def test_wrong_usage(option, run):
    status, _, err = run("analyze", "s.lsp", "r", option)
    assert (status, option.partition("=")[0] in err) == (2, True)


def test_a_sample_is_not_its_results(results, run):
    status, _, err = run("analyze", "s.lsp")
    assert (status, "the sample holds no results" in err) == (2, True)
    assert "this is a sample, not its results" in run("analyze", "s.lsp", "s.lsp").err


def test_a_page_for_each_output(results, run):
    assert run("analyze", "s.lsp", "r", "--plot", "p.svg", *LEVELS).status == 0
    assert [name for name in files() if name.endswith(".svg")] == ["p-2.svg", "p.svg"]
    shown = labels("p.svg")
    assert {"95% interval at each value", "levels asked for"} <= set(shown)
    # Each input has a bar, and a scatter plot.
    assert [shown.count(name) for name in ("PUMP", "FLOW", "GAP")] == [2, 2, 2]


def test_pages_of_outputs_that_say_little(results):
    outputs = {"never": np.nan * results, "same": 0 * results, "$once^": np.nan * results}
    outputs["$once^"][7] = 1.5
    figures = lhsdrv.analyze("s.lsp", outputs).plot("p.pdf")
    assert len(re.findall(rb"/Type /Page\b", Path("p.pdf").read_bytes())) == len(figures) == 3


def test_a_plot_never_replaces_the_results(results, run):
    before = Path("r").rename("r.svg").read_bytes()
    assert run("analyze", "s.lsp", "*.svg", "--plot", "r.svg").status == 1
    assert Path("r.svg").read_bytes() == before

import json
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from tests.support import PUMP, program, rows, write_deck

DAKOTA = """\
environment tabular_data output_precision 15
method sampling seed 77 samples 40
  distribution {}
  response_levels 0.1 0.5 2 0.05 num_response_levels 3 1 compute {}
  probability_levels 0.01 0.25 0.33 0.5 0.9 1
  reliability_levels -1 2 num_reliability_levels 2 0
variables uniform_uncertain 2 lower_bounds 0 0 upper_bounds 2 1
interface direct analysis_drivers 'text_book'
responses response_functions 2 no_gradients no_hessians
"""


@pytest.fixture
def analyze(run):
    def analyze(*options, replicates=1, failed=()):
        run(write_deck(PUMP, f"LHSREPS {replicates}", observations=50))
        x = rows()
        y = x[:, 0] * 1e3 - np.sqrt(x[:, 2]) * 4 + np.sin(x[:, 1])
        y[list(failed)] = np.nan
        np.savetxt("results", y, header="y")
        status, out, err = run("analyze", "s.lsp", "results", "--json", *options)
        assert status == 0
        return x, y, json.loads(out), err

    return analyze


def test_moments_and_quantiles(analyze):
    _, y, record, _ = analyze()
    (output,) = record["outputs"]
    assert output["mean"]["value"] == pytest.approx(y.mean())
    assert output["variance"]["value"] == pytest.approx(y.var())
    for point in output["quantiles"]:
        assert point["response"]["value"] == np.quantile(
            y, point["probability"], method="inverted_cdf"
        )
    assert output["conservative"]
    assert "conservative" in record["note"]


@pytest.mark.parametrize("sign", [1, -1])
def test_levels(sign, analyze):
    levels = "--response-levels -3e0 --probability-levels .2 --reliability-levels 2".split()  # noqa: SIM905
    _, y, record, _ = analyze(*levels, *["--complementary"] * (sign < 0))
    (output,), deviation = record["outputs"], y.std(ddof=1)
    point = output["response_levels"][0]
    assert point["probability"]["value"] == (sign * y <= sign * -3).mean()
    assert point["reliability"]["value"] == pytest.approx(sign * (y.mean() + 3) / deviation)
    assert output["probability_levels"][0]["response"]["value"] == pytest.approx(
        np.sort(y)[9 if sign > 0 else 39]
    )
    assert output["reliability_levels"][0]["response"]["value"] == pytest.approx(
        y.mean() - sign * 2 * deviation
    )


def test_t_intervals_across_replicates(analyze):
    _, y, record, _ = analyze("--confidence", "0.9", replicates=4)
    expected = stats.ttest_1samp(y.reshape(4, 50).mean(axis=1), 0).confidence_interval(0.9)
    assert record["outputs"][0]["mean"]["interval"] == pytest.approx(expected)


def test_a_replicate_that_failed_whole(analyze):
    _, y, record, _ = analyze(replicates=3, failed=range(50))
    expected = stats.ttest_1samp(y[50:].reshape(2, 50).mean(axis=1), 0).confidence_interval()
    (output,) = record["outputs"]
    assert (output["replicates"], output["mean"]["interval"]) == (2, pytest.approx(expected))


def test_failed_runs_are_counted(analyze):
    _, y, record, err = analyze(failed=[2, 49])
    (output,) = record["outputs"]
    assert (output["runs"], output["failed"], output["failed_rows"]) == (48, 2, [3, 50])
    assert output["mean"]["value"] == pytest.approx(np.nanmean(y))
    assert "2 of 50 runs failed for y, and are left out: rows 3 and 50" in err


def coefficients(record, kind):
    found = {one["name"]: one[kind] for one in record["outputs"][0]["sensitivity"]["inputs"]}
    return [found[name] for name in ("PUMP", "FLOW", "GAP")]


def test_sensitivity_by_its_definition(analyze):
    x, y, record, _ = analyze()
    x, y = (stats.zscore(stats.rankdata(values, axis=0)) for values in (x, y))

    def residuals(of, on):
        return of - on @ np.linalg.lstsq(on, of, rcond=None)[0]

    others = [np.delete(x, i, axis=1) for i in range(3)]
    partial = [
        np.corrcoef(residuals(x[:, i], o), residuals(y, o))[0, 1] for i, o in enumerate(others)
    ]
    fit = record["outputs"][0]["sensitivity"]
    assert coefficients(record, "prcc") == pytest.approx(partial)
    assert coefficients(record, "srrc") == pytest.approx(np.linalg.lstsq(x, y, rcond=None)[0])
    assert fit["r_squared"] == pytest.approx(1 - residuals(y, x).var())
    assert [abs(one["prcc"]) for one in fit["inputs"]] == pytest.approx(
        sorted(np.abs(partial))[::-1]
    )


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_sensitivity_against_openturns(analyze):
    openturns = pytest.importorskip("openturns")
    x, y, record, _ = analyze()
    theirs = openturns.CorrelationAnalysis(x, y[:, np.newaxis])
    assert coefficients(record, "prcc") == pytest.approx(list(theirs.computePRCC()), abs=1e-10)
    assert coefficients(record, "srrc") == pytest.approx(list(theirs.computeSRRC()), abs=1e-10)


@pytest.mark.parametrize("side", ["cumulative", "complementary"])
@pytest.mark.parametrize("compute", ["probabilities", "reliabilities"])
def test_levels_against_the_real_dakota(side, compute, run):
    Path("study.in").write_text(DAKOTA.format(side, compute))
    printed = subprocess.check_output([program("dakota"), "-i", "study.in"], text=True)
    run("study.in")
    out = run(
        "analyze", "study.dat", "dakota_tabular.dat", "--levels-from", "study.in", "--json"
    ).out

    ours, kind = [], "probability" if compute == "probabilities" else "reliability"
    for output in json.loads(out)["outputs"]:
        ours += [(p["response"], p[kind]["value"]) for p in output["response_levels"]]
        for level in ("probability", "reliability"):
            ours += [(p["response"]["value"], p[level]) for p in output[f"{level}_levels"]]
    tables = printed.partition("Level mappings")[2].partition("Simple Correlation")[0]
    theirs = re.findall(r"^ +(\S+e\S+\d) +(\S+e\S+\d) *$", tables, re.M)
    expected = sorted(np.array(theirs, float).tolist())
    np.testing.assert_allclose(sorted(ours), expected, rtol=1e-10)


def test_tables(analyze, run):
    _, y, _, _ = analyze(replicates=3)
    out = run("analyze", "s.lsp", "results").out
    assert re.search(rf"\nmean +{y.mean():.5g} +\S+ +\S+\n", out)
    assert re.search(r"input +PRCC +SRRC +p-value +first order\n.*\nGAP +-0\.", out)


@pytest.mark.parametrize(
    ("observations", "results", "words"),
    [(4, "1\n2\n4\n3\n", "needs 5 runs"), (5, "1\n" * 5, "does not vary")],
)
def test_when_inputs_cannot_be_ranked(observations, results, words, run):
    run(write_deck(observations=observations))
    Path("results").write_text(results)
    assert words in run("analyze", "s.lsp", "results").out

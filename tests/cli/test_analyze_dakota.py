"""`analyze` on Dakota's tables, against what Dakota prints."""

import json
import re
import shutil
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.dakota_support import real_dakota
from tests.support import FIXTURES, needs_posix

LEVELS = """\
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


@pytest.fixture(autouse=True)
def _with_a_finished_study():
    shutil.copytree(FIXTURES / "dakota-finished", ".", dirs_exist_ok=True)


def assert_indices_as_printed(analysis, printed):
    tables = re.findall(r"(\w+) Sobol' indices:\n.*\n((?: .*\n)+)", printed)
    assert [name for name, _ in tables] == [y.name for y in analysis.outputs if y.sobol_indices]
    assert tables
    for name, table in tables:
        ours = {index.name: index[1:] for index in analysis[name].sobol_indices}
        for main, total, variable in map(str.split, table.splitlines()):
            # An input that never varies has no line in ours.
            assert ours.pop(variable, (0, 0)) == pytest.approx(
                (float(main), float(total)), abs=1e-9
            )
        assert ours == {}


@pytest.mark.parametrize("has_input", [True, False])
def test_indices_from_a_finished_table(has_input):
    if not has_input:
        Path("indices.in").unlink()
    assert_indices_as_printed(lhsdrv.analyze("indices.dat"), Path("indices.out").read_text("utf-8"))


def test_indices_from_our_sample():
    analysis = lhsdrv.analyze(lhsdrv.sample(lhsdrv.read("indices.in")), "indices.dat")
    assert_indices_as_printed(analysis, Path("indices.out").read_text("utf-8"))


def test_strings_and_held_columns(run):
    status, out, err = run("analyze", "indices.dat", "--plot", "p.svg")
    assert (status, err) == (0, "")
    assert re.search(r"\nsoil +0.3126 +0.5586\n", out)
    assert re.search(r"\nsoil +- +- +- +0\.[56]", out)
    page = Path("p.svg").read_text("utf-8")
    assert ("<!-- rock -->" in page, "<!-- gap -->" in page) == (True, False)


def test_strings_in_other_rows_are_refused():
    sample = lhsdrv.read_sample("indices.dat")
    with pytest.raises(lhsdrv.LhsError, match="the sample has 'clay' here"):
        lhsdrv.analyze(sample, {"soil": sorted(sample.texts("soil"))[::-1], "y": sample["flow"]})


@needs_posix
@pytest.mark.oracle
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("seed 77", "seed 5 rng rnum2"),
        ("samples 12", "samples 40 sample_type random"),
        ("samples 12", "samples 3"),
        ("lambdas 2", "lambdas 1e-9"),
        ("variables", "variables active all"),
        ("output_precision", "custom_annotated header output_precision"),
        ("  poisson", "  uncertain_correlation_matrix 1 .5 0 0 .5 1 0 0 0 0 1 0 0 0 0 1\n poisson"),
    ],
)
def test_indices_against_the_real_dakota(old, new):
    text = Path("indices.in").read_text("utf-8").replace(old, new)
    bounded = text.replace("initial_point", "lower_bounds 0 upper_bounds 1 initial_point")
    Path("indices.in").write_text(bounded, "utf-8")
    done = real_dakota("indices.in", "-no_input_echo")
    assert done.returncode == 0, done.stderr
    assert_indices_as_printed(lhsdrv.analyze("indices.dat"), done.stdout)


@pytest.mark.oracle
@pytest.mark.parametrize("side", ["cumulative", "complementary"])
@pytest.mark.parametrize("compute", ["probabilities", "reliabilities"])
def test_levels_against_the_real_dakota(side, compute, run):
    Path("study.in").write_text(LEVELS.format(side, compute), "utf-8")
    printed = real_dakota("study.in", "-no_input_echo").stdout
    out = run("analyze", "dakota_tabular.dat", "--levels-from", "study.in", "--json").out

    ours, kind = [], "probability" if compute == "probabilities" else "reliability"
    for output in json.loads(out)["outputs"]:
        ours += [(p["response"], p[kind]["value"]) for p in output["response_levels"]]
        for level in ("probability", "reliability"):
            ours += [(p["response"]["value"], p[level]) for p in output[f"{level}_levels"]]
    tables = printed.partition("Level mappings")[2].partition("Simple Correlation")[0]
    theirs = re.findall(r"^ +(\S+e\S+\d) +(\S+e\S+\d) *$", tables, re.M)
    expected = sorted(np.array(theirs, float).tolist())
    np.testing.assert_allclose(sorted(ours), expected, rtol=1e-10)


def test_levels_are_shared_among_the_outputs():
    Path("study.in").write_text(LEVELS.format("complementary", "probabilities"), "utf-8")
    flow, cost = lhsdrv.analyze("indices.dat", levels_from="study.in", reliability_levels=3).outputs
    assert [level.response for level in flow.response_levels] == [0.1, 0.5, 2]
    assert [level.probability for level in cost.probability_levels] == [0.5, 0.9, 1]
    assert (cost.complementary, cost.reliability_levels[0].reliability) == (True, 3)


def two_responses(width):
    Path("two").mkdir()
    rows = [["%eval_id", "interface", "a", "b", "cost", "mass"]]
    for row, (a, b) in enumerate(np.random.default_rng(1).random((30, 2)), 1):
        rows.append([str(row), "NO_ID", *(f"{x:.10g}" for x in (a, b, 9 * a + b, 9 * a - b))])
    widths = (8, 9, *[14] * 4) if width else [0] * 6
    lines = ("".join(f"{x:{w}} " for x, w in zip(row, widths, strict=True)) for row in rows)
    Path("two/t.dat").write_text("\n".join(lines) + "\n", "utf-8")


@pytest.mark.parametrize("width", [14, 0], ids=["as written", "saved again"])
def test_the_input_shows_the_responses(width):
    two_responses(width)
    Path("two/study.in").write_text(
        "method sampling seed 1 samples 30\n"
        "variables uniform_uncertain 2 lower_bounds 0 0 upper_bounds 1 1 descriptors 'a' 'b'\n"
        "responses response_functions 2 descriptors 'cost' 'mass' no_gradients no_hessians\n",
        "utf-8",
    )
    analysis = lhsdrv.analyze("two/t.dat")
    assert [one.name for one in analysis["mass"].sensitivity.inputs] == ["a", "b"]
    assert analysis.warnings == ()


def test_columns_that_may_be_responses_get_a_warning():
    two_responses(14)
    assert "b and cost could be among them" in lhsdrv.analyze("two/t.dat").warnings[0].message

import re
import shutil
from pathlib import Path

import pytest

import lhsdrv
from tests.dakota_inputs import random_input
from tests.dakota_support import METHOD, NORMALS, REST, UNIFORM, assert_same_table, write_input
from tests.support import FIXTURES, messages, shared

RECORDED = [
    *((path, path.with_suffix(".dat")) for path in sorted((FIXTURES / "dakota").glob("*.in"))),
    (FIXTURES / "faults/spaced-repeat.in", FIXTURES / "faults/spaced-repeat-dakota.dat"),
]
BOUNDS = "lower_bounds 0 upper_bounds 1"
POINTS = "discrete_uncertain_set integer 1 elements"


@pytest.mark.parametrize(("deck", "table"), RECORDED, ids=lambda path: path.name)
def test_recorded(deck, table, run):
    assert run(deck, "--sample", "ours.dat").status == 0
    assert_same_table("ours.dat", table)
    assert run("verify", deck, table).status == 0
    assert run("check", deck).status == 0


@pytest.mark.parametrize("seed", range(25))
def test_a_random_input_gives_a_table_that_is_read_back_and_may_be_replaced(seed, run):
    Path("study.in").write_text(random_input(seed), "utf-8")
    assert run("study.in").status == run("study.in").status == 0
    assert run("verify", "study.in", "sample.dat").status == 0
    assert run("verify", "study.in", "sample.dat", "--seed", 1).status == 1


def test_strings_and_inactive_variables_are_columns_of_the_sample():
    sample = lhsdrv.sample(FIXTURES / "dakota/held_design_state.in")
    heading, *rows = map(
        str.split, (FIXTURES / "dakota/held_design_state.dat").read_text("utf-8").splitlines()
    )
    assert sample.values.dtype == float
    assert list(sample.names) == heading[2:-1]
    assert sample.texts("ddssv_1") == [row[heading.index("ddssv_1")] for row in rows]


def test_a_finished_studys_results_are_not_replaced(run):
    shutil.copy(FIXTURES / "faults/pond.in", ".")
    results = (FIXTURES / "faults/pond-results.dat").read_bytes()
    Path("pond.dat").write_bytes(results)
    status, _, err = run("pond.in")
    assert (status, Path("pond.dat").read_bytes()) == (1, results)
    assert "--sample" in err
    assert run("pond.in", "--sample", "new.dat").status == 0


def test_a_far_bound_is_no_bound():
    far, absent = (
        lhsdrv.sample(lhsdrv.read(write_input("", f"{NORMALS} upper_bounds 2 -5 {lower}"))).values
        for lower in ("lower_bounds -500 -500", "")
    )
    assert (far == absent).all()


def test_the_manuals_example_as_printed():
    manual = shared("papers/swiler-wyss-2004.txt").read_text("utf-8")
    blocks = re.findall(r"^(?:method|variables),\n.*?(?=```)", manual, re.M | re.S)
    Path("study.in").write_text("".join(blocks), "utf-8")
    sample = lhsdrv.sample(lhsdrv.read("study.in"))
    assert sample.values.shape == (100, 9)
    assert sample.names[5:] == ("TF2w", "TF1h", "TF2h", "TF3h")
    assert sorted(sample["TF3h"]) == [3] * 50 + [4] * 50
    assert (sample["TF1h"] < 8).sum() in (44, 45)


def test_old_and_new_spellings_agree():
    old = """\\
        histogram_uncertain = 2, huv_num_bin_pairs = 3 huv_bin_pairs = 5 17 8 21 10 0 \\
        huv_num_point_pairs = 2 huv_point_pairs = 3 1 4 1 huv_descriptors = 'b' 'p' # a comment
        lognormal_uncertain = 1 lnuv_means = 2 lnuv_error_factors = 3
        lnuv_dist_lower_bounds = 1 lnuv_dist_upper_bounds = 9"""
    new = """
        lognormal_uncertain 1 means 2 error_factors 3 lower_bounds 1 upper_bounds 9
        histogram_bin_uncertain 1 abscissas 5 8 10 counts 17 21 0 descriptors 'b'
        histogram_point_uncertain real 1 abscissas 3 4 counts 1 1 descriptors 'p'"""
    first = lhsdrv.read(write_input("all_variables", old, METHOD.replace(" s", ", nond_s", 1)))
    assert first == lhsdrv.read(write_input("", new))


@pytest.mark.parametrize(
    ("method", "variables", "words"),
    [
        ("d_optimal", NORMALS, "d_optimal is not reproduced"),
        ("backfill", NORMALS, "backfill is not reproduced"),
        ("sample_type low_discrepancy", NORMALS, "low_discrepancy is not reproduced"),
        ("seeed 4", NORMALS, "did you mean seed?"),
        ("refinement_samples 20", NORMALS, "must double"),
        ("refinement_samples 30", f"{POINTS} 1 2", "lhsdrv extend"),
        ("refinement_samples 30 variance_based_decomp", NORMALS, "cannot combine"),
        ("wilks", NORMALS, "wilks needs sample_type random"),
        ("response_levels 1", f"{POINTS} 1 2", "while an epistemic variable is active"),
        ("model subspace truth_model_pointer 'm'", NORMALS, "subspace model is not reproduced"),
        ("model_pointer 'm' model id_model 'n'", NORMALS, "no model block has the id 'm'"),
        ("method sampling samples 5", NORMALS, "nothing says which one runs"),
        ("", f"{NORMALS} lower_bounds {{low}} 0", "pyprepro"),
        ("", f"{NORMALS} include 'more.in'", "pyprepro"),
        ("", f"relaxed {POINTS} 1 2", "relaxed is not reproduced"),
        ("", f"continuous_design 1 {BOUNDS}", "active all"),
        ("", "active state continuous_state 1 lower_bounds 0", "lacks a finite bound"),
        ("", "active state discrete_state_range 1 lower_bounds 0 upper_bounds 5001", "5,001"),
        ("", "uniform_uncertain 1 lower_bounds 1 upper_bounds 1", "zero width"),
        ("", f"{POINTS} 1", "every active variable is a constant"),
        ("", f"{POINTS} 2 1", "must rise"),
        ("", "discrete_uncertain_set string 1 elements 'a' 'B'", "'B' cannot follow 'a'"),
        ("", f"active aleatory {UNIFORM} {POINTS} 1 2 initial_point 3", "not one of its points"),
        ("", "discrete_uncertain_set real 2 elements 1 2 3", "cannot be shared out"),
        ("", "normal_uncertain 2 means 1 std_deviations 1 1", "means needs 2 numbers, but has 1"),
        ("", "normal_uncertain 1 means 1", "needs std_deviations"),
        ("", "normal_uncertain 1 means 1 std_deviations -1", "std_deviations must be"),
        ("", f"{NORMALS} uncertain_correlation_matrix 1 .5 .5", "needs 4 numbers"),
    ],
)
def test_error(method, variables, words):
    with pytest.raises(lhsdrv.LhsError, match=re.escape(words)) as caught:
        lhsdrv.read(write_input(method, variables))
    assert len(caught.value.problems) == 1


def test_another_method_is_refused_by_name():
    with pytest.raises(lhsdrv.LhsError, match="'polynomial_chaos' is not reproduced"):
        lhsdrv.read(write_input(head="method polynomial_chaos quadrature_order 3"))


@pytest.mark.parametrize(
    ("method", "variables", "rest", "words"),
    [
        ("samples 9", NORMALS, REST, "samples is given again"),
        ("", f"{NORMALS} uncertain_correlation_matrix 1 .5 .4 1", REST, "0.4 counts"),
        ("", "lognormal_uncertain 1 lambdas 0 zetas 1 upper_bounds 5", REST, "Dakota would stop"),
        ("", NORMALS, "responses objective_functions 1", "stops as there are none"),
        (
            "",
            f"active design continuous_design 1 {BOUNDS} "
            "lognormal_uncertain 1 means 1 error_factors 3",
            REST,
            "Dakota prints an arbitrary number",
        ),
    ],
)
def test_where_dakota_would_do_otherwise_is_said(method, variables, rest, words):
    assert words in messages(lhsdrv.read(write_input(method, variables, rest=rest)).warnings)


def test_a_chosen_seed_is_printed_and_regenerates_the_sample(run):
    out = run(write_input(head="method sampling samples 5"), "--quiet").out
    assert run("verify", "study.in", "study.dat").status == 2
    assert (
        run("verify", "study.in", "study.dat", "--seed", re.search(r"seed (\d+)", out)[1]).status
        == 0
    )

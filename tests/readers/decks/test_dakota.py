import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.support import FIXTURES, program, shared

METHOD = "method sampling seed 54997 samples 30"
REST = """\
interface direct analysis_drivers 'text_book'
responses response_functions 1 no_gradients no_hessians
"""
NORMALS = "normal_uncertain 2 means 1 -5 std_deviations 2 .1"
UNIFORM = "uniform_uncertain 1 lower_bounds 0 upper_bounds 4"
MIXED = f"weibull_uncertain 1 alphas 2 betas 3 {UNIFORM} {NORMALS}"
# Words added to the method block, and a variables block. Together they use every keyword we take.
FOR_THE_REAL_PROGRAM = [
    ("", MIXED),
    ("sample_type lhs rng mt19937 fixed_seed", MIXED),
    ("rng rnum2", MIXED),
    ("sample_type random", MIXED),
    ("sample_type random rng rnum2", MIXED),
    ("id_method 'm' output quiet final_moments central std_regression_coeffs", NORMALS),
    ("distribution complementary response_levels 1 2 compute reliabilities", NORMALS),
    ("probability_levels .5 num_probability_levels 1 reliability_levels 1", NORMALS),
    ("gen_reliability_levels 1 tolerance_intervals coverage .9 confidence_level .9", NORMALS),
    ("output verbose final_moments none final_solutions 1 principal_components", NORMALS),
    ("output silent response_levels 1 compute gen_reliabilities system series", NORMALS),
    ("model_pointer 'm' model id_model 'm' single", f"active uncertain {NORMALS}"),
    ("", f"id_variables 'v' active all {NORMALS} initial_point 1 -5 descriptors 'a' \"b\""),
    ("", f"active aleatory mixed {NORMALS}"),
    ("", f"{NORMALS} lower_bounds 0 -5.1 upper_bounds 3 -4"),
    ("", f"{NORMALS} lower_bounds 0 -inf"),
    ("", f"{NORMALS} upper_bounds inf -5"),
    ("", "normal_uncertain 3 means 1:3 std_deviations 3*0.5"),
    ("", "lognormal_uncertain 2 means 1 3E-4 std_deviations .5 1E-3"),
    ("", "lognormal_uncertain 2 means 1 3E-4 error_factors 3 10"),
    ("", "lognormal_uncertain 1 lambdas -1 zetas .5"),
    ("", "lognormal_uncertain 1 means 2 error_factors 3 lower_bounds .5 upper_bounds 6"),
    ("", "lognormal_uncertain 1 means 2 std_deviations 1 lower_bounds 1"),
    ("", "lognormal_uncertain 1 lambdas 0 zetas 1 lower_bounds .5 upper_bounds 6"),
    ("", "loguniform_uncertain 2 lower_bounds .01 1 upper_bounds 10 1E6"),
    (
        "",
        "histogram_bin_uncertain 2 pairs_per_variable 3 2 abscissas 5 8 10 1 2 counts 17 21 0 1 0",
    ),
    ("", "histogram_bin_uncertain 2 abscissas 5 8 10 1 2 9 ordinates 1 3 0 2 1 0"),
    ("", "histogram_point_uncertain real 2 num_pairs 2 3 abscissas 1 2.5 1 2 3 counts 1 2 1 1 3"),
    (
        "",
        "histogram_point_uncertain integer 1 abscissas 1 4 counts 2 1 "
        "real 1 abscissas .5 2 counts 1 3",
    ),
    ("", f"{MIXED} uncertain_correlation_matrix 1 .5 0 -.3 .5 1 0 0 0 0 1 .2 -.3 0 .2 1"),
    ("sample_type random", f"{NORMALS} uncertain_correlation_matrix 1 .5 .5 1"),
    ("", f"{NORMALS} uncertain_correlation_matrix 1 0 0 1"),
    (
        "",
        " ".join(
            f"{kind} 1 lower_bounds 1 upper_bounds 2"
            for kind in ("loguniform_uncertain", "uniform_uncertain")
        ),
    ),
]


def write(method="", variables=NORMALS, head=METHOD):
    Path("study.in").write_text(
        f"environment output_precision 16\n{head} {method}\nvariables {variables}\n{REST}"
    )
    return "study.in"


def assert_same_table(ours, theirs):
    tables = [[line.split() for line in Path(f).read_text().splitlines()] for f in (ours, theirs)]
    assert tables[0][0] == tables[1][0][:-1]
    found, expected = (np.array([row[2:] for row in table[1:]], float) for table in tables)
    assert (np.abs(found - expected) <= 1e-14 * np.abs(expected) + 1e-15).all()


def assert_same_as_dakota(deck, run):
    dakota = [program("dakota"), "-i", deck, "-pre_run", "::real.dat"]
    subprocess.run(dakota, check=True, capture_output=True)
    assert run(deck).status == 0
    assert_same_table("study.dat", "real.dat")


@pytest.mark.parametrize("case", ["correlated", "old-keywords", "rnum2"])
def test_recorded(case, run):
    shutil.copy(FIXTURES / "dakota" / f"{case}.in", ".")
    assert run(f"{case}.in", "--strict").status == 0
    assert_same_table(f"{case}.dat", FIXTURES / "dakota" / f"{case}.dat")
    assert run("verify", f"{case}.in", FIXTURES / "dakota" / f"{case}.dat").status == 0


@pytest.mark.parametrize(("method", "variables"), FOR_THE_REAL_PROGRAM)
def test_against_the_real_program(method, variables, run):
    assert_same_as_dakota(write(method, variables), run)


@pytest.mark.parametrize(
    "head", ["method nond_sampling samples 9", "method sampling initial_samples 9"]
)
def test_synonyms_against_the_real_program(head, run):
    assert_same_as_dakota(write("seed 7", head=head), run)


def test_a_far_bound_is_no_bound():
    far, absent = (
        lhsdrv.sample(lhsdrv.read(write("", f"{NORMALS} upper_bounds 2 -5 {lower}"))).values
        for lower in ("lower_bounds -500 -500", "")
    )
    assert (far == absent).all()


def test_the_manuals_example_as_printed():
    manual = shared("papers/swiler-wyss-2004.txt").read_text()
    blocks = re.findall(r"^(?:method|variables),\n.*?(?=```)", manual, re.M | re.S)
    Path("study.in").write_text("".join(blocks))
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
    first = lhsdrv.read(write("all_variables", old, METHOD.replace(" s", ", nond_s", 1)))
    assert first == lhsdrv.read(write("", new))


@pytest.mark.parametrize(
    ("method", "variables", "words"),
    [
        ("variance_based_decomp", NORMALS, "'variance_based_decomp' is not supported"),
        ("refinement_samples 30", NORMALS, "'refinement_samples' is not supported"),
        ("sample_type incremental_lhs", NORMALS, "'incremental_lhs' is not supported"),
        ("d_optimal", NORMALS, "'d_optimal' is not supported"),
        ("", f"{NORMALS} gamma_uncertain 1 alphas 1 betas 2", "'gamma_uncertain' is not supported"),
        ("", f"continuous_design 1 lower_bounds 0 {NORMALS}", "'continuous_design' is not"),
        ("", "normal_uncertain 2 means 1 std_deviations 1 1", "means needs 2 numbers, but has 1"),
        ("", "normal_uncertain 1 means 1", "needs std_deviations"),
        ("", "normal_uncertain 1 means 1 std_deviations -1", "must be above 0"),
        ("", f"{NORMALS} uncertain_correlation_matrix 1 .5 .4 1", "two values"),
    ],
)
def test_error(method, variables, words):
    with pytest.raises(lhsdrv.LhsError, match=words) as caught:
        lhsdrv.read(write(method, variables))
    assert len(caught.value.problems) == 1


def test_a_chosen_seed_is_printed_and_regenerates_the_sample(run):
    out = run(write(head="method sampling samples 5"), "--quiet").out
    assert run("verify", "study.in", "study.dat").status == 2
    assert (
        run("verify", "study.in", "study.dat", "--seed", re.search(r"seed (\d+)", out)[1]).status
        == 0
    )

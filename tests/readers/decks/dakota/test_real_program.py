"""Our table beside the one that Dakota writes for the same input."""

from pathlib import Path

import pytest

from tests.dakota_inputs import random_input
from tests.dakota_support import (
    NORMALS,
    UNIFORM,
    assert_same_as_dakota,
    assert_same_table,
    real_dakota,
    write_input,
)

pytestmark = pytest.mark.oracle

MIXED = f"weibull_uncertain 1 alphas 2 betas 3 {UNIFORM} {NORMALS}"
# Words added to the method block, and a variables block.
SPELLINGS = [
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
    ("variance_based_decomp drop_tolerance .001", MIXED),
    ("variance_based_decomp vbd_sampling_method binned num_bins 3", MIXED),
    ("sample_type incremental_lhs refinement_samples 30", MIXED),
    ("sample_type incremental_random refinement_samples 4", MIXED),
    ("max_iterations 5 convergence_tolerance 1e-3 export_points_file 'x' freeform", NORMALS),
    ("", f"continuous_design 2 cdv_initial_point 1 2 cdv_descriptors 'w' 't' {UNIFORM}"),
    ("", f"{UNIFORM} continuous_state 1 discrete_state_range 1 initial_state 5"),
    ("", f"{UNIFORM} discrete_state_set string 2 num_set_values 1 2 set_values 'a.txt' 'x' 'y'"),
    ("", f"relaxed {UNIFORM} descriptor 'a/b[1]%'"),
    ("", "uniform_uncertain 2 lower_bounds 0 0 upper_bounds 1 1 descriptors 'a' 'A'"),
    ("", "interval_uncertain 1 num_intervals 1 interval_probs 1 lower_bounds 0 upper_bounds 1"),
    (
        "",
        "discrete_interval_uncertain 1 range_probs .5 .5 num_intervals 2 lower_bounds 0 2 "
        "upper_bounds 3 6",
    ),
    ("", "beta_uncertain 2 alphas .5 20 betas 500 .3 lower_bounds -1 0 upper_bounds 1 1e6"),
    ("", "gamma_uncertain 2 alphas .05 300 betas 1 1 poisson_uncertain 2 lambdas .001 5000"),
    ("", "binomial_uncertain 2 prob_per_trial .5 .3 num_trials 1 2000"),
    ("", "uniform_uncertain 31 lower_bounds 31*0 upper_bounds 31 * 1"),
    ("", f"{NORMALS} {UNIFORM} uncertain_correlation_matrix 1 .9 .9 .9 1 -.9 .9 -.9 1"),
]
INTERFACE = "interface fork analysis_drivers 'true'\n"
NO_DERIVATIVES = "no_gradients no_hessians\n"
RESPONSE = f"responses response_functions 1 {NO_DERIVATIVES}"
# What follows the variables block.
ENDINGS = [
    "interface id_interface 'I1' system analysis_driver \"sh 'a#b' {PARAMETERS}\" asynchronous "
    f"failure_capture recover NaN analysis_components 'method' 'model'\n{RESPONSE}",
    f"{INTERFACE} responses response_function 2 descriptor 'f' 'g' {NO_DERIVATIVES}",
    f"{INTERFACE} responses response_functions 3 scalar_responses 1 field_responses 2 "
    f"lengths 2 3 descriptors 's' 'f' 'g' metadata 'cost' {NO_DERIVATIVES}",
    f"continuous_design 1 lower_bounds 0 upper_bounds 1 {INTERFACE} responses "
    "num_objective_functions 1 nonlinear_inequality_constraints 2 upper_bounds 1 1 "
    f"nonlinear_equality_constraints 1 targets 0 {NO_DERIVATIVES}",
    f"active uncertain {INTERFACE} responses calibration_terms 2 {NO_DERIVATIVES}",
    f"variables {UNIFORM} {INTERFACE} interface id_interface 'B' direct analysis_drivers 'b' "
    f"{RESPONSE}",
    f"environment output_precision 8 tabular_data freeform {INTERFACE} {RESPONSE}",
    "model id_model 'T' single model surrogate global polynomial linear truth_model_pointer 'T' "
    f"{INTERFACE} {RESPONSE}",
]


@pytest.mark.parametrize(("method", "variables"), SPELLINGS)
def test_spellings(method, variables, run):
    assert_same_as_dakota(write_input(method, variables), run)


@pytest.mark.parametrize("rest", ENDINGS)
def test_other_blocks(rest, run):
    assert_same_as_dakota(write_input(rest=rest), run)


@pytest.mark.parametrize("head", ["nond_sampling samples 9", "initial_samples 9 sampling"])
def test_synonyms(head, run):
    assert_same_as_dakota(write_input("seed 7", head=f"method {head}"), run)


@pytest.mark.parametrize("seed", range(400))
def test_random_input(seed, run):
    Path("study.in").write_text(random_input(seed), "utf-8")
    done = real_dakota("study.in", "-output", "log")
    assert done.returncode == 0, done.stderr
    Path("sample.dat").rename("real.dat")
    assert run("study.in").status == 0
    assert_same_table("sample.dat", "real.dat")
    assert run("verify", "study.in", "real.dat").status == 0

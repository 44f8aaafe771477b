"""Flags and codes for failed runs."""

import numpy as np
import pytest

from tests.readers.results.tables import ROWS, Y, assert_holds, read, said, without, write

LOST = [4, 17, 30]
IS_LOST = np.isin(ROWS, LOST)


@pytest.mark.parametrize(
    ("heading", "sound", "failed"),
    [
        ("failed", 0, 1),
        ("Run_Failed", "FALSE", "TRUE"),
        ("fail flag", "", "x"),
        ("not_converged", "no", "yes"),
        ("converged", 1, 0),
        ("success", "True", "False"),
        ("exit_code", 0, 139),
        ("ierr", 0, 3),
        ("status", 0, 2),
        ("status", "OK", "timeout"),
        ("status", "Done.", "Stopped."),
        ("outcome", "ok", "FAILED"),
        ("remark", "", "failed"),
    ],
)
def test_a_flag_is_honoured(heading, sound, failed):
    results = read(write({heading: np.where(IS_LOST, failed, sound), "y": Y}))
    assert_holds(results, y=without(Y, LOST))
    assert f"'{heading}' marks 3 runs as failed" in said(results, "note")


def test_a_flag_that_is_never_set_is_no_output():
    assert_holds(read(write({"failed": ROWS * 0, "y": Y})), y=Y)


@pytest.mark.parametrize("flag", [IS_LOST, ~IS_LOST])
def test_the_results_show_what_a_flag_means(flag):
    results = read(write({"solver_status": flag * 1, "y": np.where(IS_LOST, -999, Y)}))
    assert_holds(results, y=without(Y, LOST))


@pytest.mark.parametrize(("heading", "flag"), [("pump_failure", IS_LOST), ("status", ~IS_LOST)])
def test_what_may_as_well_be_an_output(heading, flag):
    results = read(write({heading: flag * 1, "y": Y}))
    assert_holds(results, **{heading: flag * 1.0, "y": Y})
    assert "is taken as an output, not as a flag" in said(results)


def test_true_and_false_are_an_output_under_another_heading():
    assert_holds(read(write({"melt": IS_LOST, "y": Y})), melt=IS_LOST * 1.0, y=Y)


def test_an_error_that_is_measured_is_an_output():
    assert_holds(read(write({"error": Y / 9, "y": Y})), error=Y / 9, y=Y)


@pytest.mark.parametrize("code", ["-1", "-999", "9999", "-9999.9", "-1e+10", "1e+30", "0"])
@pytest.mark.parametrize("outputs", [["y"], ["y", "z"]])
def test_a_code(code, outputs):
    table = write(dict.fromkeys(outputs, np.where(IS_LOST, float(code), Y + 100)))
    assert f"--failed={code}" in said(read(table))
    results = read(table, failed=float(code))
    assert_holds(results, **dict.fromkeys(outputs, without(Y + 100, LOST)))
    assert results.warnings == ()


def test_a_code_within_the_range_of_every_output():
    columns = {"y": np.where(IS_LOST, -1, Y - 9), "z": np.where(IS_LOST, -1, 8 - Y)}
    assert "3 rows are -1 in every output" in said(read(write(columns)))


def test_a_code_that_passed_through_single_precision():
    results = read(np.where(IS_LOST, float(np.float32(1e30)), Y), failed=[1e30, -1])
    assert_holds(results, Y1=without(Y, LOST))
    assert "no result is -1" in said(results, "note")


@pytest.mark.parametrize(
    "values",
    [np.exp(3 * Y), np.maximum(Y - 9, 0), np.minimum(Y, 10), ROWS % 3 - 1, IS_LOST],
    ids=["skewed", "often zero", "capped", "signs", "rare event"],
)
def test_what_is_no_code(values):
    assert read(values).warnings == ()


@pytest.mark.parametrize(
    ("heading", "sound", "failed"), [("error", "", "diverged"), ("ExitCode", "0:0", "0:9")]
)
def test_a_flag_in_a_programs_own_words(heading, sound, failed):
    results = read(write({heading: np.where(IS_LOST, failed, sound), "y": Y}))
    assert_holds(results, y=without(Y, LOST))


def test_a_status_of_unknown_codes():
    assert "not as a flag" in said(read(write({"status": np.where(IS_LOST, -1, 1), "y": Y})))


def test_zeros_in_every_output():
    sound = ~IS_LOST
    assert "--failed=0" in said(read({"y": Y * sound, "z": Y**3 * sound}))
    assert said(read({"y": np.exp(-Y) * sound, "z": np.exp(Y) * sound})) == ""


def test_a_code_within_the_range_of_one_output():
    assert "--failed=-1" in said(read({"y": np.where(IS_LOST, -1, Y - 10)}))
    assert said(read({"y": (Y - 10).round()})) == ""

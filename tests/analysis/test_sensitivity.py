"""The ranking of the inputs, against definitions, OpenTURNS and known variance shares."""

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from lhsdrv.analysis import sensitivity
from tests.analysis.samples import (
    ISHIGAMI_INPUTS,
    ISHIGAMI_MAIN,
    by_input,
    ishigami,
    made_of,
    output_of,
    uniform,
    warnings_of,
)
from tests.support import study


@pytest.fixture
def noise():
    return np.random.default_rng(5)


@pytest.fixture(scope="module")
def pump():
    texts = ("LOGNORMAL 1.5E-3 3", "NORMAL 10 2", "POISSON 2")
    sample = lhsdrv.sample(study(*texts, correlate=[(0, 1, 0.5)], observations=50))
    x = sample.values
    y = x[:, 0] * 1e3 - np.sqrt(x[:, 2]) * 4 + np.sin(x[:, 1])
    return x, y, output_of(sample, y)


def test_by_the_definitions(pump):
    x, y = (stats.zscore(stats.rankdata(values, axis=0)) for values in pump[:2])
    output = pump[2]

    def residuals(of, on):
        return of - on @ np.linalg.lstsq(on, of, rcond=None)[0]

    others = [np.delete(x, i, axis=1) for i in range(3)]
    partial = np.array(
        [np.corrcoef(residuals(x[:, i], o), residuals(y, o))[0, 1] for i, o in enumerate(others)]
    )
    student = partial * np.sqrt(46 / (1 - partial**2))
    assert by_input(output, "prcc") == pytest.approx(partial)
    assert by_input(output, "p_value") == pytest.approx(2 * stats.t.sf(abs(student), 46), 1e-8, 0)
    assert by_input(output, "srrc") == pytest.approx(np.linalg.lstsq(x, y, rcond=None)[0])
    assert output.sensitivity.r_squared == pytest.approx(1 - residuals(y, x).var())
    in_order = [abs(one.prcc) for one in output.sensitivity.inputs]
    assert in_order == pytest.approx(sorted(abs(partial), reverse=True))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_against_openturns(pump):
    x, y, output = pump
    theirs = pytest.importorskip("openturns").CorrelationAnalysis(x, y[:, np.newaxis])
    assert by_input(output, "prcc") == pytest.approx(list(theirs.computePRCC()), abs=1e-10)
    assert by_input(output, "srrc") == pytest.approx(list(theirs.computeSRRC()), abs=1e-10)


@pytest.mark.parametrize("seed", [1, 15965, 77, 271, 123457])
def test_ishigamis_shares(seed):
    sample = lhsdrv.sample(study(*ISHIGAMI_INPUTS, observations=2000, seed=seed))
    output = output_of(sample, ishigami(sample.values))
    assert by_input(output, "first_order") == pytest.approx(ISHIGAMI_MAIN, abs=0.05)
    assert [one.name for one in output.sensitivity.inputs] == ["V1", "V0", "V2"]
    assert output.sensitivity.ranked_by == "first_order"


def test_shares_and_p_values_in_many_small_studies(noise):
    """V0 explains half of the variance, and nineteen inputs none."""
    sample = uniform(inputs=20, observations=60)
    results = 12**0.5 * sample.values[:, :1] + noise.standard_normal((60, 200))
    outputs = lhsdrv.analyze(sample, results).outputs
    shares, p_values = (
        np.array([by_input(output, field) for output in outputs])
        for field in ("first_order", "p_value")
    )
    assert shares[:, 0].mean() == pytest.approx(0.5, abs=0.02)
    # Without the correction it would be 0.15.
    assert shares[:, 1:].mean() < 0.04
    assert (p_values[:, 1:] < 0.05).mean() == pytest.approx(0.05, abs=0.015)
    assert np.mean([output.sensitivity.ranked_by == "prcc" for output in outputs]) > 0.97


@pytest.mark.parametrize("seed", [1, 77, 271])
def test_a_leading_input_does_not_drown_the_others(seed):
    sample = uniform(observations=40, seed=seed)
    shares = by_input(output_of(sample, sample.values @ [10, 3, 0]), "first_order")
    assert shares == pytest.approx([100 / 109, 9 / 109, 0], abs=0.04)


def test_a_share_includes_the_effect_of_a_correlated_input():
    sample = lhsdrv.sample(study(*["NORMAL 0 1"] * 3, correlate=[(0, 1, 0.7)], observations=1000))
    shares = by_input(output_of(sample, sample.values @ [1, 0, 1]), "first_order")
    assert shares == pytest.approx([0.5, 0.5 * 0.7**2, 0.5], abs=0.04)


def test_the_shares_of_discrete_inputs_are_those_of_an_analysis_of_variance(noise):
    level, flag = np.arange(300) % 5, noise.integers(2, size=300)
    y = (level == 2) * 2 + flag + noise.standard_normal(300)
    within = np.mean([y[level == value].var(ddof=1) for value in range(5)])
    output = output_of(made_of(a=level), y)
    assert by_input(output, "first_order")[0] == pytest.approx(1 - within / y.var(ddof=1))


def test_texts_have_a_share_but_no_ranks(noise):
    kind, x = noise.integers(3, size=200), noise.random(200)
    sample = made_of({"kind": ("a", "b", "c")}, x=x, kind=kind, held=np.ones(200))
    first, second, third = output_of(sample, (kind == 1) + x).sensitivity.inputs
    assert first == ("kind", None, None, None, pytest.approx(8 / 11, abs=0.07))
    assert (second.name, third) == ("x", ("held", 0, 0, 1, 0))


def test_texts_alone():
    kind = np.arange(30) % 3
    (only,) = output_of(made_of({"k": ("a", "b", "c")}, k=kind), kind**2.0).sensitivity.inputs
    assert only.first_order == pytest.approx(1)


@pytest.mark.parametrize(
    ("third", "names"),
    [
        (lambda a, b, c: a + 0.1 * c, "a and d"),
        (lambda a, b, c: -(a**3), "a and d"),
        (lambda a, b, c: a + b + 0.1 * c, "a, b and d"),
        (lambda a, b, c: a + c, None),
    ],
)
def test_inputs_that_cannot_be_told_apart(third, names, noise):
    a, b, c, idle = noise.standard_normal((4, 200))
    sample, y = made_of(a=a, b=b, d=third(a, b, c), idle=idle), a + noise.standard_normal(200)
    found = [message.partition(":")[0] for message in warnings_of(sample, y)]
    assert found == ([f"the inputs {names} cannot be told apart"] if names else [])
    assert output_of(sample, y).sensitivity.inputs[0].name in ("a", "d")


def test_few_runs_for_many_inputs_are_not_taken_for_that(noise):
    sample = uniform(inputs=40, observations=44, pairing="random")
    assert warnings_of(sample, noise.random(44)) == []


@pytest.mark.parametrize(
    ("columns", "results", "words"),
    [
        ({"a": [1, 2, 3], "b": [2, 1, 3]}, [1.5, 2.5, 4], "a fit to 2 inputs needs 4 runs"),
        ({"a": [1, 2, 3]}, [7, 7, 7], "the output does not vary"),
        ({"a": [1, 1, 1]}, [1.5, 2.5, 4], "no input varies"),
    ],
)
def test_when_inputs_cannot_be_ranked(columns, results, words):
    found = output_of(made_of(**columns), results).sensitivity
    assert (found.inputs, found.note) == ((), words)


def test_outputs_together_are_as_each_alone(noise, monkeypatch):
    sample = uniform()
    results = {name: sample.values @ noise.random(3) + noise.random(100) for name in "abcdef"}
    results["b"][:9] = results["e"][:9] = np.nan
    results["c"][:] = 4
    monkeypatch.setattr(sensitivity, "BATCH", 200)
    for output in lhsdrv.analyze(sample, results).outputs:
        alone = output_of(sample, results[output.name])
        for field in ("prcc", "srrc", "p_value", "first_order"):
            assert by_input(output, field) == pytest.approx(by_input(alone, field))


def test_results_that_follow_no_input():
    sample = lhsdrv.sample(study("UNIFORM 0 1", "UNIFORM 0 1", observations=60))
    y = sample["V0"] + sample["V1"]

    def said(results):
        return [(one.severity, one.message) for one in lhsdrv.analyze(sample, results).warnings]

    chance = "no input has more effect on any output than chance would give"
    assert said({"y": y[::-1]}) == [("note", chance)]
    assert said({"y": np.sort(y)}) == [("warning", f"the results are sorted by y, and {chance}")]
    assert said({"y": y, "idle": y[::-1]}) == []
    assert said({"y": (sample["V0"] - 0.5) ** 2}) == []

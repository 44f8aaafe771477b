import dataclasses
import pickle
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import lhsdrv
from lhsdrv import Constant, Correlate, SameAs, Study, Variable
from lhsdrv.tasks import intake
from tests.support import EXAMPLES, FIXTURES, files, rows, study, write_deck

NORMAL = lhsdrv.distribution("normal", 0, 1)


def test_a_study_in_code_gives_the_originals_numbers():
    texts = ["NORMAL 10 2", "LOGNORMAL 1E-3 3", "UNIFORM -5 5", "TRIANGULAR 0 1 4"]
    texts += ["DISCRETE HISTOGRAM 3 1 2 2 5 3 1", "NORMAL 10 2"]
    sample = lhsdrv.sample(study(*texts, correlate=[(1, 4, 0.7), (5, 1, -0.4)], observations=50))
    recorded = rows(FIXTURES / "recorded/pair-correlated/expected-sample.txt")
    np.testing.assert_allclose(sample.values, recorded, rtol=1e-14)
    np.testing.assert_allclose(sample.correlations(), stats.spearmanr(recorded).statistic)
    np.testing.assert_allclose(sample.correlations(ranks=False), np.corrcoef(recorded.T))


def test_the_last_seed_is_the_next_replicates():
    case = FIXTURES / "recorded/pair-replicates"
    seeds = re.findall(r"Random Seed = +(\d+)", (case / "expected-message.txt").read_text())
    assert lhsdrv.sample(lhsdrv.read(case / "input.lhs"), replicate=1).last_seed == int(seeds[1])


@pytest.mark.parametrize(
    "case", sorted((FIXTURES / "recorded").iterdir()), ids=lambda case: case.name
)
def test_a_written_deck_gives_the_same_sample(case):
    shutil.copytree(case, ".", dirs_exist_ok=True)
    original = lhsdrv.read("input.lhs")
    lhsdrv.write_deck(original, "copy.lhs")
    assert (
        lhsdrv.sample(lhsdrv.read("copy.lhs")).values.tolist()
        == lhsdrv.sample(original).values.tolist()
    )


def test_every_statement_survives_a_deck():
    plain = study(*EXAMPLES, correlate=[(0, 1, 1 / 3)], replicates=2, title="ALL", method="random")
    more = [
        *plain.statements,
        Constant("G", 9.81),
        SameAs("TWIN", "V3"),
        Variable("P", NORMAL, 0.1),
    ]
    whole = dataclasses.replace(plain, statements=more)
    lhsdrv.write_deck(whole, "all.lhs")
    assert lhsdrv.read("all.lhs") == whole


@pytest.mark.parametrize("options", [{"numerics": "exact"}, {"pairing": "refined", "seed": 7}])
def test_the_commands_options_as_keywords(options, run):
    run(write_deck(), *(word for name, value in options.items() for word in (f"--{name}", value)))
    assert (lhsdrv.sample(lhsdrv.read("input.lhs"), **options).values == rows()).all()


def test_run_writes_what_the_command_does(run):
    run(write_deck())
    assert lhsdrv.run(lhsdrv.read("input.lhs"), sample=Path("ours")) == ()
    assert Path("ours").read_bytes() == Path("s.lsp").read_bytes()


class OneAtATime:
    def ppf(self, p):
        return float(p) ** 2


@pytest.mark.parametrize("source", [stats.t(3), stats.poisson(4), OneAtATime()])
def test_any_object_with_a_ppf(source):
    draws = lhsdrv.sample(study("UNIFORM 0 1"))["V0"]
    own = Study([Variable("own", source)], observations=40, seed=15965)
    np.testing.assert_allclose(lhsdrv.sample(own)["own"], list(map(source.ppf, draws)), rtol=1e-9)
    with pytest.raises(lhsdrv.LhsError, match="no way to give the distribution of own"):
        lhsdrv.write_deck(own, "own.lhs")


@pytest.mark.parametrize(
    ("statements", "settings", "words"),
    [
        ([Variable("A", NORMAL)], {"observations": 2.5}, "whole number"),
        ([Variable("A", NORMAL)], {"seed": 0}, "the seed must be"),
        ([Variable("A", NORMAL)], {"pairing": "best"}, "must be one of"),
        ([Variable("A", "NORMAL")], {}, "no ppf method"),
        ([Variable("A", stats.norm(0, -1))], {}, "not a finite number"),
        ([Variable("A B", NORMAL)], {}, "cannot hold a blank"),
        ([Variable("A", NORMAL), Correlate("A", "B", 0.5)], {}, "no variable is named B"),
        ([Constant("A", float("nan"))], {}, "finite number"),
        (["A NORMAL 0 1"], {}, "is not a Variable"),
    ],
)
def test_mistakes_in_code(statements, settings, words):
    with pytest.raises(lhsdrv.LhsError, match=words) as caught:
        lhsdrv.sample(Study(statements, **{"observations": 5, "seed": 1, **settings}))
    assert pickle.loads(pickle.dumps(caught.value)).problems == caught.value.problems


@pytest.mark.parametrize(
    ("given", "words"), [(("NORMEL", 0, 1), "did you mean NORMAL"), (("NORMAL", 0), "needs 2")]
)
def test_a_faulty_distribution(given, words):
    with pytest.raises(lhsdrv.LhsError, match=words):
        lhsdrv.distribution(*given)


def test_no_printing_no_files_and_no_state(capsys):
    warned = study("GAMMA 2 1")
    first, second = lhsdrv.sample(warned), lhsdrv.sample(pickle.loads(pickle.dumps(warned)))
    assert (first.values == second.values).all()
    assert len(first.warnings) == len(second.warnings) == 1
    assert (capsys.readouterr(), files()) == (("", ""), [])


def test_a_path_stands_for_its_study():
    case = FIXTURES / "recorded/pair-correlated"
    recorded = rows(case / "expected-sample.txt")
    np.testing.assert_allclose(lhsdrv.sample(case / "input.lhs").values, recorded, rtol=1e-14)
    with pytest.raises(lhsdrv.LhsError, match="is not a Study"):
        lhsdrv.sample(["input.lhs"])


@pytest.mark.parametrize("given", [str, lhsdrv.read])
def test_check_gives_true_figures_and_writes_nothing(given, capsys):
    found = lhsdrv.check(given(write_deck("G GAMMA 2.5 4")), observations=50)
    true = stats.gamma(2.5, scale=1 / 4)
    assert found.study.observations == 50
    assert found.variables["G"].mean == pytest.approx(true.mean())
    assert found.variables["G"].percentiles[95] == pytest.approx(true.ppf(0.95))
    assert (capsys.readouterr(), files()) == (("", ""), ["input.lhs"])


def test_a_strict_check_fails_where_a_strict_run_would():
    assert lhsdrv.check(study("GAMMA 2 1")).warnings
    with pytest.raises(lhsdrv.LhsError, match="--strict allows none"):
        lhsdrv.check(study("GAMMA 2 1"), strict=True)


def test_a_study_is_checked_once(monkeypatch):
    calls, problems_of = [], intake.problems_of
    monkeypatch.setattr(intake, "problems_of", lambda *a: calls.append(a) or problems_of(*a))
    lhsdrv.sample(write_deck(), seed=7)
    assert len(calls) == 1


def test_a_deck_says_what_it_cannot_state():
    lhsdrv.write_deck(study("GAMMA 2 1", table_size=100), "deck")
    assert re.match(r"\$.*MAXTB=100 /\n", Path("deck").read_text())


def test_every_public_name_exists():
    assert [name for name in lhsdrv.__all__ if not hasattr(lhsdrv, name)] == []

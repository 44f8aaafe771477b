"""Dakota's tables with texts, inactive columns and responses."""

from pathlib import Path

import pytest

import lhsdrv
from tests.dakota_support import NORMALS, write_input
from tests.support import FIXTURES
from tests.tasks.archives.support import replace_in, verdict

DAKOTA = FIXTURES / "dakota"


def copy(name):
    for ending in ("in", "dat"):
        Path(f"a.{ending}").write_bytes((DAKOTA / f"{name}.{ending}").read_bytes())


@pytest.mark.parametrize("name", sorted(path.stem for path in DAKOTA.glob("*.in")))
def test_dakotas_own_table_and_its_export(name, succeed):
    copy(name)
    succeed("verify", "a.in", "a.dat")
    succeed("export", "a.dat", "-o", "a.csv")
    succeed("verify", "a.in", "a.csv")


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("held_design_state", "initial_point = 'c'", "initial_point = 'a'", "is c in row 1"),
        ("held_design_state", "0.3 9", "0.4 9", "and 0.4 in the deck"),
        ("held_design_state", "= 0 -3", "= 0 -3 descriptors 'u' 'v'", "where the deck has u"),
        ("epistemic_sets", "'fine'", "'finer'", "a text that the deck lacks"),
    ],
)
def test_a_changed_input(name, old, new, words, run):
    copy(name)
    replace_in("a.in", old, new)
    assert words in verdict(run, deck="a.in", sample="a.dat")
    assert "does not fit the deck" in run("extend", "a.in", "a.dat", "-o", "two").err


def test_an_extension_keeps_texts_and_held_columns():
    copy("epistemic_sets")
    whole = lhsdrv.extend("a.in", "a.dat", output="two")
    for sample in (whole, lhsdrv.read_sample("two")):
        assert sorted(sample.texts("dussv_1")) == ["coarse"] * 10 + ["fine"] * 10
        assert sample["uuv_1"].tolist() == [4.5] * 20


def test_a_finished_study(run):
    deck, table = FIXTURES / "faults/pond.in", FIXTURES / "faults/pond-results.dat"
    found = verdict(run, deck=deck, sample=table)
    assert found.startswith("0 the same to 10 digits")
    assert found.endswith("1 response not checked\n")
    assert "without the old rows' responses" in run("extend", deck, table, "-o", "two").err
    old, new = lhsdrv.read_sample(table), lhsdrv.read_sample("two")
    assert (new.values[: old.observations] == old.values[:, :-1]).all()
    assert verdict(run, deck=deck, sample="two").startswith("0 the same to 10 digits")


def test_sobol_indices_rows_are_not_extended():
    copy("pick_freeze")
    with pytest.raises(lhsdrv.LhsError, match="variance_based_decomp"):
        lhsdrv.extend("a.in", "a.dat")


def test_each_copy_of_a_value_near_zero_is_allowed_its_rounding():
    variable = "uniform_uncertain 1 lower_bounds -4 upper_bounds 4"
    deck = write_input("variance_based_decomp", f"{variable} {NORMALS}")
    study = lhsdrv.read(deck, observations=1000)
    sample = lhsdrv.sample(study)
    # What one bit of the probability does to a value, wherever in the range it lies.
    sample.values[:, 2] += 8 * 2.0**-52
    assert lhsdrv.verify(study, sample)
    sample.values[:, 2] += 1e-11
    assert not lhsdrv.verify(study, sample)

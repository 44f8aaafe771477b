"""Tables that Dakota wrote. Most hold one sample, in different forms."""

import numpy as np
import pytest

import lhsdrv
from tests.support import FIXTURES

LAYOUTS = FIXTURES / "dakota-layouts"
WITH_STRINGS = ("strings", "numstrings")


def words_in(name):
    return [line.split() for line in (LAYOUTS / f"{name}.dat").read_text("utf-8").splitlines()[1:]]


@pytest.mark.parametrize(
    "name", sorted(path.stem for path in LAYOUTS.iterdir() if path.stem not in WITH_STRINGS)
)
def test_every_form_gives_the_variables_alone(name):
    expected = np.array([row[2:] for row in words_in("annotated")], float)
    sample = lhsdrv.read_sample(LAYOUTS / f"{name}.dat")
    digits = 6 if name == "longid" else 16
    assert sample.values == pytest.approx(expected, rel=5 * 10.0**-digits)
    assert sample.names[0] == ("ddriv_1" if sample.storage.has_names else "X1")


@pytest.mark.parametrize("name", WITH_STRINGS)
def test_strings_stay_as_they_are_written(name):
    sample = lhsdrv.read_sample(LAYOUTS / f"{name}.dat")
    assert sample.texts("hpsuv_1") == [row[3] for row in words_in(name)]
    assert sample["uuv_1"].tolist() == [float(row[2]) for row in words_in(name)]


def test_a_finished_studys_responses_are_told_from_its_variables():
    assert lhsdrv.read_sample(FIXTURES / "faults/tabular.dat").responses == ("response_fn_1",)

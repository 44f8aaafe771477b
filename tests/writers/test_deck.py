"""Names and numbers that are awkward to put in a keyword file."""

import math
from pathlib import Path

import pytest

import lhsdrv
from lhsdrv import Correlate, SameAs, Study, Variable
from tests.support import write_deck

HALF_NORMAL = lhsdrv.distribution("BOUNDED NORMAL", 0, 1, 0, math.inf)


def named(name):
    statements = [
        Variable(name, HALF_NORMAL, 0.5),
        Variable("A", HALF_NORMAL),
        SameAs("TWIN", name),
        Correlate("A", name, 0.5),
    ]
    return Study(statements, observations=10, seed=1)


@pytest.mark.parametrize(
    "name", ["101", "A/B", "A;", "A#", "%A", "'A'", "IT'S/A", "FILES", "NORMAL", "SAME", "温度"]
)
def test_a_name_comes_back(name):
    lhsdrv.write_deck(named(name), "deck")
    assert lhsdrv.read("deck") == named(name)


@pytest.mark.parametrize("name", ["LHSOBS", "correlate", "Data:X", "SORTING:", "#"])
def test_a_name_that_would_be_misread_is_refused(name):
    with pytest.raises(lhsdrv.LhsError, match="cannot have the name"):
        lhsdrv.write_deck(named(name), "deck")


def test_an_eight_bit_deck_keeps_its_bytes():
    text = Path(write_deck("TEMPÉRATURE-ÉTÉ UNIFORM 0 1", "LHSTITL 20 °C")).read_text("utf-8")
    Path("input.lhs").write_bytes(text.encode("cp1252"))
    lhsdrv.write_deck(lhsdrv.read("input.lhs"), "copy.lhs")
    assert "TEMPÉRATURE-ÉTÉ ".encode("cp1252") in Path("copy.lhs").read_bytes()
    assert lhsdrv.read("copy.lhs") == lhsdrv.read("input.lhs")


def test_the_outputs_names_survive_the_decks_own():
    lhsdrv.write_deck(named("B"), "cost$ v1,2.lhs")
    assert lhsdrv.read("cost$ v1,2.lhs").source.output.sample == "cost__v1_2.lsp"

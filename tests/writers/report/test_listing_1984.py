"""The 1984 listing, against that of a PC port of the program."""

import re
from pathlib import Path

import pytest

from tests.support import FIXTURES

PORT = FIXTURES / "port-1984"
# In the last of the port's cases, rounding chose another pairing.
CASES = sorted({case.name for case in PORT.iterdir()} - {"tied-attempts"})
STATISTICS = re.compile(r"(?<=VARIANCE\n\n).*")


@pytest.mark.parametrize("case", CASES)
def test_the_ports_listing(case, run):
    assert run(PORT / case / "input.lhs", "--generation", "1984").status == 0
    ours = Path("LHS-P.OUT").read_text("ascii")
    theirs = (PORT / case / "expected-message.txt").read_text("ascii")

    assert STATISTICS.sub("", ours).split("\n") == STATISTICS.sub("", theirs).split("\n")
    # The port's values are in single precision, and so are its sums of them.
    for found, expected in zip(STATISTICS.findall(ours), STATISTICS.findall(theirs), strict=True):
        assert re.sub(r"\d", "9", found) == re.sub(r"\d", "9", expected)
        figures = list(map(float, expected.split()))
        assert list(map(float, found.split())) == pytest.approx(figures, rel=2e-5, abs=0)


def test_the_variance_is_summed_in_single_precision(run):
    run(PORT / "histograms/input.lhs", "--generation", "1984")
    ours = STATISTICS.findall(Path("LHS-P.OUT").read_text("ascii"))
    theirs = STATISTICS.findall((PORT / "histograms/expected-message.txt").read_text("ascii"))
    assert ours[0].split()[-1] == theirs[0].split()[-1]


def test_a_variance_lost_in_single_precision_is_warned_of(run):
    cards = "TITLE T\nRANDOM SEED -7\nNOBS 50\nUNIFORM\n5000 5001\nOUTPUT HIST\n"
    Path("cards").write_text(cards, "ascii")
    assert "the report's variance of" in run("cards").err
    assert "variance" not in run("cards", "--numerics", "exact").err

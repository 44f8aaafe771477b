"""Both files against the original program's."""

import re
import shutil
from pathlib import Path

import pytest

from tests.support import FIXTURES, HAS_GLIBC, shared, unstamped

CASES = sorted([*(FIXTURES / "recorded").iterdir(), *(FIXTURES / "corners-2004").iterdir()])
NUMBER = re.compile(r"-?\d+\.\d*(?:E[-+]\d+)?")
# Relative and absolute. A report's correlations have four decimals.
OTHER_C_LIBRARY = {"sample": (1e-7, 1e-13), "message": (1e-3, 1.5e-4)}
OUTPUTS = {
    "sample": ("LHSOUT|SAMPLE FILE", "LHS-S.OUT"),
    "message": ("LHSMSG|MESSAGE FILE", "LHS-P.OUT"),
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_recorded_case(case, run):
    check(case, run)


def test_sandias_own_deck(run):
    check(shared("outside/sandia-132"), run)


def check(case, run):
    shutil.copytree(case, ".", dirs_exist_ok=True, copy_function=shutil.copyfile)
    Path().chmod(0o700)
    deck = Path("input.lhs").read_text("latin-1")

    assert run("input.lhs").status == 0

    for kind, (keywords, default) in OUTPUTS.items():
        named = re.search(rf"^\s*(?:{keywords})\s+(\S+)", deck, re.M | re.I)
        ours = unstamped(named[1].upper() if named else default)
        theirs = unstamped(f"expected-{kind}.txt")
        if HAS_GLIBC:
            assert ours.split("\n") == theirs.split("\n")
        else:
            assert_nearly_equal(ours, theirs, *OTHER_C_LIBRARY[kind])
    assert run("verify", "input.lhs", "expected-sample.txt").status == 0


def assert_nearly_equal(ours, theirs, relative, absolute):
    assert list(map(len, ours.split("\n"))) == list(map(len, theirs.split("\n")))
    assert NUMBER.sub("#", ours).split() == NUMBER.sub("#", theirs).split()
    found, expected = ([float(n) for n in NUMBER.findall(text)] for text in (ours, theirs))
    assert found == pytest.approx(expected, rel=relative, abs=absolute)

"""What the tests of Dakota inputs share."""

import subprocess
from pathlib import Path

from tests.support import program

METHOD = "method sampling seed 54997 samples 30"
REST = """\
interface fork analysis_drivers 'true'
responses response_functions 1 no_gradients no_hessians
"""
NORMALS = "normal_uncertain 2 means 1 -5 std_deviations 2 .1"
UNIFORM = "uniform_uncertain 1 lower_bounds 0 upper_bounds 4"
TOLERANCE = 1e-12


def write_input(method="", variables=NORMALS, head=METHOD, rest=REST):
    Path("study.in").write_text(f"{head} {method}\nvariables {variables}\n{rest}", "utf-8")
    return "study.in"


def real_dakota(deck, *arguments):
    """Without arguments, it writes its sample in advance, to real.dat."""
    command = [program("dakota"), "-i", deck, *(arguments or ["-pre_run", "::real.dat"])]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")


def assert_same_table(ours, theirs):
    """Headings, strings and spacing exactly, and numbers to the tolerance."""
    found, expected = (Path(path).read_text("utf-8").split("\n") for path in (ours, theirs))
    assert len(found) == len(expected)
    for line, wanted in zip(found, expected, strict=True):
        if line.split() == wanted.split() or line.startswith("%"):
            assert line == wanted
        for word, other in zip(line.split(), wanted.split(), strict=True):
            assert word == other or _is_near(float(word), float(other)), (line, wanted)


def _is_near(value, expected):
    # A value near 0 is a difference of larger ones, and has their rounding error.
    return abs(value - expected) <= TOLERANCE * abs(expected) + 1e-14


def assert_same_as_dakota(deck, run):
    done = real_dakota(deck)
    assert done.returncode == 0, done.stderr
    assert run(deck, "--sample", "ours.dat").status == 0
    assert_same_table("ours.dat", "real.dat")

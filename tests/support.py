"""What the tests share."""

import platform
import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest

import lhsdrv

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "fixtures"
SHARED = ROOT.parent / "shared"
COMMAND = shutil.which("lhsdrv", path=Path(sys.executable).parent)
HAS_GLIBC = platform.libc_ver()[0] == "glibc"
STAMP = re.compile(r"^(\$ This LHS run was executed on|\$ with LHS Version:| +Run on ).*", re.M)

needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX")
needs_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")

# One example of every keyword, for a sample of 40.
EXAMPLES = [
    "NORMAL 10 2",
    "TRUNCATED NORMAL 10 2 0.1 0.8",
    "BOUNDED NORMAL 5 3 1 9",
    "NORMAL-B 2 8",
    "LOGNORMAL 1E-3 3",
    "TRUNCATED LOGNORMAL 2 5 0.05 0.9",
    "BOUNDED LOGNORMAL 2 3 0.5 6",
    "LOGNORMAL-N -1 0.5",
    "TRUNCATED LOGNORMAL-N 0 1 0.2 1",
    "BOUNDED LOGNORMAL-N 0 1 0.3 4",
    "LOGNORMAL-B 0.1 30",
    "UNIFORM -5 5",
    "LOGUNIFORM 1E-4 0.1",
    "UNIFORM* 2 10 30 0 1 9",
    "LOGUNIFORM* 2 25 15 1 10 1000",
    "TRIANGULAR 0 1 4",
    "EXPONENTIAL 2.5",
    "TRUNCATED EXPONENTIAL 2 0.1 0.9",
    "BOUNDED EXPONENTIAL 1 1 2",
    "MAXIMUM ENTROPY 0 3 10",
    "WEIBULL 1.5 2",
    "PARETO 2.5 3",
    "GUMBEL 2 5",
    "FRECHET 3 2",
    "BETA 1 3 2 5",
    "GAMMA 2.5 4",
    "INVERSE GAUSSIAN 2 3",
    "CONTINUOUS LINEAR 3 0 0 1 0.7 5 1",
    "CONTINUOUS LOGARITHMIC 3 1 0 10 0.4 1000 1",
    "CONTINUOUS FREQUENCY 3 0 1 1 3 4 1",
    "DISCRETE CUMULATIVE 3 1 0.21 2 0.72 3 1",
    "DISCRETE HISTOGRAM 3 1 2 2 4 7 1",
    "POISSON 3.5",
    "GEOMETRIC 0.3",
    "BINOMIAL 0.4 12",
    "NEGATIVE BINOMIAL 0.6 4",
    "HYPERGEOMETRIC 100 40 10",
]

PUMP = """\
PUMP LOGNORMAL 1.5E-3 3
FLOW NORMAL 10 2
GAP TRIANGULAR 0 1 4
CORRELATE PUMP FLOW 0.5
"""


def shared(path):
    """Other people's material, which may not be copied into this project."""
    if not (SHARED / path).exists():
        pytest.skip(f"needs ../shared/{path}")
    return SHARED / path


def program(name):
    found = shutil.which(name, path=Path(sys.executable).parent) or shutil.which(name)
    return found or pytest.skip(f"needs {name}")


def write_deck(statements=PUMP, *keywords, observations=20, seed=15965, name="input.lhs"):
    """Its first keyword is on line 5, and without any its first statement is on line 6."""
    head = [f"LHSOBS {observations}", f"LHSSEED {seed}", "LHSOUT s.lsp", "LHSMSG s.lmo"]
    Path(name).write_text("\n".join([*head, *keywords, "Dataset:", statements, ""]), "utf-8")
    return name


def distribution(text):
    keyword, numbers = re.fullmatch(r"([A-Z* -]+?) ([-\d].*)", text).groups()
    return lhsdrv.distribution(keyword, *map(float, numbers.split()))


def study(*texts, correlate=(), observations=40, seed=15965, **settings):
    """Variables V0, V1 and so on. `correlate` holds triples of column, column and correlation."""
    variables = [lhsdrv.Variable(f"V{i}", distribution(text)) for i, text in enumerate(texts)]
    pairs = [lhsdrv.Correlate(f"V{i}", f"V{j}", value) for i, j, value in correlate]
    return lhsdrv.Study([*variables, *pairs], observations=observations, seed=seed, **settings)


def unstamped(path):
    return STAMP.sub(r"\1", Path(path).read_bytes().decode("latin-1"))


def rows(path="s.lsp"):
    """A text sample file's values, read without the product's reader."""
    numbers = np.array(Path(path).read_text("latin-1").split("@SAMPLEDATA")[-1].split(), float)
    return numbers.reshape(-1, int(numbers[1]) + 2)[:, 2:]


def files():
    return sorted(path.name for path in Path().iterdir())


def messages(problems):
    return "\n".join(problem.message for problem in problems)

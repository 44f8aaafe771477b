"""Time whole processes side by side, and print ratios: python -m tests.benchmark [CASE ...].

The baseline only prints as many numbers as the case samples, in plain Python. For the case `small`
it is `import numpy`. The third contender is what a user would write with SciPy.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from tests.support import COMMAND

RUNS = int(os.environ.get("RUNS", "3"))
# Each distribution for a deck, and for scipy.stats.
MIXED = [
    ("LOGNORMAL 1.0E-3 3", "lognorm(0.668, scale=8e-4)"),
    ("NORMAL 10 2", "norm(10, 2)"),
    ("UNIFORM 0 5", "uniform(0, 5)"),
    ("LOGNORMAL 2.5E-5 10", "lognorm(1.4, scale=9.4e-6)"),
    ("TRIANGULAR 0 1 4", "triang(0.25, 0, 4)"),
    ("LOGUNIFORM 1E-4 1E-1", "loguniform(1e-4, 0.1)"),
    ("WEIBULL 1.5 2", "weibull_min(1.5, scale=2)"),
    ("BOUNDED NORMAL 5 3 1 9", "truncnorm(-4 / 3, 4 / 3, 5, 3)"),
    ("CONTINUOUS LINEAR 3 0 0 1 0.7 5 1", "rv_histogram(([0.7, 0.3], [0, 1, 5]), density=False)"),
    ("DISCRETE CUMULATIVE 3 1 0.2 2 0.7 3 1", "rv_discrete(values=([1, 2, 3], [0.2, 0.5, 0.3]))"),
]
BASELINE = """
import random
numbers = [random.random() for _ in range(1000)]
with open("baseline", "w") as file:
    for _ in range({values} // 1000):
        print("".join(["%26.16E" % number for number in numbers]), file=file)
"""
WITH_SCIPY = """
import numpy as np
from scipy import stats
kinds, rows = [{kinds}], {rows}
target = np.eye(len(kinds))
target[[0, 1, 2, 3], [1, 0, 3, 2]] = 0.6, 0.6, -0.4, -0.4
for seed in range({decks}):
    p = stats.qmc.LatinHypercube(len(kinds), seed=seed).random(rows)
    values = np.sort([kind.ppf(column) for kind, column in zip(kinds, p.T)])
    scores = stats.norm.ppf(p.T)
    white = np.linalg.solve(np.linalg.cholesky(np.corrcoef(scores)), scores)
    ranks = (np.linalg.cholesky(target) @ white).argsort().argsort()
    np.savetxt(f"scipy-{{seed}}", np.take_along_axis(values, ranks, 1).T, "%25.16E")
"""


class Case(NamedTuple):
    rows: int
    columns: int
    keywords: str = ""
    decks: int = 1
    is_plant: bool = False


CASES = {
    "small": Case(100, 10, "LHSRPTS CORR HIST DATA"),
    "batch": Case(1000, 10, decks=100),
    "risk-model": Case(2000, 500, is_plant=True),
    "reports": Case(20_000, 50, "LHSRPTS CORR HIST DATA"),
    "million": Case(10_000, 100),
    "tall": Case(1_000_000, 10),
    "wide": Case(20_000, 500),
}


def plant_event(column):
    chance = random.Random(column)
    shape = chance.choice([0.5, round(chance.uniform(0.3, 1), 3), round(chance.uniform(1.1, 9), 3)])
    rate = round(10 ** chance.uniform(2, 6))
    beta = f"BETA 0 1 {shape} {rate}", f"beta({shape}, {rate})"
    return [MIXED[0], beta, (f"GAMMA {shape} {rate}", f"gamma({shape}, scale=1 / {rate})")][
        column % 3
    ]


def contenders(name, folder):
    case = CASES[name]
    kinds = [plant_event(j) if case.is_plant else MIXED[j % 10] for j in range(case.columns)]
    decks = [f"{number}.lhs" for number in range(case.decks)]
    for number, deck in enumerate(decks):
        lines = [f"LHSOBS {case.rows}", f"LHSSEED {2 * number + 15965}", case.keywords]
        lines += [f"LHSOUT {number}.LSP", f"LHSMSG {number}.LMO", "Dataset:"]
        lines += [f"V{j} {text}" for j, (text, _) in enumerate(kinds)]
        Path(folder, deck).write_text(
            "\n".join([*lines, "CORRELATE V0 V1 .6", "CORRELATE V2 V3 -.4"])
        )
    baseline = BASELINE.format(values=case.rows * case.columns * case.decks)
    in_scipy = ", ".join(f"stats.{code}" for _, code in kinds)
    return [
        [COMMAND, "--quiet", *decks],
        [sys.executable, "-c", "import numpy" if name == "small" else baseline],
        [sys.executable, "-c", WITH_SCIPY.format(kinds=in_scipy, rows=case.rows, decks=case.decks)],
    ]


def measure(command, folder):
    """Seconds, and the peak memory in MB."""
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, cwd=folder).pid, 0)
    if status:
        sys.exit(f"{command[0]} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def main():
    print(f"{'case':<12}{'seconds':>9}{'MB':>6}{'/ baseline':>12}{'/ SciPy':>9}")
    for name in sys.argv[1:] or CASES:
        with tempfile.TemporaryDirectory() as folder:
            commands = contenders(name, folder)
            runs = [[measure(command, folder) for command in commands] for _ in range(RUNS)]
        (ours, memory), (baseline, _), (scipy, _) = map(min, zip(*runs, strict=True))
        print(f"{name:<12}{ours:9.2f}{memory:6.0f}{ours / baseline:12.2f}{ours / scipy:9.2f}")


if __name__ == "__main__":
    main()

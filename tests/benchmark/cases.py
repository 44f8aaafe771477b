"""The work that is timed. Each case writes its files into a folder, and says what to run."""

import itertools
import random
from functools import partial
from typing import NamedTuple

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
PAIRS = ("CORRELATE V0 V1 .6", "CORRELATE V2 V3 -.4")
REPORTS = "LHSRPTS CORR HIST DATA"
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


class Job(NamedTuple):
    arguments: list[str]
    baseline: str = BASELINE.format(values=1_000_000)
    # The arguments of runs that make its inputs.
    before: tuple[list[str], ...] = ()
    with_scipy: str = ""


def mixed(column):
    return MIXED[column % len(MIXED)]


def plant_event(decades, column):
    """Lognormals, and betas and gammas that all differ, with rates up to 10^decades."""
    chance = random.Random(column)
    shape = chance.choice([0.5, round(chance.uniform(0.3, 1), 3), round(chance.uniform(1.1, 9), 3)])
    rate = float(f"{10 ** chance.uniform(2, decades):.4g}")
    beta = f"BETA 0 1 {shape} {rate}", f"beta({shape}, {rate})"
    gamma = f"GAMMA {shape} {rate}", f"gamma({shape}, scale=1 / {rate})"
    return [MIXED[0], beta, gamma][column % 3]


def write_deck(folder, rows, columns, keywords="", kind=mixed, pairs=PAIRS, number=0):
    lines = [f"LHSOBS {rows}", f"LHSSEED {2 * number + 15965}", keywords]
    lines += [f"LHSOUT {number}.LSP", f"LHSMSG {number}.LMO", "Dataset:"]
    lines += [f"V{column} {kind(column)[0]}" for column in range(columns)]
    (folder / f"{number}.lhs").write_text("\n".join([*lines, *pairs, ""]), "ascii")
    return f"{number}.lhs"


def sampling(rows, columns, folder, scale, keywords="", kind=mixed, decks=1):
    rows *= scale
    names = [write_deck(folder, rows, columns, keywords, kind, number=n) for n in range(decks)]
    kinds = ", ".join(f"stats.{kind(column)[1]}" for column in range(columns))
    return Job(
        names,
        BASELINE.format(values=rows * columns * decks),
        with_scipy=WITH_SCIPY.format(kinds=kinds, rows=rows, decks=decks),
    )


def small(folder, scale):
    return sampling(100, 10, folder, scale, REPORTS)._replace(baseline="import numpy")


def dense(folder, scale, options=()):
    chance, columns = random.Random(1), round(300 * scale**0.5)
    loads = [chance.uniform(-0.7, 0.7) for _ in range(columns)]
    every = itertools.combinations(range(columns), 2)
    pairs = [f"CORRELATE V{i} V{j} {loads[i] * loads[j]:.4f}" for i, j in every]
    rows = round(1000 * scale**0.5)
    return Job([write_deck(folder, rows, columns, "", lambda _: MIXED[1], pairs), *options])


def exact(folder, scale):
    deck = write_deck(folder, 2000 * scale, 500, kind=partial(plant_event, 6))
    return Job([deck, "--numerics", "exact"])


def analyze(folder, scale):
    chance, rows = random.Random(1), 1000 * scale
    lines = (",".join(repr(chance.random()) for _ in range(100)) for _ in range(rows))
    (folder / "results.csv").write_text("\n".join([*lines, ""]), "ascii")
    return Job(["analyze", "0.LSP", "results.csv"], before=([write_deck(folder, rows, 200)],))


def plot(folder, scale):
    return Job(["plot", write_deck(folder, 1000, 132 * scale), "-o", "plot.pdf"])


def verify_replicate(folder, scale):
    deck = write_deck(folder, 100, 10, f"LHSREPS {200 * scale}")
    return Job(["verify", deck, "0.LSP"], before=([deck, "--replicate", str(200 * scale)],))


CASES = {
    "tall": partial(sampling, 1_000_000, 10),
    "wide": partial(sampling, 20_000, 500),
    "million": partial(sampling, 10_000, 100),
    "reports": partial(sampling, 20_000, 50, keywords=REPORTS),
    "plant-model": partial(sampling, 2000, 500, kind=partial(plant_event, 4)),
    "risk-model": partial(sampling, 2000, 500, kind=partial(plant_event, 6)),
    "batch": partial(sampling, 1000, 10, decks=100),
    "small": small,
    "dense": dense,
    "dense-refined": partial(dense, options=("--pairing", "refined")),
    "exact": exact,
    "analyze": analyze,
    "plot": plot,
    "verify-replicate": verify_replicate,
}

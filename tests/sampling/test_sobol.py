"""Sobol' pairing. The table in docs/options.md is measured here."""

import math
import re

import numpy as np
import pytest
from scipy import stats
from scipy.stats import qmc

import lhsdrv
from lhsdrv.sampling import sobol
from lhsdrv.sampling.streams import KeyedStream
from tests.support import EXAMPLES, ROOT, messages, study


def ishigami(x):
    a, b, c = (np.pi * (2 * x[..., column] - 1) for column in range(3))
    return np.sin(a) * (1 + 0.1 * c**4) + 7 * np.sin(b) ** 2


def normal_products(x):
    z = stats.norm.ppf(x)
    return z[..., 0] * z[..., 1] + z[..., 2] * z[..., 3]


# Functions of five uniform inputs, with their true means.
SMOOTH = {
    "exp(Σx/2)": (lambda x: np.exp(x.sum(-1) / 2), (2 * math.expm1(0.5)) ** 5),
    "Π(x + ½)": (lambda x: (x + 0.5).prod(-1), 1),
    "cos(Σx)": (lambda x: np.cos(x.sum(-1)), math.cos(2.5) * (2 * math.sin(0.5)) ** 5),
    "Ishigami": (ishigami, 3.5),
}
OTHERS = {
    "1 if Σx > 3, else 0": (lambda x: x.sum(-1) > 3, 27 / 120),
    "Σx²": (lambda x: (x * x).sum(-1), 5 / 3),
    "z₁z₂ + z₃z₄": (normal_products, 0),
}


def uniforms(count, observations, replicates, pairing="sobol", **settings):
    texts = ["UNIFORM 0 1"] * count
    design = study(*texts, observations=observations, replicates=replicates, **settings)
    return lhsdrv.sample(design, pairing=pairing).values.reshape(replicates, observations, count)


def gains(models, samples, restricted):
    def squared_error(function, mean, x):
        return np.mean((function(x).mean(axis=1) - mean) ** 2)

    return [squared_error(*model, restricted) / squared_error(*model, samples) for model in models]


def test_the_means_squared_error_is_twenty_times_smaller():
    ours, restricted = (uniforms(5, 512, 150, pairing) for pairing in ("sobol", "restricted"))
    assert min(gains(SMOOTH.values(), ours, restricted)) >= 20


def measured_table(replicates=1000, optimised=60):
    models = SMOOTH | OTHERS
    hypercubes = (qmc.LatinHypercube(5, optimization="random-cd", seed=n) for n in range(optimised))
    designs = [
        uniforms(5, 512, replicates),
        [qmc.Sobol(5, seed=n).random(512) for n in range(replicates)],
        [hypercube.random(512) for hypercube in hypercubes],
    ]
    restricted = uniforms(5, 512, replicates, "restricted")
    columns = [gains(models.values(), np.array(samples), restricted) for samples in designs]
    return dict(zip(models, zip(*columns, strict=True), strict=True))


@pytest.mark.oracle
def test_the_table_in_the_manual():
    page = (ROOT / "docs" / "options.md").read_text("utf-8")
    for name, measured in measured_table().items():
        cells = re.search(rf"^\| {re.escape(name)} \|(.*)\|$", page, re.M)[1].split("|")
        ours, *scipys = map(float, cells)
        assert ours == pytest.approx(measured[0], rel=0.05)
        # Another release of SciPy draws other samples.
        assert scipys == pytest.approx(measured[1:], rel=0.5)


@pytest.mark.parametrize("replicates", [20, pytest.param(2000, marks=pytest.mark.oracle)])
def test_no_spurious_correlation_at_100_by_40(replicates):
    for rows in uniforms(40, 100, replicates):
        assert np.abs(stats.spearmanr(rows).statistic - np.eye(40)).max() <= 0.2


@pytest.mark.parametrize("observations", [1, 2, 3, 6, 7, 64, 100])
@pytest.mark.parametrize("streams", ["shared", "named"])
def test_every_replicate_has_the_values_of_restricted_pairing(observations, streams):
    texts = [text for text in EXAMPLES if "*" not in text][::7]
    design = study(*texts, observations=observations, replicates=3, streams=streams)
    ours, restricted = (
        np.sort(lhsdrv.sample(design, pairing=pairing).values.reshape(3, observations, -1), axis=1)
        for pairing in ("sobol", "restricted")
    )
    assert (ours == restricted).all()


@pytest.mark.parametrize(("observations", "gap"), [(100, 0.03), (512, 0.005), (20_000, 0.001)])
def test_correlations_are_met_without_the_shortfall(observations, gap):
    pairs = [(0, 1, 0.6), (1, 4, -0.4), (2, 3, 0.9)]
    expected = np.eye(5)
    for i, j, value in pairs:
        expected[i, j] = expected[j, i] = value
    (rows,) = uniforms(5, observations, 1, correlate=pairs)
    np.testing.assert_allclose(stats.spearmanr(rows).statistic, expected, atol=gap)


def test_replicates_are_independent():
    samples = uniforms(3, 256, 200)
    row_for_row = [
        np.corrcoef(a[:, 0], b[:, 0])[0, 1]
        for a, b in zip(samples[::2], samples[1::2], strict=True)
    ]
    assert np.std(row_for_row) == pytest.approx(1 / 16, rel=0.25)
    means = samples.prod(axis=2).mean(axis=1)
    assert abs(np.corrcoef(means[:-1], means[1:])[0, 1]) < 0.2


@pytest.mark.parametrize("observations", [4, 64])
def test_one_replicate_has_the_rows_of_the_full_run(observations):
    design = study(*["NORMAL 0 1"] * 3, observations=observations, replicates=5, pairing="sobol")
    last = lhsdrv.sample(design).values[-observations:]
    assert (lhsdrv.sample(design, replicate=5).values == last).all()


def test_the_points_are_scipys():
    ours = np.array([sobol.unscrambled(numbers) for numbers in sobol.direction_numbers(60, 9)])
    gray = np.arange(512) ^ np.arange(512) >> 1
    assert (ours.T[gray] == qmc.Sobol(60, scramble=False).random(512) * 512).all()


def test_the_direction_numbers_are_joe_and_kuos():
    # Their file starts each dimension with these m, and m_k / 2^k is the k-th direction number.
    published = {2: [1], 3: [1, 3], 4: [1, 3, 1], 5: [1, 1, 1], 6: [1, 1, 3, 3], 7: [1, 3, 5, 13]}
    numbers = sobol.direction_numbers(7, 4) >> np.array([3, 2, 1, 0])
    assert {d: numbers[d - 1, : len(m)].tolist() for d, m in published.items()} == published


def test_scrambling_keeps_the_halves_of_every_interval_together():
    places = sobol.scrambling(8, KeyedStream(1))
    assert sorted(places) == list(range(256))
    for bits in range(1, 8):
        intervals = (places >> bits).reshape(-1, 2**bits)
        assert (intervals == intervals[:, :1]).all()
    firsts = [sobol.scrambling(3, KeyedStream(seed))[0] for seed in range(800)]
    assert stats.chisquare(np.bincount(firsts)).pvalue > 0.01


@pytest.mark.parametrize(
    ("count", "settings", "words"),
    [
        (2, {"method": "random"}, "a random sample cannot have Sobol' pairing"),
        (2, {"method": "stratified"}, "stratified sampling has no pairing"),
        (21_202, {}, "at most 21,201 variables"),
    ],
)
def test_refusals(count, settings, words):
    with pytest.raises(lhsdrv.LhsError) as caught:
        uniforms(count, 4, 1, **settings)
    assert words in messages(caught.value.problems)

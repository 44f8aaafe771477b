"""What the pages show, and that it can be read."""

import itertools
from dataclasses import replace

import matplotlib as mpl
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text

import lhsdrv
from lhsdrv.tasks.plot import plot
from lhsdrv.writers.plots.scales import scale_of
from tests.support import FIXTURES, ROOT, messages, study

AWKWARD = study(
    "UNIFORM 1E9 1000000000.001",
    "NORMAL -1.234567E-200 1E-204",
    "LOGUNIFORM 1E-240 1E240",
    "POISSON 1E-9",
    "GEOMETRIC 0.001",
    "TRUNCATED LOGNORMAL-N -0.123456789 1.23456789 0.00123456789 0.987654321",
    "BETA 0 1 0.01 0.01",
    "BINOMIAL 0.5 1000000",
    correlate=[(0, 1, 0.5), (2, 4, -0.3)],
    title="A LONG TITLE " * 12,
)


def with_long_names(plain):
    variables = [
        lhsdrv.Variable(f"TEMPERATURE_OF_THE_COOLANT_IN_LOOP_{each.name}", each.distribution)
        for each in plain.variables
    ]
    pair = lhsdrv.Correlate(variables[0].name, variables[1].name, 0.5)
    return replace(plain, statements=[*variables, pair])


def text_boxes(figure):
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    texts = [*figure.texts, *figure.legends[0].findobj(Text)]
    for axes in figure.axes:
        texts += [*axes.get_xticklabels(), *axes.get_yticklabels()]
    return [
        (text.get_text(), text.get_window_extent().padded(0.5)) for text in texts if text.get_text()
    ]


@pytest.mark.parametrize(
    "source",
    [
        ROOT / "docs/tutorial/cooling.lhs",
        FIXTURES / "dakota/points.in",
        AWKWARD,
        with_long_names(AWKWARD),
    ],
    ids=["tutorial", "strings", "awkward numbers", "long names"],
)
def test_no_text_meets_another_or_leaves_the_page(source):
    for figure in plot(source):
        boxes = text_boxes(figure)
        pairs = itertools.combinations(boxes, 2)
        assert [(a, b) for (a, first), (b, second) in pairs if first.overlaps(second)] == []
        inside = figure.bbox.contains
        assert [text for text, box in boxes if not (inside(*box.p0) and inside(*box.p1))] == []


@given(st.lists(st.floats(-1e250, 1e250), min_size=1, max_size=8))
def test_a_scale_holds_its_values_and_its_labels_are_true(values):
    scale = scale_of(np.array(values))
    shares = scale.shares([*values, *scale.ticks])
    assert ((shares > -0.02) & (shares < 1.02)).all()
    read = [float(text.replace("\N{MINUS SIGN}", "-")) for text in scale.ticks.values()]
    assert read
    np.testing.assert_allclose(scale.shares(read), scale.shares(list(scale.ticks)), atol=0.02)


def test_the_histogram_has_the_samples_shares():
    deck = study("UNIFORM* 2 10 30 0 1 2")
    (figure,) = plot(deck)
    (bars,) = figure.artists
    heights = bars.get_xy()[1:-2:2, 1] - bars.get_xy()[0, 1]
    counts = np.histogram(lhsdrv.sample(deck).values, len(heights))[0]
    np.testing.assert_allclose(heights / heights.sum(), counts / 40)


def test_only_the_strongest_of_many_pairs_are_scattered():
    pairs = [(i, j, 0.3 if i == 14 else 0.1) for i in range(15) for j in range(i)]
    figures = plot(study(*["NORMAL 0 1"] * 15, correlate=pairs))
    assert "of 105 correlated pairs, the 96 strongest" in messages(figures.warnings)
    texts = [text.get_text() for figure in figures for text in figure.texts]
    assert sum(text.startswith("asked 0.3") for text in texts) == 14
    assert sum(text.startswith("asked") for text in texts) == 96


def test_a_callers_settings_neither_matter_nor_change():
    with mpl.rc_context({"text.usetex": True}):
        figures = plot(study("NORMAL 0 1"), "p.png")
        assert mpl.rcParams["text.usetex"]
    assert figures[0] is figures[-1]
    assert not any(text.get_usetex() for text in figures[0].texts)

"""A page for each of a model's outputs: its exceedance curve, and the inputs that matter."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from lhsdrv.model.conclusions import Evidence, Influence, Output
from lhsdrv.numerics.arrays import Vector
from lhsdrv.problems import counted
from lhsdrv.writers.plots.style import (
    MOST_POINTS,
    SAMPLE,
    TRUE,
    house_style,
    literal,
    set_scale,
    shortened,
)

DARK, PALE = "#1f4e79", "#c9c9c9"
MOST_BARS, MOST_SCATTERS = 12, 4
LONGEST_NAME = 24
# The bar of a PRCC with a larger p-value than this is grey.
SIGNIFICANCE = 0.05


def page(evidence: Evidence, confidence: float) -> Figure:
    output = evidence.output
    with house_style():
        figure = Figure(figsize=(11, 7.2))
        heading = f"{output.name[:70]}   {counted(output.runs, 'run')}, {output.failed:,} failed"
        figure.text(0.07, 0.955, literal(heading), fontsize=10, weight="bold")
        if output.runs:
            _exceedance(evidence, confidence, figure.add_axes((0.07, 0.45, 0.38, 0.43)))
        if leading := _leading(evidence):
            _ranking(output, leading, figure)
            _scatters(evidence, leading[:MOST_SCATTERS], figure)
        else:
            figure.text(0.52, 0.66, f"The inputs cannot be ranked: {output.sensitivity.note}.")
    return figure


def texts(evidence: Evidence) -> list[str]:
    """The user's own words on the page."""
    return [evidence.output.name, *(influence.name for influence in _leading(evidence))]


def _leading(evidence: Evidence) -> Sequence[Influence]:
    """Without those that are held at one value."""
    inputs = evidence.output.sensitivity.inputs
    varying = (one for one in inputs if np.ptp(evidence.sample[one.name]) > 0)
    return list(itertools.islice(varying, MOST_BARS))


def _exceedance(evidence: Evidence, confidence: float, axes: Axes) -> None:
    output, (levels, shares, low, high) = evidence.output, evidence.exceedance
    # A share of 0 is drawn below the floor, since the scale is logarithmic.
    floor = 0.3 / output.runs
    steps = np.append(levels[0], levels), np.append(1, shares.clip(floor / 2))
    axes.step(*steps, where="post", color=DARK, linewidth=1.2, label="share of the runs")
    _mark_levels(output, floor, axes)
    if limits := output.tolerance_limits:
        axes.axvline(limits.upper, color=TRUE, linestyle=":", label="upper 95/95 tolerance limit")
    if all(level.response > 0 for level in output.response_levels):
        set_scale(axes, "x", evidence.results[~np.isnan(evidence.results)])

    # The band goes on to the edge: what no run exceeded is not impossible.
    _, right = axes.set_xlim(axes.get_xlim())
    bottom, top = (np.append(end, end[-1]).clip(floor / 2) for end in (low, high))
    label = f"{100 * confidence:.10g}% interval at each value"
    if output.conservative:
        label += " (conservative)"
    look: dict[str, Any] = {"color": SAMPLE, "alpha": 0.4, "linewidth": 0, "label": label}
    axes.fill_between(np.append(levels, right), bottom, top, step="post", **look)

    axes.set(yscale="log", ylim=(floor, 1.1), xlabel=_short(output.name), ylabel="probability")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(alpha=0.25)
    axes.set_title("Probability of exceeding a value", weight="bold", pad=18)
    axes.legend(loc="lower left", frameon=False)


def _mark_levels(output: Output, floor: float, axes: Axes) -> None:
    label = "levels asked for"
    for level in output.response_levels:
        share, interval = level.probability
        chances = np.array([share, *(interval or ())])
        if not output.complementary:
            chances = 1 - chances
        chances = chances.clip(floor / 2)
        axes.vlines(level.response, chances.min(), chances.max(), color=TRUE, label=label)
        axes.plot(level.response, chances[0], "o", color=TRUE, markersize=4)
        label = ""


def _ranking(output: Output, leading: Sequence[Influence], figure: Figure) -> None:
    left = figure.add_axes((0.62, 0.45, 0.17, 0.43))
    right = figure.add_axes((0.81, 0.45, 0.16, 0.43))
    _correlation_bars(leading, left)
    _share_bars(output, leading, right)
    for axes in (left, right):
        # A short list keeps the width of its bars.
        axes.set_ylim(max(len(leading), 5) - 0.5, -0.5)
        axes.grid(axis="x", alpha=0.25)
        axes.set_axisbelow(True)
        axes.tick_params(axis="y", length=0)
    left.set_yticks(range(len(leading)), [_short(influence.name) for influence in leading])
    right.set_yticks([])
    fit = output.sensitivity
    title = f"Inputs by {'variance share' if fit.ranked_by == 'first_order' else 'PRCC'}"
    if len(fit.inputs) > len(leading) == MOST_BARS:
        title += f": the first {len(leading)} of {len(fit.inputs):,}"
    left.set_title(title, weight="bold", pad=18)


def _correlation_bars(leading: Sequence[Influence], axes: Axes) -> None:
    prccs = np.array([influence.prcc for influence in leading], float)
    p_values = np.array([influence.p_value for influence in leading], float)
    rows, may_be_chance = np.arange(len(leading)), p_values > SIGNIFICANCE
    axes.barh(rows[~may_be_chance], prccs[~may_be_chance], 0.7, color=DARK)
    if may_be_chance.any():
        label = f"may be chance (p > {SIGNIFICANCE})"
        axes.barh(rows[may_be_chance], prccs[may_be_chance], 0.7, color=PALE, label=label)
        _legend_above(axes)
    axes.axvline(0, color="black", linewidth=0.8)
    axes.spines["left"].set_visible(False)
    axes.set(xlim=(-1, 1), xlabel="partial rank correlation")
    axes.set_xticks([-1, -0.5, 0, 0.5, 1], ["\N{MINUS SIGN}1", "", "0", "", "1"])


def _share_bars(output: Output, leading: Sequence[Influence], axes: Axes) -> None:
    rows, shares = range(len(leading)), [influence.first_order for influence in leading]
    axes.barh(rows, shares, 0.7, color=SAMPLE)
    if total_of := {index.name: index.total for index in output.sobol_indices}:
        totals = np.array([total_of.get(influence.name, 0) for influence in leading]).clip(0, 1)
        axes.plot(totals, rows, "D", color=TRUE, ms=4, clip_on=False, label="total Sobol' index")
        _legend_above(axes)
    axes.set(xlim=(0, 1), xlabel="first-order share of the variance")
    axes.set_xticks([0, 0.25, 0.5, 0.75, 1], ["0", "", "0.5", "", "1"])


def _legend_above(axes: Axes) -> None:
    axes.legend(loc="lower left", bbox_to_anchor=(0, 0.99), borderpad=0, frameon=False)


def _scatters(evidence: Evidence, leading: Sequence[Influence], figure: Figure) -> None:
    grid = figure.add_gridspec(
        1, MOST_SCATTERS, left=0.07, right=0.97, bottom=0.08, top=0.32, wspace=0.15
    )
    for index, influence in enumerate(leading):
        axes = figure.add_subplot(grid[index])
        _scatter(evidence, influence.name, axes)
        if index:
            axes.tick_params(labelleft=False)
            axes.yaxis.get_offset_text().set_visible(False)
        else:
            axes.set_ylabel(_short(evidence.output.name))
    title = "Results against the leading inputs"
    if evidence.output.runs > MOST_POINTS:
        title += f" (at most {MOST_POINTS:,} of the runs)"
    if evidence.output.failed:
        title += "; red ticks are failed runs"
    figure.text(0.07, 0.355, title, fontsize=8.5, weight="bold")


def _scatter(evidence: Evidence, name: str, axes: Axes) -> None:
    sample, is_failed = evidence.sample, np.isnan(evidence.results)
    values = sample[name]
    x, y = _thinned(values[~is_failed]), _thinned(evidence.results[~is_failed])
    size = 3.5 if len(x) < 500 else 2
    axes.plot(x, y, "o", color=DARK, alpha=0.5, markersize=size, markeredgewidth=0)
    lost = _thinned(values[is_failed])
    axes.plot(lost, np.zeros(len(lost)), "|", color=TRUE, transform=axes.get_xaxis_transform())
    if strings := sample.strings.get(name):
        axes.set_xticks(range(len(strings)), map(_short, strings), rotation=20, ha="right")
    else:
        set_scale(axes, "x", values)
    set_scale(axes, "y", y)
    axes.set_xlabel(_short(name))


def _thinned(values: Vector) -> Vector:
    """From all parts of the sample, whose rows may be in a grid's order."""
    if len(values) <= MOST_POINTS:
        return values
    return values[np.linspace(0, len(values) - 1, MOST_POINTS).astype(np.intp)]


def _short(name: str) -> str:
    return literal(shortened(name, LONGEST_NAME))

"""Pages of pictures of a sample."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from lhsdrv.distributions.base import Distribution
from lhsdrv.model.replicate import Target
from lhsdrv.model.sample import Sample
from lhsdrv.model.statements import Variable
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix, Vector, blocks
from lhsdrv.writers.plots.style import MOST_POINTS, SAMPLE, TRUE, house_style, literal, set_scale

COLUMNS, ROWS = 4, 6

Panel = Callable[[Axes], None]


def pages(
    study: Study, sample: Sample, target: Target | None, columns: Sequence[int]
) -> list[Figure]:
    with house_style():
        return list(_pages(study, list(_panels(study, sample, target, columns))))


def _panels(
    study: Study, sample: Sample, target: Target | None, columns: Sequence[int]
) -> Iterator[Panel]:
    values = {column: sample.values[:, column] for column in columns}
    for column in columns:
        yield partial(_histogram, study.variables[column], values[column])
        yield partial(_cumulative, study.variables[column], values[column])
    if len(columns) < 2:
        return
    requested = np.eye(len(sample.names))
    if target is not None:
        requested = target._replace(repaired=None).full(len(sample.names))
    chosen = np.ix_(columns, columns)
    requested, achieved = requested[chosen], sample.correlations()[chosen]
    yield partial(_correlations, requested, achieved)
    yield partial(_misses, [sample.names[column] for column in columns], achieved - requested)
    for first, second in zip(*np.nonzero(np.triu(requested, 1)), strict=True):
        x, y = ((study.variables[columns[i]], values[columns[i]]) for i in (first, second))
        title = f"asked {requested[first, second]:g}, achieved {achieved[first, second]:.3f}"
        yield partial(_scatter, x, y, title)


def _pages(study: Study, panels: list[Panel]) -> Iterator[Figure]:
    parts = list(blocks(len(panels), COLUMNS * ROWS))
    name = study.title.strip() or next(iter(study.source.names), "")
    for number, part in enumerate(parts, 1):
        rows = ROWS if len(parts) > 1 else math.ceil(len(panels) / COLUMNS)
        height = 0.55 + 2.15 * rows
        page = Figure(figsize=(11, height))
        margins = {"left": 0.06, "right": 0.97, "top": 1 - 0.75 / height, "bottom": 0.5 / height}
        grid = page.add_gridspec(rows, COLUMNS, hspace=0.6, wspace=0.36, **margins)
        for index, panel in enumerate(panels[part]):
            panel(page.add_subplot(grid[divmod(index, COLUMNS)]))
        heading = f"{name[:70]}   N = {study.observations}, seed {study.seed}"
        if len(parts) > 1:
            heading += f"   page {number} of {len(parts)}"
        page.text(0.06, 1 - 0.3 / height, literal(heading), fontsize=10, weight="bold")
        keys = [Patch(color=SAMPLE, label="sample"), Line2D([], [], color=TRUE, label="true")]
        page.legend(handles=keys, loc="upper right", ncols=2, frameon=False)
        yield page


def _histogram(variable: Variable, values: Vector, axes: Axes) -> None:
    distribution = variable.distribution
    axes.set_title(_name(variable), weight="bold")
    axes.set_ylabel("share of values")
    outcomes = np.unique(values)
    if len(outcomes) == 1 or (distribution.discrete and len(outcomes) <= 30):
        _outcomes(distribution, values, outcomes, axes)
        return
    count = int(np.clip(1.5 * math.sqrt(len(values)), 5, 40))
    low, high = outcomes[0], outcomes[-1]
    if set_scale(axes, "x", values):
        edges = np.geomspace(low, high, count + 1)
    elif distribution.discrete and not (outcomes % 1).any():
        width = math.ceil((high - low + 1) / count)
        edges = low - 0.5 + width * np.arange(math.ceil((high - low + 1) / width) + 1)
    else:
        edges = np.linspace(low, high, count + 1)
    axes.stairs(np.histogram(values, edges)[0] / len(values), edges, fill=True, color=SAMPLE)
    axes.stairs(np.diff(_true_cdf(distribution, edges)), edges, color=TRUE, baseline=None)


def _outcomes(distribution: Distribution, values: Vector, outcomes: Vector, axes: Axes) -> None:
    set_scale(axes, "x", values)
    shares = np.unique(values, return_counts=True)[1] / len(values)
    axes.vlines(outcomes, 0, shares, color=SAMPLE, linewidth=min(8, 90 / len(outcomes)))
    just_below = np.nextafter(outcomes, -np.inf)
    chances = _true_cdf(distribution, outcomes) - _true_cdf(distribution, just_below)
    axes.plot(outcomes, chances, "o", color=TRUE, markersize=3)
    axes.set_ylim(bottom=0)


def _cumulative(variable: Variable, values: Vector, axes: Axes) -> None:
    distribution = variable.distribution
    shown = distribution.parameters[: 1 if distribution.counted else None]
    axes.set_title(" ".join([distribution.keyword, *(f"{p:.3g}" for p in shown)]), fontsize=7)
    axes.set_ylabel("cumulative share")
    rising = np.sort(values)
    kept = np.unique(np.linspace(0, len(rising) - 1, MOST_POINTS).astype(int))
    heights = np.append(0, (kept + 1) / len(rising))
    axes.step(np.append(rising[0], rising[kept]), heights, where="post", color=SAMPLE, linewidth=3)
    spaced = np.geomspace if set_scale(axes, "x", values) else np.linspace
    x = np.union1d(spaced(rising[0], rising[-1], 400), rising[kept][:: max(len(kept) // 200, 1)])
    style = "steps-post" if distribution.discrete else "default"
    axes.plot(x, _true_cdf(distribution, x), color=TRUE, linewidth=0.9, drawstyle=style)
    axes.set_ylim(0, 1.03)


def _correlations(requested: Matrix, achieved: Matrix, axes: Axes) -> None:
    pairs = np.triu_indices(len(requested), 1)
    points = np.unique(np.column_stack([requested[pairs], achieved[pairs]]).round(3), axis=0)
    axes.axline((0, 0), slope=1, color=TRUE, linewidth=0.9)
    axes.plot(
        *points.T, "o", color=SAMPLE, markersize=4, markeredgecolor="#1f4e79", markeredgewidth=0.3
    )
    axes.set(xlabel="requested", ylabel="achieved")
    axes.set_title("Rank correlations", weight="bold")


def _misses(names: list[str], misses: Matrix, axes: Axes) -> None:
    reach = max(float(np.abs(misses).max()), 0.1)
    image = axes.imshow(misses, cmap="RdBu_r", vmin=-reach, vmax=reach, interpolation="nearest")
    axes.figure.colorbar(image, ax=axes, fraction=0.05, location="bottom", pad=0.04)
    axes.set_title("achieved less requested")
    labelled = range(0, len(names), math.ceil(len(names) / 12))
    labels = [literal(names[index][:16]) for index in labelled]
    axes.set_yticks(labelled, labels, fontsize=5.5)
    axes.set_xticks([])


def _scatter(
    first: tuple[Variable, Vector], second: tuple[Variable, Vector], title: str, axes: Axes
) -> None:
    axes.plot(first[1][:MOST_POINTS], second[1][:MOST_POINTS], ".", color="#3d7ab0", markersize=2.5)
    set_scale(axes, "x", first[1])
    set_scale(axes, "y", second[1])
    axes.set(title=title, xlabel=_name(first[0]), ylabel=_name(second[0]))


def _true_cdf(distribution: Distribution, x: Vector) -> Vector:
    low, high = distribution.support()
    return np.where(x < low, 0.0, distribution.cdf(x.clip(low, high)))


def _name(variable: Variable) -> str:
    return literal((variable.label or variable.name)[:32])

"""Pages of pictures of a sample: which panels there are, and where each goes."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from lhsdrv.model.replicate import Target
from lhsdrv.model.sample import Sample, with_columns
from lhsdrv.model.statements import Variable
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix, blocks
from lhsdrv.problems import Problem
from lhsdrv.writers.plots import marginals, pairs
from lhsdrv.writers.plots.figures import Figures
from lhsdrv.writers.plots.panels import Cell
from lhsdrv.writers.plots.style import SAMPLE, TRUE, font_warnings, house_style, shortened

COLUMNS, ROWS = 4, 6
# In inches.
PAGE_WIDTH, HEADING_HEIGHT, LEFT, BELOW = 11, 0.65, 0.8, 0.5
COLUMN_WIDTH, ROW_HEIGHT, PANEL_WIDTH, PANEL_HEIGHT = 2.68, 2.15, 1.9, 1.3
LONGEST_TITLE = 80
# Every pair of 300 variables would fill 1,900 pages.
MOST_SCATTERS = 4 * COLUMNS * ROWS

Painter = Callable[[Cell], None]


def pages(study: Study, sample: Sample, target: Target | None, columns: Sequence[int]) -> Figures:
    """`columns` are positions in `study.variables`."""
    variables = [study.variables[column] for column in columns]
    sample = with_columns(sample, [variable.name for variable in variables])
    requested = np.eye(len(study.variables))
    if target is not None:
        requested = target._replace(repaired=None).full(len(requested))
    requested = requested[np.ix_(columns, columns)]
    painters = list(_painters(variables, sample, requested))

    title = study.title.strip() or next(iter(study.source.names), "")
    details = f"N = {len(sample.values):,}, seed {study.seed}"
    if study.replicates > 1:
        details += f", replicate {sample.first_replicate} of {study.replicates}"
    parts = [painters[part] for part in blocks(len(painters), COLUMNS * ROWS)]
    figures = Figures(
        partial(_page, title, details, number, len(parts), part)
        for number, part in enumerate(parts, 1)
    )
    figures.variables = sample.names
    texts = (text for each in variables for text in (each.label or each.name, *each.strings))
    figures.warnings = (*font_warnings([*texts, title]), *_notes(requested))
    return figures


def _painters(
    variables: Sequence[Variable], sample: Sample, requested: Matrix
) -> Iterator[Painter]:
    columns = sample.values.T
    for variable, values in zip(variables, columns, strict=True):
        yield partial(marginals.histogram, variable, values)
        yield partial(marginals.cumulative, variable, values)
    if len(variables) < 2:
        return
    achieved = sample.correlations()
    yield partial(pairs.correlations, requested, achieved)
    yield partial(pairs.misses, variables, requested, achieved)
    correlated = np.argwhere(np.triu(requested, 1))
    strongest = np.argsort(-np.abs(requested[tuple(correlated.T)]), kind="stable")[:MOST_SCATTERS]
    for x, y in correlated[np.sort(strongest)].tolist():
        caption = f"asked {requested[x, y]:g}, achieved {achieved[x, y]:.3f}"
        yield partial(pairs.scatter, (variables[x], variables[y]), columns[x], columns[y], caption)


def _notes(requested: Matrix) -> Iterator[Problem]:
    if (count := np.count_nonzero(np.triu(requested, 1))) > MOST_SCATTERS:
        message = (
            f"of {count:,} correlated pairs, the {MOST_SCATTERS} strongest have a scatter plot"
        )
        yield Problem("note", message, hint="name the variables of others with --variables")


def _page(title: str, details: str, number: int, count: int, painters: list[Painter]) -> Figure:
    rows = ROWS if count > 1 else math.ceil(len(painters) / COLUMNS)
    with house_style():
        page = Figure(figsize=(PAGE_WIDTH, HEADING_HEIGHT + ROW_HEIGHT * rows))
        heading = Cell(page, LEFT, ROW_HEIGHT * rows, PAGE_WIDTH - LEFT, HEADING_HEIGHT)
        heading.text(0, 0.35, shortened(title, LONGEST_TITLE), fontsize=10, weight="bold")
        heading.text(0, 0.15, f"{details}, page {number} of {count}" if count > 1 else details)
        keys = [Patch(color=SAMPLE, label="sample"), Line2D([], [], color=TRUE, label="true")]
        right, bottom = heading.on_page((heading.width - 0.2, 0.05))
        page.legend(
            handles=keys, loc="lower right", bbox_to_anchor=(right, bottom), ncols=2, frameon=False
        )
        for index, paint in enumerate(painters):
            row, column = divmod(index, COLUMNS)
            left, bottom = LEFT + COLUMN_WIDTH * column, BELOW + ROW_HEIGHT * (rows - 1 - row)
            paint(Cell(page, left, bottom, PANEL_WIDTH, PANEL_HEIGHT))
    return page

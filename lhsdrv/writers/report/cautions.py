"""Warnings for where the report, in copying the original's, says what is not so of the sample."""

import itertools
from collections.abc import Container, Iterable, Iterator

import numpy as np

from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Vector
from lhsdrv.problems import Problem, warning

# Smaller errors change no reader's mind.
CORRELATION_ERROR, RELATIVE_VARIANCE_ERROR = 0.001, 0.001


def rank_cautions(
    study: Study, tied: Container[int], printed: Iterable[Vector], true: Iterable[Vector]
) -> Iterator[Problem]:
    """`tied` are the columns in which the original's ranking ties values that differ."""
    affected = (row for row in zip(itertools.count(), printed, true) if row[0] in tied)
    column, shown, actual = max(affected, key=lambda row: np.abs(row[1] - row[2]).max())
    errors = np.abs(shown - actual)
    if errors.max() < CORRELATION_ERROR:
        return
    variable, other = study.variables[column], int(errors.argmax())
    yield warning(
        f"the report's rank correlation of {variable.name} and {study.names[other]} is "
        f"{shown[other]:.4f}, but the sample's is {actual[other]:.4f}: "
        f"as in the original, values of {variable.name} far below its mean count as equal",
        variable.place(),
        "only the report is affected; with --numerics exact it ranks the values themselves",
    )


def variance_cautions(study: Study, column: int, printed: float, true: float) -> Iterator[Problem]:
    is_close = abs(printed - true) <= RELATIVE_VARIANCE_ERROR * true
    if true > 0 and np.isfinite(true) and not is_close:
        variable = study.variables[column]
        yield warning(
            f"the report's variance of {variable.name} is {printed:.4g}, but the sample's is "
            f"{true:.4g}: as in the original, its digits are lost beside so large a mean",
            variable.place(),
            "only the report is affected; with --numerics exact it has the true variance",
        )

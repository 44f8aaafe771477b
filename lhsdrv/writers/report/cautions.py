"""Warnings for where the report, in copying the original's, says what is not so of the sample."""

from collections.abc import Iterator, Sequence

import numpy as np

from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.problems import Problem, warning

# Smaller errors change no reader's mind.
CORRELATION_ERROR, RELATIVE_VARIANCE_ERROR = 0.001, 0.001


def rank_cautions(
    study: Study, tied: Sequence[int], printed: Matrix, true: Matrix
) -> Iterator[Problem]:
    """`tied` are the columns in which the original's ranking ties values that differ."""
    errors = np.abs(printed - true)[tied]
    if errors.max() < CORRELATION_ERROR:
        return
    row, other = divmod(int(errors.argmax()), len(true))
    variable = study.variables[tied[row]]
    yield warning(
        f"the report's rank correlation of {variable.name} and {study.names[other]} is "
        f"{printed[tied[row], other]:.4f}, but the sample's is {true[tied[row], other]:.4f}: "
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

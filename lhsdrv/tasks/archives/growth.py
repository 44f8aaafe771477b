"""The rows that an extension adds. `extend` writes them, and `verify` makes them again."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lhsdrv.generations.programs import engine_for, generation_of
from lhsdrv.model import limits
from lhsdrv.model.dakota import Batches
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.numerics.precision import SINGLE_ERRORS, Errors, printing_error
from lhsdrv.problems import raise_errors
from lhsdrv.sampling.engine import Engine
from lhsdrv.sampling.extension import extension_sources, new_columns


def engine_for_new_rows(study: Study, rows: int, factor: int) -> Engine:
    whole = replace(study, observations=rows * factor, batches=Batches())
    raise_errors(limits.memory_problems(whole, rows * factor))
    return engine_for(replace(whole, observations=rows * (factor - 1)))


def added_rows(engine: Engine, rows: Matrix, digits: int, position: int) -> Matrix:
    """`position` is that of the replicate, from 0."""
    factor = engine.study.observations // len(rows) + 1
    sources = extension_sources(engine.study, rows, factor, position)
    return new_columns(engine, old_columns(engine.study, rows, digits), factor, sources).T


def errors_of(study: Study) -> list[Errors]:
    """For each variable, how far the old rows of an extension may be from our values."""
    errors = generation_of(study).errors
    # An earlier release extended the original's BETA values, which it could only approximate.
    for_beta = max(errors, SINGLE_ERRORS) if study.source.release else errors
    return [for_beta if v.distribution.keyword == "BETA" else errors for v in study.variables]


def old_columns(study: Study, rows: Matrix, digits: int) -> Iterator[tuple[Vector, Vector]]:
    """Each one's rising values, and how far they may be from what their probabilities give."""
    underflow = 2.0**-149 if generation_of(study).rules.single_precision else 0.0
    for column, errors in zip(rows.T, errors_of(study), strict=True):
        rising, relative = np.sort(column), max(errors.relative, 1e-12)
        yield rising, printing_error(rising, digits) + relative * np.abs(rising) + underflow

"""A study's sample, in memory."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from lhsdrv.generations.programs import GENERATIONS, engine_for
from lhsdrv.model import limits, naming
from lhsdrv.model.checks.settings import OBSERVATIONS, is_in
from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import drawn_storage
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Matrix
from lhsdrv.problems import Problem, error, failure, raise_errors
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import Options, departures


def sample(
    study: Study | File, *, replicate: int | None = None, **options: Unpack[Options]
) -> Sample:
    """The study's sample: all its replicates, or the one asked for."""
    study = unchecked_study(study, options)
    return drawn_sample(checked(study, *replicate_problems(study, replicate)), replicate)


def drawn_sample(study: Study, replicate: int | None) -> Sample:
    """The sample of a study that has been checked."""
    rows = study.rows
    count = 1 if replicate or not study.variables else study.replicates
    raise_errors(limits.memory_problems(study, rows * count if count > 1 else 0))
    engine = engine_for(study)
    replicates = engine.replicates(replicate)
    first = as_sample(study, next(replicates).columns)
    values = first.values
    if count > 1:
        values = np.empty((rows * count, len(study.columns)))
        values[:rows] = first.values
        for index, later in enumerate(replicates, 1):
            values[index * rows : (index + 1) * rows] = naming.with_held(study, later.columns).T
    return replace(
        first,
        values=values,
        first_replicate=replicate or 1,
        last_seed=engine.stream.printed_seed(),
        warnings=(*study.warnings, *engine.warnings()),
        storage=drawn_storage(study, departures(study)),
    )


def multivariate_normal(
    mean: ArrayLike, covariance: ArrayLike, observations: int, *, seed: int
) -> Matrix:
    """A random sample, a row for each observation: the mean plus correlated normals."""
    from lhsdrv.sampling.multivariate import multivariate_normal

    for name, value in (("observations", observations), ("seed", seed)):
        if not is_in(value, OBSERVATIONS):
            raise failure(f"{name} must be a whole number from 1 to 2^31 - 1, but is {value!r}")
    return multivariate_normal(
        mean, covariance, observations, GENERATIONS["2004"].rules.stream(seed)
    )


def replicate_problems(study: Study, replicate: int | None) -> Iterator[Problem]:
    is_known = is_in(study.replicates, range(1, limits.REPLICATES + 1))
    if replicate is not None and is_known and not is_in(replicate, range(1, study.replicates + 1)):
        yield error(
            f"there is no replicate {replicate}: the study has only {study.replicates}",
            study.source.place("replicates"),
            "replicates are numbered from 1, and LHSREPS says how many there are",
        )


def as_sample(study: Study, columns: Columns) -> Sample:
    """One replicate, with the names and point values of the sample file's header."""
    return Sample(
        values=naming.with_held(study, columns).T,
        names=tuple(column.name for column in study.columns),
        strings=naming.strings(study),
        observations=columns.shape[1],
        aliases=naming.aliases(study),
        constants=naming.constants(study),
        point_values=naming.point_values(study, columns),
    )

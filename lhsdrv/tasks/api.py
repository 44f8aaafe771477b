"""The library's functions. They print nothing and keep no state."""

import math
import os
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.catalogue import CATALOGUE
from lhsdrv.files.atomic import Destination, write_checked
from lhsdrv.files.names import Names
from lhsdrv.generations.programs import GENERATIONS, engine_for
from lhsdrv.model import limits
from lhsdrv.model.checks.settings import OBSERVATIONS, is_in
from lhsdrv.model.checks.statements import long_name_problems
from lhsdrv.model.study import Sample, Storage, Study, upper
from lhsdrv.numerics.arrays import Matrix
from lhsdrv.problems import Problem, counted, failure, nearest, raise_errors
from lhsdrv.tasks.options import Options, checked, departures, load, with_options
from lhsdrv.tasks.run import Request, as_sample, replicate_problems, write_run

File = str | os.PathLike[str]


def read(path: File, **options: Unpack[Options]) -> Study:
    """The study in a keyword file, a card deck or a Dakota input file."""
    return checked(load(os.fspath(path), options))


def distribution(keyword: str, *numbers: float) -> Distribution:
    """A distribution by its keyword, with its numbers as a deck would give them."""
    name = " ".join(upper(keyword).split())
    if name not in CATALOGUE:
        likely = nearest(name, CATALOGUE)
        raise failure(
            f"{keyword!r} is not a distribution", hint=f"did you mean {likely}?" if likely else ""
        )
    kind, hint = CATALOGUE[name], f"{name} takes: {CATALOGUE[name].usage()}"
    if bad := [n for n in numbers if not (isinstance(n, Real) and math.isfinite(n))]:
        raise failure(f"{bad[0]!r} is not a finite number", hint=hint)
    if kind.counted and not (numbers and numbers[0] >= 1 and numbers[0] % 1 == 0):
        raise failure(f"{name} must start with its number of {kind.counted}s", hint=hint)
    if len(numbers) != (needed := kind.needed(numbers)):
        raise failure(
            f"{name} needs {counted(needed, 'number')}, but has {len(numbers)}", hint=hint
        )
    return kind(*numbers)


def sample(study: Study, *, replicate: int | None = None, **options: Unpack[Options]) -> Sample:
    """The study's sample: all its replicates, or the one asked for."""
    study = with_options(_as_study(study), options)
    study = checked(study, *replicate_problems(study, replicate))
    rows = study.observations
    count = 1 if replicate or not study.variables else study.replicates
    raise_errors(limits.memory_problems(study, rows * count if count > 1 else 0))
    engine = engine_for(study)
    replicates = engine.replicates(replicate)
    first = as_sample(study, next(replicates).columns)
    values = first.values
    if count > 1:
        values = np.empty((rows * count, len(study.names)))
        values[:rows] = first.values
        for index, later in enumerate(replicates, 1):
            values[index * rows : (index + 1) * rows] = later.columns.T
    return replace(
        first,
        values=values,
        first_replicate=replicate or 1,
        last_seed=engine.stream.printed_seed(),
        warnings=(*study.warnings, *engine.warnings()),
        _storage=Storage("", (study.generation,), options=departures(study), has_comments=True),
    )


def run(
    study: Study,
    *,
    sample: File | None = None,
    message: File | None = None,
    names: Names = "both",
    replicate: int | None = None,
    strict: bool = False,
    **options: Unpack[Options],
) -> tuple[Problem, ...]:
    """Write the study's sample file and message file, and return the warnings."""
    if names not in ("typed", "upper", "both"):
        raise failure(f"names must be one of typed, upper, both, but is {names!r}")
    paths = (None if path is None else os.fspath(path) for path in (sample, message))
    request = Request(next(paths), next(paths), names, replicate, strict)
    return write_run(with_options(_as_study(study), options), request).warnings


def read_sample(path: File) -> Sample:
    """A stored sample, in any layout."""
    from lhsdrv.readers.samples import read_sample_file

    return read_sample_file(os.fspath(path))


def extend(
    study: Study,
    sample: Sample,
    factor: int = 2,
    *,
    new_only: bool = False,
    **options: Unpack[Options],
) -> Sample:
    """A Latin hypercube `factor` times the size, whose first rows are the sample's."""
    from lhsdrv.tasks.extend import extended

    if not isinstance(sample, Sample):
        raise failure(
            f"{sample!r} is not a Sample", hint="lhsdrv.read_sample reads one from a file"
        )
    return extended(_as_study(study), options, sample, factor, new_only).sample


def write_deck(study: Study, path: File) -> None:
    """Write a keyword file that gives the study's sample."""
    from lhsdrv.writers.deck import deck_file

    study, file = checked(_as_study(study)), Path(path)
    raise_errors(long_name_problems(study))
    if GENERATIONS[study.generation].stream is not GENERATIONS["2004"].stream:
        raise failure(
            f"a keyword file cannot ask for the random stream of generation {study.generation}"
        )
    output = study._output
    names = output.sample or f"{file.stem}.lsp", output.message or f"{file.stem}.lmo"
    study = replace(study, _output=output._replace(sample=names[0], message=names[1]))
    flags = departures(replace(study, _source=study._source._replace(overridden=frozenset())))
    if study.generation == "1998":
        flags["generation"] = "1998"
    write_checked(Destination("deck", [file]), [deck_file(study, flags)], {})


def multivariate_normal(
    mean: ArrayLike, covariance: ArrayLike, observations: int, *, seed: int
) -> Matrix:
    """A random sample, a row for each observation: the mean plus correlated normals."""
    from lhsdrv.sampling.multivariate import multivariate_normal

    for name, value in (("observations", observations), ("seed", seed)):
        if not is_in(value, OBSERVATIONS):
            raise failure(f"{name} must be a whole number from 1 to 2^31 - 1, but is {value!r}")
    return multivariate_normal(mean, covariance, observations, GENERATIONS["2004"].stream(seed))


def _as_study(study: object) -> Study:
    if not isinstance(study, Study):
        raise failure(f"{study!r} is not a Study", hint="lhsdrv.read reads one from a deck")
    return study

"""A spreadsheet of parameters as a study, and as a deck."""

import os
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from lhsdrv.distributions.refusals import original_fails
from lhsdrv.distributions.sampler import Setting
from lhsdrv.files.atomic import write_checked
from lhsdrv.files.destinations import Destination, owners_of
from lhsdrv.generations.programs import engine_for, generation_of
from lhsdrv.model.results import Decimal
from lhsdrv.model.source import Source
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, warning
from lhsdrv.readers.parameters import read_parameters
from lhsdrv.tasks.intake import File, checked
from lhsdrv.tasks.results import check_decimal
from lhsdrv.tasks.write_deck import with_output_names
from lhsdrv.writers.deck import deck_file


def convert(
    table: File,
    output: File | None = None,
    *,
    observations: int,
    seed: int,
    correlations: File | None = None,
    decimal: Decimal | None = None,
) -> Study:
    """The study in a table with a row for each parameter. With `output`, also write its deck."""
    check_decimal(decimal)
    path, matrix = os.fspath(table), None if correlations is None else os.fspath(correlations)
    statements, comments, warnings = read_parameters(path, matrix, decimal)
    inputs = (path,) if matrix is None else (path, matrix)
    study = Study(statements, observations=observations, seed=seed, warnings=warnings)
    study = _with_matrix_tried(checked(replace(study, source=Source(paths=inputs))))
    study = replace(study, warnings=(*study.warnings, *_beyond_the_original(study)))
    if output is not None:
        study = with_output_names(study, Path(output))
        remark = f"Converted from {' and '.join(Path(name).name for name in inputs)}"
        deck = deck_file(study, {}, [remark], comments)
        write_checked(Destination("deck", [Path(output)]), [deck], owners_of(inputs))
    return study


def _with_matrix_tried(study: Study) -> Study:
    """Correlations that are impossible together are best heard of with the table at hand."""
    if not study.correlations:
        return study
    # Exact numerics build no tables, and have no warnings about the columns.
    found = engine_for(replace(study, numerics="exact")).warnings()
    return replace(study, warnings=(*study.warnings, *found))


def _beyond_the_original(study: Study) -> Iterator[Problem]:
    rules = generation_of(study).rules
    stream = partial(rules.stream, study.seed)
    setting = Setting(rules.habits, study.table_size, study.observations, stream, {})
    for variable in study.variables:
        if original_fails(variable.distribution, setting):
            message = f"only lhsdrv samples {variable.name}: the original cannot take its numbers"
            yield warning(message, variable.place(1), "this matters only if it is to run the deck")

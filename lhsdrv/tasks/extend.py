"""A stored sample's extension: whether it fits its deck, the new rows, and the file for them."""

import os
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Unpack

import numpy as np

from lhsdrv.files.atomic import Destination, owners_of, write_checked
from lhsdrv.generations.programs import engine_for, errors_of, generation_of
from lhsdrv.model import limits
from lhsdrv.model.checks.settings import is_in
from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage, drawn_storage
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Matrix
from lhsdrv.numerics.precision import SINGLE_DIGITS, printing_error
from lhsdrv.problems import LhsError, Place, Problem, counted, failure, raise_errors, warning
from lhsdrv.sampling.engine import Engine
from lhsdrv.sampling.extension import misfit, new_columns
from lhsdrv.sampling.streams import MersenneStream
from lhsdrv.tasks.archives import other_meaning, own_columns, readings, same_names, stored_digits
from lhsdrv.tasks.intake import File, given_sample, seeded_study
from lhsdrv.tasks.options import Options, departures
from lhsdrv.tasks.run import Request, heading_of
from lhsdrv.tasks.sample import as_sample


class Extension(NamedTuple):
    study: Study
    sample: Sample


def extend(
    study: Study | File,
    sample: Sample | File,
    factor: int = 2,
    *,
    new_only: bool = False,
    output: File | None = None,
    **options: Unpack[Options],
) -> Sample:
    """A Latin hypercube `factor` times the size, whose first rows are the sample's.

    It is also written to `output`, if that is given.
    """
    study, old = seeded_study(study, options), given_sample(sample)
    extension = _extended(study, options, old, factor, new_only)
    if output is not None:
        write_checked(
            Destination("extended sample", [Path(output)]),
            _extension_file(extension, os.fspath(output)),
            owners_of(filter(None, [old.storage.file, *study.source.paths])),
        )
    return extension.sample


def _extended(
    study: Study, options: Mapping[str, object], old: Sample, factor: int, new_only: bool
) -> Extension:
    """The study that the old sample fits, and the sample with its added rows."""
    if not is_in(factor, range(2, limits.OBSERVATIONS // old.observations + 1)):
        raise failure(
            f"the factor must be a whole number from 2 that keeps N below 2^31, but is {factor!r}"
        )
    old = own_columns(study, old)
    study = _fitting(study, options, old)
    engine = _engine_for_new_rows(study, old.observations, factor)
    replicates = []
    for number, rows in enumerate(np.split(old.values, old.replicates)):
        added = added_rows(engine, rows, stored_digits(old), factor, number)
        replicates.append(added if new_only else np.vstack([rows, added]))
    return Extension(
        study,
        replace(
            as_sample(study, replicates[0].T),
            values=np.vstack(replicates),
            first_replicate=old.first_replicate,
            warnings=(*old.warnings, *_warnings(study, old), *engine.warnings()),
            storage=_storage(study, old, factor, new_only),
        ),
    )


def regrown(study: Study, rows: Matrix, size: int, digits: int, number: int) -> Matrix:
    """The rows that `extend` adds to replicate `number` to bring it to `size`."""
    factor = size // len(rows)
    return added_rows(_engine_for_new_rows(study, len(rows), factor), rows, digits, factor, number)


def added_rows(engine: Engine, rows: Matrix, digits: int, factor: int, number: int) -> Matrix:
    rising = np.sort(rows.T)
    # A stream of its own: the study's would repeat the draws that placed the old values. The old
    # rows' order keeps replicates independent even if each is extended from a file of its own.
    order = zlib.crc32(np.argsort(rows.T, kind="stable").astype("<i4").tobytes())
    stream = MersenneStream(engine.study.seed, [len(rows), factor, number, order])
    return new_columns(engine, rising, _errors(engine.study, rising, digits), factor, stream).T


def _extension_file(extension: Extension, path: str) -> Iterator[bytes]:
    study, sample = extension
    if "digits" in sample.storage.options:  # only a header can say how rough the old rows are
        study = replace(study, source=study.source.with_output(header=True))
    layout = generation_of(replace(study, generation=sample.storage.generations[0])).layout
    heading = heading_of(study, Request(sample=path), sample.storage.options)
    yield layout.header(heading._replace(message_name="none"), sample)
    for rows in np.split(sample.values, sample.replicates):
        yield from (text for text, _ in layout.text(rows, study))


def _engine_for_new_rows(study: Study, rows: int, factor: int) -> Engine:
    raise_errors(limits.memory_problems(replace(study, observations=rows * factor), rows * factor))
    return engine_for(replace(study, observations=rows * (factor - 1)))


def _fitting(study: Study, options: Mapping[str, object], old: Sample) -> Study:
    faults = []
    for reading in readings(study, options, old):
        try:
            _refuse_other_shape(reading, old)
            _refuse_other_values(reading, old)
        except LhsError as fault:
            faults.append(fault)
        else:
            return reading
    raise faults[0]


def _refuse_other_shape(study: Study, old: Sample) -> None:
    place = Place(old.storage.file) if old.storage.file else None
    if study.method != "lhs":
        message = (
            f"only a Latin hypercube can be extended, but this sample's method is {study.method}"
        )
        raise failure(message, place, "draw a further sample with another seed")
    if "new-only" in old.storage.options:
        raise failure(
            "this file holds only the rows that an extension added",
            place,
            "extend the whole sample",
        )
    if not study.names:
        raise failure("the deck has no sampled variables, so there is nothing to extend", place)
    if len(old.names) != len(study.names):
        counts = f"it has {counted(len(old.names), 'variable')}, and the deck {len(study.names)}"
        raise failure(f"the sample does not fit the deck: {counts}", place)
    if not same_names(study, old):
        pairs = zip(old.names, study.names, strict=True)
        stored, own = next(
            pair
            for pair in pairs
            if study.source.language.fold(pair[0]) != study.source.language.fold(pair[1])
        )
        raise failure(
            f"the sample does not fit the deck: it has {stored} where the deck has {own}", place
        )
    if changed := other_meaning(study, old):
        raise failure(f"the sample does not fit the deck: {changed}", place)


def _refuse_other_values(study: Study, old: Sample) -> None:
    makers, slack = engine_for(study).makers, generation_of(study).errors.in_probability
    for rows in np.split(old.values, old.replicates):
        rising = np.sort(rows.T)
        errors = _errors(study, rising, stored_digits(old))
        for maker, values, error in zip(makers, rising, errors, strict=True):
            if (stratum := misfit(maker, values, error, slack)) is not None:
                raise failure(
                    f"the sample does not fit the deck: the value {values[stratum]:.7g} of "
                    f"{maker.variable.name} is not in stratum {stratum + 1} of {len(values)}",
                    maker.variable.place(1),
                    "`lhsdrv verify` shows how they differ; repeat any --seed that made it",
                )


def _errors(study: Study, rising: Columns, digits: int) -> Columns:
    relative = np.array([[max(errors.relative, 1e-12)] for errors in errors_of(study)])
    underflow = 2.0**-149 if generation_of(study).rules.single_precision else 0.0
    return np.asarray(printing_error(rising, digits) + relative * np.abs(rising) + underflow)


def _warnings(study: Study, old: Sample) -> Iterator[Problem]:
    place = Place(old.storage.file) if old.storage.file else None
    if (digits := stored_digits(old)) < SINGLE_DIGITS:
        message = (
            f"the old rows have only {digits} digits, so their strata are known only that well"
        )
        yield warning(message, place, "`lhsdrv DECK` gives the same rows in full")
    if old.replicates not in (1, study.replicates):
        message = f"the sample has {old.replicates} replicates, the deck {study.replicates}"
        yield warning(message, place, "was the file cut short?")
    if old.observations % study.observations:
        message = f"the sample has {old.observations} observations, the deck {study.observations}"
        yield warning(message, place, "its values do fit the deck's distributions")


def _storage(study: Study, old: Sample, factor: int, new_only: bool) -> Storage:
    sizes = (*(old.storage.sizes or [old.observations]), old.observations * factor)
    options = {**departures(study), "extended": ",".join(map(str, sizes))}
    if "seed" in study.source.overridden:
        options["seed"] = str(study.seed)
    if new_only:
        options["new-only"] = ""
    generation, digits = study.generation, stored_digits(old)
    if digits < SINGLE_DIGITS and not study.source.language.fixes_generation:
        # Only the 2004 layout holds such values unchanged.
        options.update(digits=str(digits), generation=generation)
        generation = "2004"
    storage = drawn_storage(study, options)
    return storage._replace(generations=(generation,), digits=old.storage.digits, sizes=sizes)

"""A stored sample with more rows, and the file for them."""

import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Unpack, cast

import numpy as np

from lhsdrv.files.atomic import Chunk, write_checked
from lhsdrv.files.destinations import Destination, owners_of
from lhsdrv.generations.programs import generation_of
from lhsdrv.model import limits, naming
from lhsdrv.model.checks.settings import is_in
from lhsdrv.model.folders import replicates_of
from lhsdrv.model.sample import Sample, with_columns
from lhsdrv.model.storage import Storage, drawn_storage
from lhsdrv.model.study import Study
from lhsdrv.numerics.precision import FULL_DIGITS, SINGLE_DIGITS
from lhsdrv.problems import LhsError, Problem, failure, warning
from lhsdrv.sampling.achieved import correlation_warnings
from lhsdrv.tasks.archives.columns import Archive, archive_of
from lhsdrv.tasks.archives.fitting import Fit, fit_of, place_of
from lhsdrv.tasks.archives.growth import added_rows, engine_for_new_rows
from lhsdrv.tasks.archives.readings import has_old_numbers, readings
from lhsdrv.tasks.archives.replicates import Finding
from lhsdrv.tasks.contents import heading_of
from lhsdrv.tasks.dakota import stored_sample
from lhsdrv.tasks.intake import File, checked, seeded_study
from lhsdrv.tasks.options import Options, departures, given_options, with_options
from lhsdrv.tasks.outputs import Request
from lhsdrv.tasks.sample import as_sample
from lhsdrv.writers.samples.exports import EXPORTS

FOR_NEW_ROWS: tuple[str, ...] = ("numerics", "pairing")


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
    deck = seeded_study(study, options)
    old = stored_sample(deck, sample)
    if not is_in(factor, range(2, limits.OBSERVATIONS // old.observations + 1)):
        raise failure(
            f"the factor must be a whole number from 2 that keeps N below 2^31, but is {factor!r}"
        )
    likeliest = next(readings(deck, options, old.storage))
    archive = archive_of(likeliest, old)
    finding, cautions = _fit(study, deck, options, archive)
    extended = _extended(finding, archive.sample, factor, new_only)
    cautions += tuple(_warnings(likeliest, finding, archive))
    if output is not None:
        # An export is extended into an export, if the name asks for one.
        as_export = EXPORTS.get(Path(output).suffix.lower()) if old.storage.is_export else None
        write_checked(
            Destination("extended sample", [Path(output)]),
            as_export(extended) if as_export else _extension_file(finding.study, extended, output),
            owners_of(filter(None, [old.storage.file, *deck.source.paths])),
        )
    return replace(extended, warnings=(*old.warnings, *cautions, *extended.warnings))


def _fit(given: Study | File, deck: Study, options: Options, archive: Archive) -> Fit:
    """A pairing or numerics that the old rows were not drawn with is meant for the new ones."""
    try:
        return fit_of(deck, options, archive)
    except LhsError:
        rest = given_options(options)
        for_new_rows = {name: rest.pop(name) for name in FOR_NEW_ROWS if name in rest}
        if not for_new_rows:
            raise
    finding, cautions = fit_of(seeded_study(given, cast(Options, rest)), rest, archive)
    flags = " ".join(f"--{name} {value}" for name, value in for_new_rows.items())
    caution = warning(
        f"only the new rows have {flags}, so `lhsdrv verify` will not accept the result",
        place_of(archive.sample),
        "without it, the old rows' own options carry over",
    )
    study = checked(with_options(finding.study, for_new_rows))
    return Fit(finding._replace(study=study), (*cautions, caution))


def _extended(finding: Finding, old: Sample, factor: int, new_only: bool) -> Sample:
    study, storage = finding.study, _storage(finding, old, factor, new_only)
    engine, kept = engine_for_new_rows(study, old.observations, factor), old.observations
    values = np.empty((old.replicates, kept * factor, len(study.names)))
    values[:, :kept] = old.values.reshape(old.replicates, kept, -1)
    numbers = storage.replicates or range(old.first_replicate, old.first_replicate + len(values))
    for rows, number in zip(values, numbers, strict=True):
        rows[kept:] = added_rows(engine, rows[:kept], storage.trusted_digits, number - 1)
    misses = correlation_warnings(replace(engine.study, observations=kept * factor), values)
    if new_only:
        values = values[:, kept:]
    return replace(
        as_sample(study, values[0].T),
        values=naming.with_held(study, values.reshape(-1, len(study.names)).T).T,
        first_replicate=numbers[0],
        warnings=(*engine.warnings(), *misses),
        storage=storage,
    )


def _storage(finding: Finding, old: Sample, factor: int, new_only: bool) -> Storage:
    study, sizes = finding.study, (*finding.sizes, old.observations * factor)
    options = {**departures(study), "extended": ",".join(map(str, sizes))}
    if "seed" in study.source.overridden:
        options["seed"] = str(study.seed)
    if new_only:
        options["new-only"] = ""
    if study.source.release:
        options["release"] = study.source.release
    generation, digits = study.generation, _trusted_digits(finding, old)
    # A file of the generation's own has all the digits that its layout holds.
    is_own_layout = (
        old.storage.generations == (generation,) != ("2004",) and old.storage.ranks is None
    )
    if digits < _most_digits(study) and not (
        is_own_layout or study.source.language.fixes_generation
    ):
        # Only the 2004 layout holds such values unchanged.
        options.update(digits=str(digits), generation=generation)
        generation = "2004"
    # The search also finds the numbers of replicates whose file does not state them.
    numbers = finding.numbers or old.storage.replicates
    return drawn_storage(study, options)._replace(
        generations=(generation,), digits=digits, sizes=sizes, replicates=numbers
    )


def _most_digits(study: Study) -> int:
    return SINGLE_DIGITS if generation_of(study).rules.single_precision else FULL_DIGITS


def _trusted_digits(finding: Finding, old: Sample) -> int:
    """Counts and the values of a table may be short, and yet exact."""
    is_exact = finding.matches and not finding.inexact
    most = _most_digits(finding.study)
    return most if is_exact else min(old.storage.trusted_digits, most)


def _extension_file(study: Study, sample: Sample, path: File) -> Iterator[Chunk]:
    storage, source = sample.storage, study.source
    options = dict(storage.options)
    numbers = replicates_of(sample)
    is_stated = storage.replicates or sample.first_replicate > 1
    if is_stated and numbers != tuple(range(1, study.replicates + 1)):
        options["replicate"] = ",".join(map(str, numbers))
    # Only a header can say how rough the old rows are. A table shows it by its own digits.
    table = source.output.table._replace(digits=storage.digits)
    header = source.output.header or "digits" in options
    study = replace(study, source=source.with_output(header=header, table=table))
    layout = generation_of(replace(study, generation=storage.generations[0])).layout
    heading = heading_of(study, Request(sample=os.fspath(path)), options)
    yield layout.header(heading._replace(message_name="none"), sample)
    for rows in np.split(with_columns(sample, study.names).values, sample.replicates):
        yield from (text for text, _ in layout.text(rows, study))


def _warnings(deck: Study, finding: Finding, archive: Archive) -> Iterator[Problem]:
    old, place = archive.sample, place_of(archive.sample)
    if (digits := _trusted_digits(finding, old)) < SINGLE_DIGITS:
        message = (
            f"the old rows have only {digits} digits, so their strata are known only that well"
        )
        yield warning(message, place, "`lhsdrv DECK` gives the same rows in full")
    if old.replicates not in (1, deck.replicates) and not old.storage.replicates:
        message = f"the sample has {old.replicates} replicates, the deck {deck.replicates}"
        yield warning(message, place, "was the file cut short?")
    if finding.sizes[0] != deck.rows:
        message = f"the sample has {finding.sizes[0]} observations, the deck {deck.rows}"
        yield warning(message, place, f"verify the result with --observations {finding.sizes[0]}")
    if archive.responses:
        message = "the result has the variables only, without the old rows' responses"
        yield Problem("note", message, place, "keep this file; --new-only gives the rows to run")
    if has_old_numbers(finding.study):
        message = f"the new rows are drawn as release {finding.study.source.release} drew the old"
        yield Problem("note", message, place, "`lhsdrv verify` says how its numbers differ")

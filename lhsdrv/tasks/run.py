"""A study's run: its two files, from the choice of names to the last byte."""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple, Unpack

from lhsdrv.files.atomic import staged
from lhsdrv.files.destinations import Destination
from lhsdrv.files.error_file import remove_last_good
from lhsdrv.files.names import Names, is_stream
from lhsdrv.generations.programs import generation_of
from lhsdrv.model import limits
from lhsdrv.model.checks.statements import long_name_problems
from lhsdrv.model.study import Study
from lhsdrv.problems import LhsError, Problem, counted, error, failure, raise_errors
from lhsdrv.tasks.contents import Contents, Judgement, Piece
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import Options
from lhsdrv.tasks.outputs import Request, outputs_of
from lhsdrv.tasks.sample import replicate_problems

# A rehearsal holds the text of this many values in memory at most.
MOST_REHEARSED = 200_000


class Rehearsal(NamedTuple):
    study: Study
    pieces: list[Piece]


class Outcome(NamedTuple):
    study: Study
    sample: Destination
    message: Destination
    warnings: tuple[Problem, ...]
    largest_miss: float | None


def run(
    study: Study | File,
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
    return write_run(unchecked_study(study, options), request).warnings


def write_run(
    study: Study,
    request: Request,
    advance: Callable[[int], object] = lambda rows: None,
    pieces: Iterable[Piece] | None = None,
) -> Outcome:
    """Check the study and write its files, from `pieces` if it has been sampled already.

    `advance` is told of the rows written.
    """
    if request.sample:
        table = study.source.output.table.for_file(request.sample)
        study = replace(study, source=study.source.with_output(table=table))
    outputs = outputs_of(study, request)
    study = checked(study, *outputs.problems)
    _refuse_what_cannot_be_written(study, request, outputs.sample)
    pieces = pieces or Contents(study, request)
    with staged(outputs.sample, outputs.message) as (sample_file, message_file):
        for piece in pieces:
            if isinstance(piece, Judgement):
                warnings, largest_miss = (*study.warnings, *piece.warnings), piece.largest_miss
                if request.strict:  # the first stops the run before a pipe gets anything
                    strictly(warnings)
            else:
                sample_file.write(piece.sample)
                message_file.write(piece.message)
                advance(piece.rows)
    remove_last_good(outputs.message)
    return Outcome(study, outputs.sample, outputs.message, warnings, largest_miss)


def rehearsed(deck: str, options: Options, request: Request) -> Rehearsal | None:
    """A small deck's whole run but for the writing."""
    study = checked(unchecked_study(deck, options))
    if study.rows * study.replicates * max(len(study.columns), 1) > MOST_REHEARSED:
        return None
    raise_errors(replicate_problems(study, request.replicate))
    return Rehearsal(study, list(map(_portable, Contents(study, request))))


def _portable(piece: Piece) -> Piece:
    """A view of an array cannot be sent to another process."""
    return piece if isinstance(piece, Judgement) else piece._replace(sample=bytes(piece.sample))


def strictly(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    found = tuple(problems)
    if count := sum(problem.severity == "warning" for problem in found):
        raise LhsError(*found, error(f"{counted(count, 'warning')}, and --strict allows none"))
    return found


def _refuse_what_cannot_be_written(study: Study, request: Request, sample: Destination) -> None:
    if not sample.paths:
        raise failure("the sample file has no name", hint="give one as sample=...")
    if not study.source.language.has_free_names:
        raise_errors(long_name_problems(study))
    rows = study.rows * (1 if request.replicate else study.replicates)
    needed = rows * (len(study.columns) + 1) * generation_of(study).layout.least_bytes_a_value
    if needed > 10**8 and not is_stream(sample.paths[0]):
        import shutil

        if needed > (free := shutil.disk_usage(sample.paths[0].parent).free):
            raise failure(
                f"the sample file needs at least {limits.size(needed)}, and the disk has "
                f"{limits.size(free)} free",
                study.source.place("replicates" if rows > study.rows else "observations"),
                "make room, or use fewer observations or replicates",
            )

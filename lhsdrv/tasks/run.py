"""A study's run: its two files, from the choice of names to the last byte."""

import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple, Unpack

from lhsdrv.files.atomic import Destination, staged
from lhsdrv.files.error_file import remove_last_good
from lhsdrv.files.names import Names, is_stream
from lhsdrv.generations.programs import engine_for, generation_of
from lhsdrv.model import limits
from lhsdrv.model.checks.statements import long_name_problems
from lhsdrv.model.study import Study
from lhsdrv.problems import LhsError, Problem, counted, error, failure, raise_errors
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import Options, departures
from lhsdrv.tasks.outputs import Request, outputs_of
from lhsdrv.tasks.sample import as_sample
from lhsdrv.writers.heading import Heading, stamp
from lhsdrv.writers.report import Report

__all__ = ["Outcome", "Request", "heading_of", "run", "strictly", "write_run"]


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
    study: Study, request: Request, advance: Callable[[int], object] = lambda rows: None
) -> Outcome:
    """Check the study, sample it and write its files. `advance` is told of the rows written."""
    if request.sample:
        table = study.source.output.table.for_file(request.sample)
        study = replace(study, source=study.source.with_output(table=table))
    outputs = outputs_of(study, request)
    study = checked(study, *outputs.problems)
    generation, files = generation_of(study), (outputs.sample, outputs.message)
    _refuse_what_cannot_be_written(study, request, files[0])
    heading = heading_of(study, request, departures(study))
    engine = engine_for(study)
    report = Report(generation.report, heading, engine.target)

    def warnings() -> tuple[Problem, ...]:
        found = (*study.warnings, *_unmarked(heading), *engine.warnings(), *report.warnings)
        return strictly(found) if request.strict else found

    with staged(*files) as (sample_file, message_file):
        for replicate in engine.replicates(request.replicate):
            is_first = replicate.number == (request.replicate or 1)
            if is_first:
                warnings()  # so that --strict stops before a pipe gets anything
                sample_file.write(
                    generation.layout.header(
                        _with_replicate(heading, request), as_sample(study, replicate.columns)
                    )
                )
            for text, rows in generation.layout.text(replicate.columns.T, study):
                sample_file.write(text)
                advance(rows)
            if files[1].paths:
                for text in report.text(replicate):
                    message_file.write(text)
            del replicate  # or its memory would last while the next is drawn
        outcome = Outcome(study, *files, warnings(), engine.largest_miss)
    remove_last_good(outputs.message)
    return outcome


def heading_of(study: Study, request: Request, options: Mapping[str, str]) -> Heading:
    output = study.source.output
    names = study.source.language.printed_names(output.sample, output.message)
    names = request.sample or names[0], request.message or names[1]
    return Heading(study, *names, _now(), options, generation_of(study).rules.single_precision)


def strictly(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    found = tuple(problems)
    if count := sum(problem.severity == "warning" for problem in found):
        raise LhsError(*found, error(f"{counted(count, 'warning')}, and --strict allows none"))
    return found


def _with_replicate(heading: Heading, request: Request) -> Heading:
    """Rows do not say which replicate they are of, so the header of a single one does."""
    if request.replicate is None or heading.study.replicates == 1:
        return heading
    return heading._replace(options={**heading.options, "replicate": str(request.replicate)})


def _unmarked(heading: Heading) -> Iterator[Problem]:
    study = heading.study
    if heading.options and not (
        generation_of(study).layout.has_comments and study.source.output.header
    ):
        message = f"this sample file has no header in which to say '{heading.options_line}'"
        yield Problem(
            "note", message, study.source.place("header"), "keep the options with the file"
        )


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


def _now() -> str:
    if not (fixed := os.environ.get("SOURCE_DATE_EPOCH")):
        now = time.time()
        return stamp(time.localtime(now), int(now % 1 * 100))
    try:
        return stamp(time.gmtime(int(fixed)))
    except (ValueError, OverflowError, OSError):
        message = f"SOURCE_DATE_EPOCH must be a whole number of seconds, but is {fixed!r}"
        raise failure(message) from None

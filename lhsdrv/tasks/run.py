"""A study's run: its two files, from the choice of names to the last byte."""

import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from lhsdrv.files.atomic import Destination, Owners, conflicts, owners_of, staged
from lhsdrv.files.error_file import ERROR_FILE
from lhsdrv.files.names import Names, is_stream, output_paths
from lhsdrv.generations.programs import engine_for, generation_of
from lhsdrv.model import limits, naming
from lhsdrv.model.checks.settings import is_in
from lhsdrv.model.checks.statements import long_name_problems
from lhsdrv.model.study import Sample, Study, upper
from lhsdrv.numerics.arrays import Columns
from lhsdrv.problems import LhsError, Problem, counted, error, failure, warning
from lhsdrv.tasks.options import checked, departures
from lhsdrv.writers.heading import Heading, stamp
from lhsdrv.writers.report import report


class Request(NamedTuple):
    """How to write a study. A path that is given here is used exactly as it is."""

    sample: str | None = None
    message: str | None = None
    names: Names = "both"
    replicate: int | None = None
    strict: bool = False
    # Files besides the study's own that no output may replace.
    other_inputs: Owners = {}


class Outcome(NamedTuple):
    study: Study
    sample: Destination
    message: Destination
    warnings: tuple[Problem, ...]
    largest_miss: float | None


def destinations(study: Study, request: Request) -> tuple[Destination, Destination]:
    def of(field: str) -> Destination:
        role, given, named = f"{field} file", getattr(request, field), getattr(study._output, field)
        if given is not None:
            return Destination(role, [Path(given)])
        # Dakota never wrote a name in upper case.
        names = "typed" if study._source.language == "dakota" else request.names
        return Destination(role, output_paths(named, names) if named else [], study._place(field))

    return of("sample"), of("message")


def inputs_of(study: Study, request: Request) -> Owners:
    return {**request.other_inputs, **owners_of(study._source.paths)}


def run_problems(study: Study, request: Request) -> Iterator[Problem]:
    """What stands in the way of writing the files, and what to know about them."""
    sample, message = destinations(study, request)
    yield from conflicts([sample, message], inputs_of(study, request), reserved=[ERROR_FILE])
    for field, destination in (("sample", sample), ("message", message)):
        if (keyword := study._source.defaulted.get(field)) and getattr(request, field) is None:
            text = f"the deck has no {keyword}, so the {destination.role} is {destination.paths[0]}"
            yield warning(text, destination.place, f"name it with {keyword} or --{field}")
    yield from replicate_problems(study, request.replicate)


def replicate_problems(study: Study, replicate: int | None) -> Iterator[Problem]:
    is_known = is_in(study.replicates, range(1, limits.REPLICATES + 1))
    if replicate is not None and is_known and not is_in(replicate, range(1, study.replicates + 1)):
        yield error(
            f"there is no replicate {replicate}: the study has only {study.replicates}",
            study._place("replicates"),
            "replicates are numbered from 1, and LHSREPS says how many there are",
        )


def write_run(
    study: Study, request: Request, advance: Callable[[int], object] = lambda rows: None
) -> Outcome:
    """Check the study, sample it and write its files. `advance` is told of the rows written."""
    study = checked(study, *run_problems(study, request))
    generation, files = generation_of(study), destinations(study, request)
    _refuse_what_cannot_be_written(study, request, files[0])
    heading = heading_of(study, request, departures(study))
    engine = engine_for(study)

    def warnings() -> tuple[Problem, ...]:
        found = (*study.warnings, *_unmarked(heading), *engine.warnings())
        return strictly(found) if request.strict else found

    with staged(*files) as (sample_file, message_file):
        for replicate in engine.replicates(request.replicate):
            if is_first := replicate.number == (request.replicate or 1):
                warnings()  # so that --strict stops before a pipe gets anything
                sample_file.write(
                    generation.layout.header(heading, as_sample(study, replicate.columns))
                )
            for text, rows in generation.layout.replicate(replicate.columns.T, study._output):
                sample_file.write(text)
                advance(rows)
            if files[1].paths:
                for text in report(generation.report, heading, engine.target, replicate, is_first):
                    message_file.write(text)
            del replicate  # or its memory would last while the next is drawn
        return Outcome(study, *files, warnings(), engine.largest_miss)


def as_sample(study: Study, columns: Columns) -> Sample:
    """One replicate, with the names and point values of the sample file's header."""
    return Sample(
        values=columns.T,
        names=study.names,
        observations=columns.shape[1],
        aliases=naming.aliases(study),
        constants=naming.constants(study),
        point_values=naming.point_values(study, columns),
    )


def heading_of(study: Study, request: Request, options: Mapping[str, str]) -> Heading:
    names = study._output.sample, study._output.message
    if study._source.language == "keywords":
        names = upper(names[0]), upper(names[1])
    elif study._source.language == "cards":
        names = names[0], "The screen"
    names = request.sample or names[0], request.message or names[1]
    return Heading(study, *names, _now(), options, generation_of(study).single_precision)


def strictly(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    found = tuple(problems)
    if count := sum(problem.severity == "warning" for problem in found):
        raise LhsError(*found, error(f"{counted(count, 'warning')}, and --strict allows none"))
    return found


def _unmarked(heading: Heading) -> Iterator[Problem]:
    study = heading.study
    if heading.options and not (generation_of(study).layout.has_comments and study._output.header):
        message = f"this sample file has no header in which to say '{heading.options_line}'"
        yield Problem("note", message, study._place("header"), "keep the options with the file")


def _refuse_what_cannot_be_written(study: Study, request: Request, sample: Destination) -> None:
    if not sample.paths:
        raise failure("the sample file has no name", hint="give one as sample=...")
    if study._source.language != "dakota" and (problems := list(long_name_problems(study))):
        raise LhsError(*problems)
    rows = study.observations * (1 if request.replicate else study.replicates)
    needed = rows * (len(study.variables) + 1) * generation_of(study).layout.least_bytes_a_value
    if needed > 10**8 and not is_stream(sample.paths[0]):
        import shutil

        if needed > (free := shutil.disk_usage(sample.paths[0].parent).free):
            raise failure(
                f"the sample file needs at least {limits.size(needed)}, and the disk has "
                f"{limits.size(free)} free",
                study._place("replicates" if rows > study.observations else "observations"),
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

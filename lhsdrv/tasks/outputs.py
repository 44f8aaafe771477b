"""The two files that a run is to write, and whether it can."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from lhsdrv.files.destinations import Destination, Owners, conflicts, owners_of, sparing_twins
from lhsdrv.files.error_file import ERROR_FILE
from lhsdrv.files.names import Names, missing_drive, output_paths
from lhsdrv.files.recognition import is_lhs_output
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, warning
from lhsdrv.tasks.sample import replicate_problems


class Request(NamedTuple):
    """How to write a study. A path that is given here is used exactly as it is."""

    sample: str | None = None
    message: str | None = None
    names: Names = "both"
    replicate: int | None = None
    strict: bool = False
    # Files besides the study's own that no output may replace.
    other_inputs: Owners = {}


class Outputs(NamedTuple):
    sample: Destination
    message: Destination
    inputs: Owners
    # What stands in the way of writing them, and what to know about them.
    problems: tuple[Problem, ...]


def outputs_of(study: Study, request: Request) -> Outputs:
    inputs = {**request.other_inputs, **owners_of(study.source.paths)}
    files, problems = [], list[Problem]()
    for field in ("sample", "message"):
        if (given := getattr(request, field)) is not None:
            files.append(Destination(f"{field} file", [Path(given)]))
            continue
        destination, spared = sparing_twins(_from_deck(study, field, request.names), inputs)
        files.append(destination)
        problems += [*_name_warnings(study, field, destination), *spared]
    sample, message = files
    found = conflicts(files, inputs, reserved=[ERROR_FILE])
    return Outputs(
        sample, message, inputs, (*found, *problems, *replicate_problems(study, request.replicate))
    )


def _from_deck(study: Study, field: str, names: Names) -> Destination:
    source = study.source
    name = getattr(source.output, field)
    names = names if source.language.has_upper_case_twins else "typed"
    is_table = field == "sample" and source.language.stores_responses
    return Destination(
        f"{field} file",
        output_paths(name, names) if name else [],
        source.place(field),
        is_named=field in source.places,
        is_ours=partial(_is_table_without_results, study) if is_table else is_lhs_output,
        way_out=f"write it elsewhere with --{field}, or move that file away",
    )


def _is_table_without_results(study: Study, path: Path) -> bool:
    from lhsdrv.readers.samples.tabular import is_bare_table

    return is_bare_table(path, study)


def _name_warnings(study: Study, field: str, destination: Destination) -> Iterator[Problem]:
    if not destination.paths:
        return
    outcome = f"so the {destination.role} is {destination.paths[0]}"
    if keyword := study.source.defaulted.get(field):
        hint = f"name it with {keyword} or --{field}"
        yield warning(f"the deck has no {keyword}, {outcome}", destination.place, hint)
    elif drive := missing_drive(getattr(study.source.output, field)):
        message = f"this machine has no drive {drive} {outcome}, in the working directory"
        yield warning(message, destination.place, f"name it without the drive, or use --{field}")

"""Results in the folders that `expand` made, checked against its record of them."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from lhsdrv.model.folders import (
    FOLDER,
    first_difference,
    named_values,
    observations_before,
    replicates_of,
)
from lhsdrv.model.results import Decimal, Results
from lhsdrv.model.sample import Sample
from lhsdrv.problems import Place, Problem, counted, failure, listed, warning
from lhsdrv.readers.results.ledger import read_ledger
from lhsdrv.readers.results.parts import assembled, outputs_of
from lhsdrv.readers.results.run_files import RUN_AGAIN, Run, frame_of_runs, without_keys


def folder_of(path: str) -> Path | None:
    """The folder of `expand`'s that the file is in."""
    return next((one for one in Path(path).parents if FOLDER.fullmatch(one.name)), None)


def results_in_folders(
    runs: Sequence[Run], place: Place, sample: Sample, decimal: Decimal | None
) -> Results:
    placed: dict[int, Run] = {}
    outside, before = [], observations_before(sample)
    blocks = {number: block for block, number in enumerate(replicates_of(sample))}
    for run in runs:
        replicate, observation = map(int, FOLDER.findall(str(folder_of(run.path)))[-1])
        if replicate not in blocks or not 0 < observation - before <= sample.observations:
            outside.append(run.path)
            continue
        row = blocks[replicate] * sample.observations + observation - before - 1
        if placed.setdefault(row, run) is not run:
            message = f"this run is repeated: its results are also in {placed[row].path}"
            raise failure(message, Place(run.path), "name one file in each folder")
    if not placed:
        raise failure("none of these folders is for a row of the sample", place)
    told = (
        f"rows are joined to the sample by their folders: {len(placed):,} of {len(sample.values):,}"
    )
    problems = [Problem("note", f"{told} have the file", place), *_stale(placed, place, sample)]
    if outside:
        message = (
            f"the sample has no row for {counted(len(outside), 'folder')}, such as {outside[0]}"
        )
        problems.append(warning(message, place, "has it been extended since?"))
    frame = without_keys(frame_of_runs(list(placed.values()), place, decimal))
    frame = frame._replace(warnings=(*problems, *frame.warnings))
    return assembled([outputs_of(frame, np.array(list(placed)), sample)], sample)


def _stale(placed: Mapping[int, Run], place: Place, sample: Sample) -> Iterator[Problem]:
    """Raises for a result of other values than its row's, and warns of one of another template."""
    ledger_in = functools.cache(read_ledger)
    column = functools.cache(functools.partial(named_values, sample))
    known = {*sample.names, *sample.aliases, *sample.constants}
    stale: dict[str, list[str]] = {"values": [], "templates": []}
    for row, run in placed.items():
        folder = folder_of(run.path)
        if folder is None or (entry := ledger_in(folder.parent).get(folder.name)) is None:
            continue
        if entry.values is None:
            raise failure("`expand` did not finish here", Place(str(folder)), "run it again")
        current = {name: column(name)[row] for name in entry.values if name in known}
        if name := first_difference(entry.values, current, sample.storage.digits):
            values = f"{name} is {entry.values[name]} there, and {current[name]} in row {row + 1}"
            hint = "analyze with the sample that was expanded, or expand this one and run the model"
            message = f"this folder was filled from another sample: {values}"
            raise failure(message, Place(str(folder)), hint)
        leftover = entry.leftovers.get(Path(run.path).relative_to(folder).as_posix())
        if leftover and leftover.is_still(Path(run.path).stat()):
            stale[leftover.change].append(run.path)
    if paths := stale["values"]:
        message = f"{_written(paths)} before `expand` filled in other values: {listed(paths, 3)}"
        raise failure(message, place, f"{RUN_AGAIN}, or delete the stale files")
    if paths := stale["templates"]:
        message = f"{_written(paths)} before the templates changed: {listed(paths, 3)}"
        yield warning(message, place, RUN_AGAIN)


def _written(paths: Sequence[str]) -> str:
    return f"{counted(len(paths), 'result')} {'was' if len(paths) == 1 else 'were'} written"

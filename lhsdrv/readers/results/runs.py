"""Results as a file for each run, which its folder or its name numbers."""

import contextlib
import functools
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lhsdrv.model.folders import FOLDER, first_difference, named_values, observations_before, row_in
from lhsdrv.model.results import Decimal, Results
from lhsdrv.model.sample import Sample
from lhsdrv.problems import LhsError, Place, Problem, counted, failure, listed, quoted, warning
from lhsdrv.readers.results.cells import is_failed, is_value
from lhsdrv.readers.results.files import grids_in
from lhsdrv.readers.results.frame import Column, Frame, frame_of
from lhsdrv.readers.results.grid import Grid, Row
from lhsdrv.readers.results.keys import REPLICATE, RUN, varying_numbers
from lhsdrv.readers.results.ledger import read_ledger
from lhsdrv.readers.results.parts import assembled, outputs_of, results_in
from lhsdrv.readers.results.table import Table, table_in

# `name = value`, `name: value`, `name,value`, and Dakota's `value name`.
PAIR = re.compile(r"\s*([^\W\d][^=:,;\t]*?)\s*[=:,;\t ]\s*([^\s=:]+)\s*")
LABELLED = re.compile(r"\s*(\S+)\s+([^\W\d]\S*)\s*")
FILES_TRIED = 5
RUN_AGAIN = "run the model there again"


class Run(NamedTuple):
    """One file's results, as texts. It has none if the run wrote none."""

    path: str
    headings: Sequence[str] = ()
    row: Row | None = None
    delimiter: str = ","


def are_runs(files: Mapping[str, bytes], sample: Sample, decimal: Decimal | None) -> bool:
    """Whether each file holds one run, rather than a table of them."""
    if all(map(_folder_of, files)):
        return True
    tried = [path for path, data in files.items() if data.strip()][:FILES_TRIED]
    runs = []
    for path in tried if len(files) > 1 else ():
        with contextlib.suppress(LhsError):
            runs.append(_run(path, files[path], decimal))
    # A table whose rows are labelled looks like one run's names and values, but for the names.
    headings = Counter(tuple(run.headings) for run in runs if run.row)
    return (
        max(headings.values(), default=0) > len(tried) / 2 or len(files) == len(sample.values) > 1
    )


def results_of_runs(
    files: Mapping[str, bytes], place: Place, sample: Sample, decimal: Decimal | None
) -> Results:
    runs = [_run(path, data, decimal) for path, data in files.items()]
    if all(map(_folder_of, files)):
        return _from_folders(runs, place, sample, decimal)
    numbers = varying_numbers([run.path for run in runs])
    if len(numbers) == 1:
        runs += [Run(path) for path in _folders_without_file(list(files))]
        numbers = varying_numbers([run.path for run in runs])
    frame = _frame(runs, place, decimal)
    if len(numbers) not in (1, 2):
        return results_in([_in_order_of_names(frame)], sample)
    names = ["replicate", "run"][-len(numbers) :]
    keys = [
        Column(name, index - 2, values, origin=f"the {name}'s number in each path")
        for index, (name, values) in enumerate(zip(names, numbers, strict=True))
    ]
    return results_in([frame._replace(columns=[*keys, *_without_keys(frame).columns])], sample)


def _in_order_of_names(frame: Frame) -> Frame:
    if any(RUN.fullmatch(column.heading) for column in frame.columns):
        return frame
    message = "the files' paths do not number them, so they are taken in the order given"
    return frame._replace(warnings=(*frame.warnings, warning(message, frame.place)))


def _without_keys(frame: Frame) -> Frame:
    def is_key(column: Column) -> bool:
        is_named = RUN.fullmatch(column.heading) or REPLICATE.fullmatch(column.heading)
        return bool(is_named) and not np.any(column.values % 1 > 0)

    return frame.without(*filter(is_key, frame.columns))


def _folders_without_file(paths: list[str]) -> Iterator[str]:
    """The paths that failed runs would have had. They show whether the count starts at 0."""
    split = [Path(path).parts for path in paths]
    depth = next(
        level for level, names in enumerate(zip(*split, strict=False)) if len({*names}) > 1
    )
    if len({parts[depth + 1 :] for parts in split}) != 1 or not split[0][depth + 1 :]:
        return
    own, seen = split[0][depth], {parts[depth] for parts in split}
    start, end = paths[0].rsplit(own, 1)
    with contextlib.suppress(OSError):
        for folder in sorted(Path(*split[0][:depth]).iterdir()):
            is_alike = re.sub("[0-9]+", "0", folder.name) == re.sub("[0-9]+", "0", own)
            if is_alike and folder.name not in seen and folder.is_dir():
                yield start + folder.name + end


def _run(path: str, data: bytes, decimal: Decimal | None) -> Run:
    grid = grids_in(path, data, decimal)[0]
    if pairs := _pairs(grid):
        return pairs
    table = table_in(grid, [1])
    if len(table.rows) > 1:
        message = f"this run has {counted(len(table.rows), 'row')} of results"
        hint = "write one row below a heading, or a line `name = value` for each output"
        raise failure(message, table.rows[1].place, hint)
    if not table.rows or not any(map(is_value, table.rows[0].cells)):
        return Run(path)
    return Run(path, table.headings, table.rows[0], table.delimiter)


def _pairs(grid: Grid) -> Run | None:
    """A line for each output, with its name and its value."""
    rows = [row for row in grid.rows if any(row.cells)]
    pairs = [pair for row in rows if (pair := _pair(row.place.source))]
    if not pairs or len(pairs) < len(rows) or not any(is_value(cell) for _, cell in pairs):
        return None
    names, cells = zip(*pairs, strict=True)
    if len(set(names)) < len(names):
        return None
    return Run(grid.file, names, Row(list(cells), Place(grid.file)), " ")


def _pair(line: str) -> tuple[str, str] | None:
    for pattern, name, cell in ((PAIR, 1, 2), (LABELLED, 2, 1)):
        match = pattern.fullmatch(line)
        if match and (is_value(match[cell]) or is_failed(match[cell])):
            is_lost_value = is_failed(match[name]) and match[name].lower() != "error"
            return None if is_lost_value else (match[name], match[cell])
    return None


def _frame(runs: Sequence[Run], place: Place, decimal: Decimal | None) -> Frame:
    """A row for each run, with the columns that most of them have."""
    written = [run for run in runs if run.row]
    if not written:
        raise failure("none of these files holds a result", place)
    ((usual, _),) = Counter(tuple(run.headings) for run in written).most_common(1)
    rows = [_row(run, usual) for run in runs]
    problems = []
    if empty := [run.path for run in runs if not run.row and Path(run.path).exists()]:
        message = f"a run whose file holds no numbers has failed: {listed(empty, 3)}"
        problems.append(warning(message, place))
    table = Table(place.file, list(usual), rows, written[0].delimiter, problems)
    return frame_of(table, decimal)


def _row(run: Run, usual: Sequence[str]) -> Row:
    if run.row is None:
        return Row([], Place(run.path))
    if tuple(run.headings) == usual:
        return run.row
    if not all(run.headings) or not set(run.headings) <= set(usual):
        found, wanted = (
            listed(map(quoted, names)) if any(names) else counted(len(names), "value")
            for names in (run.headings, usual)
        )
        message = f"this run has {found}, but most have {wanted}"
        raise failure(message, Place(run.path), f"{RUN_AGAIN}, or delete the file")
    cells = {heading: run.row.cell(index) for index, heading in enumerate(run.headings)}
    return Row([cells.get(heading, "") for heading in usual], run.row.place)


def _folder_of(path: str) -> Path | None:
    """The folder of `expand`'s that the file is in."""
    return next((one for one in Path(path).parents if FOLDER.fullmatch(one.name)), None)


def _from_folders(
    runs: Sequence[Run], place: Place, sample: Sample, decimal: Decimal | None
) -> Results:
    placed: dict[int, Run] = {}
    outside, before = [], observations_before(sample)
    for run in runs:
        replicate, observation = map(int, FOLDER.findall(str(_folder_of(run.path)))[-1])
        if (row := row_in(sample, replicate, observation, before)) is None:
            outside.append(run.path)
        elif placed.setdefault(row, run) is not run:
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
    frame = _without_keys(_frame(list(placed.values()), place, decimal))
    frame = frame._replace(warnings=(*problems, *frame.warnings))
    return assembled([outputs_of(frame, np.array(list(placed)), sample)], sample)


def _stale(placed: Mapping[int, Run], place: Place, sample: Sample) -> Iterator[Problem]:
    """Raises for a result of other values than its row's, and warns of one of another template."""
    ledger_in, column = (
        functools.cache(read_ledger),
        functools.cache(lambda name: named_values(sample, name)),
    )
    known = {*sample.names, *sample.aliases, *sample.constants}
    stale: dict[str, list[str]] = {"values": [], "templates": []}
    for row, run in placed.items():
        folder = _folder_of(run.path)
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

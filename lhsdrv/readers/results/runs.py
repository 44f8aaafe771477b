"""Results as a file for each run, which its folder or its name numbers."""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lhsdrv.model.results import Decimal, Results
from lhsdrv.model.sample import Sample
from lhsdrv.problems import LhsError, Place, failure, quoted, warning
from lhsdrv.readers.results.folders import folder_of, results_in_folders
from lhsdrv.readers.results.frame import Column, Frame
from lhsdrv.readers.results.numbering import RUN, varying_numbers
from lhsdrv.readers.results.parts import results_in, side_by_side
from lhsdrv.readers.results.run_files import Run, frame_of_runs, run_in, without_keys

FILES_TRIED = 5


def are_runs(files: Mapping[str, bytes], sample: Sample, decimal: Decimal | None) -> bool:
    """Whether each file holds one run, rather than a table of them."""
    if all(map(folder_of, files)):
        return True
    tried = [path for path, data in files.items() if data.strip()][:FILES_TRIED]
    runs = []
    for path in tried if len(files) > 1 else ():
        with contextlib.suppress(LhsError):
            runs.append(run_in(path, files[path], decimal))
    # A table whose rows are labelled looks like one run's names and values, but for the names.
    headings = Counter(tuple(run.headings) for run in runs if run.row)
    return (
        max(headings.values(), default=0) > len(tried) / 2 or len(files) == len(sample.values) > 1
    )


def results_of_runs(
    files: Mapping[str, bytes], place: Place, sample: Sample, decimal: Decimal | None
) -> Results:
    runs = [run_in(path, data, decimal) for path, data in files.items()]
    if all(map(folder_of, files)):
        return _of_each_name(runs, place, sample, decimal)
    numbers = varying_numbers([run.path for run in runs])
    if len(numbers) == 1:
        runs += [Run(path) for path in _folders_without_file(list(files))]
        numbers = varying_numbers([run.path for run in runs])
    frame = frame_of_runs(runs, place, decimal)
    if len(numbers) not in (1, 2):
        return results_in([_in_order_of_names(frame)], sample)
    names = ["replicate", "run"][-len(numbers) :]
    keys = [
        Column(name, index - 2, values, origin=f"the {name}'s number in each path")
        for index, (name, values) in enumerate(zip(names, numbers, strict=True))
    ]
    return results_in([frame._replace(columns=[*keys, *without_keys(frame).columns])], sample)


def _of_each_name(
    runs: Sequence[Run], place: Place, sample: Sample, decimal: Decimal | None
) -> Results:
    """Where a folder has several files, those of each name give outputs of their own."""
    if len({folder_of(run.path) for run in runs}) == len(runs):
        return results_in_folders(runs, place, sample, decimal)
    named: dict[str, list[Run]] = {}
    for run in runs:
        named.setdefault(Path(run.path).name, []).append(run)
    each = [results_in_folders(own, Place(name), sample, decimal) for name, own in named.items()]
    sources: dict[str, str] = {}
    for file, results in zip(named, each, strict=True):
        for name in results.names:
            if sources.setdefault(name, file) != file:
                message = f"{quoted(name)} is in both {sources[name]} and {file}"
                raise failure(message, place, "name one of the two, or head them differently")
    return side_by_side(each)


def _in_order_of_names(frame: Frame) -> Frame:
    if any(RUN.fullmatch(column.heading) for column in frame.columns):
        return frame
    message = "the files' paths do not number them, so they are taken in the order given"
    return frame.told(warning(message, frame.place))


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

"""Where the rows of one or several tables belong in the sample."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.model.folders import observations_before, replicates_of
from lhsdrv.model.results import Results
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Indices
from lhsdrv.problems import LhsError, Problem, failure, quoted, warning
from lhsdrv.readers.results.failures import as_truths, with_flags_honoured
from lhsdrv.readers.results.frame import Column, Frame, stacked
from lhsdrv.readers.results.inputs import input_names, mismatch, refuse_renamed_inputs
from lhsdrv.readers.results.keys import join
from lhsdrv.readers.results.numbering import REPLICATE, Span
from lhsdrv.readers.results.orders import likeliest

# In a file that does not record its extensions: the columns, and the values, that must show one.
COLUMNS_TRIED = 8
LEAST_EVIDENCE = 16


class Part(NamedTuple):
    """A table's outputs, and the sample's row for each of its rows."""

    frame: Frame
    rows: Indices
    # Whether its keys or its inputs leave no doubt about the replicates.
    is_sure: bool = True


def fitting_counts(sample: Sample, files: int) -> set[int]:
    """The numbers of rows that one of so many tables may have."""
    if files == 1:
        return {len(sample.values)}
    ends = itertools.combinations((0, *_stages(sample)), 2)
    return {sample.observations, *((stop - start) * sample.replicates for start, stop in ends)}


def results_in(frames: Sequence[Frame], sample: Sample) -> Results:
    if _have_other_outputs(frames, sample):
        return side_by_side([results_in([frame], sample) for frame in frames])
    placings, faults = [], []
    for spans in _arrangements(frames, sample):
        try:
            tables = frames if len(spans) > 1 else [stacked(frames)]
            placings.append(assembled(_placed(tables, spans, sample), sample))
        except LhsError as fault:
            faults.append(fault)
    if not placings:
        raise faults[0]
    return likeliest(placings, sample)


def side_by_side(each: Sequence[Results]) -> Results:
    return Results(
        _distinct_names([name for one in each for name in one.names]),
        np.hstack([one.values for one in each]),
        tuple(problem for one in each for problem in one.warnings),
    )


def _have_other_outputs(frames: Sequence[Frame], sample: Sample) -> bool:
    """Whether each table has all the runs, and so stands beside the others."""
    headings = {frozenset(column.name.lower() for column in frame.columns) for frame in frames}
    is_whole = all(frame.length == len(sample.values) for frame in frames)
    return is_whole and len(headings) == len(frames) > 1


def _stages(sample: Sample) -> tuple[int, ...]:
    """A replicate's size at first, and after each extension."""
    if observations_before(sample):
        return (sample.observations,)
    storage = sample.storage
    if not storage.file or storage.has_comments or sample.observations > 10**6:
        return storage.sizes or (sample.observations,)
    # The first rows of an extended Latin hypercube are one too, which chance does not explain.
    stages = [sample.observations]
    for size in range(sample.observations // 2, 1, -1):
        if stages[0] % size == 0 and _starts_with_hypercube(sample, stages[0], size):
            stages.insert(0, size)
    return tuple(stages)


def _starts_with_hypercube(sample: Sample, rows: int, size: int) -> bool:
    evidence = 0
    for column in sample.values[:rows, :COLUMNS_TRIED].T:
        rising = np.unique(column)
        if len(rising) == rows:
            strata = np.searchsorted(rising, column[:size]) // (rows // size)
            if len(np.unique(strata)) < size:
                return False
            evidence += size - 1
    return evidence >= LEAST_EVIDENCE


def _arrangements(frames: Sequence[Frame], sample: Sample) -> Iterator[list[Span]]:
    """What the tables may each cover, the likeliest first. One span is for them all together."""
    rows = np.arange(len(sample.values)).reshape(sample.replicates, -1)
    numbers, before = replicates_of(sample), observations_before(sample)
    if len(frames) > 1:
        for cuts in itertools.combinations(_stages(sample)[:-1], len(frames) - 1):
            ends = itertools.pairwise((0, *cuts, sample.observations))
            spans = [Span(rows[:, start:stop], numbers, start, True) for start, stop in ends]
            yield from (spans, spans[::-1])
    yield [Span(rows, numbers, before)]
    if sum(frame.length for frame in frames) < rows.size:
        yield [Span(rows, numbers, before, has_other_start=True)]
    headings = (column.heading for frame in frames for column in frame.columns)
    if len(frames) == sample.replicates > 1 and not any(map(REPLICATE.fullmatch, headings)):
        yield [Span(rows[[index]], (number,), before, True) for index, number in enumerate(numbers)]


def _placed(frames: Sequence[Frame], spans: Sequence[Span], sample: Sample) -> list[Part]:
    parts = [_part(*pair, sample) for pair in zip(frames, spans, strict=True)]
    if len(parts) > 1 or parts[0].is_sure or sample.replicates == 1:
        return parts
    (frame, rows, _), stages = parts[0], _stages(sample)
    if len(stages) == 1:
        return parts
    old = stages[-2]
    hint = "give the old and the new results as two files, or add 'replicate' and 'observation'"
    # Counted from 0 in place of 1, they would reach one row further.
    if rows.max() <= old * sample.replicates:
        message = f"the sample was extended, and these runs could be its {old:,} old observations"
        raise failure(f"{message}, its new ones or its first rows", frame.place, hint)
    message = (
        "the sample was extended, and the results are taken in its order: each replicate's "
        f"{old:,} old rows and then its {stages[-1] - old:,} new ones. That is wrong if all the "
        "old results come first, with those of `extend --new-only` appended"
    )
    return [Part(frame.told(warning(message, frame.place, hint)), rows)]


def _part(frame: Frame, span: Span, sample: Sample) -> Part:
    # An input's values may be whole numbers, and its name that of a key.
    names = input_names(sample, frame.columns)
    inputs = [one for one in frame.columns if _may_be_input(one, names, sample)]
    joined = join(frame.without(*inputs), span)
    if joined.kept is not None:
        inputs = [column.at_rows(joined.kept) for column in inputs]
    columns = sorted([*inputs, *joined.frame.columns], key=lambda column: column.position)
    frame = joined.frame._replace(columns=columns)
    told = []
    if span.is_part:
        told.append(f"this table is taken as {_described(span, sample)}")
    if joined.keys:
        told.append(f"rows are joined to the sample by {joined.keys}")
    if missing := span.rows.size - frame.length:
        told.append(f"a run without a row has failed ({missing:,} of {span.rows.size:,})")
    if told:
        frame = frame.told(Problem("note", "; ".join(told), frame.place))
    part = outputs_of(frame, joined.rows, sample)
    return part._replace(is_sure=part.is_sure or joined.by_replicate)


def _may_be_input(column: Column, names: dict[int, str], sample: Sample) -> bool:
    """Not if it holds whole numbers where the input does not, like a key beside an input RUN."""
    if column.position not in names:
        return False
    given = sample[names[column.position]]
    return bool(column.texts or np.any(column.values % 1 > 0) or not np.any(given % 1))


def _described(span: Span, sample: Sample) -> str:
    if len(span.rows) < sample.replicates:
        return f"replicate {span.replicates[0]}"
    each = " of each replicate" if sample.replicates > 1 else ""
    return f"observations {span.before + 1:,} to {span.before + span.rows.shape[1]:,}{each}"


def outputs_of(frame: Frame, rows: Indices, sample: Sample) -> Part:
    """Without the inputs, the flags and the texts."""
    names, is_sure = input_names(sample, frame.columns), False
    for column in [one for one in frame.columns if one.position in names]:
        name = names[column.position]
        if column.texts and name not in sample.strings:
            continue
        if problem := mismatch(frame, column, name, sample, rows):
            frame = frame.told(problem)
        else:
            frame = frame.without(column)
            is_sure = is_sure or len(np.unique(column.values)) > frame.length / 2
    refuse_renamed_inputs(frame, sample, rows)
    frame = with_flags_honoured(frame._replace(columns=list(map(as_truths, frame.columns))))
    for column in [one for one in frame.columns if one.texts]:
        message = f"the column {quoted(column.name)} holds no numbers, and is left out"
        frame = frame.without(column).told(warning(message, frame.locate(0)))
    return Part(frame, rows, is_sure)


def assembled(parts: Sequence[Part], sample: Sample) -> Results:
    frame = stacked([part.frame for part in parts])
    if not frame.columns:
        raise failure("the table has no column of outputs", frame.place)
    rows = np.concatenate([part.rows for part in parts])
    values = np.full((len(frame.columns), len(sample.values)), np.nan)
    for output, column in zip(values, frame.columns, strict=True):
        output[rows] = column.values
    names = _distinct_names([column.name for column in frame.columns])
    return Results(names, values.T, frame.warnings, frame.place)


def _distinct_names(names: Sequence[str]) -> tuple[str, ...]:
    taken: dict[str, None] = {}
    for name in names:
        while name in taken:
            name += "'"
        taken[name] = None
    return tuple(taken)

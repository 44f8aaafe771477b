"""Which row of the sample each row of a table belongs to."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.model.folders import FOLDER
from lhsdrv.numerics.arrays import Flags, Indices, Vector
from lhsdrv.problems import LhsError, Problem, counted, failure, quoted, warning
from lhsdrv.readers.results.frame import Column, Frame

NUMBERED = r"[ _.-]?(id|no\.?|nr\.?|num|number|index|idx|#)?"
REPLICATE = re.compile(rf"(rep|repl|replicate|replication){NUMBERED}_*", re.I)
RUN = re.compile(
    rf"%?(run|obs|observation|eval|reali[sz]ation|sample|case|trial|sim|simulation){NUMBERED}_*",
    re.I,
)
# Headings that a program may have put over its own count of the lines.
COUNTER = re.compile(r"|row|id|index|no\.?|#|unnamed: 0", re.I)
# With fewer rows, an output could pass for a run number by chance.
FEWEST_UNNAMED = 5


class Span(NamedTuple):
    """The rows of the sample that one table is meant to cover."""

    # A line for each replicate.
    rows: Indices
    first_replicate: int
    # The observations of each replicate that come before these.
    before: int = 0


class Join(NamedTuple):
    # Without its keys.
    frame: Frame
    # For each of its rows, the sample's.
    rows: Indices
    # As a message names them. Empty if the rows are taken in order.
    keys: str = ""
    by_replicate: bool = False
    # The table's rows that are left, if some were empty.
    kept: Indices | None = None


def join(frame: Frame, span: Span) -> Join:
    frame = _with_labels_as_numbers(frame)
    named = [one for one in frame.columns if REPLICATE.fullmatch(one.heading)]
    replicate = next((one for one in named if _is_whole(one.values)), None)
    frame = frame.without(*(one for one in named if one.texts or _is_whole(one.values)))
    found = _run_numbers(frame, span, replicate)
    counters = [one for one in frame.columns if _only_counts(one, frame)]
    frame = frame.without(*counters, *found)
    if not found:
        return _in_order(frame, span, replicate)
    if len(found) > 1 and not RUN.fullmatch(found[0].heading):
        frame = _with_doubt(frame, found)
    return _by_keys(frame, span, replicate, found[0])


def _with_labels_as_numbers(frame: Frame) -> Frame:
    """Texts such as `run-7` or `expand`'s folders number their rows too."""
    columns = []
    for column in frame.columns:
        folders = [match for text in column.texts if (match := FOLDER.search(text))]
        if folders and len(folders) == frame.length:
            pairs = np.array([match.groups() for match in folders], float)
            columns += [
                Column("replicate", -1, pairs[:, 0], origin="the replicate"),
                Column(
                    "observation",
                    column.position,
                    pairs[:, 1],
                    origin=f"the observation in {column.described}",
                ),
            ]
        elif len(numbers := varying_numbers(column.texts)) == 1 and _may_be_key(numbers[0], column):
            columns.append(column._replace(values=numbers[0]))
        else:
            columns.append(column)
    return frame._replace(columns=columns)


def _may_be_key(numbers: Vector, column: Column) -> bool:
    is_named = any(pattern.fullmatch(column.heading) for pattern in (REPLICATE, RUN))
    return is_named or _distinct(numbers) == len(numbers)


def varying_numbers(texts: Sequence[str]) -> list[Vector]:
    """The numbers that tell the texts apart, if nothing else does."""
    if len({re.sub("[0-9]+", "0", text) for text in texts}) != 1:
        return []
    numbers = np.array([re.findall("[0-9]+", text) for text in texts], float).T
    varying = {tuple(column): column for column in numbers if column.min() < column.max()}
    return list(varying.values())


def _is_whole(values: Vector) -> bool:
    known = values[~np.isnan(values)]
    return bool(len(known) and ((known == np.floor(known)) & (known >= 0) & (known < 2**53)).all())


def _distinct(values: Vector) -> int:
    return len(np.unique(values))


def _only_counts(column: Column, frame: Frame) -> bool:
    """Whether it is no output, even if it is not the key."""
    is_index = column.heading.lower() in ("", "index", "unnamed: 0") and column.position == 0
    is_named = RUN.fullmatch(column.heading) or (is_index and frame.has_headings)
    return bool(is_named) and len(frame.columns) > 1 and _is_whole(column.values)


def _run_numbers(frame: Frame, span: Span, replicate: Column | None) -> list[Column]:
    """The key first, and then any other columns that number the runs."""
    whole = [column for column in frame.columns if _is_whole(column.values)]
    if len(frame.columns) == 1 and not any(RUN.fullmatch(one.heading) for one in whole):
        return []
    named = [column for column in whole if RUN.fullmatch(column.heading)]
    fitting = [column for column in whole if _counts_runs(column, frame, span, replicate)]
    if named:
        named.sort(key=lambda one: (not any(one is other for other in fitting), _is_rising(one)))
        _refuse_disagreement(frame, [one for one in fitting if RUN.fullmatch(one.heading)])
        key = named[0]
        return [key, *(one for one in fitting if one is not key and _is_spare(one, key))]
    if not fitting:
        return []
    # A count of the lines says nothing, so it yields to a column that does.
    key = fitting[0]
    if key.heading.lower() != "id" and COUNTER.fullmatch(key.heading) and _is_rising(key):
        key = next((one for one in fitting if not _is_rising(one)), key)
    return [key, *(one for one in fitting if one is not key and _is_spare(one, key))]


def _is_rising(column: Column) -> bool:
    return bool((np.diff(column.values[~np.isnan(column.values)]) == 1).all())


def _is_spare(column: Column, key: Column) -> bool:
    return bool(COUNTER.fullmatch(column.heading)) or _distinct(column.values - key.values) == 1


def _counts_runs(column: Column, frame: Frame, span: Span, replicate: Column | None) -> bool:
    """Distinct numbers within the sample's size. A few repeats in a first column are mistakes."""
    numbers = column.values[~np.isnan(column.values)]
    replicates, observations = span.rows.shape
    if numbers.max() > replicates * (span.before + observations):
        return False
    is_known = RUN.fullmatch(column.heading) or (
        COUNTER.fullmatch(column.heading) and frame.has_headings
    )
    is_dense = len(numbers) >= span.rows.size / 2 or numbers.min() <= 1
    is_filled = len(numbers) == np.count_nonzero(~_empty_rows(frame))
    if not is_known and not (len(numbers) >= FEWEST_UNNAMED and is_dense and is_filled):
        return False
    if replicate is not None:
        blocks = replicate.values[~np.isnan(column.values)]
        numbers = numbers + np.nan_to_num(blocks) * (numbers.max() + 1)
    elif _restarts(column.values, span):
        return True
    may_repeat = column is frame.columns[0] and len(numbers) >= 2 * FEWEST_UNNAMED
    return _distinct(numbers) >= len(numbers) * (0.9 if may_repeat else 1)


def _restarts(numbers: Vector, span: Span) -> bool:
    """Whether each replicate's rows are counted on their own, one replicate after the other."""
    if len(numbers) != span.rows.size or len(span.rows) == 1:
        return False
    rising = np.sort(numbers.reshape(span.rows.shape))
    return bool((rising == rising[0, 0] + np.arange(rising.shape[1])).all())


def _refuse_disagreement(frame: Frame, columns: list[Column]) -> None:
    spread = [one for one in columns if _distinct(one.values) == frame.length]
    for other in spread[1:]:
        if not np.array_equal(np.argsort(other.values), np.argsort(spread[0].values)):
            names = f"{quoted(spread[0].name)} and {quoted(other.name)}"
            hint = "keep only the one that counts the sample's rows"
            raise failure(f"the columns {names} number the runs differently", frame.place, hint)


def _with_doubt(frame: Frame, found: list[Column]) -> Frame:
    key = found[0]
    if all(_distinct(other.values - key.values) == 1 for other in found):
        return frame
    message = f"more than one column could number the runs, and {quoted(key.name)} is taken"
    return _warned(frame, warning(message, frame.place, "head the right one 'run'"))


def _warned(frame: Frame, problem: Problem) -> Frame:
    return frame._replace(warnings=(*frame.warnings, problem))


def _empty_rows(frame: Frame) -> Flags:
    empty = np.ones(frame.length, bool)
    for column in frame.columns:
        empty &= np.isnan(column.values)
    return empty


def _in_order(frame: Frame, span: Span, replicate: Column | None) -> Join:
    if frame.length != span.rows.size:
        raise _wrong_count(frame, span)
    if replicate is None or np.isnan(replicate.values).any():
        return Join(frame, span.rows.ravel())
    frame, blocks = _replicates(frame, span, replicate.values)
    counts = np.bincount(blocks, minlength=len(span.rows))
    if len(odd := np.flatnonzero(counts != span.rows.shape[1])):
        message = (
            f"replicate {odd[0] + span.first_replicate} has {counted(counts[odd[0]], 'row')} of "
            f"results, but {span.rows.shape[1]:,} in the sample"
        )
        raise failure(message, frame.place, "add a column of observations")
    rows = np.empty(frame.length, np.intp)
    rows[np.argsort(blocks, kind="stable")] = span.rows.ravel()
    return Join(frame, rows, f"{replicate.described}, and then in order", True)


def _wrong_count(frame: Frame, span: Span) -> LhsError:
    lines = ""
    if frame.length:
        first, last = frame.locate(0), frame.locate(frame.length - 1)
        if first and last and first.file == last.file:
            lines = f" (lines {first.line} to {last.line})"
    hint = (
        "give a row for each observation, with no totals and NaN for a failed run, or number them"
    )
    if len(frame.columns) == span.rows.size:
        hint = "give each run a row, and each output a column"
    return failure(
        f"the table has {counted(frame.length, 'row')} of results{lines}, but the sample has "
        f"{span.rows.size:,}",
        frame.place,
        hint,
    )


def _by_keys(frame: Frame, span: Span, replicate: Column | None, key: Column) -> Join:
    known, kept = ~np.isnan(key.values), None
    if replicate is not None:
        known &= ~np.isnan(replicate.values)
    if not known.all():
        if _is_in_step(key.values, span):
            return Join(frame, span.rows.ravel())
        if len(lost := np.flatnonzero(~known & ~_empty_rows(frame))):
            hint = "give every row its number, and leave out totals"
            raise failure("this row has no run number", frame.locate(int(lost[0])), hint)
        kept = np.flatnonzero(known)
        frame, key = frame.at_rows(kept), key.at_rows(kept)
        replicate = replicate and replicate.at_rows(kept)
    replicates, observations = span.rows.shape
    keys, blocks = key.described, None
    if replicate is not None:
        frame, blocks = _replicates(frame, span, replicate.values)
    elif _restarts(key.values, span):
        blocks = np.arange(frame.length) // observations
    is_throughout = replicates > 1 and _counts_throughout(key.values, blocks, span)
    if blocks is None or is_throughout:
        frame, rows = _from_zero(frame, key, span.rows.size, span.before * replicates)
    else:
        frame, within = _from_zero(frame, key, observations, span.before)
        rows = blocks * observations + within
        if replicate is not None:
            keys = f"{replicate.described} and {key.described}"
    if blocks is not None and len(wrong := np.flatnonzero(rows // observations != blocks)):
        row = int(wrong[0])
        message = f"run {key.values[row]:.0f} is not in this replicate of the sample"
        raise failure(message, frame.locate(row), "count the observations within each replicate")
    _refuse_repeats(frame, rows, key)
    return Join(frame, span.rows.ravel()[rows], keys, blocks is not None, kept)


def _is_in_step(numbers: Vector, span: Span) -> bool:
    """Whether the rows that have a number are just where it says."""
    if len(numbers) != span.rows.size:
        return False
    known, counting = ~np.isnan(numbers), np.arange(len(numbers))
    orders = (counting, counting + 1, counting % span.rows.shape[1] + 1)
    return any(np.array_equal(numbers[known], order[known]) for order in orders)


def _counts_throughout(numbers: Vector, blocks: Indices | None, span: Span) -> bool:
    """Whether the count goes on from one replicate to the next."""
    is_distinct = _distinct(numbers) > 0.9 * len(numbers)
    return blocks is None or (is_distinct and numbers.max() > span.before + span.rows.shape[1])


def _replicates(frame: Frame, span: Span, numbers: Vector) -> tuple[Frame, Indices]:
    first = 0 if numbers.min() == 0 else span.first_replicate
    if len(span.rows) == 1 and _distinct(numbers) == 1 and numbers[0] != first:
        message = f"these results are marked as replicate {numbers[0]:.0f}, the sample as {first}"
        frame = _warned(frame, warning(message, frame.place, "is this the right sample?"))
        first = int(numbers[0])
    blocks = numbers.astype(np.intp) - first
    if len(outside := np.flatnonzero((blocks < 0) | (blocks >= len(span.rows)))):
        row = int(outside[0])
        message = f"the sample has no replicate {numbers[row]:.0f}"
        raise failure(message, frame.locate(row), "is this the right sample?")
    return frame, blocks


def _from_zero(frame: Frame, key: Column, size: int, before: int) -> tuple[Frame, Indices]:
    """`size` runs may be counted from 0 or 1, or on from the `before` that precede them."""
    numbers = key.values.astype(np.intp)
    low, high = int(numbers.min()), int(numbers.max())
    own = (0, 1) if key.heading.lower() in ("index", "unnamed: 0") else (1, 0)
    starts = dict.fromkeys([*own, *(before + start for start in own)])
    possible = [start for start in starts if start <= low and high < start + size]
    if not possible and _distinct(key.values) == high - low + 1 == size:
        message = f"{key.described} counts from {low}, which is taken as the first run"
        return _warned(
            frame, warning(message, frame.place, "is this the right sample?")
        ), numbers - low
    if not possible:
        row = int(numbers.argmax())
        message = f"{quoted(key.name)} is {high}, but the sample has {counted(size, 'such run')}"
        if low == 0:
            message += ", and this column counts from 0"
        raise failure(message, frame.locate(row), "is this the right sample?")
    start = possible[0]
    if len(possible) > 1 and key.heading.lower() not in ("observation", "eval_id", "index"):
        message = (
            f"{key.described} is taken to count from {start}, but could count from "
            f"{possible[1]}, since the first or the last run is missing"
        )
        hint = "add a row with the missing run's number, and NaN for its results"
        frame = _warned(frame, warning(message, frame.place, hint))
    return frame, numbers - start


def _refuse_repeats(frame: Frame, rows: Indices, key: Column) -> None:
    order = np.argsort(rows, kind="stable")
    if not len(repeats := np.flatnonzero(np.diff(rows[order]) == 0)):
        return
    first, second = (int(row) for row in order[repeats[0] : repeats[0] + 2])
    earlier = frame.locate(first)
    where = f"at {earlier.file}:{earlier.line}" if earlier else f"in row {first + 1}"
    raise failure(
        f"{quoted(key.name)} {key.values[second]:.0f} is repeated: it is also {where}",
        frame.locate(second),
        "keep one row for each run; with replicates, add a column 'replicate'; after "
        "`extend --new-only`, give the old and the new results as two files",
    )

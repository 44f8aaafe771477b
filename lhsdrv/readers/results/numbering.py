"""Which columns of a table number its runs and its replicates."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lhsdrv.model.folders import FOLDER
from lhsdrv.numerics.arrays import Indices, Vector
from lhsdrv.problems import Problem, failure, quoted, warning
from lhsdrv.readers.results.frame import Column, Frame

NUMBERED = r"[ _.-]?(id|no\.?|nr\.?|num|number|index|idx|#)?"
REPLICATE = re.compile(rf"(rep|repl|replicate|replication){NUMBERED}_*", re.I)
RUN = re.compile(
    rf"%?(run|obs|observation|eval|reali[sz]ation|sample|case|trial|sim|simulation){NUMBERED}_*",
    re.I,
)
# Headings that a program may have put over its own count of the lines.
COUNTER = re.compile(r"|row|id|index|no\.?|#|unnamed: 0", re.I)
# What shows that labels number the runs, and are not dates or the names of machines.
RUN_WORD = re.compile(
    r"(?i)run|obs|eval|reali[sz]|sample|case|trial|sim|job|task|dir|folder|path|file|\bid\b"
)
# A place among the results, which a spreadsheet's user may have added.
RANK = re.compile(r"(?<![a-z])(rank(s|ed|ing)?|rang)(?![a-z])", re.I)
# With fewer rows, an output could pass for a run number by chance.
FEWEST_UNNAMED = 5
# A column with this share of distinct numbers is a key with mistakes in it, given enough rows.
MOSTLY = 0.9


class Span(NamedTuple):
    """The rows of the sample that one table is meant to cover."""

    # A line and a number for each replicate.
    rows: Indices
    replicates: tuple[int, ...]
    # The observations of each replicate that come before these.
    before: int = 0
    # Whether other tables cover the rest.
    is_part: bool = False
    # Where the runs could be counted from 0 or from 1, whether to take the less usual start.
    has_other_start: bool = False


def numbering_of(frame: Frame, span: Span) -> tuple[Frame, Column | None, Column | None]:
    """The frame without any such columns, then that of the replicates, and that of the runs."""
    frame = _with_labels_as_numbers(frame, span)
    named = [one for one in frame.columns if REPLICATE.fullmatch(one.heading)]
    named = named or list(_unnamed_replicates(frame, span))[:1]
    replicate = next((one for one in named if _is_whole(one.values)), None)
    frame = frame.without(*(one for one in named if one.texts or _is_whole(one.values)))
    found = _run_numbers(frame, span, replicate)
    counters = [one for one in frame.columns if _only_counts(one, frame)]
    frame = frame.without(*counters, *found)
    if len(found) > 1 and not RUN.fullmatch(found[0].heading):
        frame = _with_doubt(frame, found)
    if found and not RUN.fullmatch(found[0].heading):
        frame = frame.told(*_ranked_by(found[0], frame))
    if not found:
        frame = frame.told(*_unused_numbers(frame))
    return frame, replicate, found[0] if found else None


def _unnamed_replicates(frame: Frame, span: Span) -> Iterator[Column]:
    """Columns of the replicates' numbers, which tell apart the repeats in one of observations."""
    observations = span.rows.shape[1]
    if len(span.rows) == 1 or frame.length <= max(observations, FEWEST_UNNAMED):
        return
    whole = [one for one in frame.columns if _is_whole(one.values)]
    within = [one for one in whole if one.values.max() <= span.before + observations]
    for column in whole:
        if set(np.unique(column.values)) not in ({*span.replicates}, {*range(len(span.rows))}):
            continue
        for other in within:
            pairs = distinct(other.values + column.values * (other.values.max() + 1))
            may_repeat = frame.length >= 4 * FEWEST_UNNAMED and not restarts(other.values, span)
            if pairs >= frame.length * (MOSTLY if may_repeat else 1):
                yield column


def _ranked_by(key: Column, frame: Frame) -> Iterator[Problem]:
    """Of a key that sorts an output, and so may be its rank and no run number."""
    if frame.length < 2 * FEWEST_UNNAMED or _is_rising(key):
        return
    order = np.argsort(key.values)
    for column in frame.columns:
        values = column.values[order]
        if (values[1:] > values[:-1]).all() or (values[1:] < values[:-1]).all():
            message = f"{key.described} is taken as the run number, but ranks {quoted(column.name)}"
            yield warning(message, frame.place, "head it 'rank' or 'run', as the case may be")
            return


def _unused_numbers(frame: Frame) -> Iterator[Problem]:
    """Of columns that count the rows in another order, such as the numbers of jobs."""
    columns = [column for column in frame.columns if not RANK.search(column.heading)]
    for column in columns if frame.length >= FEWEST_UNNAMED else ():
        for numbers in varying_numbers(column.texts) if column.texts else [column.values]:
            is_unbroken = _is_whole(numbers) and np.ptp(numbers) + 1 == frame.length
            if is_unbroken and distinct(numbers) == frame.length and (np.diff(numbers) < 0).any():
                message = f"the rows are taken in order, though {column.described} has another"
                yield warning(message, frame.place, "if it numbers the runs, head it 'run'")


def _with_labels_as_numbers(frame: Frame, span: Span) -> Frame:
    """Texts such as `run-7` or `expand`'s folders number their rows too."""
    columns = []
    for column in frame.columns:
        folders = [match for text in column.texts if (match := FOLDER.search(text))]
        are_folders = len(folders) == frame.length > 0
        if are_folders:
            numbers = list(np.array([match.groups() for match in folders], float).T)
        else:
            numbers = varying_numbers(column.texts)
        if are_folders or _are_both_keys(numbers, span):
            origin = f"the observation in {column.described}"
            columns += [
                Column("replicate", -1, numbers[0], origin="the replicate"),
                Column("observation", column.position, numbers[1], origin=origin),
            ]
        elif len(numbers) == 1 and _may_be_key(numbers[0], column):
            columns.append(column._replace(values=numbers[0]))
        else:
            columns.append(column)
    return frame._replace(columns=columns)


def _are_both_keys(numbers: Sequence[Vector], span: Span) -> bool:
    """As in `r2_s17`: the replicates' numbers, and then those of all their observations."""
    if len(numbers) != 2 or set(numbers[0]) != set(span.replicates):
        return False
    is_each_once = distinct(numbers[0] + numbers[1] * (numbers[0].max() + 1)) == len(numbers[0])
    return is_each_once and set(numbers[1]) == set(range(1, span.rows.shape[1] + 1))


def _may_be_key(numbers: Vector, column: Column) -> bool:
    is_named = any(pattern.fullmatch(column.heading) for pattern in (REPLICATE, RUN))
    is_about_runs = RUN_WORD.search(f"{column.heading} {column.texts[0]}") is not None
    return is_named or (is_about_runs and distinct(numbers) >= MOSTLY * len(numbers))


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


def distinct(values: Vector) -> int:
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
    whole = [column for column in whole if not RANK.search(column.heading)]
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
    return bool(COUNTER.fullmatch(column.heading)) or distinct(column.values - key.values) == 1


def _counts_runs(column: Column, frame: Frame, span: Span, replicate: Column | None) -> bool:
    """Distinct numbers within the sample's size."""
    numbers = column.values[~np.isnan(column.values)]
    replicates, observations = span.rows.shape
    if numbers.max() > replicates * (span.before + observations):
        return False
    is_known = RUN.fullmatch(column.heading) or (
        COUNTER.fullmatch(column.heading) and frame.has_headings
    )
    is_dense = len(numbers) >= span.rows.size / 2 or numbers.min() <= 1
    is_filled = len(numbers) == np.count_nonzero(~frame.empty_rows())
    if not is_known and not (len(numbers) >= FEWEST_UNNAMED and is_dense and is_filled):
        return False
    if replicate is not None:
        blocks = replicate.values[~np.isnan(column.values)]
        numbers = numbers + np.nan_to_num(blocks) * (numbers.max() + 1)
    elif restarts(column.values, span):
        return True
    may_repeat = len(numbers) >= FEWEST_UNNAMED * (2 if column is frame.columns[0] else 4)
    return distinct(numbers) >= len(numbers) * (MOSTLY if may_repeat else 1)


def restarts(numbers: Vector, span: Span) -> bool:
    """Whether each replicate's rows are counted on their own, one replicate after the other."""
    if len(numbers) != span.rows.size or len(span.rows) == 1:
        return False
    rising = np.sort(numbers.reshape(span.rows.shape))
    return bool((rising == rising[0, 0] + np.arange(rising.shape[1])).all())


def _refuse_disagreement(frame: Frame, columns: list[Column]) -> None:
    spread = [one for one in columns if distinct(one.values) == frame.length]
    for other in spread[1:]:
        if not np.array_equal(np.argsort(other.values), np.argsort(spread[0].values)):
            names = f"{quoted(spread[0].name)} and {quoted(other.name)}"
            hint = "keep only the one that counts the sample's rows"
            raise failure(f"the columns {names} number the runs differently", frame.place, hint)


def _with_doubt(frame: Frame, found: list[Column]) -> Frame:
    key = found[0]
    if all(distinct(other.values - key.values) == 1 for other in found):
        return frame
    message = f"more than one column could number the runs, and {quoted(key.name)} is taken"
    return frame.told(warning(message, frame.place, "head the right one 'run'"))

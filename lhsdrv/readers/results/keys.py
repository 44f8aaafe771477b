"""Which row of the sample each row of a table belongs to."""

from typing import NamedTuple

import numpy as np

from lhsdrv.numerics.arrays import Indices, Vector
from lhsdrv.problems import LhsError, counted, failure, quoted, warning
from lhsdrv.readers.results.frame import Column, Frame
from lhsdrv.readers.results.numbering import MOSTLY, Span, distinct, numbering_of, restarts

RIGHT_SAMPLE = "is this the right sample?"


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
    frame, replicate, key = numbering_of(frame, span)
    if key is None:
        return _in_order(frame, span, replicate)
    known = ~np.isnan(key.values)
    if replicate is not None:
        known &= ~np.isnan(replicate.values)
    if known.all():
        return _by_keys(frame, span, replicate, key)
    if _is_in_step(key.values, span):
        return Join(frame, span.rows.ravel())
    if len(lost := np.flatnonzero(~known & ~frame.empty_rows())):
        hint = "give every row its number, and leave out totals"
        raise failure("this row has no run number", frame.locate(int(lost[0])), hint)
    kept = np.flatnonzero(known)
    replicate = None if replicate is None else replicate.at_rows(kept)
    return _by_keys(frame.at_rows(kept), span, replicate, key.at_rows(kept))._replace(kept=kept)


def _in_order(frame: Frame, span: Span, replicate: Column | None) -> Join:
    if frame.length != span.rows.size:
        raise _wrong_count(frame, span)
    if replicate is None or np.isnan(replicate.values).any():
        return Join(frame, span.rows.ravel())
    frame, blocks = _replicates(frame, span, replicate.values)
    counts = np.bincount(blocks, minlength=len(span.rows))
    if len(odd := np.flatnonzero(counts != span.rows.shape[1])):
        message = (
            f"replicate {span.replicates[odd[0]]} has {counted(counts[odd[0]], 'row')} of "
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
    replicates, observations = span.rows.shape
    keys, blocks = key.described, None
    if replicate is not None:
        frame, blocks = _replicates(frame, span, replicate.values)
    elif restarts(key.values, span):
        blocks = np.arange(frame.length) // observations
    elif _lacks_replicates(key, span):
        message = "the observations do not say which replicate they are in"
        raise failure(message, frame.place, "add a column 'replicate'")
    is_throughout = replicates > 1 and _counts_throughout(key.values, blocks, span)
    if blocks is None or is_throughout:
        frame, rows = _from_zero(frame, key, span, replicates)
    else:
        frame, within = _from_zero(frame, key, span, 1)
        rows = blocks * observations + within
        if replicate is not None:
            keys = f"{replicate.described} and {key.described}"
    if blocks is not None and len(wrong := np.flatnonzero(rows // observations != blocks)):
        row = int(wrong[0])
        message = f"run {key.values[row]:.0f} is not in this replicate of the sample"
        raise failure(message, frame.locate(row), "count the observations within each replicate")
    _refuse_repeats(frame, rows, key)
    return Join(frame, span.rows.ravel()[rows], keys, blocks is not None)


def _lacks_replicates(key: Column, span: Span) -> bool:
    is_within_one = key.values.max() <= span.before + span.rows.shape[1]
    return len(span.rows) > 1 and key.heading.lower() == "observation" and is_within_one


def _is_in_step(numbers: Vector, span: Span) -> bool:
    """Whether the rows that have a number are just where it says."""
    if len(numbers) != span.rows.size:
        return False
    known, counting = ~np.isnan(numbers), np.arange(len(numbers))
    orders = (counting, counting + 1, counting % span.rows.shape[1] + 1)
    return any(np.array_equal(numbers[known], order[known]) for order in orders)


def _counts_throughout(numbers: Vector, blocks: Indices | None, span: Span) -> bool:
    """Whether the count goes on from one replicate to the next."""
    is_distinct = distinct(numbers) > MOSTLY * len(numbers)
    return blocks is None or (is_distinct and numbers.max() > span.before + span.rows.shape[1])


def _replicates(frame: Frame, span: Span, numbers: Vector) -> tuple[Frame, Indices]:
    """For each row, the position of its replicate in the span."""
    own = np.arange(len(span.rows)) if numbers.min() == 0 else np.array(span.replicates)
    if len(own) == distinct(numbers) == 1 and numbers[0] != own[0]:
        message = f"these results are marked as replicate {numbers[0]:.0f}, the sample as {own[0]}"
        return frame.told(warning(message, frame.place, RIGHT_SAMPLE)), np.zeros_like(numbers, int)
    if len(outside := np.flatnonzero(~np.isin(numbers, own))):
        row = int(outside[0])
        message = f"the sample has no replicate {numbers[row]:.0f}"
        raise failure(message, frame.locate(row), RIGHT_SAMPLE)
    order = own.argsort()
    return frame, order[own[order].searchsorted(numbers)]


def _from_zero(frame: Frame, key: Column, span: Span, replicates: int) -> tuple[Frame, Indices]:
    """The runs of so many replicates may count from 0 or 1, or on from those before them."""
    size, before = replicates * span.rows.shape[1], replicates * span.before
    numbers = key.values.astype(np.intp)
    low, high = int(numbers.min()), int(numbers.max())
    own = (0, 1) if key.heading.lower() in ("index", "unnamed: 0") else (1, 0)
    starts = dict.fromkeys([*own, *(before + start for start in own)])
    possible = [start for start in starts if start <= low and high < start + size]
    is_unbroken = distinct(key.values) == high - low + 1 == size
    if not possible and is_unbroken and not span.is_part:
        message = f"{key.described} counts from {low}, which is taken as the first run"
        return frame.told(warning(message, frame.place, RIGHT_SAMPLE)), numbers - low
    if not possible:
        row = int(numbers.argmax())
        message = f"{quoted(key.name)} is {high}, but the sample has {counted(size, 'such run')}"
        if low == 0:
            message += ", and this column counts from 0"
        raise failure(message, frame.locate(row), RIGHT_SAMPLE)
    start = possible[0]
    if len(possible) > 1 and key.heading.lower() not in ("observation", "eval_id", "index"):
        start, other = possible[1::-1] if span.has_other_start else possible[:2]
        message = (
            f"{key.described} is taken to count from {start}, but could count from "
            f"{other}, since the first or the last run is missing"
        )
        hint = "add a row with the missing run's number, and NaN for its results"
        frame = frame.told(warning(message, frame.place, hint))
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

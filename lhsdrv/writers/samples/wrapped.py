"""The rows of 1997 and 1998, which go on in the next line before column 80."""

from functools import partial

import numpy as np

from lhsdrv.model.source import Output
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Flags, Indices, Matrix
from lhsdrv.writers.numbers import bulk
from lhsdrv.writers.numbers.fortran import nine_digits, plain_general
from lhsdrv.writers.numbers.templates import FILLER, by_template

LAST_COLUMN = 79
# Of the widest field: a blank, then -1.23456791E-02.
WIDEST = 16


def rows_1997(values: Matrix, first: int, study: Study) -> bytes:
    reals = by_template(_in_single(values), partial(plain_general, width=15, digits=6), 6, WIDEST)
    return _lines(_integers(values, first), reals, study.source.output)


def rows_1998(values: Matrix, first: int, study: Study) -> bytes:
    reals = by_template(_in_single(values), lambda value: f" {nine_digits(value)}", 9, WIDEST)
    integers = _integers(values, first)
    after_first = integers[..., 1:]
    after_first[after_first == bulk.BLANK] = ord(FILLER)
    return _lines(integers, reals, study.source.output)


def _in_single(values: Matrix) -> Matrix:
    return values.astype(np.float32).astype(np.float64)


def _integers(values: Matrix, first: int) -> bulk.Text:
    """Each row's number, and its count of values."""
    count, width = values.shape
    numbers = np.column_stack([np.arange(first, first + count), np.full(count, width)])
    text = bulk.integers(numbers, 12)
    if not width:  # a deck of constants
        text[:, 1, -1] = ord("0")
    return text


def _lines(integers: bulk.Text, reals: bulk.Text, output: Output) -> bytes:
    """Each field has room for a line end before it. The fillers are dropped last."""
    rows, width, _ = reals.shape
    fields = np.full((rows, 2 + width, 1 + WIDEST), ord(FILLER), np.uint8)
    fields[:, :2, 1 : 1 + integers.shape[2]], fields[:, 2:, 1:] = integers, reals
    if output.single_column:
        fields[:, 1:, 0] = bulk.NEWLINE
    elif not output.wide:
        fields[_opens_a_line(np.count_nonzero(fields, axis=2)), 0] = bulk.NEWLINE
    return bulk.joined(rows, fields, b"\n").tobytes().translate(None, FILLER.encode())


def _opens_a_line(lengths: Indices) -> Flags:
    opens, column = np.zeros(lengths.shape, bool), np.zeros(len(lengths), np.intp)
    for field, length in enumerate(lengths.T):
        column += length
        opens[:, field] = is_past = column > LAST_COLUMN
        column[is_past] = length[is_past]
    return opens

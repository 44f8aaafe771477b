"""Columns that repeat the sample's inputs, which show whether the rows are in their places."""

from collections.abc import Sequence

import numpy as np

from lhsdrv.model.languages import upper
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Indices, Vector
from lhsdrv.problems import LhsError, Problem, failure, quoted, warning
from lhsdrv.readers.results.frame import Column, Frame

# A model may have held its inputs in single precision.
SINGLE_ERROR = 2.0**-23
MOST_DIGITS = 8
# With fewer rows, an output could have an input's values by chance.
FEWEST_ROWS = 10
# A column's ends are an input's if they are within this share of its range.
ENDS_ERROR = 1e-3
IN_ORDER = "put the rows in the sample's order, or add a column of run numbers"


def input_names(sample: Sample, columns: Sequence[Column]) -> dict[int, str]:
    """For the position of each column that is headed like an input, the sample's name for it."""
    names = (*sample.names, *sample.aliases, *sample.constants)
    known = {upper(name): name for name in reversed(names)} | {name: name for name in names}
    found = {}
    for column in columns:
        # As `export` and Dakota mark some headings.
        spellings = (column.heading, upper(column.heading), upper(column.heading.lstrip("'%")))
        if name := next((known[word] for word in spellings if word in known), None):
            found[column.position] = name
    return found


def mismatch(
    frame: Frame, column: Column, name: str, sample: Sample, rows: Indices
) -> Problem | None:
    """Why the column is not the input `name`. Raises if it is, but in other rows."""
    if name in sample.strings:
        _refuse_other_texts(frame, column, sample.texts(name), rows)
        return None
    known = np.flatnonzero(~np.isnan(column.values))
    values, given = column.values[known], sample[name][rows[known]]
    allowed = _rounding(values) + np.abs(values) * _relative_error(sample)
    if not len(wrong := np.flatnonzero(np.abs(values - given) > allowed)):
        return None
    row, order = int(known[wrong[0]]), np.argsort(values)
    is_shuffled = (np.abs(values[order] - np.sort(given)) <= allowed[order]).all()
    if is_shuffled or _is_among(values, allowed, sample[name]):
        raise _misplaced(frame, column, row, "it has the same values in other rows")
    message = f"{_not_the_input(column)}, and counts as an output"
    return warning(message, frame.locate(row), "is this the right sample?")


def refuse_renamed_inputs(frame: Frame, sample: Sample, rows: Indices) -> None:
    """Raises for a column that has an input's values in other rows, whatever its heading."""
    if len(rows) < FEWEST_ROWS:
        return
    covered = sample.values if len(rows) == len(sample.values) else sample.values[rows]
    # By halves, which cannot overflow.
    lows, highs = covered.min(axis=0) / 2, covered.max(axis=0) / 2
    for column in frame.columns:
        values = column.values
        distances = np.maximum(abs(lows - values.min() / 2), abs(highs - values.max() / 2))
        alike = np.flatnonzero(distances < ENDS_ERROR * (highs - lows))
        if not len(alike) or not np.any(values % 1):
            continue
        allowed = _rounding(values) + np.abs(values) * _relative_error(sample)
        # Inputs of one distribution may share their values.
        givens = {sample.names[index]: sample.values[rows, index] for index in alike}
        if any((np.abs(values - given) <= allowed).all() for given in givens.values()):
            continue
        for name, given in givens.items():
            is_each_once = len(np.unique(values)) == len(values)
            if is_each_once and _is_among(values, allowed, given) and not _is_symmetric(given):
                message = f"{column.described} has the values of the input {name}, in other rows"
                row = int(np.argmax(np.abs(values - given) > allowed))
                raise failure(message, frame.locate(row), IN_ORDER)


def _is_symmetric(values: Vector) -> bool:
    """Whether they are their own mirror image, as midpoints are, so that 1 - x has them too."""
    rising = np.sort(values) / 2
    sums = rising + rising[::-1]
    return bool(np.ptp(sums) < 1e-5 * np.ptp(rising))


def _not_the_input(column: Column) -> str:
    return f"the column {quoted(column.heading)} is not the sample's input of that name"


def _misplaced(frame: Frame, column: Column, row: int, reason: str) -> LhsError:
    return failure(f"{_not_the_input(column)}: {reason}", frame.locate(row), IN_ORDER)


def _refuse_other_texts(frame: Frame, column: Column, texts: list[str], rows: Indices) -> None:
    for row, text in enumerate(column.texts):
        if text and text != (wanted := texts[rows[row]].strip()):
            raise _misplaced(frame, column, row, f"the sample has {quoted(wanted)} here")


def _relative_error(sample: Sample) -> float:
    return max(SINGLE_ERROR, 10.0 ** (1 - sample.storage.digits))


def _rounding(values: Vector) -> Vector:
    """Half of the last digit, whether they were printed to so many digits or to so many places."""
    sizes = np.abs(values[np.abs(values) > 1e-290])
    if not len(sizes):
        return np.full(len(values), 0.005)
    decades = np.floor(np.log10(sizes))
    digits = _last_place(sizes / 10.0**decades)
    top = min(10.0 ** decades.max(), 1.0)
    places = _last_place(sizes / top) * top
    own_decades = np.floor(np.log10(np.maximum(np.abs(values), 1e-290)))
    return np.asarray(0.51 * np.maximum(digits * 10.0**own_decades, places))


def _last_place(sizes: Vector) -> float:
    """The largest power of ten, up to 1, that divides them all. 0 if it is too small to matter."""
    for digits in range(MOST_DIGITS):
        scaled = sizes * 10.0**digits if sizes.max() < 1e200 else sizes
        if (np.abs(scaled - np.round(scaled)) < 1e-14 * scaled).all():
            return 10.0**-digits
    return 0.0


def _is_among(values: Vector, allowed: Vector, given: Vector) -> bool:
    """Whether each is one of the sample's values, to more digits than chance would give."""
    rising = np.unique(given)
    if len(rising) < len(given) or len(rising) < 2:
        return False
    above = np.clip(np.searchsorted(rising, values), 1, len(rising) - 1)
    low, high = rising[above - 1], rising[above]
    is_near = np.minimum(np.abs(values - low), np.abs(values - high)) <= allowed
    return bool(is_near.all() and np.median(allowed / (high - low)) < 0.05)

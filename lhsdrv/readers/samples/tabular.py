"""Dakota's tabular file."""

import math

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.numerals import number
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.problems import Place, counted, failure, quoted
from lhsdrv.readers.samples.rows import CUT_SHORT, observations_in, significant_digits
from lhsdrv.readers.text import decode

LABELS = ("eval_id", "interface")
# Dakota drops trailing zeros, so a file of round numbers does not show its precision.
DEFAULT_DIGITS = 10


def read_tabular(path: str, data: bytes) -> Sample:
    lines = [(n, line) for n, line in enumerate(decode(data, path).split("\n"), 1) if line.strip()]
    headings = lines[0][1].lstrip(" \t%").split()
    if len(lines) == 1:
        raise failure("the file is cut short: it has no rows", Place(path, lines[0][0]), CUT_SHORT)
    labels = sum(heading in LABELS for heading in headings[:2])
    # Before a model has run, the responses have headings but no values.
    width = min(len(lines[1][1].split()), len(headings))
    if width <= labels:
        raise failure(
            "the file is cut short: its first row has no values", Place(path, lines[1][0])
        )

    def locate(row: int) -> Place:
        line_number, line = lines[row + 1]
        return Place(path, line_number, 1, len(line), line)

    values, numbers = np.empty((len(lines) - 1, width - labels)), np.arange(1.0, len(lines))
    for row, (_, line) in enumerate(lines[1:]):
        words = line.split()
        state = "cut short" if row == len(values) - 1 else "damaged"
        # Dakota ends each row with a blank.
        is_cut = state == "cut short" and lines[1][1].endswith(" ") and not data[-1:].isspace()
        if len(words) != width or is_cut:
            message = f"the file is {state}: this row should have {counted(width, 'whole field')}"
            raise failure(message, locate(row))
        values[row] = _values(words[labels:], locate(row), state)
        if headings[0] == "eval_id":
            (numbers[row],) = _values(words[:1], locate(row), state)

    printed = [word for _, line in lines[1:50] for word in line.encode().split()[labels:]]
    digits = min(max(DEFAULT_DIGITS, *map(significant_digits, printed)), FULL_DIGITS)
    return Sample(
        values=values,
        names=tuple(headings[labels:width]),
        observations=observations_in(numbers, None, locate),
        storage=Storage(path, ("dakota",), digits),
    )


def _values(words: list[str], place: Place, state: str) -> list[float]:
    try:
        if math.isfinite(sum(values := list(map(float, words)))):
            return values
    except ValueError:
        pass
    if bad := [word for word in words if number(word) is None]:
        raise failure(f"the file is {state}: {quoted(bad[0])} is not a number", place)
    return [number(word) or 0.0 for word in words]

"""The block of numbers in a sample file: observation number, K, and K values, over and over."""

import itertools
import re
from collections.abc import Callable, Iterator

import numpy as np

from lhsdrv.model import limits
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.numerics.numerals import repeated_number
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.problems import Place, counted, failure, quoted
from lhsdrv.readers.samples.plain_numbers import plain_numbers

CHUNK_BYTES = 1 << 20
CUT_SHORT = "the copy or the run that wrote it may have been interrupted"


class NumberBlock:
    """The numbers of a file from byte `start` on, which may break into lines anywhere."""

    def __init__(self, path: str, data: bytes, start: int = 0) -> None:
        self._path, self._data, self._start = path, data, start
        self._spare_repeats = limits.REPEATED_NUMBERS
        chunks = [(offset, self._parse(offset, text)) for offset, text in self._chunks()]
        self._offsets = [offset for offset, _ in chunks]
        self._firsts = list(itertools.accumulate((len(part) for _, part in chunks), initial=0))
        self.numbers = np.concatenate([np.empty(0), *(part for _, part in chunks)])

    def records(self, variables: int | None) -> Matrix:
        """A row for each record, with its two leading integers."""
        if len(self.numbers) < 2:
            raise failure("the file is cut short: it has no rows", self.end(), CUT_SHORT)
        stated = self.numbers[1] if variables is None else variables
        if stated % 1 or not 0 <= stated <= limits.VARIABLES:
            hint = "a row is its number, the count of variables, and the values"
            raise failure(f"{stated:g} cannot be the number of variables", self.place(1), hint)
        width = int(stated) + 2
        if len(wrong := np.flatnonzero(self.numbers[1::width] != stated)):
            raise failure(
                f"the file is damaged: the count of variables, {width - 2}, should stand here",
                self.place(int(wrong[0]) * width + 1),
                "this row or the one before has a number too many or too few",
            )
        if missing := -len(self.numbers) % width:
            message = f"the file is cut short: its last row lacks {counted(missing, 'number')}"
            raise failure(message, self.end(), CUT_SHORT)
        return self.numbers.reshape(-1, width)

    def digits(self) -> int:
        """The significant digits that the values were printed with."""
        start = self._data[self._start : self._start + 20_000].rpartition(b"\n")[0]
        reals = [word for word in re.split(rb"[\s,]+", start) if b"." in word]
        counts = set(map(significant_digits, reals)) - {0}
        digits = min(max(counts, default=FULL_DIGITS), FULL_DIGITS)
        if len(counts) == 1 and self._ends_within_a_number(digits):
            hint = f"{CUT_SHORT}; if the number is whole, add a line end after it"
            raise failure("the file seems cut short within its last number", self.end(), hint)
        return digits

    def place(self, index: int) -> Place:
        chunk = int(np.searchsorted(self._firsts, index, side="right")) - 1
        remaining = index - self._firsts[chunk]
        for word in re.compile(rb"[^\s,]+").finditer(self._data, self._offsets[chunk]):
            remaining -= (repeated_number(word[0].decode("latin-1")) or (1,))[0]
            if remaining < 0:
                return place_at(self._path, self._data, *word.span())
        return self.end()

    def end(self) -> Place:
        return end_of(self._path, self._data)

    def _ends_within_a_number(self, digits: int) -> bool:
        if self._data[-1:].isspace():
            return False
        mantissa, mark, exponent = self._data[-100:].split()[-1].upper().partition(b"E")
        if mark:
            return len(exponent) < (4 if digits == FULL_DIGITS else 3)
        # Where blanks follow every fixed number, one without them may have lost its exponent.
        is_padded = b" \n" in self._data[-100_000:]
        lost_exponent = is_padded and re.fullmatch(rb"-?[1-9]\.\d+", mantissa) is not None
        return lost_exponent or 0 < significant_digits(mantissa) < digits

    def _chunks(self) -> Iterator[tuple[int, bytes]]:
        start = self._start
        while start < len(self._data):
            stop = self._data.find(b"\n", start + CHUNK_BYTES) + 1 or len(self._data)
            yield start, self._data[start:stop]
            start = stop

    def _parse(self, offset: int, text: bytes) -> Vector:
        numbers = plain_numbers(text)
        return self._parse_as_fortran(offset, text) if numbers is None else numbers

    def _parse_as_fortran(self, offset: int, text: bytes) -> Vector:
        numbers: list[float] = []
        for word in re.finditer(rb"[^\s,]+", text):
            parsed = repeated_number(word[0].decode("latin-1"))
            if parsed is None or parsed[0] - 1 > self._spare_repeats:
                place = place_at(self._path, self._data, offset + word.start(), offset + word.end())
                state = "cut short" if offset + word.end() == len(self._data) else "damaged"
                raise failure(f"the file is {state}: {quoted(place.text)} is not a number", place)
            self._spare_repeats -= parsed[0] - 1
            numbers += [parsed[1]] * parsed[0]
        return np.array(numbers, np.float64)


def observations_in(numbers: Vector, stated: int | None, locate: Callable[[int], Place]) -> int:
    """N, after checking that the rows count 1..N for each replicate. `locate` finds a row."""
    restarts = np.flatnonzero(numbers[1:] == 1)
    count = stated or (int(restarts[0]) + 1 if len(restarts) else len(numbers))
    if len(wrong := np.flatnonzero(numbers != np.arange(len(numbers)) % count + 1)):
        row = int(wrong[0])
        message = f"the file is damaged: observation {row % count + 1} should stand here"
        raise failure(message, locate(row), "a row is missing, repeated or out of order")
    if present := len(numbers) % count:
        message = f"the file is cut short: it ends after observation {present} of {count}"
        raise failure(message, locate(len(numbers) - 1), CUT_SHORT)
    return count


def significant_digits(word: bytes) -> int:
    mantissa = re.split(rb"(?<=[\d.])[-+EeDdQq]", word.rpartition(b"*")[2])[0]
    return len(mantissa.translate(None, b"+-.").lstrip(b"0"))


def place_at(path: str, data: bytes, start: int, stop: int) -> Place:
    line_start, line_stop = data.rfind(b"\n", 0, start) + 1, data.find(b"\n", start)
    source = data[line_start : line_stop if line_stop >= 0 else len(data)].decode("latin-1")
    return Place(
        path, data.count(b"\n", 0, start) + 1, start - line_start + 1, stop - start, source
    )


def end_of(path: str, data: bytes) -> Place:
    stop = len(data.rstrip())
    return place_at(path, data, stop, stop + 1)


def unnamed(count: int) -> tuple[str, ...]:
    return tuple(f"X{column}" for column in range(1, count + 1))

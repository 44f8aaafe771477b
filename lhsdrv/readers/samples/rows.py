"""The block of numbers in a sample file: observation number, K, and K values, over and over."""

import bisect
import re
from collections.abc import Callable, Iterable

import numpy as np

from lhsdrv.model import limits
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.numerics.numerals import repeated_number
from lhsdrv.numerics.precision import FULL_DIGITS, SINGLE_DIGITS
from lhsdrv.problems import Place, counted, failure, quoted
from lhsdrv.readers.samples.pieces import Piece, Text
from lhsdrv.readers.samples.plain_numbers import plain_numbers

CUT_SHORT = "the copy or the run that wrote it may have been interrupted"
WORD = re.compile(rb"[^\s,]+")
# Enough of the rows to show how they were printed.
START_BYTES = 20_000


class NumberBlock:
    """The numbers in some pieces of a text, which may break into lines anywhere."""

    def __init__(self, text: Text, pieces: Iterable[Piece], before: Piece) -> None:
        self._text, self._last = text, before
        self._spare_repeats = limits.REPEATED_NUMBERS
        # For each piece, its first line and the index of its first number.
        self._lines: list[int] = []
        self._firsts: list[int] = []
        self.start = b""
        # This grows in place, where a list of arrays would be held twice when it is joined.
        numbers = bytearray()
        for piece in pieces:
            if not piece.text.strip():
                continue
            self._last, self.start = piece, self.start or piece.text[:START_BYTES]
            self._lines.append(piece.line)
            self._firsts.append(len(numbers) // 8)
            numbers += self._parse(piece).tobytes()
        self.numbers = np.frombuffer(numbers)

    def records(self, variables: int | None) -> Matrix:
        """A row for each record, with its two leading integers."""
        if len(self.numbers) < 2:
            raise failure("the file is cut short: it has no rows", self._last.end(), CUT_SHORT)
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
            raise failure(message, self._last.end(), CUT_SHORT)
        return self.numbers.reshape(-1, width)

    def digits(self) -> int:
        """The significant digits that the values were printed with."""
        words = WORD.findall(self.start.rpartition(b"\n")[0] or self.start)
        reals = [word for word in words if not word.lstrip(b"+-").isdigit() and b"*" not in word]
        counts = set(map(significant_digits, reals)) - {0}
        if len(counts) > 1:  # Python prints 120.0 for a number of two digits
            counts = {significant_digits(re.sub(rb"0*\.0$", b"", word)) for word in reals} - {0}
        digits = min(max(counts, default=FULL_DIGITS), FULL_DIGITS)
        if len(counts) == 1 and self._ends_within_a_number(digits):
            hint = f"{CUT_SHORT}; if the number is whole, add a line end after it"
            raise failure("the file seems cut short within its last number", self._last.end(), hint)
        return digits

    def place(self, index: int) -> Place:
        number = bisect.bisect_right(self._firsts, index) - 1
        remaining = index - self._firsts[number]
        for piece in self._text.again(self._lines[number]):
            for word in WORD.finditer(piece.text):
                remaining -= (repeated_number(word[0].decode("latin-1")) or (1,))[0]
                if remaining < 0:
                    return piece.place(*word.span())
        return self._last.end()

    def _ends_within_a_number(self, digits: int) -> bool:
        text = self._last.text
        if text[-1:].isspace():
            return False
        mantissa, mark, exponent = text[-100:].split()[-1].upper().partition(b"E")
        if mark:
            return len(exponent) < (4 if digits == FULL_DIGITS else 3)
        # Where blanks follow every fixed number, one without them may have lost its exponent.
        is_padded = b" \n" in self.start
        lost_exponent = is_padded and re.fullmatch(rb"-?[1-9]\.\d+", mantissa) is not None
        return lost_exponent or 0 < significant_digits(mantissa) < digits

    def _parse(self, piece: Piece) -> Vector:
        numbers = plain_numbers(piece.text)
        return self._parse_as_fortran(piece) if numbers is None else numbers

    def _parse_as_fortran(self, piece: Piece) -> Vector:
        numbers: list[float] = []
        for word in WORD.finditer(piece.text):
            parsed = repeated_number(word[0].decode("latin-1"))
            if parsed is None or parsed[0] - 1 > self._spare_repeats:
                place = piece.place(*word.span())
                state = "cut short" if word.end() == len(piece.text) else "damaged"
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


def generations_with(digits: int) -> tuple[str, ...]:
    """Those whose values may be stored with so many digits, the likeliest first."""
    if digits == SINGLE_DIGITS:
        return ("1998", "1984")
    # Ports of the 1984 program print a single's seven or eight digits. Others were rounded later.
    return ("2004", "1984", "1998") if digits < SINGLE_DIGITS else ("2004",)


def unnamed(count: int) -> tuple[str, ...]:
    return tuple(f"X{column}" for column in range(1, count + 1))

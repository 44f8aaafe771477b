"""A column of Dakota's table, as numbers or as texts."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from lhsdrv.numerics.arrays import Vector
from lhsdrv.numerics.numerals import number
from lhsdrv.readers.text import decode

# What Dakota prints for a response that has no value.
MISSING = (b"nan", b"-nan", b"inf", b"-inf", b"n/a")
# Python reads these as numbers, but Dakota prints no number so.
NO_NUMBER = re.compile(rb"\n0\d|_")
# No text that someone has listed looks like this.
SAMPLED = re.compile(rb"[-+]?\d*\.\d{5}")


class NotNumbersError(Exception):
    """The column holds texts, or else it is damaged."""

    def __init__(self, row: int, column: int, word: str, may_be_texts: bool) -> None:
        self.row, self.column, self.word, self.may_be_texts = row, column, word, may_be_texts


def numbers_in(words: Sequence[bytes], first_row: int, column: int, is_dakotas: bool) -> Vector:
    """Only a table that Dakota did not write as it stands may have Fortran's numbers."""
    try:
        if not NO_NUMBER.search(b"\n" + b"\n".join(words)):
            return np.array(list(map(float, words)))
    except ValueError:
        pass
    values = np.empty(len(words))
    for row, word in enumerate(words):
        text = word.decode(errors="replace")
        value = np.nan if word.lower() in MISSING else number(text)
        if value is None or (is_dakotas and not _is_as_printed(word)):
            may_be_texts = not any(map(SAMPLED.match, words))
            raise NotNumbersError(first_row + row, column, text, may_be_texts)
        values[row] = value
    return values


def _is_as_printed(word: bytes) -> bool:
    printed = re.fullmatch(rb"-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?", word)
    return printed is not None or word.lower() in MISSING


def positions_in(column: Vector, codes: Mapping[bytes, int], path: str) -> tuple[str, ...]:
    """The texts in Dakota's order. The column's codes become positions in them, in place."""
    rising = sorted(codes)
    column[:] = np.argsort([codes[word] for word in rising])[column.astype(np.intp)]
    return tuple(decode(word, path).rstrip("\n") for word in rising)

"""A run of plain CORRELATE lines. A full matrix has tens of thousands of them.

The grammar takes the run as one token, and only if no line of it could earn a message from the
reader. So each line needs no more than a split.
"""

from collections.abc import Iterator, Sequence
from sys import intern
from typing import Any

from lark import Token

from lhsdrv.model.statements import Correlate
from lhsdrv.problems import Place
from lhsdrv.readers.decks.fields import WORD
from lhsdrv.readers.decks.parsing import Document
from lhsdrv.readers.text import plain


def read_pairs(document: Document, run: Token) -> Iterator[Correlate]:
    file, lines = document.name, document.lines
    for index, text in enumerate(run.upper().split("\n")[:-1], (run.line or 1) - 1):
        first, second, value = text.partition("$")[0].split()[-3:]
        places = _Places(file, index + 1, lines[index])
        # Interned, because each name comes up once for every other variable.
        yield Correlate(intern(first), intern(second), float(value), places=places)


class _Places(Sequence[Place]):
    """Those of a line's last three words, found only when a message needs one."""

    __slots__ = ("_file", "_line", "_source")

    def __init__(self, file: str, line: int, source: str) -> None:
        self._file, self._line, self._source = file, line, source

    def __len__(self) -> int:
        return 3

    def __getitem__(self, index: Any) -> Any:
        words = list(WORD.finditer(plain(self._source).partition("$")[0]))[-3:]
        return [
            Place(self._file, self._line, word.start() + 1, len(word[0]), self._source)
            for word in words
        ][index]

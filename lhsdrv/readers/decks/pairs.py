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
    start, lines = (run.line or 1) - 1, run.upper().split("\n")[:-1]
    typed = document.lines[start : start + len(lines)]
    # One text for them all takes a third of the memory that the lines would keep.
    whole = Place(document.name, start + 1, source="\n".join(typed))
    for offset, text in enumerate(lines):
        first, second, value = text.partition("$")[0].split()[-3:]
        # Interned, because each name comes up once for every other variable.
        yield Correlate(intern(first), intern(second), float(value), places=_Places(whole, offset))


class _Places(Sequence[Place]):
    """Those of a line's last three words, found only when a message needs one."""

    __slots__ = ("_offset", "_run")

    def __init__(self, run: Place, offset: int) -> None:
        self._run, self._offset = run, offset

    def __len__(self) -> int:
        return 3

    def __getitem__(self, index: Any) -> Any:
        file, line = self._run.file, self._run.line + self._offset
        source = self._run.source.split("\n", self._offset + 1)[self._offset]
        words = list(WORD.finditer(plain(source).partition("$")[0]))[-3:]
        return [Place(file, line, word.start() + 1, len(word[0]), source) for word in words][index]

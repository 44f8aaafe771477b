"""A text sample, a piece at a time. It is too large to hold, and its numbers need no decoding."""

import codecs
import io
import itertools
import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from lhsdrv.problems import Place
from lhsdrv.readers.text import wide_encoding

PIECE_BYTES = 1 << 20
# What DOS leaves at the end of a file, and so also between files that were joined.
PADDING = re.compile(rb"\x1a[\x1a\0]*")


class Piece(NamedTuple):
    """Some lines, ended by line feeds."""

    path: str
    # The number of the first.
    line: int
    text: bytes

    def place(self, start: int, stop: int) -> Place:
        line_start = self.text.rfind(b"\n", 0, start) + 1
        source = self.text[line_start:].partition(b"\n")[0].decode("latin-1")
        line = self.line + self.text.count(b"\n", 0, start)
        return Place(self.path, line, start - line_start + 1, stop - start, source)

    def end(self) -> Place:
        stop = len(self.text.rstrip())
        return self.place(stop, stop + 1)

    def after(self, start: int) -> "Piece":
        return Piece(self.path, self.line + self.text.count(b"\n", 0, start), self.text[start:])


class Text:
    """Read from front to back. `again` goes back, to show where a fault is."""

    def __init__(self, path: str, file: BinaryIO) -> None:
        if encoding := wide_encoding(file.read(200)):
            file.seek(0)
            file = io.BytesIO(file.read().decode(encoding, "replace").encode())
        self.path, self._file = path, file
        self._pieces = self._from_the_start()
        # Those that were put back, the next one last.
        self._ahead: list[Piece] = []

    def peek(self) -> bytes:
        """The start of what is left. Empty at the end."""
        if not self._ahead:
            self._ahead.extend(itertools.islice(self._pieces, 1))
        return self._ahead[-1].text if self._ahead else b""

    def __iter__(self) -> Iterator[Piece]:
        while self.peek():
            yield self._ahead.pop()

    def split(self, piece: Piece, at: int) -> Piece:
        """The piece just taken, up to a byte. The rest is put back."""
        if at < len(piece.text):
            self._ahead.append(piece.after(at))
        return piece._replace(text=piece.text[:at])

    def again(self, line: int) -> Iterator[Piece]:
        """From the start of this line on."""
        for piece in self._from_the_start():
            lines = piece.text.split(b"\n", max(line - piece.line, 0))
            if len(lines) > line - piece.line and lines[-1]:
                yield piece.after(len(piece.text) - len(lines[-1]))

    def _from_the_start(self) -> Iterator[Piece]:
        line, offset = 1, 0
        while text := self._lines_at(offset):
            offset += len(text)
            if b"\r" in text:
                text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            if b"\x1a" in text:
                text = PADDING.sub(b" ", text)
            if line == 1:
                text = text.removeprefix(codecs.BOM_UTF8)
            yield Piece(self.path, line, text)
            line += text.count(b"\n")

    def _lines_at(self, offset: int) -> bytes:
        self._file.seek(offset)
        return self._file.read(PIECE_BYTES) + self._file.readline()

"""The bytes behind a deck's text. The original copies them, and counts them as columns."""

import codecs
from typing import NamedTuple

# Windows-1252, with the five bytes that it lacks as the control characters of the same number.
_EIGHT_BIT = "".join(
    character if character != "\ufffd" else chr(byte)
    for byte, character in enumerate(bytes(range(256)).decode("cp1252", "replace"))
)
_EIGHT_BIT_BYTES = codecs.charmap_build(_EIGHT_BIT)


class Encoding(NamedTuple):
    """UTF-8, or a code of one byte a character in which every byte survives."""

    is_eight_bit: bool

    def decode(self, data: bytes) -> str:
        """A character of which only a part is there is left out."""
        if self.is_eight_bit:
            return codecs.charmap_decode(data, "strict", _EIGHT_BIT)[0]
        return data.decode("utf-8", "ignore")

    def encode(self, text: str) -> bytes:
        """UTF-8 for text that no 8-bit deck can have held, such as a name added in code."""
        if self._is_one_byte_each(text):
            return codecs.charmap_encode(text, "strict", _EIGHT_BIT_BYTES)[0]
        return text.encode("utf-8", "replace")

    def cut(self, text: str, width: int) -> str:
        """The whole characters within the first `width` bytes."""
        if text.isascii() or self._is_one_byte_each(text):
            return text[:width]
        return UTF_8.decode(self.encode(text)[:width])

    def bytewise(self, text: str) -> str:
        """One character for each byte, so that `len` and `ljust` count as the original does.

        It is for output only: `as_bytes` makes the deck's own bytes of it.
        """
        return text if text.isascii() else self.encode(text).decode("ascii", "surrogateescape")

    def field(self, text: str, width: int) -> str:
        """`bytewise`, in exactly `width` columns. A character that is split becomes blanks."""
        return self.bytewise(self.cut(text, width)).ljust(width)

    def _is_one_byte_each(self, text: str) -> bool:
        return self.is_eight_bit and set(text).issubset(_EIGHT_BIT)


UTF_8, EIGHT_BIT = Encoding(is_eight_bit=False), Encoding(is_eight_bit=True)


def encoding_of(data: bytes) -> Encoding:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return EIGHT_BIT
    return UTF_8


def as_bytes(text: str) -> bytes:
    """What `Encoding.bytewise` gave as its own bytes, and any other text as UTF-8."""
    try:
        return text.encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:  # half a surrogate pair, which a Windows file name may hold
        return text.encode("utf-8", "replace")

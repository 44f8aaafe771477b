"""A file's bytes as text, however an editor saved them."""

import codecs
import re
from pathlib import Path

from lhsdrv.model import limits
from lhsdrv.model.encodings import UTF_8, Encoding, encoding_of
from lhsdrv.problems import Place, failure

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
INVISIBLE = dict.fromkeys([0xAD, *range(0x200B, 0x2010), *range(0x202A, 0x202F), 0x2060, 0xFEFF])
LINE_ENDS = dict.fromkeys([0x85, 0x2028, 0x2029], "\n")
# What a word processor or a PDF puts for a blank, a minus sign or a quote. One character for one,
# so that columns stay.
LOOKALIKES = {
    **dict.fromkeys([0x0B, 0x0C, 0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys([*range(0x2010, 0x2016), 0x2212, 0xFE63, 0xFF0D], "-"),
    **dict.fromkeys([0x2018, 0x2019], "'"),
    **dict.fromkeys([0x201C, 0x201D, 0x201E], '"'),
}
END_OF_FILE = "\x1a"
# `read` sets aside as much memory as it is asked for, and most decks are small.
FIRST_READ = 2**16


def read_bytes(path: str, limit: int | None = None, place: Place | None = None) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(FIRST_READ if limit else -1)
            if limit and len(data) == FIRST_READ:
                data += file.read(limit + 1 - FIRST_READ)
    except (OSError, ValueError) as fault:
        reason = getattr(fault, "strerror", None) or str(fault)
        hint = "check the name and the working directory"
        raise failure(f"cannot read {path}: {reason.lower()}", place, hint) from fault
    if limit is not None and len(data) > limit:
        message = f"the file is larger than the limit for a deck, {limit // 2**20} MiB"
        raise failure(message, Place(path), "is it a sample file?")
    return data


def read_deck_text(path: str, place: Place | None = None) -> str:
    return decode(read_bytes(path, limits.DECK_BYTES, place), path)


def decode(data: bytes, path: str) -> str:
    """Text without invisible characters, in which every line ends with a line feed."""
    return visible(_whole_lines(_characters(data)[0].partition(END_OF_FILE)[0], path))


def decode_exactly(data: bytes, path: str) -> tuple[str, Encoding]:
    """As `decode`, with every character that the original would see."""
    text, encoding = _characters(data)
    text = text.rstrip("\0")
    if "\0" in text:  # no text, unless that is what an old editor left after the end
        text = text.partition(END_OF_FILE)[0]
    return _whole_lines(text.removesuffix(END_OF_FILE), path), encoding


def visible(text: str) -> str:
    return text if text.isascii() else text.translate({**INVISIBLE, **LINE_ENDS})


def plain(text: str) -> str:
    if text.isascii():
        return text.replace("\f", " ").replace("\v", " ")
    return text.translate(LOOKALIKES)


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by its mark or by the zero bytes beside ASCII letters."""
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:200]
    for encoding, high, low in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        if start[high::2].count(0) > 0.4 * len(start) and start[low::2].count(0) == 0:
            return encoding
    return None


def _characters(data: bytes) -> tuple[str, Encoding]:
    if wide := wide_encoding(data):
        return data.decode(wide, "replace"), UTF_8
    data = data.removeprefix(codecs.BOM_UTF8)
    encoding = UTF_8 if data.isascii() else encoding_of(data)
    return encoding.decode(data), encoding


def _whole_lines(text: str, path: str) -> str:
    text = text.rstrip("\0")
    if "\0" in text:
        hint = "save it as plain text, not as a document or a workbook"
        raise failure("this is not a text file", Place(path), hint)
    if "\r" in text:
        text = re.sub(r"\r+\n|\r", "\n", text) if "\r\r\n" in text else text.replace("\r\n", "\n")
        text = text.replace("\r", "\n")
    return text if text.endswith("\n") else text + "\n"

"""A sample file's point estimates and names, as section 3.5.3 of the 2004 manual lays them down."""

import codecs
import re
from collections.abc import Iterator
from typing import NamedTuple

from lhsdrv.model.encodings import encoding_of
from lhsdrv.model.languages import NAME_LENGTH, upper
from lhsdrv.numerics.numerals import is_number, number
from lhsdrv.problems import Place, counted, failure, quoted
from lhsdrv.readers.samples.pieces import Piece

LAST_COLUMN = 80
FORMAT_VERSION = re.compile(rb"(?i)\$ +LHS File Format Version +(\S+)")
WORD = re.compile(rb"[^\s,]+")
# As the original prints it, which tells it from a name that is a number.
POINT_VALUE = re.compile(r"-?[0-9]\.[0-9]{7}(E[-+][0-9]{2}|[-+][0-9]{3})")
COUNTS = ("@OBSERVATIONS", "@VARIABLES")


class Header(NamedTuple):
    names: tuple[str, ...]
    # None where the number outgrew its field, and the original printed asterisks.
    observations: int | None
    aliases: dict[str, str]
    constants: dict[str, float]
    point_values: dict[str, float]


class _Record(NamedTuple):
    words: list[str]
    place: Place


def read_header(piece: Piece) -> Header:
    if (version := FORMAT_VERSION.search(piece.text)) and not version[1].startswith(b"1."):
        place = piece.place(*version.span(1))
        raise failure(f"the file format is version {place.text}, and lhsdrv reads version 1", place)
    # The last is the one that ends the header.
    records, end = list(_records(piece))[:-1], piece.end()
    marks = [upper(record.words[0]) for record in records]
    for mark in ("@UNCERTAINTY", "@OBSERVATIONS", "@VARIABLES"):
        if marks.count(mark) != 1:
            raise failure(f"the header must have one {mark} line, but has {marks.count(mark)}", end)

    split, variables = marks.index("@UNCERTAINTY"), records[marks.index("@VARIABLES")]
    columns = [_column(r) for r in records[split + 1 :] if upper(r.words[0]) not in COUNTS]
    if _count(variables, 0) not in (None, len(columns)):
        message = f"the header promises {variables.words[1]} variables, but names {len(columns)}"
        raise failure(message, variables.place)
    sampled = {upper(name) for names, _ in columns for name in names}
    points = [_point_estimate(record, sampled) for record in records[:split]]
    for section in (columns, [record for record, _ in points]):
        _refuse_repeated_names(section)

    aliases = {alias: names[0] for names, _ in columns for alias in names[1:]}
    constants = {}
    for record, value in points:
        if fixed := [name for name in record.words if upper(name) not in sampled]:
            constants[fixed[0]] = value
            aliases.update(dict.fromkeys(fixed[1:], fixed[0]))
    point_values = {n: value for record, value in points for n in record.words if n not in aliases}
    observations = _count(records[marks.index("@OBSERVATIONS")], 1)
    return Header(
        tuple(c.words[0] for c in columns), observations, aliases, constants, point_values
    )


def _records(piece: Piece) -> Iterator[_Record]:
    """The lines without their comments, and joined where they go on."""
    lines = piece.text.removeprefix(codecs.BOM_UTF8).split(b"\n")
    # A name may hold any byte that is not ASCII, and a title may be in another encoding.
    kept = [line.partition(b"$")[0] for line in lines]
    encoding = encoding_of(b" ".join(map(_whole_characters, WORD.findall(b" ".join(kept)))))
    words: list[str] = []
    place = None
    for line_number, line in enumerate(kept, piece.line):
        # Release 1.0.0 of lhsdrv counted characters, where the original counts bytes.
        text = encoding.decode(line)[:LAST_COLUMN]
        if not (more := re.findall(r"[^\s,]+", text, re.ASCII)):
            continue
        place = place or Place(piece.path, line_number, text.index(more[0]) + 1, len(more[0]), text)
        words += more
        if words[-1] in ("#", "%"):
            words.pop()
        else:
            yield _Record(words, place)
            words, place = [], None
    if place:
        raise failure("this record is continued, but nothing follows", place)


def _whole_characters(word: bytes) -> bytes:
    """The original cuts a name at 16 bytes, even within a character."""
    name = word.removesuffix(b":")
    return re.sub(rb"[\xc2-\xf4][\x80-\xbf]{0,2}$", b"", name) if len(name) == NAME_LENGTH else name


def _count(record: _Record, least: int) -> int | None:
    word = record.words[1] if len(record.words) > 1 else ""
    if word and not word.strip("*"):
        return None
    if (value := number(word)) is None or value % 1 or not least <= value < 2**31:
        raise failure(
            f"{record.words[0]} needs a whole number, but has {quoted(word)}", record.place
        )
    return int(value)


def _column(record: _Record) -> _Record:
    """A column's name, then its aliases."""
    first, *rest = record.words
    if first.endswith(":"):
        names = [first[:-1], *rest]
    else:
        name, colon, aliases = " ".join(record.words).partition(":")
        names = [name.strip(" ") if colon else "", *filter(None, aliases.split(" "))]
    if not names[0] or " " in names[0]:
        raise failure("a variable's record must start with its name and a colon", record.place)
    return _Record(names, record.place)


def _point_estimate(record: _Record, sampled: set[str]) -> tuple[_Record, float]:
    """Names, their value, and perhaps a standard deviation."""
    words = record.words
    if POINT_VALUE.fullmatch(words[-1]) and not any(map(POINT_VALUE.fullmatch, words[-2:-1])):
        is_deviation = len(words) > 2 and "." in words[-2] and words[-2] not in sampled
        split = len(words) - (2 if is_deviation and is_number(words[-2]) else 1)
    else:
        is_value = [is_number(word) and upper(word) not in sampled for word in words[:-1]]
        split = [*is_value, is_number(words[-1]), True].index(True)
    names, values = words[:split], list(map(number, words[split:]))
    if not names:
        raise failure("this point value has no name", record.place)
    if not values or values[0] is None:
        raise failure(f"{quoted(names[0])} has no point value", record.place)
    if None in values or len(values) > 2:
        message = f"{counted(len(values), 'word')} follow the names, where one or two numbers may"
        raise failure(message, record.place)
    return _Record(names, record.place), values[0]


def _refuse_repeated_names(records: list[_Record]) -> None:
    seen = set()
    for names, place in records:
        for name in map(upper, names):
            if name in seen:
                raise failure(f"the name {quoted(name)} stands twice in this section", place)
            seen.add(name)

"""A sample file's point estimates and names, as section 3.5.3 of the 2004 manual lays them down."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lhsdrv.model.languages import upper
from lhsdrv.numerics.numerals import is_number, number
from lhsdrv.problems import Place, counted, failure, quoted

LAST_COLUMN = 80
FORMAT_VERSION = re.compile(r"(?i)\$ +LHS File Format Version +(\S+)")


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


def read_header(path: str, text: str) -> Header:
    if (version := FORMAT_VERSION.search(text)) and not version[1].startswith("1."):
        message = f"the file format is version {version[1]}, and lhsdrv reads version 1"
        raise failure(message, Place(path, text.count("\n", 0, version.start()) + 1))
    records, end = list(_records(path, text)), Place(path, text.count("\n") + 1)
    marks = [upper(record.words[0]) for record in records]
    for mark in ("@UNCERTAINTY", "@OBSERVATIONS", "@VARIABLES"):
        if marks.count(mark) != 1:
            raise failure(f"the header must have one {mark} line, but has {marks.count(mark)}", end)

    split, variables = marks.index("@UNCERTAINTY"), records[marks.index("@VARIABLES")]
    columns = [_column(r) for r in records[split + 1 :] if upper(r.words[0]) not in _COUNTS]
    if _count(variables, 0) not in (None, len(columns)):
        message = f"the header promises {variables.words[1]} variables, but names {len(columns)}"
        raise failure(message, variables.place)
    points = [_point_estimate(record) for record in records[:split]]
    for section in (columns, [record for record, _ in points]):
        _refuse_repeated_names(section)

    aliases = {alias: names[0] for names, _ in columns for alias in names[1:]}
    sampled = {upper(name) for names, _ in columns for name in names}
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


_COUNTS = ("@OBSERVATIONS", "@VARIABLES")


def _records(path: str, text: str) -> Iterator[_Record]:
    """The lines without their comments, and joined where they go on."""
    words: list[str] = []
    place = None
    for line_number, line in enumerate(text.split("\n"), 1):
        if not (more := line[:LAST_COLUMN].partition("$")[0].replace(",", " ").split()):
            continue
        place = place or Place(path, line_number, line.index(more[0]) + 1, len(more[0]), line)
        words += more
        if words[-1] in ("#", "%"):
            words.pop()
        else:
            yield _Record(words, place)
            words, place = [], None
    if place:
        raise failure("this record is continued, but nothing follows", place)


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
        names = [name.strip() if colon else "", *aliases.split()]
    if len(names[0].split()) != 1:
        raise failure("a variable's record must start with its name and a colon", record.place)
    return _Record(names, record.place)


def _point_estimate(record: _Record) -> tuple[_Record, float]:
    """Names, their value, and perhaps a standard deviation."""
    split = next((i for i, word in enumerate(record.words) if is_number(word)), len(record.words))
    names, values = record.words[:split], list(map(number, record.words[split:]))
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

"""The fields of a row of Dakota's table. Its texts may hold blanks, so only their widths tell."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lhsdrv.model.dakota import (
    ADVANCE_DIGITS,
    INTERFACE_FIELD,
    ROW_NUMBER_FIELD,
    Tabular,
)

_NUMBER = rb"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|inf|nan)"
NUMBERS = re.compile(rb"%b(?:\s+%b)*" % (_NUMBER, _NUMBER))


class Spacing(NamedTuple):
    """Dakota's spacing of a table of some form."""

    form: Tabular
    # Texts that are known to occur, the longest last.
    known: Sequence[bytes] = ()
    interface_field: int = INTERFACE_FIELD
    # The fields of each row, once that is known.
    field_count: int | None = None

    def fields(self, line: bytes) -> list[bytes] | None:
        """With the row number and the interface. None if the line is not spaced so.

        A text that overflows its field may end at any word, so each is tried, the last first.
        """
        end = len(line.rstrip())
        labels = list(
            itertools.compress(
                (ROW_NUMBER_FIELD, self.interface_field),
                (self.form.has_row_numbers, self.form.has_interface),
            )
        )
        starts: list[int] = []
        # Each is a field's number and its start.
        untried, tried = [(0, 0)], set()
        while untried:
            index, start = step = untried.pop()
            starts[index:] = [start]
            if start >= end and self.field_count in (None, index):
                return self._numbered(
                    [line[a : b - 1].strip() for a, b in itertools.pairwise(starts)]
                )
            if start < end and step not in tried:
                tried.add(step)
                is_label = index < len(labels)
                width = labels[index] if is_label else self.form.width
                stops = self._stops(line, start, width, is_label or self.form.is_set_left)
                untried += ((index + 1, stop + 1) for stop in stops)
        return None

    def _numbered(self, fields: list[bytes]) -> list[bytes] | None:
        return fields if not self.form.has_row_numbers or fields[0].isdigit() else None

    def _stops(self, line: bytes, start: int, width: int, is_left: bool) -> Iterator[int]:
        """Where a field that starts here may end, the likeliest last."""
        stop = _end_of_word(line, start + width)
        if _is_field(line[start:stop], width, is_left):
            yield stop
            is_full = line[start:stop] == line[start:stop].strip()
            if is_full and not NUMBERS.fullmatch(line, start, stop):
                yield from _later_stops(line, stop, self.form.width, is_left)
        for text in self.known:
            if len(text) >= width and line.startswith(text + b" ", start):
                yield start + len(text)


def _later_stops(line: bytes, stop: int, width: int, is_left: bool) -> Iterator[int]:
    """The ends of the words that follow, up to padding or to a number that fills a field."""
    while word := line[stop + 1 : _end_of_word(line, stop + 1)]:
        if len(word) >= width and NUMBERS.fullmatch(word):
            return
        stop += 1 + len(word)
        is_padded = line.startswith(b"  ", stop)
        if not (is_padded and is_left):  # in a table set right, the padding is the next field's
            yield stop
        if is_padded:
            return


def _end_of_word(line: bytes, start: int) -> int:
    found = line.find(b" ", start)
    return len(line) if found < 0 else found


def _is_field(field: bytes, width: int, is_left: bool) -> bool:
    text = field.strip()
    if not text or b"\t" in field:
        return False
    if len(field) > width:
        is_several_numbers = b" " in text and NUMBERS.fullmatch(text)
        return text == field and b"  " not in text and not is_several_numbers
    if len(field) < width:  # the last, if its blanks were trimmed
        return is_left and field.startswith(text) and not (b" " in text and NUMBERS.fullmatch(text))
    return field.startswith(text) if is_left else field.endswith(text)


def spacing_of(
    lines: Sequence[bytes], forms: Sequence[Tabular], known: Sequence[bytes] = ()
) -> Spacing | None:
    """The first that fits all the lines. None if they are not spaced as by Dakota."""
    if not any(b"  " in line for line in lines):
        return None  # without padding, any width would fit
    for spacing in _spacings(forms, sorted(set(known), key=len)):
        if spacing.fields(lines[0]) is None:
            continue
        # Two long texts side by side can pass for one.
        count = max(len(spacing.fields(line) or ()) for line in lines)
        counted = spacing._replace(field_count=count)
        if count > spacing.form.labels and all(map(counted.fields, lines)):
            return counted
    return None


def _spacings(forms: Sequence[Tabular], known: Sequence[bytes]) -> Iterator[Spacing]:
    # The narrowest first, since two narrow fields can pass for a wide one.
    for digits in range(1, ADVANCE_DIGITS + 1):
        yield from (Spacing(form._replace(digits=digits), known) for form in forms)
    if Tabular() in forms:
        yield Spacing(Tabular(), known, INTERFACE_FIELD - 1)  # as lhsdrv 1.0.0 wrote it

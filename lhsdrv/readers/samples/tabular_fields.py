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
    # Texts that are known to occur, the longest first.
    known: Sequence[bytes] = ()
    interface_field: int = INTERFACE_FIELD

    def fields(self, line: bytes) -> list[bytes] | None:
        """With the row number and the interface. None if the line is not spaced so."""
        labels = itertools.compress(
            (ROW_NUMBER_FIELD, self.interface_field),
            (self.form.has_row_numbers, self.form.has_interface),
        )
        settings = itertools.chain(
            ((width, True) for width in labels),
            itertools.repeat((self.form.width, self.form.is_set_left)),
        )
        fields, start, end = [], 0, len(line.rstrip())
        while start < end:
            width, is_left = next(settings)
            stop = self._stop(line, start, width)
            if not _is_field(line[start:stop], width, is_left):
                return None
            fields.append(line[start:stop].strip())
            start = stop + 1
        return fields if not self.form.has_row_numbers or fields[0].isdigit() else None

    def _stop(self, line: bytes, start: int, width: int) -> int:
        for text in self.known:
            if len(text) >= width and line.startswith(text + b" ", start):
                return start + len(text)
        stop = _end_of_word(line, start + width)
        is_full = line[start : start + 1].strip() and line[stop - 1 : stop].strip()
        if is_full and not NUMBERS.fullmatch(line, start, stop):
            while self._goes_on(line, stop + 1):
                stop = _end_of_word(line, stop + 1)
        return stop

    def _goes_on(self, line: bytes, start: int) -> bool:
        """Whether the word here belongs to the long text before it: it makes no field itself."""
        word = line[start : _end_of_word(line, start)]
        if not word:
            return False
        width = self.form.width
        field = line[start : _end_of_word(line, start + width)]
        if not _is_field(field, width, self.form.is_set_left) or len(field) < width:
            return len(line) > start + len(word) or not NUMBERS.fullmatch(word)
        return len(field) > width and field != word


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
    for spacing in _spacings(forms, sorted(known, key=len, reverse=True)):
        if (first := spacing.fields(lines[0])) is None or len(first) <= spacing.form.labels:
            continue
        if all(len(spacing.fields(line) or ()) == len(first) for line in lines[1:]):
            return spacing
    return None


def _spacings(forms: Sequence[Tabular], known: Sequence[bytes]) -> Iterator[Spacing]:
    # The narrowest first, since two narrow fields can pass for a wide one.
    for digits in range(1, ADVANCE_DIGITS + 1):
        yield from (Spacing(form._replace(digits=digits), known) for form in forms)
    if Tabular() in forms:
        yield Spacing(Tabular(), known, INTERFACE_FIELD - 1)  # as lhsdrv 1.0.0 wrote it

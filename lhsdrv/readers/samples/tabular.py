"""Dakota's tabular file, in each of its forms."""

import io
import itertools
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from lhsdrv.model.dakota import INTERFACE_FIELD, Tabular
from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.model.study import Study
from lhsdrv.numerics.precision import FULL_DIGITS
from lhsdrv.problems import LhsError, Place, Problem, counted, failure, quoted, warning
from lhsdrv.readers.samples.rows import CUT_SHORT, observations_in, significant_digits, unnamed
from lhsdrv.readers.samples.tabular_columns import NotNumbersError, numbers_in, positions_in
from lhsdrv.readers.samples.tabular_fields import spacing_of
from lhsdrv.readers.samples.tabular_responses import TooFewFieldsError, responses_in
from lhsdrv.readers.text import decode

# Dakota drops trailing zeros, so a file of round numbers does not show its precision.
DEFAULT_DIGITS = 10
# Rows enough to show a table's spacing.
FIRST_ROWS = 50
CHUNK_BYTES = 1 << 20
HEADLESS = [
    Tabular(False, has_row_numbers, has_interface)
    for has_row_numbers in (True, False)
    for has_interface in (True, False)
]


def read_tabular(path: str, data: bytes, study: Study | None = None) -> Sample:
    """The input, if it is given, says what the file cannot: its texts, and any missing names."""
    return _Table(path, data, study).sample()


def is_headless_table(data: bytes, study: Study | None = None) -> bool:
    """By its spacing, or else because the input asks for one."""
    lines = list(itertools.islice(_lines(data), FIRST_ROWS + 1))
    if study and not study.source.output.table.has_heading:
        return b"," not in lines[0] or any(column.strings for column in study.columns)
    # The last may have been cut short.
    return lines[0].endswith(b" ") and spacing_of(lines[:-1] or lines, HEADLESS) is not None


def is_bare_table(path: Path, study: Study) -> bool:
    """Whether the file is empty, or a table without responses, which a run may replace."""
    try:
        with path.open("rb") as file:
            start = file.readline(64 * CHUNK_BYTES) + file.read(CHUNK_BYTES)
            start += file.readline(64 * CHUNK_BYTES)
        return not start or _Table(str(path), start.replace(b"\r\n", b"\n"), study).is_bare()
    except (OSError, LhsError):
        return False


def _lines(data: bytes) -> Iterator[bytes]:
    return (line.rstrip(b"\n") for line in io.BytesIO(data) if not line.isspace())


class _Table:
    def __init__(self, path: str, data: bytes, study: Study | None) -> None:
        self.path, self.data = path, data
        self.columns = study.columns if study else ()
        self.own = study.source.output.table if study else Tabular()
        first, *others = itertools.islice(_lines(data), FIRST_ROWS + 2)
        self.heading = first if first.lstrip().startswith(b"%") else b""
        self.first_rows = others if self.heading else [first, *others]
        if not self.first_rows:
            raise failure("the file is cut short: it has no rows", Place(path, 1), CUT_SHORT)
        self.headings = decode(self.heading, path).lstrip(" \t%").split()
        forms = [_form_of(self.headings)] if self.heading else HEADLESS
        texts = [self.own.interface, *(text for c in self.columns for text in c.strings)]
        whole_rows = self.first_rows[:-1] or self.first_rows
        self.spacing = spacing_of(whole_rows, forms, [text.encode() for text in texts])
        plain_form = (
            forms[0] if self.heading else HEADLESS[-1] if self.own.has_heading else self.own
        )
        self.form = self.spacing.form if self.spacing else plain_form
        self.headings = self.headings[self.form.labels :]
        # Before a model has run, the responses have headings but no values.
        self.width = len(self._fields(self.first_rows[0])) - self.form.labels
        if self.heading:
            self.width = min(self.width, len(self.headings))
        if self.width <= 0:
            raise failure("the file is cut short: its first row has no values", self._locate(0))

    def is_bare(self) -> bool:
        sample = self.sample()
        if sample.names == tuple(column.name for column in self.columns):
            return True
        is_dakotas = bool(self.heading) and self.spacing is not None
        return is_dakotas and not sample.responses

    def sample(self) -> Sample:
        names = self._names()
        declared = {column.name for column in self.columns if column.strings}
        sample = self._values(names, declared.intersection(names))
        responses, undecided = self._responses(names, sample.strings)
        inputs = sample.values[:, : len(names) - len(responses) - len(undecided)]
        if not np.isfinite(inputs).all():
            row, column = np.argwhere(~np.isfinite(inputs))[0]
            raise failure(f"the file is damaged: {names[column]} is no number", self._locate(row))
        has_names = bool(self.heading) or names != unnamed(self.width)
        return replace(
            sample,
            responses=tuple(responses),
            undecided=tuple(undecided),
            warnings=(*([] if has_names else [self._nameless_note()]), *self._doubts(sample)),
            storage=Storage(self.path, ("dakota",), self._digits(sample), has_names),
        )

    def _names(self) -> tuple[str, ...]:
        if self.heading:
            return tuple(self.headings[: self.width])
        own = (*(column.name for column in self.columns), *self.own.responses)
        fits = self.columns and self.width in (len(self.columns), len(own))
        return own[: self.width] if fits else unnamed(self.width)

    def _responses(
        self, names: Sequence[str], texts: Collection[str]
    ) -> tuple[Sequence[str], Sequence[str]]:
        count = len(self.columns)
        has_own_names = count and list(names[:count]) == [column.name for column in self.columns]
        # Any more columns are variables that the input lacks, unless the file shows otherwise.
        has_own_responses = names[count:] == self.own.responses[: len(names) - count]
        if has_own_names and (has_own_responses or not self.heading):
            return names[count:], ()
        if not self.heading:
            return (), ()
        form = self.form if self.spacing else None
        try:
            return responses_in(self.heading, self.headings, self.width, form, texts)
        except TooFewFieldsError as name:
            hint = "long texts side by side can be told apart only with the input, as in verify"
            message = f"the rows have too few fields: the variable {name} has none"
            raise failure(message, self._locate(0), hint if texts else CUT_SHORT) from None

    def _doubts(self, sample: Sample) -> Iterator[Problem]:
        """Nothing shows where a text of several words ends if it overflows its field."""
        if any(column.strings for column in self.columns):
            return
        has_long_interface = self.form.has_interface and (
            len(self._fields(self.first_rows[0])[self.form.labels - 1]) >= INTERFACE_FIELD
        )
        is_text = [has_long_interface, *(name in sample.strings for name in sample.names), False]
        for index, name in enumerate(sample.names):
            texts = sample.strings.get(name, ())
            is_long = any(" " in text and len(text.encode()) >= self.form.width for text in texts)
            is_beside_a_text = is_text[index] or is_text[index + 2]
            if is_long and (is_beside_a_text or not self.heading):
                message = f"the long texts of {name} may be split at the wrong word"
                hint = "`export` looks for the input beside a table that has a heading"
                yield warning(message, Place(self.path), hint)
                return

    def _nameless_note(self) -> Problem:
        message = f"the table has no heading, so its columns are called X1 to X{self.width}"
        if self.form.digits != Tabular().digits:
            message += ", and any responses among them are taken as variables"
        hint = "`lhsdrv verify INPUT TABLE` reads it with the input's names"
        return Problem("note", message, Place(self.path), hint)

    def _values(self, names: tuple[str, ...], texts: set[str]) -> Sample:
        while True:
            try:
                return self._values_with(names, texts)
            except NotNumbersError as found:
                name = names[found.column]
                if not found.may_be_texts:
                    state = self._state(found.row)
                    message = f"the file is {state}: {quoted(found.word)} is not a number"
                    raise failure(message, self._locate(found.row)) from None
                texts.add(name)

    def _values_with(self, names: tuple[str, ...], texts: Collection[str]) -> Sample:
        values = np.empty((self.data.count(b"\n") + 1, self.width))
        numbers = np.arange(1.0, len(values) + 1)
        seen: dict[str, dict[bytes, int]] = {name: {} for name in names if name in texts}
        done = 0
        for chunk in self._chunks():
            rows, columns = slice(done, done + len(chunk)), list(zip(*chunk, strict=True))
            if self.form.has_row_numbers:
                numbers[rows] = [float(word) if word.isdigit() else 0 for word in columns[0]]
            for index, words in enumerate(columns[self.form.labels :]):
                if (codes := seen.get(names[index])) is not None:
                    values[rows, index] = [codes.setdefault(word, len(codes)) for word in words]
                else:
                    values[rows, index] = numbers_in(words, done, index, self.spacing is not None)
            done = rows.stop
        if self.first_rows[0].endswith(b" ") and not self.data[-1:].isspace():
            raise self._uneven(done - 1)
        strings = {
            name: positions_in(values[:done, names.index(name)], codes, self.path)
            for name, codes in seen.items()
        }
        observations = observations_in(numbers[:done], None, self._locate)
        return Sample(values=values[:done], names=names, observations=observations, strings=strings)

    def _chunks(self) -> Iterator[list[list[bytes]]]:
        """The rows, some at a time, as their fields."""
        count, done = self.width + self.form.labels, 0
        lines = itertools.islice(_lines(self.data), bool(self.heading), None)
        size = CHUNK_BYTES // len(self.first_rows[0]) + 1
        while chunk := list(itertools.islice(lines, size)):
            rows = list(map(bytes.split, chunk))
            for index in (index for index, words in enumerate(rows) if len(words) != count):
                rows[index] = self._fields(chunk[index])
                if len(rows[index]) != count:
                    raise self._uneven(done + index)
            done += len(rows)
            yield rows

    def _fields(self, line: bytes) -> list[bytes]:
        return (self.spacing and self.spacing.fields(line)) or line.split()

    def _digits(self, sample: Sample) -> int:
        if self.spacing:
            return self.form.digits
        numeric = [name not in sample.strings for name in sample.names]
        rows = (line.split()[self.form.labels :] for line in self.first_rows)
        words = (word for row in rows for word in itertools.compress(row, numeric))
        return min(max([DEFAULT_DIGITS, *map(significant_digits, words)]), FULL_DIGITS)

    def _uneven(self, row: int) -> LhsError:
        fields = counted(self.width + self.form.labels, "whole field")
        message = f"the file is {self._state(row)}: this row should have {fields}"
        return failure(message, self._locate(row))

    def _state(self, row: int) -> str:
        rows = sum(1 for _ in _lines(self.data)) - bool(self.heading)
        return "cut short" if row == rows - 1 else "damaged"

    def _locate(self, row: int) -> Place:
        numbered = (pair for pair in enumerate(io.BytesIO(self.data), 1) if not pair[1].isspace())
        number, line = next(itertools.islice(numbered, row + bool(self.heading), None))
        text = line.rstrip(b"\n").decode(errors="replace")
        return Place(self.path, number, 1, len(text), text)


def _form_of(headings: Sequence[str]) -> Tabular:
    has_row_numbers = headings[:1] == ["eval_id"]
    return Tabular(True, has_row_numbers, "interface" in headings[has_row_numbers:][:1])

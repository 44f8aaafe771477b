"""The tables that `export` writes."""

import csv
import re
import tokenize
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from lhsdrv.model.exports import unguarded, with_variables
from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.arrays import Matrix, Vector
from lhsdrv.numerics.precision import digits_in
from lhsdrv.problems import Place, counted, failure, quoted
from lhsdrv.readers.samples.joined import ONE_STUDY
from lhsdrv.readers.samples.pieces import Piece, Text
from lhsdrv.readers.samples.plain_numbers import plain_numbers
from lhsdrv.readers.samples.rows import CUT_SHORT, generations_with, observations_in
from lhsdrv.readers.samples.tabular_responses import DEFAULT_RESPONSE
from lhsdrv.readers.text import decode_exactly

CSV_START = re.compile(rb'"?replicate_*"?,"?observation_*"?[,\n]')
NPY_START = b"\x93NUMPY"
# NumPy's own limit refuses a few hundred columns.
NPY_HEADER_BYTES = 2**24
NPY_FAULTS = (ValueError, TypeError, SyntaxError, MemoryError, OverflowError, tokenize.TokenError)
CELL = re.compile(r'(?:^|,)("(?:[^"]|"")*"|[^,]*)')


def read_csv(text: Text) -> Sample:
    return _CsvTable(text).sample()


class _CsvTable:
    def __init__(self, text: Text) -> None:
        self._text = text
        self._heading, _, rows = text.peek().lstrip().partition(b"\n")
        self._headings = [unguarded(cell) for cell in self._cells(self._heading, 1)]
        first = CELL.findall(rows.partition(b"\n")[0].decode("latin-1"))
        # By column, a code for each text. `export` quotes texts, and nothing else in a row.
        self._codes: dict[int, dict[str, int]] = {
            column: {} for column, cell in enumerate(first) if column > 1 and cell.startswith('"')
        }

    def sample(self) -> Sample:
        numbers = bytearray()
        for piece in self._text:
            numbers += self._parse(piece).tobytes()
            if not piece.text.endswith(b"\n"):
                hint = f"{CUT_SHORT}; if the row is whole, add a line end after it"
                raise failure("the file seems cut short within its last row", piece.end(), hint)
        table = np.frombuffer(numbers).reshape(-1, len(self._headings))
        strings = {}
        for column, codes in self._codes.items():
            texts, positions = np.unique(list(codes), return_inverse=True)
            table[:, column] = positions[table[:, column].astype(np.intp)]
            strings[self._headings[column]] = tuple(texts.tolist())
        return _sample(self._text.path, self._headings, table, strings, self._locate)

    def _parse(self, piece: Piece) -> Vector:
        rows = piece.text.removeprefix(self._heading + b"\n")
        count, width = rows.count(b"\n"), len(self._headings)
        if not self._codes and rows.count(b",") == count * (width - 1):
            numbers = plain_numbers(rows.replace(b",", b" "))
            if numbers is not None and len(numbers) == count * width:
                return numbers
        return np.array([self._row(*row) for row in self._rows(piece)], np.float64)

    def _rows(self, piece: Piece) -> Iterator[tuple[bytes, int]]:
        """The lines of values, with their numbers. Files that were joined repeat the heading."""
        for number, line in enumerate(piece.text.split(b"\n"), piece.line):
            if line.strip(b" \t,") and not line.endswith(self._heading):
                yield line, number

    def _row(self, line: bytes, number: int) -> list[float]:
        cells, width = self._cells(line, number), len(self._headings)
        if len(cells) != width:
            message = f"the file is damaged: this row should have {counted(width, 'cell')}"
            raise failure(message, self._place(line, number))
        values: list[float] = []
        for column, cell in enumerate(cells):
            if (codes := self._codes.get(column)) is not None:
                values.append(codes.setdefault(unguarded(cell), len(codes)))
                continue
            try:
                values.append(float(cell))
            except ValueError:
                message = f"the file is damaged: {quoted(cell)} is not a number"
                raise failure(message, self._place(line, number)) from None
        return values

    def _cells(self, line: bytes, number: int) -> list[str]:
        try:
            return next(csv.reader([decode_exactly(line, self._text.path)[0]]))
        except csv.Error as fault:
            raise failure(f"the file is damaged: {fault}", self._place(line, number)) from None

    def _locate(self, row: int) -> Place:
        rows = (found for piece in self._text.again(1) for found in self._rows(piece))
        return next(self._place(*found) for index, found in enumerate(rows) if index == row)

    def _place(self, line: bytes, number: int) -> Place:
        shown = line.decode(errors="replace")
        return Place(self._text.path, number, 1, len(shown), shown)


def read_npy(path: str, file: BinaryIO) -> Sample:
    arrays = list(_arrays(path, file))
    headings = arrays[0].dtype.names or ()
    is_export = CSV_START.match(",".join([*headings[:2], ""]).encode(errors="replace"))
    for array in arrays:
        if not is_export or array.ndim != 1 or array.dtype.names != headings:
            hint = "an export's fields are replicate, observation and the variables"
            raise failure("this array is not one that `lhsdrv export` wrote", Place(path), hint)
    table, strings = np.empty((sum(map(len, arrays)), len(headings))), {}
    for column, name in enumerate(headings):
        cells = np.concatenate([array[name] for array in arrays])
        if cells.ndim == 1 and cells.dtype.kind == "U" and column > 1:
            texts, cells = np.unique(cells, return_inverse=True)
            strings[name] = tuple(texts.tolist())
        if cells.ndim != 1 or cells.dtype.kind not in "iuf":
            raise failure(f"the field {quoted(name)} holds neither numbers nor texts", Place(path))
        table[:, column] = cells
    return _sample(path, headings, table, strings, lambda row: Place(f"{path}, row {row + 1}"))


def _arrays(path: str, file: BinaryIO) -> Iterator[np.ndarray[tuple[int, ...], np.dtype[np.void]]]:
    """More than one, if files were joined."""
    while file.read(1):
        file.seek(-1, 1)
        try:
            with warnings.catch_warnings(action="ignore"):
                array = np.lib.format.read_array(file, max_header_size=NPY_HEADER_BYTES)
        except NPY_FAULTS:
            raise failure("the file is damaged or cut short", Place(path), CUT_SHORT) from None
        yield array


def _sample(
    path: str,
    headings: Sequence[str],
    table: Matrix,
    strings: Mapping[str, tuple[str, ...]],
    locate: Callable[[int], Place],
) -> Sample:
    if not len(table):
        raise failure("the file is cut short: it has no rows", Place(path), CUT_SHORT)
    if len(set(headings)) < len(headings):
        raise failure("two columns have the same heading", Place(path))
    observations = observations_in(table[:, 1], None, locate)
    numbers = _replicates(table[:, 0], observations, locate)
    names, values = tuple(headings[2:]), table[:, 2:]
    responses = _responses(names, values, locate)
    storage = Storage(path, replicates=numbers, is_export=True)
    sample = Sample(
        values=values,
        names=names,
        observations=observations,
        first_replicate=numbers[0] if numbers else 1,
        strings=strings,
        storage=storage,
    )
    sample = replace(sample, responses=responses) if responses else with_variables(sample)
    return with_digits(sample, digits_in(sample.values[:, : len(sample.names) - len(responses)]))


def with_digits(export: Sample, digits: int) -> Sample:
    """With the digits that the sample had before it was exported."""
    storage = export.storage._replace(digits=digits, generations=generations_with(digits))
    return replace(export, storage=storage)


def _replicates(
    column: Vector, observations: int, locate: Callable[[int], Place]
) -> tuple[int, ...]:
    numbers = column[::observations]
    is_whole = (column >= 1) & (column < 2**31) & (column == np.floor(column))
    if len(wrong := np.flatnonzero(~is_whole | (column != np.repeat(numbers, observations)))):
        message = "the file is damaged: this is not the number of the row's replicate"
        raise failure(message, locate(int(wrong[0])), "keep the rows in the order of the export")
    if len(numbers) > 1 and (numbers == 1).all():
        return ()  # joined from exports of files that do not say which replicate they hold
    _, firsts = np.unique(numbers, return_index=True)
    if len(repeats := np.setdiff1d(np.arange(len(numbers)), firsts)):
        message = f"replicate {numbers[repeats[0]]:.0f} stands twice in the file"
        raise failure(message, locate(int(repeats[0]) * observations), ONE_STUDY)
    return tuple(numbers.astype(int).tolist())


def _responses(
    names: Sequence[str], values: Matrix, locate: Callable[[int], Place]
) -> tuple[str, ...]:
    """Those of a Dakota study, as far as their names or a failed run give them away."""
    for column, name in enumerate(names):
        is_finite = np.isfinite(values[:, column])
        if column and (DEFAULT_RESPONSE.fullmatch(name) or not is_finite.all()):
            return tuple(names[column:])
        if not is_finite.all():
            message = f"the file is damaged: {name} is no number"
            raise failure(message, locate(int(is_finite.argmin())))
    return ()

"""A table of rank correlations: a square matrix or one triangle, headed by the names."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from lhsdrv.model.results import Decimal
from lhsdrv.model.statements import Correlate
from lhsdrv.problems import LhsError, Place, Problem, counted, nearest, quoted
from lhsdrv.readers.parameters.headings import Cell
from lhsdrv.readers.parameters.numbers import is_blank, not_a_number, numbers_in
from lhsdrv.readers.parameters.table import deck_name
from lhsdrv.readers.results.cells import is_value
from lhsdrv.readers.results.grid import Row

# The two halves of a computed matrix may differ by rounding.
ROUNDING = 1e-9


class Label(NamedTuple):
    name: str
    place: Place


def is_matrix_heading(row: Row, names: Collection[str]) -> bool:
    """Mostly the names of parameters, and no other number."""
    texts = [text for text in row.cells if text]
    others = [text for text in texts if deck_name(text) not in names]
    named = len(texts) - len(others)
    return named >= max(2, len(others)) and not any(map(is_value, others))


def likely_matrix_start(rows: Sequence[Row], names: Collection[str]) -> int | None:
    """For rows that are known to be a matrix, whose heading may have misspelt names."""

    def is_words(row: Row) -> bool:
        return sum(map(bool, row.cells)) >= 2 and not any(map(is_value, row.cells))

    sure = (index for index, row in enumerate(rows) if is_matrix_heading(row, names))
    return next(sure, next((index for index, row in enumerate(rows) if is_words(row)), None))


class Correlations:
    """Those of one or more matrices."""

    def __init__(self, names: Collection[str], decimal: Decimal | None) -> None:
        self._names, self._decimal = names, decimal
        self._pairs: dict[frozenset[str], tuple[Correlate, Cell]] = {}
        self.problems: list[Problem] = []

    @property
    def statements(self) -> list[Correlate]:
        """A pair that a deck does not name gets 0."""
        return [pair for pair, _ in self._pairs.values() if pair.value]

    def add(self, rows: Sequence[Row], delimiter: str) -> None:
        """The first row is the heading."""
        heading, *body = (row for row in rows if not self._is_remark(row, rows[0]))
        try:
            entries = list(self._entries(heading, body))
            numbers = numbers_in([cell for *_, cell in entries], delimiter, self._decimal)
        except LhsError as mistake:
            self.problems += mistake.problems
            return
        for (side, top, cell), value in zip(entries, numbers, strict=True):
            places = (side.place, top.place, cell.row.place)
            self._add(Correlate(side.name, top.name, value, places=places), cell)

    def _is_remark(self, row: Row, heading: Row) -> bool:
        texts = [text for text in row.cells if not is_blank(text)]
        is_note = (
            len(texts) == 1 and not is_value(texts[0]) and deck_name(texts[0]) not in self._names
        )
        return row is not heading and (is_note or not texts)

    def _entries(self, heading: Row, body: Sequence[Row]) -> Iterator[tuple[Label, Label, Cell]]:
        """Each number's cell, after the labels of its row and its column."""
        if not body:
            raise Cell(heading, 0).failure("the matrix has a heading, but no rows")
        start, tops, sides = self._frame(heading, body)
        labels_above = {column: _label(cell) for column, cell in tops.items()}
        for side, row in zip(map(_label, sides), body, strict=True):
            for cell in (Cell(row, column) for column in range(start, len(row.cells))):
                if is_blank(cell.text):
                    continue
                if cell.column not in tops:
                    raise cell.failure(f"{quoted(cell.text)} has no name above it")
                if not is_value(cell.text):
                    raise LhsError(not_a_number(cell, "this correlation"))
                yield side, labels_above[cell.column], cell

    def _frame(self, heading: Row, body: Sequence[Row]) -> tuple[int, dict[int, Cell], list[Cell]]:
        """The first column of numbers, the names above each column, and those of the rows."""
        labels = self._label_column(heading, body)
        start = 0 if labels is None else labels + 1
        # R writes no cell above the labels.
        lacks_corner = labels == 0 and max(len(row.cells) for row in body) > len(heading.cells)
        shift = 1 if lacks_corner and deck_name(heading.cell(0)) in self._names else 0
        columns = range(start - shift, len(heading.cells))
        tops = {column + shift: Cell(heading, column) for column in columns if heading.cell(column)}
        sides = list(tops.values()) if labels is None else [Cell(row, labels) for row in body]
        if len(sides) != len(body):
            message = (
                f"the matrix has {counted(len(tops), 'column')}, but {counted(len(body), 'row')}"
            )
            raise Cell(heading, 0).failure(message, "start each row with its name")
        self._refuse_unknown([*tops.values(), *sides])
        _refuse_repeats(tops.values())
        _refuse_repeats(sides)
        return start, tops, sides

    def _label_column(self, heading: Row, body: Sequence[Row]) -> int | None:
        column = min(next(at for at, text in enumerate(row.cells) if text) for row in body)
        is_headed_by_name = deck_name(heading.cell(column)) in self._names
        is_numbers = all(is_blank(row.cell(column)) or is_value(row.cell(column)) for row in body)
        return None if is_headed_by_name and is_numbers else column

    def _refuse_unknown(self, labels: Sequence[Cell]) -> None:
        unknown = {c.text: c for c in reversed(labels) if deck_name(c.text) not in self._names}
        problems = []
        for text, cell in reversed(unknown.items()):
            likely = nearest(deck_name(text), self._names)
            hint = f"did you mean {likely}?" if likely else "use the names in the parameters' table"
            message = f"no parameter is named {quoted(text)}" if text else "this row has no name"
            problems.append(cell.error(message, hint))
        if problems:
            raise LhsError(*problems)

    def _add(self, pair: Correlate, cell: Cell) -> None:
        subject, value = f"the correlation of {pair.first} and {pair.second}", pair.value
        if pair.first == pair.second:
            if abs(value - 1) > ROUNDING:
                hint = "the table holds correlations, not covariances"
                self.problems.append(cell.error(f"{subject} must be 1, but is {value:g}", hint))
        elif abs(value) > 1:
            self.problems.append(cell.error(f"{subject} must be from -1 to 1, but is {value:g}"))
        else:
            key = frozenset((pair.first, pair.second))
            earlier, where = self._pairs.setdefault(key, (pair, cell))
            if abs(earlier.value - value) > ROUNDING:
                message = f"{subject} is {value:g} here, but {earlier.value:g} in {where.name}"
                self.problems.append(cell.error(message, "make them equal, or empty one"))


def _label(cell: Cell) -> Label:
    return Label(deck_name(cell.text), cell.place)


def _refuse_repeats(labels: Iterable[Cell]) -> None:
    seen: dict[str, Cell] = {}
    for cell in labels:
        if (first := seen.setdefault(deck_name(cell.text), cell)) is not cell:
            raise cell.failure(f"the matrix has {deck_name(cell.text)} already, in {first.name}")

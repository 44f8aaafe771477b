"""A table with a row for each parameter."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lhsdrv.model.encodings import UTF_8
from lhsdrv.model.languages import NAME_LENGTH, upper
from lhsdrv.model.results import Decimal
from lhsdrv.model.statements import Constant, Variable
from lhsdrv.problems import LhsError, Problem, quoted
from lhsdrv.readers.decks.names import is_reserved
from lhsdrv.readers.parameters.definitions import Definition, Entry
from lhsdrv.readers.parameters.headings import Cell, Heading, heading_in, likely_heading, squeezed
from lhsdrv.readers.parameters.numbers import is_blank, not_a_number, numbers_in
from lhsdrv.readers.results.cells import is_value
from lhsdrv.readers.results.grid import Row

# Columns of numbers that plainly say nothing about a distribution.
BOOKKEEPING = ("", "id", "no", "nr", "number", "index", "row", "item", "ref", "reference", "year")
UNITS = ("unit", "units")


class Line(NamedTuple):
    """A parameter's row, and the heading above it."""

    heading: Heading
    row: Row

    @property
    def name(self) -> Cell:
        return Cell(self.row, self.heading.name)

    @property
    def kind(self) -> Cell:
        return Cell(self.row, self.heading.distribution)

    @property
    def filled(self) -> list[Cell]:
        """Among the cells that are for numbers."""
        cells = (Cell(self.row, column) for column in self.heading.quantities)
        return [cell for cell in cells if not is_blank(cell.text)]


def deck_name(text: str) -> str:
    return upper(UTF_8.cut(re.sub(r"[\s$,\x00-\x1f]+", "_", text), NAME_LENGTH))


def lines_in(rows: Sequence[Row]) -> Iterator[Line]:
    """Those below a heading. What stands above the first is a title."""
    heading = None
    for row in rows:
        if found := heading_in(row):
            heading = found
        elif heading and not all(map(is_blank, row.cells)):
            yield Line(heading, row)


class ParameterTable:
    def __init__(self, lines: Sequence[Line], delimiter: str, decimal: Decimal | None) -> None:
        self.statements: list[Variable | Constant] = []
        self.comments: dict[str, str] = {}
        self.problems: list[Problem] = []
        # Every name, also those whose row has an error.
        self.names: dict[str, Cell] = {}
        self._delimiter = delimiter
        self._ignored: set[str] = set()
        lines = [line for line in lines if not self._is_remark(line)]
        cells = [cell for line in lines for cell in line.filled if is_value(cell.text)]
        numbers = numbers_in(cells, delimiter, decimal)
        self._numbers = {cell.name: number for cell, number in zip(cells, numbers, strict=True)}
        for line in lines:
            try:
                self._read(line)
            except LhsError as mistake:
                self.problems += mistake.problems

    def _is_remark(self, line: Line) -> bool:
        """A row of units, a subheading or a footnote."""
        texts = [text for text in line.row.cells if not is_blank(text)]
        if len(texts) == 1 and re.search("[ :]", line.name.text):
            message = f"{quoted(texts[0])} stands alone in its row, which is skipped"
            self.problems.append(line.name.warning(message, "a parameter needs a distribution"))
            return True
        is_anonymous = not line.name.text.strip("-[]()") and is_blank(line.kind.text.strip("[]()"))
        return is_anonymous and not any(is_value(cell.text) for cell in line.filled)

    def _read(self, line: Line) -> None:
        name = self._name(line.name)
        self._check_other_cells(line)
        definition = Definition(name, line.kind, line.heading, self._entries(name, line))
        self.statements.append(definition.statement(line.name))
        self.problems += definition.warnings()
        typed = line.name.text if upper(line.name.text) != name else None
        if comment := ". ".join(filter(None, [typed, definition.derivation])):
            self.comments[name] = comment

    def _name(self, cell: Cell) -> str:
        if not (name := deck_name(cell.text)):
            raise cell.failure("this row has no name", "each parameter takes one row")
        if (first := self.names.setdefault(name, cell)) is not cell:
            if upper(first.text) == upper(cell.text):
                message = f"{name} is already defined, in {first.name}"
                raise cell.failure(message, "give each parameter its own name")
            message = f"{quoted(cell.text)} and {quoted(first.text)} ({first.name}) are both {name}"
            raise cell.failure(message, f"make them differ within {NAME_LENGTH} characters")
        if is_reserved(name):
            raise cell.failure(
                f"{quoted(cell.text)} has a meaning of its own in a deck", "rename it"
            )
        if name != upper(cell.text):
            hint = f"a deck's names have at most {NAME_LENGTH} bytes, and no blank, comma or $"
            self.problems.append(cell.warning(f"{quoted(cell.text)} becomes {name}", hint))
        return name

    def _entries(self, name: str, line: Line) -> list[Entry]:
        quantities = line.heading.quantities
        if unread := [cell for cell in line.filled if cell.name not in self._numbers]:
            subjects = (f"the {quantities[cell.column]} of {name}" for cell in unread)
            raise LhsError(*map(not_a_number, unread, subjects))
        return [Entry(quantities[c.column], self._numbers[c.name], c) for c in line.filled]

    def _check_other_cells(self, line: Line) -> None:
        """A number that is passed over may have been meant to count."""
        heading = line.heading
        if self._delimiter == " " and len(line.row.cells) != len(heading.row.cells):
            hint = "blanks cannot show an empty cell: put - there, or part the cells by commas"
            raise line.name.failure("this row has not as many cells as the heading", hint)
        known = {heading.name, heading.distribution, *heading.quantities}
        for column, text in enumerate(line.row.cells):
            if column in known or not is_value(text):
                continue
            title, cell = heading.row.cell(column), Cell(line.row, column)
            if not title and column > min(known):
                hint = "give its column one; a decimal comma needs quotes where commas part cells"
                raise cell.failure(f"the number {text} has no heading", hint)
            if squeezed(title) not in BOOKKEEPING + UNITS and title not in self._ignored:
                self._ignored.add(title)
                likely = likely_heading(title)
                hint = f"did you mean {likely}?" if likely else "see lhsdrv convert --help"
                message = f"the numbers under {quoted(title)} are ignored"
                self.problems.append(Cell(heading.row, column).warning(message, hint))

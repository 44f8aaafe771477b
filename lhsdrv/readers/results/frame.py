"""Results as columns, before it is known which are keys, flags, inputs or outputs."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from lhsdrv.model.results import Decimal
from lhsdrv.numerics.arrays import Flags, Indices, Vector
from lhsdrv.problems import LhsError, Place, Problem, failure, listed, quoted
from lhsdrv.readers.results.cells import is_failed, is_value, read_column
from lhsdrv.readers.results.grid import Row
from lhsdrv.readers.results.table import Table

# Dakota's name for the model, which may be a number.
INTERFACE = "interface"


class Column(NamedTuple):
    heading: str
    # Counted from 0.
    position: int
    # NaN for an empty cell or a failure, and throughout a column of texts.
    values: Vector
    texts: Sequence[str] = ()
    # Where it came from, if not from the table.
    origin: str = ""

    @property
    def described(self) -> str:
        return self.origin or f"the column {quoted(self.name)}"

    @property
    def name(self) -> str:
        return self.heading or f"Y{self.position + 1}"

    def at_rows(self, rows: Indices) -> "Column":
        texts = [self.texts[row] for row in rows] if self.texts else ()
        return self._replace(values=self.values[rows], texts=texts)


class Frame(NamedTuple):
    columns: list[Column]
    length: int
    # Of the whole, and of one row. Results in memory have neither.
    place: Place | None = None
    locate: Callable[[int], Place | None] = lambda row: None
    warnings: tuple[Problem, ...] = ()

    @property
    def has_headings(self) -> bool:
        return any(column.heading for column in self.columns)

    @property
    def file(self) -> str:
        return self.place.file if self.place else "the results"

    def told(self, *problems: Problem) -> "Frame":
        return self._replace(warnings=(*self.warnings, *problems))

    def empty_rows(self) -> Flags:
        empty = np.ones(self.length, bool)
        for column in self.columns:
            empty &= np.isnan(column.values)
        return empty

    def without(self, *columns: Column) -> "Frame":
        gone = {column.position for column in columns}
        return self._replace(columns=[one for one in self.columns if one.position not in gone])

    def at_rows(self, rows: Indices) -> "Frame":
        return self._replace(
            columns=[column.at_rows(rows) for column in self.columns],
            length=len(rows),
            locate=lambda row: self.locate(int(rows[row])),
        )


def frame_of(table: Table, decimal: Decimal | None) -> Frame:
    columns = []
    for index, heading in enumerate(table.headings):
        cells = [row.cell(index) for row in table.rows]
        if heading.lower() != INTERFACE and (heading or any(cells)):
            locate = partial(_place_of, table.rows, index)
            columns.append(column_of(heading, index, cells, locate, table.delimiter, decimal))
    places = [row.place for row in table.rows]
    return Frame(columns, len(places), Place(table.file), places.__getitem__, (*table.warnings,))


def _place_of(rows: Sequence[Row], index: int, row: int) -> Place:
    return rows[row].place_of(index)


def column_of(
    heading: str,
    position: int,
    cells: Sequence[str],
    locate: Callable[[int], Place],
    delimiter: str,
    decimal: Decimal | None,
) -> Column:
    # A column of "failed" and empty cells is a flag, not an output without a single result.
    has_flags = "" in cells and any(cell.lower().startswith(("fail", "error")) for cell in cells)
    if not any(map(is_value, cells)) and (has_flags or not all(map(is_failed, cells))):
        return Column(heading, position, np.full(len(cells), np.nan), cells)
    return Column(heading, position, read_column(cells, locate, delimiter, decimal))


def stacked(frames: Sequence[Frame]) -> Frame:
    """One below the other. Columns are matched by heading, or by position if there is none."""
    model = next((frame for frame in frames if frame.has_headings), frames[0])
    pieces = zip(*(_in_order_of(model, frame) for frame in frames), strict=True)
    ends = np.cumsum([frame.length for frame in frames])

    def locate(row: int) -> Place | None:
        index = int(np.searchsorted(ends, row, "right"))
        return frames[index].locate(row - int(ends[index]) + frames[index].length)

    columns = [_joined(own, parts) for own, parts in zip(model.columns, pieces, strict=True)]
    place = Place(listed([frame.file for frame in frames], 3)) if model.place else None
    warnings = tuple(problem for frame in frames for problem in frame.warnings)
    return Frame(columns, int(ends[-1]), place, locate, warnings)


def _in_order_of(model: Frame, frame: Frame) -> list[Column]:
    wanted, found = ([one.heading.lower() for one in each.columns] for each in (model, frame))
    if wanted == found or (not frame.has_headings and len(wanted) == len(found)):
        return frame.columns
    if sorted(wanted) != sorted(found) or len(set(found)) < len(found):
        raise _other_columns(model, frame)
    return [frame.columns[found.index(heading)] for heading in wanted]


def _other_columns(model: Frame, frame: Frame) -> LhsError:
    wanted, found = (
        listed([quoted(one.name) for one in each.columns] or ["nothing"]) for each in (model, frame)
    )
    message = f"this table has {found}, but {model.file} has {wanted}"
    return failure(message, frame.place, "give each part of the results the same headings")


def _joined(own: Column, parts: Sequence[Column]) -> Column:
    values = np.concatenate([part.values for part in parts])
    if not np.isnan(values).all() or not any(part.texts for part in parts):
        return own._replace(values=values, texts=())
    texts = [text for part in parts for text in part.texts or [""] * len(part.values)]
    return own._replace(values=values, texts=texts)

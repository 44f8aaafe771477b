"""Which rows of a grid are its title, its heading, its units and its data."""

import itertools
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from lhsdrv.numerics.numerals import number
from lhsdrv.problems import Place, Problem, counted, failure, warning
from lhsdrv.readers.results.cells import is_failed, is_value
from lhsdrv.readers.results.grid import Grid, Row

DELIMITERS = "[,;|\t]"
UNIT = re.compile(r"\(.*\)|\[.*\]|-+")
TOTAL = re.compile(r"(total|sum|mean|average|median|min|max|sd|std|stdev):?", re.I)
ONE_COMMA = re.compile(r"\s*-?\d+,\d+([Ee][-+]?\d+)?\s*")
# The rows that show what a column's numbers look like.
ROWS_COMPARED = 50


class Table(NamedTuple):
    file: str
    # Empty for a column that has none.
    headings: list[str]
    rows: list[Row]
    delimiter: str
    warnings: list[Problem]


def table_in(grid: Grid, counts: Collection[int]) -> Table:
    """`counts` are the numbers of rows that would fit the sample. They settle what is in doubt."""
    headings, rows = _split_heading(grid.rows)
    # Files that were joined repeat their heading.
    rows = [row for row in rows if not (headings and row.cells == headings)]
    problems: list[Problem] = []
    rows = _without_footer(rows, counts, problems)
    filled = [row for row in rows if any(row.cells)]
    if filled and _is_above_data(filled, bool(headings), counts, problems):
        headings, rows = headings or filled[0].cells, rows[rows.index(filled[0]) + 1 :]
    rows = _without_spacers(rows, counts)
    if not headings and grid.delimiter == ",":
        problems += comma_doubts(rows)
    names = _headings(headings, rows) if rows else headings
    return Table(grid.file, names, rows, grid.delimiter, problems)


def _without_footer(rows: list[Row], counts: Collection[int], problems: list[Problem]) -> list[Row]:
    """Closing words, rules and labelled totals go, if the rows above them are all the runs."""
    filled = [row for row in rows if any(row.cells)]
    end = len(filled)
    while end and end not in counts and _may_be_footer(filled[end - 1]):
        end -= 1
    if end == len(filled) or end not in counts or not end:
        return rows
    problems.append(Problem("note", "the table is taken to end above this line", filled[end].place))
    return filled[:end]


def _may_be_footer(row: Row) -> bool:
    cells = list(filter(None, row.cells))
    is_rule = all(re.fullmatch("-{3,}", cell) for cell in cells)
    is_text = not any(is_value(cell) or is_failed(cell) for cell in cells)
    return is_rule or is_text or TOTAL.fullmatch(cells[0]) is not None


def comma_doubts(rows: Sequence[Row]) -> Iterator[Problem]:
    """Of rows without a heading, whose two cells could be one number."""
    if rows and all(ONE_COMMA.fullmatch(row.place.source) for row in rows):
        hint = "if these are decimal commas, give --decimal comma"
        yield warning("the commas are taken to part two columns", rows[0].place, hint)


def _is_above_data(
    rows: list[Row], has_heading: bool, counts: Collection[int], problems: list[Problem]
) -> bool:
    """Whether a first row that could be a run is rather a heading, or units such as `-,-`."""
    first, is_extra = rows[0], len(rows) - 1 in counts and len(rows) not in counts
    if has_heading:
        is_dashes = all(re.fullmatch("-*", cell) for cell in first.cells)
        if is_dashes and len(rows) in counts and len(rows) > 1:
            hint = "if it gives units, a run is missing; if not, write NaN"
            problems.append(warning("this row is taken as a failed run", first.place, hint))
        return is_dashes and len(rows) not in counts
    if not any(map(is_value, first.cells)):  # an output named like a failure, such as "error"
        return is_extra
    if not _looks_like_heading(first, rows[1 : ROWS_COMPARED + 1]):
        return False
    if is_extra:
        problems.append(Problem("note", "the first row is taken as the heading", first.place))
    else:
        message = "the first row looks like a heading, but is taken as a run"
        hint = "if it is one, a run is missing; a heading with a letter in it leaves no doubt"
        problems.append(warning(message, first.place, hint))
    return is_extra


def _looks_like_heading(first: Row, below: list[Row]) -> bool:
    """Rising numbers, such as times, that are all much shorter than those below them."""
    columns = [index for index, cell in enumerate(first.cells) if cell]
    numbers = [number(first.cells[index].replace(",", ".")) for index in columns]
    values = [value for value in numbers if value is not None and value >= 0]
    is_rising = all(low < high for low, high in itertools.pairwise(values))
    if len(below) < 2 or len(values) < len(columns) or not is_rising:
        return False

    def is_short(index: int) -> bool:
        cells = [row.cell(index) for row in below if not is_failed(row.cell(index))]
        longer = sum(_digits(cell) > _digits(first.cells[index]) + 1 for cell in cells)
        return longer >= 0.9 * len(cells) > 0

    return all(map(is_short, columns))


def _digits(cell: str) -> int:
    return len(re.sub(r"[A-Za-z].*|\D", "", cell).strip("0"))


def _split_heading(rows: list[Row]) -> tuple[list[str], list[Row]]:
    """The heading is the first line of text that names every column, or else the last one.

    Lines of text above it are a title, and those below it give units.
    """
    width = _usual_width(rows)
    heading: list[str] = []
    first = 0
    for index, row in enumerate(rows):
        if not (filled := list(filter(None, row.cells))):
            continue
        is_data = all(is_value(cell) or is_failed(cell) for cell in filled)
        is_mixed = len(row.cells) == width and any(map(is_value, filled))
        is_whole = _names_every_column(heading, width, row.place)
        is_numbered = len(heading) == width and is_value(row.cells[0])
        may_be_heading = is_mixed and not is_whole and not is_numbered
        if may_be_heading and _is_heading_with_numbers(row, rows[index + 1 :]):
            is_mixed = False
        if is_data or is_mixed:
            return heading, rows[first:]
        is_units = len(heading) == len(filled) and all(map(UNIT.fullmatch, filled))
        if not is_whole and not is_units:
            heading = row.cells
        first = index + 1
    return heading, []


def _names_every_column(cells: list[str], width: int, place: Place) -> bool:
    # Between blanks, a title may have as many words as the table has columns.
    is_delimited = re.search(DELIMITERS, place.source) is not None
    return is_delimited and len(cells) == width > 1 and all(cells[1:])


def _is_heading_with_numbers(row: Row, below: list[Row]) -> bool:
    """Whether it has text over a column of numbers, as in `run,10,20` for outputs named by time."""
    following = next((other.cells for other in below if any(other.cells)), [])
    pairs = zip(row.cells, following, strict=False)
    return any(
        cell and not (is_value(cell) or is_failed(cell)) and is_value(under)
        for cell, under in pairs
    )


def _without_spacers(rows: list[Row], counts: Collection[int]) -> list[Row]:
    """An empty line is a failed run if the count needs it to be one, and a spacer if not."""
    filled = [row for row in rows if any(row.cells)]
    if len(filled) in counts or not filled:
        return filled
    end = len(rows)
    while end not in counts and not any(rows[end - 1].cells):
        end -= 1
    return rows[:end] if end in counts else filled


def _headings(given: list[str], rows: list[Row]) -> list[str]:
    width = _usual_width(rows)
    if len(given) > width and width == 1:  # one heading of several words
        given = [" ".join(given).strip()]
    if len(given) == width - 1 and given:  # as R writes it, with no heading over the row numbers
        given = ["", *given] if all(row.cells[-1:] != [""] for row in rows) else [*given, ""]
    width = max(width, len(given))
    for row in rows:
        is_long = any(row.cells[width:])
        # With blanks between cells, there is no telling which one is missing.
        is_short = 0 < len(row.cells) < width and not re.search(DELIMITERS, row.place.source)
        if is_long or (is_short and not all(map(is_failed, row.cells))):
            message = (
                f"this row has {counted(len(row.cells), 'cell')}, but the table has {width} columns"
            )
            raise failure(
                message, row.place, "put NaN for a missing value, and no blank in a heading"
            )
    names = [*given, *[""] * (width - len(given))] if given else [""] * width
    return [name.lstrip("%") if name.startswith("%eval") else name for name in names]


def _usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows if any(row.cells))
    return max(widths, key=widths.__getitem__, default=0)

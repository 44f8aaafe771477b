"""The numbers in a table's cells."""

import re
from collections.abc import Sequence

from lhsdrv.model.results import Decimal
from lhsdrv.problems import LhsError, Place, Problem, quoted
from lhsdrv.readers.parameters.headings import Cell
from lhsdrv.readers.results.cells import read_column

# What people put for "does not apply", and the rule below a heading in Markdown.
BLANK = re.compile(r"|:?-+:?|n/?a|n\.a\.?|none|null|nan", re.I)


def is_blank(text: str) -> bool:
    return BLANK.fullmatch(text) is not None


def not_a_number(cell: Cell, subject: str) -> Problem:
    hint = "give one finite number without a unit, or leave the cell empty"
    return cell.error(f"{subject} is {quoted(cell.text)}, which is not a number", hint)


def numbers_in(cells: Sequence[Cell], delimiter: str, decimal: Decimal | None) -> list[float]:
    """Each cell is a number with some decimal mark, and they must all agree on which."""
    texts, blamed = [cell.text for cell in cells], []

    def locate(index: int) -> Place:
        blamed.append(cells[index])
        return cells[index].place

    try:
        values = read_column(texts, locate, delimiter, decimal or "point")
    except LhsError:
        message = f"{quoted(blamed[0].text)} has another decimal mark than the rest of the table"
        raise blamed[0].failure(message, "use either points or commas throughout") from None
    try:
        values = values if decimal else read_column(texts, locate, delimiter, None)
    except LhsError as doubt:
        raise blamed[0].failure(doubt.problems[0].message, doubt.problems[0].hint) from None
    return list(map(float, values))

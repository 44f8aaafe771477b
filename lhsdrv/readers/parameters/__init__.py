"""A spreadsheet of parameters, and of their correlations, as the statements of a deck."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from lhsdrv.model import limits
from lhsdrv.model.results import Decimal
from lhsdrv.model.statements import Statement
from lhsdrv.problems import Place, Problem, failure, raise_errors, warning
from lhsdrv.readers.parameters.families import BY_SPELLING, spelling_of
from lhsdrv.readers.parameters.headings import heading_in
from lhsdrv.readers.parameters.matrix import Correlations, is_matrix_heading, likely_matrix_start
from lhsdrv.readers.parameters.table import Line, ParameterTable, deck_name, lines_in
from lhsdrv.readers.results.files import grids_in
from lhsdrv.readers.results.grid import Grid, Row
from lhsdrv.readers.text import read_bytes


class Parameters(NamedTuple):
    statements: list[Statement]
    # By name, how a statement was derived.
    comments: dict[str, str]
    warnings: tuple[Problem, ...]


def read_parameters(path: str, matrix_path: str | None, decimal: Decimal | None) -> Parameters:
    """Without a file of its own, a matrix may be below the parameters or on another sheet."""
    sheets = _sheets(path, decimal)
    main = next((sheet for sheet in sheets if any(map(heading_in, sheet.rows))), None)
    if main is None:
        hint = "a table starts with a row such as: Name, Distribution, Min, Mode, Max"
        raise failure("no row has the headings Name and Distribution", Place(path), hint)
    lines, below = _split_at_matrix(list(lines_in(main.rows)))
    table = ParameterTable(lines, main.delimiter, decimal)
    if not table.names and not table.problems:
        raise failure("the table has no parameters", Place(main.file), "each takes one row")
    others = [sheet for sheet in sheets if sheet is not main]
    unread = [
        warning(f"this sheet is not read, only {main.file}", Place(sheet.file), "join the two")
        for sheet in others
        if any(map(heading_in, sheet.rows))
    ]
    if matrix_path is None:
        matrices = [main._replace(rows=below)] if below else []
        matrices += filter(None, (_matrix_on(sheet, table.names) for sheet in others))
    else:
        matrices = _matrices_in(matrix_path, table.names, decimal)
    correlations = Correlations(table.names, decimal)
    for matrix in matrices:
        correlations.add(matrix.rows, matrix.delimiter)
    problems = sorted(table.problems, key=lambda problem: problem.place or ())
    warnings = raise_errors([*problems, *unread, *correlations.problems])
    return Parameters([*table.statements, *correlations.statements], table.comments, warnings)


def _sheets(path: str, decimal: Decimal | None) -> list[Grid]:
    return grids_in(path, read_bytes(path, limits.DECK_BYTES), decimal)


def _split_at_matrix(lines: Sequence[Line]) -> tuple[Sequence[Line], list[Row]]:
    names: set[str] = set()
    for index, line in enumerate(lines):
        if spelling_of(line.kind.text) in BY_SPELLING and deck_name(line.kind.text) not in names:
            names.add(deck_name(line.name.text))
        elif is_matrix_heading(line.row, names):
            has_title = sum(map(bool, lines[index - 1].row.cells)) == 1
            is_title = has_title and "corr" in "".join(lines[index - 1].row.cells).lower()
            return lines[: index - 1 if is_title else index], [line.row for line in lines[index:]]
    return lines, []


def _matrix_on(sheet: Grid, names: Collection[str]) -> Grid | None:
    """Only a sheet that is named for it, or that has the same names along its top and its side."""
    if "corr" in sheet.file.rpartition("[")[2].lower():
        return _as_matrix(sheet, names)
    for index, row in enumerate(sheet.rows):
        if is_matrix_heading(row, names):
            below = (deck_name(text) for row in sheet.rows[index + 1 :] for text in row.cells)
            return sheet._replace(rows=sheet.rows[index:]) if set(below) & set(names) else None
    return None


def _matrices_in(path: str, names: Collection[str], decimal: Decimal | None) -> list[Grid]:
    sheets = _sheets(path, decimal)
    found = [_matrix_on(sheet, names) for sheet in sheets] if len(sheets) > 1 else []
    return list(filter(None, found)) or [_as_matrix(sheets[0], names)]


def _as_matrix(sheet: Grid, names: Collection[str]) -> Grid:
    if (start := likely_matrix_start(sheet.rows, names)) is None:
        hint = "a matrix has the names along its top, and again down its side"
        raise failure("no row has the names of the parameters", Place(sheet.file), hint)
    return sheet._replace(rows=sheet.rows[start:])

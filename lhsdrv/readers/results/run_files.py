"""The file that one run of a model writes, and the table that many of them make."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lhsdrv.model.results import Decimal
from lhsdrv.problems import Place, counted, failure, listed, quoted, warning
from lhsdrv.readers.results.cells import Stored, is_failed, is_value
from lhsdrv.readers.results.files import grids_in
from lhsdrv.readers.results.frame import Column, Frame, frame_of
from lhsdrv.readers.results.grid import Grid, Row
from lhsdrv.readers.results.numbering import REPLICATE, RUN
from lhsdrv.readers.results.table import Table, comma_doubts, table_in

# `name = value`, `name: value`, `name,value`, and Dakota's `value name`.
PAIR = re.compile(r"\s*([^\W\d][^=:,;\t]*?)\s*[=:,;\t ]\s*([^\s=:]+)\s*")
LABELLED = re.compile(r"\s*(\S+)\s+([^\W\d]\S*)\s*")
# `name = value unit`, and `status = ok`.
WITH_UNIT = re.compile(
    r"\s*([^\W\d][^=:,;\t]*?)\s*[=:]\s*(\S+) +((?![Ee][-+]?\d)[^\d\s=:+-][^\s=:]*)\s*"
)
STATE = re.compile(r"\s*([^\W\d][^=:,;\t]*?)\s*[=:]\s*([^\W\d][^=:]*?)\s*")
RUN_AGAIN = "run the model there again"


class Run(NamedTuple):
    """One file's results, as texts. It has none if the run wrote none."""

    path: str
    headings: Sequence[str] = ()
    row: Row | None = None
    delimiter: str = ","


def run_in(path: str, data: bytes, decimal: Decimal | None) -> Run:
    if data.lstrip().startswith(b"{"):
        return _of_json(path, data)
    grid = grids_in(path, data, decimal)[0]
    if pairs := _pairs(grid):
        return pairs
    table = table_in(grid, [1])
    if len(table.rows) > 1:
        message = f"this run has {counted(len(table.rows), 'row')} of results"
        hint = "write one row below a heading, or a line `name = value` for each output"
        raise failure(message, table.rows[1].place, hint)
    if not table.rows or not any(map(is_value, table.rows[0].cells)):
        return Run(path)
    return Run(path, table.headings, table.rows[0], table.delimiter)


def _of_json(path: str, data: bytes) -> Run:
    """An object with a member for each output."""
    try:
        members = json.loads(data, parse_float=Stored, parse_int=Stored)
    except (ValueError, RecursionError) as fault:
        hint = f"{RUN_AGAIN}, or delete the file"
        raise failure(f"this is not readable JSON: {fault}", Place(path), hint) from None
    if nested := [name for name, value in members.items() if isinstance(value, list | dict)]:
        message = f"{quoted(nested[0])} holds more than one value"
        raise failure(message, Place(path), "give each output a member of its own")
    cells = [value if isinstance(value, str) else str(value) for value in members.values()]
    if not any(map(is_value, cells)):
        return Run(path)
    return Run(path, list(members), Row(cells, Place(path)))


def _pairs(grid: Grid) -> Run | None:
    """A line for each output, with its name and its value."""
    rows = [row for row in grid.rows if any(row.cells)]
    if len(rows) > 1 and rows[0].cells[-1].lower() == "value" and len(rows[0].cells) == 2:
        rows = rows[1:]
    pairs = [pair for row in rows if (pair := _pair(row.place.source))]
    if not pairs or len(pairs) < len(rows) or not any(is_value(cell) for _, cell in pairs):
        return None
    names, cells = zip(*pairs, strict=True)
    if len(set(names)) < len(names):
        return None
    return Run(grid.file, names, Row(list(cells), Place(grid.file)), " ")


def _pair(line: str) -> tuple[str, str] | None:
    for pattern, name, cell in ((PAIR, 1, 2), (LABELLED, 2, 1)):
        match = pattern.fullmatch(line)
        if match and (is_value(match[cell]) or is_failed(match[cell])):
            is_lost_value = is_failed(match[name]) and match[name].lower() != "error"
            return None if is_lost_value else (match[name], match[cell])
    if (match := WITH_UNIT.fullmatch(line)) and (is_value(match[2]) or is_failed(match[2])):
        return match[1], match[2]
    match = STATE.fullmatch(line)
    return (match[1], match[2]) if match else None


def frame_of_runs(runs: Sequence[Run], place: Place, decimal: Decimal | None) -> Frame:
    """A row for each run, with the columns that most of them have."""
    written = [run for run in runs if run.row]
    if not written:
        raise failure("none of these files holds a result", place)
    ((usual, _),) = Counter(tuple(run.headings) for run in written).most_common(1)
    rows = [_row(run, usual) for run in runs]
    problems = [] if any(usual) else list(comma_doubts([run.row for run in runs if run.row]))
    if empty := [run.path for run in runs if not run.row and Path(run.path).exists()]:
        message = f"a run whose file holds no numbers has failed: {listed(empty, 3)}"
        problems.append(warning(message, place))
    table = Table(place.file, list(usual), rows, written[0].delimiter, problems)
    return frame_of(table, decimal)


def _row(run: Run, usual: Sequence[str]) -> Row:
    if run.row is None:
        return Row([], Place(run.path))
    if tuple(run.headings) == usual:
        return run.row
    if not all(run.headings) or not set(run.headings) <= set(usual):
        found, wanted = (
            listed(map(quoted, names)) if any(names) else counted(len(names), "value")
            for names in (run.headings, usual)
        )
        message = f"this run has {found}, but most have {wanted}"
        raise failure(message, Place(run.path), f"{RUN_AGAIN}, or delete the file")
    cells = {heading: run.row.cell(index) for index, heading in enumerate(run.headings)}
    return Row([cells.get(heading, "") for heading in usual], run.row.place)


def without_keys(frame: Frame) -> Frame:
    def is_key(column: Column) -> bool:
        is_named = RUN.fullmatch(column.heading) or REPLICATE.fullmatch(column.heading)
        return bool(is_named) and not np.any(column.values % 1 > 0)

    return frame.without(*filter(is_key, frame.columns))

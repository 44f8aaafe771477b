"""A model's outputs: which columns of a table they are, and their values."""

import numpy as np

from lhsdrv.model.results import Results
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Indices, Vector
from lhsdrv.problems import Place, Problem, failure, quoted, warning
from lhsdrv.readers.results.cells import is_failed, is_value, read_column
from lhsdrv.readers.results.table import Row, read_table

ROW_NUMBERS = ("", "observation", "obs", "run", "row", "id", "index", "eval_id", "no", "no.", "#")
LABELS = ("replicate", "interface")


def read_results(path: str, sample: Sample) -> Results:
    """The outputs for each row of the sample. Columns that number or repeat it are left out."""
    headings, rows, delimiter, warnings = read_table(path, len(sample.values))
    columns: dict[str, Vector] = {}
    problems: list[Problem] = []
    for index, heading in enumerate(headings):
        cells = [row.cells[index] if index < len(row.cells) else "" for row in rows]
        if heading.lower() in LABELS or (not heading and not any(cells)):
            continue
        if not any(map(is_value, cells)) and not all(map(is_failed, cells)):
            message = f"the column {quoted(heading)} holds no numbers, and is left out"
            problems.append(warning(message, rows[0].place))
            continue
        values = read_column(cells, [row.place for row in rows], delimiter)
        if _numbers_rows(heading, values, rows, sample):
            continue
        if (given := _input_named(heading, sample)) is not None:
            if not (mismatch := _mismatch(heading, values, given, rows)):
                continue
            problems.append(mismatch)
        columns[_unused(heading or f"Y{index + 1}", columns)] = values
    if not columns:
        raise failure("the table has no column of outputs", Place(path))
    return Results(tuple(columns), np.column_stack(list(columns.values())), (*problems, *warnings))


def _numbers_rows(heading: str, values: Vector, rows: list[Row], sample: Sample) -> bool:
    counting = np.arange(len(values))
    known = ~np.isnan(values)
    orders = (counting, counting + 1, counting % sample.observations + 1)
    if heading.lower() not in ROW_NUMBERS or not known.any():
        return False
    if any(np.array_equal(values[known], order[known]) for order in orders):
        return True
    if any(np.array_equal(np.sort(values), np.sort(order)) for order in orders):
        row = int(np.flatnonzero(np.diff(values, prepend=values.min() - 1) != 1)[0])
        message = f"the rows are not in the order of the column {quoted(heading)}"
        raise failure(message, rows[row].place, "sort them by it, to match the sample's rows")
    return False


def _input_named(heading: str, sample: Sample) -> Vector | None:
    try:
        return sample[heading.removeprefix("'")]  # as `export` writes some names
    except KeyError:
        return None


def _mismatch(heading: str, values: Vector, given: Vector, rows: list[Row]) -> Problem | None:
    """Why a column with an input's name is not that input, even allowing for rounding."""

    def differing(first: Vector, second: Vector) -> Indices:
        return np.flatnonzero(np.abs(first - second) > 0.01 * (abs(second) + abs(given).mean()))

    if not len(wrong := differing(values, given)):
        return None
    message = f"the column {quoted(heading)} is not the sample's input of that name"
    place = rows[wrong[0]].place
    if not len(differing(np.sort(values), np.sort(given))):
        hint = "are the rows sorted differently, or from another sample?"
        raise failure(f"{message}: it has the same values in other rows", place, hint)
    return warning(f"{message}, and counts as an output", place, "is this the right sample?")


def _unused(name: str, taken: dict[str, Vector]) -> str:
    while name in taken:
        name += "'"
    return name

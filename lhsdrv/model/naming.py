"""A study's names in the order of the sample file, and what the file says about each."""

from collections.abc import Iterator

import numpy as np

from lhsdrv.model.statements import Constant, Correlate, Held, SameAs, Variable
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Vector, mean_in_order, sum_in_order
from lhsdrv.numerics.ranking import median


def aliases(study: Study) -> dict[str, str]:
    defined = _definitions(study)
    seconds = (s for s in study.statements if isinstance(s, SameAs))
    return {
        second.name: defined[study.source.language.fold(second.original)].name for second in seconds
    }


def constants(study: Study) -> dict[str, float]:
    """Those without a column."""
    return {
        s.name: _fixed_value(study, s)
        for s in study.statements
        if isinstance(s, Constant) and not isinstance(s, Held)
    }


def strings(study: Study) -> dict[str, tuple[str, ...]]:
    return {column.name: column.strings for column in study.columns if column.strings}


def with_held(study: Study, sampled: Columns) -> Columns:
    """One for each of `study.columns`, given one for each of `study.variables`."""
    if len(study.columns) == len(sampled):
        return sampled
    columns, remaining = np.empty((len(study.columns), sampled.shape[1])), iter(sampled)
    for index, column in enumerate(study.columns):
        columns[index] = column.value if isinstance(column, Held) else next(remaining)
    return columns


def point_values(study: Study, columns: Columns) -> dict[str, float]:
    """One value for each variable and constant, in order of first mention."""
    defined = _definitions(study)
    column_of = dict(zip(study.names, columns, strict=True))
    values = {}
    for key in dict.fromkeys(map(study.source.language.fold, _mentions(study))):
        statement = defined[key]
        if isinstance(statement, Constant) or study.point_values == "given":
            values[statement.name] = _fixed_value(study, statement)
        else:
            values[statement.name] = _summary(study, column_of[statement.name])
    return values


def _definitions(study: Study) -> dict[str, Variable | Constant]:
    return {
        study.source.language.fold(s.name): s
        for s in study.statements
        if isinstance(s, Variable | Constant)
    }


def _mentions(study: Study) -> Iterator[str]:
    for statement in study.statements:
        if isinstance(statement, SameAs):
            yield statement.original
        elif not isinstance(statement, Correlate):
            yield statement.name
        elif study.source.language.fold(statement.first) != study.source.language.fold(
            statement.second
        ):
            yield from (statement.first, statement.second)


def _fixed_value(study: Study, statement: Variable | Constant) -> float:
    if isinstance(statement, Constant) and study.point_values != "given":
        return float(statement.value)
    assert statement.point_value is not None
    return float(statement.point_value)


def _summary(study: Study, column: Vector) -> float:
    if study.point_values == "mean":
        with np.errstate(over="ignore", invalid="ignore"):
            mean = mean_in_order(column)
        return mean if np.isfinite(mean) else sum_in_order(column / len(column))
    rising, middle = np.sort(column), len(column) // 2
    if study.numerics == "exact" or len(rising) == 1:
        return median(rising)
    # The original has odd and even the wrong way round.
    return median(rising[middle - 1 : middle + 1]) if len(rising) % 2 else float(rising[middle])

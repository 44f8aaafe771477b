"""Results that are already in memory: an array, a mapping or a data frame."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lhsdrv.problems import Place, failure, quoted
from lhsdrv.readers.results.frame import Column, Frame, column_of

KINDS = "give a path, an array with a row for each run, a mapping of names to arrays or a DataFrame"


def is_named(source: object) -> bool:
    """A mapping, or a data frame of any library, which is known by its look alone."""
    return isinstance(source, Mapping) or hasattr(source, "columns") or hasattr(source, "to_frame")


def frame_from(source: Any) -> Frame:
    columns = [_column(name, index, data) for index, (name, data) in enumerate(_named(source))]
    if not columns:
        raise failure("the results have no columns", hint=KINDS)
    first = columns[0]
    for column in columns:
        if len(column.values) != len(first.values):
            sizes = f"{len(first.values):,} and {len(column.values):,}"
            raise failure(f"{quoted(first.name)} and {quoted(column.name)} have {sizes} values")
    return Frame(columns, len(first.values))


def _named(source: Any) -> list[tuple[str, Any]]:
    if isinstance(source, Mapping):
        return [*_shared_index(source), *((str(name), data) for name, data in source.items())]
    if hasattr(source, "columns"):
        return _of_data_frame(source)
    if hasattr(source, "to_frame"):
        return [*_index(source), (str(source.name or "Y1"), source)]
    if isinstance(source, list | tuple) and source and all(map(_is_record, source)):
        names = dict.fromkeys(name for record in source for name in record or ())
        return [(str(name), [(one or {}).get(name) for one in source]) for name in names]
    array = _array(source)
    if array.dtype.names:
        return [(name, array[name]) for name in array.dtype.names]
    if array.ndim not in (1, 2):
        found = f"{array.ndim} dimensions" if array.ndim else f"the type {type(source).__name__}"
        raise failure(f"the results have {found}", hint=KINDS)
    return [("", column) for column in (array.T if array.ndim == 2 else [array])]


def _is_record(item: object) -> bool:
    return item is None or isinstance(item, Mapping)


def _of_data_frame(source: Any) -> list[tuple[str, Any]]:
    if hasattr(source, "items"):  # which, unlike indexing, allows a name to be repeated
        return [*_index(source), *((str(name), data) for name, data in source.items())]
    return [(str(name), source[name]) for name in source.columns]


def _shared_index(source: Mapping[Any, Any]) -> list[tuple[str, Any]]:
    """Each series has an index of its own, by which it may have been sorted."""
    series = [(str(name), data) for name, data in source.items() if hasattr(data, "to_frame")]
    series = [(name, data) for name, data in series if hasattr(data, "index")]
    for name, data in series[1:]:
        if not data.index.equals(series[0][1].index):
            message = f"{quoted(series[0][0])} and {quoted(name)} have different indexes"
            raise failure(message, hint="put them in one DataFrame, which aligns their rows")
    return _index(series[0][1]) if series else []


def _index(source: Any) -> list[tuple[str, Any]]:
    """The index follows its rows through sorting and filtering, so it is a key like any other."""
    index = getattr(source, "index", None)
    if index is None or not hasattr(index, "get_level_values"):
        return []
    if index.names == [None]:
        is_counting = np.array_equal(index, np.arange(len(index)))
        return [("index", index)] if index.dtype.kind in "iu" and not is_counting else []
    return [(str(name), index.get_level_values(name)) for name in index.names if name is not None]


def _array(data: object) -> NDArray[Any]:
    try:
        return np.asanyarray(data)
    except ValueError:
        raise failure("the rows of the results differ in length", hint=KINDS) from None


def _column(heading: str, position: int, data: Any) -> Column:
    array, name = _array(data), quoted(heading or f"Y{position + 1}")
    if array.ndim != 1:
        raise failure(f"{name} must have one value for each run, but has the shape {array.shape}")
    if array.dtype.kind in "biuf":
        values = np.ma.masked_invalid(array.astype(np.float64)).filled(np.nan)
        return Column(heading, position, values)
    if array.dtype.kind == "c":
        raise failure(f"{name} holds complex numbers", hint="give its parts as two outputs")
    cells = ["" if item is None else str(item).strip() for item in array.tolist()]
    return column_of(heading, position, cells, lambda row: Place(name, row + 1), ",", None)

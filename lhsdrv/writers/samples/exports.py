"""A sample as a table for other programs, with every digit kept."""

import codecs
import struct
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lhsdrv.model.exports import columns_of, guarded
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import BLOCK, blocks
from lhsdrv.numerics.numerals import is_number

NPY_ALIGNMENT = 64


def csv_file(sample: Sample) -> Iterator[bytes]:
    columns = _columns(sample)
    heading = ",".join(map(_heading_cell, columns))
    texts = {name: list(map(_text_cell, own)) for name, own in sample.strings.items()}
    is_ascii = heading.isascii() and all("".join(own).isascii() for own in texts.values())
    # Without the mark, Excel takes UTF-8 for its own code page.
    yield (b"" if is_ascii else codecs.BOM_UTF8) + f"{heading}\n".encode(errors="replace")
    for rows in _blocks(sample, len(columns)):
        cells = [_cells(column[rows], texts.get(name)) for name, column in columns.items()]
        lines = map(",".join, zip(*cells, strict=True))
        yield "\n".join([*lines, ""]).encode(errors="replace")


def npy_file(sample: Sample) -> Iterator[bytes]:
    """A structured array, which needs no pickle."""
    columns = _columns(sample)
    texts = {name: np.array(own, str) for name, own in sample.strings.items()}
    kinds = {name: texts.get(name, column).dtype for name, column in columns.items()}
    fields = np.dtype([(name, kind.newbyteorder("<")) for name, kind in kinds.items()])
    yield _npy_header(fields, len(sample.values))
    for rows in _blocks(sample, len(columns)):
        table = np.empty(rows.stop - rows.start, fields)
        for name, column in columns.items():
            table[name] = texts[name][column[rows].astype(int)] if name in texts else column[rows]
        yield table.tobytes()


EXPORTS: dict[str, Callable[[Sample], Iterator[bytes]]] = {".csv": csv_file, ".npy": npy_file}


def _columns(sample: Sample) -> dict[str, NDArray[Any]]:
    values = columns_of(sample)
    keys = {
        "replicate": sample.replicate_numbers.astype(np.int64),
        "observation": np.arange(len(sample.values), dtype=np.int64) % sample.observations + 1,
    }
    columns: dict[str, NDArray[Any]] = {}
    for heading, column in keys.items():
        while heading in values:
            heading += "_"
        columns[heading] = column
    return columns | {name: np.asarray(column, np.float64) for name, column in values.items()}


def _blocks(sample: Sample, width: int) -> Iterator[slice]:
    return blocks(len(sample.values), max(4 * BLOCK // width, 20))


def _cells(column: NDArray[Any], texts: Sequence[str] | None) -> list[str]:
    if texts is None:
        return list(map(repr, column.tolist()))
    return [texts[position] for position in column.astype(int).tolist()]


def _heading_cell(name: str) -> str:
    return _in_quotes(guarded(name)) if set(name) & set('",;') else guarded(name)


def _text_cell(text: str) -> str:
    """Always in quotes, which tell the text 1 from the number."""
    return _in_quotes(text if is_number(text) else guarded(text))


def _in_quotes(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _npy_header(fields: np.dtype[np.void], rows: int) -> bytes:
    """NumPy writes a header for names that are not ASCII only together with the whole array."""
    text = repr({"descr": fields.descr, "fortran_order": False, "shape": (rows,)}).encode()
    version = 3 if not text.isascii() else 1 if len(text) < 60_000 else 2
    magic, length = np.lib.format.magic(version, 0), struct.Struct("<H" if version == 1 else "<I")
    text += b" " * (-(len(magic) + length.size + len(text) + 1) % NPY_ALIGNMENT) + b"\n"
    return bytes(magic) + length.pack(len(text)) + text

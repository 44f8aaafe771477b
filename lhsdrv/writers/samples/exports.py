"""A sample as a table for other programs, with every digit kept."""

import codecs
import io
from collections.abc import Callable, Iterator

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import BLOCK, blocks
from lhsdrv.writers.heading import encoded

# A spreadsheet evaluates a cell that starts with one of these.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_file(sample: Sample) -> Iterator[bytes]:
    heading = ",".join(map(_cell, _headings(sample)))
    # Without the mark, Excel takes UTF-8 for its own code page.
    mark = b"" if heading.isascii() else codecs.BOM_UTF8
    yield mark + encoded([heading])
    for table in _blocks(sample):
        yield encoded(",".join(map(repr, row)) for row in table.tolist())


def npy_file(sample: Sample) -> Iterator[bytes]:
    """A structured array, which needs no pickle."""
    table = np.concatenate(list(_blocks(sample)))
    is_short = len(repr(table.dtype.descr)) < 60_000
    version = (3, 0) if not repr(table.dtype).isascii() else (1, 0) if is_short else (2, 0)
    file = io.BytesIO()
    np.lib.format.write_array(file, table, version, allow_pickle=False)
    yield file.getvalue()


EXPORTS: dict[str, Callable[[Sample], Iterator[bytes]]] = {".csv": csv_file, ".npy": npy_file}


def _headings(sample: Sample) -> list[str]:
    headings: dict[str, None] = {}
    for name in (*sample.names, *sample.aliases, *sample.constants, "replicate", "observation"):
        while name in headings:
            name += "_"
        headings[name] = None
    *values, replicate, observation = headings
    return [replicate, observation, *values]


def _blocks(sample: Sample) -> Iterator[np.ndarray[tuple[int], np.dtype[np.void]]]:
    headings = _headings(sample)
    fields = np.dtype(
        [(name, "<f8" if index > 1 else "<i8") for index, name in enumerate(headings)]
    )
    columns = [
        sample.replicate_numbers,
        np.arange(len(sample.values)) % sample.observations + 1,
        *sample.values.T,
        *(sample[name] for name in (*sample.aliases, *sample.constants)),
    ]
    for rows in blocks(len(sample.values), max(8 * BLOCK // len(columns), 100)):
        table = np.empty(rows.stop - rows.start, fields)
        for name, column in zip(headings, columns, strict=True):
            table[name] = column[rows]
        yield table


def _cell(name: str) -> str:
    text = f"'{name}" if name.startswith(FORMULA_STARTS) else name
    return '"' + text.replace('"', '""') + '"' if set(text) & set('",;') else text

"""The text sample files of 1997, 1998 and 2004, with or without their header."""

import re
from dataclasses import replace

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.precision import SINGLE_DIGITS
from lhsdrv.problems import failure, warning
from lhsdrv.readers.samples.header import read_header
from lhsdrv.readers.samples.pedigree import with_pedigree
from lhsdrv.readers.samples.rows import CUT_SHORT, NumberBlock, end_of, observations_in, unnamed
from lhsdrv.readers.text import decode


def read_named(path: str, data: bytes) -> Sample:
    if not (mark := re.search(rb"(?im)^[ \t,]*@SAMPLEDATA(?![^\s,]).*\n?", data)):
        raise failure("the file is cut short: it has no @SAMPLEDATA", end_of(path, data), CUT_SHORT)
    text = decode(data[: mark.start()], path)
    header = read_header(path, text)
    block = NumberBlock(path, data, mark.end())
    sample = _rows(path, block, len(header.names), header.observations)
    return replace(
        sample,
        names=header.names,
        aliases=header.aliases,
        constants=header.constants,
        point_values=header.point_values,
        storage=with_pedigree(sample.storage._replace(has_names=True), text, sample.observations),
    )


def read_rows_only(path: str, data: bytes) -> Sample:
    return _rows(path, NumberBlock(path, data), None, None)


def _rows(path: str, block: NumberBlock, variables: int | None, stated: int | None) -> Sample:
    records, warnings = block.records(variables), []
    width, digits = records.shape[1], block.digits()
    if (
        stated
        and len(records) > stated
        and np.array_equal(records[:, 0], np.arange(len(records)) + 1)
    ):
        # The manual lets a reader ignore observations beyond the stated number.
        message = f"the rows after observation {stated} are ignored, as the header says so many"
        records, warnings = records[:stated], [warning(message, block.place(stated * width))]
    generations = ("2004",) if digits > SINGLE_DIGITS else ("1998", "1984")
    return Sample(
        values=records[:, 2:],
        names=unnamed(width - 2),
        observations=observations_in(records[:, 0], stated, lambda row: block.place(row * width)),
        warnings=tuple(warnings),
        storage=Storage(path, generations, digits, has_names=False),
    )

"""The text sample files of 1997, 1998 and 2004, with or without their header."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lhsdrv.model.sample import Sample
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.precision import FEWEST_STORED_DIGITS
from lhsdrv.problems import Place, failure, warning
from lhsdrv.readers.samples.header import read_header
from lhsdrv.readers.samples.joined import joined
from lhsdrv.readers.samples.pedigree import with_pedigree
from lhsdrv.readers.samples.pieces import Piece, Text
from lhsdrv.readers.samples.rows import (
    CUT_SHORT,
    NumberBlock,
    generations_with,
    observations_in,
    unnamed,
)

HEADER_START = re.compile(rb"(?i)(\xef\xbb\xbf)? *\$ +LHS File Format")
HEADER_END = re.compile(rb"(?im)^[ \t,]*@SAMPLEDATA(?![^\s,]).*\n?")
# Two integers of 12 columns, then values of six digits in 15.
VALUE_1997 = rb"(?=.{15}) +-?\d*\.\d*(?:E[-+]\d\d| {4})"
LINE_1997 = re.compile(rb" {11}1\n?[ \d]{12}\n?(%b){1,3}(\n| +-?\d*\.)" % VALUE_1997)


def read_named(text: Text) -> Sample:
    """One file, or several that were joined."""
    parts = []
    while text.peek():
        header = _header(text)
        parts.append((Place(text.path, header.line), _named(text, header)))
    return joined(parts)


def read_rows_only(text: Text) -> Sample:
    return _rows(text.path, NumberBlock(text, text, Piece(text.path, 1, b"")), None, None)


def _named(text: Text, piece: Piece) -> Sample:
    header = read_header(piece)
    block = NumberBlock(text, _until_a_header(text), piece)
    sample = _rows(text.path, block, len(header.names), header.observations)
    storage = sample.storage._replace(has_names=True)
    return replace(
        sample,
        names=header.names,
        aliases=header.aliases,
        constants=header.constants,
        point_values=header.point_values,
        storage=with_pedigree(storage, piece.text.decode("latin-1"), sample),
    )


def _header(text: Text) -> Piece:
    pieces = []
    for piece in text:
        mark = HEADER_END.search(piece.text)
        pieces.append(text.split(piece, mark.end()) if mark else piece)
        if mark:
            return pieces[0]._replace(text=b"".join(each.text for each in pieces))
    raise failure("the file is cut short: it has no @SAMPLEDATA", pieces[-1].end(), CUT_SHORT)


def _until_a_header(text: Text) -> Iterator[Piece]:
    for piece in text:
        dollar = piece.text.find(b"$")
        line_start = piece.text.rfind(b"\n", 0, max(dollar, 0)) + 1
        if dollar >= 0 and (mark := HEADER_START.search(piece.text, line_start)):
            yield text.split(piece, mark.start())
            return
        yield piece


def _rows(path: str, block: NumberBlock, variables: int | None, stated: int | None) -> Sample:
    records, warnings = block.records(variables), []
    width, digits = records.shape[1], block.digits()
    has_more = stated and len(records) > stated and records[stated, 0] != 1
    if stated and has_more and np.array_equal(records[:, 0], np.arange(len(records)) + 1):
        # The manual lets a reader ignore observations beyond the stated number.
        message = f"the rows after observation {stated} are ignored, as the header says so many"
        records, warnings = records[:stated], [warning(message, block.place(stated * width))]
    return Sample(
        values=records[:, 2:],
        names=unnamed(width - 2),
        observations=observations_in(records[:, 0], stated, lambda row: block.place(row * width)),
        warnings=tuple(warnings),
        storage=Storage(path, _generations(block.start, digits), digits, has_names=False),
    )


def _generations(start: bytes, digits: int) -> tuple[str, ...]:
    is_1997 = digits == FEWEST_STORED_DIGITS and LINE_1997.match(start)
    return ("1997",) if is_1997 else generations_with(digits)

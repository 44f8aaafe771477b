"""One reader for every layout that a sample has been stored in."""

import io
import re
from pathlib import Path
from typing import BinaryIO

from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Study
from lhsdrv.problems import Place, failure
from lhsdrv.readers.samples.binary import byte_order, read_binary
from lhsdrv.readers.samples.exports import CSV_START, NPY_START, read_csv, read_npy
from lhsdrv.readers.samples.listing import read_listing
from lhsdrv.readers.samples.named import read_named, read_rows_only
from lhsdrv.readers.samples.pieces import Text
from lhsdrv.readers.samples.tabular import is_headless_table, read_tabular

# Enough to tell the layouts apart.
START_BYTES = 4096


def read_sample_file(path: str, study: Study | None = None) -> Sample:
    """A Dakota input, if it is given, says what its table cannot."""
    try:
        file = Path(path).open("rb")  # noqa: SIM115
    except (OSError, ValueError) as fault:
        reason = getattr(fault, "strerror", None) or str(fault)
        hint = "check the name and the working directory"
        raise failure(f"cannot read {path}: {reason.lower()}", hint=hint) from fault
    with file:
        return _read(path, file if file.seekable() else io.BytesIO(file.read()), study)


def _read(path: str, file: BinaryIO, study: Study | None) -> Sample:
    start = file.read(START_BYTES)
    file.seek(0)
    if order := byte_order(start):
        return read_binary(path, file.read(), order)
    if start.startswith(NPY_START):
        return read_npy(path, file)
    return _read_text(Text(path, file), study)


def _read_text(text: Text, study: Study | None) -> Sample:
    start = text.peek().lstrip()[:START_BYTES]
    if not start:
        raise failure("the file is empty", Place(text.path))
    if start.startswith(b"%"):
        return _read_table(text, study)
    if CSV_START.match(start):
        return read_csv(text)
    if re.match(rb"(?i)\$ +LHS File Format", start):
        return read_named(text)
    if re.search(rb"(?i)NUMBER OF OBSERVATIONS =", start):
        return read_listing(text)
    if re.search(rb"(?i)@UNCERTAINTY", text.peek()):
        return read_named(text)
    if (study and study.source.language.stores_responses) or is_headless_table(text.peek()):
        return _read_table(text, study)
    if re.match(rb"[-+.\d]+[\s,]", start):
        return read_rows_only(text)
    hint = "it should be a sample file, an export, a 1984 listing, or Dakota's tabular file"
    raise failure("this is not a sample in any layout that lhsdrv knows", Place(text.path), hint)


def _read_table(text: Text, study: Study | None) -> Sample:
    whole = io.BytesIO()
    whole.writelines(piece.text for piece in text)
    return read_tabular(text.path, whole.getvalue(), study)

"""One reader for every layout that a sample has been stored in."""

import codecs
import re

from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Study
from lhsdrv.problems import Place, failure
from lhsdrv.readers.samples.binary import byte_order, read_binary
from lhsdrv.readers.samples.listing import read_listing
from lhsdrv.readers.samples.named import read_named, read_rows_only
from lhsdrv.readers.samples.tabular import is_headless_table, read_tabular
from lhsdrv.readers.text import read_bytes, wide_encoding


def read_sample_file(path: str, study: Study | None = None) -> Sample:
    """The study, if it is given, tells what Dakota's table cannot show."""
    data = read_bytes(path)
    if order := byte_order(data):
        return read_binary(path, data, order)
    data = _as_lines(data)
    start = data[:4096].lstrip()
    if not start:
        raise failure("the file is empty", Place(path))
    if start.startswith(b"%") or is_headless_table(data, study):
        return read_tabular(path, data, study)
    if re.search(rb"(?i)NUMBER OF OBSERVATIONS =", start):
        return read_listing(path, data)
    if re.match(rb"[-+.\d]+[\s,]", start):
        return read_rows_only(path, data)
    if re.match(rb"(?i)\$ +LHS File Format", start) or re.search(rb"(?i)@UNCERTAINTY", data):
        return read_named(path, data)
    hint = "it should be a sample file, a 1984 listing, or Dakota's tabular file"
    raise failure("this is not a sample in any layout that lhsdrv knows", Place(path), hint)


def _as_lines(data: bytes) -> bytes:
    """Bytes with line feeds. A sample is too large to decode, and its numbers need not be."""
    if encoding := wide_encoding(data):
        data = data.decode(encoding, "replace").encode()
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x1a" in data[-512:]:
        data = data.rstrip(b"\x1a\0\n") + b"\n"
    return data.removeprefix(codecs.BOM_UTF8)

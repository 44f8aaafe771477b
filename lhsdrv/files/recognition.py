"""Whether a file that stands in an output's way is itself LHS output, by its first bytes."""

import re
import struct
from pathlib import Path

ENOUGH = 8192
HEADER = rb"\s*\$ +LHS File Format Version"
# The row's number and the count of values, as Fortran writes them, after a blank.
FIRST_ROW = rb" +1\s+(0\s*(\Z|2\s)|[1-9][0-9]*\s+-?[0-9]*\.[0-9]{5})"
BANNER = rb"(?is)RANDOM SEED = .*NUMBER OF VARIABLES = .*NUMBER OF OBSERVATIONS = "
# A problem, its excerpt or its hint.
PROBLEM_LINE = rb"(.*: )?(error|warning|note): .*| *[0-9]* \| .*|  hint: .*"


def is_lhs_output(path: Path) -> bool:
    """A sample file, a report, or the errors that a failed run left in a report's place."""
    start = _start_of(path)
    if start is None:
        return False
    has_our_heading = re.match(HEADER, start) or re.search(BANNER, start)
    return bool(has_our_heading) or _is_rows(start) or _is_errors(start)


def is_report(path: Path) -> bool:
    return re.search(BANNER, _start_of(path) or b"") is not None


def _start_of(path: Path) -> bytes | None:
    try:
        if not path.is_file():  # opening a pipe would wait for its writer
            return None
        with path.open("rb") as file:
            return file.read(ENOUGH)
    except OSError:
        return None


def _is_rows(start: bytes) -> bool:
    """Without a header: as text, or as the 1984 program's records."""
    length, row, count = struct.unpack_from("<3i", start.ljust(12))
    return re.match(FIRST_ROW, start) is not None or (row == 1 and length == 4 * (count + 2))


def _is_errors(start: bytes) -> bool:
    lines = start.splitlines()
    whole = lines[:-1] if len(start) == ENOUGH else lines
    return bool(whole) and all(re.fullmatch(PROBLEM_LINE, line) for line in whole)

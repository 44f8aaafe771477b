"""LHS.ERR. Some callers ignore the exit status, and take this file's existence as failure."""

import contextlib
from pathlib import Path

from lhsdrv.files.atomic import Destination, Owners, conflicts, write_whole
from lhsdrv.problems import LhsError

ERROR_FILE = Destination("error file", [Path("LHS.ERR")])


def record_failure(text: bytes, started: float, inputs: Owners) -> None:
    if any(conflicts([ERROR_FILE], inputs)):
        return
    path = ERROR_FILE.paths[0]
    try:
        if _is_newer(path, started):  # a neighbour under `make -j` has failed too
            with path.open("ab") as file:
                file.write(text)
        else:
            write_whole(ERROR_FILE, [text])
    except (OSError, LhsError):
        # On a full disk, an empty file still tells the caller.
        with contextlib.suppress(OSError):
            path.touch()


def clear_old_failure(started: float, inputs: Owners) -> None:
    path = ERROR_FILE.paths[0]
    with contextlib.suppress(OSError):
        if (
            path.is_file()
            and not _is_newer(path, started)
            and not any(conflicts([ERROR_FILE], inputs))
        ):
            path.unlink()


def _is_newer(path: Path, started: float) -> bool:
    return path.exists() and path.stat().st_mtime >= started

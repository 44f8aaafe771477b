"""What a failed run leaves: LHS.ERR, its errors in the message file, and the last good report."""

import contextlib
from pathlib import Path

from lhsdrv import system
from lhsdrv.files.atomic import write_whole
from lhsdrv.files.destinations import Destination, Owners, conflicts
from lhsdrv.files.names import identities, is_stream
from lhsdrv.files.recognition import is_report
from lhsdrv.problems import LhsError, Problem, warning

ERROR_FILE = Destination("error file", [Path("LHS.ERR")])
LAST_GOOD = ".last-good"


class ErrorFile:
    """Some callers ignore the exit status, and take this file's existence as failure.

    One that appears or changes once this object exists is a neighbour's, under `make -j`. Its time
    would not tell, because a file server has a clock of its own.
    """

    def __init__(self) -> None:
        self._path = ERROR_FILE.paths[0]
        self._at_start = self._state()

    def record(self, text: bytes, inputs: Owners) -> None:
        if any(conflicts([ERROR_FILE], inputs)):
            return
        try:
            if self._state() in (None, self._at_start):
                write_whole(ERROR_FILE, [text])
            else:
                with self._path.open("ab") as file:
                    file.write(text)
        except (OSError, LhsError):
            # On a full disk, an empty file still tells the caller.
            with contextlib.suppress(OSError):
                self._path.touch()

    def clear_if_stale(self, inputs: Owners) -> list[Problem]:
        is_stale = self._at_start is not None and self._state() == self._at_start
        if not is_stale or not self._path.is_file() or identities(self._path) & inputs.keys():
            return []
        try:
            system.patiently(lambda: self._path.unlink(missing_ok=True))
        except OSError:
            message = f"{self._path} is left from an earlier run, and cannot be removed"
            return [
                warning(message, hint="close it and delete it: some callers take it for failure")
            ]
        return []

    def _state(self) -> tuple[int, ...] | None:
        try:
            status = self._path.stat()
        except OSError:
            return None
        return status.st_ino, status.st_size, status.st_mtime_ns


def write_errors(message: Destination, text: bytes, taken: Owners) -> None:
    """Put the errors in the message file, unless that would lose something."""
    if not message.paths or any(conflicts([message], taken, reserved=[ERROR_FILE])):
        return
    kept = _last_good(message)
    report = next((path for path in message.paths if is_report(path)), None)
    with contextlib.suppress(LhsError, OSError):
        if report is not None and not is_stream(report):
            if any(conflicts([kept], taken)):
                return
            # A rename, which a full disk allows too.
            report.resolve().replace(kept.paths[0])
        write_whole(message, [text])


def remove_last_good(message: Destination) -> None:
    """A newer good report has taken its place."""
    if message.paths and is_report(path := _last_good(message).paths[0]):
        with contextlib.suppress(OSError):
            path.unlink()


def _last_good(message: Destination) -> Destination:
    path = Path(f"{message.paths[0]}{LAST_GOOD}")
    return Destination("last good report", [path], is_named=False, is_ours=is_report)

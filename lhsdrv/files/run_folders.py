"""The folders in which a model runs. Only the files that templates name are ever written."""

import contextlib
import stat
from collections.abc import Collection, Iterator
from pathlib import Path

from lhsdrv.files.atomic import write_whole
from lhsdrv.files.destinations import Destination
from lhsdrv.model.folders import Change, Leftover
from lhsdrv.problems import failure

ROLE = "model's input"
EXECUTABLE = stat.S_IXUSR | stat.S_IXGRP | stat.S_IXOTH


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as fault:
        reason = getattr(fault, "strerror", None) or str(fault)
        hint = "choose another place for the runs, or check the permissions"
        raise failure(f"cannot make the folder {path}: {reason.lower()}", hint=hint) from fault


def holds(path: Path, data: bytes) -> bool:
    try:
        return path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def write_input(path: Path, data: bytes, template: Path) -> None:
    """A file that is right already keeps its time, so that `make` does not run its model again."""
    if not holds(path, data):
        write_whole(Destination(ROLE, [path]), [data])
    with contextlib.suppress(OSError):
        if runnable := template.stat().st_mode & EXECUTABLE:
            path.chmod(path.stat().st_mode | runnable)


def other_files(
    folder: Path, inputs: Collection[str], change: Change
) -> Iterator[tuple[str, Leftover]]:
    """What a model has left there, by its path within the folder."""
    for path in folder.rglob("*"):
        name = path.relative_to(folder).as_posix()
        with contextlib.suppress(OSError):
            if name not in inputs and path.is_file():
                status = path.stat()
                yield name, Leftover(status.st_size, status.st_mtime_ns, change)

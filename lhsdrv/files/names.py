"""File names as decks and callers write them: quoted, with backslashes, in another case."""

import os
import re
import stat
from pathlib import Path
from typing import Literal

from lhsdrv import system
from lhsdrv.model.languages import upper

Names = Literal["typed", "upper", "both"]


def find_input(name: str, folder: Path | None = None) -> str | None:
    """The file as typed, then in upper case, then in any case."""
    if folder is None and exists(name):
        return name
    path = _native(name.strip().strip("\"'"))
    if not path.parts:
        return None
    found = _in_any_case((folder or Path()) / path)
    return str(found) if exists(found) else None


def output_paths(name: str, names: Names) -> list[Path]:
    """Where an output that a deck names goes."""
    path = _native(name)
    if not path.name:
        return [path]
    typed = _in_any_case(path.parent) / path.name
    twin = typed.with_name(upper(typed.name))
    if is_stream(typed):
        return [typed]
    return list(dict.fromkeys({"typed": [typed], "upper": [twin], "both": [typed, twin]}[names]))


def exists(path: str | Path) -> bool:
    return os.path.exists(path)  # noqa: PTH110 - Path.exists raises for a name that is too long


def is_file(path: str) -> bool:
    return exists(path) and not Path(path).is_dir()


def is_stream(path: Path) -> bool:
    """Whether this is a pipe, a device or an open descriptor, which must not be replaced."""
    # Even when it leads to a file: the shell may have opened that for appending.
    if path.as_posix().startswith(("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")):
        return True
    try:
        mode = path.stat().st_mode
    except (OSError, ValueError):
        return False
    return not (stat.S_ISREG(mode) or stat.S_ISDIR(mode))


def identities(path: str | Path) -> set[object]:
    """Two names are of one file, present or yet to be written, if their identities overlap."""
    try:
        real = os.path.realpath(path)
    except (OSError, ValueError):
        return set()
    found: set[object] = {real.casefold() if system.IGNORES_CASE else real}
    if exists(real):
        status = Path(real).stat()
        # Some network drives number no files, and may ignore case on any system.
        likeness = real.casefold(), status.st_size, status.st_mtime_ns
        found.add((status.st_dev, status.st_ino or likeness))
    return found


def missing_drive(name: str) -> str | None:
    """The drive that the name starts with, if this machine has none such.

    The name then stands for its last part, in the working directory.
    """
    drive = re.match(r"[A-Za-z]:(?=[\\/])", name)
    return drive[0] if drive and not exists(f"{drive[0]}/") else None


def _native(name: str) -> Path:
    path = Path(name.replace("\\", "/"))
    return Path(path.name) if missing_drive(name) else path


def _in_any_case(path: Path) -> Path:
    if exists(path) or not path.name:
        return path
    found = Path(path.anchor)
    for part in path.parts[bool(path.anchor) :]:
        for candidate in (part, upper(part)):
            if exists(found / candidate):
                break
        else:
            candidate = min(
                (n for n in _listing(found) if n.casefold() == part.casefold()), default=part
            )
        found /= candidate
    return found


def _listing(folder: Path) -> list[str]:
    try:
        return [entry.name for entry in folder.iterdir()]
    except (OSError, ValueError):
        return []

"""Where an output goes, and what stands in its way.

A file is replaced only if the user named it, or if it is ours.
"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from lhsdrv.files.names import exists, identities, is_stream
from lhsdrv.files.recognition import is_lhs_output
from lhsdrv.problems import Place, Problem, error, warning

# What each file is to the run, by the file's identities.
Owners = Mapping[object, str]


class Destination(NamedTuple):
    """One output, under its name and any twins of that."""

    role: str
    paths: Sequence[Path]
    place: Place | None = None
    # Whether the user gave the first name. No user gives a twin's.
    is_named: bool = True
    # Whether a file that exists under a name that we chose may be replaced.
    is_ours: Callable[[Path], bool] = is_lhs_output
    # The hint for when it may not.
    way_out: str = "move that file away"

    def would_destroy(self, path: Path) -> bool:
        """Whether writing under this one of the names would replace somebody else's file."""
        if not exists(path):
            return False
        is_own_name = path == self.paths[0] or identities(path) & identities(self.paths[0])
        if self.is_named and is_own_name:
            return False
        is_empty = path.is_file() and path.stat().st_size == 0
        return not (is_empty or self.is_ours(path))


def owners_of(inputs: Iterable[str]) -> dict[object, str]:
    return {identity: f"the input {name}" for name in inputs for identity in identities(name)}


def sparing_twins(destination: Destination, inputs: Owners) -> tuple[Destination, list[Problem]]:
    """The destination without the twins that are somebody else's files, and a warning for each.

    A twin that is an input stays, for `conflicts` to refuse.
    """
    role, paths = destination.role, destination.paths
    spared = [
        twin
        for twin in paths[1:]
        if destination.would_destroy(twin) and identities(twin).isdisjoint(inputs)
    ]
    warnings = [
        warning(
            f"{twin} is not LHS output, and is left alone; the {role} is only {paths[0]}",
            destination.place,
            "move it away if a program reads the name in upper case, or use --names typed",
        )
        for twin in spared
    ]
    return destination._replace(paths=[path for path in paths if path not in spared]), warnings


def conflicts(
    destinations: Iterable[Destination], inputs: Owners, reserved: Iterable[Destination] = ()
) -> Iterator[Problem]:
    """What would make writing fail, or destroy a file that is not the output's to replace."""
    taken = dict(inputs)
    for other in reserved:
        taken.update(written_by(other))
    for destination in destinations:
        files = (path for path in destination.paths if not is_stream(path))
        found = filter(None, (_conflict(destination, path, taken) for path in files))
        if first := next(found, None):
            yield first
        taken.update(written_by(destination))


def written_by(destination: Destination) -> Owners:
    files = (path for path in destination.paths if not is_stream(path))
    return {identity: f"the {destination.role}" for path in files for identity in identities(path)}


def _conflict(destination: Destination, path: Path, taken: Owners) -> Problem | None:
    role, place = destination.role, destination.place
    if clash := identities(path) & taken.keys():
        message = f"the output {path} is {taken[clash.pop()]}, which the {role} would overwrite"
        hint = f"give the {role} a name of its own"
        if path != destination.paths[0]:
            hint += "; each output is also written under its name in upper case"
        return error(message, place, hint)
    if reason := _obstacle(path):
        return error(f"cannot write the {role} {path}: {reason}", place, "choose another name")
    if destination.would_destroy(path):
        message = (
            f"the {role} would replace {path}, which holds something that lhsdrv did not write"
        )
        return error(message, place, destination.way_out)
    return None


def _obstacle(path: Path) -> str | None:
    if not exists(path.parent) or not path.parent.is_dir():
        return f"there is no folder {path.parent}"
    if exists(path) and path.is_dir():
        return "that is a folder"
    if exists(path) and not os.access(path, os.W_OK):
        return "it is read-only"
    return None

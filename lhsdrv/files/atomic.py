"""Outputs that appear whole or not at all."""

import contextlib
import errno
import os
import stat
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lhsdrv.files.names import exists, identities, is_stream
from lhsdrv.problems import Place, Problem, error, failure, raise_errors

# What each file is to the run, by the file's identities.
Owners = Mapping[object, str]


class Destination(NamedTuple):
    """One output, under all its names."""

    role: str
    paths: Sequence[Path]
    place: Place | None = None


def owners_of(inputs: Iterable[str]) -> dict[object, str]:
    return {identity: f"the input {name}" for name in inputs for identity in identities(name)}


def conflicts(
    destinations: Iterable[Destination], inputs: Owners, reserved: Iterable[Destination] = ()
) -> Iterator[Problem]:
    """What would make writing fail, or destroy an input, another output or a reserved one."""
    taken = dict(inputs)
    for role, paths, _ in reserved:
        taken.update({identity: f"the {role}" for path in paths for identity in identities(path)})
    for role, paths, place in destinations:
        files = [(path, identities(path)) for path in paths if not is_stream(path)]
        for path, own in files:
            if clash := own & taken.keys():
                other = taken[clash.pop()]
                is_twin = path != paths[0]
                twin = (
                    "; each output is also written under its name in upper case" if is_twin else ""
                )
                yield error(
                    f"the output {path} is {other}, which the {role} would overwrite",
                    place,
                    f"give the {role} a name of its own{twin}",
                )
                break
            if reason := _obstacle(path):
                yield error(
                    f"cannot write the {role} {path}: {reason}", place, "choose another name"
                )
                break
        taken.update({identity: f"the {role}" for _, own in files for identity in own})


def _obstacle(path: Path) -> str | None:
    if not exists(path.parent) or not path.parent.is_dir():
        return f"there is no folder {path.parent}"
    if exists(path) and path.is_dir():
        return "that is a folder"
    if exists(path) and not os.access(path, os.W_OK):
        return "it is read-only"
    return None


class Staged:
    """Bytes on their way to a destination: in a temporary file beside it, or into its pipe."""

    def __init__(self, destination: Destination) -> None:
        self._destination = destination
        self._handles: list[BinaryIO] = []
        # Each temporary file, with the file that it is to become.
        self._moves: list[tuple[Path, Path]] = []
        # Through a symbolic link, so that the link stays.
        files = (Path(os.path.realpath(p)) for p in destination.paths if not is_stream(p))
        self._files = list(dict.fromkeys(files))

    def open(self) -> None:
        with self._explained():
            for path in filter(is_stream, self._destination.paths):
                self._handles.append(path.open("ab"))
            if self._files:
                temporary = self._temporary_for(self._files[0])
                self._handles.append(temporary.open("xb"))
                with contextlib.suppress(OSError):
                    temporary.chmod(stat.S_IMODE(self._files[0].stat().st_mode))

    def write(self, data: bytes) -> None:
        with self._explained():
            for handle in self._handles:
                handle.write(data)

    def finish(self) -> None:
        """Everything that can still fail for lack of space."""
        with self._explained():
            for handle in self._handles:
                handle.close()
            for twin in self._files[1:]:
                self._second_name(self._moves[0][0], twin)

    def publish(self) -> None:
        with self._explained():
            for temporary, final in self._moves:
                temporary.replace(final)

    def discard(self) -> None:
        for handle in self._handles:
            with contextlib.suppress(OSError):
                handle.close()
        for temporary, _ in self._moves:
            with contextlib.suppress(OSError):
                temporary.unlink()

    def _temporary_for(self, final: Path) -> Path:
        # Noted before it is made, so that no interruption can come between the two.
        temporary = final.with_name(f".lhsdrv-{os.urandom(6).hex()}.tmp")
        self._moves.append((temporary, final))
        return temporary

    def _second_name(self, written: Path, twin: Path) -> None:
        ignores_case = exists(written.with_name(written.name.upper()))
        if ignores_case and twin.parent == written.parent:
            return
        temporary = self._temporary_for(twin)
        try:
            os.link(written, temporary)
        except OSError:
            import shutil

            shutil.copy(written, temporary)

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as fault:
            role, paths, place = self._destination
            is_full = fault.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
            hint = (
                "make room, or write elsewhere" if is_full else "check the name and the permissions"
            )
            reason = (fault.strerror or str(fault)).lower()
            raise failure(f"cannot write the {role} {paths[0]}: {reason}", place, hint) from fault


@contextlib.contextmanager
def staged(*destinations: Destination) -> Iterator[list[Staged]]:
    """Replace all the destinations once the block has succeeded, the first one last."""
    outputs = [Staged(destination) for destination in destinations]
    try:
        for output in outputs:
            output.open()
        yield outputs
        for output in outputs:
            output.finish()
        for output in reversed(outputs):
            output.publish()
    finally:
        for output in outputs:
            output.discard()


def write_checked(destination: Destination, chunks: Iterable[bytes], inputs: Owners) -> None:
    raise_errors(conflicts([destination], inputs))
    write_whole(destination, chunks)


def write_whole(destination: Destination, chunks: Iterable[bytes]) -> None:
    with staged(destination) as (output,):
        for chunk in chunks:
            output.write(chunk)

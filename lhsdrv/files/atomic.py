"""Outputs that appear whole or not at all."""

import contextlib
import errno
import os
import stat
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import BinaryIO

from lhsdrv import system
from lhsdrv.files.destinations import Destination, Owners, conflicts
from lhsdrv.files.names import exists, is_stream
from lhsdrv.files.write_behind import WriteBehind
from lhsdrv.problems import failure, raise_errors

# Part of a file. A view spares copying an array's bytes.
Chunk = bytes | memoryview


class Staged:
    """Bytes on their way to a destination: in a temporary file beside it, or into its pipe."""

    def __init__(self, destination: Destination) -> None:
        self._destination = destination
        self._handles: list[BinaryIO] = []
        # Each temporary file, with the file that it is to become.
        self._moves: list[tuple[Path, Path]] = []
        # Each file that is to be replaced, with the temporary name for what it holds.
        self._aside: dict[Path, Path] = {}
        # Through a symbolic link, so that the link stays.
        files = (Path(os.path.realpath(p)) for p in destination.paths if not is_stream(p))
        self._files = list(dict.fromkeys(files))
        self._write_behind = WriteBehind()

    def open(self) -> None:
        with self._explained():
            for path in filter(is_stream, self._destination.paths):
                self._handles.append(path.open("ab"))
            if self._files:
                temporary = self._temporary_for(self._files[0])
                self._handles.append(temporary.open("xb"))
                with contextlib.suppress(OSError):
                    temporary.chmod(stat.S_IMODE(self._files[0].stat().st_mode))

    def write(self, data: Chunk) -> None:
        with self._explained():
            for handle in self._handles:
                handle.write(data)
        if self._files:
            self._write_behind.note(self._handles[-1], len(data))

    def finish(self) -> None:
        """Everything that can still fail for lack of space."""
        with self._explained():
            for handle in self._handles:
                handle.close()
            for twin in self._files[1:]:
                self._second_name(self._moves[0][0], twin)

    def set_previous_aside(self) -> None:
        """So that `restore` can bring it back."""
        with self._explained():
            for _, final in self._moves:
                self._aside[final] = aside = _temporary_beside(final)
                with contextlib.suppress(FileNotFoundError):
                    system.patiently(partial(final.replace, aside))

    def publish(self) -> None:
        with self._explained():
            for temporary, final in self._moves:
                system.patiently(partial(temporary.replace, final))

    @property
    def is_published(self) -> bool:
        return any(not exists(temporary) for temporary, _ in self._moves)

    def restore(self) -> None:
        for temporary, final in self._moves:
            with contextlib.suppress(OSError):
                if final in self._aside and exists(self._aside[final]):
                    self._aside[final].replace(final)
                elif final in self._aside and not exists(temporary):
                    final.unlink()

    def discard(self) -> None:
        for handle in self._handles:
            with contextlib.suppress(OSError):
                handle.close()
        for temporary in (*(temporary for temporary, _ in self._moves), *self._aside.values()):
            with contextlib.suppress(OSError):
                temporary.unlink()

    def _temporary_for(self, final: Path) -> Path:
        # Noted before it is made, so that no interruption can come between the two.
        temporary = _temporary_beside(final)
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
            role, paths, place, *_ = self._destination
            reason, hint = _reason_and_hint(fault)
            raise failure(f"cannot write the {role} {paths[0]}: {reason}", place, hint) from fault


def _temporary_beside(final: Path) -> Path:
    return final.with_name(f".lhsdrv-{os.urandom(6).hex()}.tmp")


def _reason_and_hint(fault: OSError) -> tuple[str, str]:
    if system.is_in_use(fault):
        return "another program has it open", "close the file there, and run again"
    is_full = fault.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    hint = "make room, or write elsewhere" if is_full else "check the name and the permissions"
    return (fault.strerror or str(fault)).lower(), hint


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
        _publish_all(outputs)
    finally:
        for output in outputs:
            output.discard()


def _publish_all(outputs: Sequence[Staged]) -> None:
    """All or none, so that a new report never stands beside an old sample."""
    try:
        for output in outputs[1:]:
            output.set_previous_aside()
        for output in reversed(outputs):
            output.publish()
    except BaseException:
        # A signal may come just after the last rename, which nothing can undo.
        if not outputs[0].is_published:
            for output in outputs:
                output.restore()
        raise


def write_checked(destination: Destination, chunks: Iterable[Chunk], inputs: Owners) -> None:
    raise_errors(conflicts([destination], inputs))
    write_whole(destination, chunks)


def write_whole(destination: Destination, chunks: Iterable[Chunk]) -> None:
    with staged(destination) as (output,):
        for chunk in chunks:
            output.write(chunk)

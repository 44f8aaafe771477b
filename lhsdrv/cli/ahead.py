"""Work done ahead by copies of this process.

Only the command may fork: the library's caller may have threads, and pays for a fresh start.
"""

import contextlib
import os
import pickle
import signal
from collections.abc import Callable, Iterator, Sequence
from typing import BinaryIO, NoReturn, TypeVar

from lhsdrv import system

Item = TypeVar("Item")
Result = TypeVar("Result")

# More would only wait for the process that takes their results.
MOST_COPIES = 4


@contextlib.contextmanager
def worked_ahead(
    work: Callable[[Item], Result | None], items: Sequence[Item]
) -> Iterator[Iterator[Result | None]]:
    """The results in order, with None wherever the work failed or was not done.

    It must have no effect but its result, since a copy can be killed at any time.
    """
    count = min(system.cores(), MOST_COPIES)
    if count == 1:
        yield (None for _ in items)
        return
    with contextlib.ExitStack() as stack:
        pipes = [stack.enter_context(_copy(work, items[first::count])) for first in range(count)]
        yield (_taken(pipes[index % count]) for index in range(len(items)))


@contextlib.contextmanager
def _copy(work: Callable[[Item], object], items: Sequence[Item]) -> Iterator[BinaryIO]:
    reading, writing = os.pipe()
    process = system.fork()
    if process == 0:
        _serve(work, items, reading, writing)
    os.close(writing)
    try:
        with os.fdopen(reading, "rb") as pipe:
            yield pipe
    finally:
        if process:
            with contextlib.suppress(OSError):
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)


def _serve(
    work: Callable[[Item], object], items: Sequence[Item], reading: int, writing: int
) -> NoReturn:
    try:
        os.close(reading)
        with os.fdopen(writing, "wb") as pipe:
            for item in items:
                answer = pickle.dumps(None)
                with contextlib.suppress(Exception):
                    answer = pickle.dumps(work(item))
                pipe.write(answer)
                pipe.flush()
    finally:
        os._exit(0)


def _taken(pipe: BinaryIO) -> Result | None:
    try:
        result: Result | None = pickle.load(pipe)
    except (EOFError, pickle.UnpicklingError):  # the copy has ended
        return None
    return result

"""Sharing work among the cores where threads cannot: Python's loops, and NumPy's short calls.

`multiprocessing` would run the caller's main module again, or fork a process that has threads.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")

# The path comes first, so that the task is found where this process found it.
PROGRAM = """\
import pickle, sys
sys.path[:] = pickle.load(sys.stdin.buffer)
pickle.dump(pickle.load(sys.stdin.buffer)(), sys.stdout.buffer)
"""


def in_processes(tasks: Sequence[Callable[[], Result]]) -> list[Result]:
    """Do the first task here, and each other in a Python process of its own.

    The tasks must pickle, and have no effect but their result: one whose process fails, or cannot
    start, is done here after all.
    """
    own, *others = tasks
    with contextlib.ExitStack() as stack:
        helpers = [stack.enter_context(_helper(task)) for task in others]
        return [own(), *map(_result, others, helpers)]


@contextlib.contextmanager
def _helper(task: Callable[[], object]) -> Iterator[subprocess.Popen[bytes] | None]:
    process = _started(pickle.dumps(sys.path) + pickle.dumps(task))
    if process is None:
        yield None
        return
    with process:
        try:
            yield process
        finally:
            process.kill()


def _started(order: bytes) -> subprocess.Popen[bytes] | None:
    # In a program that embeds Python, the executable is that program.
    if not Path(sys.executable or "").name.lower().startswith("python"):
        return None
    # From a file, because a full pipe would hold this process up until the other has started.
    with contextlib.suppress(OSError), tempfile.TemporaryFile() as file:
        file.write(order)
        file.seek(0)
        return subprocess.Popen(
            [sys.executable, "-P", "-c", PROGRAM],
            stdin=file,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        )
    return None


def _result(task: Callable[[], Result], helper: subprocess.Popen[bytes] | None) -> Result:
    if helper is not None:
        answer, _ = helper.communicate()
        # A start-up file that prints something spoils the answer.
        if helper.returncode == 0 and answer.startswith(pickle.PROTO):
            result: Result = pickle.loads(answer)
            return result
    return task()

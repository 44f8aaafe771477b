"""All that differs by operating system."""

import contextlib
import errno
import math
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import TextIO

IS_WINDOWS = sys.platform == "win32"
IGNORES_CASE = sys.platform in ("darwin", "win32")

# Schedulers announce a time limit by the two USR signals, and Ctrl-Break is Windows' own.
_STOPS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGXCPU", "SIGUSR1", "SIGUSR2", "SIGBREAK")
STOP_SIGNALS: tuple[int, ...] = tuple(getattr(signal, n) for n in _STOPS if hasattr(signal, n))

OWN_GROUPS, CONTROL_GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")
# Windows' access denied, sharing violation and lock violation.
IN_USE = (5, 32, 33)
# Seconds between tries. A virus scanner or an indexer lets go of a file within these.
PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8)


@cache
def memory() -> int | None:
    """The bytes that this process may use, if the system tells."""
    limits = [_physical_memory()]
    for name in ("memory.max", "memory.limit_in_bytes"):
        limits += [int(words[0]) for words in _group_settings("memory", name)]
    return min((limit for limit in limits if limit > 0), default=None)


@cache
def cores() -> int:
    """The cores that this process may use. A batch system or a container grants only some."""
    allowed = getattr(os, "sched_getaffinity", None)
    limits = [len(allowed(0)) if allowed else os.cpu_count() or 1]
    limits += [
        math.ceil(int(quota) / int(span)) for quota, span in _group_settings("cpu", "cpu.max")
    ]
    # Where Slurm does not enforce its grant.
    if (granted := os.environ.get("SLURM_CPUS_PER_TASK", "")).isdecimal():
        limits.append(int(granted))
    return max(min(limits), 1)


def fork() -> int | None:
    """As `os.fork`, or None where that fails or is not safe, as with macOS's libraries."""
    if sys.platform == "linux" and threading.active_count() == 1:
        with contextlib.suppress(OSError), warnings.catch_warnings():
            # Of OpenBLAS's threads, which it stops for a fork.
            warnings.simplefilter("ignore", DeprecationWarning)
            return os.fork()
    return None


def release_cache(descriptor: int) -> None:
    """Start writing a file's cached pages to the disk, and free those that are there already."""
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.posix_fadvise(descriptor, 0, 0, os.POSIX_FADV_DONTNEED)


def is_closed_pipe(fault: OSError) -> bool:
    return isinstance(fault, BrokenPipeError) or (IS_WINDOWS and fault.errno == errno.EINVAL)


def is_in_use(fault: OSError) -> bool:
    """Whether another program has the file open, which on Windows stops its replacement."""
    return getattr(fault, "winerror", None) in IN_USE


def patiently(change: Callable[[], object]) -> None:
    """Rename or remove a file, and try again for a moment while it is in use."""
    for pause in PAUSES:
        try:
            change()
        except OSError as fault:
            if not is_in_use(fault):
                raise
            time.sleep(pause)
        else:
            return
    change()


def file_name_readings(name: bytes) -> Iterator[str]:
    """What a name that came through a pipe may mean, the likeliest first."""
    # A Windows program writes in the system's code page, and its shell in the console's.
    code_pages = ("ansi", "oem") if IS_WINDOWS else ()
    for encoding in (sys.getfilesystemencoding(), *code_pages):
        with contextlib.suppress(UnicodeError):
            yield name.decode(encoding, sys.getfilesystemencodeerrors())


def with_wildcards_expanded(arguments: Sequence[str]) -> list[str]:
    """Windows' shells leave that to the program. A pattern that matches nothing stays."""
    if not IS_WINDOWS:
        return list(arguments)
    import glob

    def matches(word: str) -> list[str]:
        is_pattern = "*" in word or "?" in word
        return sorted(glob.glob(word.replace("[", "[[]"))) if is_pattern else []  # noqa: PTH207

    return [name for word in arguments for name in matches(word) or [word]]


def obeys_escapes(stream: TextIO) -> bool:
    """Whether this is a terminal that can colour and redraw its text."""
    if not stream.isatty() or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        # An old console refuses the mode in which it would obey them.
        kernel, virtual_terminal = ctypes.windll.kernel32, 4
        handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno())), ctypes.c_ulong()
        is_console = kernel.GetConsoleMode(handle, ctypes.byref(mode))
        return bool(is_console and kernel.SetConsoleMode(handle, mode.value | virtual_terminal))
    return True


def _physical_memory() -> int:
    if sys.platform == "win32":
        import ctypes

        # MEMORYSTATUSEX as eight words: the first holds its own size, the second the memory's.
        status = (ctypes.c_uint64 * 8)(64)
        ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        return int(status[1])
    try:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (ValueError, OSError):
        return 0


def _group_settings(controller: str, name: str) -> Iterator[list[str]]:
    """A limit's numbers in each Linux control group that holds this process."""
    for group in _own_groups(controller):
        with contextlib.suppress(OSError):
            words = (group / name).read_text("ascii").split()
            if words and all(map(str.isdecimal, words)):
                yield words


def _own_groups(controller: str) -> Iterator[Path]:
    """A job's limit may be set on any group above its own."""
    try:
        lines = os.fsdecode(OWN_GROUPS.read_bytes()).splitlines()
    except OSError:
        return
    for line in lines:
        _, controllers, name = line.split(":", 2)
        # Version 2 names no controllers, and has one tree for them all.
        if not controllers or controller in controllers.split(","):
            own = Path(name.lstrip("/"))
            yield from (CONTROL_GROUPS / controllers / group for group in (own, *own.parents))

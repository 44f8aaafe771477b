"""Chooses the command, and decides the exit status."""

import contextlib
import importlib
import signal
import time
from collections.abc import Iterator, Sequence
from types import FrameType

from lhsdrv.cli import console, run
from lhsdrv.cli.status import Interrupted, Status, explained
from lhsdrv.files.names import is_file
from lhsdrv.problems import LhsError

# For each command, the status when it cannot do its work.
COMMANDS = {
    "check": Status.FAILED,
    "verify": Status.TROUBLE,
    "export": Status.FAILED,
    "extend": Status.FAILED,
    "plot": Status.FAILED,
    "expand": Status.FAILED,
    "analyze": Status.FAILED,
    "size": Status.FAILED,
    "convert": Status.FAILED,
}


def run_command(arguments: Sequence[str], started: float | None = None) -> int:
    name = _command_in(arguments)
    try:
        with _signals_as_exceptions(), explained():
            if name is None:
                status = run.main(arguments, started or time.time(), COMMANDS)
            else:
                status = importlib.import_module(f"lhsdrv.cli.{name}").main(arguments[1:])
            console.flush()
            return int(status)
    except LhsError as fault:
        console.show(fault.problems)
        return COMMANDS.get(name or "", Status.FAILED)
    except Interrupted as interruption:
        console.show([interruption.problem])
        return 128 + interruption.signal
    except SystemExit as stop:  # from argparse: help, version or wrong usage
        console.flush()
        return Status.USAGE if stop.code else Status.SUCCESS


def _command_in(arguments: Sequence[str]) -> str | None:
    if not arguments or arguments[0] not in COMMANDS:
        return None
    is_lone_deck = len(arguments) == 1 and is_file(arguments[0])
    return None if is_lone_deck else arguments[0]


@contextlib.contextmanager
def _signals_as_exceptions() -> Iterator[None]:
    """So that temporary files are removed on the way out."""
    wanted = (
        getattr(signal, name, None)
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGXCPU")
    )
    # `nohup` and `&` ask for some to be ignored.
    before = {n: signal.getsignal(n) for n in wanted if n and signal.getsignal(n) != signal.SIG_IGN}

    def interrupt(number: int, frame: FrameType | None) -> None:
        for other in before:  # a second Ctrl-C must not stop the cleaning up
            signal.signal(other, signal.SIG_IGN)
        raise Interrupted(number)

    for number in before:
        signal.signal(number, interrupt)
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)

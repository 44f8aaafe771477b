"""Chooses the command, and decides the exit status."""

import contextlib
import importlib
import signal
from collections.abc import Iterator, Sequence
from types import FrameType

from lhsdrv import system
from lhsdrv.cli import console, run
from lhsdrv.cli.progress import progress
from lhsdrv.cli.status import Interrupted, Status, explained
from lhsdrv.files.error_file import ErrorFile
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


def run_command(arguments: Sequence[str], error_file: ErrorFile | None = None) -> int:
    arguments = system.with_wildcards_expanded(arguments)
    name = _command_in(arguments)
    try:
        with _signals_as_exceptions(), explained():
            if name is None:
                status = run.main(arguments, error_file or ErrorFile(), COMMANDS)
            else:
                status = _run_verb(name, arguments[1:])
            console.flush()
            return int(status)
    except LhsError as fault:
        console.show(fault.problems)
        return COMMANDS.get(name or "", Status.FAILED)
    except Interrupted as interruption:
        console.show([interruption.problem])
        return 128 + interruption.signal
    except SystemExit as stop:  # from argparse: help, version or wrong usage
        with contextlib.suppress(LhsError):
            console.flush()
        return Status.USAGE if stop.code else Status.SUCCESS


def _run_verb(name: str, arguments: Sequence[str]) -> Status:
    with progress(name, wanted={"-q", "--quiet"}.isdisjoint(arguments)):
        return Status(importlib.import_module(f"lhsdrv.cli.{name}").main(arguments))


def _command_in(arguments: Sequence[str]) -> str | None:
    if not arguments or arguments[0] not in COMMANDS:
        return None
    is_lone_deck = len(arguments) == 1 and is_file(arguments[0])
    return None if is_lone_deck else arguments[0]


@contextlib.contextmanager
def _signals_as_exceptions() -> Iterator[None]:
    """So that temporary files are removed on the way out."""
    # `nohup` and `&` ask for some to be ignored.
    handlers = {number: signal.getsignal(number) for number in system.STOP_SIGNALS}
    before = {number: handler for number, handler in handlers.items() if handler != signal.SIG_IGN}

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

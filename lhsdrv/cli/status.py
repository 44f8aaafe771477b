"""The ways in which a command ends."""

import contextlib
import enum
import os
import signal
from collections.abc import Iterator

from lhsdrv.problems import LhsError, error, failure


class Status(enum.IntEnum):
    SUCCESS = 0
    FAILED = 1
    USAGE = 2
    # `verify` follows `cmp` and `diff`.
    DIFFERENT = 1
    TROUBLE = 2


class Interrupted(BaseException):
    def __init__(self, number: int) -> None:
        self.signal = number
        self.problem = error(f"stopped by {signal.Signals(number).name}; no file is half written")


@contextlib.contextmanager
def explained() -> Iterator[None]:
    """Turn any exception into an LhsError, so that callers get LHS.ERR and not a traceback."""
    try:
        yield
    except LhsError:
        raise
    except MemoryError:
        raise failure("there is not enough memory", hint="use fewer observations") from None
    except Exception as fault:
        if os.environ.get("LHSDRV_TRACEBACK"):
            raise
        hint = "this is a fault in lhsdrv; please report it, with LHSDRV_TRACEBACK=1 set"
        raise failure(f"internal error: {type(fault).__name__}: {fault}", hint=hint) from fault

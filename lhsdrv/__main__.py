"""The entry point of `lhsdrv` and `python -m lhsdrv`."""

import gc
import os
import signal
import sys
from typing import NoReturn


def main() -> NoReturn:
    # There is nothing to clean up yet, and an interrupted import would end in a traceback.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    # Importing makes many objects and no garbage.
    gc.disable()
    from lhsdrv.cli.deferral import UNUSED, deferred

    with deferred(*UNUSED):
        from lhsdrv.files.error_file import ErrorFile

        # Before the slow imports: an LHS.ERR that appears from now on is a neighbour's.
        error_file = ErrorFile()
        restrain_blas()
        import lark  # noqa: F401
        import numpy  # noqa: F401
    from lhsdrv.cli.main import run_command

    gc.freeze()
    gc.enable()
    # After freeing a block this large, glibc keeps scratch arrays' pages instead of returning them.
    bytes(30 * 2**20)
    status = run_command(sys.argv[1:], error_file)
    # Every file is closed and every line flushed. Taking the modules apart would only take time.
    if sys.gettrace() is None and sys.getprofile() is None:
        os._exit(status)
    sys.exit(status)


def restrain_blas() -> None:
    """It reads these as NumPy is imported."""
    from lhsdrv.system import cores

    # Its idle threads would spin on the cores that ours need.
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "4")
    # It knows nothing of a job's share of the cores. One is for the values, drawn while it works.
    os.environ.setdefault("OMP_NUM_THREADS", str(max(cores() - 1, 1)))


if __name__ == "__main__":
    main()

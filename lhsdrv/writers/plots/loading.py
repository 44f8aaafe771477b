"""What comes before matplotlib is imported. The rest of this folder needs it."""

import contextlib
import importlib
import importlib.util
import logging
import os
import sys
from pathlib import Path

from lhsdrv.problems import failure

KINDS = (".pdf", ".png", ".svg")


def require_matplotlib() -> None:
    if importlib.util.find_spec("matplotlib") is None:
        hint = "install the extra, as in: pip install '.[plot]', or just: pip install matplotlib"
        raise failure("plots need matplotlib, which is not installed", hint=hint)


def ignore_user_settings() -> None:
    """Import matplotlib without the user's back end and rc file, either of which can stop it.

    This is for the command. A program that calls the library has plots of its own to show.
    """
    if "matplotlib" in sys.modules:
        return
    package = importlib.util.find_spec("matplotlib")
    if package is None or package.origin is None:
        return
    os.environ.pop("MPLBACKEND", None)
    os.environ["MATPLOTLIBRC"] = os.devnull
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    # An rc file in the working directory would come before the one just named.
    with contextlib.chdir(Path(package.origin).parent):
        importlib.import_module("matplotlib")

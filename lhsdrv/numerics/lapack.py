"""LAPACK's row swaps, without the quarter of a second that importing scipy.linalg takes."""

import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from typing import cast

from lhsdrv import system
from lhsdrv.numerics.arrays import Matrix

# Where scipy.linalg.lapack gets its routines. Should SciPy move it, we only lose the time.
WRAPPERS = "scipy.linalg._flapack"

Swapper = Callable[..., Matrix]


@cache
def row_swapper() -> Swapper:
    """`scipy.linalg.lapack.dlaswp`."""
    if "scipy.linalg" not in sys.modules and (direct := _loaded_alone()):
        return direct
    from scipy.linalg.lapack import dlaswp

    return cast(Swapper, dlaswp)


def _loaded_alone() -> Swapper | None:
    if system.IS_WINDOWS:
        import_module("scipy")  # which says where its DLLs are
    package = find_spec("scipy")
    folders = package and package.submodule_search_locations
    spec = PathFinder.find_spec(WRAPPERS, [str(Path(folder, "linalg")) for folder in folders or ()])
    if spec is None or spec.loader is None:
        return None
    try:
        module = module_from_spec(spec)
        spec.loader.exec_module(module)
    except ImportError:
        return None
    return getattr(module, "dlaswp", None)

"""LAPACK's row swaps, without the quarter of a second that importing scipy.linalg takes."""

import sys
from collections.abc import Callable
from functools import cache
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from typing import cast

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
    import scipy

    spec = PathFinder.find_spec(WRAPPERS, [str(Path(path, "linalg")) for path in scipy.__path__])
    if spec is None or spec.loader is None:
        return None
    try:
        module = module_from_spec(spec)
        spec.loader.exec_module(module)
    except ImportError:
        return None
    return getattr(module, "dlaswp", None)

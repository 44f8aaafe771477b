"""Latin hypercube sampling that reproduces the samples of Sandia's LHS program.

The names in `__all__` are the whole public interface. docs/library.md describes them.
"""

from typing import TYPE_CHECKING

from lhsdrv.version import VERSION as __version__  # noqa: N811

__all__ = [
    "Constant",
    "Correlate",
    "LhsError",
    "Problem",
    "SameAs",
    "Sample",
    "Statement",
    "Study",
    "Variable",
    "__version__",
    "distribution",
    "extend",
    "multivariate_normal",
    "read",
    "read_sample",
    "run",
    "sample",
    "write_deck",
]

if TYPE_CHECKING:
    from lhsdrv.model.study import Constant, Correlate, SameAs, Sample, Statement, Study, Variable
    from lhsdrv.problems import LhsError, Problem
    from lhsdrv.tasks.api import (
        distribution,
        extend,
        multivariate_normal,
        read,
        read_sample,
        run,
        sample,
        write_deck,
    )
else:
    # On first use, so that the command can set up its process before NumPy loads.

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'lhsdrv' has no attribute {name!r}")
        from lhsdrv import problems
        from lhsdrv.model import study as model
        from lhsdrv.tasks import api

        return next(vars(module)[name] for module in (model, problems, api) if name in vars(module))

    def __dir__() -> list[str]:
        return __all__

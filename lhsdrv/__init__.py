"""Latin hypercube sampling that reproduces the samples of Sandia's LHS program.

The names in `__all__` are the whole public interface. docs/library.md describes them.
"""

import importlib
from typing import TYPE_CHECKING

from lhsdrv.version import VERSION as __version__  # noqa: N811

__all__ = [
    "Analysis",
    "Check",
    "Constant",
    "Correlate",
    "Expansion",
    "Figures",
    "LhsError",
    "Problem",
    "SameAs",
    "Sample",
    "Statement",
    "Study",
    "Variable",
    "Verdict",
    "__version__",
    "analyze",
    "check",
    "convert",
    "distribution",
    "expand",
    "export",
    "extend",
    "multivariate_normal",
    "plot",
    "read",
    "read_sample",
    "run",
    "sample",
    "size",
    "verify",
    "write_deck",
]

if TYPE_CHECKING:
    from lhsdrv.model.sample import Sample
    from lhsdrv.model.statements import Constant, Correlate, SameAs, Statement, Variable
    from lhsdrv.model.study import Study
    from lhsdrv.problems import LhsError, Problem
    from lhsdrv.tasks.analyze import Analysis, analyze
    from lhsdrv.tasks.check import Check, check
    from lhsdrv.tasks.convert import convert
    from lhsdrv.tasks.distribution import distribution
    from lhsdrv.tasks.expand import Expansion, expand
    from lhsdrv.tasks.export import export
    from lhsdrv.tasks.extend import extend
    from lhsdrv.tasks.intake import read, read_sample
    from lhsdrv.tasks.plot import Figures, plot
    from lhsdrv.tasks.run import run
    from lhsdrv.tasks.sample import multivariate_normal, sample
    from lhsdrv.tasks.size import size
    from lhsdrv.tasks.verify import Verdict, verify
    from lhsdrv.tasks.write_deck import write_deck
else:
    # On first use, so that the command can set up its process before NumPy loads.
    _NAMES_IN = {
        "model.sample": ("Sample",),
        "model.statements": ("Constant", "Correlate", "SameAs", "Statement", "Variable"),
        "model.study": ("Study",),
        "problems": ("LhsError", "Problem"),
        "tasks.analyze": ("Analysis", "analyze"),
        "tasks.check": ("Check", "check"),
        "tasks.convert": ("convert",),
        "tasks.distribution": ("distribution",),
        "tasks.expand": ("Expansion", "expand"),
        "tasks.export": ("export",),
        "tasks.extend": ("extend",),
        "tasks.intake": ("read", "read_sample"),
        "tasks.plot": ("Figures", "plot"),
        "tasks.run": ("run",),
        "tasks.sample": ("multivariate_normal", "sample"),
        "tasks.size": ("size",),
        "tasks.verify": ("Verdict", "verify"),
        "tasks.write_deck": ("write_deck",),
    }

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_IN.items():
            if name in names:
                return getattr(importlib.import_module(f"lhsdrv.{module}"), name)
        raise AttributeError(f"module 'lhsdrv' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__

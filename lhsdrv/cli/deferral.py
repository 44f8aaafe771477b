"""Imports that another package makes and seldom needs, put off until it does."""

import contextlib
import importlib
import sys
from collections.abc import Iterator
from types import ModuleType

# Lark, NumPy and pathlib import these, and a run never uses them: a tenth of a small one's time.
UNUSED = (
    *("getpass", "hashlib", "ipaddress", "pkgutil", "platform", "tempfile", "traceback"),
    *("lark.parsers.cyk", "lark.parsers.earley", "lark.parsers.xearley"),
    # The docstrings of NumPy's C functions, which `python -OO` does without as well.
    *("numpy._core._add_newdocs", "numpy._core._add_newdocs_scalars"),
)


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> object:
        self.withdraw()
        return getattr(importlib.import_module(self.__name__), name)

    def withdraw(self) -> None:
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]


@contextlib.contextmanager
def deferred(*names: str) -> Iterator[None]:
    """What imports these modules within the block gets them on first use."""
    stand_ins = [_StandIn(name) for name in names if name not in sys.modules]
    sys.modules.update((module.__name__, module) for module in stand_ins)
    try:
        yield
    finally:
        for module in stand_ins:
            module.withdraw()

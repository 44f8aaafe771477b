"""A caller's own distribution: the 1984 program's user subroutine."""

from typing import Any, Protocol

import numpy as np

from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.sampler import Sampler, Setting
from lhsdrv.numerics.arrays import Vector


class HasPpf(Protocol):
    def ppf(self, p: Any, /) -> Any: ...


class CustomPpfError(Exception):
    """The caller's `ppf` raised, or gave something other than one rising number for each p."""


class Custom(Distribution):
    keyword = "USER DISTRIBUTION"

    def __init__(self, source: HasPpf) -> None:
        super().__init__()
        self.source = source

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Custom) and other.source is self.source

    def __hash__(self) -> int:
        return id(self.source)

    def __repr__(self) -> str:
        return repr(self.source)

    def original(self, setting: Setting) -> Sampler:
        return self.exact()

    def ppf(self, p: Vector) -> Vector:
        try:
            values = self._call(p)
        except Exception as cause:
            raise CustomPpfError(f"raised {type(cause).__name__}: {cause}") from cause
        if not np.isfinite(values).all():
            raise CustomPpfError("gave a value that is not a finite number")
        rising = values[np.argsort(p)]
        if np.any(np.diff(rising) < -1e-9 * (rising.max() - rising.min())):
            raise CustomPpfError("must not fall as the probability rises")
        return values

    def sensitivity(self, x: Vector) -> Vector:
        """Nothing is known of the caller's function, so this is that of a lognormal's kind."""
        return np.asarray(100 * (np.abs(x) + np.median(np.abs(x))))

    def _call(self, p: Vector) -> Vector:
        try:
            return np.asarray(self.source.ppf(p), np.float64).reshape(p.shape)
        except (TypeError, ValueError):  # written for one number at a time
            return np.array([float(self.source.ppf(one)) for one in p.tolist()])

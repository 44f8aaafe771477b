"""One variable's values, by the original's numerics where it has any, or by the exact ones."""

from collections.abc import Callable

import numpy as np

from lhsdrv.distributions.base import EndlessError, RefusedError
from lhsdrv.distributions.custom import CustomPpfError
from lhsdrv.distributions.sampler import Caution, Draws, Sampler, Setting
from lhsdrv.model.statements import Variable
from lhsdrv.model.study import Numerics
from lhsdrv.numerics.arrays import Vector
from lhsdrv.problems import failure

BREAKDOWN = (ArithmeticError, ValueError)


class ColumnMaker:
    """Keeps a variable's tables from one replicate to the next, and what it has to warn of."""

    def __init__(self, variable: Variable, numerics: Numerics, setting: Setting) -> None:
        self.variable = variable
        self.cautions: set[Caution] = set()
        self._original: Sampler | None = None
        if numerics == "original":
            self._original = self._original_sampler(setting)

    def _original_sampler(self, setting: Setting) -> Sampler | None:
        distribution = self.variable.distribution
        stand_in = setting.habits.stand_ins.get(distribution.keyword)
        try:
            with np.errstate(all="ignore"):
                return (
                    stand_in(distribution, setting) if stand_in else distribution.original(setting)
                )
        except RefusedError:
            return None
        except BREAKDOWN:
            self.cautions.add(Caution.BREAKDOWN)
            return None
        except EndlessError as fault:
            raise failure(
                f"the original never finishes {self.variable.name}: {fault}",
                self.variable.place(1),
                "raise MAXTB in SIPRA.INI (the default is 5001), or use --numerics exact",
            ) from None

    @property
    def takes_table_draws(self) -> bool:
        return self._original is not None and self._original.takes_table_draws

    def draw_table(self, stream: Draws) -> None:
        """Comes before the variable's own draws in each replicate."""
        if self._original is None or not self.takes_table_draws:
            return
        try:
            with np.errstate(all="ignore"):
                self._original.draw_table(stream)
        except BREAKDOWN:
            self._original = None
            self.cautions.add(Caution.BREAKDOWN)

    def latin(self, draws: Vector) -> Vector:
        return self._values(lambda sampler: sampler.latin(draws))

    def random(self, draws: Vector) -> Vector:
        return self._values(lambda sampler: sampler.random(draws))

    def quantile(self, p: Vector) -> Vector:
        return self._values(lambda sampler: sampler.quantile(p))

    def probe(self, p: Vector) -> Vector:
        """As `quantile`, for values that go into no sample and so call for no warning."""
        cautions = set(self.cautions)
        values = self.quantile(p)
        self.cautions = cautions
        return values

    def _values(self, use: Callable[[Sampler], Vector]) -> Vector:
        if original := self._original:
            if (values := self._finite(lambda: use(original))) is not None:
                self.cautions.update(original.review(values))
                return values
            self.cautions.add(Caution.BREAKDOWN)
        if (values := self._finite(lambda: use(self.variable.distribution.exact()))) is not None:
            return values
        raise failure(
            f"the values of {self.variable.name} are beyond the range of floating-point numbers",
            self.variable.place(1),
            "check its parameters, or choose other units",
        )

    def _finite(self, compute: Callable[[], Vector]) -> Vector | None:
        try:
            with np.errstate(all="ignore"):
                values = compute()
        except BREAKDOWN:
            return None
        except CustomPpfError as fault:
            raise failure(f"the ppf of {self.variable.name} {fault}") from fault
        return values if np.isfinite(values).all() else None

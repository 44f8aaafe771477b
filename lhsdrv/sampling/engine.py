"""A study's replicates, one after another."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from lhsdrv.distributions.custom import Custom
from lhsdrv.distributions.sampler import Setting
from lhsdrv.model.grid import cells_of
from lhsdrv.model.replicate import Replicate
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Vector
from lhsdrv.numerics.parallel import for_each
from lhsdrv.problems import Problem, failure
from lhsdrv.sampling import cautions
from lhsdrv.sampling.columns import ColumnMaker
from lhsdrv.sampling.pairing import Pairer, arrange
from lhsdrv.sampling.strata import in_cells
from lhsdrv.sampling.streams import Stream
from lhsdrv.sampling.target import target_of, target_warnings

# Rows of the stand-in column that `foresee` looks at.
FORESIGHT = 100_000


class Engine:
    """One run of a checked study. Its warnings are complete once the replicates are drawn."""

    def __init__(self, study: Study, new_stream: Callable[[int], Stream], single: bool) -> None:
        self.study, self._single = study, single
        self.stream = new_stream(study.seed)
        self.target = target_of(study)
        rows = study.observations * study.replicates
        setting = Setting(study.table_size, rows, partial(new_stream, study.seed), {})
        self.makers = [ColumnMaker(v, study.numerics, setting) for v in study.variables]
        self._pairer = Pairer(study.observations, len(self.makers), study.pairing, self.target)
        self.largest_miss: float | None = None

    def replicates(self, only: int | None = None) -> Iterator[Replicate]:
        if only is not None:
            self._skip(only - 1)
        # A study of constants alone has one replicate, as in the original.
        count = self.study.replicates if self.makers else 1
        for number in range(1, count + 1) if only is None else [only]:
            yield self._replicate(number)

    def foresee(self) -> None:
        """Without drawing, find out what a run would probably warn of."""
        rows = min(self.study.observations, FORESIGHT)
        for maker in self.makers:
            maker.quantile((np.arange(rows) + 0.5) / rows)
        self.stream.draws = self.study.replicates * (self._draws() or 0)

    def warnings(self) -> list[Problem]:
        study = self.study
        return [
            *(target_warnings(study, self.target) if self.target else []),
            *cautions.column_warnings(study, self.makers),
            *cautions.median_warnings(study),
            *cautions.bias_warnings(study, self.target),
            *([cautions.degenerate_warning(study)] if self._pairer.met_degenerate_case else []),
            *cautions.miss_warnings(study, self.largest_miss),
            *cautions.period_warnings(study, self.stream.draws, self.stream.period),
        ]

    def pair(self, rising: Columns, stream: Stream) -> tuple[Columns, float | None]:
        """The columns paired as the study asks, and the miss if the pairing is refined."""
        keys, miss = self._pairer.keys(stream), None
        if self.study.pairing == "refined":
            from lhsdrv.sampling.refinement import refine

            rising.sort()
            keys, miss = refine(rising, keys, self._pairer.wanted)
            self.largest_miss = max(miss, self.largest_miss or 0)
        return arrange(rising, keys), miss

    def rounded(self, values: Vector, column: int) -> Vector:
        """The values in the generation's precision."""
        if not self._single:
            return values
        if np.abs(values).max() > np.finfo(np.float32).max:
            variable = self.study.variables[column]
            raise failure(
                f"the values of {variable.name} are too large for the single precision of "
                f"generation {self.study.generation}",
                variable.place(1),
                "use generation 2004, or other units",
            )
        return values.astype(np.float32).astype(np.float64)

    def _replicate(self, number: int) -> Replicate:
        seed, columns = self.stream.printed_seed(), self._columns()
        if self.study.method == "stratified" or not self.makers:
            return Replicate(number, seed, columns)
        return Replicate(number, seed, *self.pair(columns, self.stream))

    def _columns(self) -> Columns:
        shape = len(self.makers), self.study.observations
        columns = self.stream.take(shape[0] * shape[1]).reshape(shape)

        def fill(column: int) -> None:
            columns[column] = self.rounded(self._values(column, columns[column]), column)

        # Only the true inverse CDFs are slow enough to gain, and a caller's may not be thread-safe.
        is_ours = not any(isinstance(v.distribution, Custom) for v in self.study.variables)
        is_shared = is_ours and self.study.numerics == "exact"
        for_each(fill, range(len(columns)), 10 * columns.size if is_shared else 0)
        return columns

    def _values(self, column: int, draws: Vector) -> Vector:
        maker = self.makers[column]
        if self.study.method == "stratified":
            return maker.quantile(in_cells(draws, cells_of(self.study), column))
        return maker.latin(draws) if self.study.method == "lhs" else maker.random(draws)

    def _draws(self) -> int | None:
        """The draws that one replicate takes, where that is known beforehand."""
        is_paired = self.makers and self.study.method != "stratified"
        for_pairing = self._pairer.fixed_draws() if is_paired else 0
        if for_pairing is None:
            return None
        return len(self.makers) * self.study.observations + for_pairing

    def _skip(self, replicates: int) -> None:
        if (draws := self._draws()) is not None:
            self.stream.skip(replicates * draws)
            return
        for _ in range(replicates):
            self.stream.skip(len(self.makers) * self.study.observations)
            self._pairer.keys(self.stream)

"""Every variable's values for one replicate, before they are paired."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from lhsdrv.distributions.custom import Custom
from lhsdrv.distributions.sampler import Setting
from lhsdrv.model.grid import cells_of
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Vector
from lhsdrv.numerics.parallel import COLUMNS_A_THREAD, for_each, is_worth_threads
from lhsdrv.problems import Problem, failure
from lhsdrv.sampling.column_cautions import column_warnings
from lhsdrv.sampling.columns import ColumnMaker
from lhsdrv.sampling.rules import Rules
from lhsdrv.sampling.strata import in_cells
from lhsdrv.sampling.streams import Stream

# Rows of the stand-in column that `foresee` looks at.
FORESIGHT = 100_000
# The original's samplers make many short calls on a shorter one, and threads would only queue.
LONG_COLUMN = 100_000


class Marginals:
    def __init__(self, study: Study, rules: Rules) -> None:
        self.study, self._single = study, rules.single_precision
        rows = study.observations * study.replicates
        setting = Setting(
            rules.habits, study.table_size, rows, partial(rules.stream, study.seed), {}
        )
        self.makers = [ColumnMaker(v, study.numerics, setting) for v in study.variables]
        self._shared_tables = setting.shared

    def rising(self, streams: Sequence[Stream]) -> Columns:
        columns = np.empty((len(self.makers), self.study.observations))

        def fill(task: tuple[int, Vector]) -> None:
            column, draws = task
            columns[column] = self.rounded(self._values(column, draws), column)

        draws = (stream.take(self.study.observations) for stream in self._turns(streams))
        for_each(fill, enumerate(draws), self._work_to_share())
        return columns

    @property
    def uses_threads(self) -> bool:
        return is_worth_threads(self._work_to_share())

    def _work_to_share(self) -> int:
        """In values of ordinary cost. None where threads would be unsafe, or gain nothing."""
        study, count = self.study, len(self.makers)
        if any(isinstance(variable.distribution, Custom) for variable in study.variables):
            return 0
        if study.numerics == "exact":
            return 10 * count * study.observations
        has_long_columns = study.observations >= LONG_COLUMN and count >= 2 * COLUMNS_A_THREAD
        return count * study.observations if has_long_columns and not self._shared_tables else 0

    def _turns(self, streams: Sequence[Stream]) -> Iterator[Stream]:
        """Each column's stream, once the column's table has had its draws."""
        for maker, stream in zip(self.makers, streams, strict=True):
            maker.draw_table(stream)
            yield stream

    def _values(self, column: int, draws: Vector) -> Vector:
        maker = self.makers[column]
        if self.study.method == "stratified":
            return maker.quantile(in_cells(draws, cells_of(self.study), column))
        return maker.latin(draws) if self.study.method == "lhs" else maker.random(draws)

    def fixed_draws(self) -> int | None:
        """The draws that `rising` takes, unless that depends on what it draws."""
        if any(maker.takes_table_draws for maker in self.makers):
            return None
        return len(self.makers) * self.study.observations

    def skip(self, shared: Stream) -> None:
        for stream in self._turns([shared] * len(self.makers)):
            stream.skip(self.study.observations)

    def foresee(self) -> None:
        rows = min(self.study.observations, FORESIGHT)
        for maker in self.makers:
            maker.quantile((np.arange(rows) + 0.5) / rows)

    def warnings(self) -> Iterator[Problem]:
        return column_warnings(self.study, self.makers)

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

"""A study's replicates, one after another."""

from collections.abc import Iterator

from lhsdrv.model.replicate import Replicate
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns
from lhsdrv.problems import Problem
from lhsdrv.sampling import cautions
from lhsdrv.sampling.marginals import Marginals
from lhsdrv.sampling.pairing import Pairer, arrange
from lhsdrv.sampling.rules import Rules
from lhsdrv.sampling.streams import KeyedStream, Stream
from lhsdrv.sampling.target import target_of, target_warnings


class Engine:
    """One run of a checked study. Its warnings are complete once the replicates are drawn."""

    def __init__(self, study: Study, rules: Rules) -> None:
        self.study = study
        self.stream = rules.main_stream(study.seed)
        self.target = target_of(study)
        self.marginals = Marginals(study, rules)
        self.makers = self.marginals.makers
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
        self.marginals.foresee()
        self.stream.draws = self.study.replicates * (self._draws() or 0)

    def warnings(self) -> list[Problem]:
        study = self.study
        return [
            *(target_warnings(study, self.target) if self.target else []),
            *self.marginals.warnings(),
            *cautions.median_warnings(study),
            *cautions.bias_warnings(study, self.target),
            *([cautions.degenerate_warning(study)] if self._pairer.met_degenerate_case else []),
            *cautions.miss_warnings(study, self.largest_miss),
            *cautions.period_warnings(study, self.stream.draws, self.stream.period),
        ]

    def rising(self, number: int = 1) -> Columns:
        """Draw a replicate's values, and leave them unpaired."""
        if self.study.streams == "shared":
            return self.marginals.rising(self.stream)
        seed, names = int(self.study.seed), map(self.study.source.language.fold, self.study.names)
        return self.marginals.rising([KeyedStream(seed, number, "values", name) for name in names])

    def pair(self, rising: Columns, stream: Stream) -> tuple[Columns, float | None]:
        """The columns paired as the study asks, and the miss if the pairing is refined."""
        keys, miss = self._pairer.keys(stream), None
        if self.study.pairing == "refined":
            from lhsdrv.sampling.refinement import refine

            rising.sort()
            keys, miss = refine(rising, keys, self._pairer.wanted)
            self.largest_miss = max(miss, self.largest_miss or 0)
        return arrange(rising, keys), miss

    def _replicate(self, number: int) -> Replicate:
        seed, columns = self.stream.printed_seed(), self.rising(number)
        if self.study.method == "stratified" or not self.makers:
            return Replicate(number, seed, columns)
        return Replicate(number, seed, *self.pair(columns, self.stream))

    def _draws(self) -> int | None:
        """The draws that one replicate takes, where that is known beforehand."""
        is_paired = self.makers and self.study.method != "stratified"
        for_pairing = self._pairer.fixed_draws() if is_paired else 0
        for_values = self.marginals.fixed_draws()
        return None if for_pairing is None or for_values is None else for_values + for_pairing

    def _skip(self, replicates: int) -> None:
        if (draws := self._draws()) is not None:
            self.stream.skip(replicates * draws)
            return
        for _ in range(replicates):
            self.marginals.skip(self.stream)
            self._pairer.keys(self.stream)

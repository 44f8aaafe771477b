"""A study's replicates, one after another."""

from collections.abc import Iterator

from lhsdrv.model.replicate import Replicate
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns
from lhsdrv.numerics.parallel import both, is_worth_threads
from lhsdrv.problems import Problem
from lhsdrv.sampling import cautions
from lhsdrv.sampling.marginals import Marginals
from lhsdrv.sampling.rows import RowMaker
from lhsdrv.sampling.rules import Rules
from lhsdrv.sampling.streams import Sources
from lhsdrv.sampling.target import target_of, target_warnings

# `foresee` draws a replicate of up to this many values, to judge its correlations.
CHEAP_TO_DRAW = 5_000_000


class Engine:
    """One run of a checked study. Its warnings are complete once the replicates are drawn."""

    def __init__(self, study: Study, rules: Rules) -> None:
        self.study = study
        self.stream = rules.main_stream(study.seed)
        self.target = target_of(study)
        self.marginals = Marginals(study, rules)
        self.makers = self.marginals.makers
        self.rows = RowMaker(study, self.target)

    @property
    def largest_miss(self) -> float | None:
        return self.rows.judge.largest_miss

    def replicates(self, only: int | None = None) -> Iterator[Replicate]:
        if only is not None:
            self._skip(only - 1)
        # A study of constants alone has one replicate, as in the original.
        count = self.study.replicates if self.makers else 1
        for number in range(1, count + 1) if only is None else [only]:
            yield self._replicate(number)

    def foresee(self) -> None:
        """Find out at little cost what a run would probably warn of."""
        study = self.study
        is_cheap = study.observations * len(self.makers) <= CHEAP_TO_DRAW
        if self.target and is_cheap and study.pairing != "refined":
            self._replicate(1)
        else:
            self.marginals.foresee()
        self.stream.draws = study.replicates * (self._draws() or 0)

    def warnings(self) -> list[Problem]:
        study = self.study
        return [
            *(target_warnings(study, self.target) if self.target else []),
            *self.marginals.warnings(),
            *cautions.median_warnings(study),
            *self.rows.warnings(),
            *cautions.period_warnings(study, self.stream.draws, self.stream.period),
        ]

    def rising(self, number: int = 1) -> Columns:
        """Draw a replicate's values, and leave them unpaired."""
        return self.marginals.rising(self.sources(number).for_values())

    def sources(self, number: int) -> Sources:
        study = self.study
        key = (int(study.seed), number)
        if study.streams == "shared":
            return Sources(self.stream, key, range(len(self.makers)))
        return Sources(None, key, list(map(study.source.language.fold, study.names)))

    def _replicate(self, number: int) -> Replicate:
        seed = self.stream.printed_seed()
        if not self._is_paired:
            return Replicate(number, seed, self.rising(number))
        columns, miss = self.rows.arranged_and_judged(*self._rising_and_keys(number), number)
        return Replicate(number, seed, columns, miss)

    def _rising_and_keys(self, number: int) -> tuple[Columns, Columns]:
        draws = self.marginals.fixed_draws()
        has_spare_core = is_worth_threads(draws or 0) and not self.marginals.uses_threads
        if not (draws and has_spare_core and self.rows.is_plainly_restricted):
            rising = self.rising(number)
            return rising, self.rows.keys(rising, self.sources(number))
        # The shuffle's short calls would wait for the GIL. The matrix products after it do not.
        for_values = [self.stream.split_off(draws)] * len(self.makers)
        shuffled = self.rows.pairer.shuffled(self.stream)
        return both(
            lambda: self.marginals.rising(for_values),
            lambda: self.rows.pairer.restricted(shuffled, self.stream),
        )

    @property
    def _is_paired(self) -> bool:
        return bool(self.makers) and self.study.method != "stratified"

    def _draws(self) -> int | None:
        """The draws that one replicate takes from the shared stream, if known beforehand."""
        if self.study.streams != "shared":
            return 0
        for_pairing = self.rows.pairer.fixed_draws() if self._is_paired else 0
        for_values = self.marginals.fixed_draws()
        return None if for_pairing is None or for_values is None else for_values + for_pairing

    def _skip(self, replicates: int) -> None:
        if (draws := self._draws()) is not None:
            self.stream.skip(replicates * draws)
            return
        for _ in range(replicates):
            self.marginals.skip(self.stream)
            if self._is_paired:
                self.rows.pairer.skip(self.stream)

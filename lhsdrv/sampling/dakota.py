"""Dakota's samples of several batches. A batch is one whole run of the sampler."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lhsdrv.model.dakota import Batches
from lhsdrv.model.replicate import Replicate
from lhsdrv.model.statements import Variable
from lhsdrv.model.study import ORIGINAL_PAIRINGS, Study
from lhsdrv.numerics.arrays import Columns
from lhsdrv.problems import Problem
from lhsdrv.sampling.engine import Engine
from lhsdrv.sampling.rules import Rules
from lhsdrv.sampling.streams import MersenneStream


class BatchEngine(Engine):
    """Gives all the batches as one replicate."""

    def __init__(self, study: Study, rules: Rules, reseeds: bool) -> None:
        """With `reseeds` each batch has a seed of its own. Without, the stream just goes on."""
        super().__init__(replace(study, batches=Batches()), rules)
        self._batches, self._batch_rules = study.batches, rules
        # Our own streams and pairings may start from the seed, and would then repeat a batch.
        is_original = study.streams == "shared" and study.pairing in ORIGINAL_PAIRINGS
        self._seeds = _later_seeds(study.seed) if reseeds or not is_original else None
        self._later: list[Engine] = []

    def replicates(self, only: int | None = None) -> Iterator[Replicate]:
        (first,) = super().replicates(only)
        if self._batches.pick_and_freeze:
            columns = self._picked_and_frozen(first.columns)
        elif self.study.method == "random":
            columns = np.hstack([first.columns, *map(self._batch, self._batches.refinements)])
        else:
            columns = self._doubled(first.columns)
        yield first._replace(columns=columns)

    def warnings(self) -> list[Problem]:
        """One for each place and hint: the batches would all say much the same."""
        found = super().warnings()
        for engine in self._later:
            said = {(problem.place, problem.hint) for problem in found}
            found += [p for p in engine.warnings() if (p.place, p.hint) not in said]
        return found

    def _next_engine(self, rows: int) -> Engine:
        study, rules = replace(self.study, observations=rows), self._batch_rules
        if self._seeds:
            return Engine(replace(study, seed=next(self._seeds)), rules)
        return Engine(study, rules._replace(stream=lambda seed: self.stream))

    def _batch(self, rows: int) -> Columns:
        self._later.append(self._next_engine(rows))
        return next(self._later[-1].replicates()).columns

    def _picked_and_frozen(self, first: Columns) -> Columns:
        """Two batches, then the second again for each active variable, with the first's column."""
        count, rows = first.shape
        active = self.study.active_columns
        parts = np.empty((count, len(active) + 2, rows))
        parts[:, 0], parts[:, 1:] = first, self._batch(rows)[:, np.newaxis]
        sampled = [part for part, column in enumerate(active, 2) if isinstance(column, Variable)]
        parts[np.arange(count), sampled] = first
        return parts.reshape(count, -1)

    def _doubled(self, columns: Columns) -> Columns:
        """Each step fills the empty halves of the strata, in the order of a new batch."""
        by_rank = np.sort(columns)
        parts = [columns]
        for rows in self._batches.refinements:
            ranks = self._batch(rows).argsort(kind="stable").argsort()
            finer = self._next_engine(2 * rows)
            candidates = finer.rising()
            new_places = 2 * np.arange(rows) + self._in_lower_half(by_rank)
            new_by_rank = np.take_along_axis(candidates, new_places, axis=1)
            parts.append(np.take_along_axis(new_by_rank, ranks, axis=1))
            # The old values keep their order, each in the half that the new one leaves.
            np.put_along_axis(candidates, new_places ^ 1, by_rank, axis=1)
            by_rank = candidates
        return np.hstack(parts)

    def _in_lower_half(self, by_rank: Columns) -> NDArray[np.bool_]:
        rows = by_rank.shape[1]
        middles = (2 * np.arange(rows) + 1) / (2 * rows)
        gapless = dict(self._batches.gapless)
        laws = (gapless.get(v.name, v.distribution) for v in self.study.variables)
        pairs = zip(laws, by_rank, strict=True)
        return np.array([law.cdf(values) < middles for law, values in pairs])


def _later_seeds(seed: int) -> Iterator[int]:
    twister = MersenneStream(seed)
    while True:
        output = int(twister.take(1)[0] * 2**32)
        if output < 2**32 - 2:
            yield output // 2 + 1

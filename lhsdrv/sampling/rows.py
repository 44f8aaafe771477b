"""Rows from rising columns: the study's pairing, its links, and the judgement of the result."""

from collections.abc import Container, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from lhsdrv.model.replicate import UNCORRELATED, Target
from lhsdrv.model.study import Study
from lhsdrv.numerics.arrays import Columns, Vector
from lhsdrv.numerics.parallel import for_each_column
from lhsdrv.numerics.ranking import distinct_count, rising_order, unit_ranks
from lhsdrv.problems import Problem
from lhsdrv.sampling import cautions
from lhsdrv.sampling.achieved import Judge
from lhsdrv.sampling.pairing import Pairer
from lhsdrv.sampling.streams import Sources
from lhsdrv.sampling.target import among_leaders

if TYPE_CHECKING:
    from lhsdrv.sampling.sobol import SobolPairer


class RowMaker:
    """Only the leaders are paired. A column that is linked to one then takes its order."""

    def __init__(self, study: Study, target: Target | None) -> None:
        self._study = study
        self._links = target.links if target else {}
        self._leaders = [c for c in range(len(study.names)) if c not in self._links]
        self._followed = sorted({link.leader for link in self._links.values()})
        self._target = among_leaders(target, self._leaders) if target else None
        # Sobol' pairing takes from the shared stream what restricted pairing would, so that the
        # next replicate has the same values.
        pairing = "restricted" if study.pairing == "sobol" else study.pairing
        self.pairer = Pairer(study.observations, len(self._leaders), pairing, self._target)
        self.judge = Judge(study, target)

    @property
    def is_plainly_restricted(self) -> bool:
        """Whether `pairer.restricted` makes the keys, and so needs no values."""
        study, count = self._study, len(self._leaders)
        is_original = (study.pairing, study.streams) == ("restricted", "shared")
        return is_original and not self._links and 1 < count < study.observations

    def paired(self, rising: Columns, sources: Sources) -> Columns:
        """The columns in the sample's row order. `rising` is used up."""
        return _arranged(rising, self.keys(rising, sources), ())

    def arranged_and_judged(
        self, rising: Columns, keys: Columns, replicate: int
    ) -> tuple[Columns, float | None]:
        """The same by given keys, and the largest miss if the pairing is refined."""
        judged = self.judge.columns
        columns = _arranged(rising, keys, set(judged))
        if not judged:
            return columns, None
        for place, column in enumerate(judged):
            if place != column:
                rising[place] = rising[column]
        return columns, self.judge.measure(rising[: len(judged)], replicate)

    def warnings(self) -> Iterator[Problem]:
        if self.pairer.met_degenerate_case and self._study.pairing != "sobol":
            yield cautions.degenerate_warning(self._study)
        yield from self.judge.warnings()

    def keys(self, rising: Columns, sources: Sources) -> Columns:
        if self._links or self._study.pairing in ("refined", "sobol"):
            # In the original's numerics, neighbours can be out of order in their last digits.
            rising.sort()
        return self._with_followers(self._leaders_keys(self._to_aim_with(rising), sources))

    def _to_aim_with(self, rising: Columns) -> list[Vector]:
        """For each leader, the rising values of the column in its group that has the fewest ties.

        With named streams they are its own, or a variable that is appended would move it.
        """
        finest = {leader: rising[leader] for leader in self._leaders}
        for column, link in self._links.items() if self._study.streams == "shared" else ():
            if distinct_count(rising[column]) > distinct_count(finest[link.leader]):
                finest[link.leader] = rising[column] if link.sign > 0 else -rising[column, ::-1]
        return list(finest.values())

    def _leaders_keys(self, rising: Sequence[Vector], sources: Sources) -> Columns:
        if self._study.pairing == "sobol":
            return self._sobol_keys(rising, sources)
        if sources.shared is None:
            return self._named_keys(rising, sources)
        keys = self.pairer.keys(sources.shared)
        if self._study.pairing != "refined" or len(keys) == 1:
            return keys
        from lhsdrv.sampling.refinement import keys_in_order_of, refine

        # A follower may tell apart the rows in which its leader ties.
        followed = np.searchsorted(self._leaders, self._followed)
        tie_breakers = keys[followed]
        keys = refine(rising, keys, self._target or UNCORRELATED)
        for column, old_keys in zip(followed, tie_breakers, strict=True):
            keys[column] = keys_in_order_of(keys[column], old_keys)
        return keys

    def _named_keys(self, rising: Sequence[Vector], sources: Sources) -> Columns:
        from lhsdrv.sampling.columnwise import independent_keys, without_rounding_noise

        pairing = self._study.pairing
        if pairing == "random" and self._target:
            pairing = "restricted"
        streams = sources.own("pairing", self._leaders)
        keys = independent_keys(self._study.observations, streams, pairing)
        if pairing == "refined":
            return self._aimed(rising, keys)
        return without_rounding_noise(self.pairer.correlated(keys)) if self._target else keys

    def _sobol_keys(self, rising: Sequence[Vector], sources: Sources) -> Columns:
        if sources.shared is not None:
            self.pairer.skip(sources.shared)
        keys = self._sobol.keys(sources.own("pairing", self._leaders), sources.for_rows())
        return self._aimed(rising, keys) if self._target else keys

    def _aimed(self, rising: Sequence[Vector], keys: Columns) -> Columns:
        from lhsdrv.sampling.aiming import aimed_in_turn

        refines = self._study.pairing == "refined"
        return aimed_in_turn(rising, keys, self._target, self.pairer.factor, refines=refines)

    @cached_property
    def _sobol(self) -> "SobolPairer":
        from lhsdrv.sampling.sobol import SobolPairer

        return SobolPairer(self._study.observations, len(self._leaders))

    def _with_followers(self, keys: Columns) -> Columns:
        if not self._links:
            return keys
        whole = np.empty((len(self._study.names), keys.shape[1]))
        whole[self._leaders] = keys
        for leader in self._followed:
            # Keys that tie go by row, which would not be the opposite order for their negatives.
            whole[leader, rising_order(whole[leader])] = np.arange(keys.shape[1])
        for column, link in self._links.items():
            whole[column] = link.sign * whole[link.leader]
        return whole


def _arranged(rising: Columns, keys: Columns, ranked: Container[int]) -> Columns:
    """Each column's values in the order of its keys. The result takes the keys' memory.

    The `ranked` columns leave their unit ranks in `rising`: with the order at hand, that is cheap.
    """

    def place(column: int) -> None:
        order = rising_order(keys[column])
        keys[column][order] = rising[column]
        if column in ranked:
            rising[column][order] = unit_ranks(rising[column])

    for_each_column(place, *keys.shape)
    return keys

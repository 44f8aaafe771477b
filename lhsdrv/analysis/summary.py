"""All that is concluded about each output."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lhsdrv.analysis import cautions, estimates
from lhsdrv.analysis.failures import by_failures
from lhsdrv.analysis.intervals import Basis, Runs
from lhsdrv.analysis.sensitivity import Inputs
from lhsdrv.analysis.sobol_indices import design_of, sobol_indices
from lhsdrv.analysis.tolerance import independence, tolerance_limits
from lhsdrv.model.conclusions import (
    Evidence,
    Output,
    Quantile,
    ReliabilityLevel,
    ResponseLevel,
    Sensitivity,
    SobolIndex,
)
from lhsdrv.model.results import Levels, Results
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Vector

QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)
ONE_REPLICATE = (
    "The intervals are conservative: one replicate does not show what its strata gain, so they "
    "allow for N/(N-1) times a random sample's variance, the most that a Latin hypercube can have. "
    "Replicates (LHSREPS) can narrow them."
)
INDEPENDENT_ROWS = "The sample is random, so the intervals are those for independent rows."


class Summary:
    """The `outputs` of a sample's results, and the `warnings` and `note` that go with them."""

    def __init__(
        self, sample: Sample, results: Results, levels: Sequence[Levels], confidence: float
    ) -> None:
        self._results = results
        self._design = design_of(sample.values) if sample.replicates == 1 else None
        if self._design:
            # The later blocks of a pick-and-freeze sample are made of copies from the first two.
            rows = self._design.rows
            sample = replace(sample, values=sample.values[: 2 * rows], observations=rows)
        self._sample = sample
        self._columns = results.values[: len(sample.values)].T
        self._basis = Basis(sample.observations, sample.storage.method == "random", confidence)
        self._independence = independence(sample)

        sensitivities, confounded = self._sensitivities()
        self.outputs = tuple(
            self._output(index, own, sensitivities[index]) for index, own in enumerate(levels)
        )
        self.warnings = (
            *map(cautions.confounded, confounded),
            *cautions.unrelated(self.outputs, self._columns),
            *cautions.pairing_bias(sample),
            *cautions.beyond_reach(self.outputs),
        )

    @property
    def note(self) -> str | None:
        """What the intervals rest on, where that is not the scatter between replicates."""
        if self._design:
            return (
                f"The Sobol' indices use every row. All else comes from the first "
                f"{2 * self._design.rows:,}, which are two independent replicates: the later rows "
                "are made of copies of their values."
            )
        if self._basis.is_random:
            return INDEPENDENT_ROWS
        return ONE_REPLICATE if self._sample.replicates == 1 else None

    def evidence(self, index: int) -> Evidence:
        curve = estimates.exceedance(Runs(self._columns[index], self._basis))
        return Evidence(self.outputs[index], self._sample, self._columns[index], curve)

    def _sensitivities(self) -> tuple[dict[int, Sensitivity], list[tuple[str, ...]]]:
        """Each output's, and the groups of confounded inputs."""
        found: dict[int, Sensitivity] = {}
        confounded: list[tuple[str, ...]] = []
        # Outputs that failed in the same runs share the work on the inputs.
        for is_failed, members in by_failures(self._columns):
            inputs = Inputs(self._sample, np.flatnonzero(~is_failed))
            confounded += inputs.confounded()
            outputs = [self._columns[index] for index in members]
            found.update(zip(members, inputs.sensitivities(outputs), strict=True))
        return found, list(dict.fromkeys(confounded))

    def _output(self, index: int, levels: Levels, sensitivity: Sensitivity) -> Output:
        runs, side = Runs(self._columns[index], self._basis), levels.complementary
        limits, tolerance_note = tolerance_limits(runs, self._independence)
        every_row = self._results.values[:, index]
        failed_rows = np.flatnonzero(np.isnan(every_row)) + 1
        return Output(
            name=self._results.names[index],
            runs=len(runs.rising),
            replicates=runs.replicates,
            failed=len(failed_rows),
            failed_rows=tuple(failed_rows.tolist()),
            mean=estimates.mean(runs),
            variance=estimates.variance(runs),
            quantiles=tuple(Quantile(p, estimates.quantile(runs, p)) for p in QUANTILES),
            complementary=side,
            response_levels=tuple(_response_level(runs, z, side) for z in levels.response),
            probability_levels=tuple(
                Quantile(p, estimates.response_at(runs, p, side)) for p in levels.probability
            ),
            reliability_levels=tuple(
                ReliabilityLevel(level, estimates.response_at_reliability(runs, level, side))
                for level in levels.reliability
            ),
            sensitivity=sensitivity,
            conservative=runs.replicates == 1 and not self._basis.is_random,
            tolerance_limits=limits,
            tolerance_note=tolerance_note,
            sobol_indices=self._sobol_indices(every_row),
        )

    def _sobol_indices(self, results: Vector) -> tuple[SobolIndex, ...]:
        if self._design is None:
            return ()
        main, total = sobol_indices(self._design, results)
        if not np.isfinite([main, total]).all():
            return ()
        names = (self._sample.names[column] for column in self._design.columns)
        indices = map(SobolIndex, names, main.tolist(), total.tolist())
        return tuple(sorted(indices, key=lambda index: -index.total))


def _response_level(runs: Runs, response: float, complementary: bool) -> ResponseLevel:
    return ResponseLevel(
        response,
        estimates.probability_at(runs, response, complementary),
        estimates.reliability_at(runs, response, complementary),
        estimates.probability_with_failed(runs, response, complementary),
    )

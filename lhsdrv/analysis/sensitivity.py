"""Which inputs matter to the outputs."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy import special

from lhsdrv.analysis.regression import Fit, Regression, rank_scores
from lhsdrv.analysis.shares import variance_shares
from lhsdrv.model.conclusions import Influence, Sensitivity
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Flags, Indices, Matrix, Vector, blocks
from lhsdrv.numerics.correlation import centred

# The outputs are worked on together, about this many values at a time.
BATCH = 500_000
# An input with a smaller p-value than this is part of the output's trend, ..
CLEAR_EFFECT = 0.001
# .. but no more than one for so many runs, since each also absorbs some of the others' effects.
RUNS_A_TERM = 50
# The regression misjudges an input if it misses this share of the ranks' variance, ..
LEAST_MISSED = 0.01
# .. which is at least this much of what it finds, and no chance finding at this level.
LEAST_MISSED_TO_FOUND = 0.5
FALSE_ALARMS = 0.005
# It also misjudges a confounded input that has this share of the output's variance.
LEAST_HIDDEN = 0.1


class Inputs:
    """A sample's inputs in some of its rows, ready to be ranked for any output."""

    def __init__(self, sample: Sample, rows: Indices) -> None:
        self._sample, self._rows = sample, rows
        columns = range(len(sample.names))
        self._varying = np.flatnonzero([_varies(self._column(j)) for j in columns])
        self._is_text = np.array([name in sample.strings for name in sample.names], np.bool_)
        self._ranked = self._varying[~self._is_text[self._varying]]
        self._regression = None
        self._confounded: list[Indices] = []
        if len(rows) >= len(self._ranked) + 2:
            scores = np.empty((len(self._ranked), len(rows)))
            for column, out in zip(self._ranked, scores, strict=True):
                rank_scores(self._column(column), out)
            self._regression = Regression(scores)
            self._confounded = [self._ranked[group] for group in self._regression.confounded()]

    def confounded(self) -> list[tuple[str, ...]]:
        return [tuple(self._sample.names[j] for j in group) for group in self._confounded]

    def sensitivities(self, outputs: Sequence[Vector]) -> list[Sensitivity]:
        """Each output has a value for every row of the sample."""
        found = [Sensitivity(note="the output does not vary")] * len(outputs)
        varying = [index for index, output in enumerate(outputs) if _varies(output[self._rows])]
        for block in blocks(len(varying), BATCH // max(len(self._rows), 1)):
            batch = self._batch([outputs[index] for index in varying[block]])
            for index, sensitivity in zip(varying[block], batch, strict=True):
                found[index] = sensitivity
        return found

    def _batch(self, outputs: Sequence[Vector]) -> list[Sensitivity]:
        count = len(self._ranked)
        if not len(self._varying):
            obstacle = "no input varies"
        elif self._regression is None:
            obstacle = f"a fit to {count} inputs needs {count + 2} runs"
        elif self._regression.is_singular:
            obstacle = "the inputs' ranks depend on each other exactly"
        else:
            return list(self._rankings(self._regression, outputs))
        return [Sensitivity(note=obstacle)] * len(outputs)

    def _rankings(self, regression: Regression, outputs: Sequence[Vector]) -> Iterator[Sensitivity]:
        ranks = np.empty((len(outputs), len(self._rows)))
        for output, out in zip(outputs, ranks, strict=True):
            rank_scores(output[self._rows], out)
        fit = regression.fit(ranks)
        results = np.column_stack([_standardised(output[self._rows]) for output in outputs])
        residuals = np.column_stack(list(map(_standardised, ranks)))
        trend = regression.trend(results, _clear_effects(fit, len(self._rows)))
        shares, residual_shares, freedoms = self._shares(regression, results, trend, residuals)

        fit = self._for_all_inputs(fit)
        is_misjudged = _is_misjudged(fit, residual_shares, freedoms, len(self._rows))
        for group in self._confounded:
            is_misjudged |= (shares[group] > LEAST_HIDDEN).any(axis=0)
        for index in range(len(outputs)):
            yield self._ranking(fit, index, shares[:, index], bool(is_misjudged[index]))

    def _for_all_inputs(self, fit: Fit) -> Fit:
        """An input without ranks has no influence."""

        def padded(figures: Matrix, blank: float) -> Matrix:
            full = np.full((len(self._sample.names), figures.shape[1]), blank)
            full[self._ranked] = figures
            return full

        return Fit(
            padded(fit.srrc, 0.0), padded(fit.prcc, 0.0), padded(fit.p_values, 1.0), fit.r_squared
        )

    def _shares(
        self, regression: Regression, results: Matrix, trend: Matrix, residuals: Matrix
    ) -> tuple[Matrix, Matrix, Vector]:
        """Of the results and of the residuals, with the degrees of freedom fitted.

        To one input, the others' trend is only noise. All of it that does not move with that
        input's ranks is taken out first.
        """
        inputs, count = len(self._sample.names), results.shape[1]
        # Terms of confounded inputs can be huge, and cancel only if all of them are kept.
        trend[:, (results - trend).var(axis=0) > results.var(axis=0)] = 0
        rest, targets = results - trend, np.hstack([results, residuals])
        scores_of = dict(zip(self._ranked.tolist(), regression.scores, strict=True))
        shares, freedoms = np.zeros((inputs, 2 * count)), np.zeros(inputs)
        for j in self._varying.tolist():
            own = scores_of.get(j, np.zeros(len(rest)))
            np.add(rest, np.outer(own, own @ trend), out=targets[:, :count])
            shares[j], freedoms[j] = variance_shares(self._column(j), targets, self._is_text[j])
        shares = shares.clip(0, 1)
        return shares[:, :count], shares[:, count:], freedoms

    def _ranking(self, fit: Fit, output: int, shares: Vector, by_share: bool) -> Sensitivity:
        prcc, srrc = fit.prcc[:, output], fit.srrc[:, output]
        figures = (prcc, srrc, fit.p_values[:, output], shares)
        influences = list(map(Influence, self._sample.names, *(f.tolist() for f in figures)))
        for j in np.flatnonzero(self._is_text):
            influences[j] = influences[j]._replace(prcc=None, srrc=None, p_value=None)
        keys = [abs(prcc), abs(srrc), shares]
        order = np.lexsort(-np.array([shares, *keys] if by_share else keys)[::-1])
        return Sensitivity(
            r_squared=float(fit.r_squared[output]),
            inputs=tuple(influences[j] for j in order.tolist()),
            ranked_by="first_order" if by_share else "prcc",
        )

    def _column(self, index: int) -> Vector:
        return self._sample.values[:, index][self._rows]


def _clear_effects(fit: Fit, runs: int) -> Flags:
    places = np.argsort(-abs(fit.srrc), axis=0, kind="stable").argsort(axis=0)
    return (fit.p_values < CLEAR_EFFECT) & (places <= runs // RUNS_A_TERM)


def _is_misjudged(fit: Fit, residual_shares: Matrix, freedoms: Vector, runs: int) -> Flags:
    """For each output, whether some input has a marked effect that is not monotone."""
    missed = residual_shares * (1 - fit.r_squared)
    is_marked = (missed > LEAST_MISSED) & (missed > LEAST_MISSED_TO_FOUND * fit.srrc**2)
    inputs, outputs = np.nonzero(is_marked)
    # The F test of the analysis of variance, in terms of the share.
    fitted, left = freedoms[inputs], runs - 1 - freedoms[inputs]
    unexplained = (1 - residual_shares[inputs, outputs]) * left / (runs - 1)
    chances = special.betainc(left / 2, fitted / 2, unexplained)
    return np.isin(np.arange(len(fit.r_squared)), outputs[chances < FALSE_ALARMS / len(freedoms)])


def _varies(values: Vector) -> bool:
    return bool(len(values) and values.min() < values.max())


def _standardised(values: Vector) -> Vector:
    """With mean 0 and variance 1, unless they are all equal."""
    deviations: Vector = centred(values[np.newaxis])[0]
    return deviations / (float(deviations.std(ddof=1)) or 1)

"""What a reader of the conclusions should be warned of."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from scipy import special

from lhsdrv.analysis.failures import Cluster, by_failures, clusters
from lhsdrv.analysis.tolerance import INDEPENDENT_PAIRINGS
from lhsdrv.model.conclusions import Output
from lhsdrv.model.results import Results
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Columns, Flags
from lhsdrv.problems import Problem, counted, listed, quoted, warning

# Further inputs mostly just follow these.
MOST_CLUSTERS = 3
# With fewer rows for each input, removing the chance correlations distorts their joint law.
ROWS_AN_INPUT = 5
# That bias, in standard errors, grows as inputs * sqrt(replicates / rows). It shows from this on.
BIAS_REACH = 2
# An effect is beyond chance at this level. With fewer spare runs, even a strong one may not be.
CHANCE_EFFECT = 0.005
LEAST_FREEDOM = 15
FEWEST_SORTED = 10


def failed_runs(sample: Sample, results: Results) -> Iterator[Problem]:
    groups = [group for group in by_failures(results.values.T) if group[0].any()]
    for is_failed, members in groups:
        names = listed(results.names[index] for index in members)
        rows = np.flatnonzero(is_failed) + 1
        noun = "rows" if len(rows) > 1 else "row"
        yield warning(
            f"{len(rows)} of {len(is_failed)} runs failed for {names}, and are left out: "
            f"{noun} {listed(map(str, rows.tolist()), 10)}",
            results.place,
            "runs seldom fail at random, so the estimates may be biased",
        )
        for cluster in clusters(sample, is_failed, len(groups))[:MOST_CLUSTERS]:
            message = f"the failed runs of {names} cluster {_described(cluster, sample, is_failed)}"
            hint = "the estimates leave out much of that part of the range"
            yield warning(message, results.place, hint)


def confounded(names: Sequence[str]) -> Problem:
    return warning(
        f"the inputs {listed(names)} cannot be told apart: their ranks move together too closely",
        hint="their PRCC and SRRC say little, and each first-order share holds the others' effect",
    )


def unrelated(outputs: Sequence[Output], columns: Columns) -> Iterator[Problem]:
    """Results in the wrong rows follow no input, and are still ranked."""
    ranked = [output for output in outputs if output.sensitivity.inputs]
    if not ranked or any(_may_follow_inputs(output, len(ranked)) for output in ranked):
        return
    message = "no input has more effect on any output than chance would give"
    hint = "are these this sample's results, and in its order? A column of run numbers settles it"
    for output, values in zip(outputs, columns, strict=True):
        known = values[~np.isnan(values)]
        is_sorted = (known[1:] >= known[:-1]).all() or (known[1:] <= known[:-1]).all()
        if is_sorted and len(np.unique(known)) >= FEWEST_SORTED:
            yield warning(f"the results are sorted by {output.name}, and {message}", hint=hint)
            return
    yield Problem("note", message, hint=hint)


def _may_follow_inputs(output: Output, outputs: int) -> bool:
    sensitivity = output.sensitivity
    inputs = len(sensitivity.inputs)
    freedom = output.runs - inputs - 1
    if freedom < LEAST_FREEDOM or sensitivity.ranked_by != "prcc":
        return True
    # The F test of the whole regression, and then that of its best term.
    unexplained = min(max(1 - (sensitivity.r_squared or 0), 0), 1)
    chance = special.betainc(freedom / 2, inputs / 2, unexplained)
    least = min(1 if one.p_value is None else one.p_value for one in sensitivity.inputs)
    return bool(min(chance, least * inputs) < CHANCE_EFFECT / outputs)


def pairing_bias(sample: Sample) -> Iterator[Problem]:
    """Every replicate has the same bias, so their scatter hides it."""
    is_restricted = sample.storage.pairing not in (None, *INDEPENDENT_PAIRINGS)
    inputs, rows = len(sample.names), sample.observations
    may_show = (
        rows < ROWS_AN_INPUT * inputs or inputs * math.sqrt(sample.replicates / rows) > BIAS_REACH
    )
    if is_restricted and sample.replicates > 1 and inputs > 1 and may_show:
        message = (
            f"{sample.storage.pairing} pairing of {inputs:,} inputs in {counted(rows, 'row')} can "
            "bias an output that depends on many of them at once, which no interval shows"
        )
        hint = "use more rows and fewer replicates, --pairing random, or --pairing stein"
        yield Problem("note", message, hint=hint)


def beyond_reach(outputs: Sequence[Output]) -> Iterator[Problem]:
    """Of the probability levels at which less than one run is due beyond the answer."""
    names_at: dict[tuple[float, int], list[str]] = {}
    for output in outputs:
        for level, _ in output.probability_levels:
            if output.runs and min(level, 1 - level) * output.runs < 1 - 1e-9:
                names_at.setdefault((level, output.runs), []).append(output.name)
    for (level, runs), names in names_at.items():
        yield warning(
            f"the probability level {level:.12g} is beyond the sample's reach: the value for "
            f"{listed(names)} is only a guess from the most extreme of {counted(runs, 'run')}",
            hint=_runs_needed(min(level, 1 - level)),
        )


def _runs_needed(tail: float) -> str:
    if tail < 1e-15:
        return "no number of runs shows where a distribution ends"
    return f"this level needs at least {math.ceil((1 - 1e-9) / tail):,} runs"


def _described(cluster: Cluster, sample: Sample, is_failed: Flags) -> str:
    low, high = (_shown(sample, cluster.name, end) for end in (cluster.low, cluster.high))
    stretch = low if cluster.low == cluster.high else f"from {low} to {high}"
    return (
        f"where {cluster.name} is {stretch}: {cluster.failed:,} of those {cluster.runs:,} runs "
        f"failed, and {is_failed.sum() - cluster.failed:,} of the other "
        f"{len(is_failed) - cluster.runs:,}"
    )


def _shown(sample: Sample, name: str, value: float) -> str:
    return quoted(sample.strings[name][int(value)]) if name in sample.strings else f"{value:.5g}"

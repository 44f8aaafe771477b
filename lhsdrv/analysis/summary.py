"""All that `analyze` reports, as plain data. Its keys are those of the JSON output."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from lhsdrv.analysis import estimates
from lhsdrv.analysis.estimates import Estimator, Output
from lhsdrv.analysis.sensitivity import sensitivity
from lhsdrv.model.results import Levels, Results
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Vector

Record = dict[str, Any]

QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)
NO_INTERVALS = (
    "No confidence intervals: the usual formula assumes independent rows, and is wrong for a Latin "
    "hypercube. Sample replicates (LHSREPS 3 or more) to get them."
)


def summary(
    sample: Sample, results: Results, levels: Sequence[Levels], confidence: float
) -> Record:
    outputs = zip(results.names, results.values.T, levels, strict=True)
    has_replicates = sample.replicates > 1
    return {
        "observations": sample.observations,
        "replicates": sample.replicates,
        "confidence": confidence if has_replicates else None,
        "note": None if has_replicates else NO_INTERVALS,
        "outputs": [_output(sample, *output, confidence) for output in outputs],
    }


def _output(
    sample: Sample, name: str, results: Vector, levels: Levels, confidence: float
) -> Record:
    output = Output(results, sample.replicates, confidence)

    def estimate(estimator: Estimator) -> Record:
        return output.estimate(estimator)._asdict()

    fit = sensitivity(sample.names, sample.values, results)
    return {
        "name": name,
        "runs": len(output.rising),
        "replicates": len(output.replicates),
        "failed": len(output.failed_rows),
        "failed_rows": output.failed_rows.tolist(),
        "mean": estimate(estimates.mean),
        "variance": estimate(estimates.variance),
        "quantiles": [
            {"probability": p, "response": estimate(partial(estimates.quantile, p))}
            for p in QUANTILES
        ],
        "complementary": levels.complementary,
        "response_levels": [
            {
                "response": level,
                "probability": estimate(partial(estimates.probability_at, levels, level)),
                "reliability": estimate(partial(estimates.reliability_at, levels, level)),
            }
            for level in levels.response
        ],
        "probability_levels": [
            {"probability": p, "response": estimate(partial(estimates.response_at, levels, p))}
            for p in levels.probability
        ],
        "reliability_levels": [
            {
                "reliability": level,
                "response": estimate(partial(estimates.response_at_reliability, levels, level)),
            }
            for level in levels.reliability
        ],
        "sensitivity": {
            "r_squared": fit.r_squared,
            "inputs": [influence._asdict() for influence in fit.influences],
            "note": fit.obstacle,
        },
    }

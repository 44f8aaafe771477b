"""What a model's results say. The fields are the keys of `analyze --json`."""

from typing import Literal, NamedTuple

from lhsdrv.model.sample import Sample
from lhsdrv.numerics.arrays import Vector

# An end that the sample cannot give is infinite.
Interval = tuple[float, float]


class Estimate(NamedTuple):
    """A figure and its confidence interval. Either is None where it cannot be given."""

    value: float | None
    interval: Interval | None = None


class Quantile(NamedTuple):
    probability: float
    response: Estimate


class ResponseLevel(NamedTuple):
    response: float
    probability: Estimate
    reliability: Estimate
    # If runs failed: the probability's interval whatever they would have given.
    including_failed: Interval | None


class ReliabilityLevel(NamedTuple):
    reliability: float
    response: Estimate


class ToleranceLimits(NamedTuple):
    """Wilks' limits, each one-sided: the `order`-th smallest result, and the `order`-th largest."""

    lower: float
    upper: float
    order: int
    coverage: float
    confidence: float


class Influence(NamedTuple):
    """One input's effect on an output. An input of texts has no ranks, and only `first_order`."""

    name: str
    # The partial rank correlation, and the standardised rank regression coefficient.
    prcc: float | None
    srrc: float | None
    # The chance of so large a PRCC from an input without effect.
    p_value: float | None
    # The share of the output's variance that this input explains alone.
    first_order: float


class Sensitivity(NamedTuple):
    """The inputs, the most influential first."""

    r_squared: float | None = None
    inputs: tuple[Influence, ...] = ()
    # Why there are no inputs.
    note: str | None = None
    ranked_by: Literal["prcc", "first_order"] | None = None


class SobolIndex(NamedTuple):
    name: str
    main: float
    total: float


class Output(NamedTuple):
    """All that is concluded about one output."""

    name: str
    # The runs that did not fail, and the replicates that have any.
    runs: int
    replicates: int
    failed: int
    # Numbered from 1.
    failed_rows: tuple[int, ...]
    mean: Estimate
    variance: Estimate
    quantiles: tuple[Quantile, ...]
    complementary: bool
    response_levels: tuple[ResponseLevel, ...]
    probability_levels: tuple[Quantile, ...]
    reliability_levels: tuple[ReliabilityLevel, ...]
    sensitivity: Sensitivity
    # Whether the intervals rest on one hypercube, and so ignore what its strata gain.
    conservative: bool
    tolerance_limits: ToleranceLimits | None
    # Why there are no limits, or what they assume.
    tolerance_note: str | None
    # For a pick-and-freeze sample, the largest total first.
    sobol_indices: tuple[SobolIndex, ...]


class Exceedance(NamedTuple):
    """The share of results above each level, with its confidence interval."""

    levels: Vector
    shares: Vector
    low: Vector
    high: Vector


class Evidence(NamedTuple):
    """An output with the runs that its conclusions rest on, for drawing."""

    output: Output
    sample: Sample
    # One for each row of the sample, and NaN where the run failed.
    results: Vector
    exceedance: Exceedance

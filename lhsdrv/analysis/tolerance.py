"""Wilks' tolerance limits, for the samples that they hold for."""

import bisect
import math
from typing import NamedTuple

import numpy as np
from scipy import special

from lhsdrv.analysis.intervals import Runs
from lhsdrv.model.conclusions import ToleranceLimits
from lhsdrv.model.sample import Sample
from lhsdrv.numerics.wilks import wilks_size
from lhsdrv.problems import counted

COVERAGE = CONFIDENCE = 0.95
# The others choose each row's partners by looking at all the rows.
INDEPENDENT_PAIRINGS = ("random", "stein")
# Restricted pairing costs little confidence while N is at least this times replicates x inputs^2.
ROWS_TO_DILUTE = 3
WAY_OUT = "--method random --pairing random gives such runs, or --pairing stein with correlations"


class Independence(NamedTuple):
    """Whether a sample's rows are independent enough for Wilks' formula."""

    holds: bool
    # Why not, or with what reservation.
    note: str | None = None


def independence(sample: Sample) -> Independence:
    method, pairing = sample.storage.method, sample.storage.pairing
    if method is None:
        return _lacking("the sample does not say that it is random. If it is, add --random-sample")
    if method != "random":
        design = "a Latin hypercube" if method == "lhs" else "a stratified sample"
        return _lacking(f"those of {design} are not. {WAY_OUT}")
    if pairing in INDEPENDENT_PAIRINGS or len(sample.names) == 1:
        return Independence(True)
    if pairing is None:
        return Independence(
            True,
            "The tolerance limits assume random pairing, which the sample does not record. With "
            "restricted pairing and many inputs, their confidence can be much lower.",
        )
    if pairing == "restricted" and _is_barely_restricted(sample):
        return Independence(
            True,
            "The tolerance limits are approximate: restricted pairing makes the runs depend on "
            "each other. With so few inputs that costs up to about 2% of their confidence; with "
            "LHSOPTS RANDOM SAMPLE RANDOM PAIRING they are exact.",
        )
    return _lacking(f"{pairing} pairing makes them depend on each other. {WAY_OUT}")


def tolerance_limits(runs: Runs, rows: Independence) -> tuple[ToleranceLimits | None, str | None]:
    """The limits, and a note of why there are none or of what they assume."""
    if not rows.holds:
        return None, rows.note
    # A failed run may have been the most extreme, so each takes a place beyond the limit.
    order = _highest_order(len(runs.rising) + runs.failed) - runs.failed
    if order < 1:
        needed = wilks_size(COVERAGE, CONFIDENCE, runs.failed + 1)
        note = f"No tolerance limits: they need {needed:,} runs"
        if runs.failed:
            note += f", since the {counted(runs.failed, 'failed run')} may be the most extreme"
        return None, f"{note}."
    lower, upper = runs.rising[[order - 1, -order]].tolist()
    return ToleranceLimits(lower, upper, order, COVERAGE, CONFIDENCE), rows.note


def _lacking(reason: str) -> Independence:
    need = "Wilks' formula needs independent runs"
    return Independence(False, f"No tolerance limits: {need}, and {reason}.")


def _is_barely_restricted(sample: Sample) -> bool:
    """Whether the pairing had no more to do than remove a few chance correlations."""
    inputs, rows = len(sample.names), sample.observations
    if rows < ROWS_TO_DILUTE * sample.replicates * inputs**2:
        return False
    return bool(np.abs(sample.correlations() - np.eye(inputs)).max() < 2 / math.sqrt(rows))


def _highest_order(runs: int) -> int:
    """The most runs that lie beyond the coverage with the confidence."""

    def is_too_many(count: int) -> bool:
        return bool(special.bdtrc(count - 1, runs, 1 - COVERAGE) < CONFIDENCE)

    return bisect.bisect(range(1, runs + 1), False, key=is_too_many)

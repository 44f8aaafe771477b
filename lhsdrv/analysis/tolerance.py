"""Wilks' tolerance limits, for the samples that they hold for."""

import bisect

from scipy import special

from lhsdrv.analysis.intervals import Runs
from lhsdrv.model.conclusions import ToleranceLimits
from lhsdrv.model.storage import Storage
from lhsdrv.numerics.wilks import wilks_size
from lhsdrv.problems import counted

COVERAGE = CONFIDENCE = 0.95
# The others choose each row's partners by looking at all the rows.
INDEPENDENT_PAIRINGS = ("random", "stein")
WAY_OUT = "LHSOPTS RANDOM SAMPLE RANDOM PAIRING gives such runs"
NEED = "No tolerance limits: Wilks' formula needs independent runs"


def tolerance_limits(runs: Runs, storage: Storage) -> tuple[ToleranceLimits | None, str | None]:
    """The limits, and a note of why there are none or of what they assume."""
    if obstacle := _dependence(storage):
        return None, f"{NEED}, and {obstacle}."
    # A failed run may have been the most extreme, so each takes a place beyond the limit.
    order = _highest_order(len(runs.rising) + runs.failed) - runs.failed
    if order < 1:
        needed = wilks_size(COVERAGE, CONFIDENCE, runs.failed + 1)
        note = f"No tolerance limits: they need {needed:,} runs"
        if runs.failed:
            note += f", since the {counted(runs.failed, 'failed run')} may be the most extreme"
        return None, f"{note}."
    lower, upper = runs.rising[[order - 1, -order]].tolist()
    return ToleranceLimits(lower, upper, order, COVERAGE, CONFIDENCE), _assumption(storage)


def _dependence(storage: Storage) -> str | None:
    if storage.method is None:
        return "the sample does not say that it is random. If it is, add --random-sample"
    if storage.method != "random":
        design = "a Latin hypercube" if storage.method == "lhs" else "a stratified sample"
        return f"those of {design} are not. {WAY_OUT}"
    if storage.pairing not in (None, *INDEPENDENT_PAIRINGS):
        return f"{storage.pairing} pairing makes them depend on each other. {WAY_OUT}"
    return None


def _assumption(storage: Storage) -> str | None:
    if storage.pairing is not None:
        return None
    return (
        "The tolerance limits assume RANDOM PAIRING, which the sample does not record. With "
        "restricted pairing, the default, and many inputs, their confidence can be much lower."
    )


def _highest_order(runs: int) -> int:
    """The most runs that lie beyond the coverage with the confidence."""

    def is_too_many(count: int) -> bool:
        return bool(special.bdtrc(count - 1, runs, 1 - COVERAGE) < CONFIDENCE)

    return bisect.bisect(range(1, runs + 1), False, key=is_too_many)

"""How many independent runs Wilks' distribution-free tolerance limits need."""

import decimal
from decimal import Decimal

# The work grows with the order, and takes a few seconds at this one.
HIGHEST_ORDER = 100_000


def wilks_size(coverage: float, confidence: float, order: int = 1, two_sided: bool = False) -> int:
    """The fewest runs whose `order`-th most extreme results bound `coverage` of the distribution.

    Both probabilities lie strictly between 0 and 1, and the order is 1 or more.
    """
    beyond = 2 * order if two_sided else order

    def is_enough(runs: int) -> bool:
        # In decimal, so that a tie such as 1 - 0.9^2 = 0.19 is not decided by rounding.
        with decimal.localcontext(decimal.Context(prec=60, Emin=decimal.MIN_EMIN)):
            risk = _chance_of_fewer(beyond, runs, _as_typed(coverage))
            return risk <= 1 - _as_typed(confidence)

    low, high = beyond, beyond
    while not is_enough(high):
        low, high = high + 1, 2 * high
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(middle) else (middle + 1, high)
    return high


def _as_typed(probability: float) -> Decimal:
    return Decimal(repr(float(probability)))


def _chance_of_fewer(count: int, runs: int, coverage: Decimal) -> Decimal:
    """That fewer than `count` of the runs fall outside the covered share."""
    term = total = coverage**runs
    for outside in range(1, count):
        term = term * (runs - outside + 1) * (1 - coverage) / (outside * coverage)
        total += term
    return total

"""How many runs a tolerance limit needs."""

from numbers import Integral, Real

from lhsdrv.numerics.wilks import HIGHEST_ORDER, wilks_size
from lhsdrv.problems import failure


def size(
    *, coverage: float = 0.95, confidence: float = 0.95, order: int = 1, two_sided: bool = False
) -> int:
    """The fewest random runs whose `order`-th largest result is one of Wilks' tolerance limits.

    Two-sided, the `order`-th smallest and largest results enclose the coverage between them.
    """
    check_probability("coverage", coverage)
    check_probability("confidence", confidence)
    if not (isinstance(order, Integral) and 1 <= order <= HIGHEST_ORDER):
        raise failure(
            f"the order must be a whole number from 1 to {HIGHEST_ORDER:,}, but is {order!r}"
        )
    return wilks_size(coverage, confidence, int(order), two_sided)


def check_probability(name: str, value: float) -> None:
    if not (isinstance(value, Real) and 0 < value < 1):
        hint = "give it as a share, such as 0.95"
        raise failure(f"the {name} must be between 0 and 1, but is {value!r}", hint=hint)

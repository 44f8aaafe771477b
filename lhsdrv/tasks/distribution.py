"""A distribution for a study that is built in code."""

import math
from numbers import Real

from lhsdrv.distributions.base import Distribution
from lhsdrv.distributions.catalogue import CATALOGUE
from lhsdrv.model.languages import upper
from lhsdrv.problems import counted, failure, nearest


def distribution(keyword: str, *numbers: float) -> Distribution:
    """A distribution by its keyword, with its numbers as a deck would give them."""
    name = " ".join(upper(keyword).split())
    if name not in CATALOGUE:
        likely = nearest(name, CATALOGUE)
        raise failure(
            f"{keyword!r} is not a distribution", hint=f"did you mean {likely}?" if likely else ""
        )
    kind, hint = CATALOGUE[name], f"{name} takes: {CATALOGUE[name].usage()}"
    for position, number in enumerate(numbers):
        is_number = isinstance(number, Real) and not math.isnan(number)
        if not is_number or (math.isinf(number) and not kind.may_be_infinite(position)):
            raise failure(f"{number!r} is not a finite number", hint=hint)
    if kind.counted and not (numbers and numbers[0] >= 1 and numbers[0] % 1 == 0):
        raise failure(f"{name} must start with its number of {kind.counted}s", hint=hint)
    if len(numbers) != (needed := kind.needed(numbers)):
        raise failure(
            f"{name} needs {counted(needed, 'number')}, but has {len(numbers)}", hint=hint
        )
    return kind(*numbers)

"""The original's inverse normal: Chebyshev series that are good to about seven digits."""

import math
from collections.abc import Sequence

import numpy as np

from lhsdrv.numerics import libm
from lhsdrv.numerics.arrays import Flags, Indices, Vector, blocks
from lhsdrv.numerics.libm import single


def _singles(*values: float) -> tuple[float, ...]:
    return tuple(map(single, values))


CENTRE = _singles(
    9.187256e-01, 0, 1.6879288e-02, 0, 6.6033716e-04,
    0, 3.2020384e-05, 0, 1.7206061e-06, 0,
    9.8196594e-08, 0, 5.830496e-09, 0, 3.5601935e-10,
    0, 2.2196892e-11, 0, 1.4063969e-12, 0,
    9.0259736e-14, 0,
)  # fmt: skip
MIDDLE = _singles(
    1.5470111e+00, -3.3146033e-01, 4.330011e-02, -1.0656401e-02, 2.9061355e-03,
    -8.6187286e-04, 2.6793376e-04, -8.608389e-05, 2.8323206e-05, -9.488708e-06,
    3.2242265e-06, -1.1081578e-06, 3.8446478e-07, -1.3443928e-07, 4.7325596e-08,
    -1.6755601e-08, 5.96199e-09, -2.130705e-09, 7.64427e-10, -2.75198e-10,
    9.937923e-11, -3.5987737e-11,
)  # fmt: skip
TAIL = _singles(
    1.1064289e+01, 4.3429914e+00, -2.3378177e-02, 4.233452e-03, 8.687571e-06,
    -5.9826113e-04, 4.5049013e-04, -2.5485814e-04, 1.2782418e-04, -5.9787388e-05,
    2.6647402e-05, -1.1438184e-05, 4.75393e-06, -1.917596e-06, 7.5080646e-07,
    -2.8479118e-07, 1.0418779e-07, -3.6456726e-08, 1.2012929e-08, -3.6103012e-09,
    9.1235614e-10, -1.3685136e-10,
)  # fmt: skip

# NumPy would convert a float to such an array at every call.
TERMS = [list(map(np.array, series)) for series in (CENTRE, MIDDLE, TAIL)]
ALL_SERIES = np.array([CENTRE, MIDDLE, TAIL]).T.copy()
# In a short array the cost is per call, so the three series are summed side by side.
ONE_PASS_UP_TO = 3000

ROOT_TWO = single(math.sqrt(2))
TAIL_BELOW = single(0.1)
TAIL_SLOPE, TAIL_OFFSET = _singles(0.235777520630369, 1.35777520630369)


def inverse_normal(p: Vector) -> Vector:
    scores = np.empty(len(p))
    for block in blocks(len(p)):
        part = p[block]
        size = _inverse_erfc(2 * np.minimum(part, 1 - part))
        size *= ROOT_TWO
        np.copysign(size, part - 0.5, out=scores[block])
    return scores


def inverse_normal_at(p: float) -> float:
    """The same for one number, at a hundredth of an array's cost: bisections call it often."""
    y = 2 * min(p, 1 - p)
    if y >= 0.5:
        size = _series_at(CENTRE, 2 * (1 - y)) * (2 * (1 - y))
    elif y >= TAIL_BELOW:
        size = _series_at(MIDDLE, 5 * y - 1.5)
    else:
        size = _series_at(TAIL, TAIL_SLOPE * math.sqrt(-math.log(y)) - TAIL_OFFSET)
    return math.copysign(ROOT_TWO * size, p - 0.5)


def _inverse_erfc(y: Vector) -> Vector:
    """In place."""
    centre, middle, tail = _regions(y)
    distance = 2 * (1 - y[centre])
    arguments = (
        distance,
        5 * y[middle] - 1.5,
        TAIL_SLOPE * np.sqrt(-libm.log(y[tail])) - TAIL_OFFSET,
    )
    sums = _side_by_side(arguments) if len(y) <= ONE_PASS_UP_TO else map(_series, TERMS, arguments)
    y[centre], y[middle], y[tail] = sums
    y[centre] *= distance
    return y


def _regions(y: Vector) -> Sequence[Flags | Indices]:
    """The centre, the middle and the tail."""
    in_centre, in_tail = y >= 0.5, y < TAIL_BELOW
    regions = in_centre, ~(in_centre | in_tail), in_tail
    # Flags pick faster than indices where they come in runs, as they do for rising strata.
    is_in_runs = np.count_nonzero(in_centre[1:] != in_centre[:-1]) <= 2
    return regions if is_in_runs else [flags.nonzero()[0] for flags in regions]


def _side_by_side(arguments: Sequence[Vector]) -> Sequence[Vector]:
    centre, middle, _ = lengths = list(map(len, arguments))
    sums = _series(list(np.repeat(ALL_SERIES, lengths, axis=1)), np.concatenate(arguments))
    return sums[:centre], sums[centre : centre + middle], sums[centre + middle :]


def _series(terms: Sequence[Vector], x: Vector) -> Vector:
    """Clenshaw's rule, in the original's order of operations and without new arrays."""
    if not len(x):
        return x
    twice = x + x
    last, before, spare = np.full_like(x, terms[-1]), np.zeros(len(x)), np.empty(len(x))
    for term in terms[-2:0:-1]:
        np.multiply(twice, last, spare)
        np.subtract(spare, before, before)
        if term.ndim or term:  # half of the centre's are 0
            np.add(before, term, before)
        last, before = before, last
    last *= x
    last -= before
    last += 0.5 * terms[0]
    return last


def _series_at(coefficients: tuple[float, ...], x: float) -> float:
    last = before = 0.0
    for coefficient in coefficients[:0:-1]:
        last, before = 2 * x * last - before + coefficient, last
    return x * last - before + 0.5 * coefficients[0]

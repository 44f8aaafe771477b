"""A CDF for a walk: the true value where it is known, and otherwise a quick guess."""

from math import exp, log, sqrt

from lhsdrv.distributions.beta_table.logarithms import log_beta
from lhsdrv.numerics.arrays import Vector

# Gauss's three-point rule: the outer nodes, as a share of the interval from its middle.
OUTER_NODE = sqrt(0.15)
# Closer to an end than this, the density may change too fast for that rule.
NEAR_END = 1e-4
MOST_TERMS = 200


class Guesses:
    """A wrong guess costs only time. `betainc` would be as good, but for its import."""

    def __init__(self, first: float, second: float) -> None:
        self._known = {1.0: 1.0}
        self.guessed: list[float] = []
        self._first, self._second = first, second
        self._log_beta = log_beta(first, second)

    def learn(self, x: Vector, values: Vector) -> None:
        self._known.update(zip(x.tolist(), values.tolist(), strict=True))
        self.guessed = []

    def cdf(self, trial: float, x: float, total: float) -> float:
        if trial in self._known:
            return self._known[trial]
        self.guessed.append(trial)
        first, second, log_scale = self._first, self._second, self._log_beta
        if (first + 1) * (1 - trial) < NEAR_END:
            return 1 - self._lower_tail(second, first, 1 - trial)
        if total < NEAR_END or (second + 1) * trial < NEAR_END:
            return self._lower_tail(first, second, trial)
        # Written out, because this runs for every row of every table.
        a, b, width = first - 1, second - 1, trial - x
        middle = x + 0.5 * width
        left, right = middle - OUTER_NODE * width, middle + OUTER_NODE * width
        at_left = exp(a * log(left) + b * log(1 - left) - log_scale)
        at_middle = exp(a * log(middle) + b * log(1 - middle) - log_scale)
        at_right = exp(a * log(right) + b * log(1 - right) - log_scale)
        return total + width * (5 * (at_left + at_right) + 8 * at_middle) / 18

    def _lower_tail(self, first: float, second: float, x: float) -> float:
        """By a series of positive terms (Abramowitz and Stegun 26.5.4)."""
        term = total = 1.0
        for k in range(MOST_TERMS):
            term *= (first + second + k) / (first + 1 + k) * x
            total += term
            if term < 1e-9 * total:
                scale = exp(first * log(x) + second * log(1 - x) - self._log_beta)
                return min(scale / first * total, 1.0)
        return 1.0  # so slow a series is far beyond the mean

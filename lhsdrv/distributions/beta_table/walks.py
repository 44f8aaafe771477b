"""The walks from 0 to 1 that choose a table's rows."""

import math
from collections.abc import Callable

from lhsdrv.numerics.libm import single

Row = tuple[float, float]
# The CDF at a trial point. The last row's x and CDF follow, for a guess to start from.
Cdf = Callable[[float, float, float], float]

LARGEST_RISE = single(1 / 250)
SHRINK = single(0.6666667)
# Beyond this probability, no table has more than so many further rows.
TAIL_FROM, TAIL_ROWS = 0.999, 300

COARSE_UNIT = 1 / 62500
# Up to each target, the wanted rise in units.
COARSE_RISES = (
    *((units * COARSE_UNIT, units // 5) for units in (5, 25, 125, 625)),
    *((1 - left * COARSE_UNIT, rise) for left, rise in ((800, 625), (185, 125), (38, 25), (8, 5))),
    (math.inf, 1),
)
COARSE_LEAST_STEP = 1e-12


def first_step(largest_rise: float = LARGEST_RISE) -> float:
    return largest_rise / 10000


def fine_rows(cdf: Cdf, table_size: int, reach: float) -> list[Row]:
    """The table of 2004. It may end early, once its probability is above `reach`."""
    largest_rise = LARGEST_RISE
    while not (rows := _fine_attempt(cdf, largest_rise, table_size - 2, max(reach, TAIL_FROM))):
        largest_rise *= 2
    return rows


def _fine_attempt(cdf: Cdf, largest_rise: float, too_many: int, reach: float) -> list[Row]:
    """Empty if the rows grow too many."""
    step = least_rise = first_step(largest_rise)
    x = total = 0.0
    rows = [(x, total)]
    while x < 1 and total < 1:
        if total > reach and len(rows) + TAIL_ROWS < too_many:
            return rows
        # Comparisons, because `min` and `max` would take a third of the loop's time.
        rise = total / 2 if total / 2 < (1 - total) / 4 else (1 - total) / 4
        rise = largest_rise if rise > largest_rise else rise
        rise = least_rise if rise < least_rise else rise
        target = total + rise
        if target > 1:
            rise, target = 1 - total, 1.0
        trial = x + step
        if trial > 1:
            trial, step = 1.0, 1 - x
        reached = cdf(trial, x, total)
        if reached > target:
            trial, reached, step = _shorter_step(cdf, x, total, step, target)
        elif reached + 0.5 * rise < target:
            step *= 1.5
        x, total = trial, reached
        rows.append((x, total))
        if len(rows) == too_many:
            return []
    return rows if rows[-1] == (1, 1) else [*rows, (1.0, 1.0)]


def _shorter_step(
    cdf: Cdf, x: float, total: float, step: float, target: float
) -> tuple[float, float, float]:
    next_double = math.nextafter(x, 2)
    while True:
        step *= SHRINK
        if x + step <= next_double:
            return next_double, cdf(next_double, x, total), next_double - x
        if (reached := cdf(x + step, x, total)) <= target:
            return x + step, reached, step


def coarse_rows(cdf: Cdf) -> list[Row]:
    """The table of 1997 and 1998."""
    step, x, total, target = COARSE_UNIT, 0.0, 0.0, 0.0
    rows = [(x, total)]
    while target < 1 and x < 1:
        rise = COARSE_UNIT * next(units for end, units in COARSE_RISES if target <= end)
        target = min(total + rise, 1.0)
        trial = min(x + step, 1.0)
        reached = cdf(trial, x, total)
        if reached < target - rise / 2:
            step = min(1.5 * step, 1 - x)
        while reached > target:
            step *= SHRINK
            if x + step == x or step < COARSE_LEAST_STEP:
                step *= 4
                break
            trial = min(x + step, 1.0)
            reached = cdf(trial, x, total)
        x, total = trial, reached
        rows.append((x, total))
    x_before, total_before = rows[-2]
    moved_back = x - (x - x_before) / 20, total - (total - total_before) / 20
    return [*rows[:-1], moved_back, (1.0, 1.0)]

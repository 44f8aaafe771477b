"""Distributions with random parameters over many decades."""

import random

from tests.support import distribution


def random_distributions(seed):
    """One of each continuous kind that has a formula of its own."""
    draw = random.Random(seed)

    def size(low=-3, high=3):
        return float(f"{10 ** draw.uniform(low, high):.4g}")

    def signed():
        return draw.choice([-1, 0, 1, 1]) * size()

    def bounds(low):
        return f"{low!r} {low + size(-1, 1) * (abs(low) or 1)!r}"

    mu, sigma, start, width, rate = signed(), size(-2, 1), signed(), size(), size()
    quantiles = f"{draw.uniform(0, 0.45)!r} {draw.uniform(0.55, 1)!r}"
    window = f"{mu - sigma * size(-1, 1)!r} {mu + sigma * size(-1, 1)!r}"
    inner, shape = start + width * draw.uniform(0.02, 0.98), size(-1.5, 1.7)
    texts = [
        f"NORMAL {signed()} {size()}",
        f"TRUNCATED NORMAL {signed()} {size()} {quantiles}",
        f"BOUNDED NORMAL {mu} {sigma} {window}",
        f"NORMAL-B {bounds(signed())}",
        f"LOGNORMAL {size(-9, 3)} {1 + size(-2, 2)}",
        f"LOGNORMAL-N {signed() / 30} {sigma}",
        f"BOUNDED LOGNORMAL {rate} {1 + size(-1, 1)} {rate * size(-2, 0)} {rate * size(0, 2)}",
        f"LOGNORMAL-B {bounds(size(-9, 3))}",
        f"UNIFORM {bounds(signed())}",
        f"LOGUNIFORM {bounds(size(-9, 9))}",
        f"TRIANGULAR {start} {inner} {start + width}",
        f"EXPONENTIAL {size()}",
        f"TRUNCATED EXPONENTIAL {size()} {quantiles}",
        f"BOUNDED EXPONENTIAL {rate} {bounds(size(-2, 0.7) / rate)}",
        f"MAXIMUM ENTROPY {start} {inner} {start + width}",
        f"WEIBULL {size(-1, 1.5)} {size()}",
        f"PARETO {size(-1, 1.5)} {size()}",
        f"GUMBEL {size()} {signed()}",
        f"FRECHET {size(-1, 1.5)} {size()}",
        f"BETA 0 1 {draw.choice([shape, round(shape) + 1])} {size(-1.5, 4.5)}",
        f"BETA {bounds(signed())} {size(-1, 1.5)} {size(-1, 1.5)}",
        f"GAMMA {size(-2, 0)} {size()}",
        f"GAMMA {size(0, 4)} {size()}",
        f"INVERSE GAUSSIAN {rate} {rate * size(-4, 2)}",
        f"CONTINUOUS LOGARITHMIC 3 {size(-9, -3)} 0 {size(-2, 0)} 0.4 {size(1, 9)} 1",
    ]
    return list(map(distribution, texts))

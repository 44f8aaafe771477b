"""Samples and results for the tests of the analysis."""

import numpy as np

import lhsdrv
from tests.support import study

ISHIGAMI_INPUTS = [f"UNIFORM {-np.pi} {np.pi}"] * 3
# For a = 7 and b = 0.1, from the closed form of the function's partial variances.
ISHIGAMI_MAIN, ISHIGAMI_TOTAL = (0.3139, 0.4424, 0), (0.5576, 0.4424, 0.2437)


def ishigami(values):
    first, second, third = values.T[:3]
    return np.sin(first) * (1 + 0.1 * third**4) + 7 * np.sin(second) ** 2


def uniform(inputs=3, observations=100, replicates=1, seed=15965, **options):
    texts = ["UNIFORM 0 1"] * inputs
    deck = study(*texts, observations=observations, replicates=replicates, seed=seed)
    return lhsdrv.sample(deck, **options)


def made_of(strings=None, **columns):
    """A sample of one replicate that does not say how it was drawn."""
    values = np.column_stack(list(columns.values())).astype(float)
    names = tuple(columns)
    return lhsdrv.Sample(
        values=values, names=names, observations=len(values), strings=strings or {}
    )


def output_of(sample, results, **options):
    return lhsdrv.analyze(sample, {"y": results}, **options)["y"]


def warnings_of(sample, results, **options):
    return [found.message for found in lhsdrv.analyze(sample, {"y": results}, **options).warnings]


def by_input(output, field):
    """In the order of the inputs' names."""
    return [getattr(influence, field) for influence in sorted(output.sensitivity.inputs)]

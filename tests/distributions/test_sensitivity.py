"""`last_digit_error` covers another C library, and not a changed parameter."""

import math
from contextlib import contextmanager

import numpy as np
import pytest

import lhsdrv
from lhsdrv.numerics import libm
from tests.distributions.random_statements import random_distributions
from tests.support import FIXTURES, distribution, rows

FUNCTIONS = {math: ("exp", "log", "log10", "pow"), libm: ("exp", "log", "power")}


def misrounded(function, salt):
    """One unit off for half of all results, which is far more often than any real library."""

    def wrong(*arguments):
        result = np.array(function(*arguments), np.float64)
        bits = result.view(np.uint64)
        with np.errstate(over="ignore"):
            choice = (bits + np.uint64(salt)) * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(62)
        toward = np.where(choice == 0, -np.inf, np.inf)
        is_kept = (choice > 1) | (result == np.rint(result)) | (np.abs(result) < 1e-307)
        result = np.where(is_kept, result, np.nextafter(result, toward))
        return result if result.ndim else float(result)

    return wrong


@contextmanager
def another_library(salt):
    with pytest.MonkeyPatch.context() as patch:
        for module, names in FUNCTIONS.items():
            for name in names:
                patch.setattr(module, name, misrounded(getattr(module, name), salt))
        yield


def column(kind, seed, **options):
    study = lhsdrv.Study([lhsdrv.Variable("X", kind)], observations=500, seed=2 * seed + 15965)
    return lhsdrv.sample(study, **options)["X"]


def worst_share(kind, ours, theirs):
    return (np.abs(theirs - ours) / kind.last_digit_error(ours)).max()


SEEDS = [*range(3), *(pytest.param(seed, marks=pytest.mark.oracle) for seed in range(3, 60))]


@pytest.mark.parametrize("seed", SEEDS)
def test_another_librarys_rounding_is_allowed(seed):
    moved = 0
    for kind in random_distributions(seed):
        ours = column(kind, seed)
        with another_library(seed):
            theirs = column(kind, seed)
        assert worst_share(kind, ours, theirs) <= 1, kind
        moved += (ours != theirs).any()
    assert moved > 15


@pytest.mark.parametrize("seed", SEEDS)
def test_a_change_in_the_eighth_digit_is_not(seed):
    for kind in random_distributions(seed):
        ours = column(kind, seed)
        for position in range(bool(kind.counted), len(kind.parameters)):
            parameters = list(kind.parameters)
            parameters[position] *= 1 + 1e-8
            theirs = column(type(kind)(*parameters), seed)
            is_visible = (np.abs(theirs - ours) > 1e-12 * np.abs(ours)).any()
            assert worst_share(kind, ours, theirs) > 1 or not is_visible, (kind, position)


def test_a_sample_from_windows():
    ours = lhsdrv.sample(lhsdrv.read(FIXTURES / "faults/from-windows.lhs"))["X"]
    theirs = rows(FIXTURES / "faults/from-windows.lsp")[:, 0]
    assert worst_share(distribution("INVERSE GAUSSIAN 79.5 0.013"), ours, theirs) <= 1

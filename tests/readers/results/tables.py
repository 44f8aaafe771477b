"""Samples, and tables of their results, for the tests of reading."""

from pathlib import Path

import numpy as np

import lhsdrv
from lhsdrv.tasks.results import gather
from tests.support import study

DECK = study("UNIFORM 0 1", "NORMAL 600 1", observations=12, replicates=3)
SAMPLE = lhsdrv.sample(DECK)
ROWS = np.arange(36)
SHUFFLED = np.random.default_rng(2).permutation(36)
REPLICATE, OBSERVATION = ROWS // 12 + 1, ROWS % 12 + 1


def model(sample):
    return sample["V0"] * 7 + sample["V1"] / 100


Y = model(SAMPLE)


def write(columns, rows=slice(None), name="r.csv"):
    cells = zip(*(np.asarray(column)[rows].tolist() for column in columns.values()), strict=True)
    lines = [columns, *cells] if any(columns) else cells
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text("".join(",".join(map(str, line)) + "\n" for line in lines), "utf-8")
    return name


def read(*sources, sample=SAMPLE, **options):
    return gather(sample, sources, **options)[1]


def without(values, rows):
    values = np.array(values, float)
    values[rows] = np.nan
    return values


def assert_holds(results, **columns):
    assert results.names == tuple(columns)
    np.testing.assert_equal(results.values.T, list(columns.values()))


def said(results, severity="warning"):
    return "\n".join(str(one) for one in results.warnings if one.severity == severity)

"""Results as a notebook holds them."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.readers.results.tables import (
    DECK,
    OBSERVATION,
    REPLICATE,
    ROWS,
    SAMPLE,
    SHUFFLED,
    Y,
    assert_holds,
    model,
    read,
    without,
    write,
)


@pytest.mark.parametrize(
    "source",
    [
        {"y": Y, "z": -Y},
        {"y": Y.tolist(), "z": tuple(-Y)},
        {"run": SHUFFLED, "y": Y[SHUFFLED], "z": -Y[SHUFFLED]},
        [{"y": y, "z": -y} for y in Y],
        [{"y": Y}, {"z": -Y}],
        np.rec.fromarrays([Y, -Y], names="y,z"),
    ],
    ids=["arrays", "lists", "keys", "records", "tables", "structured"],
)
def test_named(source):
    assert_holds(read(source), y=Y, z=-Y)


def test_arrays():
    assert_holds(read(Y.tolist()), Y1=Y)
    assert_holds(read(np.column_stack([Y, -Y])), Y1=Y, Y2=-Y)
    np.save("y.npy", Y)
    assert_holds(read(Path("y.npy")), Y1=Y)


@pytest.mark.parametrize(
    "source", [[None, *Y[1:]], [np.inf, *Y[1:]], np.ma.masked_where(ROWS == 0, Y)]
)
def test_a_failed_run(source):
    assert_holds(read(source), Y1=without(Y, 0))


def test_the_callers_array_is_left_alone():
    given = np.append(-1, Y[1:])
    read(given, failed=-1)
    assert given[0] == -1


def test_old_and_new():
    doubled, new = (lhsdrv.extend(DECK, SAMPLE, new_only=only) for only in (False, True))
    assert_holds(read(Y, model(new), sample=doubled), Y1=model(doubled))


def test_a_data_frames_index_follows_its_rows():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"replicate": REPLICATE, "observation": OBSERVATION, "y": Y})
    keyed = frame.set_index(["replicate", "observation"])
    for source in (frame, frame[["y"]], frame["y"], keyed):
        assert_holds(read(source.iloc[SHUFFLED]), y=Y)
        assert_holds(read(source.iloc[1:]), y=without(Y, 0))
    nullable = pandas.DataFrame({"y": pandas.array([None, *Y[1:]], "Float64")})
    assert_holds(read(nullable), y=without(Y, 0))


def test_pandas_is_not_imported():
    lhsdrv.export(SAMPLE, "s.npy")
    code = "import lhsdrv, sys; lhsdrv.analyze('s.npy', {'y': range(99, 135)}); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"pandas", "matplotlib", "openpyxl"}.isdisjoint(loaded)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (np.array([Y, -Y]), "give each run a row"),
        ({"y": Y, "z": Y[1:]}, "36 and 35 values"),
        ({"y": Y * 1j}, "complex"),
        ({"y": 3}, "one value for each run"),
        ({}, "no columns"),
        (np.zeros((36, 2, 2)), "3 dimensions"),
        (object(), "the type object"),
        ([[1], [1, 2]], "differ in length"),
        (None, "holds no results"),
    ],
)
def test_error(source, words):
    with pytest.raises(lhsdrv.LhsError, match=words):
        read(source)


def test_files_and_values_do_not_mix():
    with pytest.raises(lhsdrv.LhsError, match="all files, or all values"):
        read(write({"y": Y}), {"z": Y})


def test_a_mapping_of_series_keeps_their_index():
    y = pytest.importorskip("pandas").Series(Y)
    assert_holds(read({"y": y.sort_values(), "z": -y.sort_values()}), y=Y, z=-Y)
    with pytest.raises(lhsdrv.LhsError, match="'y' and 'z' have different indexes"):
        read({"y": y.sort_values(), "z": -y})

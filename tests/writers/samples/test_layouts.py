"""The layouts that no recording shows."""

from pathlib import Path

import numpy as np
import pytest

from lhsdrv.model.source import Source
from lhsdrv.writers.numbers.fortran import nine_digits, plain_general
from lhsdrv.writers.samples.layouts import LAYOUT_1997, LAYOUT_1998
from tests.support import rows, study, write_deck

TWELVE = "\n".join(f"V{i} NORMAL 0 1E{2 * i - 12}" for i in range(12))


def test_1997_rows_are_those_of_the_manuals_figure():
    values = np.array(
        [
            [0.174378, 0.204163, 0.203658, 0.712264e-01, 0.175162, 1.02023],
            [0.127138, 0.135356, 0.616336e-01, 0.994375e-01, 5.18535, 0.524736],
        ]
    )
    assert LAYOUT_1997.rows(values, 1, study()).decode().split("\n") == [
        "           1           6   0.174378       0.204163       0.203658    ",
        "   0.712264E-01   0.175162        1.02023    ",
        "           2           6   0.127138       0.135356       0.616336E-01",
        "   0.994375E-01    5.18535       0.524736    ",
        "",
    ]


@pytest.mark.parametrize(
    ("keyword", "lengths"),
    [("", [69, 75, 60]), ("LHSWCOL", [204]), ("LHSSCOL", [12, 12, *[15] * 12])],
)
def test_1997_rows_hold_the_1998_sample(keyword, lengths, run):
    deck = write_deck(TWELVE, "LHNONAM", keyword)
    run(deck, "--generation", "1998")
    expected = rows()
    run(deck, "--generation", "1997")
    assert list(map(len, Path("s.lsp").read_text("ascii").splitlines())) == lengths * 20
    np.testing.assert_allclose(rows(), expected, rtol=5e-6)


def fields_1997(number, row):
    return [f"{number:12d}", f"{len(row):12d}", *(plain_general(value, 15, 6) for value in row)]


def fields_1998(number, row):
    return [f" {field}" for field in (number, len(row), *map(nine_digits, row))]


def wrapped(fields, last_column):
    lines = [fields[0]]
    for field in fields[1:]:
        if len(lines[-1] + field) > last_column:
            lines.append("")
        lines[-1] += field
    return lines


@pytest.mark.parametrize(
    ("layout", "fields"), [(LAYOUT_1997, fields_1997), (LAYOUT_1998, fields_1998)]
)
@pytest.mark.parametrize(
    ("output", "last_column"), [({}, 79), ({"wide": True}, 10**6), ({"single_column": True}, 0)]
)
def test_rows_equal_the_plain_version(layout, fields, output, last_column):
    draw = np.random.default_rng(5)
    edges = np.outer([1, -0.9999995, 0.99999994, 0.9999994, 1.5], 10.0 ** np.arange(-46, 38))
    spread = draw.standard_normal(12_000) * 10.0 ** draw.integers(-4, 11, 12_000)
    ties = np.append(np.arange(-2000, 2000) / 1024, 100_000.5 + np.arange(100))
    values = draw.permutation(np.concatenate([edges.ravel(), spread, ties])).reshape(-1, 20)

    text = layout.rows(values, 9700, study(source=Source().with_output(**output)))

    numbered = enumerate(values.astype(np.float32).tolist(), 9700)
    lines = [line for each in numbered for line in wrapped(fields(*each), last_column)]
    assert text.decode().split("\n") == [*lines, ""]


def test_rows_without_values():
    assert LAYOUT_1998.rows(np.empty((2, 0)), 1, study()) == b" 1 0\n 2 0\n"

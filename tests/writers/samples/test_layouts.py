"""The layouts that no recording shows."""

from pathlib import Path

import numpy as np
import pytest

from lhsdrv.writers.samples.layouts import LAYOUT_1997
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

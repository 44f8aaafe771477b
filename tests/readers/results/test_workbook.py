"""Results in an Excel workbook."""

import sys
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.readers.results.tables import SAMPLE, SHUFFLED, assert_holds, read, said, without

openpyxl = pytest.importorskip("openpyxl")

# As texts, these could also be thousands.
Y = (1001 + 7 * np.arange(36)) / 1000
TABLE = [["run", "y"], *([int(row) + 1, Y[row]] for row in SHUFFLED)]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("r.xlsx")
    return "r.xlsx"


@pytest.mark.parametrize("decimal", [None, "comma"])
def test_numbers_are_never_in_doubt(decimal):
    assert_holds(read(workbook(one=TABLE), decimal=decimal), y=Y)


def test_a_title_units_and_a_margin():
    rows = [["Doses of May"], [], TABLE[0], ["-", "mSv"], *TABLE[1:]]
    assert_holds(read(workbook(one=[[None, *row] for row in rows])), y=Y)


@pytest.mark.parametrize("cell", [None, "#DIV/0!", "#N/A", "n/a"])
def test_a_failed_run(cell):
    rows = [["y"], *([value] for value in Y)]
    rows[5] = [cell]
    assert_holds(read(workbook(one=rows)), y=without(Y, 4))


def test_the_sheet_that_fits():
    results = read(workbook(notes=[["version", "date"], [3, 2024]], doses=TABLE))
    assert_holds(results, y=Y)
    assert "only this sheet is read, and not r.xlsx[notes]" in said(results)


def test_a_formula_that_was_never_computed():
    with pytest.raises(lhsdrv.LhsError, match="the formula in B2 of one has no value"):
        read(workbook(one=[TABLE[0], [TABLE[1][0], "=1+1"], *TABLE[2:]]))


@pytest.mark.parametrize(
    ("start", "words"), [(b"PK\x03\x04", "not a readable"), (b"\xd0\xcf\x11\xe0", "old format")]
)
def test_what_cannot_be_opened(start, words):
    Path("r.xlsx").write_bytes(start + bytes(99))
    with pytest.raises(lhsdrv.LhsError, match=words):
        read("r.xlsx")


def test_without_openpyxl(monkeypatch):
    workbook(one=TABLE)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(lhsdrv.LhsError, match=r"lhsdrv\[excel\]"):
        read("r.xlsx")


def test_a_sheet_of_the_inputs_is_passed_over():
    inputs = [["Run", *SAMPLE.names], *([n, *row] for n, row in enumerate(SAMPLE.values, 1))]
    results = read(workbook(inputs=inputs, doses=TABLE))
    assert_holds(results, y=Y)
    assert said(results) == ""

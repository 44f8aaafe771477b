"""What the recordings cannot show: sizes and cases beyond the original's."""

import re
from pathlib import Path

import pytest

from lhsdrv.numerics import parallel
from tests.support import PUMP, rows, write_deck


def test_a_number_outgrows_its_field(run):
    run(write_deck("A UNIFORM 0 1", "LHSRPTS DATA HIST", observations=100_001))
    report = Path("s.lmo").read_text()
    assert "Number of Observations = 100001\n" in report
    assert re.search(r"\n099999 .{9}\n0100000 .{9}\n", report)
    assert "**" not in report


def test_a_column_without_spread(run):
    run(write_deck("A POISSON 1E-9\nB NORMAL 0 1", "LHSRPTS HIST CORR"))
    report = Path("s.lmo").read_text()
    assert " No Histogram - Range =0\n" in report
    assert "0    2  0.0000  1.0000\n" in report


def test_source_date_epoch_fixes_the_time(run):
    run(write_deck())
    assert "executed on  9/ 9/01 at  1:46:40.00\n" in Path("s.lsp").read_text()
    assert "Run on  9/ 9/01 at  1:46:40.00 with LHS Version: lhsdrv" in Path("s.lmo").read_text()


@pytest.mark.parametrize("numerics", ["original", "exact"])
def test_threads_change_no_byte(numerics, run, monkeypatch):
    deck = write_deck(PUMP, "LHSRPTS DATA CORR", observations=40_000)
    run(deck, "--numerics", numerics)
    alone = Path("s.lsp").read_bytes(), Path("s.lmo").read_bytes()
    monkeypatch.setattr(parallel, "WORTH_THREADS", 0)
    monkeypatch.setattr(parallel.system, "cores", lambda: 4)
    run(deck, "--numerics", numerics)
    assert (Path("s.lsp").read_bytes(), Path("s.lmo").read_bytes()) == alone
    assert rows().shape == (40_000, 3)

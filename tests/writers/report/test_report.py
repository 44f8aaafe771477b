"""What the recordings cannot show: sizes and cases beyond the original's."""

import re
import statistics
from pathlib import Path

import numpy as np
import pytest
from scipy.stats import rankdata, spearmanr

from lhsdrv.numerics import parallel
from lhsdrv.writers.report.correlations import inflation_lines
from tests.support import FIXTURES, PUMP, rows, write_deck


def test_a_number_outgrows_its_field(run):
    run(write_deck("A UNIFORM 0 1", "LHSRPTS DATA HIST", observations=100_001))
    report = Path("s.lmo").read_text()
    assert "Number of Observations = 100001\n" in report
    assert re.search(r"\n099999 .{9}\n0100000 .{9}\n", report)
    assert "**" not in report


@pytest.mark.parametrize("count", [2, 12])
def test_ranks_print_as_python_prints_them(count, run):
    kinds = ("POISSON 900", "UNIFORM 0 1")
    statements = "\n".join(f"V{column} {kinds[column % 2]}" for column in range(count))
    run(write_deck(statements, "LHSRPTS DATA", observations=12_000))
    ranks = enumerate(rankdata(rows(), axis=0).tolist(), 1)
    lines = [f"0{row:5d}" + "".join(f"{rank:9.0f}." for rank in own) for row, own in ranks]
    assert Path("s.lmo").read_text().splitlines()[-len(lines) :] == lines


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


def rank_matrix_row(number):
    text = Path("s.lmo").read_text("utf-8").partition("RANK DATA")[2]
    return [float(figure) for figure in re.search(rf"\n0 +{number} (.*)", text)[1].split()]


def test_small_values_tie_in_the_rank_matrix_with_a_warning(run):
    deck = write_deck("A LOGUNIFORM 1E-60 1\nB UNIFORM 0 1\nCORRELATE A B 0.9", "LHSRPTS CORR")
    err = run(deck).err
    values = rows()
    centred = spearmanr(values - values.mean(axis=0)).statistic
    true = spearmanr(values).statistic
    assert true - centred > 0.05
    assert rank_matrix_row(2)[0] == round(centred, 4)
    assert f"of A and B is {centred:.4f}, but the sample's is {true:.4f}" in err
    assert run(deck, "--strict").status == 1


def test_exact_numerics_rank_the_values_themselves(run):
    deck = write_deck("A LOGUNIFORM 1E-60 1\nB UNIFORM 0 1", "LHSRPTS CORR")
    assert run(deck, "--numerics", "exact").err == ""
    assert rank_matrix_row(2)[0] == round(spearmanr(rows()).statistic, 4)


def test_data_ranks_are_never_centred(run):
    run(write_deck("A LOGUNIFORM 1E-60 1\nB UNIFORM 0 1", "LHSRPTS DATA CORR"))
    ranks = re.findall(r"\n0 +\d+ +(\d+)\. +\d+\.(?=\n)", Path("s.lmo").read_text("utf-8"))
    assert sorted(map(int, ranks)) == list(range(1, 21))


def test_a_variance_lost_beside_its_mean(run):
    deck = write_deck("A UNIFORM 1E9 1000000001", "LHSRPTS HIST", "LHSREPS 3")
    assert run(deck).err.count("the report's variance of A") == 1
    assert run(deck, "--numerics", "exact").err == ""
    printed = re.search(r"Variance\n\n.* (\S+)\n", Path("s.lmo").read_text("utf-8"))[1]
    assert float(printed) == pytest.approx(statistics.pvariance(rows()[:20, 0]), rel=1e-7)


def test_ordinary_reports_warn_of_nothing(run):
    deck = write_deck(PUMP.replace("0.5", "0.1"), "LHSRPTS DATA HIST CORR", observations=2000)
    assert run(deck).err == ""


def test_zeros_of_a_repaired_matrix_have_no_sign(run):
    run(FIXTURES / "faults/zero-signs.lhs")
    adjusted = Path("run.lmo").read_text("utf-8").partition("0ADJUSTED")[2]
    assert (adjusted.count(" 0.0000"), adjusted.count("-0.0000")) == (6, 0)


def test_each_small_pivot_has_a_line_even_in_a_singular_matrix():
    near = np.sqrt(1 - 0.009)
    vectors = np.array([[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, near, np.sqrt(0.009)]])
    lines = list(inflation_lines(vectors @ vectors.T))
    assert lines == [
        "                    ROUNDING ERROR IN ROW  1",
        "                    ROUNDING ERROR IN ROW  3",
        "0THE MATRIX IS SINGULAR AND HAS NO VARIANCE INFLATION FACTOR",
    ]

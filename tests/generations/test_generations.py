"""The 1984 and 1998 programs, against their archived output."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.support import FIXTURES, program, rows, shared, unstamped, write_deck

NUREG = FIXTURES / "nureg-1984"
PRINTED = (NUREG / "printed-figures.txt").read_text()
CARDS = "TITLE T\nRANDOM SEED {}\nNOBS 10\n{}NORMAL\n2 8\nUNIFORM\n0 1\n"


def printed_lines(heading):
    lines = PRINTED.partition(heading)[2].split("\n")[1:]
    return [line.split() for line in lines[: next(i for i, x in enumerate(lines) if x[:1] != " ")]]


def listed_matrix(heading):
    page = Path("LHS-P.OUT").read_text().partition(heading)[2].partition("\n VARIABLES")[0]
    return [line.split() for line in page.split("\n") if line.endswith("1.0000")]


def test_nureg_values():
    values = lhsdrv.sample(lhsdrv.read(NUREG / "example-1.lhs")).values[[0, 10, 28]]
    for row, printed in zip(values, printed_lines("rows 1, 11 and 29"), strict=True):
        for value, text in zip(row, printed, strict=True):
            assert text == "(unclear)" or float(f"{value:.3g}") == float(text)


@pytest.mark.parametrize("example", [1, 2])
def test_nureg_rank_correlations(example, run):
    assert "runs as 1984" in run(NUREG / f"example-{example}.lhs").err
    printed = printed_lines(f"Example {example}, rank correlations")
    listed = [line[:-1] for line in listed_matrix("FOR RANK DATA")]
    assert len(printed) >= 4
    assert listed[1 : len(printed) + 1] == printed


def test_nureg_inflation_factors(run):
    run(NUREG / "example-1.lhs")
    found = re.findall(r"MATRIX IS +(\S+)", Path("LHS-P.OUT").read_text())
    assert found == list(re.search(r"VIF: (\S+) \(raw\), (\S+)", PRINTED).groups())


def test_nureg_repaired_target(run):
    run(NUREG / "example-2.lhs")
    found = [r for line in listed_matrix("\n ADJUSTED RANK") for r in line[1:-1]]
    assert found == re.findall(r"\(\d,\d\) (\S+)", PRINTED)


def test_china_times_listing(run):
    folder = shared("outside/china-times-1984")
    assert run(folder / "input").status == 0

    ours, theirs = Path("LHS-P.OUT").read_text(), (folder / "output").read_text()
    assert ours.split("\n") == theirs.split("\n")
    status, out, _ = run("verify", folder / "input", folder / "output")
    assert (status, out.partition(":")[0]) == (0, "the same to 3 digits")


@pytest.mark.parametrize("generation", ["1998", "2004"])
def test_sam_rows(generation, run):
    folder = shared("outside/sam-1998")
    assert run(folder / "example.lhi", "--generation", generation).status == 0
    archived = np.loadtxt(folder / "sample-excerpt.txt", skiprows=27)
    ours = rows("EXAMPLE.LSP")[archived[:, 0].astype(int) - 1]
    np.testing.assert_allclose(ours, archived[:, 2:], rtol=1e-6)


def test_sam_layout(run):
    folder = shared("outside/sam-1998")
    Path("example.lhi").write_bytes((folder / "example.lhi").read_bytes())
    run("example.lhi", "--generation", "1998")

    header, _, first_rows = unstamped("EXAMPLE.LSP").partition("@SAMPLEDATA")
    archived = unstamped(folder / "sample-excerpt.txt").partition("@SAMPLEDATA")
    assert header == archived[0]
    assert re.sub(r"\d", "9", first_rows[:700]) == re.sub(r"\d", "9", archived[2][:700])
    report = unstamped("EXAMPLE.LMO")
    assert report.startswith(unstamped(folder / "message-first-lines.txt"))
    assert report.endswith(unstamped(folder / "message-last-lines.txt"))


def test_1998_rows_wrap_unless_wide(run):
    statements = "\n".join(f"V{i} LOGUNIFORM 1E-4 1E12" for i in range(12))
    for keywords, lines_a_row in [((), 2), (("LHSWCOL",), 1)]:
        run(write_deck(statements, "LHNONAM", *keywords), "--generation", "1998")
        lines = Path("s.lsp").read_text().splitlines()
        assert len(lines) >= 20 * lines_a_row
        assert (max(map(len, lines)) < 80) == (lines_a_row == 2)


def test_gfortran_reads_the_1984_file(run):
    Path("reader.f90").write_text("""
        real :: x(100)
        open (1, file='LHS-S.OUT', form='unformatted', status='old')
        do i = 1, 29
            read (1) number, k, (x(j), j = 1, k)
            print '(i3, 100es17.8)', number, x(1:k)
        end do
        end
    """)
    subprocess.run([program("gfortran"), "reader.f90", "-o", "reader"], check=True)
    run(NUREG / "example-1.lhs")
    read = np.loadtxt(subprocess.check_output("./reader", text=True).splitlines(), np.float32)
    assert read[:, 0].tolist() == list(range(1, 30))
    assert (read[:, 1:] == lhsdrv.sample(lhsdrv.read(NUREG / "example-1.lhs")).values).all()


def test_a_later_replicates_1984_seed_regenerates_it(run):
    Path("cards").write_text(CARDS.format(-77, "NREPS 2\n"))
    run("cards")
    seed = re.findall(r"RANDOM SEED = +(\S+)", Path("LHS-P.OUT").read_text())[1]
    study = lhsdrv.read("cards")
    again = lhsdrv.sample(study, seed=int(seed), replicate=1)
    assert (again.values == lhsdrv.sample(study).values[10:]).all()


def test_an_ambiguous_card_deck_runs_as_2004_with_a_warning(run):
    Path("cards").write_text(CARDS.format(77, ""))
    assert "read the two numbers of NORMAL" in run("cards").err
    assert rows("LHS-S.OUT")[:, 0].min() < 2
    assert run("cards", "--generation", "1984").err == ""
    assert lhsdrv.read_sample("LHS-S.OUT")["X1"].min() >= 2


def test_1984_takes_no_keyword_file(run):
    status, _, err = run(write_deck(), "--generation", "1984")
    assert (status, "reads a card deck" in err) == (1, True)

"""A file is replaced only if the user named it, or if it is LHS output."""

import errno
import os
import shutil
from pathlib import Path

import pytest

import lhsdrv
from lhsdrv import system
from lhsdrv.files.recognition import is_lhs_output
from tests.support import FIXTURES, PUMP, files, needs_windows, rows, write_deck

FAULTY = "A NORMAL 0 -1"
NOTES = b"notes that took a week\n"
UNNAMED = "LHSOBS 5\nLHSSEED 1\nDataset:\nA UNIFORM 0 1\n"
CARDS = "NOBS 5\nRANDOM SEED 1\nUNIFORM A\n0 1\n"


@pytest.mark.parametrize("kind", ["sample", "message"])
def test_all_that_the_originals_wrote_is_recognised(kind):
    written = [
        *FIXTURES.glob(f"recorded/*/expected-{kind}.txt"),
        *FIXTURES.glob(f"corners-2004/*/expected-{kind}.txt"),
    ]
    assert len(written) > 80
    assert [path for path in written if not is_lhs_output(path)] == []


@pytest.mark.parametrize(
    "content",
    [NOTES, b"1 2 3\n4 5 6\n", b" 1 3 0.5 0.25\n", b"run,y\n1,0.5\n", UNNAMED.encode(), b"\0" * 99],
)
def test_other_files_are_not(content):
    Path("file").write_bytes(content)
    assert not is_lhs_output(Path("file"))


@pytest.mark.parametrize("generation", [1984, 1997, 1998, 2004])
def test_default_names_are_reused_by_the_next_run(generation, run):
    Path("cards").write_text(CARDS.replace("0 1\n", "0 -1\n"), "ascii")
    assert run("cards", "--generation", generation).status == 1
    Path("cards").write_text(CARDS, "ascii")
    assert [run("cards", "--generation", generation).status for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    ("deck", "name", "flag"),
    [
        (UNNAMED, "input.lsp", "--sample"),
        (UNNAMED, "input.lmo", "--message"),
        (CARDS, "LHS-S.OUT", "--sample"),
        (CARDS, "LHS-P.OUT", "--message"),
    ],
)
def test_a_default_name_replaces_nothing_else(deck, name, flag, run):
    Path("input.lhs").write_text(deck, "ascii")
    Path(name).write_bytes(NOTES)
    status, _, err = run("input.lhs")
    assert (status, Path(name).read_bytes()) == (1, NOTES)
    assert f"hint: write it elsewhere with {flag}" in err
    assert run("check", "input.lhs").status == 1
    assert run("input.lhs", flag, name).status == 0
    assert Path(name).read_bytes() != NOTES


@pytest.mark.usefixtures("case_matters")
@pytest.mark.parametrize("twin", ["S.LSP", "S.LMO"])
@pytest.mark.parametrize(("statements", "status"), [(PUMP, 0), (FAULTY, 1)])
def test_an_unrelated_twin_is_left_alone(twin, statements, status, run):
    Path(twin).write_bytes(NOTES)
    found = run(write_deck(statements))
    assert (found.status, Path(twin).read_bytes()) == (status, NOTES)
    assert f"warning: {twin} is not LHS output, and is left alone" in found.err


@pytest.mark.usefixtures("case_matters")
def test_a_twin_that_the_original_wrote_is_replaced(run):
    shutil.copyfile(FIXTURES / "recorded/dist-uniform/expected-sample.txt", "S.LSP")
    assert run(write_deck(), "--strict").status == 0
    assert Path("S.LSP").read_bytes() == Path("s.lsp").read_bytes()


def test_the_last_good_report_outlives_any_number_of_failures(run):
    run(write_deck())
    report = Path("s.lmo").read_bytes()
    for _ in range(3):
        assert run("input.lhs", "--replicate", 9).status == 1
        assert b"there is no replicate 9" in Path("s.lmo").read_bytes()
        assert Path("s.lmo.last-good").read_bytes() == report
    run("input.lhs")
    assert (Path("s.lmo").read_bytes(), Path("s.lmo.last-good").exists()) == (report, False)


def test_a_report_stays_where_it_cannot_be_kept_beside(run):
    Path("s.lmo.last-good").write_bytes(NOTES)
    run(write_deck())
    report = Path("s.lmo").read_bytes()
    run(write_deck(FAULTY))
    assert (Path("s.lmo").read_bytes(), Path("s.lmo.last-good").read_bytes()) == (report, NOTES)
    assert b"must be above 0" in Path("LHS.ERR").read_bytes()


@pytest.mark.parametrize("had_report", [True, False])
def test_a_new_report_never_stands_beside_an_old_sample(had_report, run, monkeypatch):
    def refuse(*paths):
        raise OSError(errno.EBUSY, "Busy")

    run(write_deck())
    if not had_report:
        Path("s.lmo").unlink()
    before = {name: Path(name).read_bytes() for name in files()}
    study, replace = lhsdrv.read("input.lhs", seed=7), Path.replace
    monkeypatch.setattr(
        Path, "replace", lambda old, new: (refuse if new.name == "s.lsp" else replace)(old, new)
    )
    with pytest.raises(lhsdrv.LhsError, match="cannot write the sample file"):
        lhsdrv.run(study)
    assert {name: Path(name).read_bytes() for name in files()} == before


def test_a_drive_that_this_machine_lacks(run):
    deck = shutil.copy(FIXTURES / "faults/drive-letter.lhs", ".")
    assert "no drive E:" in run("check", deck).err
    status, _, err = run(deck)
    assert (status, "so the sample file is RUN.LSP" in err) == (0, True)
    assert rows("RUN.LSP").shape == (10, 1)


def test_a_drive_that_numbers_no_files(run, monkeypatch):
    def without_inode(path, **options):
        mode, _, *rest = found = stat(path, **options)
        return os.stat_result((mode, 0, *rest), {"st_mtime_ns": found.st_mtime_ns})

    stat = Path.stat
    monkeypatch.setattr(Path, "stat", without_inode)
    assert [run(write_deck()).status for _ in range(2)] == [0, 0]
    assert run("input.lhs", "--sample", "./input.lhs").status == 1


@needs_windows
@pytest.mark.parametrize("held", ["s.lsp", "s.lmo"])
def test_an_output_that_another_program_has_open(held, run, monkeypatch):
    monkeypatch.setattr(system, "PAUSES", ())
    run(write_deck())
    sample, report = Path("s.lsp").read_bytes(), Path("s.lmo").read_bytes()
    with Path(held).open("rb"):
        status, _, err = run("input.lhs", "--seed", 7)
    assert (status, "close the file" in err, Path("s.lsp").read_bytes()) == (1, True, sample)
    assert report in [path.read_bytes() for path in Path().glob("s.lmo*")]
    assert list(Path().glob(".lhsdrv-*")) == []


@needs_windows
def test_an_export_waits_for_a_file_to_be_closed(run, monkeypatch):
    run(write_deck())
    with Path("s.csv").open("wb") as held:
        monkeypatch.setattr(system.time, "sleep", lambda _: held.close())
        assert run("export", "s.lsp", "-o", "s.csv").status == 0

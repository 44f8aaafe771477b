"""LHS.ERR is there exactly when a run has failed."""

import os
import time
from pathlib import Path

import pytest

from lhsdrv import system
from lhsdrv.cli.main import run_command
from lhsdrv.files.error_file import ErrorFile
from tests.support import needs_windows, write_deck

NEIGHBOUR = b"from a run that ended after this one began\n"


@pytest.mark.parametrize("seconds_ahead", [-30, 30, 10**8])
def test_a_stale_one_goes_whatever_its_time(seconds_ahead, spawn):
    Path("LHS.ERR").write_bytes(b"old\n")
    os.utime("LHS.ERR", (time.time() + seconds_ahead,) * 2)
    assert spawn(write_deck()).status == 0
    assert not Path("LHS.ERR").exists()


@pytest.mark.parametrize("had_stale_one", [False, True])
def test_a_neighbours_failure_is_not_hidden(had_stale_one):
    if had_stale_one:
        Path("LHS.ERR").write_bytes(b"old\n")
    good, bad = ErrorFile(), ErrorFile()
    Path("LHS.ERR").write_bytes(NEIGHBOUR)
    os.utime("LHS.ERR", (1, 1))
    assert run_command([write_deck()], good) == 0
    assert run_command([write_deck("A NORMAL 0 -1")], bad) == 1
    assert Path("LHS.ERR").read_bytes().startswith(NEIGHBOUR + b"input")


@needs_windows
def test_one_that_is_held_open_is_warned_of(run, monkeypatch):
    monkeypatch.setattr(system, "PAUSES", ())
    with Path("LHS.ERR").open("wb"):
        status, _, err = run(write_deck())
    assert (status, "warning: LHS.ERR is left from an earlier run" in err) == (0, True)

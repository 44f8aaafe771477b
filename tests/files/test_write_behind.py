import itertools
from pathlib import Path

import pytest

from lhsdrv import system
from lhsdrv.files import write_behind
from tests.support import write_deck


@pytest.fixture
def releases(monkeypatch):
    """Makes a file of 100 kB count as large, and lists the calls that release its cache."""
    calls, release = [], system.release_cache
    monkeypatch.setattr(write_behind, "LARGE", 100_000)
    monkeypatch.setattr(write_behind, "STEP", 1)
    monkeypatch.setattr(write_behind, "PATIENCE", 1000)
    monkeypatch.setattr(system, "release_cache", lambda file: calls.append(release(file)))
    return calls


def test_a_large_file_is_whole(run, releases, monkeypatch):
    deck = write_deck(observations=70_000)
    run(deck)
    released = Path("s.lsp").read_bytes()
    assert len(releases) > 1
    monkeypatch.setattr(write_behind, "LARGE", 10**9)
    run(deck)
    assert Path("s.lsp").read_bytes() == released


def test_a_small_file_stays_in_the_cache(run, releases):
    assert run(write_deck()).status == 0
    assert not releases


def test_a_slow_disk_is_not_waited_for_twice(run, releases, monkeypatch):
    monkeypatch.setattr(write_behind, "monotonic", itertools.count(step=2000).__next__)
    assert run(write_deck(observations=70_000)).status == 0
    assert len(releases) == 1

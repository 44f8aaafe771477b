import os
import sys

import pytest

from lhsdrv import system
from lhsdrv.cli.ahead import worked_ahead
from lhsdrv.tasks.outputs import Request
from lhsdrv.tasks.run import rehearsed
from tests.support import write_deck

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture(autouse=True)
def _two_cores(monkeypatch):
    monkeypatch.setattr(system, "cores", lambda: 2)


def test_results_come_in_order_and_a_failure_gives_none():
    with worked_ahead(lambda number: 12 // number, [1, 2, 0, 3, 4]) as results:
        assert list(results) == [12, 6, None, 4, 3]


def test_a_copy_that_dies_leaves_its_work_undone():
    with worked_ahead(lambda number: number or os._exit(1), [1, 2, 0, 3, 4]) as results:
        assert list(results) == [1, 2, None, 3, None]


def test_no_copy_outlives_the_block():
    with worked_ahead(lambda _: (os.getpid(), bytes(10**6)), range(9)) as results:
        process, _ = next(results)
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)


@pytest.mark.parametrize("generation", ["1997", "1998", "2004"])
def test_a_decks_rehearsal_arrives(generation):
    """If it did not, a batch would only be slower, and no other test would notice."""
    options, deck = {"generation": generation}, write_deck(observations=500)
    with worked_ahead(lambda deck: rehearsed(deck, options, Request()), [deck]) as results:
        assert next(results).study.generation == generation

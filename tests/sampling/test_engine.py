import pytest

import lhsdrv
from lhsdrv import system
from lhsdrv.numerics import parallel
from lhsdrv.sampling import engine
from tests.support import study

STATEMENTS = ("NORMAL 0 1", "UNIFORM 0 1", "WEIBULL 1.5 2")


@pytest.fixture
def overlap(monkeypatch):
    """Once called, any sample is large enough. Its list has an entry for each overlap."""

    def switch_on():
        overlaps = []
        monkeypatch.setattr(parallel, "WORTH_THREADS", 1)
        monkeypatch.setattr(system, "cores", lambda: 2)
        monkeypatch.setattr(engine, "both", lambda *w: overlaps.append(w) or parallel.both(*w))
        return overlaps

    return switch_on


# With four rows, many shuffles are refused and drawn again.
@pytest.mark.parametrize("observations", [4, 200])
@pytest.mark.parametrize("generation", ["2004", "1998"])
@pytest.mark.parametrize("method", ["lhs", "random"])
def test_pairing_while_the_values_are_drawn_changes_nothing(
    observations, generation, method, overlap
):
    settings = {"observations": observations, "generation": generation, "method": method}
    plan = study(*STATEMENTS, correlate=[(0, 2, 0.5)], replicates=20, **settings)
    in_turn = lhsdrv.sample(plan)
    overlaps = overlap()
    overlapped = lhsdrv.sample(plan)
    assert len(overlaps) == 20
    assert (overlapped.values == in_turn.values).all()
    assert (overlapped.last_seed, overlapped.warnings) == (in_turn.last_seed, in_turn.warnings)


@pytest.mark.parametrize(
    ("first", "settings"),
    [
        ("GAMMA 2 1", {"generation": "1998"}),
        ("NORMAL 0 1", {"correlate": [(0, 1, -1)]}),
        ("NORMAL 0 1", {"streams": "named"}),
        ("NORMAL 0 1", {"pairing": "refined"}),
        ("NORMAL 0 1", {"observations": 4}),
    ],
)
def test_keys_that_depend_on_the_values_wait_for_them(first, settings, overlap):
    plan = study(first, *STATEMENTS, **settings)
    in_turn = lhsdrv.sample(plan)
    overlaps = overlap()
    assert (lhsdrv.sample(plan).values == in_turn.values).all()
    assert not overlaps


def test_an_error_in_the_values_still_comes_out(overlap):
    overlaps = overlap()
    with pytest.raises(lhsdrv.LhsError, match="too large for the single precision"):
        lhsdrv.sample(study("UNIFORM 0 1E39", *STATEMENTS, generation="1998"))
    assert overlaps

"""Files that lhsdrv 1.0.0 wrote."""

import shutil
from pathlib import Path

import pytest

import lhsdrv
from tests.support import FIXTURES
from tests.tasks.archives.support import replace_in, verdict

RELEASE = FIXTURES / "release-1.0.0"
# Each with its deck, and the way in which that release's numbers are its own.
SAMPLES = {
    "pumps-2004.lsp": ("pumps.lhs", "BETA values only approximate"),
    "pumps-2004.lmo": ("pumps.lhs", "BETA values only approximate"),
    "pumps-2004.csv": ("pumps.lhs", "BETA values only approximate"),
    "pumps-second.lsp": ("pumps.lhs", "BETA values only approximate"),
    "pumps-refined.lsp": ("pumps.lhs", "BETA values only approximate"),
    "pumps-extended.lsp": ("pumps.lhs", "BETA values only approximate"),
    "pumps-added.lsp": ("pumps.lhs", "BETA values only approximate"),
    "nameless.lsp": ("nameless.lhs", "BETA values only approximate"),
    "pumps-1998.lsp": ("pumps.lhs", "variates from a second stream"),
    "pumps-1998.npy": ("pumps.lhs", "did not round its draws"),
    "cards-1984.bin": ("cards.lhs", "strata start at i/N"),
    "cards-1984.out": ("cards.lhs", "strata start at i/N"),
    "cards-extended.lsp": ("cards.lhs", "strata start at i/N"),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_verify_names_the_release(name, succeed):
    deck, reason = SAMPLES[name]
    out = succeed("verify", RELEASE / deck, RELEASE / name)
    assert "it came from release 1.0.0 of lhsdrv" in out
    assert reason in out
    assert "today's release changes" in out


@pytest.mark.parametrize("name", sorted(SAMPLES.keys() - {"pumps-added.lsp"}))
def test_extend_goes_on_as_the_release_did(name, succeed):
    deck = RELEASE / SAMPLES[name][0]
    succeed("extend", deck, RELEASE / name, "-o", "more")
    assert "as lhsdrv 1.0.0 drew it" in succeed("verify", deck, "more")


@pytest.mark.parametrize(
    ("deck", "old", "new"),
    [
        ("pumps.lhs", "pumps-2004.lsp", "pumps-extended.lsp"),
        ("cards.lhs", "cards-1984.out", "cards-extended.lsp"),
        ("study.in", "study.dat", "study-extended.dat"),
    ],
)
def test_the_same_rows_are_added(deck, old, new):
    expected = lhsdrv.read_sample(RELEASE / new).values
    assert lhsdrv.extend(RELEASE / deck, RELEASE / old).values == pytest.approx(expected, rel=1e-11)
    assert lhsdrv.verify(RELEASE / deck, RELEASE / new)


@pytest.mark.parametrize(
    ("deck", "name"),
    [
        ("steep.lhs", "steep-extended.lsp"),
        ("../corners-2004/beta-underflow/input.lhs", "original-extended.lsp"),
    ],
)
def test_an_extension_that_allowed_for_its_approximate_beta(deck, name):
    assert lhsdrv.verify(RELEASE / deck, RELEASE / name)


def test_a_replicate_that_does_not_state_its_number():
    lhsdrv.export(RELEASE / "pumps-second.lsp", "s.csv")
    assert lhsdrv.extend(RELEASE / "pumps.lhs", "s.csv", output="two").first_replicate == 2
    assert "only replicate 2 of 2" in str(lhsdrv.verify(RELEASE / "pumps.lhs", "two"))


def test_a_changed_deck_still_differs(run):
    shutil.copy(RELEASE / "pumps.lhs", "input.lhs")
    replace_in("input.lhs", "0.5 300", "0.5 300.00003")
    for name in ("pumps-2004.lsp", "pumps-2004.csv"):
        assert "one variable changed: FAILS-TO-START" in verdict(run, sample=RELEASE / name)


def test_another_programs_stamp_does_not_get_the_old_numbers(run):
    shutil.copy(RELEASE / "pumps-2004.lsp", "s.lsp")
    Path("s.lsp").chmod(0o600)
    replace_in("s.lsp", "lhsdrv 1.0.0", "2.30")
    assert verdict(run, deck=RELEASE / "pumps.lhs").startswith("1 different")

"""K x K matrices that are worked through in bands give what the whole ones give."""

from pathlib import Path

import numpy as np
import pytest

from lhsdrv.numerics import arrays
from lhsdrv.numerics.correlation import CorrelationRows
from lhsdrv.sampling import pairing
from lhsdrv.writers import report
from tests.support import write_deck

KINDS = ("NORMAL 0 1", "POISSON 0.3", "LOGUNIFORM 1E-60 1", "POISSON 1E-9")
VARIABLES = "".join(f"V{column} {KINDS[column % 4]}\n" for column in range(31))
PAIRS = "CORRELATE V2 V4 0.8\nCORRELATE V25 V29 -0.9\nCORRELATE V8 V13 1\nCORRELATE V0 V21 0.95\n"


@pytest.fixture
def narrow(monkeypatch):
    def switch_on():
        for module in (arrays, pairing, report):
            monkeypatch.setattr(module, "BAND", 70)

    return switch_on


@pytest.mark.parametrize("observations", [12, 300])
@pytest.mark.parametrize("choice", ["restricted", "refined"])
def test_a_run_says_and_writes_the_same(observations, choice, run, narrow):
    deck = write_deck(VARIABLES + PAIRS, "LHSRPTS CORR", "LHSREPS 2", observations=observations)

    def outcome():
        return run(deck, "--pairing", choice), Path("s.lsp").read_text(), Path("s.lmo").read_text()

    whole = outcome()
    assert "rank correlation of" in whole[0].err
    narrow()
    assert outcome() == whole


def test_the_rows_are_numpys_correlations(narrow):
    columns = np.random.default_rng(1).random((13, 7))
    narrow()
    assert np.array(list(CorrelationRows(columns))) == pytest.approx(np.corrcoef(columns))

"""The original's BETA: the batched tables against a plain version, and its known faults."""

import random
import subprocess
from pathlib import Path

import numpy as np
import pytest
from scipy.special import betainc

import lhsdrv
from lhsdrv import system
from lhsdrv.distributions.beta_table import amos
from lhsdrv.distributions.beta_table.tables import BetaTables
from tests.distributions import plain_beta
from tests.support import FIXTURES, messages, program, study, write_deck

CORNERS = [
    (0.0011, 0.0012), (0.0009, 2), (2, 0.0009), (8, 1000), (3, 50), (0.5, 1), (50, 3), (55, 1.01),
    (100, 3), (222, 5), (66, 1000), (5.5, 2.0000001), (12, 3 + 1e-12), (1e-3 + 1e-9, 700.5),
]  # fmt: skip


def random_shapes(seed, count, largest=3):
    draw = random.Random(seed)

    def shape(decades):
        size = 10 ** draw.uniform(draw.choice([-3, -0.5, 0]), decades)
        return float(draw.choice([size, size, round(size) + 1, round(size) + 0.01]))

    return [(shape(1.9), shape(draw.choice([0.5, 1.5, largest]))) for _ in range(count)]


def assert_plain_tables(all_shapes, size=5001, is_coarse=False):
    tables = BetaTables(is_coarse, size)
    for shapes in all_shapes:
        tables.order(shapes, 0.9995)
    for shapes in all_shapes:
        cdf = plain_beta.table_cdf(*shapes)
        rows = plain_beta.coarse_table(cdf) if is_coarse else plain_beta.fine_table(cdf, size)
        for reach in (0.9995, 1):
            found = list(zip(*tables.table(shapes, reach).tolist(), strict=True))
            assert found == rows[: len(found)], shapes
            assert found[-1][1] >= reach
        assert found[-1] == (1, 1) or rows[len(found) :] == [(1, 1)]


@pytest.mark.parametrize(
    ("size", "is_coarse"), [(5001, False), (150, False), (5, False), (5, True)]
)
def test_tables_equal_the_plain_version(size, is_coarse):
    shapes = [(float(p), float(q)) for p, q in CORNERS] if size > 150 or is_coarse else []
    assert_plain_tables(shapes + random_shapes(size, 16), size, is_coarse)


def test_tables_from_several_processes_equal_the_plain_version(monkeypatch):
    monkeypatch.setattr(system, "cores", lambda: 3)
    monkeypatch.setattr("lhsdrv.distributions.beta_table.tables.START_COST", 1)
    assert_plain_tables(random_shapes(4, 9))


@pytest.mark.oracle
@pytest.mark.parametrize("is_coarse", [False, True])
def test_many_tables_equal_the_plain_version(is_coarse):
    assert_plain_tables(random_shapes(1, 500, largest=4), is_coarse=is_coarse)


@pytest.mark.parametrize("shapes", [(105.0, 30000.0), (101.5, 20000.25), (2.5, 20000.5)])
def test_terms_that_underflow_or_fade(shapes):
    x = np.geomspace(1e-6, 0.6, 40)
    expected = [plain_beta.original_cdf(*shapes, each) for each in x.tolist()]
    assert amos.cdf({shapes: x})[shapes].tolist() == expected


def test_the_originals_function_is_near_the_true_one():
    x = np.linspace(0.001, 0.999, 50)
    found = amos.cdf(dict.fromkeys(random_shapes(2, 40), x))
    for shapes, values in found.items():
        np.testing.assert_allclose(values, betainc(*shapes, x), rtol=0, atol=5e-7)


def test_a_draw_in_the_top_gap_is_kept_and_warned_of():
    deck = lhsdrv.read(FIXTURES / "corners-2004/beta-top-gap/input.lhs")
    sample = lhsdrv.sample(deck)
    assert sample["A"].max() > 0.8
    assert "the largest beta value of A is far too large" in messages(sample.warnings)
    assert "too large" not in messages(lhsdrv.sample(deck, seed=1).warnings)
    assert lhsdrv.sample(deck, numerics="exact")["A"].max() < 0.035


def test_a_table_of_four_rows_is_an_error(run):
    Path("SIPRA.INI").write_text("&LHS MAXTB=4 /\n", "utf-8")
    deck = write_deck("A BETA 0 1 2 3")
    for arguments in [(deck,), ("check", deck)]:
        status, _, err = run(*arguments)
        assert (status, "MAXTB=4" in err) == (1, True)
    assert run(deck, "--numerics", "exact").status == 0


def test_a_small_table_is_warned_of():
    warnings = lhsdrv.sample(study("BETA 0 1 2 30", table_size=12)).warnings
    assert "the beta table of V0 has so few rows" in messages(warnings)
    assert "few rows" not in messages(lhsdrv.sample(study("BETA 0 1 2 30")).warnings)


@pytest.mark.oracle
def test_against_the_library_inside_dakota():
    shapes = [(p, q) for p, q in random_shapes(3, 300, largest=5) if min(p, q) > 0.002 and p < 48]
    alphas, betas = (" ".join(map(repr, each)) for each in zip(*shapes, strict=True))
    count = len(shapes)
    Path("study.in").write_text(
        "environment output_precision 16\n"
        "method sampling sample_type lhs samples 400 seed 4711 rng rnum2\n"
        f"variables beta_uncertain {count} alphas {alphas} betas {betas}\n"
        f"  lower_bounds {count}*0 upper_bounds {count}*1\n"
        "interface direct analysis_drivers 'text_book'\n"
        "responses response_functions 1 no_gradients no_hessians\n",
        "utf-8",
    )
    command = [program("dakota"), "-i", "study.in", "-pre_run", "::theirs.dat"]
    subprocess.run(command, check=True, capture_output=True)
    theirs = np.loadtxt("theirs.dat", skiprows=1, usecols=range(2, count + 2))
    ours = study(*(f"BETA 0 1 {p!r} {q!r}" for p, q in shapes), observations=400, seed=4711)
    np.testing.assert_allclose(lhsdrv.sample(ours).values, theirs, rtol=1e-15, atol=1e-307)

"""Another C library's rounding is no difference, and a changed parameter is."""

import os
import random
import shlex
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.distributions.random_statements import random_distributions
from tests.distributions.test_sensitivity import another_library
from tests.support import EXAMPLES, FIXTURES, distribution, rows, write_deck
from tests.tasks.archives.support import verdict

COUNTS = [text for text in EXAMPLES if distribution(text).discrete]
DECKS = 400


def random_study(seed):
    dice = random.Random(seed)
    kinds = dice.sample(random_distributions(seed), dice.randint(1, 6))
    kinds += [distribution(dice.choice(COUNTS))] if dice.random() < 0.3 else []
    variables = [lhsdrv.Variable(f"V{i}", kind) for i, kind in enumerate(kinds)]
    pairs = [lhsdrv.Correlate("V0", "V1", 0.6)] if len(kinds) > 1 and dice.random() < 0.5 else []
    return lhsdrv.Study(
        [*variables, *pairs],
        observations=dice.choice([20, 100, 500]),
        seed=2 * dice.randrange(10**4, 10**9) + 1,
        replicates=dice.choice([1, 1, 2]),
        method=dice.choice(["lhs", "lhs", "lhs", "random"]),
        numerics=dice.choice(["original", "original", "exact"]),
    )


def with_an_eighth_digit_changed(design):
    """The first change of one parameter that shows in the twelfth digit of a value."""
    first, *others = design.statements
    kind, values = first.distribution, lhsdrv.sample(design)["V0"]
    for position in range(bool(kind.counted), len(kind.parameters)):
        parameters = list(kind.parameters)
        parameters[position] *= 1 + 1e-7
        changed = replace(first, distribution=type(kind)(*parameters))
        other = replace(design, statements=[changed, *others])
        if not np.allclose(lhsdrv.sample(other)["V0"], values, rtol=1e-11, atol=0):
            return other
    return None


def check(design, sample):
    """Whether the sample's last bits differ from ours."""
    found = lhsdrv.verify(design, sample)
    assert found, f"{design}\n{found}"
    if changed := with_an_eighth_digit_changed(design):
        assert not lhsdrv.verify(changed, sample), changed
    return "another C library" in str(found)


def test_a_sample_from_windows(run):
    deck, sample = FIXTURES / "faults/from-windows.lhs", FIXTURES / "faults/from-windows.lsp"
    assert lhsdrv.verify(deck, sample)
    Path("input.lhs").write_text(deck.read_text().replace("79.5", "79.500001"))
    assert "X has another distribution" in verdict(run, sample=sample)


@pytest.mark.parametrize(
    "text", ["UNIFORM 1e308 1.5e308", "UNIFORM -8e307 8e307", "LOGUNIFORM 1e-320 1e-300"]
)
def test_the_ends_of_the_range_raise_no_warning(text, run):
    run(write_deck(f"A {text}\nB {text}", "LHSREPS 2"))
    run("export", "s.lsp", "-o", "s.csv")
    assert verdict(run).startswith("0 identical")
    assert verdict(run, "--seed", 77, "--numerics", "original", sample="s.csv").startswith(
        "1 different"
    )
    assert run("extend", "input.lhs", "s.lsp", "-o", "two").status == 0
    value = rows()[3, 0]
    header, _, _ = Path("s.lsp").read_text().partition("@SAMPLEDATA")
    nudged = np.where(rows() == value, np.nextafter(value, 0), rows()).tolist()
    lines = [f"{i % 20 + 1} 2 {a:.16E} {b:.16E}\n" for i, (a, b) in enumerate(nudged)]
    Path("s.lsp").write_text("".join([header, "@SAMPLEDATA\n", *lines]))
    assert verdict(run).startswith("0 the same to")


def test_a_library_that_rounds_otherwise():
    moved = 0
    for seed in range(20):
        with another_library(seed):
            sample = lhsdrv.sample(random_study(seed))
        moved += check(random_study(seed), sample)
    assert moved > 10


@pytest.mark.oracle
def test_samples_from_the_other_platform():
    command = os.environ.get("LHSDRV_OTHER_PLATFORM") or pytest.skip("needs LHSDRV_OTHER_PLATFORM")
    decks = [f"{seed}.lhs" for seed in range(DECKS)]
    for seed, deck in enumerate(decks):
        lhsdrv.write_deck(random_study(seed), deck)
    arguments = [*shlex.split(command), "--quiet", "--names", "typed", *decks]
    done = subprocess.run(arguments, stdin=subprocess.DEVNULL, capture_output=True)
    assert done.returncode == 0, (done.stdout + done.stderr)[-2000:]
    studies = map(lhsdrv.read, decks)
    moved = sum(check(each, each.source.output.sample) for each in studies)
    print(f"{moved} of {DECKS} samples differ in their last bits")

"""No input ends in a traceback. For a long run: FUZZ_ROUNDS=100000 FUZZ_SEED=2 pytest -k fuzz."""

import os
import random
import re
from pathlib import Path

import pytest

import lhsdrv
from tests.support import EXAMPLES, FIXTURES, PUMP, write_deck

ROUNDS, SEED = int(os.environ.get("FUZZ_ROUNDS", "150")), os.environ.get("FUZZ_SEED", "1")
ODD = b"""
    0 -0 1 -1 2 0.5 1E-300 1E300 -1E308 1.7E308 5E-324 1E999 NaN inf 0*1 3*2 99999999999 1:3 1,5 .
    # % $ = , ; ' " \\ : * @ / \0 \x1b[2J \xff\xfe \xe2\x80\xa8 \xc3\x9f [red] SAME AS CONSTANT
    Dataset: Data: CORRELATE LHSOUT @SAMPLEDATA method variables
""".split()
ODD += [b"\n", b" ", b"\t", b"\r", b" #\n", b"9" * 5000]
EXTREMES = [0, 1, 2, -1, 5e-324, 1e-300, 1e-17, 1e-5, 1 - 1e-16, 1 + 1e-15]
EXTREMES += [1e9, 1e17, 1e155, 1.7e308, -1.7e308]
# Sizes that are within the limits would only take long.
LARGE = re.compile(rb"(?i)(OBS|REPS|samples)[^\n]*(\d{4}|\dE\+?\d)")


def mutants(originals):
    chance = random.Random(SEED)
    for _ in range(ROUNDS):
        words = re.split(rb"(\s+)", chance.choice(originals))
        for _ in range(chance.choice([1, 1, 2, 5])):
            at = chance.randrange(len(words) + 1)
            new = chance.choice([ODD, ODD, words or ODD, [b""], [chance.randbytes(2)]])
            words[at : at + chance.choice([0, 1, 1, 1, 4])] = [chance.choice(new)]
        text = b"".join(words)
        yield text[: chance.randrange(len(text) + 1)] if chance.random() < 0.1 else text


def assert_handled(result):
    assert result.status in (0, 1, 2)
    assert (result.out + result.err).replace("\n", "").isprintable()


@pytest.mark.parametrize(
    "pattern",
    ["recorded/[dfps]*/input.lhs", "recorded/c*/input.lhs", "nureg*/*.lhs", "dakota/*.in"],
)
def test_fuzz_decks(pattern, run):
    originals = [path.read_bytes() for path in sorted(FIXTURES.glob(pattern))]
    for number, text in enumerate(mutants(originals)):
        Path("deck").write_bytes(text)
        more = ["--observations", "9"] if LARGE.search(text) else []
        options = [[], ["--numerics", "exact"], ["--pairing", "refined"]][number % 3]
        files = ["--sample", "sample", "--message", "message", "--replicate", "1"]
        assert_handled(run("deck", *files, *options, *more))
        if number % 5 == 0:
            assert_handled(run("check", "deck"))


def test_fuzz_parameters(run):
    chance = random.Random(SEED)

    def perhaps_extreme(number):
        return str(chance.choice(EXTREMES)) if chance.random() < 0.4 else number[0]

    for _ in range(ROUNDS):
        odd = re.sub(r"(?<= )[-\d]\S*", perhaps_extreme, chance.choice(EXAMPLES))
        deck = write_deck(f"A {odd}\nB NORMAL 0 1", "LHSRPTS CORR HIST DATA", observations=40)
        options = chance.choice([[], [], ["--numerics", "exact"], ["--generation", "1998"]])
        assert_handled(run("check", deck))
        if run(deck, *options).status == 0:
            assert run("verify", deck, "s.lsp").status == 0
            assert run("extend", deck, "s.lsp", "-o", "longer").status in (0, 1)


def test_fuzz_samples(run):
    cards = FIXTURES / "nureg-1984/example-1.lhs"
    run(cards)
    run(write_deck(PUMP + "G CONSTANT 1\nTWIN SAME AS GAP", "LHSREPS 2", observations=4))
    run("extend", "input.lhs", "s.lsp", "-o", "longer")
    dakota = FIXTURES / "dakota/rnum2"
    pairs = [
        ("input.lhs", "s.lsp"),
        ("input.lhs", "longer"),
        (cards, "LHS-S.OUT"),
        (cards, "LHS-P.OUT"),
        (f"{dakota}.in", f"{dakota}.dat"),
    ]
    for deck, sample in pairs:
        for text in mutants([Path(sample).read_bytes()]):
            Path("mutant").write_bytes(text)
            try:
                lhsdrv.read_sample("mutant")
            except lhsdrv.LhsError:
                continue
            assert_handled(run("verify", deck, "mutant"))
            assert_handled(run("extend", deck, "mutant", "-o", "out"))
            assert_handled(run("export", "mutant", "-o", "out.npy"))


def test_fuzz_results(run):
    run(write_deck(observations=6))
    table = b"run , a , b\n" + b"".join(b"%d , %d.5 , %d\n" % (i, i * 5 % 7, -i) for i in range(6))
    levels = ["--response-levels", "1", "--probability-levels", "0", "--reliability-levels", "1"]
    for number, text in enumerate(
        mutants([table, table.replace(b",", b""), table.replace(b",", b";")])
    ):
        Path("results").write_bytes(text)
        assert_handled(run("analyze", "s.lsp", "results", *levels, *["--json"] * (number % 2)))

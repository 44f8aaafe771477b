"""Stored samples in every layout, whole and damaged."""

import re
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from lhsdrv.readers.samples.plain_numbers import plain_numbers
from tests.support import FIXTURES, PUMP, rows, shared, write_deck

RECORDED = FIXTURES / "recorded"
BY_THE_MANUAL = """\
$ LHS File Format Version 1.00
  A  TWIN  #
  $ a comment within a record
     THIRD 1.5 0.1
  G,ALSO-G, 9.81
  B 2
@uncertainty
@VARIABLES 2
  A: TWIN %
     THIRD
  B :
@OBSERVATIONS 2
@SAMPLEDATA
1 2 0.712264D-01
 1.5-3
2, 2*2, -4
"""


@pytest.mark.parametrize("case", sorted(RECORDED.iterdir()), ids=lambda case: case.name)
def test_what_the_original_wrote(case):
    path = case / "expected-sample.txt"
    assert lhsdrv.read_sample(path).values.tolist() == rows(path).tolist()


def test_all_that_the_manual_allows():
    Path("s").write_text(BY_THE_MANUAL)
    sample = lhsdrv.read_sample("s")
    assert sample.values.tolist() == [[0.0712264, 0.0015], [2, -4]]
    assert sample.aliases == {"TWIN": "A", "THIRD": "A", "ALSO-G": "G"}
    assert (sample.names, sample.constants) == (("A", "B"), {"G": 9.81})
    assert sample["also-g"].tolist() == [9.81, 9.81]


def test_the_1997_layout_of_figure_3_3():
    manual = shared("papers/swiler-wyss-2004.txt").read_text("utf-8")
    Path("s").write_text(
        re.search(r"\$ LHS File Format Version 1.00\n[^`]*@SAMPLEDATA[^`]*", manual)[0]
    )
    sample = lhsdrv.read_sample("s")
    assert (sample.values.shape, sample.names[-1]) == ((10, 6), "I2")
    assert (sample["BD"][0], sample["I2"][9]) == (0.0712264, 2.55828)


@pytest.mark.parametrize("keywords", [(), ("LHSSCOL",), ("LHNONAM",), ("LHSSCOL", "LHNONAM")])
@pytest.mark.parametrize("generation", ["1998", "2004"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_round_trip(keywords, generation, encoding, run):
    run(write_deck(PUMP, "LHSREPS 3", *keywords), "--generation", generation)
    Path("copy").write_bytes(Path("s.lsp").read_text().replace("\n", "\r\n").encode(encoding))
    stored = lhsdrv.read_sample("copy")
    drawn = lhsdrv.sample(lhsdrv.read("input.lhs"), generation=generation)
    precision = np.float32 if generation == "1998" else float
    assert (stored.observations, stored.replicates) == (20, 3)
    assert (stored.values.astype(precision) == drawn.values).all()


def test_fast_parsing_rounds_as_float_does():
    generator = np.random.default_rng(4)
    values = generator.standard_normal(100_000) * 10.0 ** generator.integers(-300, 300, 100_000)
    words = [f"{value:.{digits}E}" for value in values.tolist() for digits in (8, 16)]
    # A hair above the midpoint of two doubles.
    words.append("9007199254740993.0000000001")
    assert plain_numbers("\n ".join(words).encode()).tolist() == list(map(float, words))


@pytest.mark.parametrize(
    "word", ["1.5-3", "1..2", "1E", "E5", "-", ".", "+-1", "1E999", "0x10", "1_0"]
)
def test_fast_parsing_takes_only_plain_numbers(word):
    assert plain_numbers(f"1 {word}".encode()) is None
    assert plain_numbers(f"{word} 1".encode()) is None


def test_a_big_endian_1984_file(run):
    run(FIXTURES / "nureg-1984/example-1.lhs")
    np.fromfile("LHS-S.OUT", "<i4").astype(">i4").tofile("big")
    assert (lhsdrv.read_sample("big").values == lhsdrv.read_sample("LHS-S.OUT").values).all()


@pytest.mark.parametrize(
    ("damage", "line", "words"),
    [
        (lambda lines: lines[:-3], 17, "ends after observation 17 of 20"),
        (lambda lines: [*lines[:-1], lines[-1][:50] + "\n"], 20, "lacks 2 numbers"),
        (lambda lines: [*lines[:-1], lines[-1].rstrip()[:-4]], 20, "within its last number"),
        (lambda lines: [*lines[:4], *lines[5:]], 5, "observation 5 should stand here"),
        (lambda lines: [*lines[:4], lines[4].replace(".", "x", 1), *lines[5:]], 5, "not a number"),
        (lambda lines: [*lines[:4], f"{lines[4][:50]} NaN 1\n", *lines[5:]], 5, "not a number"),
        (lambda lines: [*lines[:4], lines[4][:50] + "\n", *lines[5:]], 6, "too many or too few"),
    ],
)
def test_damage_is_located(damage, line, words, run):
    run(write_deck())
    lines = Path("s.lsp").read_text().splitlines(keepends=True)
    Path("s.lsp").write_text("".join(lines[:-20] + damage(lines[-20:])))
    with pytest.raises(lhsdrv.LhsError, match=words) as caught:
        lhsdrv.read_sample("s.lsp")
    assert caught.value.problems[0].place.line == len(lines) - 20 + line


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("  B 2", "  B", "has no point value"),
        ("  B 2", "  2", "has no name"),
        ("  B 2", "  B 2 C", "follow the names"),
        ("@VARIABLES 2", "@VARIABLES 3", "promises 3 variables"),
        ("  B :", "  TWIN:", "stands twice"),
        ("Version 1.00", "Version 2.00", "reads version 1"),
        ("@SAMPLEDATA", "", "no @SAMPLEDATA"),
    ],
)
def test_a_faulty_header(old, new, words):
    Path("s").write_text(BY_THE_MANUAL.replace(old, new))
    with pytest.raises(lhsdrv.LhsError, match=words):
        lhsdrv.read_sample("s")


@pytest.mark.parametrize("name", ["LHS-S.OUT", "LHS-P.OUT", "rnum2.dat"])
def test_other_layouts_cut_short(name, run):
    run(FIXTURES / "nureg-1984/example-1.lhs")
    whole = Path(name if Path(name).exists() else FIXTURES / "dakota" / name).read_bytes()
    Path("cut").write_bytes(whole[: len(whole) * 4 // 10 + 1])
    with pytest.raises(lhsdrv.LhsError, match=r"cut(:|, record )\d.*cut short"):
        lhsdrv.read_sample("cut")


@pytest.mark.parametrize("file", ["s.lsp", "s.lmo"])
@pytest.mark.parametrize("generation", ["1998", "2004"])
@pytest.mark.parametrize(
    ("keyword", "statements", "method", "pairing"),
    [
        ("LHSTITL A RANDOM SAMPLE", "A NORMAL 0 1", "lhs", "restricted"),
        ("LHSOPTS RANDOM SAMPLE", "A NORMAL 0 1", "random", "restricted"),
        ("LHSOPTS RANDOM SAMPLE RANDOM PAIRING", "A NORMAL 0 1", "random", "random"),
        ("LHSOPTS RANDOM PAIRING", PUMP, "lhs", "restricted"),
    ],
)
def test_how_it_was_drawn(keyword, statements, method, pairing, generation, file, run):
    run(write_deck(statements, keyword, "LHSRPTS DATA"), "--generation", generation)
    storage = lhsdrv.read_sample(file).storage
    assert (storage.method, storage.pairing) == (method, pairing)
    assert storage.release == lhsdrv.__version__

"""Decks as users save and mistype them."""

import codecs
import shutil
from pathlib import Path

import pytest

from tests.support import FIXTURES, rows

FORMS = FIXTURES / "forms"
CLEAN = (FORMS / "clean.lhs").read_text()
# The lines that the errors must point at, and words that they must hold.
ERRORS = {
    "decimal-comma": ([8], ["comma", "decimals take a point"]),
    "thousands-comma": ([2], ["comma"]),
    "name-with-blank": ([9], ["a name cannot hold a blank"]),
    "misspelt-distribution": ([7], ["did you mean LOGNORMAL?"]),
    "missing-continuation": ([11], ["3 pairs promised, but 2 found", "#"]),
    "unknown-name": ([13], ["PUMP-FTR", "did you mean PUMP-FTS?"]),
    "correlation-above-one": ([13], ["1.2"]),
    "zero-width": ([14], ["CONSTANT"]),
    "names-collide": ([15], ["16 characters", "(line 14)"]),
    "keyword-after-dataset": ([14], ["keywords go before Dataset:"]),
    "three-mistakes": ([7, 8, 12], []),
    "overwrites-input": ([4], ["is the input"]),
    "absurd-size": ([2], ["of memory"]),
}
WARNINGS = {
    "misspelt-keyword": ["LHSREPZ", "did you mean LHSREPS?"],
    "misspelt-option": ["RANDOM PARING", "did you mean RANDOM PAIRING"],
}
RESAVED = {
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "doubled carriage returns": CLEAN.replace("\n", "\r\r\n").encode(),
    "no last line end": CLEAN.rstrip().encode(),
    "padded with zero bytes": CLEAN.encode() + bytes(100),
    "tabs": CLEAN.replace(" ", "\t").encode(),
    "lower case": CLEAN.lower().encode(),
    "indented": CLEAN.replace("\n", "\n   ").encode(),
    "double spaced": CLEAN.replace("\n", " \n\n").encode(),
    "zero-width characters": CLEAN.replace(" ", "\u200b ").encode(),
}


@pytest.fixture
def clean_rows(run):
    assert run(FORMS / "clean.lhs", "--sample", "clean", "--message", "clean-report").err == ""
    return rows("clean").tolist()


def test_every_form_has_an_outcome():
    names = {path.stem for path in FORMS.glob("[ew]*.lhs")}
    assert names == {f"error-{name}" for name in ERRORS} | {f"warn-{name}" for name in WARNINGS}


@pytest.mark.parametrize("form", sorted(path.name for path in FORMS.glob("same-*")))
def test_same_rows(form, run, clean_rows):
    shutil.copy(FORMS / form, "input.lhs")
    assert run("input.lhs").status == 0
    assert rows("SAMPLE.LSP").tolist() == clean_rows


@pytest.mark.parametrize("kind", RESAVED)
def test_other_ways_to_save(kind, run, clean_rows):
    Path("input.lhs").write_bytes(RESAVED[kind])
    assert run("input.lhs", "--strict").status == 0
    assert rows("SAMPLE.LSP").tolist() == clean_rows


@pytest.mark.parametrize("name", WARNINGS)
def test_warning(name, run, clean_rows):
    status, _, err = run(FORMS / f"warn-{name}.lhs")
    assert status == 0
    assert [words for words in WARNINGS[name] if words not in err] == []
    assert rows("SAMPLE.LSP").tolist() == clean_rows


@pytest.mark.parametrize("name", ERRORS)
def test_error(name, run):
    deck, (lines, phrases) = f"error-{name}.lhs", ERRORS[name]
    shutil.copy(FORMS / deck, deck)

    status, _, err = run(deck)

    assert status == 1
    assert [int(line.split(":")[1]) for line in err.split("\n") if ": error: " in line] == lines
    assert [words for words in phrases if words not in err] == []
    assert Path("LHS.ERR").read_text() == err
    assert not Path("SAMPLE.LSP").exists()
    assert Path(deck).read_bytes() == (FORMS / deck).read_bytes()


@pytest.mark.parametrize(
    ("saved", "written"),
    [("cp1252", "cp1252"), ("cp437", "cp437"), ("utf-8", "utf-8"), ("utf-16", "utf-8")],
)
def test_text_beyond_ascii_keeps_its_bytes(saved, written, run):
    Path("input.lhs").write_bytes(CLEAN.replace("PUMP-FTS", "DÉBIT").encode(saved))
    run("input.lhs")
    assert "DÉBIT:".encode(written) in Path("SAMPLE.LSP").read_bytes()

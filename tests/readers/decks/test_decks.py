"""Keyword files and card decks: what is read, and what is said about a mistake."""

from pathlib import Path

import pytest

import lhsdrv
from lhsdrv.readers.decks import grammars
from tests.support import ROOT, distribution, messages, write_deck

# A statement, the text that the caret marks, and words of the message or its hint.
ERRORS = [
    ("A LOGNORMAL 1.5E-3 0.3", "0.3", "use LOGNORMAL-N"),
    ("A GAMMA -1 2", "-1", "the shape of A must be above 0, but is -1"),
    ("A UNIFORM 5 1", "1", "above the lower bound"),
    ("A TRIANGULAR 0 9 4", "9", "within the bounds"),
    ("A TRUNCATED NORMAL 0 1 0.1 7", "7", "use BOUNDED"),
    ("A BINOMIAL 1.5 3", "1.5", "between 0 and 1"),
    ("A HYPERGEOMETRIC 10 11 2", "11", "at most the population"),
    ("A NORMAL 0 NaN", "NaN", "not a finite number"),
    ("A NORMAL 0 1E999", "1E999", "not a finite number"),
    ("A NORMAL 0", "0", "needs 2 numbers, but has 1"),
    ("A NORMAL -2,5 0,4", "-2,5", "decimals take a point"),
    ("A NORMAL 9999999*1", "9999999*1", "passes the limit"),
    ("A NORMAL 0#", "0#", "after a blank"),
    ("A CONTINUOUS LINEAR 2 1 0 1 1", "1", "rising order"),
    ("A CONTINUOUS LINEAR 2 0 0 1 0.9", "0.9", "last probability"),
    ("A DISCRETE HISTOGRAM 2 0 1 1 0", "0", "frequency number 2"),
    ("A DISCRETE HISTOGRAM 1.5 0 1", "1.5", "whole number"),
    ("A UNIFORM* 2 5 5 0 1 2", "5", "the number of observations, 20, but is 10"),
    ("A", "A", "has no distribution"),
    ("NORMAL 0 1", "NORMAL", "no name before it"),
    ("# note", "#", "a comment starts with $"),
    ("OK NORMAL 0 1", "OK", "already defined (line 6)"),
    ("A SAME AS NONE", "NONE", "no variable is named NONE"),
    ("A SAME AS OK\nB SAME AS A", "A", "itself a SAME AS"),
    ("A CONSTANT 1\nCORRELATE OK A 0.5", "A", "cannot be correlated"),
    ("CORRELATE OK OK 0.5", "0.5", "can only be 1"),
    ("CORELATE OK OK 1", "CORELATE", "did you mean CORRELATE?"),
]
WARNINGS = [
    ("A NORMAL 0 1 2", "'2' and all after it is ignored"),
    ("ABCDEFGHIJKLMNOPQ NORMAL 0 1", "cut to 16 characters"),
    ("A BINOMIAL 0.5 3.5", "is taken as 3"),
    ("A NORMAL 0 1\nB NORMAL 0 1\nCORRELATE A B .1\nCORRELATE B A .2", "0.2 replaces 0.1"),
]
SPELLINGS = [
    "A NORMAL 1.5D-3 +.5",
    "A NORMAL 1.5-3 5E-1",
    "a,normal,0.0015,0.5",
    "A 7 NORMAL 0.0015 1*0.5 $ a point value",
    "A #\n\n$ note\n NORMAL % $ note\n 0.0015 #\n 0.5",
    "Data: A NORMAL 0.0015 0.5",
    "X = 3\nY 2 FILE other\nA NORMAL 0.0015 0.5\nCORRELATE A A 1",
    "A NORMAL 0.0015 0.5\nBinning:\nB NORMAL 0 1",
]
CARD_ERRORS = [
    ("NORMEL\n0 1", "did you mean NORMAL?"),
    ("UNIFORM\n0", "the numbers go on the lines after the card"),
    ("UNIFORM\n0 1\nCORRELATION MATRIX\n1 1 2 .5", "there is no variable number 2"),
    ("UNIFORM\n0 1\nCORRELATION MATRIX\n2 1 1 1", "needs 7 numbers"),
    ("UNIFORM\n0 1\nPOINT VALUE TYPE 0", "no point values"),
    ("USER DISTRIBUTION\n2 0 .5 1 .4", "sum of the probabilities"),
]


@pytest.mark.parametrize(("statement", "marked", "words"), ERRORS)
def test_error(statement, marked, words):
    with pytest.raises(lhsdrv.LhsError) as caught:
        lhsdrv.read(write_deck(f"OK UNIFORM 0 1\n{statement}"))
    (problem,) = caught.value.problems
    assert (problem.place.line, problem.place.text) == (7 + statement.count("\n"), marked)
    assert words in str(problem)
    assert problem.hint or "limit" in words


def test_how_an_error_looks():
    with pytest.raises(lhsdrv.LhsError) as caught:
        lhsdrv.read(write_deck("PUMP-FTS LOGNORMAL 1.5E-3 0.3", name="pump.lhs"))
    assert str(caught.value).split("\n") == [
        "pump.lhs:6:27: error: the error factor of PUMP-FTS must be above 1, but is 0.3",
        "    6 | PUMP-FTS LOGNORMAL 1.5E-3 0.3",
        "      |                           ^^^",
        "  hint: for the mean and deviation of the logarithm, use LOGNORMAL-N",
    ]


@pytest.mark.parametrize(("statement", "words"), WARNINGS)
def test_warning(statement, words):
    assert words in messages(lhsdrv.read(write_deck(statement)).warnings)


@pytest.mark.parametrize("text", SPELLINGS)
def test_spelling(text):
    study = lhsdrv.read(write_deck(text))
    assert [(v.name, v.distribution) for v in study.variables] == [
        ("A", distribution("NORMAL 0.0015 0.5"))
    ]


@pytest.mark.parametrize(
    ("keyword", "words"),
    [
        ("LHSOBS 0", "from 1 to"),
        ("LHSOBS 2.5", "whole number"),
        ("LHSSEED 2147483648", "from 1 to 2,147,483,647"),
        ("LHSREPS 1000001", "from 1 to 1,000,000"),
        ("LHSPVAL 0", "has no point value"),
        ("LHSOUT", "needs a file name"),
        ("PRETRIN absent.dat", "cannot read absent.dat"),
    ],
)
def test_keyword_error(keyword, words):
    with pytest.raises(lhsdrv.LhsError, match=words):
        lhsdrv.read(write_deck("A NORMAL 0 1", keyword))


@pytest.mark.parametrize(("cards", "words"), CARD_ERRORS)
def test_card_error(cards, words):
    Path("cards").write_text(f"RANDOM SEED 1\nNOBS 5\n{cards}\n")
    with pytest.raises(lhsdrv.LhsError) as caught:
        lhsdrv.read("cards")
    assert words in str(caught.value)


def test_cards_in_any_case_with_indents_and_gaps():
    Path("cards").write_text("  random seed 1\n\n nobs 5\n uniform  Mixed Case\n\n 0\n 1\n")
    (variable,) = lhsdrv.read("cards").variables
    assert (variable.name, variable.label) == ("DIST-----1", "Mixed Case")


@pytest.mark.parametrize("named", ["Data/Tree.dat", '"data\\tree.dat"', "'DATA\\TREE.DAT'"])
def test_pretrin_as_callers_name_it(named):
    Path("Data").mkdir()
    Path("Data/Tree.dat").write_text("Data: FAR NORMAL 0 1\n")
    assert lhsdrv.read(write_deck("", f"PRETRIN {named}")).names == ("FAR",)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (b"$" * (32 * 2**20 + 1), "32 MiB"),
        (b"Dataset:\n" + b"A NORMAL 0 1\n" * 100_001, "100,000"),
        (b"PK\3\4\0\0word/document.xml", "not a text file"),
        (b"", "no variables"),
    ],
    ids=["too large", "too many variables", "a document", "empty"],
)
def test_files_that_are_refused(text, words):
    Path("deck").write_bytes(text)
    with pytest.raises(lhsdrv.LhsError, match=words):
        lhsdrv.read("deck")


def test_a_changed_grammar_is_used_instead_of_stored_tables(monkeypatch):
    grammar = Path("keywords.lark")
    grammar.write_text((ROOT / "grammar" / grammar).read_text())
    monkeypatch.setattr(grammars, "GRAMMARS", Path())
    grammars.store_tables(Path())
    assert grammars.parser.__wrapped__("keywords").parse("LHSOBS 1\n").children[0].data == "setting"
    grammar.write_text('start: "changed"')
    assert grammars.parser.__wrapped__("keywords").parse("changed").children == []

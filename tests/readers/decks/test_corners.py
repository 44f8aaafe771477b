"""Decks that the original reads in ways that its manual does not lead one to expect."""

import math
import shutil
from pathlib import Path

import pytest

import lhsdrv
from lhsdrv import Correlate, SameAs, system
from tests.support import FIXTURES, distribution, messages, needs_posix, write_deck

TWO = "A UNIFORM 0 1\nB UNIFORM 0 1\n"
CARDS = "NOBS 8\nRANDOM SEED 1\n"


def told(statements, *keywords):
    study = lhsdrv.read(write_deck(statements, *keywords))
    return study, "\n".join(map(str, study.warnings))


def fault(name):
    return shutil.copy(FIXTURES / "faults" / name, name)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("101", ""),
        ("-1.5E3", "is the name missing before it?"),
        ("VALVE#2", ""),
        ("LOSS%", ""),
        ("#1", "does not start a comment"),
        ("FILE1", ""),
        ("A=B", ""),
        ("3*A", ""),
        ("A\u2013B", ""),
    ],
)
def test_an_odd_name_serves_everywhere(name, words):
    study, warnings = told(f"{name} 2 NORMAL 0 1\n{TWO}CORRELATE A {name} .5\nC SAME AS {name}")
    assert study.names[0] == name
    assert study.statements[3:] == (Correlate("A", name, 0.5), SameAs("C", name))
    assert words in warnings if words else not warnings


@pytest.mark.parametrize(
    ("encoding", "kept"), [("utf-8", "A" + "é" * 7), ("cp1252", "A" + "é" * 15)]
)
def test_a_name_is_cut_by_bytes(encoding, kept):
    deck = Path(write_deck(f"a{'é' * 20} UNIFORM 0 1"))
    deck.write_bytes(deck.read_text("utf-8").encode(encoding))
    study = lhsdrv.read(deck)
    assert study.names == (kept,)
    assert "is cut to 16" in messages(study.warnings)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("A UNIFORM 0 1 #\n  $ indented\nB UNIFORM 0 1", "AB"),
        ("A UNIFORM 0 1 %\n\t,\nB UNIFORM 0 1", "AB"),
        ("A UNIFORM 0 #\n  $ indented\n1\nB UNIFORM 0 1", "AB"),
        ("A DISCRETE HISTOGRAM 2 0 2*1 #\n $ indented\n1\nB UNIFORM 0 1", "AB"),
        (f"{TWO}CORRELATE A B .5 #\nC UNIFORM 0 1", "ABC"),
        (f"{TWO}CORRELATE A #\nB .5\nC UNIFORM 0 1", "ABC"),
    ],
)
def test_where_a_continued_statement_ends(text, names):
    assert told(text)[0].names == tuple(names)


def test_a_stray_mark_swallows_a_statement_as_in_the_original():
    study, warnings = told("A UNIFORM 0 1 #\n$ not indented\nB UNIFORM 0 1")
    assert study.names == ("A",)
    assert "remove the # or % that ends the line before" in warnings


def test_a_keyword_after_a_continued_statement_counts():
    assert told("", "Data: A UNIFORM 0 1 #", "LHSREPS 2")[0].replicates == 2


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("A UNIFORM 0 1 $ \x1a\nB UNIFORM 0 1", "AB"),
        ("A UNIFORM 0 1\n\x1aB UNIFORM 0 1", ["A", "\x1aB"]),
        ("A UNIFORM 0 1\n\x1a\nB UNIFORM 0 1", "AB"),
        ("A UNIFORM 0 1\n\x1a\x1a\x1aleft over", "A"),
    ],
)
def test_ctrl_z_before_the_end_loses_no_variable(text, names):
    assert told(text)[0].names == tuple(names)


@pytest.mark.parametrize("bounds", ["-INF +inf", "-Infinity INFINITY/"])
def test_infinite_bounds(bounds):
    (variable,) = told(f"A BOUNDED NORMAL 0 1 {bounds}")[0].variables
    assert variable.distribution.parameters == (0, 1, -math.inf, math.inf)


@pytest.mark.parametrize(
    "text", ["A BOUNDED NORMAL 0 INF 0 1", "A UNIFORM 0 INF", "A CONSTANT INF"]
)
def test_infinity_elsewhere(text):
    with pytest.raises(lhsdrv.LhsError, match="not a finite number"):
        told(text)


@pytest.mark.parametrize(("end", "is_warned"), [(";", False), (" /", False), ("/3", True)])
def test_a_slash_ends_the_numbers(end, is_warned):
    study, warnings = told(f"A UNIFORM 0 1{end}")
    assert study.variables[0].distribution == distribution("UNIFORM 0 1")
    assert ("write a fraction as a decimal" in warnings) == is_warned


@pytest.mark.parametrize(
    ("typed", "meant", "words"),
    [
        ("'a'", "A", ""),
        ('"A/B"', "A/B", ""),
        ("A;", "A", ""),
        ("A/B", "A/B", "the original ends the name 'A/B' at its /, and would take A"),
        ("A/2", "A", "does no arithmetic"),
    ],
)
def test_the_name_after_same_as(typed, meant, words):
    study, warnings = told(f"A UNIFORM 0 1\nA/B UNIFORM 0 1\nC SAME AS {typed}")
    assert study.statements[-1] == SameAs("C", meant)
    assert words in warnings if words else not warnings


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("A UNIFORM 0".ljust(254) + "12345", "would take '12345' as '12'"),
        ("A UNIFORM 0".ljust(256) + "12345", "would lose '12345'"),
        ("É UNIFORM 0".ljust(251) + "12345", "would take '12345' as '1234'"),
        ("A UNIFORM 0".ljust(251) + "12345 $ only a comment is lost", ""),
    ],
    ids=["within a number", "before it", "by bytes", "a comment"],
)
def test_a_long_line_is_read_whole(line, words):
    study, warnings = told(line)
    assert study.variables[0].distribution == distribution("UNIFORM 0 12345")
    assert words in warnings if words else not warnings


@pytest.mark.parametrize(
    "cards",
    [
        "UNIFORM\n0,,5",
        "UNIFORM\n0 , , 5",
        "UNIFORM\n,0,5",
        "UNIFORM\n0,\n,5",
        "UNIFORM\n0 1\nUNIFORM\n0 1\nCORRELATION MATRIX\n1,1,,2,.5",
    ],
)
def test_an_empty_field_on_a_card(cards):
    Path("cards").write_text(f"{CARDS}{cards}\n")
    with pytest.raises(lhsdrv.LhsError, match="a number is missing before this comma"):
        lhsdrv.read("cards")


@pytest.mark.parametrize("numbers", ["0, 5", "0,\n5,", "0\n,5", "0 5,,"])
def test_commas_that_leave_no_field_empty(numbers):
    Path("cards").write_text(f"{CARDS}UNIFORM a, b,, c\n{numbers}\n")
    assert lhsdrv.read("cards").variables[0].distribution == distribution("UNIFORM 0 5")


def test_a_later_matrix_replaces_an_earlier_one():
    matrices = "CORRELATION MATRIX\n1 1 2 .5\nCORRELATION MATRIX\n1 2 3 .3\n"
    Path("cards").write_text(CARDS + "UNIFORM\n0 1\n" * 3 + matrices)
    study = lhsdrv.read("cards")
    assert [pair.value for pair in study.correlations] == [0.3]
    assert messages(study.warnings) == "this matrix replaces the one on line 9"


def test_four_mistakes_get_no_misleading_hint():
    with pytest.raises(lhsdrv.LhsError) as caught:
        lhsdrv.read(fault("four-messages.lhs"))
    seed, factor = (problem for problem in caught.value.problems if problem.severity != "note")
    assert (seed.severity, seed.message.endswith("the fraction is dropped")) == ("warning", True)
    assert (factor.severity, "CONSTANT" in factor.hint) == ("error", True)


def test_a_seeds_fraction_is_dropped():
    assert told("A UNIFORM 0 1", "LHSSEED 85123456.789")[0].seed == 85123456


@needs_posix
def test_a_drive_letter_in_pretrin():
    Path("TREE.DAT").write_text("Data: FAR NORMAL 0 1\n")
    study, warnings = told("", "PRETRIN E:\\LHS\\Tree.dat")
    assert study.names == ("FAR",)
    assert "no drive E:" in warnings


def test_pretrin_in_another_code_page(monkeypatch):
    monkeypatch.setattr(system, "file_name_readings", lambda name: [name.decode("cp437")])
    Path("kühl.dat").write_text("Data: FAR NORMAL 0 1\n")
    deck = Path(write_deck("", "PRETRIN kühl.dat"))
    deck.write_bytes(deck.read_text("utf-8").encode("cp437"))
    assert lhsdrv.read(deck).names == ("FAR",)


def test_sipra_is_read_up_to_its_first_bad_entry():
    Path("SIPRA.INI").write_text("&LHS ISamW = 0, NMAX = 1E5, MAXTB = 100 /\n")
    study, warnings = told("A UNIFORM 0 1")
    assert (study.source.output.single_column, study.table_size) == (True, 5001)
    assert "NMAX must be a whole number" in warnings


@pytest.mark.parametrize(
    "line", ["correlate a b -.5e0 $ note", " Data: CORRELATE\tA B 1.5", "CORRELATE A X 0.5"]
)
def test_the_short_cut_for_correlations_reads_as_the_long_way(line):
    def outcome(text):
        try:
            return told(TWO + text)[0]
        except lhsdrv.LhsError as fault:
            return [(p.message, p.place[:4]) for p in fault.problems]

    # A comma keeps a line from the short cut.
    number, dollar, comment = line.partition("$")
    assert outcome(line) == outcome(f"{number},{dollar}{comment}")


@pytest.mark.parametrize("before", [0, 1, 249, 250, 700])
def test_a_message_finds_its_line_among_many_correlations(before):
    same = "CORRELATE A B .5\n"
    with pytest.raises(lhsdrv.LhsError) as caught:
        told(f"{TWO}{same * before} correlate a  x .5 $ why\n{same * 3}")
    (problem,) = caught.value.problems
    assert problem.place[1:] == (8 + before, 15, 1, " correlate a  x .5 $ why")


def test_a_miss_is_shown_at_the_statement_that_holds(run):
    deck = write_deck(f"{TWO}CORRELATE A B .1\nCORRELATE B A .6", observations=50_000)
    assert "input.lhs:9:15: warning: the rank correlation of A and B" in run(deck).err


def test_correlations_outside_a_block_need_their_mark():
    lines = "Binning:\nData: CORRELATE A B .5\nCORRELATE A B .7\nData: CORRELATE A C .3"
    study, warnings = told(f"{TWO}C UNIFORM 0 1\n{lines}", "Data: CORRELATE B C .1")
    assert ([pair.value for pair in study.correlations], warnings) == ([0.1, 0.5, 0.3], "")


@pytest.mark.parametrize(
    ("statements", "keywords"), [(TWO, ["ENDKEY", "LHSREPS 3"]), (f"{TWO}Binning:\nLHSREPS 3", [])]
)
def test_a_keyword_that_comes_too_late(statements, keywords):
    study, warnings = told(statements, *keywords)
    assert study.replicates == 1
    assert "LHSREPS comes too late" in warnings

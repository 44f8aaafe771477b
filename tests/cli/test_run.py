"""`lhsdrv DECK`, as shells and other programs use it."""

import os
import subprocess
from pathlib import Path

import pytest

import lhsdrv
from lhsdrv import system
from lhsdrv.cli.main import COMMANDS
from tests.support import COMMAND, PUMP, files, needs_posix, program, rows, write_deck

FAULTY = "A NORMAL 0 -1"
WARNED = "A NORMAL 0 1 2"


def test_the_way_sam_calls_it(spawn):
    """It opens the upper-case name, ignores the status, and takes LHS.ERR for failure."""
    keywords = "LHSPVAL 0", "LHSRPTS CORR", "LHSOUT samlhs.lsp", "LHSPOST samlhs.msp"
    deck = str(Path("SAMLHS.LHI").absolute())

    write_deck("VAR1 0 NORMAL 5 -1", *keywords, name=deck)
    spawn(deck)
    assert "must be above 0" in Path("LHS.ERR").read_text()
    assert Path("s.lmo").read_text() == Path("LHS.ERR").read_text()

    write_deck("VAR1 0 NORMAL 5 1", *keywords, name=deck)
    spawn(deck)
    assert not Path("LHS.ERR").exists()
    assert rows("SAMLHS.LSP").shape == (20, 1)


@pytest.mark.parametrize("keywords", [(), ("LHSSCOL",)])
def test_a_fortran_program_reads_the_rows(keywords, spawn):
    Path("reader.f90").write_text(
        """
        character(80) line
        double precision values(3)
        open (1, file='S.LSP', status='old')
        line = ''
        do while (line /= '@SAMPLEDATA')
            read (1, '(a)') line
        end do
        do i = 1, 1000
            read (1, *) number, nvar, (values(j), j = 1, nvar)
            print '(3es26.17e3)', values
        end do
        read (1, *, iostat=status_) number
        if (status_ >= 0) stop 1
        end
    """.replace("status_", "istatus")
    )
    subprocess.run([program("gfortran"), "reader.f90", "-o", "reader"], check=True)
    spawn(write_deck(PUMP, *keywords, observations=1000))
    read = list(map(float, subprocess.check_output("./reader").split()))
    assert read == lhsdrv.sample(lhsdrv.read("input.lhs")).values.ravel().tolist()


def test_one_summary_line(run):
    summary = "input.lhs: 20 observations of 3 variables, seed 15965 -> s.lsp, s.lmo\n"
    assert run(write_deck()) == (0, summary, "")


def test_several_decks_go_on_after_a_failure(run):
    decks = write_deck(FAULTY, name="a"), "absent", write_deck(name="b")
    assert run(*decks).status == 1
    assert rows().shape == (20, 3)
    assert Path("LHS.ERR").read_text().count("error:") == 2


def test_overrides(run):
    run(write_deck(seed=7, observations=5), "--sample", "expected", "--message", "m")
    run(write_deck(), "--seed", 7, "--observations", 5, "--sample", "Found", "--message", "m")
    assert (rows("Found") == rows("expected")).all()
    assert files() == ["Found", "expected", "input.lhs", "m"]


def test_warnings_change_no_file_and_strict_fails_on_them(run):
    assert run(write_deck(WARNED), "--strict").status == 1
    assert not Path("s.lsp").exists()
    assert "warning" in run("input.lhs").err
    warned = Path("s.lsp").read_bytes(), Path("s.lmo").read_bytes()
    assert run(write_deck("A NORMAL 0 1"), "--quiet") == (0, "", "")
    assert (Path("s.lsp").read_bytes(), Path("s.lmo").read_bytes()) == warned


@pytest.mark.parametrize(
    "arguments",
    [
        "--bogus",
        "a --seed x",
        "a --replicate 0",
        "a b --sample s",
        "check",
        "-q check a",
        "export a -o b.xls",
    ],
)
def test_wrong_usage(arguments, run):
    status, _, err = run(*arguments.split())
    assert (status, err[:13], files()) == (2, "usage: lhsdrv", [])


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_has_examples(command, run):
    status, out, _ = run(*command.split(), "--help")
    assert (status, f"examples:\n  lhsdrv {command}" in out) == (0, True)


def test_version(spawn):
    assert spawn("--version") == (0, f"lhsdrv {lhsdrv.__version__}\n", "")


@pytest.mark.parametrize("name", ["check", "verify", "--odd"])
def test_a_lone_file_is_a_deck(name, run):
    assert run(write_deck(name=name)).status == 0
    assert Path("s.lsp").exists()


@pytest.mark.parametrize(
    ("answer", "status", "is_written"),
    [("KEYWORD.DAT\r\n", 0, True), ("\n.", 0, True), ("/\n", 0, False), ("", 2, False)],
)
def test_the_prompt(answer, status, is_written, spawn):
    write_deck(name="KEYWORD.DAT")
    assert spawn(input=answer).status == status
    assert Path("s.lsp").exists() == is_written


def test_a_replicate_beyond_the_last(run):
    status, _, err = run(write_deck(PUMP, "LHSREPS 2"), "--replicate", 3)
    assert (status, "there is no replicate 3" in err) == (1, True)


def test_check_shows_true_figures_and_writes_nothing(run):
    status, out, _ = run("check", write_deck("FLOW NORMAL 10 2\nG CONSTANT 9.81"))
    assert out.split("\n")[3].split() == ["FLOW", "NORMAL", "10", "6.7103", "10", "13.29"]
    assert (status, run("check", write_deck(FAULTY)).status, files()) == (0, 1, ["input.lhs"])


def on_a_terminal(*arguments, **environment):
    import pty

    ours, theirs = pty.openpty()
    plain = {name: value for name, value in os.environ.items() if "COLOR" not in name}
    with subprocess.Popen(
        [COMMAND, *arguments],
        stdout=theirs,
        stderr=theirs,
        env=plain | {"TERM": "xterm"} | environment,
    ):
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 4096):
                shown += chunk
        except OSError:  # how Linux says that the other end has closed
            pass
    os.close(ours)
    return shown.decode()


@needs_posix
def test_colour_only_on_a_terminal_and_never_from_the_deck(spawn):
    deck = write_deck("[blink]A\x1b]0;title\x07 NORMEL 0 1")
    coloured = on_a_terminal(deck)
    assert "\x1b[1;31merror" in coloured
    assert "[blink]A?]0;title?" in coloured
    assert "\x1b" not in on_a_terminal(deck, NO_COLOR="1") + spawn(deck).err


@needs_posix
def test_a_long_run_shows_progress_on_a_terminal(spawn):
    deck = write_deck("A UNIFORM 0 1", observations=2_100_000)
    assert "100%" in on_a_terminal(deck, "--sample", os.devnull)
    assert spawn(deck, "--sample", os.devnull).err == ""


def test_a_plain_run_imports_neither_scipy_nor_rich(spawn):
    imports = spawn(write_deck(), env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}).err
    assert " lark\n" in imports
    assert " scipy\n" not in imports
    assert " rich\n" not in imports


def test_a_batch_on_several_cores_is_as_on_one(run, monkeypatch):
    statements = [PUMP, FAULTY, WARNED, "G GAMMA 2 1", "B BETA 0 1 2 3"] * 2
    decks = [
        write_deck(text, f"LHSOUT {k % 7}.lsp", f"LHSMSG {k}.lmo", seed=k + 1, name=f"{k}.lhs")
        for k, text in enumerate(statements)
    ]
    decks += "absent", write_deck(observations=70_000)
    found = []
    for cores in (1, 3):
        monkeypatch.setattr(system, "cores", lambda cores=cores: cores)
        found.append((run(*decks), {name: Path(name).read_bytes() for name in files()}))
        for name in set(files()) - set(decks):
            Path(name).unlink(missing_ok=True)
    assert found[0] == found[1]
    assert "replaces the sample of 0.lhs" in found[0][0].err

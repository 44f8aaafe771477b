"""Outputs appear whole or not at all, under the right names, and harm nothing."""

import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

from lhsdrv.files.atomic import Staged
from tests.support import COMMAND, PUMP, files, needs_posix, needs_windows, rows, write_deck


@pytest.fixture
def previous(run):
    run(write_deck())
    return Path("s.lsp").read_bytes()


def temporaries():
    return list(Path().glob(".lhsdrv-*"))


@pytest.mark.usefixtures("case_matters")
@pytest.mark.parametrize(
    ("names", "expected"),
    [("typed", ["My s.lsp"]), ("upper", ["MY S.LSP"]), ("both", ["MY S.LSP", "My s.lsp"])],
)
def test_names(names, expected, run):
    Path("out").mkdir()
    run(write_deck(PUMP, 'LHSOUT "out\\My s.lsp"'), "--names", names)
    written = sorted(Path("out").iterdir())
    assert [path.name for path in written] == expected
    assert written[0].samefile(written[-1])


@pytest.mark.usefixtures("case_matters")
def test_a_copy_where_links_fail(run, monkeypatch):
    def refuse(*paths):
        raise PermissionError

    monkeypatch.setattr(os, "link", refuse)
    run(write_deck())
    assert Path("S.LSP").read_bytes() == Path("s.lsp").read_bytes()


@pytest.mark.parametrize(
    "keyword",
    [
        "LHSOUT input.lhs",
        "LHSMSG ./input.lhs",
        "LHSOUT tree.dat",
        pytest.param("LHSMSG link", marks=needs_posix),
        "LHSMSG S.LSP",
        "LHSOUT lhs.err",
        "LHSOUT absent/s",
        "LHSOUT .",
    ],
)
def test_an_output_overwrites_nothing(keyword, run, previous):
    Path("TREE.DAT").write_text("Data: A NORMAL 0 1\n")
    if "link" in keyword:
        Path("link").symlink_to("TREE.DAT")
    deck = Path(write_deck("", "PRETRIN TREE.DAT", keyword)).read_bytes()
    assert run("input.lhs").status == 1
    assert (Path("input.lhs").read_bytes(), Path("s.lsp").read_bytes()) == (deck, previous)
    assert Path("TREE.DAT").read_text() == "Data: A NORMAL 0 1\n"


def test_one_deck_does_not_overwrite_the_next(run):
    later = Path(write_deck(name="later")).read_bytes()
    assert run(write_deck(PUMP, "LHSOUT later"), "later").status == 1
    assert Path("later").read_bytes() == later


@needs_posix
def test_a_link_and_the_permissions_stay(run):
    Path("real").touch(0o600)
    Path("link").symlink_to("real")
    run(write_deck(), "--sample", "link")
    assert (Path("link").is_symlink(), Path("real").stat().st_mode & 0o777) == (True, 0o600)
    assert rows("real").shape == (20, 3)


@needs_posix
def test_a_pipe_is_written_to(spawn, previous):
    os.mkfifo("pipe")
    with subprocess.Popen(["cat", "pipe"], stdout=subprocess.PIPE) as reader:
        assert spawn("input.lhs", "--sample", "pipe").status == 0
        assert reader.stdout.read() == previous
    assert Path("pipe").is_fifo()
    assert spawn("input.lhs", "--sample", "/dev/stdout").out == previous.decode()


@needs_posix
def test_a_full_disk(spawn, previous):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    status, _, err = spawn("input.lhs", "--observations", "5000", preexec_fn=limit)
    assert (status, "make room" in err) == (1, True)
    assert (Path("s.lsp").read_bytes(), temporaries()) == (previous, [])
    assert "LHS.ERR" in files()


@needs_posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGKILL"])
def test_a_signal(name, previous):
    number = getattr(signal, name)

    def heed():
        if name != "SIGKILL":
            signal.signal(number, signal.SIG_DFL)

    deck = write_deck(PUMP, "LHSREPS 1000", observations=1000)
    # Nobody reads the pipe, so the run cannot end before the signal.
    command = [COMMAND, deck, "--message", "/dev/stdout"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=heed
    ) as process:
        while process.poll() is None and not any(path.stat().st_size for path in temporaries()):
            time.sleep(0.01)
        process.send_signal(number)
        err = process.communicate()[1].decode()

    assert Path("s.lsp").read_bytes() == previous
    if name != "SIGKILL":
        assert (process.returncode, temporaries()) == (128 + number, [])
        assert err == Path("LHS.ERR").read_text()


@needs_windows
def test_ctrl_break_is_a_signal_like_any_other(run, previous, monkeypatch):
    monkeypatch.setattr(
        Staged, "set_previous_aside", lambda _: signal.raise_signal(signal.SIGBREAK)
    )
    assert run("input.lhs").status == 128 + signal.SIGBREAK
    assert (Path("s.lsp").read_bytes(), temporaries()) == (previous, [])
    assert b"stopped by SIGBREAK" in Path("LHS.ERR").read_bytes()

"""What differs by operating system."""

import os
import subprocess
from pathlib import Path

import pytest

from lhsdrv import system
from lhsdrv.__main__ import restrain_blas
from tests.support import COMMAND, needs_windows, rows, write_deck

JOB = "slurm/job_7"


@pytest.fixture
def groups(monkeypatch):
    """Lays out control groups as Linux shows them."""

    def lay_out(own, settings):
        Path("own").write_text(own, "ascii")
        for name, text in settings.items():
            Path("groups", name).parent.mkdir(parents=True, exist_ok=True)
            Path("groups", name).write_text(f"{text}\n", "ascii")

    monkeypatch.setattr(system, "OWN_GROUPS", Path("own"))
    monkeypatch.setattr(system, "CONTROL_GROUPS", Path("groups"))
    monkeypatch.setattr(system, "memory", system.memory.__wrapped__)
    monkeypatch.setattr(system, "cores", system.cores.__wrapped__)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    monkeypatch.delenv("SLURM_CPUS_PER_TASK", raising=False)
    return lay_out


@pytest.mark.parametrize(
    ("own", "settings"),
    [
        (f"0::/{JOB}/step\n", {f"{JOB}/memory.max": 10**8, f"{JOB}/step/memory.max": "max"}),
        ("0::/\n", {"memory.max": 10**8}),
        (f"3:cpu:/\n2:memory:/{JOB}\n", {f"memory/{JOB}/memory.limit_in_bytes": 10**8}),
    ],
)
def test_a_jobs_own_memory_limit(own, settings, groups, run):
    groups(own, settings)
    status, _, err = run("check", write_deck(observations=10**6))
    assert (status, "this machine has 100.0 MB" in err) == (1, True)


@pytest.mark.parametrize(("observations", "status"), [(100, 0), (1001, 1)])
def test_a_whole_matrix_is_charged_only_where_it_is_held(observations, status, groups, run):
    groups("0::/\n", {"memory.max": 4 * 10**7})
    variables = "\n".join(f"V{number} UNIFORM 0 1" for number in range(1000))
    deck = write_deck(variables, "LHSRPTS CORR", observations=observations)
    assert run("check", deck, "--pairing", "refined").status == status


@pytest.mark.parametrize(
    ("quota", "granted", "cores"),
    [("max 100000", "", 16), ("250000 100000", "", 3), ("max 100000", "2", 2)],
)
def test_only_the_cores_that_were_granted(quota, granted, cores, groups, monkeypatch):
    groups(f"0::/{JOB}\n", {f"{JOB}/cpu.max": quota})
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", granted)
    assert system.cores() == cores


def test_the_machines_real_memory_is_known():
    assert 2**28 < system.memory() < 2**45


@pytest.mark.parametrize("command", ["input.lhs", "check input.lhs", "analyze s.lsp y.csv", "-h"])
def test_a_closed_pipe_is_no_failure(command, run):
    run(write_deck())
    report = Path("s.lmo").read_bytes()
    Path("y.csv").write_text("y\n" + "".join(f"{y}\n" for y in rows()[:, 0]), "ascii")
    reading, writing = os.pipe()
    os.close(reading)
    status = subprocess.call([COMMAND, *command.split()], stdout=writing, stderr=writing)
    os.close(writing)
    assert (status, Path("LHS.ERR").exists(), Path("s.lmo").read_bytes()) == (0, False, report)


@pytest.mark.skipif(not Path("/dev/full").exists() or system.IS_WINDOWS, reason="needs /dev/full")
@pytest.mark.parametrize("command", ["input.lhs", "check input.lhs"])
def test_results_that_cannot_be_printed(command, run):
    run(write_deck())
    report = Path("s.lmo").read_bytes()
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([COMMAND, *command.split()], stdout=full, stderr=subprocess.PIPE)
    assert done.stderr == b"error: cannot write to standard output: no space left on device\n"
    assert (done.returncode, Path("s.lmo").read_bytes()) == (1, report)


@pytest.mark.parametrize("answer", [b"k\xfchl.lhs\n", "absent".encode("utf-16"), b"\xff" * 9000])
def test_a_piped_name_of_no_file_gets_a_plain_message(answer):
    environment = os.environ | {"PYTHONIOENCODING": "utf-8:strict"}
    done = subprocess.run([COMMAND], input=answer, capture_output=True, env=environment)
    assert (done.returncode, done.stderr.startswith(b"error: cannot read")) == (1, True)


@needs_windows
@pytest.mark.parametrize("encoding", ["utf-8", "ansi", "oem"])
def test_a_piped_name_in_a_code_page(encoding):
    answer = f"{write_deck(name='kühl.lhs')}\r\n".encode(encoding)
    assert subprocess.run([COMMAND], input=answer, capture_output=True).returncode == 0
    assert rows().shape == (20, 3)


def test_wildcards_are_expanded_where_the_shell_does_not(run, monkeypatch):
    write_deck(name="a[1].lhs"), write_deck(name="b.lhs")
    monkeypatch.setattr(system, "IS_WINDOWS", True)
    assert run("check", "*.lhs").out.count("no errors") == 2
    assert run("check", "a[1].l?s").status == 0
    assert "cannot read *.inp" in run("check", "*.inp").err


def test_a_console_that_obeys_no_escapes_gets_none(run, monkeypatch):
    deck = write_deck("A NORMAL 0 1 2")
    for obeys in (True, False):
        monkeypatch.setattr(system, "obeys_escapes", lambda _, obeys=obeys: obeys)
        monkeypatch.delenv("NO_COLOR", raising=False)
        _, out, err = run("check", deck)
        assert ("\x1b" in out, "\x1b" in err) == (obeys, obeys)


@pytest.mark.parametrize(("granted", "asked", "threads"), [(6, "", "5"), (1, "", "1"), (6, 2, "2")])
def test_blas_gets_no_more_than_the_jobs_cores(groups, monkeypatch, granted, asked, threads):
    groups("0::/\n", {})
    environment = {"SLURM_CPUS_PER_TASK": str(granted)}
    if asked:
        environment["OMP_NUM_THREADS"] = str(asked)
    monkeypatch.setattr(os, "environ", environment)
    restrain_blas()
    assert environment["OMP_NUM_THREADS"] == threads

"""The tutorial works as it is written."""

import doctest
import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

import lhsdrv
from tests.support import COMMAND, ROOT, needs_posix, program

TUTORIAL = ROOT / "docs/tutorial"
PAGE = (TUTORIAL / "README.md").read_text("utf-8")

pytestmark = needs_posix


@pytest.fixture(autouse=True)
def _in_a_copy(monkeypatch):
    for name in ("make", "awk", "bash"):
        program(name)
    shutil.copytree(TUTORIAL, ".", dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.png"))
    monkeypatch.setenv("PATH", str(Path(COMMAND).parent), prepend=os.pathsep)
    for name in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS"):  # from `make test`
        monkeypatch.delenv(name, raising=False)


def shell(command):
    return subprocess.run(
        command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    )


def expanded(observations):
    sample = lhsdrv.sample(replace(lhsdrv.read("cooling.lhs"), observations=observations))
    return sample, lhsdrv.expand(sample, "model.in", "runs").folders


def test_every_command():
    session = "".join(re.findall(r"^```console\n(.*?)^```", PAGE, re.M | re.S))
    for example in re.split(r"^\$ ", session, flags=re.M)[1:]:
        command, _, expected = example.partition("\n")
        done = shell(command)
        is_as_shown = doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS)
        assert (done.returncode, is_as_shown) == (0, True), f"$ {command}\n{done.stdout}"
    assert Path("conclusions.png").read_bytes().startswith(b"\x89PNG")


def test_the_slurm_array():
    assert Path("array.sh").read_text("utf-8") in PAGE
    _, folders = expanded(10)
    for task in (0, 11, 29):
        assert shell(f"SLURM_ARRAY_TASK_ID={task} bash array.sh").returncode == 0
    assert [row for row, one in enumerate(folders) if (one / "out.csv").exists()] == [0, 11, 29]


def test_a_run_that_crashes_is_a_failed_one():
    sample, _ = expanded(10)
    with Path("model.awk").open("a", encoding="utf-8") as model:
        model.write("END { if (FILENAME ~ /rep002-obs000003/) exit 1 }\n")
    assert shell("make -j4 --keep-going").returncode != 0
    assert lhsdrv.analyze(sample, "runs/*/out.csv")["loss"].failed_rows == (13,)

import subprocess
from pathlib import Path
from typing import NamedTuple

import hypothesis
import pytest

from lhsdrv.cli.main import run_command
from tests.support import COMMAND

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LHSDRV_TRACEBACK", "1")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")


@pytest.fixture
def run(capsys):
    """The command, within this process."""

    def run(*arguments):
        capsys.readouterr()
        return Result(run_command(list(map(str, arguments))), *capsys.readouterr())

    return run


@pytest.fixture
def spawn():
    """The installed command, as another program starts it."""

    def spawn(*arguments, input="", **options):
        done = subprocess.run(
            [COMMAND, *arguments], input=input, capture_output=True, encoding="utf-8", **options
        )
        return Result(done.returncode, done.stdout, done.stderr)

    return spawn


@pytest.fixture
def case_matters():
    Path("probe").touch()
    if Path("PROBE").exists():
        pytest.skip("the file system ignores case")
    Path("probe").unlink()

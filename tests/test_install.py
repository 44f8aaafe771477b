"""The package in a clean environment, away from the checkout. These tests need a package index."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import FIXTURES, ROOT, needs_posix, program, unstamped

CASE = FIXTURES / "recorded/dist-uniform"


def call(*command):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    subprocess.run(list(map(str, command)), check=True, env=environment)


def wheel():
    call(sys.executable, "-m", "build", "--outdir", "dist", "source")
    return next(Path("dist").glob("*.whl"))


def git_url():
    git = program("git"), "-C", "source", "-c", "user.name=test", "-c", "user.email=test@localhost"
    for words in ("init -q", "add .", "commit -q --no-gpg-sign -m source"):
        call(*git, *words.split())
    return f"git+{Path('source').absolute().as_uri()}"


@needs_posix
@pytest.mark.parametrize("package", [wheel, git_url])
def test_install(package, run):
    for name in ("lhsdrv", "grammar"):
        shutil.copytree(
            ROOT / name, f"source/{name}", ignore=shutil.ignore_patterns("*.tables", "__pycache__")
        )
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, "source")
    call(sys.executable, "-m", "venv", "clean")
    call("clean/bin/pip", "install", "--quiet", package())
    shutil.rmtree("source")
    run(shutil.copy(CASE / "input.lhs", "input.lhs"), "--sample", "expected")

    for command in (["clean/bin/lhsdrv"], ["clean/bin/python", "-m", "lhsdrv"]):
        Path("SAMPLE.LSP").unlink(missing_ok=True)
        call(*command, "input.lhs")
        assert unstamped("SAMPLE.LSP") == unstamped("expected")
    (installed,) = Path("clean").glob("lib/*/site-packages/lhsdrv")
    assert (installed / "py.typed").exists()
    assert (
        len(list(installed.glob("grammar/*.tables")))
        == len(list(installed.glob("grammar/*.lark")))
        == 3
    )
    shutil.rmtree("clean")


@needs_posix
@pytest.mark.parametrize("target", ["test", "run"])
def test_make_refuses_an_old_python_at_once(target):
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy(ROOT / name, name)
    Path("lhsdrv").mkdir()
    Path("sitecustomize.py").write_text("import sys\nsys.version_info = (3, 9, 6)\n", "ascii")
    done = subprocess.run(
        [program("make"), target, f"PYTHON={sys.executable}"],
        env=os.environ | {"PYTHONPATH": ".", "MAKEFLAGS": ""},
        capture_output=True,
    )
    assert b"lhsdrv needs Python 3.11 or later, but " in done.stderr
    assert (done.returncode, list(Path().glob(".venv*"))) == (2, [])

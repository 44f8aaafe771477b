"""The examples and tables in the README and the docs are true."""

import doctest
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from lhsdrv.distributions.catalogue import CATALOGUE
from tests.support import COMMAND, ROOT, distribution, needs_posix, program, rows, study

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    """But for the tutorial, which has a test of its own."""
    found = [page for page in PAGES if blocks(page, language) and page.parent.name != "tutorial"]
    return pytest.mark.parametrize("page", found, ids=lambda page: str(page.relative_to(ROOT)))


@pytest.fixture(autouse=True)
def _in_the_tutorial(monkeypatch):
    for name in ("cooling.lhs", "model.py"):
        shutil.copy(DOCS / "tutorial" / name, name)
    monkeypatch.setenv("PATH", str(Path(COMMAND).parent), prepend=os.pathsep)
    for name in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS", "PYTHON"):  # from `make test`
        monkeypatch.delenv(name, raising=False)


@needs_posix
@pages_with("console")
def test_shell_examples(page):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        command, _, expected = example.partition("\n")
        done = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8")
        assert done.stderr == ""
        assert doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS), (
            done.stdout
        )


@pages_with("pycon")
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest("".join(blocks(page, "pycon")), {}, "", "", 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@pytest.mark.parametrize("page", [ROOT / "README.md", DOCS / "input.md", DOCS / "dakota.md"])
def test_example_decks(page, run):
    (deck,) = blocks(page, "text")
    Path("deck").write_text(deck)
    assert run("deck", "--strict").status == 0


@needs_posix
@pytest.mark.parametrize("language", ["make", "bash"])
def test_replicates_in_parallel(language, run):
    (script,) = blocks(DOCS / "command.md", language)
    Path("script").write_text(script)
    if language == "make":
        subprocess.run([program("make"), "-j3", "-f", "script"], check=True)
    else:
        for task in "123":
            subprocess.run(
                ["bash", "script"], env=os.environ | {"SLURM_ARRAY_TASK_ID": task}, check=True
            )
    run("cooling.lhs")
    assert (np.vstack([rows(f"r{k}.lsp") for k in "123"]) == rows("cooling.lsp")).all()


@pytest.mark.parametrize("keyword", CATALOGUE)
def test_the_table_of_distributions(keyword):
    def described(parameter):
        rules = " and ".join(rule.text for rule in parameter.rules)
        return f"{parameter.name} ({rules})" if rules else parameter.name

    numbers = ", ".join(map(described, CATALOGUE[keyword].signature)) or CATALOGUE[keyword].usage()
    assert f"| `{keyword}` | {numbers} |" in (DOCS / "distributions.md").read_text("utf-8")


def measured_line(text):
    kind, edges = distribution(text), np.linspace(0, 1, 10_001)
    cells = [f"`{text}`", f"{kind.mean():.6g}"]
    for numerics in ("original", "exact"):
        x = np.sort(lhsdrv.sample(study(text, observations=10_000), numerics=numerics)["V0"])
        below = np.where(x > 0, kind.cdf(np.abs(x - 0.5 * kind.discrete)), 0)
        outside = (kind.cdf(x) < edges[:-1] - 1e-12) | (below > edges[1:] + 1e-12)
        cells += [f"{x.mean():.6g}", f"{outside.mean():.2%}"]
    return f"| {' | '.join(cells)} |"


def test_the_table_of_original_against_exact():
    lines = re.findall(r"^\| `[A-Z].*% \|$", (DOCS / "options.md").read_text("utf-8"), re.M)
    assert len(lines) > 5
    assert lines == [measured_line(line.split("`")[1]) for line in lines]


def test_every_public_name_is_documented():
    page = (DOCS / "library.md").read_text("utf-8")
    assert [name for name in lhsdrv.__all__ if f"`{name}" not in page] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            text = target.read_text("utf-8").lower().replace("'", "")
            assert f"# {anchor.replace('-', ' ')}\n" in text

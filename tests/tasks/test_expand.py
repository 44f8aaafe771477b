import os
import shutil
from pathlib import Path

import pytest

import lhsdrv
from lhsdrv.files import run_folders
from tests.support import FIXTURES, messages, needs_posix, rows, write_deck

STATEMENTS = """\
Pump.fails.to.start LOGNORMAL 1.5E-5 3
FLOW NORMAL 10 2
N POISSON 3
G CONSTANT 9.81
Q SAME AS FLOW
"""
PUMP = "PUMP.FAILS.TO.ST"
ALL = f"{{{PUMP}}} {{FLOW}} {{N}}\n"


@pytest.fixture(autouse=True)
def _sample():
    lhsdrv.run(write_deck(STATEMENTS, "LHSREPS 2", observations=6))


def expanded(text, sample="s.lsp"):
    Path("model.in").write_bytes(text if isinstance(text, bytes) else text.encode())
    return lhsdrv.expand(sample, "model.in", "runs")


def first(expansion):
    return (expansion.folders[0] / "model.in").read_bytes()


def run_model():
    for folder in Path("runs").glob("rep*"):
        flow = (folder / "model.in").read_text("utf-8").split()[1]
        (folder / "out.csv").write_text(f"y\n{2 * float(flow)}\n", "utf-8")


def test_each_row_has_a_folder_and_they_sort_in_its_order(run):
    Path("model.in").write_text(ALL, "utf-8")
    assert run("expand", "s.lsp", "model.in", "-o", "new/runs")[::2] == (0, "")
    files = sorted(Path("new/runs").glob("*/model.in"))
    assert [list(map(float, f.read_text("utf-8").split())) for f in files] == rows().tolist()


def test_formats_aliases_constants_and_whole_numbers():
    _, flow, count = rows()[0]
    found = first(expanded("{FLOW:.3f} {Q:12.4e} {G} {N} {N:03d} {N:.1f}")).decode()
    assert found == f"{flow:.3f} {flow:12.4e} 9.81 {count:.0f} {count:03.0f} {count:.1f}"


def test_other_braces_stay_without_a_word():
    others = '${HOME} {} {0} {"FLOW": 1} { return N; } {__import__("os")} {a,b} ${FLOW} {'
    expansion = expanded(ALL + others)
    assert first(expansion).decode().endswith(others)
    assert not expansion.warnings


@pytest.mark.parametrize(
    "typed", ["{FLWO}", "{ FLOW }", "{FLOW*2}", "{FLOW!r}", "{flow}", "{FLOW = 3}", "{FLOW: 300}"]
)
def test_a_near_miss_stays_with_a_warning(typed):
    expansion = expanded(f"{ALL}  {typed}")
    (problem,) = expansion.warnings
    assert first(expansion).decode().endswith(typed)
    assert (problem.place.line, problem.place.text) == (2, typed)
    assert "{FLOW}" in problem.hint


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("{FLOW} {N}", f"no template uses {PUMP}"),
        (ALL.replace("{N}", "${N}"), "${N} is left for the shell"),
        (ALL + "{{N}}", "the outer braces"),
        (ALL + f"{{{PUMP}:.3f}}", "to zero in 12 rows"),
        (ALL + f"{{{PUMP}:.0%}}", "0% in every row"),
    ],
)
def test_warning(text, words):
    assert words in messages(expanded(text).warnings)


def test_a_name_may_be_spelled_as_in_the_deck():
    expansion = expanded("{Pump.fails.to.start} {q} {N}")
    assert list(map(float, first(expansion).split())) == rows()[0].tolist()
    assert {problem.severity for problem in expansion.warnings} == {"note"}


@pytest.mark.parametrize("typed", ["{FLOW:zz}", "{FLOW:d}", "{FLOW:99999999999}", "{N:s}"])
def test_a_bad_format_is_refused_before_anything_is_written(typed):
    with pytest.raises(lhsdrv.LhsError, match=r"model\.in:2:1: error: .*format"):
        expanded(ALL + typed)
    assert not Path("runs").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-32"])
def test_a_template_keeps_its_encoding_and_line_ends(encoding):
    text = "débit\r\n{G}\rend\x1a"
    assert first(expanded(text.encode(encoding))) == text.replace("{G}", "9.81").encode(encoding)


def test_a_binary_file_is_copied():
    assert first(expanded(bytes(range(256)))) == bytes(range(256))


@needs_posix
def test_a_script_stays_executable():
    Path("run.sh").write_text(ALL, "utf-8")
    Path("run.sh").chmod(0o755)
    assert os.access(lhsdrv.expand("s.lsp", ["run.sh"], "runs").folders[0] / "run.sh", os.X_OK)


def test_strings_and_inactive_variables():
    shutil.copy(FIXTURES / "dakota-layouts/numstrings.dat", ".")
    words = [line.split() for line in Path("numstrings.dat").read_text("utf-8").splitlines()[1:]]
    folders = expanded("{hpsuv_1}", "numstrings.dat").folders
    assert [(f / "model.in").read_text("utf-8") for f in folders] == [row[3] for row in words]


def test_after_extend_the_old_folders_are_untouched(run):
    old = {f: (f / "model.in").stat().st_mtime_ns for f in expanded(ALL).folders}
    run_model()
    assert run("extend", "input.lhs", "s.lsp", "-o", "more.lsp").status == 0
    expansion = expanded(ALL, "more.lsp")
    assert not expansion.warnings
    assert list(expansion.folders) == sorted(Path("runs").glob("rep*"))
    assert {f: (f / "model.in").stat().st_mtime_ns for f in old} == old


def test_results_of_other_values_stay_and_are_not_analysed(run):
    expanded(ALL)
    run_model()
    results = {path: path.read_bytes() for path in Path("runs").glob("*/out.csv")}
    lhsdrv.run("input.lhs", seed=99)
    assert "changed in 12 folders" in messages(expanded(ALL).warnings)
    expanded(ALL + "a comment")
    assert {path: path.read_bytes() for path in results} == results
    assert "before `expand` filled in other values" in run("analyze", "s.lsp", "runs/*/out.csv").err
    run_model()
    assert run("analyze", "s.lsp", "runs/*/out.csv").status == 0


def test_an_interrupted_expansion_is_not_analysed(run, monkeypatch):
    expanded(ALL)
    run_model()
    lhsdrv.run("input.lhs", seed=99)

    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(run_folders, "write_input", interrupt)
    with pytest.raises(KeyboardInterrupt):
        expanded(ALL)
    assert "did not finish" in run("analyze", "s.lsp", "runs/*/out.csv").err


def test_a_template_is_never_replaced():
    template = expanded(ALL).folders[3] / "model.in"
    template.write_text(ALL, "utf-8")
    with pytest.raises(lhsdrv.LhsError, match="is the input"):
        lhsdrv.expand("s.lsp", template, "runs")
    assert template.read_text("utf-8") == ALL


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["a/model.in", "model.in", "-o", "runs"], "would be the same file"),
        (["missing.in", "-o", "runs"], "cannot read missing.in"),
        (["model.in", "-o", "input.lhs"], "cannot make the folder input.lhs"),
    ],
)
def test_error(arguments, words, run):
    Path("a").mkdir()
    for name in ("a/model.in", "model.in"):
        Path(name).write_text(ALL, "utf-8")
    status, _, err = run("expand", "s.lsp", *arguments)
    assert status == 1
    assert words in err

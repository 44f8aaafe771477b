"""A file for each run, in `expand`'s folders or in the user's own."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import lhsdrv
from tests.readers.results.tables import DECK, SAMPLE, Y, assert_holds, model, read, said, without

FORMS = {
    "a heading": "y,z\n{0!r},{1!r}\n",
    "blanks": "# y z\n {0!r} {1!r}\n",
    "names and values": "y = {0!r}\nz: {1!r}\n",
    "two columns": "y,{0!r}\nz,{1!r}\n",
    "two columns with a heading": "name,value\ny,{0!r}\nz,{1!r}\n",
    "units": "y = {0!r} m/s\nz: {1!r} [kg]\n",
    "a status": "y={0!r}\nstatus=ok\nz={1!r}\n",
    "JSON": '{{"y": {0!r},\n "z": {1!r}, "converged": true}}',
    "Dakota's": "{0!r} y\n{1!r} z\n",
}
PATTERN = "runs/*/out.csv"


def write_runs(paths, form="y\n{0!r}\n"):
    for path, value in zip(map(Path, paths), Y.tolist(), strict=True):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(form.format(value, -value), "utf-8")
    return list(map(Path, paths))


def expanded(sample, template="{V0} {V1}"):
    Path("input").write_text(template, "utf-8")
    lhsdrv.expand(sample, "input", output="runs")


def run_model():
    """Where there is no result yet."""
    for path in Path("runs").glob("*/input"):
        first, second = map(float, path.read_text("utf-8").split())
        if not (out := path.with_name("out.csv")).exists():
            out.write_text(f"y\n{model({'V0': first, 'V1': second})!r}\n", "utf-8")
    return sorted(Path().glob(PATTERN))


@pytest.mark.parametrize("form", FORMS)
def test_the_forms_of_a_runs_file(form):
    write_runs([f"runs/{row}/out.csv" for row in range(36)], FORMS[form])
    assert_holds(read(PATTERN), y=Y, z=-Y)


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("lost", [[], [0], [35], [0, 9, 35]])
def test_folders_of_the_users_own(first, lost):
    paths = write_runs([f"runs/workdir.{row + first}/out.csv" for row in range(36)])
    for row in lost:
        paths[row].unlink()
    # By the pattern, and as a shell sorts its matches.
    for words in [PATTERN], sorted(map(str, Path().glob(PATTERN))):
        results = read(*words)
        assert_holds(results, y=without(Y, lost))
        assert said(results) == ""


@pytest.mark.parametrize("name", ["out{row}.txt", "r{replicate}/case-{observation}/v2.txt"])
def test_numbers_elsewhere_in_the_path(name):
    paths = [name.format(row=r, replicate=r // 12 + 1, observation=r % 12 + 1) for r in range(36)]
    write_runs(paths, "{0!r}\n")
    assert_holds(read("**/*.txt"), Y1=Y)


def test_expands_folders():
    expanded(SAMPLE)
    paths = run_model()
    paths[0].unlink()
    paths[13].write_text("y\n", "utf-8")
    paths[14].write_text("Segmentation fault\n", "utf-8")
    shutil.rmtree(paths[35].parent)
    results = read(PATTERN)
    assert_holds(results, y=without(Y, [0, 13, 14, 35]))
    assert "34 of 36 have the file" in said(results, "note")


def test_an_extension_keeps_the_old_results():
    expanded(SAMPLE)
    run_model()
    expanded(doubled := lhsdrv.extend(DECK, SAMPLE))
    is_new = np.arange(72) % 24 >= 12
    assert_holds(read(PATTERN, sample=doubled), y=without(model(doubled), is_new))
    run_model()
    assert_holds(read(PATTERN, sample=doubled), y=model(doubled))
    new = lhsdrv.extend(DECK, SAMPLE, new_only=True)
    assert_holds(read(PATTERN, sample=new), y=model(new))
    assert_holds(results := read(PATTERN), y=Y)
    assert "no row for 36 folders" in said(results)


def test_results_of_another_sample_are_refused():
    expanded(SAMPLE)
    run_model()
    other = lhsdrv.sample(DECK, seed=77)
    with pytest.raises(lhsdrv.LhsError, match="filled from another sample: V0 is"):
        read(PATTERN, sample=other)
    expanded(other)
    with pytest.raises(lhsdrv.LhsError, match="36 results were written before `expand` filled"):
        read(PATTERN, sample=other)


def test_results_of_another_template_get_a_warning():
    expanded(SAMPLE)
    run_model()
    expanded(SAMPLE, "{V0}  {V1}")
    assert "before the templates changed" in said(read(PATTERN))


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("rep001-obs000003/out.csv", "y\n1.5\n2.5\n", "this run has 2 rows"),
        ("rep001-obs000003/out.csv", "w\n1.5\n", "this run has 'w', but most have 'y'"),
        ("rep001-obs000003/out2.csv", "y\n1.5\n", "'y' is in both"),
        (".lhsdrv-expand.json", "[1]", "record of `expand` is damaged"),
    ],
)
def test_error(name, text, words):
    expanded(SAMPLE)
    run_model()
    Path("runs", name).write_text(text, "utf-8")
    with pytest.raises(lhsdrv.LhsError, match=words):
        read("runs/*/*.csv")


def test_no_match():
    with pytest.raises(lhsdrv.LhsError, match="no file matches"):
        read(PATTERN)


def test_a_status_in_each_file():
    paths = write_runs([f"run{row}/out" for row in range(36)], "y = {0!r}\nstatus = ok\n")
    paths[4].write_text("y = 3\nstatus = out of memory\n", "utf-8")
    assert_holds(read("run*/out"), y=without(Y, 4))


def test_a_decimal_comma_in_each_file():
    for path in write_runs([f"run{row}/out" for row in range(36)], "{0!r}\n"):
        path.write_text(path.read_text("utf-8").replace(".", ","), "utf-8")
    assert "--decimal comma" in said(read("run*/out"))
    assert_holds(read("run*/out", decimal="comma"), Y1=Y)


@pytest.mark.parametrize(
    ("text", "words"), [('{"y": 1', "not readable"), ('{"y": [1]}', "'y' holds")]
)
def test_json_that_is_not_one_run(text, words):
    expanded(SAMPLE)
    run_model()[3].write_text(text, "utf-8")
    with pytest.raises(lhsdrv.LhsError, match=words):
        read(PATTERN)


def test_several_files_in_each_folder():
    expanded(SAMPLE)
    write_runs([path.with_name("z.csv") for path in run_model()], "z = {1!r}\n")[5].unlink()
    results = read("runs/*/*.csv")
    assert results.names == ("y", "z")
    np.testing.assert_allclose(results.values.T, [Y, without(-Y, 5)])
    write_runs([path.with_name("old.csv") for path in run_model()])
    with pytest.raises(lhsdrv.LhsError, match="'y' is in both"):
        read("runs/*/*.csv")

import subprocess
import sys
from pathlib import Path

from lhsdrv.cli.deferral import deferred
from tests.support import write_deck


def test_a_deferred_module_is_imported_on_first_use(monkeypatch):
    Path("seldom.py").write_text("open('imported', 'w').close()\nANSWER = 42", "ascii")
    monkeypatch.syspath_prepend(Path.cwd())
    with deferred("seldom", "sys"):
        import seldom
    assert not Path("imported").exists()
    assert "seldom" not in sys.modules
    assert seldom.ANSWER == sys.modules.pop("seldom").ANSWER == 42


def imports_of_a_small_run():
    """In the order in which they end."""
    command = [sys.executable, "-X", "importtime", "-m", "lhsdrv", write_deck()]
    lines = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stderr
    return [line.split("|")[-1].strip() for line in lines.splitlines()]


def test_a_small_run_imports_nothing_that_it_can_do_without():
    imported = set(imports_of_a_small_run())
    assert "lhsdrv.sampling.engine" in imported
    assert not imported & {"argparse", "matplotlib", "rich", "scipy", "lhsdrv.tasks.analyze"}
    assert "numpy._core._add_newdocs" not in imported


def test_nothing_imports_numpy_before_its_turn():
    imported = imports_of_a_small_run()
    assert imported.index("lhsdrv.files.error_file") < imported.index("numpy")

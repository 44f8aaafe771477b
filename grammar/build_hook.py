"""Puts the grammars' LALR tables into the wheel, or beside the grammars for an editable install."""

import compileall
import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class TablesHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # By its path: importing its package would need NumPy, which a build does not have.
        module = runpy.run_path(str(Path(self.root, "lhsdrv/readers/decks/grammars.py")))
        grammars, store_tables = module["GRAMMARS"], module["store_tables"]

        if version == "editable":
            store_tables(grammars)
            # As pip does for any other install. Compiling at each start would double a small run.
            compileall.compile_dir(Path(self.root, "lhsdrv"), quiet=2)
            return
        self._scratch = tempfile.TemporaryDirectory()
        for file in [*grammars.glob("*.lark"), *store_tables(Path(self._scratch.name))]:
            build_data["force_include"][str(file)] = f"lhsdrv/grammar/{file.name}"

"""Puts the grammars' LALR tables into the wheel, or beside the grammars for an editable install."""

import compileall
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class TablesHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sys.path.insert(0, self.root)
        from lhsdrv.readers.decks.grammars import GRAMMARS, store_tables

        if version == "editable":
            store_tables(GRAMMARS)
            # As pip does for any other install. Compiling at each start would double a small run.
            compileall.compile_dir(Path(self.root, "lhsdrv"), quiet=2)
            return
        self._scratch = tempfile.TemporaryDirectory()
        for file in [*GRAMMARS.glob("*.lark"), *store_tables(Path(self._scratch.name))]:
            build_data["force_include"][str(file)] = f"lhsdrv/grammar/{file.name}"

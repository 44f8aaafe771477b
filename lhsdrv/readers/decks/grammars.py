"""The parser for each grammar.

Working out a grammar's LALR tables takes longer than a small run, so the build stores them. Their
file is named for the grammar's text and Lark's version: after a change to either it is not found.
"""

import zlib
from functools import cache
from pathlib import Path

import lark

_PACKAGE = Path(__file__).parents[2]
# Inside the package when installed, beside it in a checkout.
GRAMMARS = _PACKAGE / "grammar" if (_PACKAGE / "grammar").is_dir() else _PACKAGE.parent / "grammar"


@cache
def parser(name: str) -> lark.Lark:
    grammar = GRAMMARS / f"{name}.lark"
    if (tables := GRAMMARS / _tables_name(grammar)).is_file():
        with tables.open("rb") as file:
            return lark.Lark.load(file)
    return _built(grammar)


def store_tables(folder: Path) -> list[Path]:
    stored = []
    for grammar in sorted(GRAMMARS.glob("*.lark")):
        stored.append(folder / _tables_name(grammar))
        with stored[-1].open("wb") as file:
            _built(grammar).save(file)
    return stored


def _built(grammar: Path) -> lark.Lark:
    return lark.Lark(grammar.read_text("utf-8"), parser="lalr", maybe_placeholders=False)


def _tables_name(grammar: Path) -> str:
    return f"{grammar.stem}-{zlib.crc32(grammar.read_bytes()):08x}-{lark.__version__}.tables"

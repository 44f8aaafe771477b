"""A study as a keyword file, which the original program can read too."""

import math
import textwrap
from collections.abc import Iterator, Mapping

from lhsdrv.distributions.catalogue import CATALOGUE, NORMALS_VERSION_1
from lhsdrv.model.statements import Constant, Correlate, SameAs, Statement, Variable
from lhsdrv.model.study import DEFAULT_TABLE_SIZE, Study
from lhsdrv.problems import failure
from lhsdrv.writers.heading import encoded

# The original reads no further than column 80.
LINE_WIDTH = 76
POINT_VALUE_CODES = {"given": 0, "mean": 1, "median": 2}


def deck_file(study: Study, flags: Mapping[str, str]) -> bytes:
    """`flags` are the options that a deck cannot state. They go into a comment."""
    lines = [*_settings(study), "Dataset:"]
    if flags:
        lines.insert(
            0, "$ Run with: " + " ".join(f"--{name} {value}" for name, value in flags.items())
        )
    if study.table_size != DEFAULT_TABLE_SIZE:
        lines.insert(0, f"$ Run beside a SIPRA.INI that holds: &LHS MAXTB={study.table_size} /")
    for statement in study.statements:
        text = " ".join(_words(statement))
        parts = textwrap.wrap(text, LINE_WIDTH, subsequent_indent="  ", break_on_hyphens=False)
        lines.append(" #\n".join(parts))
    return encoded(lines)


def _settings(study: Study) -> Iterator[str]:
    output = study.source.output
    if study.title:
        yield f"LHSTITL {study.title.replace('$', ' ')}"
    yield from (f"LHSOBS {study.observations}", f"LHSSEED {study.seed}")
    optional = {
        f"LHSREPS {study.replicates}": study.replicates > 1,
        f"LHSPVAL {POINT_VALUE_CODES[study.point_values]}": study.point_values != "mean",
        "LHSOPTS RANDOM SAMPLE": study.method == "random",
        "LHSOPTS RANDOM PAIRING": study.pairing == "random",
        f"LHSRPTS {' '.join(sorted(output.reports))}": output.reports,
        "LHSSCOL": output.single_column,
        "LHSWCOL": output.wide,
        "LHNONAM": not output.header,
    }
    yield from (line for line, is_wanted in optional.items() if is_wanted)
    yield from (f"LHSOUT {output.sample}", f"LHSMSG {output.message}")


def _words(statement: Statement) -> list[str]:
    if isinstance(statement, Correlate):
        return ["CORRELATE", statement.first, statement.second, _number(statement.value)]
    if isinstance(statement, SameAs):
        return [statement.name, "SAME AS", statement.original]
    head = [statement.name]
    if statement.point_value is not None:
        head.append(_number(statement.point_value))
    if isinstance(statement, Constant):
        return [*head, "CONSTANT", _number(statement.value)]
    return [*head, _keyword(statement), *map(_number, statement.distribution.parameters)]


def _keyword(variable: Variable) -> str:
    kind = type(variable.distribution)
    if kind in NORMALS_VERSION_1.values():
        return f"{kind.keyword}-B"
    if kind not in CATALOGUE.values() or not all(
        map(math.isfinite, variable.distribution.parameters)
    ):
        raise failure(f"a keyword file has no way to give the distribution of {variable.name}")
    return kind.keyword


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0").upper()

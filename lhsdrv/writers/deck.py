"""A study as a keyword file, which the original program can read too."""

import math
import textwrap
from collections.abc import Iterator, Mapping, Sequence

from lhsdrv.distributions.catalogue import CATALOGUE, NORMALS_VERSION_1
from lhsdrv.model.statements import Constant, Correlate, SameAs, Statement, Variable
from lhsdrv.model.study import DEFAULT_TABLE_SIZE, Study
from lhsdrv.problems import failure, printable
from lhsdrv.writers.heading import encoded

# The manual allows 80 columns, and a line may need its " #".
LINE_WIDTH = 76
POINT_VALUE_CODES = {"given": 0, "mean": 1, "median": 2}


def deck_file(
    study: Study,
    options: Mapping[str, str],
    remarks: Sequence[str] = (),
    comments: Mapping[str, str] | None = None,
) -> bytes:
    """`remarks` head the file, and `comments` go beside the statements of those names."""
    source, lines = study.source, [f"$ {printable(remark)}" for remark in remarks]
    if study.table_size != DEFAULT_TABLE_SIZE:
        lines.append(f"$ Run beside a SIPRA.INI that holds: &LHS MAXTB={study.table_size} /")
    lines += map(source.encoding.bytewise, _settings(study))
    if options:
        lines.append(
            " ".join(["LHSDRV", *(f"--{name} {value}" for name, value in options.items())])
        )
    lines.append("Dataset:")
    for statement in study.statements:
        first, *rest = _lines(statement)
        if comments and not isinstance(statement, Correlate) and statement.name in comments:
            first += f"  $ {printable(comments[statement.name])}"
        lines += map(source.names_encoding.bytewise, [first, *rest])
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


def _lines(statement: Statement) -> list[str]:
    if isinstance(statement, Correlate):
        return [f"CORRELATE {statement.first} {statement.second} {_number(statement.value)}"]
    if isinstance(statement, SameAs):
        return [f"{statement.name} SAME AS {_other_name(statement.original)}"]
    head = statement.name
    if statement.point_value is not None:
        head += f" {_number(statement.point_value)}"
    if isinstance(statement, Constant):
        return [f"{head} CONSTANT {_number(statement.value)}"]
    *parts, last = textwrap.wrap(
        " ".join([_keyword(statement), *map(_number, statement.distribution.parameters)]),
        LINE_WIDTH,
        initial_indent=f"{head} ",
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [*(f"{part} #" for part in parts), last]


def _other_name(name: str) -> str:
    """Outside quotes, the original ends the name after SAME AS at a / or ;."""
    is_plain = name[0] not in "'\"" and "/" not in name and ";" not in name
    quote = '"' if "'" in name else "'"
    return name if is_plain else f"{quote}{name}{quote}"


def _keyword(variable: Variable) -> str:
    kind = type(variable.distribution)
    if kind in NORMALS_VERSION_1.values():
        return f"{kind.keyword}-B"
    numbers = enumerate(variable.distribution.parameters)
    is_writable = all(math.isfinite(value) or kind.may_be_infinite(at) for at, value in numbers)
    if kind not in CATALOGUE.values() or variable.strings or not is_writable:
        raise failure(f"a keyword file has no way to give the distribution of {variable.name}")
    return kind.keyword


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0").upper()

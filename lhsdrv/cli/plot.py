"""`lhsdrv plot DECK -o OUT`: a deck's sample over its true distributions."""

import importlib.util
import warnings
from collections.abc import Sequence
from pathlib import Path

from lhsdrv.cli import console
from lhsdrv.cli.arguments import Parser, study_options, whole_from
from lhsdrv.cli.status import Status
from lhsdrv.files.atomic import Destination, conflicts, owners_of, staged
from lhsdrv.model.naming import aliases
from lhsdrv.model.study import Study
from lhsdrv.problems import counted, failure, nearest, quoted, raise_errors
from lhsdrv.sampling.target import target_of
from lhsdrv.tasks import api

DESCRIPTION = """\
Draw each variable's histogram and CDF over the true ones, then the achieved
against the requested correlations, and each correlated pair. A PDF holds all
the pages. Further pages of OUT.png or OUT.svg go to OUT-2.png and so on."""
EXAMPLES = """\
examples:
  lhsdrv plot input.lhs -o review.pdf
  lhsdrv plot input.lhs -o pumps.png --variables PUMP-A,PUMP-B --numerics exact"""
# matplotlib's own arithmetic overflows on larger values.
LARGEST = 1e250


def main(argv: Sequence[str]) -> Status:
    parser = Parser("plot", "[options] DECK -o OUT", DESCRIPTION, EXAMPLES)
    add = parser.add_argument
    add("deck", metavar="DECK", help="a deck in any of the languages")
    parser.add_output(".pdf", ".png", ".svg")
    add("--variables", nargs="+", action="extend", metavar="NAME", help="draw only these")
    add("--replicate", type=whole_from(1), default=1, metavar="K", help="draw this replicate (1)")
    parser.add_study_options()
    arguments = parser.parse_args(argv)
    if importlib.util.find_spec("matplotlib") is None:
        hint = "install the extra, as in: pip install '.[plot]', or just: pip install matplotlib"
        raise failure("plots need matplotlib, which is not installed", hint=hint)
    from lhsdrv.writers.plots.review import pictures

    study, path = api.read(arguments.deck, **study_options(arguments)), Path(arguments.output)
    columns = _columns(study, arguments.variables)
    sample = api.sample(study, replicate=arguments.replicate)
    if abs(sample.values[:, columns]).max() > LARGEST:
        raise failure(
            f"values beyond {LARGEST:g} cannot be drawn", hint="leave them out with --variables"
        )
    with warnings.catch_warnings(action="ignore"):  # of letters that the font lacks
        pages = pictures(study, sample, target_of(study), columns, path.suffix.lower()[1:])
    later = (path.with_stem(f"{path.stem}-{number}") for number in range(2, len(pages) + 1))
    files = [Destination("plot", [name]) for name in (path, *later)]
    raise_errors(conflicts(files, owners_of(study._source.paths)))
    with staged(*files) as outputs:
        for output, page in zip(outputs, pages, strict=True):
            output.write(page)
    console.show(sample.warnings)
    names = f"{path}" + f" to {files[-1].paths[0]}" * (len(files) > 1)
    console.say(f"{arguments.deck}: {counted(len(columns), 'variable')} -> {names}")
    return Status.SUCCESS


def _columns(study: Study, wanted: Sequence[str] | None) -> list[int]:
    column_of = {study._key(name): column for column, name in enumerate(study.names)}
    if not column_of:
        raise failure("the deck has no sampled variables to draw", study._place("statements"))
    for alias, name in aliases(study).items():
        if study._key(name) in column_of:
            column_of[study._key(alias)] = column_of[study._key(name)]
    names = " ".join(wanted or ()).replace(",", " ").split() or study.names
    for name in names:
        if study._key(name) not in column_of:
            likely = nearest(study._key(name), column_of)
            hint = f"did you mean {likely}?" if likely else "`lhsdrv check` lists the variables"
            raise failure(f"the deck has no sampled variable {quoted(name)}", hint=hint)
    return list(dict.fromkeys(column_of[study._key(name)] for name in names))

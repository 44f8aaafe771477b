"""Pictures of a study's sample over its true distributions."""

import importlib.util
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from lhsdrv.files.atomic import Destination, conflicts, owners_of, staged
from lhsdrv.model.naming import aliases
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, failure, nearest, quoted, raise_errors
from lhsdrv.sampling.target import target_of
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import Options
from lhsdrv.tasks.sample import drawn_sample, replicate_problems

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KINDS = (".pdf", ".png", ".svg")
# matplotlib's own arithmetic overflows on larger values.
LARGEST = 1e250


class Figures(list["Figure"]):
    """A matplotlib figure for each page."""

    # The names that were drawn, and the files that were written.
    variables: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    warnings: tuple[Problem, ...] = ()


def plot(
    study: Study | File,
    output: File | None = None,
    *,
    variables: Sequence[str] | None = None,
    replicate: int = 1,
    **options: Unpack[Options],
) -> Figures:
    """Draw one replicate. The pages are also written to `output`, if that is given."""
    if importlib.util.find_spec("matplotlib") is None:
        hint = "install the extra, as in: pip install '.[plot]', or just: pip install matplotlib"
        raise failure("plots need matplotlib, which is not installed", hint=hint)
    from lhsdrv.writers.plots.review import pages

    study = unchecked_study(study, options)
    study = checked(study, *replicate_problems(study, replicate))
    columns = _columns(study, [variables] if isinstance(variables, str) else variables)
    sample = drawn_sample(study, replicate)
    if abs(sample.values[:, columns]).max() > LARGEST:
        hint = "leave them out with --variables"
        raise failure(f"values beyond {LARGEST:g} cannot be drawn", hint=hint)
    figures = Figures(pages(study, sample, target_of(study), columns))
    figures.variables = tuple(study.names[column] for column in columns)
    figures.warnings = sample.warnings
    if output is not None:
        figures.files = _write(figures, Path(output), study)
    return figures


def _write(figures: Figures, path: Path, study: Study) -> tuple[Path, ...]:
    from lhsdrv.writers.plots.review import pictures

    if path.suffix.lower() not in KINDS:
        raise failure(f"the plot {path} must end in {' or '.join(KINDS)}")
    with warnings.catch_warnings(action="ignore"):  # of letters that the font lacks
        contents = pictures(figures, path.suffix.lower()[1:])
    later = (path.with_stem(f"{path.stem}-{number}") for number in range(2, len(contents) + 1))
    paths = (path, *later)
    files = [Destination("plot", [name]) for name in paths]
    raise_errors(conflicts(files, owners_of(study.source.paths)))
    with staged(*files) as outputs:
        for output, content in zip(outputs, contents, strict=True):
            output.write(content)
    return paths


def _columns(study: Study, wanted: Sequence[str] | None) -> list[int]:
    fold = study.source.language.fold
    column_of = {fold(name): column for column, name in enumerate(study.names)}
    if not column_of:
        raise failure("the deck has no sampled variables to draw", study.source.place("statements"))
    for alias, name in aliases(study).items():
        if fold(name) in column_of:
            column_of[fold(alias)] = column_of[fold(name)]
    names = " ".join(wanted or ()).replace(",", " ").split() or study.names
    for name in names:
        if fold(name) not in column_of:
            likely = nearest(fold(name), column_of)
            hint = f"did you mean {likely}?" if likely else "`lhsdrv check` lists the variables"
            raise failure(f"the deck has no sampled variable {quoted(name)}", hint=hint)
    return list(dict.fromkeys(column_of[fold(name)] for name in names))

"""Pictures of a study's sample over its true distributions."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from lhsdrv.files.atomic import owners_of
from lhsdrv.model.naming import aliases
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, failure, nearest, quoted
from lhsdrv.sampling.target import target_of
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import Options
from lhsdrv.tasks.sample import drawn_sample, replicate_problems
from lhsdrv.writers.plots.loading import require_matplotlib

if TYPE_CHECKING:
    from matplotlib.figure import Figure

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
    require_matplotlib()
    from lhsdrv.writers.plots.pages import write_pages
    from lhsdrv.writers.plots.review import pages
    from lhsdrv.writers.plots.style import font_warnings

    study = unchecked_study(study, options)
    study = checked(study, *replicate_problems(study, replicate))
    columns = _columns(study, [variables] if isinstance(variables, str) else variables)
    sample = drawn_sample(study, replicate)
    if abs(sample.values[:, columns]).max() > LARGEST:
        hint = "leave them out with --variables"
        raise failure(f"values beyond {LARGEST:g} cannot be drawn", hint=hint)
    figures = Figures(pages(study, sample, target_of(study), columns))
    figures.variables = tuple(study.names[column] for column in columns)
    figures.warnings = (*sample.warnings, *font_warnings([*figures.variables, study.title]))
    if output is not None:
        figures.files = write_pages(figures, Path(output), owners_of(study.source.paths))
    return figures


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

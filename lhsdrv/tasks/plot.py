"""Pictures of a study's sample over its true distributions."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Unpack

from lhsdrv.files.destinations import owners_of
from lhsdrv.model.naming import aliases
from lhsdrv.model.statements import Constant
from lhsdrv.model.study import Study
from lhsdrv.problems import LhsError, failure, listed, nearest, quoted
from lhsdrv.sampling.target import target_of
from lhsdrv.tasks.intake import File, checked, unchecked_study
from lhsdrv.tasks.options import Options
from lhsdrv.tasks.sample import drawn_sample, replicate_problems
from lhsdrv.writers.plots.figures import Figures
from lhsdrv.writers.plots.loading import require_matplotlib

__all__ = ["LARGEST", "Figures", "plot"]

# The arithmetic of scales overflows on larger values.
LARGEST = 1e250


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

    study = unchecked_study(study, options)
    study = checked(study, *replicate_problems(study, replicate))
    columns = _columns(study, [variables] if isinstance(variables, str) else variables)
    sample = drawn_sample(study, replicate)
    names = (study.names[column] for column in columns)
    if huge := [name for name in names if abs(sample[name]).max() > LARGEST]:
        message = f"the values of {listed(huge)} go beyond {LARGEST:g}, and cannot be drawn"
        raise failure(message, hint="name the others with --variables")
    figures = pages(study, sample, target_of(study), columns)
    figures.warnings = (*sample.warnings, *figures.warnings)
    if output is not None:
        figures.files = write_pages(figures, Path(output), owners_of(study.source.paths))
    return figures


def _columns(study: Study, wanted: Sequence[str] | None) -> list[int]:
    """Positions in `study.variables`."""
    if not study.variables:
        raise failure("the deck has no sampled variables to draw", study.source.place("statements"))
    fold = study.source.language.fold
    column_of = {fold(name): column for column, name in enumerate(study.names)}
    for alias, name in aliases(study).items():
        if fold(name) in column_of:
            column_of[fold(alias)] = column_of[fold(name)]

    def columns_named(typed: str) -> Iterator[int]:
        # A name may itself hold a comma, so a list is split only if it is no name.
        for name in [typed] if key(typed) in column_of else typed.replace(",", " ").split():
            if key(name) not in column_of:
                raise _not_sampled(study, name, list(column_of))
            yield column_of[key(name)]

    def key(typed: str) -> str:
        # A study made in code keeps its long names whole.
        return fold(typed) if fold(typed) in column_of else study.source.name_as_read(typed)

    columns = [column for typed in wanted or () for column in columns_named(typed)]
    return list(dict.fromkeys(columns or range(len(study.variables))))


def _not_sampled(study: Study, typed: str, known: Sequence[str]) -> LhsError:
    name, fold = study.source.name_as_read(typed), study.source.language.fold
    for statement in study.statements:
        if isinstance(statement, Constant) and fold(statement.name) == name:
            message = f"{statement.name} has one fixed value, so there is nothing to draw"
            return failure(message, statement.place(), "leave it out of --variables")
    likely = nearest(name, known)
    hint = f"did you mean {likely}?" if likely else "`lhsdrv check` lists the variables"
    return failure(f"the deck has no sampled variable {quoted(typed)}", hint=hint)

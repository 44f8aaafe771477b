"""Checks on a sample of several batches. Options can change what they depend on."""

from collections.abc import Iterator

from lhsdrv.model import limits
from lhsdrv.model.statements import Held
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, error

EXTEND = "leave out refinement_samples, and add rows with `lhsdrv extend`"


def batch_problems(study: Study) -> Iterator[Problem]:
    """For a study whose number of observations is sound."""
    if not study.batches:
        return
    place = study.source.place("batches")
    if study.replicates != 1:
        yield error("a sample of several batches cannot have replicates", place)
    if study.rows > limits.OBSERVATIONS:
        yield error(f"the batches have more than {limits.OBSERVATIONS:,} rows in all", place)
    if study.batches.refinements and study.method != "random":
        yield from _refinement_problems(study)


def _refinement_problems(study: Study) -> Iterator[Problem]:
    place = study.source.place("batches")
    if study.method != "lhs":
        yield error(f"a {study.method} sample cannot have refinement_samples", place)
    elif study.batches.pick_and_freeze:
        message = "Dakota cannot combine refinement_samples with variance_based_decomp"
        yield error(message, place, "remove one of them, or add: vbd_sampling_method binned")
    else:
        yield from _doubling_problems(study)
        yield from _tie_problems(study)


def _doubling_problems(study: Study) -> Iterator[Problem]:
    rows = study.observations
    for added in study.batches.refinements:
        if added != rows:
            yield error(
                f"refinement_samples must double a Latin hypercube, but adds {added} to {rows}",
                study.source.place("batches"),
                f"add {rows}, or use sample_type random, which takes any number",
            )
            return
        rows += added


def _tie_problems(study: Study) -> Iterator[Problem]:
    for column in study.active_columns:
        if isinstance(column, Held) or column.distribution.discrete:
            yield error(
                f"refinement_samples is not reproduced with a discrete or constant variable such "
                f"as {column.name}: Dakota's rows then depend on how its sort treats ties",
                study.source.place("batches"),
                EXTEND,
            )
            return

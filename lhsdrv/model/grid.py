"""The grid of a stratified sample."""

from collections.abc import Sequence

from lhsdrv.model.study import Study


def cells_of(study: Study) -> Sequence[int]:
    """The number of cells along each variable."""
    if study.strata is not None:
        return study.strata
    count = len(study.variables)
    return [round(study.observations ** (1 / count))] * count

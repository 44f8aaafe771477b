"""How a stored sample differs from its deck, in words."""

from typing import NamedTuple

import numpy as np

from lhsdrv.analysis.comparison import Comparison
from lhsdrv.analysis.diagnosis import Cause, diagnose
from lhsdrv.model.sample import Sample
from lhsdrv.model.study import Study
from lhsdrv.problems import counted
from lhsdrv.tasks.archives.columns import Archive
from lhsdrv.tasks.archives.replicates import Finding, precision_of, replicates_in


class Difference(NamedTuple):
    where: str
    suggests: str
    cause: Cause = Cause.DECK


def shape_difference(study: Study, archive: Archive) -> Difference | None:
    """One that no generation or option could explain."""
    if archive.other_count:
        return Difference(archive.other_count, "another deck, or a variable was added or removed")
    sample, total = archive.sample, replicates_in(study)
    if sample.replicates > total:
        found = f"the file has {counted(sample.replicates, 'replicate')}, the deck {total}"
        return Difference(found, "another LHSREPS, or a replicate that was joined twice")
    if (last := max(sample.storage.replicates, default=sample.first_replicate)) > total:
        found = f"the file holds replicate {last}, and the deck has only {total}"
        return Difference(found, "another LHSREPS")
    return None


def value_difference(finding: Finding, miss: Comparison, sample: Sample) -> Difference:
    study, position = finding.study, finding.position
    replicates = np.split(sample.values, sample.replicates)
    for other, rows in enumerate(replicates):
        if other != position and np.array_equal(rows, replicates[position]):
            first, second = sorted([other + 1, position + 1])
            found = f"replicates {first} and {second} of the file are the same"
            return Difference(found, "one replicate was joined twice", Cause.DAMAGE)
    cause, text = diagnose(miss, study.names, precision_of(study, sample))
    is_named = sample.replicates > 1 or finding.numbers != (1,)
    replicate = f"replicate {finding.numbers[position]}, " if is_named else ""
    return Difference(replicate + _first(study, miss), text, cause)


def _first(study: Study, miss: Comparison) -> str:
    row, column = divmod(int(miss.different.argmax()), len(study.names))
    stored, expected = (_shown(study, column, float(values[row, column])) for values in miss[:2])
    count = f"{np.count_nonzero(miss.different):,} of {miss.different.size:,} differ"
    return (
        f"first at observation {row + 1}, variable {study.names[column]}: "
        f"the file has {stored}, the deck gives {expected} ({count})"
    )


def _shown(study: Study, column: int, value: float) -> str:
    if not (texts := study.variables[column].strings):
        return repr(value)
    return repr(texts[int(value)]) if value >= 0 else "a text that the deck lacks"

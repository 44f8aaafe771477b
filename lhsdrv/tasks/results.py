"""The way in for a model's results: paths, patterns or values become Results."""

import math
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Protocol, get_args

import numpy as np
from numpy.typing import ArrayLike

from lhsdrv.model.results import Decimal, Results
from lhsdrv.model.sample import Sample, without_responses
from lhsdrv.problems import LhsError, Place, Problem, error, failure, listed, warning
from lhsdrv.readers.results import read_results
from lhsdrv.readers.results.failures import with_codes_applied
from lhsdrv.readers.results.memory import frame_from, is_named
from lhsdrv.readers.results.parts import results_in
from lhsdrv.tasks.dakota import with_responses_settled
from lhsdrv.tasks.intake import File


class NoResultsError(LhsError):
    """None are given, and the sample holds none."""


class DataFrame(Protocol):
    @property
    def columns(self) -> Any: ...


ResultsSource = File | ArrayLike | Mapping[str, ArrayLike] | DataFrame


def gather(
    sample: Sample,
    sources: Sequence[ResultsSource],
    failed: float | Iterable[float] = (),
    decimal: Decimal | None = None,
) -> tuple[Sample, Results]:
    """The sample's inputs, and a row of outputs for each of its rows.

    Without a source, the outputs are the responses in the sample's own Dakota table.
    """
    codes, sample = _codes(failed), with_responses_settled(sample)
    inputs = without_responses(sample)
    check_decimal(decimal)
    parts = [part for source in sources for part in _parts(source)]
    paths = [os.fspath(part) for part in parts if isinstance(part, str | os.PathLike)]
    if not parts:
        results = _responses(sample)
    elif not paths:
        results = results_in(list(map(frame_from, parts)), inputs)
    elif len(paths) == len(parts):
        results = read_results(paths, inputs, decimal)
    else:
        raise failure("the results must be all files, or all values in memory")
    results = results._replace(warnings=(*_undecided(sample), *results.warnings))
    return inputs, with_codes_applied(results, codes)


def _undecided(sample: Sample) -> Iterator[Problem]:
    """A response that passes for an input would rank first."""
    if sample.undecided:
        yield warning(
            f"the table does not show where its responses start: {listed(sample.undecided)} "
            f"could be among them, but {'are' if len(sample.undecided) > 1 else 'is'} ranked with "
            "the inputs",
            Place(sample.storage.file),
            "put the Dakota input beside the table, with a name that ends in .in",
        )


def _parts(source: object) -> list[object]:
    """A list of files or of tables stands for its items. Any other list has one for each run."""
    if isinstance(source, list | tuple) and source and all(map(_is_part, source)):
        return list(source)
    return [] if source is None else [source]


def check_decimal(decimal: object) -> None:
    if decimal not in (None, *get_args(Decimal)):
        raise failure(f"decimal must be 'point' or 'comma', but is {decimal!r}")


def _is_part(item: object) -> bool:
    """As opposed to one run's value, or its record of values."""
    if isinstance(item, Mapping):
        given = [one for one in item.values() if one is not None]
        return bool(given) and not any(map(np.isscalar, given))
    return isinstance(item, str | os.PathLike) or is_named(item)


def _codes(failed: float | Iterable[float]) -> list[float]:
    codes = list(failed) if isinstance(failed, Iterable) else [failed]
    if not all(isinstance(code, numbers.Real) for code in codes):
        raise failure(f"failed must be a number or a list of numbers, but is {failed!r}")
    # NaN and infinity are failures anyway.
    return [float(code) for code in codes if math.isfinite(code)]


def _responses(sample: Sample) -> Results:
    place = Place(sample.storage.file) if sample.storage.file else None
    if not sample.responses:
        hint = "name the model's results after the sample"
        if "dakota" in sample.storage.generations:
            hint += ", or put the Dakota input beside the table, to show which columns they are"
        raise NoResultsError(error("the sample holds no results", place, hint))
    values = sample.values[:, -len(sample.responses) :]
    return Results(sample.responses, np.where(np.isfinite(values), values, np.nan), (), place)

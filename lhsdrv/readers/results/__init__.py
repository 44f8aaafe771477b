"""A model's outputs, joined to the rows of its sample."""

from collections.abc import Sequence

from lhsdrv.model.results import Decimal, Results
from lhsdrv.model.sample import Sample
from lhsdrv.problems import Place, listed
from lhsdrv.readers.results.files import frame_in, named_files
from lhsdrv.readers.results.parts import fitting_counts, results_in
from lhsdrv.readers.results.runs import are_runs, results_of_runs
from lhsdrv.readers.text import read_bytes


def read_results(words: Sequence[str], sample: Sample, decimal: Decimal | None = None) -> Results:
    """From paths and patterns, which name tables or a file for each run."""
    files = {path: read_bytes(path) for path in named_files(words)}
    if are_runs(files, sample, decimal):
        results = results_of_runs(files, Place(listed(words, 2)), sample, decimal)
    else:
        counts = fitting_counts(sample, len(files))
        frames = [frame_in(path, data, sample, counts, decimal) for path, data in files.items()]
        results = results_in(frames, sample)
    return results._replace(files=tuple(files))

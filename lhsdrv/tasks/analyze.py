"""What a model's results say about its outputs, and which inputs matter to them."""

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from numbers import Real
from pathlib import Path
from typing import Any

from lhsdrv.analysis.cautions import failed_runs
from lhsdrv.analysis.summary import Summary
from lhsdrv.files.destinations import owners_of
from lhsdrv.model.conclusions import Output
from lhsdrv.model.results import Decimal, Levels
from lhsdrv.model.sample import Sample
from lhsdrv.problems import Problem, failure
from lhsdrv.tasks.intake import File, given_sample
from lhsdrv.tasks.results import ResultsSource, gather
from lhsdrv.tasks.size import check_probability
from lhsdrv.writers.plots.figures import Figures
from lhsdrv.writers.plots.loading import require_matplotlib

Numbers = float | Iterable[float]


@dataclass(frozen=True, eq=False, kw_only=True)
class Analysis:
    """The conclusions about each of a model's outputs. `analysis[name]` gives one of them."""

    observations: int
    replicates: int
    confidence: float
    # What the intervals rest on, where that is not the scatter between replicates.
    note: str | None
    outputs: tuple[Output, ...] = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)
    _summary: Summary = field(repr=False)
    # The files that were read, which a plot must not replace.
    _files: tuple[str, ...] = field(repr=False)

    def __getitem__(self, name: str) -> Output:
        return {output.name: output for output in self.outputs}[name]

    def to_dict(self) -> dict[str, Any]:
        """What `lhsdrv analyze --json` prints."""
        keys = ("observations", "replicates", "confidence", "note", "outputs")
        return {key: _plain(getattr(self, key)) for key in keys}

    def plot(self, output: File | None = None) -> Figures:
        """Draw a page for each output. They are also written to `output`, if that is given."""
        require_matplotlib()
        from lhsdrv.tasks.plot import LARGEST
        from lhsdrv.writers.plots.conclusions import page, texts
        from lhsdrv.writers.plots.pages import write_pages
        from lhsdrv.writers.plots.style import font_warnings

        pages = list(map(self._summary.evidence, range(len(self.outputs))))
        if any((abs(evidence.results) > LARGEST).any() for evidence in pages):
            hint = "if they mark failed runs, name them with --failed"
            raise failure(f"results beyond {LARGEST:g} cannot be drawn", hint=hint)
        figures = Figures(partial(page, evidence, self.confidence) for evidence in pages)
        figures.variables = tuple(own.name for own in self.outputs)
        figures.warnings = tuple(font_warnings(text for one in pages for text in texts(one)))
        if output is not None:
            figures.files = write_pages(figures, Path(output), owners_of(self._files))
        return figures


def analyze(
    sample: Sample | File,
    *results: ResultsSource,
    response_levels: Numbers = (),
    probability_levels: Numbers = (),
    reliability_levels: Numbers = (),
    complementary: bool = False,
    levels_from: File | None = None,
    confidence: float = 0.95,
    failed: Numbers = (),
    decimal: Decimal | None = None,
    random_sample: bool = False,
) -> Analysis:
    """Estimate each output's distribution, and rank the inputs by their influence on it.

    The results are files, a pattern, an array, a mapping of names to arrays, or a DataFrame.
    The table of a finished Dakota study needs none.
    """
    check_probability("confidence", confidence)
    asked = Levels(
        _numbers("response", response_levels),
        _probabilities(probability_levels),
        _numbers("reliability", reliability_levels),
        bool(complementary),
    )
    inputs, table = gather(given_sample(sample), results, failed, decimal)
    if random_sample:
        inputs = _declared_random(inputs)
    levels = _levels(asked, levels_from, len(table.names))
    summary = Summary(inputs, table, levels, float(confidence))
    return Analysis(
        observations=inputs.observations,
        replicates=inputs.replicates,
        confidence=float(confidence),
        note=summary.note,
        outputs=summary.outputs,
        warnings=(
            *inputs.warnings,
            *table.warnings,
            *failed_runs(inputs, table),
            *summary.warnings,
        ),
        _summary=summary,
        _files=tuple(
            filter(None, [inputs.storage.file, os.fspath(levels_from or ""), *table.files])
        ),
    )


def _numbers(kind: str, given: Numbers) -> tuple[float, ...]:
    is_several = isinstance(given, Iterable) and not isinstance(given, str)
    levels: list[Any] = list(given) if is_several else [given]  # type: ignore[arg-type]
    for level in levels:
        if not (isinstance(level, Real) and math.isfinite(level)):
            raise failure(f"a {kind} level must be a finite number, but is {level!r}")
    return tuple(map(float, levels))


def _probabilities(given: Numbers) -> tuple[float, ...]:
    levels = _numbers("probability", given)
    for level in levels:
        if not 0 <= level <= 1:
            raise failure(f"a probability level must be from 0 to 1, but is {level:g}")
    return levels


def _levels(asked: Levels, file: File | None, outputs: int) -> list[Levels]:
    """What is asked for replaces the file's levels of its kind, for every output."""
    if file is None:
        return [asked] * outputs
    from lhsdrv.readers.decks.dakota import read_levels

    changes = {kind: given for kind, given in asked._asdict().items() if given}
    return [own._replace(**changes) for own in read_levels(os.fspath(file), outputs)]


def _declared_random(sample: Sample) -> Sample:
    storage = sample.storage
    if storage.method not in (None, "random"):
        hint = "--random-sample is for a file that does not record its method, such as Dakota's"
        raise failure("the sample records that it is not a random one", hint=hint)
    return replace(sample, storage=storage._replace(method="random"))


def _plain(value: Any) -> Any:
    """In JSON's terms, which have no infinity for the open end of an interval."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if not isinstance(value, tuple):
        return value
    items = list(map(_plain, value))
    keys = getattr(value, "_fields", None)
    return dict(zip(keys, items, strict=True)) if keys else items

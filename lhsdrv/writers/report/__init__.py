"""The message file. Its sections are written with Fortran's carriage control in column 1."""

from collections.abc import Iterator

from lhsdrv.model.replicate import Replicate, Target
from lhsdrv.numerics.ranking import rank_columns
from lhsdrv.problems import Problem
from lhsdrv.writers.heading import Heading, encoded, title
from lhsdrv.writers.report import correlations
from lhsdrv.writers.report.banner import ONLY_CONSTANTS
from lhsdrv.writers.report.data import data_pages
from lhsdrv.writers.report.histogram import histogram_pages
from lhsdrv.writers.report.styles import Style
from lhsdrv.writers.report.variables import variables_page

SAMPLE_KINDS = {"lhs": "LATIN HYPERCUBE", "random": "RANDOM", "stratified": "STRATIFIED"}


class Report:
    """A run's message file, one replicate after another."""

    def __init__(self, style: Style, heading: Heading, target: Target | None) -> None:
        self._style, self._heading, self._target = style, heading, target
        self._is_begun = False
        # Where the text so far copies a fault of the original's, and misleads.
        self.warnings: list[Problem] = []

    def text(self, replicate: Replicate) -> Iterator[bytes]:
        is_first, self._is_begun = not self._is_begun, True
        return report(self._style, self._heading, self._target, replicate, is_first)


def report(
    style: Style, heading: Heading, target: Target | None, replicate: Replicate, is_first: bool
) -> Iterator[bytes]:
    """One replicate's part of the message file."""
    return map(style.carriage, _sections(style, heading, target, replicate, is_first))


def _sections(
    style: Style, heading: Heading, target: Target | None, replicate: Replicate, is_first: bool
) -> Iterator[bytes]:
    study = heading.study
    page_title = title(study, style.title_prefix)
    yield encoded(style.banner(heading, page_title, target, replicate, is_first))
    if not study.variables:
        yield encoded(ONLY_CONSTANTS)
        return
    if is_first:
        yield encoded(variables_page(heading, page_title, style.columns))
        if target is not None:
            yield encoded(correlations.target_pages(study, page_title, target))

    reports, kind, columns = (
        study.source.output.reports,
        SAMPLE_KINDS[study.method],
        replicate.columns,
    )
    ranks = rank_columns(columns) if reports & {"DATA", "CORR"} else columns
    if "DATA" in reports:
        yield from data_pages(page_title, kind, columns, ranks)
    if "HIST" in reports:
        yield from map(encoded, histogram_pages(study, page_title, columns))
    if "CORR" in reports:
        with_inflation = target is None and study.observations > len(columns)
        for name, values in (("RAW", columns), ("RANK", ranks)):
            pages = correlations.achieved_pages(page_title, kind, name, values, with_inflation)
            yield from map(encoded, pages)

"""The message file. Its sections are written with Fortran's carriage control in column 1."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lhsdrv.model.replicate import Replicate, Target
from lhsdrv.numerics.arrays import BAND, Columns, Vector, mean_in_order
from lhsdrv.numerics.correlation import CorrelationRows, correlation_matrix
from lhsdrv.numerics.ranking import mean_ranks, ranked_and_sorted
from lhsdrv.problems import Problem
from lhsdrv.writers.heading import Heading, encoded, title
from lhsdrv.writers.report import cautions, correlations, histogram
from lhsdrv.writers.report.banner import ONLY_CONSTANTS
from lhsdrv.writers.report.data import data_pages
from lhsdrv.writers.report.styles import Style
from lhsdrv.writers.report.variables import variables_page

SAMPLE_KINDS = {"lhs": "LATIN HYPERCUBE", "random": "RANDOM", "stratified": "STRATIFIED"}


class Report:
    """A run's message file, one replicate after another."""

    def __init__(self, style: Style, heading: Heading, target: Target | None) -> None:
        self._style, self._heading, self._target = style, heading, target
        self._study = heading.study
        self._title = title(self._study, style.title_prefix, style.longest_title)
        self._kind = SAMPLE_KINDS[self._study.method]
        self._has_inflation = target is None and self._study.observations > len(self._study.names)
        self._is_first = True
        # The first of each kind.
        self._warnings: dict[str, Problem] = {}

    @property
    def warnings(self) -> list[Problem]:
        """Where the text so far copies a fault of the original's, and misleads."""
        return list(self._warnings.values())

    def text(self, replicate: Replicate) -> Iterator[bytes]:
        yield from map(self._style.carriage, self._opening(replicate))
        self._is_first = False
        if self._study.variables:
            yield from map(self._style.carriage, self._reports(replicate.columns))

    def _opening(self, replicate: Replicate) -> Iterator[bytes]:
        style, heading, title, target = self._style, self._heading, self._title, self._target
        yield encoded(style.banner(heading, title, target, replicate, self._is_first))
        if not self._study.variables:
            yield encoded(ONLY_CONSTANTS)
        elif self._is_first:
            yield encoded(variables_page(heading, title, style.columns))
            if target is not None:
                pages = correlations.target_pages(self._study, title, target, style.pairing_control)
                yield encoded(pages)

    def _reports(self, columns: Columns) -> Iterator[bytes]:
        reports = self._study.source.output.reports
        if not reports & {"DATA", "CORR"}:
            yield from self._histograms(map(np.sort, columns) if "HIST" in reports else ())
            return
        ranks, rising = ranked_and_sorted(columns)
        if "DATA" in reports:
            yield from data_pages(self._title, self._kind, columns, ranks)
        if "HIST" in reports:
            yield from self._histograms(rising)
        if "CORR" in reports:
            is_exact = self._study.numerics == "exact"
            tied = [] if is_exact else correlations.tied_by_centring(columns, rising)
            del rising  # a correlation matrix needs as much memory again
            yield from self._correlations("RAW", self._matrix(columns))
            yield from self._correlations("RANK", self._rank_matrix(columns, ranks, tied))

    def _histograms(self, sorted_columns: Iterable[Vector]) -> Iterator[bytes]:
        study, style = self._study, self._style.histogram
        for column, rising in enumerate(sorted_columns):
            figures = histogram.statistics(study, rising, style)
            yield encoded(histogram.page(study, column, rising, figures, self._title, style))
            true = histogram.true_variance(study, rising)
            self._warn("HIST", cautions.variance_cautions(study, column, figures.variance, true))

    def _correlations(self, name: str, matrix: Iterable[Vector]) -> Iterator[bytes]:
        count = len(self._study.names)
        yield from map(
            encoded, correlations.achieved_pages(self._title, self._kind, name, matrix, count)
        )
        if self._has_inflation:
            yield encoded(correlations.inflation_lines(np.asarray(matrix)))

    def _matrix(self, columns: Columns) -> Iterable[Vector]:
        is_needed_whole = self._has_inflation or len(columns) ** 2 <= BAND
        return correlation_matrix(columns) if is_needed_whole else CorrelationRows(columns)

    def _rank_matrix(
        self, columns: Columns, ranks: Columns, tied: Sequence[int]
    ) -> Iterable[Vector]:
        """This spoils `ranks`."""
        true = self._matrix(ranks)
        if not tied:
            return true
        for column in tied:
            mean_ranks(columns[column] - mean_in_order(columns[column]), ranks[column])
        printed = self._matrix(ranks)
        self._warn("CORR", cautions.rank_cautions(self._study, set(tied), printed, true))
        return printed

    def _warn(self, kind: str, problems: Iterable[Problem]) -> None:
        for problem in problems:
            self._warnings.setdefault(kind, problem)

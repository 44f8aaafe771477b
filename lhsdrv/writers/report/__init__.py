"""The message file. Its sections are written with Fortran's carriage control in column 1."""

from collections.abc import Iterable, Iterator

import numpy as np

from lhsdrv.model.replicate import Replicate, Target
from lhsdrv.numerics.arrays import Columns, Matrix
from lhsdrv.numerics.correlation import correlation_matrix
from lhsdrv.numerics.ranking import rank_columns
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
        ranks = rank_columns(columns) if reports & {"DATA", "CORR"} else columns
        if "DATA" in reports:
            yield from data_pages(self._title, self._kind, columns, ranks)
        if "HIST" in reports:
            yield from self._histograms(columns)
        if "CORR" in reports:
            yield from self._correlations("RAW", correlation_matrix(columns))
            yield from self._correlations("RANK", self._rank_matrix(columns, ranks))

    def _histograms(self, columns: Columns) -> Iterator[bytes]:
        study, style = self._study, self._style.histogram
        for column, values in enumerate(columns):
            rising = np.sort(values)
            figures = histogram.statistics(study, rising, style)
            yield encoded(histogram.page(study, column, rising, figures, self._title, style))
            true = histogram.true_variance(study, rising)
            self._warn("HIST", cautions.variance_cautions(study, column, figures.variance, true))

    def _correlations(self, name: str, matrix: Matrix) -> Iterator[bytes]:
        with_inflation = self._target is None and self._study.observations > len(matrix)
        pages = correlations.achieved_pages(self._title, self._kind, name, matrix, with_inflation)
        return map(encoded, pages)

    def _rank_matrix(self, columns: Columns, ranks: Columns) -> Matrix:
        """This spoils `ranks`."""
        true = correlation_matrix(ranks)
        if self._study.numerics == "exact":
            return true
        tied = correlations.rerank_after_centring(columns, ranks)
        if not tied:
            return true
        printed = correlation_matrix(ranks)
        self._warn("CORR", cautions.rank_cautions(self._study, tied, printed, true))
        return printed

    def _warn(self, kind: str, problems: Iterable[Problem]) -> None:
        for problem in problems:
            self._warnings.setdefault(kind, problem)

"""What a run writes, a piece at a time. Nothing here touches a file."""

import os
import time
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lhsdrv.files.atomic import Chunk
from lhsdrv.generations.programs import engine_for, generation_of
from lhsdrv.model.study import Study
from lhsdrv.problems import Problem, failure
from lhsdrv.tasks.options import departures
from lhsdrv.tasks.outputs import Request
from lhsdrv.tasks.sample import as_sample
from lhsdrv.writers.heading import Heading, stamp
from lhsdrv.writers.report import Report

# In the options line, for a CORRELATE of 1 or -1. It is no flag, since the deck itself asks for it.
LINKED_RANKS = "linked-ranks"


class Text(NamedTuple):
    """More of either file, and the rows of the sample that it holds."""

    sample: Chunk = b""
    message: bytes = b""
    rows: int = 0


class Judgement(NamedTuple):
    """Of all that has been drawn so far. One comes before any text, and one after it all."""

    warnings: tuple[Problem, ...]
    largest_miss: float | None


Piece = Text | Judgement


class Contents:
    def __init__(self, study: Study, request: Request) -> None:
        """The study must have been checked."""
        self._study, self._request = study, request
        self._generation = generation_of(study)
        self._heading = heading_of(study, request, departures(study))
        self._engine = engine_for(study)
        self._report = Report(self._generation.report, self._heading, self._engine.target)

    def __iter__(self) -> Iterator[Piece]:
        study, layout, only = self._study, self._generation.layout, self._request.replicate
        has_report = self._request.message is not None or bool(study.source.output.message)
        for replicate in self._engine.replicates(only):
            if replicate.number == (only or 1):
                yield self._judgement()
                yield Text(layout.header(self._header(), as_sample(study, replicate.columns)))
            for text, rows in layout.text(replicate.columns.T, study):
                yield Text(text, rows=rows)
            if has_report:
                yield from (Text(message=text) for text in self._report.text(replicate))
            del replicate  # or its memory would last while the next is drawn
        yield self._judgement()

    def _judgement(self) -> Judgement:
        warnings = (*self._unmarked(), *self._engine.warnings(), *self._report.warnings)
        return Judgement(warnings, self._engine.largest_miss)

    def _header(self) -> Heading:
        """Rows do not say which replicate they are of, so the header of a single one does."""
        heading, only = self._heading, self._request.replicate
        if only is None or self._study.replicates == 1:
            return heading
        return heading._replace(options={**heading.options, "replicate": str(only)})

    def _unmarked(self) -> Iterator[Problem]:
        heading, source = self._heading, self._study.source
        has_room = self._generation.layout.has_comments and source.output.header
        if heading.options.keys() - {LINKED_RANKS} and not has_room:
            message = f"this sample file has no header in which to say '{heading.options_line}'"
            yield Problem("note", message, source.place("header"), "keep the options with the file")


def heading_of(study: Study, request: Request, options: Mapping[str, str]) -> Heading:
    output = study.source.output
    names = study.source.language.printed_names(output.sample, output.message)
    names = request.sample or names[0], request.message or names[1]
    if any(abs(pair.value) == 1 for pair in study.correlations):
        options = {**options, LINKED_RANKS: ""}
    return Heading(study, *names, _now(), options, generation_of(study).rules.single_precision)


def _now() -> str:
    if not (fixed := os.environ.get("SOURCE_DATE_EPOCH")):
        now = time.time()
        return stamp(time.localtime(now), int(now % 1 * 100))
    try:
        return stamp(time.gmtime(int(fixed)))
    except (ValueError, OverflowError, OSError):
        message = f"SOURCE_DATE_EPOCH must be a whole number of seconds, but is {fixed!r}"
        raise failure(message) from None

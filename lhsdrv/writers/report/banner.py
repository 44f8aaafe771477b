"""The page that opens each replicate."""

from collections.abc import Iterator

from lhsdrv.model.languages import upper
from lhsdrv.model.replicate import Replicate, Target
from lhsdrv.model.study import Study
from lhsdrv.writers.heading import Heading, version_text

MASTHEAD = (
    "* * * * * * * * *  L H S  * * * * * * * * *",
    "LATIN HYPERCUBE AND RANDOM SAMPLING PROGRAM",
    "* * * * * * * * * * * * * * * * * * * * * *",
)
REPORT_NOTES = {
    "DATA": "The sample input vectors will be printed along with their corresponding ranks.",
    "HIST": "Histograms of the actual sample will be plotted for each input variable.",
    "CORR": "The correlation matrices (raw data and rank correlations) will be printed.",
}
VERSION_1 = ("", "", "", "      ****** Version 1 Input Compatibility will be used *****", "", "")
ONLY_CONSTANTS = (
    "  ",
    "    Only Constant and Same As distribution types were found in the LHS input.",
    "    Thus, no sampling is being performed by this LHS program run.",
    "    The requested constants were written into the LHS output file",
    "    for processing by other codes.",
    "",
)


def banner_2004(
    heading: Heading, title: str, target: Target | None, replicate: Replicate, is_first: bool
) -> Iterator[str]:
    study = heading.study
    deck, *others = study.source.names or [""]
    yield from ("1", "")
    for line in MASTHEAD:
        yield from (" " * 45 + line, "")
    yield from ("", f"    Run on {heading.when} {version_text()}", "", "")
    yield f"0    {title.rstrip(' ')}"
    yield from _sizes(study, replicate)
    yield f"0   The sample was written to the file: {heading.file_name(heading.sample_name)}"
    yield f"0   Input was read from the file: {deck}"
    for other in others:
        yield f"0              and from the file: {heading.file_name(upper(other))}"
    yield from (f"0   {note}" for note in _notes(study, target, replicate, is_first))
    yield from _our_notes(heading, replicate)
    if study.source.version_1:
        yield from VERSION_1


def banner_1984(
    heading: Heading, title: str, target: Target | None, replicate: Replicate, is_first: bool
) -> Iterator[str]:
    notes = _notes(heading.study, target, replicate, is_first)
    yield from ("1", "", f"    {title}")
    yield from map(str.upper, _sizes(heading.study, replicate))
    yield from (f"0   {note.upper().removesuffix('.')}" for note in notes)
    yield from _our_notes(heading, replicate)


def _sizes(study: Study, replicate: Replicate) -> Iterator[str]:
    yield from ("", f"    Random Seed = {replicate.seed:11d}")
    yield from ("", f"    Number of Variables = {len(study.variables):3d}")
    yield from ("", f"    Number of Observations = {study.observations:4d}")


def _notes(
    study: Study, target: Target | None, replicate: Replicate, is_first: bool
) -> Iterator[str]:
    if study.replicates > 1:
        yield f"Replication Number {replicate.number:3d} of {study.replicates:3d} Replications."
    if study.pairing == "random" and (is_first or target is None):
        yield "Random Pairing will be used."
    if target is not None and (is_first or not target.dropped):
        yield "An input correlation matrix has been specified"
    yield from (
        note for report, note in REPORT_NOTES.items() if report in study.source.output.reports
    )


def _our_notes(heading: Heading, replicate: Replicate) -> Iterator[str]:
    if heading.options:
        yield f"0   {heading.options_line}"
    if replicate.miss is not None:
        yield f"0   The largest miss of a rank correlation from its target is {replicate.miss:.5f}"

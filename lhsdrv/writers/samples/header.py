"""The sample file's header: its pedigree, the point values and the names."""

from collections.abc import Iterator, Sequence

from lhsdrv.model.languages import upper
from lhsdrv.model.sample import Sample
from lhsdrv.writers.heading import Heading, encoded, title, version_text

POINT_VALUE_NOTES = {
    "mean": (
        "$ All point values represent mean values that",
        "$ were calculated from the actual LHS sample.",
    ),
    "median": (
        "$ Median point values were determined from the",
        "$ actual LHS sample and printed below.",
    ),
    "given": (
        "$ All point values represent the optional point ",
        "$ values that were found in the input file.",
    ),
}
ALIAS_WIDTH = 17


def named_header(heading: Heading, sample: Sample) -> bytes:
    if not heading.study.source.output.header:
        return b""
    bytewise = heading.study.source.names_encoding.bytewise
    aliases: dict[str, list[str]] = {}
    for alias, name in sample.aliases.items():
        aliases.setdefault(bytewise(name), []).append(bytewise(alias))
    names = list(map(bytewise, sample.names))
    point_values = {bytewise(name): value for name, value in sample.point_values.items()}
    return encoded(
        [
            *_pedigree(heading),
            *(
                _record(name, aliases.get(name, ()), 21, 50, 4) + heading.point_value(value)
                for name, value in point_values.items()
            ),
            "$",
            "@UNCERTAINTY",
            f"  @OBSERVATIONS {sample.observations:6d}",
            f"  @VARIABLES {len(names):6d}",
            *(_record(f"{name}:", aliases.get(name, ()), 19, 65, 19) for name in names),
            "@SAMPLEDATA",
        ]
    )


def _pedigree(heading: Heading) -> Iterator[str]:
    study = heading.study
    deck, *others = study.source.names or [""]
    yield from (" $ LHS File Format Version 1.00 ", "$")
    yield from (f"$ This LHS run was executed on {heading.when}", f"$ {version_text()}")
    yield from ("$ The run title was:", f"$ {title(study).rstrip(' ')}", "$")
    yield f"$ Message output file for this run: {heading.file_name(heading.message_name)}"
    yield from ("$", f"$ Input file(s) for this run: {deck}")
    for other in others:
        yield from (f"$ and {heading.file_name(upper(other))}", "$")
    if study.pairing == "random":
        yield "$ Random Pairing was used in this evaluation. "
    if study.correlations:
        yield "$ An input correlation matrix was specified."
    if heading.options:
        yield f"$ {heading.options_line}"
    yield from ("$", "$ Point Values for the distributions follow:", "$")
    yield from (*POINT_VALUE_NOTES[study.point_values], "$")


def _record(name: str, aliases: Sequence[str], cursor: int, last_start: int, restart: int) -> str:
    """A name and its aliases. Each line runs up to and including the cursor's column."""
    done, line = "", name
    for alias in aliases:
        if cursor > last_start:
            done += f"    {line:<{cursor}}#\n"
            line, cursor = "", restart
        line = line.ljust(cursor - 1) + alias
        cursor += ALIAS_WIDTH
    return f"{done}    {line:<{cursor}}"

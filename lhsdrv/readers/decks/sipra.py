"""SIPRA.INI, the original's namelist of sizes. Two of its entries change the results."""

import re
from dataclasses import replace

from lhsdrv.model.study import Study
from lhsdrv.problems import Place, quoted, warning
from lhsdrv.readers.decks.parsing import Document

GROUP = re.compile(r"[&$]LHS(?!\w)([^/&$]*)", re.I)
# An entry without a value is allowed, and changes nothing.
ENTRY = re.compile(r"(?<!\w)(\w+)\s*=\s*(?![\s,;]|\w+\s*=)([^\s,;]+)")
# The original's integers have 32 bits.
WHOLE_NUMBER = re.compile(r"(?:1\*)?([-+]?0{0,20}[0-9]{1,10})")
# What each value of ISamW does to the sample file.
LAYOUTS = {0: "single_column", 2: "wide"}


def with_sipra(study: Study, document: Document) -> Study:
    entries = _entries(document)
    source = study.source._replace(paths=(*study.source.paths, document.name))
    if "MAXTB" in entries:
        size, place = entries["MAXTB"]
        source = source._replace(places={**source.places, "table_size": place})
        study = replace(study, table_size=size)
    if "ISAMW" in entries and (layout := LAYOUTS.get(entries["ISAMW"][0])):
        source = source.with_output(**{layout: True})
    return replace(study, source=source, warnings=(*study.warnings, *document.problems))


def _entries(document: Document) -> dict[str, tuple[int, Place]]:
    text = re.sub(r"![^\n]*", lambda comment: " " * len(comment[0]), document.parsed_text)
    group, found = GROUP.search(text), {}
    for entry in ENTRY.finditer(text, *group.span(1)) if group else ():
        if not (value := WHOLE_NUMBER.fullmatch(entry[2])):
            message = (
                f"{entry[1]} must be a whole number, but is {quoted(entry[2])}; as in the "
                "original, this entry and all after it are ignored"
            )
            hint = "write it in digits alone, as in 100000"
            document.problems.append(warning(message, _place(document, entry), hint))
            break
        found[entry[1].upper()] = int(value[1]), entry
    return {
        name: (value, _place(document, entry))
        for name, (value, entry) in found.items()
        if name in ("MAXTB", "ISAMW")
    }


def _place(document: Document, entry: re.Match[str]) -> Place:
    before = document.text[: entry.start(2)]
    line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
    return Place(document.name, line, column, len(entry[2]), document.lines[line - 1])

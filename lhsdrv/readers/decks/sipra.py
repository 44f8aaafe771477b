"""SIPRA.INI, the original's namelist of sizes. Two of its entries change the results."""

import re
from dataclasses import replace

from lhsdrv.model.study import Study
from lhsdrv.numerics.numerals import number
from lhsdrv.problems import Place, error, quoted
from lhsdrv.readers.decks.parsing import Document
from lhsdrv.readers.text import plain

SIPRA = "SIPRA.INI"
GROUP = re.compile(r"[&$]LHS(?!\w)([^/&$]*)", re.I)
ENTRY = re.compile(r"\b(MAXTB|ISAMW)\s*=\s*([^\s,]*)", re.I)


def with_sipra(study: Study, document: Document) -> Study:
    text = re.sub(r"![^\n]*", lambda comment: " " * len(comment[0]), plain(document.text))
    group = GROUP.search(text)
    source = study.source._replace(paths=(*study.source.paths, document.name))
    study = replace(study, source=source)
    for entry in ENTRY.finditer(text, *group.span(1)) if group else ():
        value, place = number(entry[2]), _place(document, entry)
        if value is None or value % 1:
            problem = error(f"{entry[1]} must be a whole number, but is {quoted(entry[2])}", place)
            study = replace(study, warnings=(*study.warnings, problem))
        elif entry[1].upper() == "MAXTB":
            source = study.source._replace(places={**study.source.places, "table_size": place})
            study = replace(study, table_size=int(value), source=source)
        elif value == 0:
            study = replace(study, source=study.source.with_output(single_column=True))
    return study


def _place(document: Document, entry: re.Match[str]) -> Place:
    before = document.text[: entry.start(2)]
    line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
    return Place(document.name, line, column, len(entry[2]), document.lines[line - 1])

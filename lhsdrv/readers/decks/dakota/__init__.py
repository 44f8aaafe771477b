"""Dakota input files."""

from lhsdrv.model.dakota import Tabular
from lhsdrv.model.languages import DAKOTA_INPUT
from lhsdrv.model.results import Levels
from lhsdrv.model.source import Source
from lhsdrv.model.study import Study
from lhsdrv.problems import LhsError, Place, failure, has_errors, raise_errors
from lhsdrv.readers.decks.dakota.blocks import choose, read_blocks, top_method
from lhsdrv.readers.decks.dakota.entries import reported
from lhsdrv.readers.decks.dakota.levels import levels_of
from lhsdrv.readers.decks.dakota.method import read_method, sampling_keywords
from lhsdrv.readers.decks.dakota.table import objective_of, tabular_of
from lhsdrv.readers.decks.dakota.variables import Declared, read_variables
from lhsdrv.readers.decks.draft import Draft, with_extension
from lhsdrv.readers.decks.parsing import Document
from lhsdrv.readers.text import read_deck_text


def read_dakota(document: Document) -> Study:
    """Raises for a file whose sample we do not reproduce. Other errors are among the warnings."""
    draft = Draft(Source(DAKOTA_INPUT, (document.name,), (document.name,)))
    draft.fields["generation"] = "dakota"
    try:
        chosen = choose(read_blocks(document))
        method = sampling_keywords(chosen.method) if chosen.method else {}
    except LhsError as fault:
        raise LhsError(*document.problems, *fault.problems) from None
    if chosen.method:
        read_method(chosen.method, method, draft)
    table, declared = Tabular(), Declared()
    with reported(document):
        table = tabular_of(chosen)
    if chosen.variables:
        with reported(document):
            declared = read_variables(chosen.variables, method, objective_of(chosen.responses))
    draft.statements += declared.statements
    draft.fields["table"] = table._replace(integers=declared.integers)
    draft.fields["sample"] = table.file or with_extension(document.name, ".dat")
    if batches := draft.fields.get("batches"):
        draft.fields["batches"] = batches._replace(gapless=declared.gapless)
    if has_errors(document.problems):
        draft.source = draft.source._replace(unreadable=frozenset(["variables"]))
    return draft.study(document.problems)


def read_levels(path: str, outputs: int) -> list[Levels]:
    """What the method block asks to know of each output."""
    document = Document(path, read_deck_text(path))
    if (method := top_method(read_blocks(document))) is None:
        raise failure("there is no Dakota method block here", Place(path))
    raise_errors(document.problems)
    return levels_of(method, outputs)

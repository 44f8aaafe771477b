"""Dakota input files: the `method` and `variables` blocks."""

from lhsdrv.model.languages import DAKOTA_INPUT
from lhsdrv.model.results import Levels
from lhsdrv.model.source import Source
from lhsdrv.model.study import Study
from lhsdrv.problems import Place, error, raise_errors
from lhsdrv.readers.decks.dakota.entries import block_entries
from lhsdrv.readers.decks.dakota.method import levels_of, read_method
from lhsdrv.readers.decks.dakota.variables import read_variables
from lhsdrv.readers.decks.draft import Draft, with_extension
from lhsdrv.readers.decks.parsing import Document
from lhsdrv.readers.text import read_deck_text


def read_dakota(document: Document) -> Study:
    draft = Draft(Source(DAKOTA_INPUT, (document.name,), (document.name,)))
    draft.fields.update(generation="dakota", sample=with_extension(document.name, ".dat"))
    blocks = block_entries(document)
    read_method(document, blocks.get("method", []), draft)
    problems_before = len(document.problems)
    draft.statements += read_variables(document, blocks.get("variables", []))
    if len(document.problems) > problems_before:
        draft.source = draft.source._replace(unreadable=frozenset(["variables"]))
    return draft.study(document.problems)


def read_levels(path: str, outputs: int) -> list[Levels]:
    """What the method block asks to know of each output."""
    document = Document(path, read_deck_text(path))
    blocks = block_entries(document)
    if "method" not in blocks:
        raise_errors([error("there is no Dakota method block here", Place(path))])
    levels = levels_of(document, blocks.get("method", []), outputs)
    raise_errors(document.problems)
    return levels

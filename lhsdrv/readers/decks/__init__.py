"""Any input file: which language it is in, and the other files that it draws on."""

import re
from collections.abc import Callable
from pathlib import Path

from lhsdrv.files.names import find_input
from lhsdrv.model.checks.statements import statement_problems
from lhsdrv.model.languages import upper
from lhsdrv.model.study import UNREAD, Study
from lhsdrv.problems import Place, failure, has_errors
from lhsdrv.readers.decks.opening import Files
from lhsdrv.readers.decks.parsing import Document

SIPRA = "SIPRA.INI"
KEYWORD_LINE = r"\n[ \t,]*(LHSOBS|LHSSEED|DATASET:|DATA:)"
CARD_LINE = r"\n[ \t]*(NOBS[\s,]|RANDOM SEED\s)"
DAKOTA_LINE = r"\n[ \t]*(METHOD|VARIABLES|ENVIRONMENT)\b|[A-Z]_UNCERTAIN\b"


def read_deck(path: str) -> Study:
    """The study as the file gives it, unchecked, with the reader's errors among its warnings."""
    files = Files()
    document = files.open(find_input(path) or path)
    text = "\n" + upper(document.parsed_text)
    has_keywords = re.search(KEYWORD_LINE, text)
    if not has_keywords and re.search(CARD_LINE, text):
        from lhsdrv.readers.decks.cards import read_cards

        study = _as_the_original_would(read_cards, document, files)
    elif not has_keywords and re.search(DAKOTA_LINE, text):
        from lhsdrv.readers.decks.dakota import read_dakota

        return read_dakota(document)
    elif "\n@SAMPLEDATA" in text:
        raise failure("this is a sample file, not a deck", Place(path), "the deck comes first")
    else:
        from lhsdrv.readers.decks.keywords import read_keywords

        study = _as_the_original_would(lambda deck: read_keywords(deck, files), document, files)
    return _with_any_sipra(study)


def _as_the_original_would(
    read: Callable[[Document], Study], document: Document, files: Files
) -> Study:
    """An en dash may be a pasted minus sign, or part of a name, or a letter in another code page.

    So the tidied reading holds unless the original would accept the deck and read it otherwise.
    """
    tidied = read(document)
    if not files.were_untidy:
        return tidied
    files.is_verbatim = True
    verbatim = read(files.open(document.name))
    is_alike = verbatim == tidied and verbatim.source.output == tidied.source.output
    if is_alike and _is_acceptable(tidied):
        return tidied
    lacks_a_file_name = len(verbatim.source.defaulted) > len(tidied.source.defaulted)
    return verbatim if _is_acceptable(verbatim) and not lacks_a_file_name else tidied


def _is_acceptable(study: Study) -> bool:
    if study.observations is UNREAD or study.seed is UNREAD:
        return False
    return not has_errors([*study.warnings, *statement_problems(study, None)])


def _with_any_sipra(study: Study) -> Study:
    for name in (SIPRA, SIPRA.lower()):
        if Path(name).is_file():
            from lhsdrv.readers.decks.sipra import with_sipra

            return with_sipra(study, Files().open(name))
    return study

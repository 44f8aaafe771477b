"""Any input file: which language it is in, and the other files that it draws on."""

import itertools
import re
from pathlib import Path

from lhsdrv.distributions.catalogue import CARD_CATALOGUE
from lhsdrv.files.names import find_input
from lhsdrv.model import limits
from lhsdrv.model.languages import upper
from lhsdrv.model.study import Study
from lhsdrv.problems import Place, failure
from lhsdrv.readers.decks.parsing import Document
from lhsdrv.readers.decks.sipra import SIPRA, with_sipra
from lhsdrv.readers.text import plain, read_deck_text

KEYWORD_LINE = r"\n[ \t,]*(LHSOBS|LHSSEED|DATASET:|DATA:)"
CARD_LINE = r"\n[ \t]*(NOBS[\s,]|RANDOM SEED\s)"
DAKOTA_LINE = r"\n[ \t]*(METHOD|VARIABLES)\b|[A-Z]_UNCERTAIN\b"


def read_deck(path: str) -> Study:
    """The study as the file gives it, unchecked, with the reader's errors among its warnings."""
    found = find_input(path)
    document = _open(found or path)
    text = "\n" + upper(plain(document.text))
    if not re.search(KEYWORD_LINE, text) and re.search(CARD_LINE, text):
        from lhsdrv.readers.decks.cards import read_cards

        study = read_cards(document)
    elif not re.search(KEYWORD_LINE, text) and re.search(DAKOTA_LINE, text):
        from lhsdrv.readers.decks.dakota import read_dakota

        return read_dakota(document)
    elif "\n@SAMPLEDATA" in text:
        raise failure("this is a sample file, not a deck", Place(path), "the deck comes first")
    else:
        from lhsdrv.readers.decks.keywords import read_keywords

        study = read_keywords(
            document, lambda name, place: _open_pretrin(name, place, document.name)
        )
    sipra = next((name for name in (SIPRA, SIPRA.lower()) if Path(name).is_file()), None)
    return with_sipra(study, _open(sipra)) if sipra else study


def _open_pretrin(name: str, place: Place, deck: str) -> Document:
    return _open(find_input(name) or find_input(name, Path(deck).parent) or name, place)


def _open(path: str, place: Place | None = None) -> Document:
    text = read_deck_text(path, place)
    if text.count("\n") > limits.VARIABLES:
        _refuse_too_many_variables(path, text)
    return Document(path, text)


def _refuse_too_many_variables(path: str, text: str) -> None:
    """Count distribution keywords outside comments: parsing so many would take too long."""
    last_words = {re.escape(keyword.split()[-1]) for keyword in CARD_CATALOGUE}
    keyword = re.compile(rf"[\s,](?:{'|'.join(last_words)})[\s,].*")
    matches = keyword.finditer(re.sub(r"\$.*", "", text).upper().replace("\n", " \n"))
    if next(itertools.islice(matches, limits.VARIABLES, None), None):
        message = f"the deck has more variables than the limit, {limits.VARIABLES:,}"
        raise failure(message, Place(path), "split it into several studies")

"""A deck's files as documents: verbatim, as the original sees them, or tidied."""

import itertools
import re
from pathlib import Path

from lhsdrv import system
from lhsdrv.distributions.catalogue import CARD_CATALOGUE
from lhsdrv.files.names import find_input
from lhsdrv.model import limits
from lhsdrv.model.encodings import Encoding
from lhsdrv.problems import Place, failure
from lhsdrv.readers.decks.parsing import Document
from lhsdrv.readers.text import END_OF_FILE, decode_exactly, plain, read_bytes, visible

DISTRIBUTION_WORDS = "|".join(sorted({re.escape(name.split()[-1]) for name in CARD_CATALOGUE}))
OTHER_WORDS = "CONSTANT|SAME|CORRELAT|LHS|LHNONAM|PRETRIN|NOBS|NREPS|RANDOM|OUTPUT"


class Files:
    """Each is read once, since it may be a pipe."""

    def __init__(self) -> None:
        self._texts: dict[str, tuple[str, Encoding]] = {}
        self.is_verbatim = False
        # Whether tidying has changed any file so far.
        self.were_untidy = False

    def open(self, path: str, place: Place | None = None) -> Document:
        if path not in self._texts:
            self._texts[path] = decode_exactly(read_bytes(path, limits.DECK_BYTES, place), path)
            _refuse_too_many_variables(path, self._texts[path][0])
        text, encoding = self._texts[path]
        if self.is_verbatim:
            return Document(path, text, encoding, is_verbatim=True)
        tidied = visible(_without_end_marks(text))
        self.were_untidy |= plain(tidied) != text
        return Document(path, tidied, encoding)

    def open_named(self, name: str, place: Place, deck: Document) -> Document:
        """The file that a deck names, in the working directory or beside the deck."""
        spellings = dict.fromkeys([name, *system.file_name_readings(deck.encoding.encode(name))])
        folders = None, Path(deck.name).parent
        found = (find_input(spelling, folder) for folder in folders for spelling in spellings)
        return self.open(next(filter(None, found), name), place)


def _without_end_marks(text: str) -> str:
    """Old editors left padding after a Ctrl-Z, but joining two files leaves a deck there."""
    before, mark, after = text.partition(END_OF_FILE)
    if not mark:
        return text
    if re.search(f"{DISTRIBUTION_WORDS}|{OTHER_WORDS}", after, re.I):
        return text.replace(END_OF_FILE, " ")
    return before + "\n"


def _refuse_too_many_variables(path: str, text: str) -> None:
    """Count distribution keywords outside comments: parsing so many would take too long."""
    if text.count("\n") <= limits.VARIABLES:
        return
    keyword = re.compile(rf"[\s,](?:{DISTRIBUTION_WORDS})[\s,].*")
    matches = keyword.finditer(re.sub(r"\$.*", "", text).upper().replace("\n", " \n"))
    if next(itertools.islice(matches, limits.VARIABLES, None), None):
        message = f"the deck has more variables than the limit, {limits.VARIABLES:,}"
        raise failure(message, Place(path), "split it into several studies")

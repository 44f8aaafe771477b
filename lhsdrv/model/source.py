"""Where a study came from and how it is written."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from lhsdrv.model.dakota import Tabular
from lhsdrv.model.encodings import UTF_8, Encoding
from lhsdrv.model.languages import KEYWORD_FILE, NAME_LENGTH, Language
from lhsdrv.problems import Place


class Output(NamedTuple):
    """What a deck says about its two files."""

    sample: str = ""
    message: str = ""
    reports: frozenset[str] = frozenset()
    header: bool = True
    single_column: bool = False
    wide: bool = False
    # For a Dakota input, the form of the sample file.
    table: Tabular = Tabular()


class DeckOption(NamedTuple):
    """One option of an LHSDRV line, with its value as the library takes it."""

    value: str | tuple[int, ...]
    place: Place


class Source(NamedTuple):
    language: Language = KEYWORD_FILE
    # The input as it was typed, and the PRETRIN file as the deck names it.
    names: tuple[str, ...] = ()
    # Every file that was read, which no output may replace.
    paths: tuple[str, ...] = ()
    # By the name of a field of Study or Output.
    places: Mapping[str, Place] = {}
    # The fields that an option has changed.
    overridden: frozenset[str] = frozenset()
    # Names whose statement could not be read, so that their uses give no further error.
    unreadable: frozenset[str] = frozenset()
    # The outputs that a keyword file does not name, with the keyword that would.
    defaulted: Mapping[str, str] = {}
    version_1: bool = False
    # The earlier release of lhsdrv whose numbers are wanted, for a sample that it wrote.
    release: str = ""
    output: Output = Output()
    # Of the title and the file names.
    encoding: Encoding = UTF_8
    # Of the names and labels, which may come from another file.
    names_encoding: Encoding = UTF_8
    # What the deck's LHSDRV lines ask for, by the option's name. The reader does not apply them.
    options: Mapping[str, DeckOption] = {}

    def place(self, setting: str) -> Place | None:
        """Where the deck sets this field, or else the deck itself."""
        if setting in self.options:
            return self.options[setting].place
        if setting in self.places and setting not in self.overridden:
            return self.places[setting]
        return Place(self.names[0]) if self.names else None

    def name_as_read(self, typed: str) -> str:
        """The folded name that this spelling would have in the deck."""
        if self.language.has_free_names:
            return self.language.fold(typed)
        return self.language.fold(self.names_encoding.cut(typed, NAME_LENGTH))

    def with_output(self, **changes: Any) -> "Source":
        return self._replace(output=self.output._replace(**changes))

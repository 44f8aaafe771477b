"""Keyword files: the settings, and where the statements come from."""

import re
from collections.abc import Callable, Iterator

from lark import Token

from lhsdrv.distributions.catalogue import CATALOGUE
from lhsdrv.model.languages import KEYWORD_FILE, upper
from lhsdrv.model.source import Source
from lhsdrv.model.study import Study
from lhsdrv.numerics.numerals import is_number
from lhsdrv.problems import LhsError, Place, nearest, quoted, warning
from lhsdrv.readers.decks import fields
from lhsdrv.readers.decks.draft import Draft, point_value_kind, with_extension
from lhsdrv.readers.decks.parsing import Document, Node, branches, tokens
from lhsdrv.readers.decks.statements import StatementReader

INTEGERS = {"LHSOBS": "observations", "LHSSEED": "seed", "LHSREPS": "replicates"}
FLAGS = {
    "LHSSCOL": ("single_column", True),
    "LHSWCOL": ("wide", True),
    "LHNONAM": ("header", False),
}
FILES = {"LHSOUT": ("sample", ".lsp"), "LHSMSG": ("message", ".lmo")}
OPTIONS = {"RANDOM SAMPLE": "method", "RANDOM PAIRING": "pairing"}
OTHERS = ("LHSTITL", "LHSRPTS", "LHSOPTS", "LHSPVAL", "PRETRIN", "ENDKEY", "DATASET:", "DATA:")
KEYWORDS = (*INTEGERS, *FLAGS, *FILES, *OTHERS)
# Common in real decks, and alike enough to pass for a misspelling.
OTHER_PROGRAMS = ("LHSPOST",)
TITLE_START, TITLE_LENGTH = 8, 97
MOST_FOREIGN_LINES_EXAMINED = 2000

# Opens the file that PRETRIN names, given that name and its place.
Opener = Callable[[str, Place], Document]


def read_keywords(document: Document, open_other: Opener) -> Study:
    return _KeywordReader(document).read(open_other)


class _KeywordReader:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.draft = Draft(Source(KEYWORD_FILE, (document.name,), (document.name,)))
        self.pretrin: tuple[str, Place] | None = None

    def read(self, open_other: Opener) -> Study:
        tree = self.document.parse("keywords")
        for index, line in enumerate(branches(tree)):
            first = tokens(line)[0] if line.data in ("setting", "foreign") else None
            if first is None:
                continue
            if upper(first) == "ENDKEY":
                break
            if line.data == "setting":
                self._setting(*tokens(line))
            elif index < MOST_FOREIGN_LINES_EXAMINED:
                self._foreign(fields.words(first))
        self._default_files()
        if self.pretrin is None:
            self._statements(self.document, tree)
        else:
            self._other_file(open_other, *self.pretrin)
        return self.draft.study(self.document.problems)

    def _other_file(self, open_other: Opener, name: str, place: Place) -> None:
        source = self.draft.source
        try:
            other = open_other(name, place)
        except LhsError as fault:
            self.document.problems += fault.problems
            self.draft.source = source._replace(unreadable=frozenset([name]))
            return
        self.draft.source = source._replace(
            names=(*source.names, name), paths=(*source.paths, other.name)
        )
        self._statements(other, other.parse("keywords"))
        self.document.problems += other.problems

    def _statements(self, document: Document, tree: Node) -> None:
        reader = StatementReader(document)
        self.draft.statements += reader.read(tree)
        self.draft.source = self.draft.source._replace(unreadable=frozenset(reader.unreadable))
        for keyword in _keywords_in_blocks(tree):
            hint = "keywords go before Dataset:"
            document.error(
                f"the keyword {upper(keyword)} stands among the distributions", keyword, hint
            )

    def _setting(self, token: Token, rest: Token | None = None) -> None:
        keyword, place = upper(token), self.document.place(token)
        items = [] if rest is None else fields.words(rest)
        if keyword in INTEGERS:
            self.draft.set(INTEGERS[keyword], *fields.read_integer(self.document, token, items))
        elif keyword in FLAGS:
            self.draft.set(*FLAGS[keyword], place)
        elif keyword in FILES:
            self.draft.set(FILES[keyword][0], *fields.read_file_name(self.document, token, rest))
        elif keyword == "PRETRIN":
            named = fields.read_file_name(self.document, token, rest)
            self.pretrin = named if named[0] else None
        elif keyword == "LHSPVAL":
            code, place = fields.read_integer(self.document, token, items)
            self.draft.set("point_values", point_value_kind(code), place)
        elif keyword == "LHSRPTS":
            self.draft.add_reports(fields.read_reports(self.document, items))
        elif keyword == "LHSTITL":
            line = place.source[place.column - 1 :].partition("$")[0]
            title = upper(re.sub("[,\t]", " ", line))[TITLE_START:][:TITLE_LENGTH]
            self.draft.set("title", title.rstrip(" "), place)
        elif rest is not None:
            self._options(rest)

    def _options(self, rest: Token) -> None:
        text = upper(re.sub("[,\t]", " ", rest))
        for option, field in OPTIONS.items():
            if option in text:
                self.draft.set(field, "random", self.document.place(rest))
                text = text.replace(option, "," * len(option))
        for ignored in re.finditer(r"[^ ,]([^,]*[^ ,])?", text):
            likely = nearest(" ".join(ignored[0].split()), OPTIONS, 0.6)
            place = self.document.place(rest)
            self.document.problems.append(
                warning(
                    f"{quoted(ignored[0])} is not an option, and is ignored",
                    place._replace(column=place.column + ignored.start(), length=len(ignored[0])),
                    f"did you mean {likely or ' or '.join(OPTIONS)}, with exactly one blank?",
                )
            )

    def _foreign(self, items: list[Token]) -> None:
        word = upper(items[0])
        if word in OTHER_PROGRAMS:
            return
        if _looks_like_statement(items):
            hint = (
                "a distribution counts after the line 'Dataset:', or when its line starts 'Data:'"
            )
            self.document.warn("this line is skipped", items[0], hint)
        elif likely := nearest(re.split("[=0-9]{2,}|=", word)[0] or word, KEYWORDS, 0.76):
            message = f"{quoted(items[0])} is not a keyword, so the line is skipped"
            self.document.warn(message, items[0], f"did you mean {likely}?")

    def _default_files(self) -> None:
        for keyword, (field, extension) in FILES.items():
            if field not in self.draft.fields:
                self.draft.fields[field] = with_extension(self.document.name, extension)
                self.draft.source = self.draft.source._replace(
                    defaulted={**self.draft.source.defaulted, field: keyword}
                )


def _looks_like_statement(items: list[Token]) -> bool:
    if upper(items[0]) == "CORRELATE":
        return len(items) == 4 and is_number(items[3])
    rest = items[2:] if len(items) > 1 and is_number(items[1]) else items[1:]
    found = fields.find_keyword(rest, CATALOGUE)
    return found is not None and len(rest) > found[1] and is_number(rest[found[1]])


def _keywords_in_blocks(tree: Node) -> Iterator[Token]:
    for block in branches(tree):
        for line in block.children if block.data == "block" else ():
            if isinstance(line, Token):  # BINNING: or its like ends the block
                break
            if line.data == "setting":
                yield tokens(line)[0]

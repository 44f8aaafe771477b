"""Keyword files: the settings, and where the statements come from."""

import re

from lark import Token

from lhsdrv.files.names import missing_drive
from lhsdrv.model.languages import KEYWORD_FILE, upper
from lhsdrv.model.source import Source
from lhsdrv.model.study import Study
from lhsdrv.problems import LhsError, Place, nearest, quoted, warning
from lhsdrv.readers.decks import fields, sections
from lhsdrv.readers.decks.draft import Draft, point_value_kind, with_extension
from lhsdrv.readers.decks.lines import looks_like_statement, parse_statements, warn_of_cut_lines
from lhsdrv.readers.decks.opening import Files
from lhsdrv.readers.decks.parsing import Document, Node, branches, tokens
from lhsdrv.readers.decks.statements import StatementReader
from lhsdrv.readers.text import plain, visible

INTEGERS = {"LHSOBS": "observations", "LHSSEED": "seed", "LHSREPS": "replicates"}
FLAGS = {
    "LHSSCOL": ("single_column", True),
    "LHSWCOL": ("wide", True),
    "LHNONAM": ("header", False),
}
FILES = {"LHSOUT": ("sample", ".lsp"), "LHSMSG": ("message", ".lmo")}
OPTIONS = {"RANDOM SAMPLE": "method", "RANDOM PAIRING": "pairing"}
DEFAULT_OPTION = "RESTRICTED PAIRING"
OTHERS = ("LHSTITL", "LHSRPTS", "LHSOPTS", "LHSPVAL", "PRETRIN", "ENDKEY", "LHSDRV")
KEYWORDS = (*INTEGERS, *FLAGS, *FILES, *OTHERS)
MARKERS = ("DATASET:", "DATA:")
# Common in real decks, and alike enough to pass for a misspelling.
OTHER_PROGRAMS = ("LHSPOST",)
TITLE_START, TITLE_LENGTH = 8, 97
MOST_FOREIGN_LINES_EXAMINED = 2000


def read_keywords(document: Document, files: Files) -> Study:
    return _KeywordReader(document).read(files)


class _KeywordReader:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.draft = Draft(Source(KEYWORD_FILE, (document.name,), (document.name,)))
        self.draft.note(encoding=document.encoding)
        self.pretrin: tuple[str, Place] | None = None

    def read(self, files: Files) -> Study:
        tree = parse_statements(self.document, KEYWORDS)
        heading = sections.heading_of(tree)
        for index, line in enumerate(heading):
            if line.data == "setting":
                self._setting(*tokens(line))
            elif sections.is_options_line(line):
                self._command_options(*fields.words(tokens(line)[0]))
            elif line.data == "foreign" and index < MOST_FOREIGN_LINES_EXAMINED:
                self._foreign(fields.words(tokens(line)[0]))
        sections.warn_of_late_keywords(self.document, branches(tree)[len(heading) :])
        self._default_files()
        if self.pretrin is None:
            self._statements(self.document, tree)
        else:
            self._warn_of_unread_statements(tree, self.pretrin[0])
            self._other_file(files, *self.pretrin)
        return self.draft.study(self.document.problems)

    def _warn_of_unread_statements(self, tree: Node, name: str) -> None:
        if line := next(sections.statement_lines(tree), None):
            message = f"the statements in this file are ignored: PRETRIN takes them from {name}"
            hint = "move them there, or remove PRETRIN"
            self.document.warn(message, fields.words(tokens(line)[0])[0], hint)

    def _other_file(self, files: Files, name: str, place: Place) -> None:
        try:
            other = files.open_named(name, place, self.document)
        except LhsError as fault:
            self.document.problems += fault.problems
            self.draft.note(unreadable=frozenset([name]))
            return
        if drive := missing_drive(name):
            message = f"this machine has no drive {drive} so the statements come from {other.name}"
            self.document.problems.append(warning(message, place, "name it without the drive"))
        self.draft.note(names=(self.document.name, name), paths=(self.document.name, other.name))
        tree = parse_statements(other, KEYWORDS)
        self._statements(other, tree)
        # PRETRIN may name the deck itself, whose options have been read.
        if other.text != self.document.text:
            sections.warn_of_unread_options(other, tree)
        self.document.problems += other.problems

    def _statements(self, document: Document, tree: Node) -> None:
        reader = StatementReader(document, tree)
        self.draft.statements += reader.read()
        self.draft.note(unreadable=frozenset(reader.unreadable), names_encoding=document.encoding)
        sections.refuse_keywords_in_blocks(document, tree)

    def _command_options(self, keyword: Token, *words: Token) -> None:
        from lhsdrv.readers.decks.options import read_options

        self.draft.add_options(read_options(self.document, keyword, words))

    def _setting(self, token: Token, rest: Token | None = None) -> None:
        keyword, place = upper(token), self.document.place(token)
        items = [] if rest is None else fields.words(rest)
        if keyword != "LHSTITL":
            warn_of_cut_lines(self.document, [token])
        if keyword in INTEGERS:
            field = INTEGERS[keyword]
            read = fields.read_integer(self.document, token, items, drops_fraction=field == "seed")
            self.draft.set(field, *read)
        elif keyword in FLAGS:
            self.draft.set(*FLAGS[keyword], place)
        elif keyword in FILES:
            self.draft.set(FILES[keyword][0], *fields.read_file_name(self.document, token, rest))
        elif keyword == "PRETRIN":
            named = fields.read_file_name(self.document, token, rest) if items else None
            self.pretrin = named if named and named[0] else None
        elif keyword == "LHSPVAL":
            code, place = fields.read_integer(self.document, token, items)
            self.draft.set("point_values", point_value_kind(code), place)
        elif keyword == "LHSRPTS":
            self.draft.add_reports(fields.read_reports(self.document, items))
        elif keyword == "LHSTITL":
            line = place.source[place.column - 1 :].partition("$")[0]
            title = upper(re.sub("[,\t]", " ", line))[TITLE_START:]
            self.draft.set(
                "title", self.document.encoding.cut(title, TITLE_LENGTH).rstrip(" "), place
            )
        elif rest is not None:
            self._options(rest)

    def _options(self, rest: Token) -> None:
        text = upper(re.sub("[,\t]", " ", rest))
        for option, field in OPTIONS.items():
            if option in text:
                self.draft.set(field, "random", self.document.place(rest))
                text = text.replace(option, "," * len(option))
        if DEFAULT_OPTION in text and "pairing" in self.draft.fields:
            message = f"{DEFAULT_OPTION} does not undo RANDOM PAIRING: the options add up"
            self.document.warn(message, rest, "remove one of the two")
        text = text.replace(DEFAULT_OPTION, "," * len(DEFAULT_OPTION))
        for ignored in re.finditer(r"[^ ,]([^,]*[^ ,])?", text):
            likely = nearest(" ".join(ignored[0].split()), [*OPTIONS, DEFAULT_OPTION], 0.6)
            place = self.document.place(rest)
            self.document.problems.append(
                warning(
                    f"{quoted(ignored[0])} is not an option, and is ignored",
                    place._replace(column=place.column + ignored.start(), length=len(ignored[0])),
                    f"did you mean {likely or ' or '.join(OPTIONS)}, with exactly one blank?",
                )
            )

    def _foreign(self, items: list[Token]) -> None:
        word = upper(plain(visible(items[0]))).strip().partition(" ")[0]
        if word in OTHER_PROGRAMS:
            return
        if looks_like_statement(items):
            hint = (
                "a distribution counts after the line 'Dataset:', or when its line starts 'Data:'"
            )
            self.document.warn("this line is skipped", items[0], hint)
        elif likely := nearest(_stem(word), KEYWORDS + MARKERS, 0.76):
            message = f"{quoted(items[0])} is not a keyword, so the line is skipped"
            has_unseen = likely == word
            hint = "it holds a character that only looks blank; type it again"
            self.document.warn(message, items[0], hint if has_unseen else f"did you mean {likely}?")

    def _default_files(self) -> None:
        for keyword, (field, extension) in FILES.items():
            if field not in self.draft.fields:
                self.draft.fields[field] = with_extension(self.document.name, extension)
                self.draft.note(defaulted={**self.draft.source.defaulted, field: keyword})


def _stem(word: str) -> str:
    """LHSOBS, from LHSOBS=5 or LHSOBS100."""
    return re.split("[=0-9]{2,}|=", word)[0] or word

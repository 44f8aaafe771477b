"""A template's placeholders. Whatever is not one keeps its bytes."""

import bisect
import codecs
import re
from collections.abc import Callable, Collection, Iterator
from functools import partial

from lhsdrv.model.encodings import EIGHT_BIT, encoding_of
from lhsdrv.model.languages import NAME_LENGTH, upper
from lhsdrv.model.template import Placeholder, Template
from lhsdrv.problems import Place, Problem, nearest, quoted, warning
from lhsdrv.readers.text import read_bytes, wide_encoding

BRACES = re.compile(r"\{([^{}\r\n]{1,200})\}")
# As in YAML's and JavaScript's {T: 300}, which Python would take for a field 300 wide.
MAPPED_NUMBER = re.compile(r" [0-9.]+")
# Where a name ends and a format, a default or arithmetic begins.
AFTER_NAME = re.compile(r"[:!=*/+\s]")
LIKENESS = 0.75


def read_template(path: str, names: Collection[str]) -> Template:
    text, encode = _text_of(read_bytes(path))
    finder = _Finder(path, text, names)
    pieces: list[str | Placeholder] = []
    done = 0
    for braces, placeholder in finder.placeholders():
        pieces += text[done : braces.start()], placeholder
        done = braces.end()
    return Template(path, [*pieces, text[done:]], encode, tuple(finder.problems.values()))


def _text_of(data: bytes) -> tuple[str, Callable[[str], bytes]]:
    """The text with its mark and line ends, and the way back to the same bytes."""
    if wide := wide_encoding(data):
        if not wide.endswith("e"):
            wide += "-le" if data.startswith(codecs.BOM_LE) else "-be"
        try:
            return data.decode(wide), partial(str.encode, encoding=wide)
        except UnicodeDecodeError:
            return EIGHT_BIT.decode(data), EIGHT_BIT.encode
    encoding = encoding_of(data)
    return encoding.decode(data), encoding.encode


class _Finder:
    def __init__(self, path: str, text: str, names: Collection[str]) -> None:
        self._path, self._text, self._names = path, text, frozenset(names)
        self._line_starts = [0, *(end.end() for end in re.finditer(r"\r\n?|\n", text))]
        self._in_upper_case = {upper(name): name for name in names}
        self._all = list(BRACES.finditer(text))
        unshielded = (braces for braces in self._all if not self._follows("$", braces))
        self._spelled_exactly = {
            name for braces in unshielded for name, _ in _readings(braces[1]) if name in self._names
        }
        # One for each spelling.
        self.problems: dict[str, Problem] = {}

    def placeholders(self) -> Iterator[tuple[re.Match[str], Placeholder]]:
        for braces in self._all:
            if self._follows("$", braces):
                self._note_shell_variable(braces)
            elif placeholder := self._placeholder(braces):
                self._note_doubling(braces)
                yield braces, placeholder
            elif braces[0] not in self.problems:
                self._note_near_miss(braces)

    def _placeholder(self, braces: re.Match[str]) -> Placeholder | None:
        for typed, form in _readings(braces[1]):
            if typed in self._names:
                return Placeholder(typed, form, self._place(braces))
            # A deck's names are stored in upper case. Beside {X}, though, {x} is something else.
            name = upper(typed)[:NAME_LENGTH]
            is_one_word = not AFTER_NAME.search(typed)
            if is_one_word and name in self._names and name not in self._spelled_exactly:
                note = Problem("note", f"{typed} is taken as {name}", self._place(braces))
                self.problems.setdefault(typed, note)
                return Placeholder(name, form, self._place(braces))
        return None

    def _note_near_miss(self, braces: re.Match[str]) -> None:
        word = upper(AFTER_NAME.split(braces[1].strip())[0])
        is_code = bool(set(braces[1]) & set("\"';,"))
        likely = None if is_code else nearest(word, self._in_upper_case, LIKENESS)
        if likely:
            name = self._in_upper_case[likely]
            hint = f"did you mean {{{name}}}? It takes a format, as in {{{name}:.3f}}, and no more"
            self._warn(braces, f"{quoted(braces[0])} is no placeholder, and stays as it is", hint)

    def _note_shell_variable(self, braces: re.Match[str]) -> None:
        if braces[1] in self._names and braces[1] not in self._spelled_exactly:
            hint = f"for the sample's value, write {braces[0]} without the $"
            self._warn(braces, f"${braces[0]} is left for the shell", hint)

    def _note_doubling(self, braces: re.Match[str]) -> None:
        if self._follows("{", braces) and self._text.startswith("}", braces.end()):
            hint = f"for the value alone, write {braces[0]}"
            self._warn(braces, f"the outer braces of {{{braces[0]}}} stay around its value", hint)

    def _warn(self, braces: re.Match[str], message: str, hint: str) -> None:
        self.problems.setdefault(braces[0], warning(message, self._place(braces), hint))

    def _follows(self, character: str, braces: re.Match[str]) -> bool:
        return self._text.endswith(character, 0, braces.start())

    def _place(self, braces: re.Match[str]) -> Place:
        line = bisect.bisect(self._line_starts, braces.start())
        start, *end = self._line_starts[line - 1 : line + 1]
        source = self._text[start : end[0] if end else None].rstrip("\r\n")
        return Place(self._path, line, braces.start() - start + 1, len(braces[0]), source)


def _readings(inside: str) -> Iterator[tuple[str, str]]:
    """As a name and a format. Either may hold a colon."""
    yield inside, ""
    for colon in reversed([match.start() for match in re.finditer(":", inside)]):
        if not MAPPED_NUMBER.fullmatch(inside, colon + 1):
            yield inside[:colon], inside[colon + 1 :]

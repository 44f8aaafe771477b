"""The names in a keyword file, as the original cuts and matches them."""

import re
from collections.abc import Sequence

from lark import Token

from lhsdrv.model.languages import NAME_LENGTH, upper
from lhsdrv.numerics.numerals import is_number
from lhsdrv.problems import quoted
from lhsdrv.readers.decks.grammars import parser
from lhsdrv.readers.decks.parsing import Document

QUOTED = r"""(['"])(.+)\1(?:[/;].*)?"""


def is_reserved(name: str) -> bool:
    """Whether a statement that starts with this word would be read as something else."""
    if re.search(r"[\s$,]", name) or name in ("#", "%"):
        return True
    reading = parser("keywords").parse_interactive(f"Dataset:\n{name} CONSTANT 1\n")
    first = reading.exhaust_lexer()[2]
    return first.type != "WORD" or first != name


class Names:
    """`defined` are the names that the file's statements start with."""

    def __init__(self, document: Document, defined: Sequence[Token]) -> None:
        self._document, self._counts_bytes = document, True
        self._defined = set(map(self.of, defined))
        # The original refuses names that only a cut by bytes makes alike. We keep them apart.
        if len(self._defined) < len({upper(name[:NAME_LENGTH]) for name in defined}):
            self._counts_bytes = False
            self._defined = set(map(self.of, defined))

    def of(self, typed: str) -> str:
        if self._counts_bytes:
            return upper(self._document.encoding.cut(typed, NAME_LENGTH))
        return upper(typed[:NAME_LENGTH])

    def warn_if_odd(self, token: Token) -> None:
        name, warn = self.of(token), self._document.warn
        if len(name) < len(token):
            unit = "characters" if len(name) == NAME_LENGTH else "bytes"
            message = f"{quoted(token)} is cut to {NAME_LENGTH} {unit}: {name}"
            warn(message, token, "the sample file has the short name")
        elif self._document.encoding.cut(name, NAME_LENGTH) != name:
            message = f"{quoted(token)} is kept whole, so that the names in this deck stay apart"
            warn(message, token, f"the original would cut it to {NAME_LENGTH} bytes")
        if token.startswith(("#", "%")):
            message = f"{quoted(token)} is taken as a name: a {token[0]} does not start a comment"
            warn(message, token, "a comment starts with $")
        elif is_number(token) and not token.isdigit():
            warn(f"the number {token} is taken as a name", token, "is the name missing before it?")
        elif hidden := self._hidden_character(name):
            message = f"the name {quoted(token)} holds the unseen character U+{ord(hidden):04X}"
            warn(message, token, "type the name again, and the blanks beside it")

    def other(self, token: Token) -> str:
        """The name after SAME AS, which the original reads as Fortran reads a string."""
        whole = self.of(token)
        if in_quotes := re.fullmatch(QUOTED, token):
            bare = self.of(in_quotes[2])
            return whole if whole in self._defined and bare not in self._defined else bare
        part = self.of(re.split("[/;]", token)[0])
        if part == whole or not {part, whole} & self._defined:
            return whole
        ending = f"the original ends the name {quoted(token)} at its {token[len(part)]}"
        if whole in self._defined:
            outcome = f"would take {part}" if part in self._defined else "would not find it"
            message = f"{ending}, and {outcome}; here it is the whole name"
            self._document.warn(message, token, f"put it in quotes: '{token}'")
            return whole
        if token[len(part) + 1 :]:
            hint = "SAME AS takes one name, and does no arithmetic"
            self._document.warn(f"{ending}, so this is the same as {part}", token, hint)
        return part

    def _hidden_character(self, name: str) -> str | None:
        if name.isprintable():
            return None
        # In another code page than we assume, the other unprintable bytes are letters.
        is_eight_bit = self._document.encoding.is_eight_bit
        hidden = (c for c in name if not c.isprintable())
        return next((c for c in hidden if c.isascii() or c == "\xa0" or not is_eight_bit), None)

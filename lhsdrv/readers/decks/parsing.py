"""A file's parse tree, and the way from a token back to its place in the file."""

from lark import Token, Tree

from lhsdrv.model.encodings import UTF_8, Encoding
from lhsdrv.problems import Place, Problem, error, warning
from lhsdrv.readers.decks.grammars import parser
from lhsdrv.readers.text import plain

Node = Tree[Token]


class Document:
    """One file's text, and the problems found in it so far.

    Unless it is verbatim, its pasted dashes, quotes and blanks are parsed as the plain ones.
    """

    def __init__(
        self, name: str, text: str, encoding: Encoding = UTF_8, *, is_verbatim: bool = False
    ) -> None:
        self.name, self.text, self.encoding = name, text, encoding
        self.parsed_text = text if is_verbatim else plain(text)
        self.lines = text.split("\n")
        self.problems: list[Problem] = []
        self.repeated_numbers = 0

    def parse(self, grammar: str) -> Node:
        return parser(grammar).parse(self.parsed_text)

    def place(self, first: Token, last: Token | None = None) -> Place:
        """From the first token to the last, if they share a line."""
        line, column = first.line or 1, first.column or 1
        end = last if last is not None and last.line == line else first
        length = (end.column or 1) + len(end) - column
        return Place(self.name, line, column, length, self.lines[line - 1])

    def as_typed(self, token: Token) -> str:
        """The token's text with the dashes and blanks that the file really has."""
        return self.place(token).text

    def error(self, message: str, token: Token, hint: str = "") -> None:
        self.problems.append(error(message, self.place(token), hint))

    def warn(self, message: str, token: Token, hint: str = "") -> None:
        self.problems.append(warning(message, self.place(token), hint))


def tokens(node: Node) -> list[Token]:
    return [child for child in node.children if isinstance(child, Token)]


def branches(node: Node) -> list[Node]:
    return [child for child in node.children if not isinstance(child, Token)]

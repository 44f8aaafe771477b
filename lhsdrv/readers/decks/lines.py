"""Where the statements of a keyword file end, and where the original's lines do."""

import re
from collections.abc import Collection, Iterable, Sequence

from lark import Token

from lhsdrv.distributions.catalogue import CATALOGUE
from lhsdrv.model.languages import upper
from lhsdrv.numerics.numerals import is_number, repeated_number
from lhsdrv.problems import Place, quoted, warning
from lhsdrv.readers.decks import fields
from lhsdrv.readers.decks.grammars import parser
from lhsdrv.readers.decks.parsing import Document, Node

LINE_BYTES = 256
# Among the lines that a continuation skips: an indented comment, or only tabs and commas.
STOPS_THE_ORIGINAL = r"\n(?: +\$| *[\t,])"
BETWEEN_STATEMENTS = frozenset(["_NL", "_DATA", "_CONTINUATION", "PAIRS", "DATA_PAIRS"])


def parse_statements(document: Document, keywords: Collection[str]) -> Node:
    """The parse tree. The parser sees only those continuation marks that end a statement.

    That depends on the count of numbers that a distribution takes, which no grammar can tell.
    """
    reading = parser("keywords").parse_interactive(document.parsed_text)
    statement, is_in_block = _Unfinished(), False
    for token in reading.lexer_thread.lex(reading.parser_state):  # type: ignore[no-untyped-call]
        if token.type == "_CONTINUATION":
            next_line = _words_after(document, token)
            if next_line is None:
                message = f"the file ends, so this {token[0]} continues nothing"
                place = document.place(token)._replace(length=1)
                document.problems.append(warning(message, place, "is the deck cut short?"))
            elif not statement.ends_at(token, next_line, () if is_in_block else keywords):
                continue
        if token.type in BETWEEN_STATEMENTS:
            statement = _Unfinished()
        elif token.type in ("DATASET", "END_BLOCK"):
            is_in_block = token.type == "DATASET"
        else:
            statement.add(token)
        reading.feed_token(token)
    tree: Node = reading.feed_eof()  # type: ignore[no-untyped-call]
    return tree


def looks_like_statement(words: Sequence[str]) -> bool:
    if upper(words[0]) == "CORRELATE":
        return len(words) == 4 and is_number(words[3])
    rest = words[2:] if len(words) > 1 and is_number(words[1]) else words[1:]
    if upper(" ".join(rest[:2])) == "SAME AS":
        return len(rest) == 3
    found = fields.find_keyword(rest, CATALOGUE)
    length = found[1] if found else 1
    has_keyword = found is not None or upper("".join(rest[:1])) == "CONSTANT"
    return has_keyword and len(rest) > length and is_number(rest[length])


def warn_of_cut_lines(document: Document, items: Iterable[Token]) -> None:
    """Warn if the original would lose part of a line that these tokens are on."""
    for number in sorted({item.line or 1 for item in items}):
        line = document.lines[number - 1]
        content = line.partition("$")[0].rstrip(" \t,")
        kept = len(document.encoding.cut(content, LINE_BYTES))
        if kept == len(content):
            continue
        word = next(word for word in fields.WORD.finditer(content) if word.end() > kept)
        part = content[word.start() : kept]
        outcome = f"take {quoted(word[0])} as {quoted(part)}" if part else f"lose {quoted(word[0])}"
        rest = ", and all after it" if word.end() < len(content) else ""
        document.problems.append(
            warning(
                f"the original reads only {LINE_BYTES} bytes of a line, and would {outcome}"
                f"{' and lose the rest' if part and rest else rest}; here the whole line is read",
                Place(document.name, number, word.start() + 1, len(word[0]), line),
                "shorten the line; a statement goes on in the next after a blank and a #",
            )
        )


class _Unfinished:
    """A statement as far as it has been read."""

    def __init__(self) -> None:
        self._words: list[Token] = []
        # The numbers that repeat counts add to those written.
        self._repeats = 0

    def add(self, word: Token) -> None:
        if self._words and "*" in word and (parsed := repeated_number(word)):
            self._repeats += parsed[0] - 1
        self._words.append(word)

    def ends_at(self, mark: Token, next_line: list[str], keywords: Collection[str]) -> bool:
        """Whether the original would not go on here, and the statement has no need to."""
        if len(self._words) < 2:
            return False
        is_keyword_next = upper(next_line[0]) in keywords
        is_correlate = self._words[0].type == "CORRELATE"
        if not (is_keyword_next or is_correlate or re.search(STOPS_THE_ORIGINAL, mark)):
            return False
        if all(word in ("#", "%") or repeated_number(word) for word in next_line):
            return False  # the original refuses such a line, and it can only belong here
        if any(word.type == "NOT_OURS" for word in self._words[1:3]):
            is_marker_next = upper(next_line[0]).startswith("DATA:") or next_line[0].endswith(":")
            return is_keyword_next or is_marker_next or looks_like_statement(next_line)
        return len(self._words) >= 4 if is_correlate else self._is_complete()

    def _is_complete(self) -> bool:
        start = 2 if self._words[1].type == "NUMBER" else 1
        head, count = self._words[start : start + 3], len(self._words) - start + self._repeats
        if head and head[0].type in ("CONSTANT", "SAME"):
            return count >= (2 if head[0].type == "CONSTANT" else 3)
        found = fields.find_keyword(head, CATALOGUE)
        if found is None or len(head) <= found[1]:
            return False
        kind, length = found
        first = repeated_number(head[length])
        return count - length >= kind.needed([first[1] if first else 0])


def _words_after(document: Document, mark: Token) -> list[str] | None:
    """Those of the next line, which is never empty. None at the end of the file."""
    start, text = mark.end_pos or 0, document.parsed_text
    if start == len(text):
        return None
    return fields.WORD.findall(text[start : text.index("\n", start)].partition("$")[0])

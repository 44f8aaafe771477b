"""A file's blocks, and the ones that its pointers choose."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from lark import Token

from lhsdrv.problems import failure, listed, quoted
from lhsdrv.readers.decks.dakota.entries import Entry, resolve
from lhsdrv.readers.decks.parsing import Document, branches, tokens

PREPROCESS = "run the file through pyprepro or dprepro first, and give lhsdrv the result"
# These sample other variables, which they find by running the simulation.
REFUSED_MODELS = ("subspace", "active_subspace", "adapted_basis", "random_field")
MODEL_KEYWORDS = (
    *REFUSED_MODELS,
    *("single", "simulation", "nested", "surrogate", "ensemble", "hierarchical"),
    *("id_model", "variables_pointer", "responses_pointer"),
    *("interface_pointer", "optional_interface_pointer"),
)


class Block(NamedTuple):
    # The word that starts it.
    heading: Entry
    entries: Sequence[Entry]

    def given(self, keywords: Collection[str]) -> dict[str, Entry]:
        """Its entries for these keywords. All others are passed over."""
        meant = ((resolve(entry.word, keywords), entry) for entry in self.entries)
        return {keyword: entry for keyword, entry in meant if keyword}

    @property
    def identifier(self) -> str:
        entries = self.given([f"id_{self.heading.word}"]).values()
        return next((entry.text() for entry in entries), "")


class Chosen(NamedTuple):
    """What the method that runs depends on. A file may lack any of it."""

    environment: Sequence[Entry]
    method: Block | None
    model: dict[str, Entry]
    variables: Block | None
    interface: Block | None
    responses: Block | None


def read_blocks(document: Document) -> list[Block]:
    blocks = []
    for node in branches(document.parse("dakota")):
        lines = [tokens(node), *map(tokens, branches(node))]
        for line in lines:
            _refuse_preprocessing(document, line)
        heading, *entries = (Entry(document, line[0], line[1:]) for line in lines)
        if node.data == "stray":
            hint = "a block starts with a word such as method or variables"
            document.error(
                f"{quoted(heading.keyword)} stands outside any block", heading.keyword, hint
            )
            continue
        if heading.tokens and heading.word in ("method", "variables"):
            document.error(f"{quoted(heading.tokens[0])} follows no keyword", heading.tokens[0])
        blocks.append(Block(heading, entries))
    return blocks


def _refuse_preprocessing(document: Document, line: Sequence[Token]) -> None:
    for token in line:
        if token.type == "TEMPLATE":
            message = f"{quoted(token)} is part of a template, which Dakota does not read either"
            raise failure(message, document.place(token), PREPROCESS)
        if token.type == "KEYWORD" and token.lower() == "include":
            message = "an include line is for a preprocessor; Dakota does not read it either"
            raise failure(message, document.place(token), PREPROCESS)


def choose(blocks: Sequence[Block]) -> Chosen:
    method = top_method(blocks)
    pointer = method.given(["model_pointer"]).get("model_pointer") if method else None
    if not _of_kind(blocks, "model") and not _of_kind(blocks, "responses"):
        pointer = None  # the file is an excerpt, with only what decides the sample
    model_block = _pointed_at(blocks, "model", pointer)
    model = model_block.given(MODEL_KEYWORDS) if model_block else {}
    for keyword in (keyword for keyword in REFUSED_MODELS if keyword in model):
        raise model[keyword].failure(
            f"the {keyword} model is not reproduced: Dakota samples other variables in it, which "
            "depend on the simulation's results",
            "to sample the variables themselves, point model_pointer at the simulation's model",
        )
    interface = model.get("interface_pointer") or model.get("optional_interface_pointer")
    has_interface = interface is not None or "nested" not in model
    return Chosen(
        _environment(blocks),
        method,
        model,
        _pointed_at(blocks, "variables", model.get("variables_pointer")),
        _pointed_at(blocks, "interface", interface) if has_interface else None,
        _pointed_at(blocks, "responses", model.get("responses_pointer")),
    )


def top_method(blocks: Sequence[Block]) -> Block | None:
    """The one that the environment names, or else the only one that serves no other."""
    methods = _of_kind(blocks, "method")
    for entry in _environment(blocks):
        if resolve(entry.word, ("top_method_pointer", "method_pointer")):
            return _pointed_at(blocks, "method", entry)
    if len(methods) < 2:
        return methods[0] if methods else None
    serving = set(_method_pointers(blocks))
    candidates = [method for method in methods if method.identifier not in serving]
    if len(candidates) != 1:
        message = f"there are {len(methods)} methods, and nothing says which one runs"
        hint = "give it an id_method, and name that as top_method_pointer in the environment block"
        raise methods[1].heading.failure(message, hint)
    return candidates[0]


def _method_pointers(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        for entry in block.entries:
            if "method_pointer" in entry.word:
                yield from (name.text for name in entry.texts())


def _environment(blocks: Sequence[Block]) -> list[Entry]:
    found = _of_kind(blocks, "environment") + _of_kind(blocks, "strategy")
    return [entry for block in found for entry in block.entries]


def _of_kind(blocks: Sequence[Block], kind: str) -> list[Block]:
    return [block for block in blocks if block.heading.word == kind]


def _pointed_at(blocks: Sequence[Block], kind: str, pointer: Entry | None) -> Block | None:
    candidates = _of_kind(blocks, kind)
    name = pointer.text() if pointer else ""
    for block in candidates:
        if block.identifier == name:
            return block
    if pointer and name:
        known = [quoted(block.identifier) for block in candidates if block.identifier]
        hint = f"the file has {listed(known)}" if known else f"add id_{kind}, or remove the pointer"
        raise pointer.failure(f"no {kind} block has the id {quoted(name)}", hint)
    return candidates[-1] if candidates else None

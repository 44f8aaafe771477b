"""The options that override a deck, for the command and the library alike."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypedDict, cast

from lhsdrv.generations.reading import as_its_generation_reads
from lhsdrv.model.study import ORIGINAL_PAIRINGS, UNREAD, Method, Numerics, Pairing, Streams, Study


class Options(TypedDict, total=False):
    seed: int | None
    observations: int | None
    generation: int | str | None
    numerics: Numerics | None
    pairing: Pairing | None
    streams: Streams | None
    method: Method | None
    strata: Sequence[int] | None


def given_options(options: Mapping[str, object]) -> dict[str, Any]:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unknown option {min(unknown)!r}")
    return {name: value for name, value in options.items() if value is not None}


def with_deck_options(study: Study, options: Options) -> Options:
    """The options of the deck's LHSDRV lines, and over them those that are given."""
    given = given_options(options)
    from_deck = {name: option.value for name, option in study.source.options.items()}
    # The method and the strata are one choice in two words.
    if "strata" in given:
        from_deck.pop("method", None)
    elif given.get("method", "stratified") != "stratified":
        from_deck.pop("strata", None)
    return cast(Options, from_deck | given)


def with_options(study: Study, options: Mapping[str, object]) -> Study:
    """Unchecked: `warnings` may hold errors."""
    given = given_options(options)
    if "strata" in given:
        given.setdefault("method", "stratified")
    elif given.get("method", "stratified") != "stratified" and "strata" in study.source.options:
        given["strata"] = None  # the deck's strata go with the deck's method
    if "generation" in given:
        given["generation"] = str(given["generation"])
    changes = {
        name: value
        for name, value in given.items()
        if name == "strata" or getattr(study, name) is UNREAD or value != getattr(study, name)
    }
    if changes:
        source = study.source._replace(overridden=study.source.overridden.union(changes))
        study = replace(study, **changes, source=source)
    return as_its_generation_reads(study)


def departures(study: Study) -> dict[str, str]:
    """The options that make the numbers differ from what the original gives for the deck.

    One that the deck's LHSDRV line sets is among them even when it is overridden by the default.
    """
    overridden = study.source.overridden
    departs = {
        "numerics": study.numerics != "original",
        "pairing": study.pairing not in ORIGINAL_PAIRINGS or "pairing" in overridden,
        "streams": study.streams != "shared",
        "method": study.method == "stratified" or "method" in overridden,
    }
    in_deck = {"method" if name == "strata" else name for name in study.source.options}
    found = {
        name: str(getattr(study, name)) for name in departs if departs[name] or name in in_deck
    }
    if study.strata is not None:
        found["strata"] = ",".join(map(str, study.strata))
    return found


def recorded_options(line: Mapping[str, str]) -> dict[str, Any]:
    """The inverse of `departures`. `checked` rejects any value that makes no sense."""
    options: dict[str, Any] = {k: v for k, v in line.items() if k in Options.__annotations__}
    if "strata" in options:
        options["strata"] = whole_numbers(line["strata"])
    if "seed" in options:
        options["seed"] = whole_numbers(line["seed"])[0]
    options.pop("observations", None)
    return options


def whole_numbers(text: str) -> list[int]:
    """From `2,2,4`, with 0 for a part that is no number."""
    parts = text.split(",")
    return [
        int(part) if part.removeprefix("-").isdecimal() and len(part) < 20 else 0 for part in parts
    ]

"""A study as a reader collects it, line by line."""

from collections.abc import Iterable, Mapping
from pathlib import PurePath
from typing import Any

from lhsdrv.model.source import DeckOption, Output, Source
from lhsdrv.model.statements import Statement
from lhsdrv.model.study import UNREAD, PointValues, Study
from lhsdrv.problems import Place, Problem


class Draft:
    """Fields are named as in Study and Output."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.statements: list[Statement] = []
        self.fields: dict[str, Any] = {"observations": UNREAD, "seed": UNREAD}
        self.places: dict[str, Place] = {}

    def set(self, field: str, value: object, place: Place) -> None:
        self.fields[field], self.places[field] = value, place

    def note(self, **facts: Any) -> None:
        """Set fields of the Source."""
        self.source = self.source._replace(**facts)

    def add_options(self, options: Mapping[str, DeckOption]) -> None:
        self.note(options={**self.source.options, **options})

    def add_reports(self, reports: Iterable[str]) -> None:
        self.fields["reports"] = frozenset(reports).union(self.fields.get("reports", ()))

    def study(self, problems: list[Problem]) -> Study:
        """The study so far. Its `warnings` hold the errors too, until it has been checked."""
        settings = dict(self.fields)
        output = Output(**{name: settings.pop(name) for name in Output._fields if name in settings})
        source = self.source._replace(places=self.places, output=output)
        return Study(self.statements, **settings, warnings=tuple(problems), source=source)


def point_value_kind(code: int) -> PointValues:
    return "mean" if code == 1 or code is UNREAD else "given" if code == 0 else "median"


def with_extension(name: str, extension: str) -> str:
    return name.removesuffix(PurePath(name).suffix) + extension

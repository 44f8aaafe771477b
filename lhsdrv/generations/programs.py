"""The programs that we reproduce. Each is a value: a stream, a few rules and a layout."""

from typing import NamedTuple

from lhsdrv.distributions.catalogue import NORMALS_1984, Catalogue
from lhsdrv.distributions.habits import HABITS_1984, HABITS_1998, HABITS_TWISTER
from lhsdrv.model.languages import CARD_DECK, DAKOTA_INPUT, KEYWORD_FILE, Language
from lhsdrv.model.study import Study
from lhsdrv.numerics.precision import DOUBLE_ERRORS, ERRORS_1984, SINGLE_ERRORS, Errors
from lhsdrv.sampling.engine import Engine
from lhsdrv.sampling.rules import Rules
from lhsdrv.sampling.streams import MersenneStream, SandiaStream, VaxStream
from lhsdrv.writers.report import styles
from lhsdrv.writers.samples import layouts
from lhsdrv.writers.samples.dakota import LAYOUT_DAKOTA


class Generation(NamedTuple):
    rules: Rules
    layout: layouts.Layout
    report: styles.Style
    languages: tuple[Language, ...]
    seeds: range = range(1, 2**31)
    errors: Errors = DOUBLE_ERRORS
    # What NORMAL and LOGNORMAL mean on a card, where the deck has no say in it.
    card_normals: Catalogue | None = None
    takes_user_cards: bool = False
    # Whether each of Dakota's batches starts from a seed of its own.
    reseeds: bool = False


_DECKS = (KEYWORD_FILE, CARD_DECK)
_1998 = Generation(
    Rules(SandiaStream, HABITS_1998, single_precision=True, single_draws=True),
    layouts.LAYOUT_1998,
    styles.STYLE_1998,
    _DECKS,
    errors=SINGLE_ERRORS,
)
_DAKOTA = Generation(
    Rules(MersenneStream, HABITS_TWISTER), LAYOUT_DAKOTA, styles.STYLE_2004, (DAKOTA_INPUT,)
)

GENERATIONS = {
    "2004": Generation(Rules(SandiaStream), layouts.LAYOUT_2004, styles.STYLE_2004, _DECKS),
    "1998": _1998,
    "1997": _1998._replace(layout=layouts.LAYOUT_1997),
    "1984": Generation(
        Rules(VaxStream, HABITS_1984, single_precision=True),
        layouts.LAYOUT_1984,
        styles.STYLE_1984,
        (CARD_DECK,),
        seeds=range(-(2**31), 2**31),
        errors=ERRORS_1984,
        card_normals=NORMALS_1984,
        takes_user_cards=True,
    ),
    "dakota": _DAKOTA,
    "dakota-rnum2": _DAKOTA._replace(rules=Rules(SandiaStream), reseeds=True),
}

# The earlier releases of lhsdrv that have numbers of their own.
RELEASES = ("1.0.0",)
SEEDS = {name: generation.seeds for name, generation in GENERATIONS.items()}


def generation_of(study: Study) -> Generation:
    """With the numbers of the earlier release of lhsdrv, if the study names one."""
    generation = GENERATIONS[study.generation]
    if study.source.release in RELEASES:
        from lhsdrv.distributions.release_1 import HABITS_RELEASE_1

        rules = generation.rules._replace(habits=HABITS_RELEASE_1, single_draws=False)
        return generation._replace(rules=rules)
    return generation


def engine_for(study: Study) -> Engine:
    generation = generation_of(study)
    if study.batches:
        from lhsdrv.sampling.dakota import BatchEngine

        return BatchEngine(study, generation.rules, generation.reseeds)
    return Engine(study, generation.rules)

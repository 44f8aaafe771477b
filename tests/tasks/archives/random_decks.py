"""Small seeded decks of every layout, with the options to run them under."""

import random
from typing import NamedTuple

from tests.support import EXAMPLES

# Those with counts of their own need a sample of 40.
ANY_SIZE = [text for text in EXAMPLES if "*" not in text]
CARDS = ["UNIFORM\n-1 4", "NORMAL\n2 8", "LOGNORMAL\n1 3", "LOGUNIFORM\n1E-3 10", "BETA\n0 1 2 3"]
NAMES = ["A", "pump-1", "=B1", "101", "1.5", "-X", 'Q"', "kühl", "replicate", "X1", "a;b", "C%d"]
FLAGS = [
    "--numerics exact",
    "--pairing refined",
    "--pairing stein",
    "--pairing random",
    "--pairing sobol",
    "--streams named",
    "--method random",
]


class Deck(NamedTuple):
    text: str
    flags: list[str]
    replicates: int


def random_deck(seed):
    dice = random.Random(seed)
    generation = ["2004", "1998", "1997", "1984", "2004"][seed % 5]
    replicates, rows = dice.choice([1, 2, 3]), dice.choice([1, 6, 12, 25, 70])
    make = _cards if generation == "1984" or dice.random() < 0.1 else _keywords
    flags = dice.choice(FLAGS).split() if dice.random() < 0.5 else []
    text = make(dice, rows, 2 * dice.randrange(10**4, 10**8) + 1, replicates)
    return Deck(text, ["--generation", generation, *flags], replicates)


def _cards(dice, rows, seed, replicates):
    head = [f"RANDOM SEED {seed}", f"NOBS {rows}", f"NREPS {replicates}", "OUTPUT DATA"]
    return "\n".join([*head, *dice.choices(CARDS, k=dice.randint(1, 4)), ""])


def _keywords(dice, rows, seed, replicates):
    head = [f"LHSOBS {rows}", f"LHSSEED {seed}", f"LHSREPS {replicates}", "LHSRPTS DATA"]
    head += [word for word in ("LHSSCOL", "LHNONAM", "LHSPVAL 2") if dice.random() < 0.25]
    names = dice.sample(NAMES, 9)
    variables = names[: dice.randint(1, 6)]
    lines = [f"{name} {dice.choice(ANY_SIZE)}" for name in variables]
    if dice.random() < 0.5:
        lines.insert(dice.randint(0, len(lines)), f"{names[6]} CONSTANT {dice.random():.12f}")
        lines.append(f"{names[7]} SAME AS {dice.choice([names[6], *variables])}")
    if dice.random() < 0.3:
        lines.append(f"{names[8]} SAME AS {dice.choice(variables)}")
    if len(variables) > 1 and rows > 6 and dice.random() < 0.5:
        lines.append(f"CORRELATE {variables[0]} {variables[1]} {dice.choice([0.6, -0.3, 1, -1])}")
    return "\n".join([*head, "LHSOUT s.lsp", "LHSMSG s.lmo", "Dataset:", *lines, ""])

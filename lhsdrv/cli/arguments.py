"""What the commands' argument parsers share."""

import argparse
from collections.abc import Callable
from typing import NoReturn, get_args

from lhsdrv.model import Method, Numerics, Pairing
from lhsdrv.options import Options, whole_numbers
from lhsdrv.problems import printable


class Parser(argparse.ArgumentParser):
    def __init__(self, command: str, usage: str, description: str, examples: str) -> None:
        super().__init__(
            prog=f"lhsdrv {command}".strip(),
            usage=f"%(prog)s {usage}",
            description=description,
            epilog=examples,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            # An abbreviation that works today would break with the next new option.
            allow_abbrev=False,
        )

    def error(self, message: str) -> NoReturn:
        super().error(f"{printable(message)} (see {self.prog} --help)")

    def add_study_options(self) -> None:
        add = self.add_argument_group("the sample").add_argument
        add("--seed", type=int, metavar="N", help="use this seed instead of the deck's")
        add("--observations", type=whole_from(1), metavar="N", help="use this sample size")
        add(
            "--generation",
            choices=["1984", "1998", "2004"],
            help="the program to reproduce (default: 2004, unless a card deck can only be 1984)",
        )
        add(
            "--numerics",
            choices=get_args(Numerics),
            help="the original's numbers (default), or each distribution's true inverse CDF",
        )
        add(
            "--pairing",
            choices=get_args(Pairing),
            help="restricted and random are the original's; refined meets the target "
            "correlations; stein takes its ranks from a multivariate normal sample",
        )
        add(
            "--method",
            choices=get_args(Method),
            help="a Latin hypercube, a random sample, or one point in each cell of a grid",
        )
        add("--strata", type=_strata, metavar="N,N,..", help="the grid's cells for each variable")


def study_options(arguments: argparse.Namespace) -> Options:
    return Options(
        seed=arguments.seed,
        observations=arguments.observations,
        generation=arguments.generation,
        numerics=arguments.numerics,
        pairing=arguments.pairing,
        method=arguments.method,
        strata=arguments.strata,
    )


def whole_from(least: int) -> Callable[[str], int]:
    def whole(text: str) -> int:
        if len(numbers := whole_numbers(text)) != 1 or numbers[0] < least:
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {least}")
        return numbers[0]

    return whole


def _strata(text: str) -> list[int]:
    return [whole_from(1)(part.strip()) for part in text.split(",")]

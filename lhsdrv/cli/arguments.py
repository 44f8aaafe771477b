"""What the commands' argument parsers share."""

import argparse
import contextlib
from collections.abc import Callable
from pathlib import PurePath
from typing import Any, NoReturn, get_args

from lhsdrv.model.study import Method, Numerics, Pairing, Streams
from lhsdrv.problems import printable
from lhsdrv.tasks.options import Options, whole_numbers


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

    def _print_message(self, message: str, file: Any = None) -> None:
        # Early releases of Python 3.11 raise at a closed pipe.
        with contextlib.suppress(OSError):
            super()._print_message(message, file)

    def add_deck_and_sample(self) -> None:
        self.add_argument("deck", metavar="DECK", help="a deck in any of the languages")
        self.add_argument("sample", metavar="SAMPLE", help="a stored sample in any layout")

    def add_output(self, *extensions: str) -> None:
        kinds = " or ".join(extensions)

        def path(text: str) -> str:
            if extensions and PurePath(text).suffix.lower() not in extensions:
                raise argparse.ArgumentTypeError(f"{text!r} must end in {kinds}")
            return text

        text = f"the file to write: {kinds}" if kinds else "the file to write"
        self.add_argument("-o", "--output", required=True, type=path, metavar="OUT", help=text)

    def add_study_options(self, with_shape: bool = True) -> None:
        """Without the shape, there is no choice of size or method."""
        add = self.add_argument_group("the sample").add_argument
        add(
            "--seed",
            type=int,
            metavar="N",
            help="use this seed instead of the deck's. Seeds in a simple ratio, such as 1 and 2, "
            "give related samples; for independent ones, use LHSREPS and --replicate",
        )
        add(
            "--generation",
            choices=["1984", "1997", "1998", "2004"],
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
            "correlations; sobol also stratifies interactions; stein takes its ranks from a "
            "multivariate normal sample",
        )
        add(
            "--streams",
            choices=get_args(Streams),
            help="the original's one random stream (default), or one for each variable's name",
        )
        if not with_shape:
            self.set_defaults(observations=None, method=None, strata=None)
            return
        add("--observations", type=whole_from(1), metavar="N", help="use this sample size")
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
        streams=arguments.streams,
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

"""`symkb test`."""

import argparse

from symkb.cli import options
from symkb.cli.supervision import OUT_OF_TIME
from symkb.tasks.integrability import integrability


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    options.add_equations_argument(parser)
    add("--depth", type=int, metavar="K", help="try the canonical densities up to rho_K")
    options.add_timeout_option(parser)
    options.add_reading_options(parser)
    options.add_allow_zero_option(parser)
    options.add_limit_options(parser)
    options.add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    outcome = integrability(
        options.equations_of(arguments),
        arguments.depth,
        timeout=arguments.timeout,
        allow_zero=arguments.allow_zero,
        **options.reading_of(arguments),
    )
    print(outcome.format(arguments.format))
    return OUT_OF_TIME if outcome.stopped else 0

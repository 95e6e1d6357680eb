"""`symkb hamiltonian`."""

import argparse
import sys

from symkb.cli import options
from symkb.cli.supervision import OUT_OF_TIME
from symkb.progress import showing_progress
from symkb.tasks.hamiltonian import hamiltonian


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    options.add_equations_argument(parser)
    add("--order", type=int, metavar="N", help="list all up to this power of D or S (mostly 3, or 2 on a lattice)")
    options.add_blocks_option(parser)
    options.add_timeout_option(parser)
    options.add_reading_options(parser)
    options.add_allow_zero_option(parser)
    options.add_limit_options(parser)
    options.add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    with showing_progress(sys.stderr.isatty()):
        answer = hamiltonian(
            options.equations_of(arguments),
            order=arguments.order,
            timeout=arguments.timeout,
            blocks=arguments.blocks,
            allow_zero=arguments.allow_zero,
            **options.reading_of(arguments),
        )
    print(answer.format(arguments.format))
    return OUT_OF_TIME if answer.undecided else 0

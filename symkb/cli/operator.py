"""`symkb operator`."""

import argparse
import sys

from symkb.cli import options
from symkb.cli.supervision import OUT_OF_TIME
from symkb.progress import showing_progress
from symkb.reading.text.sources import read_argument
from symkb.tasks.operator.stages import operator


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--apply", metavar="G", help='apply the operator to this symmetry: "G1; G2", or @FILE')
    parser.add_argument(
        "--up-to-rank", metavar="R", help="search by rank, up to this one (6 for most PDEs, 2 for a lattice)"
    )
    parser.add_argument("--order", type=int, metavar="N", help="search by order, up to this power of D or S")
    options.add_blocks_option(parser)
    options.add_timeout_option(parser)
    options.add_equation_options(parser)
    options.add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    symmetry = None if arguments.apply is None else read_argument(arguments.apply, options.limits_of(arguments))
    with showing_progress(sys.stderr.isatty()):
        answer = operator(
            options.equations_of(arguments),
            apply=symmetry,
            up_to_rank=arguments.up_to_rank,
            order=arguments.order,
            timeout=arguments.timeout,
            **options.options_of(arguments),
        )
    print(answer.format(arguments.format))
    return OUT_OF_TIME if answer.undecided else 0

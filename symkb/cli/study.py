"""`symkb study`."""

import argparse

from symkb.catalog.study import DEFAULT_SECONDS, each_state
from symkb.cli import options
from symkb.cli.supervision import OUT_OF_TIME
from symkb.results.report import render


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    options.add_equations_argument(parser)
    add("--timeout", type=float, default=DEFAULT_SECONDS, metavar="SECONDS", help="for all parts (%(default)s)")
    options.add_reading_options(parser)
    options.add_limit_options(parser)
    options.add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    reading = options.reading_of(arguments)
    printed = 0
    for state in each_state(options.equations_of(arguments), arguments.timeout, reading, arguments.equations):
        if arguments.format != "json":
            blocks = list(state._blocks())
            print(render(blocks[printed:], arguments.format), flush=True)
            printed = len(blocks)
    if arguments.format == "json":
        print(state.format("json"))
    return OUT_OF_TIME if any(finding.status == "timeout" for finding in state.findings.values()) else 0

"""`symkb new`."""

import argparse
import shlex

from symkb.catalog.new_entry import new_entry
from symkb.cli import options
from symkb.reading.text.sources import read_argument


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("id", metavar="ID", help="lower-case letters, digits and hyphens")
    add("--equation", metavar="EQUATIONS", help="text, @FILE or - for standard input; by default, an example")
    add("--weight", action="append", default=[], metavar="u=2", help="as for solve (repeatable)")
    add("--degree", type=int, metavar="N", help="as for solve")
    add("--order", type=int, metavar="N", help="search by order, up to this one; the default if there are no ranks")
    options.add_blocks_option(parser)
    add("--study", action="store_true", help="run `symkb study` first, and declare what it finds")
    add("--out", default=".", metavar="DIR", help="the folder to write in")
    options.add_convention_options(parser)
    options.add_limit_options(parser)


def run(arguments: argparse.Namespace) -> int:
    limits = options.limits_of(arguments)
    equation = None if arguments.equation is None else read_argument(arguments.equation, limits)
    path = new_entry(
        arguments.id,
        equation=equation,
        weights=arguments.weight,
        degree=arguments.degree,
        order=arguments.order,
        blocks=arguments.blocks,
        subscripts=arguments.subscripts,
        time=arguments.time,
        study=arguments.study,
        out=arguments.out,
        limits=limits,
    )
    print(f"Wrote {path}. Check it with: symkb verify {shlex.quote(str(path))}")
    return 0

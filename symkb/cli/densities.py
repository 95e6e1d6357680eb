"""`symkb densities`."""

import argparse

from symkb.cli.searching import configure_search, run_search
from symkb.tasks.solve.by_rank import DENSITY_SEARCH


def configure(parser: argparse.ArgumentParser) -> None:
    configure_search(parser, "the rank of the density")


def run(arguments: argparse.Namespace) -> int:
    return run_search(DENSITY_SEARCH, arguments)

"""`symkb solve`."""

import argparse

from symkb.cli.searching import configure_search, run_search
from symkb.tasks.solve.by_rank import SYMMETRY_SEARCH


def configure(parser: argparse.ArgumentParser) -> None:
    configure_search(parser, "the rank of the first component")


def run(arguments: argparse.Namespace) -> int:
    return run_search(SYMMETRY_SEARCH, arguments)

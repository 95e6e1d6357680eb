"""`symkb list`."""

import argparse

from symkb.catalog.lookup import records, summary, table
from symkb.cli import options
from symkb.results.report import json_text


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_format_option(parser, options.TEXT_OR_JSON)


def run(arguments: argparse.Namespace) -> int:
    found = records()
    print(json_text(list(map(summary, found))) if arguments.format == "json" else table(found))
    return 0

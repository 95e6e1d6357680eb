"""The commands that consult the catalog: `list`, `show`, `cite` and `identify`."""

import argparse

from symkb.cli import options
from symkb.results.report import json_text


def configure_list(parser: argparse.ArgumentParser) -> None:
    options.add_format_option(parser, options.TEXT_OR_JSON)


def run_list(arguments: argparse.Namespace) -> int:
    from symkb.catalog.index import summaries, table

    print(json_text(summaries()) if arguments.format == "json" else table(summaries()))
    return 0


def configure_show(parser: argparse.ArgumentParser) -> None:
    options.add_record_argument(parser)
    options.add_format_option(parser)


def run_show(arguments: argparse.Namespace) -> int:
    from symkb.catalog.lookup import record, split_label

    name, label = split_label(arguments.name)
    print(record(name).format(arguments.format, label=label))
    return 0


def configure_cite(parser: argparse.ArgumentParser) -> None:
    from symkb.catalog.citing import SITE_URL_VARIABLE

    options.add_record_argument(parser)
    parser.epilog = (
        f"The entry has a URL only if the environment variable {SITE_URL_VARIABLE} gives the site's address."
    )


def run_cite(arguments: argparse.Namespace) -> int:
    from symkb.catalog.citing import cite

    print(cite(arguments.name), end="")
    return 0


def configure_identify(parser: argparse.ArgumentParser) -> None:
    options.add_equations_argument(parser)
    options.add_reading_options(parser)
    options.add_format_option(parser, options.TEXT_OR_JSON)
    options.add_limit_options(parser)


def run_identify(arguments: argparse.Namespace) -> int:
    from symkb.catalog.identifying import identify

    found = identify(options.equations_of(arguments), **options.reading_of(arguments))
    print(json_text(found.to_json()) if arguments.format == "json" else found)
    return 0

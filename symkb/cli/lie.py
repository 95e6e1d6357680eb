"""The command `lie`, for point symmetries."""

import argparse

from symkb.cli import options
from symkb.cli.supervision import OUT_OF_TIME


def configure_lie(parser: argparse.ArgumentParser) -> None:
    options.add_equations_argument(parser)
    options.add_timeout_option(parser)
    options.add_reading_options(parser)
    options.add_allow_zero_option(parser)
    options.add_limit_options(parser)
    options.add_format_option(parser)


def run_lie(arguments: argparse.Namespace) -> int:
    from symkb.tasks.lie import lie

    answer = lie(
        options.equations_of(arguments),
        timeout=arguments.timeout,
        allow_zero=arguments.allow_zero,
        **options.reading_of(arguments),
    )
    print(answer.format(arguments.format))
    return OUT_OF_TIME if answer.stopped else 0

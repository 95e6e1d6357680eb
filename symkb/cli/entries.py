"""The commands for the author of an entry: `new`, `verify` and `site`."""

import argparse
import shlex
import sys

from symkb.cli import options
from symkb.cli.supervision import CHECK_FAILED
from symkb.reading.text.sources import read_argument
from symkb.results.report import counted, json_text


def configure_new(parser: argparse.ArgumentParser) -> None:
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


def run_new(arguments: argparse.Namespace) -> int:
    from symkb.catalog.new_entry import new_entry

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


def configure_verify(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="ID|FILE.py", help="by default, every entry of the catalog")
    parser.add_argument("--pin", action="store_true", help="write each missing record, unless a check failed")
    options.add_format_option(parser, options.TEXT_OR_JSON)
    options.add_job_options(parser)
    options.add_limit_options(parser)


def run_verify(arguments: argparse.Namespace) -> int:
    from symkb.catalog.verifying import verifications

    found = []
    with options.executor_of(arguments) as executor:
        for verification in verifications(
            arguments.names,
            pin=arguments.pin,
            jobs=arguments.jobs,
            executor=executor,
            limits=options.limits_of(arguments),
        ):
            found.append(verification)
            if arguments.format == "text":
                print(verification, flush=True)
    good = len([verification for verification in found if verification.ok])
    if arguments.format == "json":
        entries = [verification.to_json() for verification in found]
        print(json_text({"format": 1, "ok": good == len(found), "entries": entries}))
    elif len(found) > 1:
        print(f"{good} of {counted(len(found), 'entry', 'entries')} failed no check and match their records.")
    return 0 if good == len(found) else CHECK_FAILED


def configure_site(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE.py", help="entry files to verify and add to the catalog's")
    parser.add_argument("--out", required=True, metavar="DIR", help="a new or empty directory, or a site built before")
    options.add_limit_options(parser)


def run_site(arguments: argparse.Namespace) -> int:
    from symkb.pages.site import build_site

    statuses = build_site(*arguments.files, out=arguments.out, limits=options.limits_of(arguments))
    for name, status in statuses.items():
        print(f"{name}: {status}", file=sys.stderr)
    print(f"Built the site in {arguments.out}")
    return CHECK_FAILED if "failed" in statuses.values() else 0

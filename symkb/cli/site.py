"""`symkb site`."""

import argparse
import sys

from symkb.cli import options
from symkb.cli.supervision import CHECK_FAILED
from symkb.pages.site import build_site


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE.py", help="entry files to verify and add to the catalog's")
    parser.add_argument("--out", required=True, metavar="DIR", help="a new or empty directory, or a site built before")
    options.add_limit_options(parser)


def run(arguments: argparse.Namespace) -> int:
    statuses = build_site(*arguments.files, out=arguments.out, limits=options.limits_of(arguments))
    for name, status in statuses.items():
        print(f"{name}: {status}", file=sys.stderr)
    print(f"Built the site in {arguments.out}")
    return CHECK_FAILED if "failed" in statuses.values() else 0

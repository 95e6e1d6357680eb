"""`symkb verify`."""

import argparse

from symkb.catalog.verifying import verifications
from symkb.cli import options
from symkb.cli.supervision import CHECK_FAILED
from symkb.results.report import counted, json_text


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="ID|FILE.py", help="by default, every entry of the catalog")
    parser.add_argument("--pin", action="store_true", help="write each missing record, unless a check failed")
    options.add_format_option(parser, options.TEXT_OR_JSON)
    options.add_job_options(parser)
    options.add_limit_options(parser)


def run(arguments: argparse.Namespace) -> int:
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
    good = sum(verification.ok for verification in found)
    if arguments.format == "json":
        print(json_text({"format": 1, "ok": good == len(found), "entries": [each.to_json() for each in found]}))
    elif len(found) > 1:
        print(f"{good} of {counted(len(found), 'entry', 'entries')} failed no check and match their records.")
    return 0 if good == len(found) else CHECK_FAILED

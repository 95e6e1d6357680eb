"""`symkb scan`."""

import argparse
import sys
from collections import Counter
from pathlib import Path

from symkb.cli import options
from symkb.reading.text.sources import read_argument
from symkb.running.journal import json_line
from symkb.tasks.scan import scan


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="one system on each line, or - for standard input")
    parser.add_argument("--out", type=Path, metavar="FILE", help="append here, and resume from what it holds")
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="give up on a system after this long")
    options.add_search_options(parser, "the rank of the first component")
    options.add_problem_options(parser)
    options.add_job_options(parser)


def run(arguments: argparse.Namespace) -> int:
    source = arguments.file if arguments.file == "-" else f"@{arguments.file.removeprefix('@')}"
    lines = read_argument(source, options.limits_of(arguments))
    statuses: Counter[str] = Counter()
    with options.executor_of(arguments) as executor:
        for record in scan(
            lines,
            arguments.rank,
            order=arguments.order,
            out=arguments.out,
            timeout=arguments.timeout,
            jobs=arguments.jobs,
            executor=executor,
            **options.options_of(arguments),
        ):
            statuses[record["status"]] += 1
            if arguments.out is None:
                print(json_line(record), end="", flush=True)
            if record["status"] != "ok":
                print(f"line {record['line']}: {record['error']}", file=sys.stderr)
    counts = ", ".join(f"{statuses[status]} {status}" for status in ("ok", "error", "timeout"))
    print(counts if statuses else f"Nothing to do: {arguments.out} holds every line.", file=sys.stderr)
    return 0

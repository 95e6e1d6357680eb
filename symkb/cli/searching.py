"""The commands that search: `solve` and `densities`, which print each rank as it finishes, and `scan`.

The public `symkb.solve` returns only when all ranks are done. So `_run_search` does not call it, but takes the same two
steps: `inquire`, and then an `Attempt`.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable
from contextlib import closing
from functools import partial
from itertools import groupby
from pathlib import Path

from symkb.cli import options
from symkb.errors import OutOfTime
from symkb.progress import showing_progress
from symkb.reading.text.sources import read_argument
from symkb.results.answer import Answer
from symkb.results.report import Block, json_text, render
from symkb.running.deadline import Deadline, reading_within
from symkb.running.isolation import within
from symkb.tasks.solve.attempt import Attempt, Means
from symkb.tasks.solve.by_rank import DENSITY_SEARCH, SYMMETRY_SEARCH, RankSearch
from symkb.tasks.solve.inquiry import Inquiry, inquire


def configure_solve(parser: argparse.ArgumentParser) -> None:
    _configure_search(parser, "the rank of the first component")


def run_solve(arguments: argparse.Namespace) -> int:
    return _run_search(SYMMETRY_SEARCH, arguments)


def configure_densities(parser: argparse.ArgumentParser) -> None:
    _configure_search(parser, "the rank of the density")


def run_densities(arguments: argparse.Namespace) -> int:
    return _run_search(DENSITY_SEARCH, arguments)


def configure_scan(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="one system on each line, or - for standard input")
    parser.add_argument("--out", type=Path, metavar="FILE", help="append here, and resume from what it holds")
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="give up on a system after this long")
    options.add_search_options(parser, "the rank of the first component")
    options.add_problem_options(parser)
    options.add_job_options(parser)


def run_scan(arguments: argparse.Namespace) -> int:
    from symkb.running.journal import json_line
    from symkb.tasks.scan import scan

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


def _configure_search(parser: argparse.ArgumentParser, rank_meaning: str) -> None:
    options.add_search_options(parser, rank_meaning)
    options.add_equation_options(parser)
    options.add_format_option(parser)
    parser.add_argument("--identify", action="store_true", help="look each branch of a family up in the catalog")
    options.add_timeout_option(parser)
    options.add_job_options(parser)


def _run_search(search: RankSearch, arguments: argparse.Namespace) -> int:
    equations = options.equations_of(arguments)
    with reading_within(arguments.timeout) as deadline:
        inquiry = inquire(search, equations, arguments.rank, arguments.order, options.options_of(arguments))
    attempt = Attempt(inquiry, _means(inquiry, deadline, arguments))
    printer = _Printer(inquiry, arguments.format)
    # Several workers would draw their bars over one another.
    has_bar = sys.stderr.isatty() and (arguments.jobs == 1 or len(inquiry.items) == 1)
    try:
        with showing_progress(has_bar), closing(attempt.steps()) as steps:
            for answer in steps:
                printer.show_new(answer)
    except OutOfTime as error:
        answer = attempt.cut_short(str(error))
        printer.end(answer)
        if answer.undecided:
            raise
        return 0
    except KeyboardInterrupt:
        printer.end(attempt.cut_short("interrupted"), interrupted=True)
        raise
    if arguments.identify:
        try:
            answer = within(deadline.left(), partial(_identified, answer))
        except OutOfTime:
            printer.end(answer)
            raise OutOfTime(f"{deadline.missed()}: the search is complete, but --identify is not") from None
    printer.end(answer)
    return 0


def _means(inquiry: Inquiry, deadline: Deadline, arguments: argparse.Namespace) -> Means:
    """Where the search runs, and for how long. `apart` puts it in a child process."""
    scheduler = options.scheduler_of(arguments)
    # What is finished is printed after Ctrl-C, so this process must stay out of FLINT to see it.
    prints_late = arguments.format == "json" and inquiry.is_by_rank and scheduler is None
    apart = prints_late or bool(inquiry.system.free_parameters)
    return Means(arguments.jobs, deadline=deadline, scheduler=scheduler, apart=apart)


def _identified(answer: Answer) -> Answer:
    # Loading the catalog and SymPy takes longer than most searches.
    from symkb.catalog.identifying import with_entries

    return with_entries(answer)


class _Printer:
    """Prints each rank once. JSON and a search by order are printed whole, at the end."""

    def __init__(self, inquiry: Inquiry, format: str) -> None:
        self._format = format
        self._is_piecewise = inquiry.is_by_rank and format != "json"
        self._shown = 0
        if self._is_piecewise:
            self._show(inquiry.empty.setting._head())
        elif inquiry.is_by_rank:
            for note in inquiry.empty.setting.notes:
                print(note, file=sys.stderr)

    def show_new(self, answer: Answer) -> None:
        if self._is_piecewise:
            for _, group in groupby(answer.results[self._shown :], key=lambda result: result.rank):
                results = list(group)
                self._show(answer._subject.blocks(results, answer.results[: self._shown]))
                self._shown += len(results)

    def end(self, answer: Answer, *, interrupted: bool = False) -> None:
        if self._is_piecewise:
            self.show_new(answer)
            self._show([*answer._summary(), *answer._ending()])
        elif interrupted and self._format == "json":
            print(json_text({**answer.to_json(), "interrupted": True}), flush=True)
        else:
            print(answer.format(self._format), flush=True)

    def _show(self, blocks: Iterable[Block]) -> None:
        if text := render(blocks, self._format):
            print(text, flush=True)

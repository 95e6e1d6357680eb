"""The options that several commands share: `add_...` declares them, and `..._of` reads their values."""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from symkb.errors import InputError
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.text.sources import read_argument
from symkb.reading.text.time_variable import TIMES
from symkb.results.report import FORMATS

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from symkb.tasks.problem import Options

TEXT_OR_JSON = ("text", "json")

_LIMITED = {
    "size": "characters of input",
    "nesting": "depth of brackets",
    "exponent": "largest power",
    "order": "largest derivative or shift",
    "terms": "terms of an expanded formula",
    "unknowns": "candidate terms at one rank or order",
}


def add_equations_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("equations", metavar="EQUATIONS", help="text, @FILE, - for standard input, or an entry's id")


def add_record_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="ID", help="kdv, kdv/v1, kdv/v1#rank-7, an entry file or a record file")


def add_equation_options(parser: argparse.ArgumentParser) -> None:
    add_equations_argument(parser)
    add_problem_options(parser)


def add_problem_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--weight", action="append", default=[], metavar="u=2", help="fix a weight, or tie two: q=r (repeatable)")
    add("--weighted", action="append", default=[], metavar="NAME", help="a parameter that carries weight (repeatable)")
    add_reading_options(parser)
    add("--shifts", type=int, metavar="K", help="on a lattice, try every monomial within K sites")
    add("--degree", type=int, metavar="N", help="by rank, cap the degree in the fields; by order, try all up to it")
    add_allow_zero_option(parser)
    add_limit_options(parser)


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    meaning = "give a parameter a value (repeatable)"
    parser.add_argument("--set", action="append", default=[], metavar="a=1/2", help=meaning)
    add_convention_options(parser)


def add_allow_zero_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--allow-zero", action="store_true", help="let parameters be zero")


def add_convention_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--subscripts", choices=("derivatives", "shifts"), help="read u_2 as u_xx, or as u(n+2)")
    parser.add_argument("--time", choices=TIMES, default="t", help="the variable in which the equation evolves")


def add_limit_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("limits")
    for name, meaning in _LIMITED.items():
        default = getattr(DEFAULT_LIMITS, name)
        group.add_argument(f"--max-{name}", type=int, default=default, metavar="N", help=f"{meaning} ({default:,})")


def add_search_options(parser: argparse.ArgumentParser, meaning: str) -> None:
    parser.add_argument(
        "--order", type=int, metavar="N", help="the highest derivative or shift; by default, enough for most equations"
    )
    parser.add_argument("--rank", metavar="R", help=f"{meaning}: 7, 5/2, 3..11, or ..11 for all up to 11")
    add_blocks_option(parser)
    parser.add_argument(
        "--explicit",
        type=_explicit,
        default=0,
        metavar="N|any",
        help="allow x (or n) and t up to total degree N; by order, `any` allows any dependence on them",
    )


def _explicit(text: str) -> int | str:
    try:
        return text if text == "any" else int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"give a whole number or any, not {text!r}") from None


def add_blocks_option(parser: argparse.ArgumentParser) -> None:
    meaning = 'a further building block, such as "(1 + u_x^2)^(1/2)" (repeatable)'
    parser.add_argument("--with", dest="blocks", action="append", default=[], metavar="EXPR", help=meaning)


def add_format_option(parser: argparse.ArgumentParser, formats: Sequence[str] = FORMATS) -> None:
    parser.add_argument("--format", default="text", choices=formats)


def add_job_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="run in N processes")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address")


def add_timeout_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--timeout", type=float, metavar="SECONDS", help="stop then, say what is known, and exit with 3"
    )


def limits_of(arguments: argparse.Namespace) -> Limits:
    return Limits(**{limit.name: getattr(arguments, f"max_{limit.name}") for limit in fields(Limits)})


def equations_of(arguments: argparse.Namespace) -> str:
    return read_argument(arguments.equations, limits_of(arguments))


def reading_of(arguments: argparse.Namespace) -> dict[str, Any]:
    """The keywords that say how to read the equations."""
    return {
        "values": arguments.set,
        "subscripts": arguments.subscripts,
        "time": arguments.time,
        "limits": limits_of(arguments),
    }


def options_of(arguments: argparse.Namespace) -> Options:
    return {
        "weights": arguments.weight,
        "weighted": arguments.weighted,
        "values": arguments.set,
        "subscripts": arguments.subscripts,
        "time": arguments.time,
        "explicit": getattr(arguments, "explicit", 0),
        "shifts": arguments.shifts,
        "degree": arguments.degree,
        "blocks": getattr(arguments, "blocks", []),
        "allow_zero": arguments.allow_zero,
        "limits": limits_of(arguments),
    }


def scheduler_of(arguments: argparse.Namespace) -> str | None:
    if arguments.scheduler is not None and arguments.jobs != 1:
        raise InputError("give --jobs or --scheduler, not both: a cluster has its own workers")
    address: str | None = arguments.scheduler
    return address


@contextmanager
def executor_of(arguments: argparse.Namespace) -> Iterator[Executor | None]:
    if (address := scheduler_of(arguments)) is None:
        yield None
        return
    from symkb.running.jobs import dask_executor

    with dask_executor(address) as executor:
        yield executor

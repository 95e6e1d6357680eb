"""The commands that ask one question about an equation: `check`, `test`, `operator`, `hamiltonian` and `study`."""

import argparse
import sys
from typing import Any

from symkb.cli import options
from symkb.cli.supervision import CHECK_FAILED, OUT_OF_TIME
from symkb.errors import InputError
from symkb.progress import showing_progress
from symkb.reading.text.sources import read_argument
from symkb.results.report import render

# The option of each kind of claim, with its placeholder and its help.
_CLAIMS = {
    "symmetry": ("G", 'the components, "G1; G2"'),
    "density": (
        "RHO",
        'a conserved density, or "rho = ...; J = ..." with its flux; '
        "beside --hamiltonian or --symplectic, the one that generates the flow",
    ),
    "cosymmetry": ("C", "its components"),
    "master": ("M", "the components of a master symmetry"),
    "recursion": ("R", 'a recursion operator: one formula, a matrix "[[a, b], [c, d]]", or a ratio "A = ...; B = ..."'),
    "hamiltonian": ("H", "a Hamiltonian operator"),
    "symplectic": ("J", "a symplectic operator"),
    "lax": ('"L; A"', 'a Lax pair, or the matrices "U; V" of a zero-curvature form'),
}


def configure_check(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the claim", "One of these, as text, @FILE, or - for standard input.")
    for claim, (name, meaning) in _CLAIMS.items():
        group.add_argument(f"--{claim}", metavar=name, help=meaning)
    parser.add_argument(
        "--unknown", action="append", metavar="NAME", help="solve for this constant of the claim (repeatable)"
    )
    options.add_equation_options(parser)
    options.add_blocks_option(parser)
    options.add_timeout_option(parser)
    options.add_format_option(parser)


def run_check(arguments: argparse.Namespace) -> int:
    from symkb.tasks.check.verdicts import check

    given = {claim: text for claim in _CLAIMS if (text := getattr(arguments, claim)) is not None}
    piped = [name for name, text in {"equations": arguments.equations, **given}.items() if text.strip() == "-"]
    if len(piped) > 1:
        raise InputError(f"standard input can give the {piped[0]} or the {piped[1]}, not both")
    equations = options.equations_of(arguments)
    claims: dict[str, Any] = {claim: read_argument(text, options.limits_of(arguments)) for claim, text in given.items()}
    verdict = check(
        equations, unknown=arguments.unknown, timeout=arguments.timeout, **claims, **options.options_of(arguments)
    )
    print(verdict.format(arguments.format))
    return {True: 0, False: CHECK_FAILED, None: OUT_OF_TIME}[verdict.holds]


def configure_test(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    options.add_equations_argument(parser)
    add("--depth", type=int, metavar="K", help="try the canonical densities up to rho_K")
    options.add_timeout_option(parser)
    options.add_reading_options(parser)
    options.add_allow_zero_option(parser)
    options.add_limit_options(parser)
    options.add_format_option(parser)


def run_test(arguments: argparse.Namespace) -> int:
    from symkb.tasks.integrability import integrability

    outcome = integrability(
        options.equations_of(arguments),
        arguments.depth,
        timeout=arguments.timeout,
        allow_zero=arguments.allow_zero,
        **options.reading_of(arguments),
    )
    print(outcome.format(arguments.format))
    return OUT_OF_TIME if outcome.stopped else 0


def configure_operator(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--apply", metavar="G", help='apply the operator to this symmetry: "G1; G2", or @FILE')
    parser.add_argument(
        "--up-to-rank", metavar="R", help="search by rank, up to this one (6 for most PDEs, 2 for a lattice)"
    )
    parser.add_argument("--order", type=int, metavar="N", help="search by order, up to this power of D or S")
    options.add_blocks_option(parser)
    options.add_timeout_option(parser)
    options.add_equation_options(parser)
    options.add_format_option(parser)


def run_operator(arguments: argparse.Namespace) -> int:
    from symkb.tasks.operator.stages import operator

    symmetry = None if arguments.apply is None else read_argument(arguments.apply, options.limits_of(arguments))
    with showing_progress(sys.stderr.isatty()):
        answer = operator(
            options.equations_of(arguments),
            apply=symmetry,
            up_to_rank=arguments.up_to_rank,
            order=arguments.order,
            timeout=arguments.timeout,
            **options.options_of(arguments),
        )
    print(answer.format(arguments.format))
    return OUT_OF_TIME if answer.undecided else 0


def configure_hamiltonian(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    options.add_equations_argument(parser)
    add("--order", type=int, metavar="N", help="list all up to this power of D or S (mostly 3, or 2 on a lattice)")
    options.add_blocks_option(parser)
    options.add_timeout_option(parser)
    options.add_reading_options(parser)
    options.add_allow_zero_option(parser)
    options.add_limit_options(parser)
    options.add_format_option(parser)


def run_hamiltonian(arguments: argparse.Namespace) -> int:
    from symkb.tasks.hamiltonian import hamiltonian

    with showing_progress(sys.stderr.isatty()):
        answer = hamiltonian(
            options.equations_of(arguments),
            order=arguments.order,
            timeout=arguments.timeout,
            blocks=arguments.blocks,
            allow_zero=arguments.allow_zero,
            **options.reading_of(arguments),
        )
    print(answer.format(arguments.format))
    return OUT_OF_TIME if answer.undecided else 0


def configure_study(parser: argparse.ArgumentParser) -> None:
    from symkb.catalog.study import DEFAULT_SECONDS

    add = parser.add_argument
    options.add_equations_argument(parser)
    add("--timeout", type=float, default=DEFAULT_SECONDS, metavar="SECONDS", help="for all parts (%(default)s)")
    options.add_reading_options(parser)
    options.add_limit_options(parser)
    options.add_format_option(parser)


def run_study(arguments: argparse.Namespace) -> int:
    from symkb.catalog.study import each_state

    reading = options.reading_of(arguments)
    printed = 0
    for state in each_state(options.equations_of(arguments), arguments.timeout, reading, arguments.equations):
        if arguments.format != "json":
            blocks = list(state._blocks())
            print(render(blocks[printed:], arguments.format), flush=True)
            printed = len(blocks)
    if arguments.format == "json":
        print(state.format("json"))
    return OUT_OF_TIME if any(finding.status == "timeout" for finding in state.findings.values()) else 0

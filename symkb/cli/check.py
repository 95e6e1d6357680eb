"""`symkb check`."""

import argparse
from typing import Any

from symkb.cli import options, supervision
from symkb.errors import InputError
from symkb.reading.text.sources import read_argument
from symkb.tasks.check.verdicts import check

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


def configure(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the claim", "One of these, as text, @FILE, or - for standard input.")
    for claim, (name, meaning) in _CLAIMS.items():
        group.add_argument(f"--{claim}", metavar=name, help=meaning)
    options.add_equation_options(parser)
    options.add_blocks_option(parser)
    options.add_timeout_option(parser)
    options.add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    given = {claim: text for claim in _CLAIMS if (text := getattr(arguments, claim)) is not None}
    piped = [name for name, text in {"equations": arguments.equations, **given}.items() if text.strip() == "-"]
    if len(piped) > 1:
        raise InputError(f"standard input can give the {piped[0]} or the {piped[1]}, not both")
    equations = options.equations_of(arguments)
    claims: dict[str, Any] = {claim: read_argument(text, options.limits_of(arguments)) for claim, text in given.items()}
    verdict = check(equations, timeout=arguments.timeout, **claims, **options.options_of(arguments))
    print(verdict.format(arguments.format))
    return {True: 0, False: supervision.CHECK_FAILED, None: supervision.OUT_OF_TIME}[verdict.holds]

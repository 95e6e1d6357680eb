"""The continuous part of a change of variables: scale factors, the flow's coefficients and parameters."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import sympy
from sympy.core.function import AppliedUndef

from symkb.results.match import Match
from symkb.tasks.matching.renaming import Renaming, Term, Terms

# One exact solution, as plain as can be found, of the polynomial equations for scale factors.

Solution = dict[sympy.Symbol, sympy.Expr]


def plainest_solution(
    equations: Sequence[sympy.Expr], nonzero: sympy.Expr, preferred: Mapping[sympy.Symbol, int]
) -> Solution | None:
    """A solution at which `nonzero` does not vanish, or None if there is none over the complex numbers.

    The unknowns are the keys of `preferred`. Each in turn takes its preferred value if it still can.
    Other symbols are the user's parameters, and stay generic.
    """
    inverse = sympy.Dummy("inverse")
    unknowns = [inverse, *reversed(list(preferred))]
    basis = _basis([*equations, inverse * nonzero - 1], unknowns)
    if basis is None:
        return None
    for unknown, value in preferred.items():
        basis = _basis([*basis.exprs, unknown - value], unknowns) or basis
    # What is still free could not take its preferred value, so it takes another.
    for value in count(1):
        if basis.is_zero_dimensional:
            break
        for unknown in preferred:
            basis = _basis([*basis.exprs, unknown - value], unknowns) or basis
    triangular = [each for each in basis.fglm("lex").exprs if not each.has(inverse)]
    solutions = sympy.solve(triangular, unknowns[1:], dict=True, check=False, simplify=False)
    return min(solutions, key=awkwardness, default=None)


class Awkwardness(NamedTuple):
    """Sorts real before complex, rational before irrational, and positive before negative."""

    complex_values: int
    roots: int
    negative_values: int
    text: str


def awkwardness(solution: Mapping[sympy.Symbol, sympy.Expr]) -> Awkwardness:
    values = list(solution.values())
    return Awkwardness(
        sum(value.has(sympy.I) or value.is_real is False for value in values),
        sum(not power.exp.is_Integer for value in values for power in value.atoms(sympy.Pow)),
        sum(value.could_extract_minus_sign() for value in values),
        str(values),
    )


def _basis(equations: Sequence[sympy.Expr], unknowns: Sequence[sympy.Symbol]) -> sympy.GroebnerBasis | None:
    basis = sympy.groebner(equations, *unknowns, order="grevlex", field=True)
    return None if basis.exprs == [1] else basis


# Whether a map between two equations also relates the solutions that their users mean.


def pairs_of(conjugates: Mapping[str, str]) -> Mapping[str, str]:
    """The conjugates, unless no field has one but itself."""
    return conjugates if any(name != partner for name, partner in conjugates.items()) else {}


def keeps_pairs(renaming: Renaming, own: Mapping[str, str], theirs: Mapping[str, str]) -> bool:
    """Whether conjugate fields are renamed to conjugate fields, at the same site."""
    return bool(own and theirs) and all(
        theirs[renaming.fields[name]] == renaming.fields[partner]
        and renaming.offsets[name] == renaming.offsets[partner]
        for name, partner in own.items()
    )


def is_complex(values: Iterable[sympy.Expr]) -> bool:
    """Whether one of them holds a number that is not real."""
    return any(
        value.has(sympy.I) or any(power.is_real is False for power in value.atoms(sympy.Pow)) for value in values
    )


def is_real(values: Iterable[sympy.Expr]) -> bool:
    """Whether all are shown to be real for all real parameters, which sqrt(a) is not."""

    def with_real_parameters(value: sympy.Expr) -> sympy.Expr:
        return value.xreplace({name: sympy.Dummy(real=True, nonzero=True) for name in value.free_symbols})

    return all(sympy.im(with_real_parameters(value)) == 0 for value in values)


def has_real_factors(match: Match) -> bool:
    """Whether the fields, x and t are rescaled by numbers that are real for all real parameters."""
    parts = (image.as_independent(AppliedUndef, as_Add=False) for image in match.fields.values())
    return is_real(value for factor, field in parts for value in (factor, *field.args))


# The continuous part of a change of variables: scale factors, the flow's coefficients and parameters.


@dataclass(frozen=True)
class Scaling:
    """The user's field is `fields[u]` times u at `space` times x, where u evolves by `flow`."""

    fields: Mapping[str, sympy.Expr]
    space: sympy.Expr
    flow: Mapping[str, sympy.Expr]
    parameters: Mapping[sympy.Symbol, sympy.Expr]


class _Balance(NamedTuple):
    """What one term demands. Most terms of a long flow demand the same."""

    field: str
    factors: tuple[str, ...]
    order: int
    own: sympy.Expr
    theirs: tuple[sympy.Expr, ...]


def _balance(term: Term, terms: Terms, flows: Mapping[str, Terms]) -> _Balance:
    field, monomial = term
    coefficients = [each.get(term, sympy.S.Zero) for each in (terms, *flows.values())]
    content = next(value for value in coefficients if value != 0).as_coeff_Mul()[0]
    own, *theirs = (value / content for value in coefficients)
    factors = tuple(name for (name, _), power in monomial for _ in range(power))
    order = sum((index or 0) * power for (_, index), power in monomial)
    return _Balance(field, factors, order, own, tuple(theirs))


def find_scaling(
    terms: Terms,
    flows: Mapping[str, Terms],
    *,
    fields: Sequence[str],
    scales_space: bool,
    parameters: Sequence[sympy.Symbol],
    conditions: Sequence[sympy.Expr],
    nonzero: Sequence[sympy.Expr],
    conjugates: Mapping[str, str],
) -> Scaling | None:
    """Scale factors under which `terms`, in the entry's names, are a combination of `flows`.

    With `conjugates`, partners get conjugate factors, and every other number must be real.
    """
    factors, plain = _unknown_factors(fields, conjugates)
    space = sympy.Dummy("space")
    shares = {label: sympy.Dummy("share") for label in flows}

    def mismatch(balance: _Balance) -> sympy.Expr:
        scale = sympy.Mul(space ** (balance.order if scales_space else 0), *map(factors.get, balance.factors))
        combination = sympy.Add(*map(sympy.Mul, shares.values(), balance.theirs))
        return sympy.numer(sympy.together(balance.own * scale - factors[balance.field] * combination))

    every = sorted({*terms, *(term for flow in flows.values() for term in flow)})
    equations = [*conditions, *map(mismatch, dict.fromkeys(_balance(term, terms, flows) for term in every))]
    denominators = {sympy.denom(value) for flow in flows.values() for value in flow.values() if not value.is_Number}
    invertible = sympy.Mul(*{space, *factors.values(), *parameters, *nonzero, *denominators})
    rest = dict.fromkeys(parameters, 1) | dict.fromkeys(reversed(shares.values()), 0)
    solutions = []
    for preferred in _preferences(space, plain, signs=bool(conjugates)):
        solution = plainest_solution(equations, invertible, preferred | rest)
        if solution is None:
            return None
        if conjugates and not is_real(solution.values()):
            continue
        solutions.append(solution)
        if _irrationality(solution) == (0, 0):
            break
    if not solutions:
        return None
    best = min(solutions, key=_irrationality)
    return Scaling(
        {field: factor.xreplace(best) for field, factor in factors.items()},
        best[space],
        {label: best[share] for label, share in shares.items() if best[share] != 0},
        {parameter: best[parameter] for parameter in parameters},
    )


def _irrationality(solution: Solution) -> tuple[int, int]:
    """Signs are left out here, since they are no reason to pass over an earlier preference."""
    found = awkwardness(solution)
    return found.complex_values, found.roots


def _unknown_factors(
    fields: Sequence[str], conjugates: Mapping[str, str]
) -> tuple[dict[str, sympy.Expr], dict[sympy.Symbol, int]]:
    """Each field's factor, and the values of its unknowns that leave the field alone."""
    factors: dict[str, sympy.Expr] = {}
    plain: dict[sympy.Symbol, int] = {}
    for field in fields:
        if field in factors:
            continue
        factors[field] = real = sympy.Dummy(field)
        if (partner := conjugates.get(field, field)) != field:
            imaginary = sympy.Dummy(partner)
            factors |= {field: real + sympy.I * imaginary, partner: real - sympy.I * imaginary}
            plain[imaginary] = 0
        plain[real] = 1
    return factors, plain


def _preferences(
    space: sympy.Symbol, plain: dict[sympy.Symbol, int], *, signs: bool
) -> Iterator[dict[sympy.Symbol, int]]:
    """Leaving x alone reads best, but leaving the fields alone may spare a radical, and reflecting x an i."""
    yield {space: 1} | plain
    yield plain | {space: 1}
    if signs:
        yield {space: -1} | plain

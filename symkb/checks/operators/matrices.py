"""Matrices of weakly nonlocal operators. A product brings in nonlocal variables where it needs them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from symkb.checks.calculus.derivatives import Rates, advance, derive, euler, left_side, partial, prolong
from symkb.checks.calculus.equation import JetVariable, Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Monomial, Poly
from symkb.checks.calculus.primitives import primitive
from symkb.checks.calculus.reading import Reader, Vector
from symkb.checks.calculus.span import dependencies, express, require_independent
from symkb.checks.calculus.syntax import Factor, PlainName, PlainSum, PlainTerm, names, parse
from symkb.checks.calculus.writing import write
from symkb.checks.operators.weakly_nonlocal import (
    NonlocalOperator,
    OperatorMatrix,
    add,
    collect,
    compose,
    differentiate,
    frechet,
    invert,
    vanishes,
)
from symkb.checks.outcome import Undecided
from symkb.errors import InputError

# Nonlocal variables: D^-1 or (S-1)^-1 of a function that is no total derivative or difference.
#
# A new one is made only for an integrand that is independent of the earlier ones modulo exact functions.
# They are then algebraically independent (Ostrowski; Karr), so that zero is decided as before.


def arbitrary_vector(jets: Jets) -> list[Poly]:
    """A new arbitrary function of x or n for each field. No flow changes it."""
    names = [f"?{len(jets.arbitrary) + index}" for index, _ in enumerate(jets.equation.fields)]
    jets.arbitrary += names
    return [jets.power(JetVariable(name, 0)) for name in names]


def is_local(jets: Jets, poly: Poly) -> bool:
    """For a function in lowest terms."""
    return not any(jet.field in jets.potentials for jet in jets.jets_in(poly))


def potential(jets: Jets, integrand: Poly) -> Poly:
    """A primitive, local as far as that is possible."""
    integrand = jets.cancel(integrand)
    if not is_local(jets, integrand):
        raise Undecided("an integral of a nonlocal function arises")
    if not integrand:
        return integrand
    key = "potential", integrand / integrand.LC
    if key not in jets.images:
        jets.images[key] = _new_potential(jets, integrand) / integrand.LC
    return jets.images[key] * integrand.LC


def _gradient(jets: Jets, integrand: Poly) -> list[Poly]:
    keys = [("gradient", integrand, field) for field in jets.fields]
    if keys[-1] not in jets.images:
        jets.images |= zip(keys, map(jets.cancel, euler(jets, integrand)), strict=True)
    return [jets.images[key] for key in keys]


def _new_potential(jets: Jets, integrand: Poly) -> Poly:
    known = list(jets.potentials.items())
    gradients = [_gradient(jets, f) for f in (*jets.potentials.values(), integrand)]
    combination = dependencies(jets, gradients, over_time=True)[-1]
    if combination is None:
        require_independent(jets, gradients)
        name = f"({'(S-1)' if jets.equation.on_lattice else 'D'}^-1*({write(jets, integrand)}))"
        jets.potentials[name] = integrand
        return jets.power(JetVariable(name, 0))
    local = primitive(jets, integrand - jets.total(c * known[k][1] for k, c in combination.items()))
    assert local is not None, "the variational derivative of this combination is zero"
    return local + jets.total(c * jets.power(JetVariable(known[k][0], 0)) for k, c in combination.items())


def flow_of(jets: Jets, vector: Vector, explicit: str | None = None) -> Rates:
    """As `prolong`, and also for nonlocal variables and arbitrary functions."""
    rates = prolong(jets, vector)

    def rate(jet: JetVariable) -> Poly:
        if jet.field in jets.potentials:
            return potential(jets, derive(jets, jets.potentials[jet.field], rate, explicit))
        return jets.ring.zero if jet.field in jets.arbitrary else rates(jet)

    return rate


# Matrices of weakly nonlocal operators. A product brings in nonlocal variables where it needs them.


def entrywise(change: Callable[[NonlocalOperator], NonlocalOperator], matrix: OperatorMatrix) -> OperatorMatrix:
    return [[change(entry) for entry in row] for row in matrix]


def negative(matrix: OperatorMatrix) -> OperatorMatrix:
    return entrywise(NonlocalOperator.__neg__, matrix)


def total(jets: Jets, *matrices: OperatorMatrix) -> OperatorMatrix:
    return [[add(jets, entries) for entries in zip(*rows, strict=True)] for rows in zip(*matrices, strict=True)]


def product(jets: Jets, first: OperatorMatrix, second: OperatorMatrix) -> OperatorMatrix:
    def entry(row: Sequence[NonlocalOperator], column: Sequence[NonlocalOperator]) -> NonlocalOperator:
        return add(jets, [compose(jets, a, b, potential) for a, b in zip(row, column, strict=True)])

    return [[entry(row, column) for column in zip(*second, strict=True)] for row in first]


def is_zero(jets: Jets, *summands: OperatorMatrix) -> bool:
    return all(vanishes(jets, entry) for row in total(jets, *summands) for entry in row)


def adjoint(jets: Jets, matrix: OperatorMatrix) -> OperatorMatrix:
    return [[_adjoint(jets, entry) for entry in column] for column in zip(*matrix, strict=True)]


def rate(jets: Jets, matrix: OperatorMatrix, derivative: Callable[[Poly], Poly]) -> OperatorMatrix:
    return entrywise(lambda entry: differentiate(jets, entry, derivative), matrix)


def along(jets: Jets, matrix: OperatorMatrix, vector: Vector) -> OperatorMatrix:
    """The rate of change when the fields change at the rates `vector`."""
    rates = flow_of(jets, vector)
    return rate(jets, matrix, lambda poly: derive(jets, poly, rates))


def left_sides(jets: Jets) -> OperatorMatrix:
    """The diagonal matrix L of L u_t = F."""
    fields = jets.equation.fields
    return [[collect(jets, enumerate(left_side(jets, a) if a == b else ())) for b in fields] for a in fields]


def linearization(jets: Jets, vector: Vector) -> OperatorMatrix:
    """The Fréchet derivative of functions that may hold nonlocal variables."""
    result = frechet(jets, vector)
    for jet in {jet for poly in vector for jet in jets.jets_in(poly) if jet.field in jets.potentials}:
        outer = [[collect(jets, (), [(partial(jets, poly, jet), jets.ring.one)])] for poly in vector]
        result = total(jets, result, product(jets, outer, frechet(jets, [jets.potentials[jet.field]])))
    return result


def apply(jets: Jets, matrix: OperatorMatrix, vector: Vector) -> list[Poly]:
    """With zero constants of integration."""
    pairs = [list(zip(row, vector, strict=True)) for row in matrix]
    rows = [[f * advance(jets, g, k) for entry, g in row for k, f in entry.local.items()] for row in pairs]
    for left, right in _tails(jets, matrix):
        integral = potential(jets, jets.ring.dot(list(zip(right, vector, strict=True))))
        rows = [[*terms, factor * integral] for terms, factor in zip(rows, left, strict=True)]
    return [jets.cancel(jets.total(terms)) for terms in rows]


def constants_for(jets: Jets, matrix: OperatorMatrix, difference: Vector) -> dict[int, Poly] | None:
    """The non-zero constants of integration that would add `difference` to an image, if there are such."""
    return express(jets, difference, images_of_zero(jets, matrix))


def images_of_zero(jets: Jets, matrix: OperatorMatrix) -> list[Vector]:
    """What each constant of integration adds to an image."""
    return [left for left, _ in _tails(jets, matrix)]


def _tails(jets: Jets, matrix: OperatorMatrix) -> list[tuple[list[Poly], list[Poly]]]:
    """The nonlocal part as a sum of column * V^-1 * row, with independent rows."""
    found = [(i, j, a, b) for i, row in enumerate(matrix) for j, entry in enumerate(row) for a, b in entry.tails]
    rights = [[b * int(column == j) for column in range(len(matrix[0]))] for _, j, _, b in found]
    lefts: dict[int, list[Poly]] = {}
    for index, combination in enumerate(dependencies(jets, rights, over_time=True)):
        row, _, a, _ = found[index]
        for other, coefficient in ({index: jets.ring.one} if combination is None else combination).items():
            lefts.setdefault(other, [jets.ring.zero] * len(matrix))[row] += coefficient * a
    return [(left, rights[index]) for index, left in lefts.items() if not all(map(jets.is_zero, left))]


def _adjoint(jets: Jets, operator: NonlocalOperator) -> NonlocalOperator:
    """D and D^-1 change their signs. S becomes S^-1, and so (S-1)^-1 becomes -1 - (S-1)^-1."""
    tails = [(-b, a) for a, b in operator.tails]
    if jets.equation.on_lattice:
        terms = [(-k, advance(jets, f, -k)) for k, f in operator.local.items()]
        return collect(jets, terms + [(0, a * b) for a, b in tails], tails)
    parts = [
        compose(jets, NonlocalOperator({k: jets.ring((-1) ** k)}), NonlocalOperator({0: f}))
        for k, f in operator.local.items()
    ]
    return add(jets, [*parts, collect(jets, (), tails)])


# From plain text to a matrix of operators. In such a text `*` is composition.


def read_matrix(jets: Jets, matrix: Matrix) -> OperatorMatrix:
    size = len(jets.equation.fields)
    if len(matrix) != size or any(isinstance(row, str) or len(row) != size for row in matrix):
        raise InputError(f"an operator of this equation is a {size} by {size} matrix")
    return [[read_operator(jets, text) for text in row] for row in matrix]


def read_operator(jets: Jets, text: str) -> NonlocalOperator:
    equation = jets.equation
    symbol = PlainName("S" if equation.on_lattice else "D")
    if symbol.text in equation.parameters or (symbol.text in equation.fields and not equation.on_lattice):
        raise InputError(f"{symbol.text} is an operator here: give the equation's {symbol.text} another name")
    return _sum(Reader(jets), symbol, parse(text))


def _sum(reader: Reader, symbol: PlainName, formula: PlainSum) -> NonlocalOperator:
    return add(reader.jets, [_term(reader, symbol, term) for term in formula.terms])


def _term(reader: Reader, symbol: PlainName, term: PlainTerm) -> NonlocalOperator:
    jets = reader.jets
    product = collect(jets, [(0, jets.ring(term.number))])
    for factor, exponent in term.powers:
        for operator in _power(reader, symbol, factor, exponent):
            product = compose(jets, product, operator)
    return product


def _power(reader: Reader, symbol: PlainName, factor: Factor, exponent: int) -> list[NonlocalOperator]:
    """A power as a list of factors."""
    if factor == symbol:
        base = NonlocalOperator({1: reader.jets.ring.one})
    elif isinstance(factor, PlainSum) and symbol in names(factor):
        base = _sum(reader, symbol, factor)
    else:
        return [collect(reader.jets, [(0, reader.power(factor, exponent))])]
    return [base if exponent > 0 else invert(reader.jets, base)] * abs(exponent)


# What the parameters would have to satisfy for a failed identity to hold.


def demands(jets: Jets, functions: Iterable[Poly]) -> list[str]:
    """Polynomials in the parameters. Where all are zero, so are the functions."""
    if not jets.equation.parameters:
        return []
    found = (c for function in functions for c in jets.coefficients(jets.numerator(function)).values())
    return sorted({write(jets, jets.lift(c)) for c in found})


def operator_demands(jets: Jets, *summands: OperatorMatrix) -> list[str]:
    """The same for a sum of operators."""
    entries = (entry for row in total(jets, *summands) for entry in row)
    return demands(jets, (function for entry in entries for function in _coefficients(jets, entry)))


def _coefficients(jets: Jets, operator: NonlocalOperator) -> list[Poly]:
    """The right factors are split into monomials, since whole ones may become dependent at special values."""
    lefts: dict[Monomial, list[Poly]] = defaultdict(list)
    rights, _ = jets.numerators([right for _, right in operator.tails])
    for (left, _), right in zip(operator.tails, rights, strict=True):
        for monomial, constant in jets.coefficients(right, over_time=True).items():
            lefts[monomial].append(left * jets.lift(constant))
    return [*operator.local.values(), *map(jets.total, lefts.values())]


def demanded(*choices: list[str]) -> dict[str, list[list[str]]]:
    """`data["demands"]` of a failure, if it has any: lists of polynomials, of which one list must be zero."""
    return {"demands": list(filter(None, choices))} if any(choices) else {}

"""Matrices of weakly nonlocal operators. A product brings in nonlocal variables where it needs them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from symkb.checks.calculus.dependence import dependencies, express
from symkb.checks.calculus.derivatives import advance, derive, left_side, partial
from symkb.checks.calculus.equation import Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Monomial, Poly
from symkb.checks.calculus.reading import Reader, Vector
from symkb.checks.calculus.syntax import Factor, PlainName, PlainSum, PlainTerm, names, parse
from symkb.checks.calculus.writing import write
from symkb.checks.operators.potentials import flow_of, potential
from symkb.checks.operators.weakly_nonlocal import (
    NonlocalOperator,
    OperatorMatrix,
    add,
    collect,
    compose,
    differentiate,
    frechet,
    independent_firsts,
    invert,
    vanishes,
)
from symkb.errors import InputError


def entrywise(change: Callable[[NonlocalOperator], NonlocalOperator], matrix: OperatorMatrix) -> OperatorMatrix:
    return [[change(entry) for entry in row] for row in matrix]


def cancelled(jets: Jets, matrix: OperatorMatrix) -> OperatorMatrix:
    """The same operators with each function in lowest terms."""

    def entry(operator: NonlocalOperator) -> NonlocalOperator:
        local = [(power, jets.cancel(f)) for power, f in operator.local.items()]
        return collect(jets, local, [(jets.cancel(a), jets.cancel(b)) for a, b in operator.tails])

    return entrywise(entry, matrix)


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
    """The image of a vector, with zero constants of integration."""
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
    rights = [[b if column == j else jets.ring.zero for column in range(len(matrix[0]))] for _, j, _, b in found]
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


# Operators in plain text. In such a text `*` is composition.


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


def write_operator(jets: Jets, operator: NonlocalOperator) -> str:
    step, inverse = ("S", "(S-1)^-1") if jets.equation.on_lattice else ("D", "D^-1")
    terms = [
        _write_product(jets, coefficient, {0: "1", 1: step}.get(power, f"{step}^{power}"))
        for power, coefficient in sorted(operator.local.items(), reverse=True)
    ]
    # With the right factors independent, the constants gather on the left.
    tails = independent_firsts(jets, [(right, left) for left, right in operator.tails])
    terms += [_write_product(jets, left, inverse, _write_factor(jets, right)) for right, left in tails]
    return " + ".join(filter(None, terms)).replace("+ -", "- ") or "0"


def _write_product(jets: Jets, coefficient: Poly, *factors: str) -> str:
    """The text of a product, which is empty if the coefficient is zero."""
    if jets.is_zero(coefficient):
        return ""
    rest = "*".join(factor for factor in factors if factor != "1")
    if not rest:
        return write(jets, coefficient)
    first = _write_factor(jets, coefficient, leading=True)
    return first[:-1] + rest if first in ("1", "-1") else f"{first}*{rest}"


def _write_factor(jets: Jets, poly: Poly, *, leading: bool = False) -> str:
    text = write(jets, poly)
    is_sum = " " in text or (text.startswith("-") and not leading)
    return f"({text})" if is_sum else text


# What the parameters would have to satisfy for a failed identity to hold.


def demands(jets: Jets, functions: Iterable[Poly]) -> list[str]:
    """Polynomials in the parameters. Where all are zero, so are the functions."""
    if not jets.equation.parameters:
        return []
    found = (c for function in functions for c in jets.coefficients(jets.numerator(function)).values())
    return sorted({write(jets, jets.lift(c)) for c in found})


def operator_demands(jets: Jets, *summands: OperatorMatrix) -> list[str]:
    """Polynomials in the parameters. Where all are zero, so is the sum of the operators."""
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

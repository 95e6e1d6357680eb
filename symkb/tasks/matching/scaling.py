"""The continuous part of a change of variables: scale factors, the flow's coefficients and the entry's parameters.

Under w = a u(b x, c t), each of the user's equations, with all terms on one side, must become a multiple of the
entry's. A field in an exponential has only a few possible factors, the ratios of its rates. Each root must become
a multiple of one of the entry's. With those choices made, clearing denominators leaves polynomial equations for
the factors, which a Gröbner basis solves.

For w_t = w_3x + w*w_x against u_t = c*(u_3x + 6*u*u_x) they are b^3 = c and a*b = 6*c. Of their solutions, the
plainest leaves x alone: b = 1, c = 1, a = 6.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, permutations, product
from typing import NamedTuple

import sympy

from symkb.algebra.system import System, write_left_sides
from symkb.formula.plain import parse
from symkb.formula.tree import Jet
from symkb.tasks.matching.known import Known
from symkb.tasks.matching.renaming import Renaming
from symkb.tasks.matching.symbols import JetSymbol, coefficients, in_symbols, rates, symbol_of, without_roots
from symkb.tasks.matching.targets import Target

Solution = dict[sympy.Symbol, sympy.Expr]

_Residuals = Mapping[str, sympy.Expr]
"""For each of the entry's fields, the left side of an equation less the right."""

_TIME = sympy.Symbol("t")


@dataclass(frozen=True)
class Scaling:
    """The user's field is `fields[u]` times u at `space` times x, where u evolves by `flow`."""

    fields: Mapping[str, sympy.Expr]
    space: sympy.Expr
    flow: Mapping[str, sympy.Expr]
    parameters: Mapping[str, sympy.Expr]


def scalings(
    system: System, renaming: Renaming, known: Known, target: Target, conjugates: Mapping[str, str]
) -> list[Scaling]:
    """Those that take the renamed system to the target, the plainest first. They are exact but for the values of roots.

    With `conjugates`, partners get conjugate factors, and every other number must be real.
    """
    unknowns = _ScaleUnknowns(known, target, conjugates)
    own, theirs = _renamed(system, renaming), unknowns.residuals(target)
    conditions = [unknowns.read(text) for text in target.branch.conditions]
    nonzero = [unknowns.read(text) for text in target.branch.nonzero]
    nonzero += _parameter_denominators(theirs.values(), set(unknowns.parameters.values()))
    solutions = [
        solution
        for fixed in _exponential_factors(own, theirs)
        for gains, equations in _demands(own, theirs, unknowns, fixed)
        if (solution := _best_solution([*equations, *conditions], nonzero, gains, unknowns))
    ]
    return [unknowns.scaling(solution) for solution in sorted(solutions, key=_awkwardness)]


class _ScaleUnknowns:
    """The symbols that are solved for.

    Time is scaled by `pace`, or else by the `shares` of a combination of flows. Each of the user's equations becomes
    the entry's times one of the `multiples`.
    """

    def __init__(self, known: Known, target: Target, conjugates: Mapping[str, str]) -> None:
        self.scope, self.is_real = known.scope, bool(conjugates)
        self._is_combination = target.is_combination
        self.factors, self.unscaled = _unknown_factors(known.fields, conjugates)
        self.space = sympy.Dummy("space")
        # These differ from the user's parameters of the same name.
        self.parameters = {name: sympy.Dummy(name) for name in known.free_parameters}
        ones = dict.fromkeys(self.parameters.values(), 1)
        if target.is_combination:
            self.pace, self.shares = sympy.S.One, {label: sympy.Dummy("share") for label in target.flows}
            self.multiples = self.factors
            self._last_preferences = ones | dict.fromkeys(reversed(self.shares.values()), 0)
        else:
            self.pace, self.shares = sympy.Dummy("pace"), dict.fromkeys(target.flows, sympy.S.One)
            self.multiples = {field: sympy.Dummy("multiple") for field in known.fields}
            self._last_preferences = {self.pace: 1} | ones | dict.fromkeys(self.multiples.values(), 1)

    def read(self, text: str) -> sympy.Expr:
        return in_symbols(parse(text, self.scope), self.parameters)

    def residuals(self, target: Target) -> _Residuals:
        found = {}
        for field in self.scope.fields:
            left = in_symbols(target.left_sides.get(field, Jet(field, 0, 1)), self.parameters)
            parts = (
                self.shares[label] * in_symbols(flow[field], self.parameters) for label, flow in target.flows.items()
            )
            found[field] = left - sympy.Add(*parts)
        return found

    def scaled(self, jets: Iterable[JetSymbol], fixed: Mapping[str, sympy.Expr]) -> dict[sympy.Symbol, sympy.Expr]:
        """What the user's jets and coordinates become, where some fields have `fixed` factors."""
        factors, position = {**self.factors, **fixed}, sympy.Symbol(self.scope.position)
        space = self.space if self.scope.kind == "pde" else sympy.S.One
        images = {s: factors[s.jet.field] * space**s.jet.order * self.pace**s.jet.time_order * s for s in jets}
        return {**images, position: position / space, _TIME: _TIME / self.pace}

    def preferences(self) -> Iterator[dict[sympy.Symbol, int]]:
        """Leaving x alone reads best, but leaving the fields alone may spare a radical, and reflecting x an i."""
        yield {self.space: 1} | self.unscaled | self._last_preferences
        # Where the equation itself has roots, this doubles the work and seldom spares one.
        if self._is_combination:
            yield self.unscaled | {self.space: 1} | self._last_preferences
        if self.is_real:
            yield {self.space: -1} | self.unscaled | self._last_preferences

    def scaling(self, solution: Solution) -> Scaling:
        flow = {label: (share * self.pace).xreplace(solution) for label, share in self.shares.items()}
        return Scaling(
            {field: factor.xreplace(solution) for field, factor in self.factors.items()},
            solution[self.space],
            {label: share for label, share in flow.items() if share != 0},
            {name: solution[parameter] for name, parameter in self.parameters.items()},
        )


def _unknown_factors(
    fields: Sequence[str], conjugates: Mapping[str, str]
) -> tuple[dict[str, sympy.Expr], dict[sympy.Symbol, int]]:
    """Each field's factor, and the values of its unknowns that leave the field alone."""
    factors: dict[str, sympy.Expr] = {}
    unscaled: dict[sympy.Symbol, int] = {}
    for field in fields:
        if field in factors:
            continue
        factors[field] = real = sympy.Dummy(field)
        if (partner := conjugates.get(field, field)) != field:
            imaginary = sympy.Dummy(partner)
            factors |= {field: real + sympy.I * imaginary, partner: real - sympy.I * imaginary}
            unscaled[imaginary] = 0
        unscaled[real] = 1
    return factors, unscaled


def _renamed(system: System, renaming: Renaming) -> _Residuals:
    """The user's equations, in the entry's names and at the entry's site n."""
    left_sides, site, found = write_left_sides(system), sympy.Symbol("n"), {}
    for field, right in zip(system.fields, system.right_sides, strict=True):
        left = parse(left_sides.get(field, f"{field}_t"), system.scope)
        residual, offset = in_symbols(left, {}) - in_symbols(right, {}), renaming.offsets[field]
        rules = {symbol: symbol_of(renaming.jet(symbol.jet, field)) for symbol in residual.atoms(JetSymbol)}
        if system.kind == "lattice":
            rules |= {site: renaming.direction * (site - offset), (-1) ** site: (-1) ** (offset % 2) * (-1) ** site}
        found[renaming.fields[field]] = residual.xreplace(rules)
    return found


def _parameter_denominators(residuals: Iterable[sympy.Expr], parameters: set[sympy.Symbol]) -> set[sympy.Expr]:
    powers = (power for residual in residuals for power in residual.atoms(sympy.Pow))
    return {power.base for power in powers if power.exp.is_negative and power.free_symbols <= parameters}


def _exponential_factors(own: _Residuals, theirs: _Residuals) -> Iterator[dict[str, sympy.Expr]]:
    """The possible factors of the fields that stand in exponentials."""
    options = {}
    for field in own:
        my_rates, their_rates = rates(own.values(), field), rates(theirs.values(), field)
        if my_rates and their_rates:
            first, wanted = min(my_rates, key=sympy.default_sort_key), set(map(sympy.cancel, their_rates))
            ratios = {sympy.cancel(rate / first) for rate in their_rates}
            options[field] = [a for a in ratios if {sympy.cancel(a * rate) for rate in my_rates} == wanted]
        elif my_rates or their_rates:
            options[field] = []
    return (dict(zip(options, choice, strict=True)) for choice in product(*options.values()))


def _demands(
    own: _Residuals, theirs: _Residuals, unknowns: _ScaleUnknowns, fixed: Mapping[str, sympy.Expr]
) -> Iterator[tuple[list[sympy.Symbol], set[sympy.Expr]]]:
    """For each pairing of the roots: an unknown gain for each root, and the polynomials that must vanish."""
    fields = unknowns.scope.fields
    scaled = unknowns.scaled(sympy.Tuple(*own.values(), *theirs.values()).atoms(JetSymbol), fixed)
    my_sides, my_roots = without_roots([own[field] for field in fields], scaled)
    their_sides, their_roots = without_roots([theirs[field] for field in fields], scaled)
    variables = {*scaled, *(root.symbol for root in their_roots)}
    for partners in permutations(their_roots):
        if [root.degree for root in my_roots] != [root.degree for root in partners]:
            continue
        gaps = [unknowns.factors[field] - factor for field, factor in fixed.items()]
        rules, gains = dict(scaled), []
        for root, partner in zip(my_roots, partners, strict=True):
            # A root may become any multiple of its partner, and a logarithm only the partner itself.
            gain = sympy.S.One
            if root.degree:
                gains.append(gain := sympy.Dummy("gain"))
            rules[root.symbol] = gain * partner.symbol
            gaps.append(root.argument.xreplace(scaled) - gain**root.degree * partner.argument)
        for field, mine, other in zip(fields, my_sides, their_sides, strict=True):
            gaps.append(mine.xreplace(rules) - unknowns.multiples[field] * other)
        yield gains, {equation for gap in gaps for equation in coefficients(gap, variables)}


def _best_solution(
    equations: Sequence[sympy.Expr],
    nonzero: Sequence[sympy.Expr],
    gains: Sequence[sympy.Symbol],
    unknowns: _ScaleUnknowns,
) -> Solution | None:
    """The solution with the fewest complex numbers and roots, of those that the preferences lead to."""
    scales = {unknowns.space, unknowns.pace, *unknowns.factors.values(), *unknowns.multiples.values(), *gains}
    invertible = sympy.Mul(*{*scales, *unknowns.parameters.values(), *nonzero})
    # A scale factor inside a function, as in exp(x), is beyond this method.
    symbols = [*gains, *next(unknowns.preferences())]
    if not all(polynomial.is_polynomial(*symbols) for polynomial in (*equations, invertible)):
        return None
    equations = sorted(equations, key=sympy.default_sort_key)
    solutions = []
    for preferred in unknowns.preferences():
        solution = _preferred_solution(equations, invertible, dict.fromkeys(gains, 1) | preferred)
        if solution is None:
            return None
        if unknowns.is_real and not are_real(solution.values()):
            continue
        solutions.append(solution)
        if _irrationality(solution) == (0, 0):
            break
    return min(solutions, key=_irrationality, default=None)


def _preferred_solution(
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
    triangular = [polynomial for polynomial in basis.fglm("lex").exprs if not polynomial.has(inverse)]
    solutions = sympy.solve(triangular, unknowns[1:], dict=True, check=False, simplify=False)
    return min(solutions, key=_awkwardness, default=None)


class _Awkwardness(NamedTuple):
    """Sorts real before complex, rational before irrational, and positive before negative."""

    complex_values: int
    roots: int
    negative_values: int
    text: str


def _awkwardness(solution: Mapping[sympy.Symbol, sympy.Expr]) -> _Awkwardness:
    values = list(solution.values())
    return _Awkwardness(
        sum(value.has(sympy.I) or value.is_real is False for value in values),
        sum(not power.exp.is_Integer for value in values for power in value.atoms(sympy.Pow)),
        sum(value.could_extract_minus_sign() for value in values),
        str(values),
    )


def _basis(equations: Sequence[sympy.Expr], unknowns: Sequence[sympy.Symbol]) -> sympy.GroebnerBasis | None:
    basis = sympy.groebner(equations, *unknowns, order="grevlex", field=True)
    return None if basis.exprs == [1] else basis


def _irrationality(solution: Solution) -> tuple[int, int]:
    """Signs are left out here, since they are no reason to pass over an earlier preference."""
    found = _awkwardness(solution)
    return found.complex_values, found.roots


def are_real(values: Iterable[sympy.Expr]) -> bool:
    """Whether all are shown to be real for all real parameters, which sqrt(a) is not."""

    def with_real_parameters(value: sympy.Expr) -> sympy.Expr:
        return value.xreplace({name: sympy.Dummy(real=True, nonzero=True) for name in value.free_symbols})

    return all(sympy.im(with_real_parameters(value)) == 0 for value in values)

"""Scale factors for an equation that is not polynomial, or is L u_t = F.

Under w = a u(b x, c t), each of the user's equations, with all terms on one side, must become a multiple of the
entry's. A field in an exponential has only a few possible factors, the ratios of its rates. Each root must become
a multiple of one of the entry's. With those choices made, clearing denominators leaves polynomial equations for
the factors.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from math import lcm

import sympy
from sympy.core.function import AppliedUndef

from symkb.algebra.polynomial import Variable, polynomial_sides
from symkb.algebra.system import System, write_left_sides, write_right_sides
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.sympy_expressions import to_sympy
from symkb.formula.tree import Jet, reach
from symkb.tasks.matching.known import EQUATION, EntryFlows, Flows
from symkb.tasks.matching.renaming import Renaming, Term, Terms, renamings, terms_of
from symkb.tasks.matching.scaling import Awkwardness, Scaling, awkwardness, plainest_solution

# Equations with quotients, roots and functions, written as rational functions of plain symbols.

AS_EXPONENTIALS = ([sympy.sin, sympy.cos, sympy.tan, sympy.sinh, sympy.cosh, sympy.tanh], sympy.exp)
"""The arguments of `rewrite` that leave exp and log as the only functions."""


class JetSymbol(sympy.Symbol):  # type: ignore[misc]
    """A jet as a plain symbol. Its name holds spaces, so it is no parameter's."""

    @property
    def jet(self) -> Jet:
        field, order, times = self.name.split()
        return Jet(field, int(order), int(times))


@cache
def symbol_of(jet: Jet) -> JetSymbol:
    return JetSymbol(f"{jet.field} {jet.order} {jet.time_order}")


@dataclass(frozen=True)
class Opaque:
    """A root of this degree, or with degree 0 a logarithm, which `symbol` stands for."""

    degree: int
    argument: sympy.Expr
    symbol: sympy.Symbol


def in_symbols(expression: sympy.Expr, position: sympy.Symbol) -> sympy.Expr:
    """With a symbol for each jet, and exponentials for the circular and hyperbolic functions."""
    rules = {each: symbol_of(Jet(each.name, int(each.args[0] - position))) for each in expression.atoms(AppliedUndef)}
    for each in expression.atoms(sympy.Derivative):
        order = dict(each.variable_count).get(position, 0)
        rules[each] = symbol_of(Jet(each.expr.name, int(order), int(each.derivative_count - order)))
    return expression.xreplace(rules).rewrite(*AS_EXPONENTIALS)


def without_roots(
    expressions: Sequence[sympy.Expr], variables: Iterable[sympy.Symbol]
) -> tuple[list[sympy.Expr], list[Opaque]]:
    """With a symbol for each root and logarithm of the `variables`. A root keeps only powers below its degree."""
    variables = set(variables)

    def found(kind: type) -> list[sympy.Expr]:
        parts = {part for each in expressions for part in each.atoms(kind) if part.args[0].free_symbols & variables}
        return sorted(parts, key=sympy.default_sort_key)

    powers = [power for power in found(sympy.Pow) if power.exp.is_Rational and not power.exp.is_Integer]
    degrees = {power.base: lcm(*(each.exp.q for each in powers if each.base == power.base)) for power in powers}
    roots = {base: Opaque(degree, base, sympy.Dummy("root")) for base, degree in degrees.items()}
    logarithms = {each: Opaque(0, each.args[0], sympy.Dummy("log")) for each in found(sympy.log)}
    rules = {each: opaque.symbol for each, opaque in logarithms.items()}
    for power in powers:
        root = roots[power.base]
        whole, rest = divmod(power.exp * root.degree, root.degree)
        rules[power] = power.base**whole * root.symbol**rest
    return [each.xreplace(rules) for each in expressions], [*roots.values(), *logarithms.values()]


def rates(expressions: Iterable[sympy.Expr], field: str) -> set[sympy.Expr]:
    """The coefficients of a field, at any site, in the arguments of exponentials."""
    arguments = (sympy.expand(power.args[0]) for each in expressions for power in each.atoms(sympy.exp))
    found = (
        argument.diff(symbol)
        for argument in arguments
        for symbol in argument.atoms(JetSymbol)
        if (symbol.jet.field, symbol.jet.time_order) == (field, 0)
    )
    return {rate for rate in found if not rate.has(JetSymbol)}


def coefficients(expression: sympy.Expr, variables: Iterable[sympy.Symbol]) -> list[sympy.Expr]:
    """What must vanish for the expression to vanish in the `variables`, whose exponentials are independent."""
    variables = set(variables)
    totals: dict[sympy.Expr, sympy.Expr] = {}
    for term in sympy.Add.make_args(sympy.expand(sympy.numer(sympy.together(expression)))):
        constant, monomial = term.as_independent(*variables, as_Add=False)
        totals[monomial] = totals.get(monomial, 0) + constant
    return [sympy.numer(sympy.together(total)) for total in totals.values()]


# Scale factors for an equation that is not polynomial, or is L u_t = F.

Residuals = Mapping[str, sympy.Expr]
"""For each field, the left side of its equation less the right."""

_TIME = sympy.Symbol("t")


@dataclass(frozen=True)
class _Target:
    """The entry's equation or one of its flows, and the branch on which that holds."""

    label: str
    residuals: Residuals
    branch: Flows


def wide_scalings(system: System, hierarchy: EntryFlows) -> Iterator[tuple[Renaming, Scaling]]:
    """Candidates, the plainest first. They are exact but for the values of roots."""
    position = sympy.Symbol(system.scope.position)
    texts = _on_one_side(write_right_sides(system), write_left_sides(system))
    own = {name: in_symbols(to_sympy(text, system.kind, system.fields), position) for name, text in texts.items()}
    for target in _targets(system, hierarchy, position):
        for renaming in renamings(system, hierarchy.known.fields):
            renamed = {renaming.fields[name]: _renamed(each, name, renaming, system) for name, each in own.items()}
            if all(each.atoms(JetSymbol) == target.residuals[name].atoms(JetSymbol) for name, each in renamed.items()):
                choices = _choices(renamed, target)
                found = [each for fixed in choices for each in _solved(renamed, target, fixed, hierarchy)]
                yield from ((renaming, scaling) for _, scaling in sorted(found, key=lambda pair: pair[0]))


def _on_one_side(right_sides: Mapping[str, str], left_sides: Mapping[str, str]) -> dict[str, str]:
    return {name: f"{left_sides.get(name, f'{name}_t')} - ({side})" for name, side in right_sides.items()}


def _targets(system: System, hierarchy: EntryFlows, position: sympy.Symbol) -> Iterator[_Target]:
    """Those that are not polynomial either, since no rescaling changes that."""
    known = hierarchy.known

    def residuals(right_sides: Mapping[str, str], left_sides: Mapping[str, str]) -> Residuals:
        texts = _on_one_side(right_sides, left_sides)
        return {name: in_symbols(hierarchy.expression(text), position) for name, text in texts.items()}

    if known.left_sides or not hierarchy.outline(known.equations).is_polynomial:
        yield _Target(EQUATION, residuals(known.equations, known.left_sides), Flows({}))
    for branch in known.flows if system.is_evolution else ():
        for label, components in branch.formulas.items():
            outline = hierarchy.outline(components)
            if not outline.is_polynomial and outline.reach <= reach(*system.right_sides):
                yield _Target(label, residuals(components, {}), branch)


def _renamed(residual: sympy.Expr, field: str, renaming: Renaming, system: System) -> sympy.Expr:
    """The equation for one of the user's fields, in the entry's names and at the entry's site n."""
    offset, rules = renaming.offsets[field], {}
    for symbol in residual.atoms(JetSymbol):
        jet = symbol.jet
        order = renaming.index(jet.field, jet.order, field)
        rules[symbol] = symbol_of(Jet(renaming.fields[jet.field], order, jet.time_order))
    if system.kind == "lattice":
        site = sympy.Symbol("n")
        rules |= {site: renaming.direction * (site - offset), (-1) ** site: (-1) ** (offset % 2) * (-1) ** site}
    return residual.xreplace(rules)


def _choices(own: Residuals, target: _Target) -> Iterator[dict[str, sympy.Expr]]:
    """The possible factors of the fields that stand in exponentials."""
    options = {}
    for field in own:
        mine, theirs = (rates(each.values(), field) for each in (own, target.residuals))
        if mine or theirs:
            ratios = {sympy.cancel(rate / min(mine, key=sympy.default_sort_key)) for rate in theirs if mine}
            options[field] = [
                a for a in ratios if {sympy.cancel(a * rate) for rate in mine} == set(map(sympy.cancel, theirs))
            ]
    return (dict(zip(options, choice, strict=True)) for choice in product(*options.values()))


def _solved(
    own: Residuals, target: _Target, fixed: Mapping[str, sympy.Expr], hierarchy: EntryFlows
) -> Iterator[tuple[Awkwardness, Scaling]]:
    """A scaling for each pairing of roots that admits one, after a key that sorts the plainest first."""
    known = hierarchy.known
    position, pace = sympy.Symbol(known.scope.position), sympy.Dummy("pace")
    space = sympy.Dummy("space") if known.kind == "pde" else sympy.S.One
    factors = {field: fixed.get(field, sympy.Dummy(field)) for field in known.fields}
    jets = {symbol for each in own.values() for symbol in each.atoms(JetSymbol)}
    variables = {*jets, position, _TIME}
    scaled = {s: factors[s.jet.field] * space**s.jet.order * pace**s.jet.time_order * s for s in jets}
    scaled |= {position: position / space, _TIME: _TIME / pace}
    mine, my_roots = without_roots([own[field] for field in known.fields], variables)
    theirs, their_roots = without_roots([target.residuals[field] for field in known.fields], variables)
    variables |= {root.symbol for root in their_roots}
    parameters = hierarchy.parameters
    multiples = [sympy.Dummy("multiple") for _ in known.fields]
    for partners in permutations(their_roots):
        if [root.degree for root in my_roots] != [root.degree for root in partners]:
            continue
        # A root may become any multiple of its partner, and a logarithm only the partner itself.
        gains = [sympy.Dummy("gain") if root.degree else sympy.S.One for root in my_roots]
        pairs = list(zip(my_roots, partners, gains, strict=True))
        rules = scaled | {root.symbol: gain * partner.symbol for root, partner, gain in pairs}
        gaps = [root.argument.xreplace(scaled) - gain**root.degree * partner.argument for root, partner, gain in pairs]
        gaps += [a.xreplace(rules) - multiple * b for a, b, multiple in zip(mine, theirs, multiples, strict=True)]
        equations = {equation for gap in gaps for equation in coefficients(gap, variables)}
        scales = [space, *(factor for field, factor in factors.items() if field not in fixed), pace]
        unknowns = [each for each in (*gains, *scales, *parameters, *multiples) if each.is_Symbol]
        if solution := _solution([*equations], unknowns, target.branch, hierarchy):
            values = {field: factor.xreplace(solution) for field, factor in factors.items()}
            own_values = {parameter: solution[parameter] for parameter in parameters}
            scaling = Scaling(values, space.xreplace(solution), {target.label: solution[pace]}, own_values)
            yield awkwardness({**solution, **{sympy.Symbol(field): value for field, value in values.items()}}), scaling


def _solution(
    equations: list[sympy.Expr], unknowns: list[sympy.Symbol], branch: Flows, hierarchy: EntryFlows
) -> dict[sympy.Symbol, sympy.Expr] | None:
    equations = sorted([*equations, *map(hierarchy.expression, branch.conditions)], key=sympy.default_sort_key)
    nonzero = sympy.Mul(*unknowns, *map(hierarchy.expression, branch.nonzero))
    # A scale factor inside a function, as in exp(x), is beyond this method.
    if not all(each.is_polynomial(*unknowns) for each in (*equations, nonzero)):
        return None
    return plainest_solution(equations, nonzero, dict.fromkeys(unknowns, 1))


# The terms of the user's equations, where those are polynomial in the jets with constant coefficients.


def rational_terms(system: System) -> Terms:
    constants: dict[str, sympy.Expr] = {name: sympy.Symbol(name) for name in system.parameters}
    if system.has_imaginary_unit:
        constants[IMAGINARY_UNIT] = sympy.I
    return terms_of(system.fields, polynomial_sides(system), constants)


def irrational_terms(system: System) -> Terms | None:
    """The terms of a system that only constants such as sqrt(6) keep from being polynomial; otherwise None."""
    if not system.is_evolution:
        return None
    coordinates = [sympy.Symbol(name) for name in system.coordinates]
    terms: dict[Term, sympy.Expr] = {}
    for field, text in write_right_sides(system).items():
        side = in_symbols(to_sympy(text, system.kind, system.fields), coordinates[0])
        jets = sorted(side.atoms(JetSymbol), key=str)
        if not jets or side.has(*coordinates) or not side.is_polynomial(*jets):
            return None
        variables = [Variable(each.jet.field, each.jet.order) for each in jets]
        for powers, coefficient in sympy.Poly(side, *jets).terms():
            terms[field, tuple(sorted(pair for pair in zip(variables, powers, strict=True) if pair[1]))] = coefficient
    return terms

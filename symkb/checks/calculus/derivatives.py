"""Derivatives and shifts. Every derivative here is the chain rule with other rates of change."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from math import prod

from symkb.checks.calculus.blocks import functions
from symkb.checks.calculus.blocks.kinds import (
    Alternation,
    BlockGenerator,
    Cosine,
    ExponentialBlock,
    LogarithmBlock,
    Reciprocal,
    Root,
    Sine,
    Variable,
)
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, by_generator, by_power, lacking, substituted, used
from symkb.checks.calculus.reading import Vector, read, read_vector
from symkb.checks.outcome import Undecided

Rates = Callable[[JetVariable], Poly]


def derive(jets: Jets, poly: Poly, rates: Rates, explicit: str | None = None) -> Poly:
    """The rate of change of `poly` when jet variables change at `rates`, and `explicit` at rate 1."""
    return _chain_rule(jets, poly, rates, explicit, {})


def _chain_rule(jets: Jets, poly: Poly, rates: Rates, explicit: str | None, known: dict[int, Poly]) -> Poly:
    """`known` keeps the rate of each generator that has been met."""
    terms = []
    for index in used(poly):
        if index not in known:
            variable = jets.variables[index]
            if isinstance(variable, JetVariable):
                known[index] = rates(variable)
            elif isinstance(variable, str):
                known[index] = jets.ring.one if variable == explicit else jets.ring.zero
            else:
                inner = _chain_rule(jets, variable.of, rates, explicit, known)
                known[index] = _slope(jets, variable) * inner if inner else inner
        if change := known[index]:
            terms.append(by_generator(poly, index) * change)
    return jets.total(terms)


def _slope(jets: Jets, block: BlockGenerator) -> Poly:
    """The derivative of a block by its argument."""
    if isinstance(block, Reciprocal):
        return -jets.power(block, 2)
    if isinstance(block, LogarithmBlock):
        return jets.over(jets.ring.one, [(block.of, 1)])
    if isinstance(block, Root):
        return jets.over(jets.power(block) / block.degree, [(block.of, 1)])
    if isinstance(block, ExponentialBlock):
        return jets.power(block)
    return -jets.power(Sine(block.of)) if isinstance(block, Cosine) else jets.power(Cosine(block.of))


def partial(jets: Jets, poly: Poly, jet: JetVariable) -> Poly:
    return derive(jets, poly, lambda other: jets.ring.one if other == jet else jets.ring.zero)


def by_parameter(jets: Jets, poly: Poly, name: str) -> Poly:
    return derive(jets, poly, lambda _: jets.ring.zero, name)


def shift(jets: Jets, poly: Poly, sites: int) -> Poly:
    """Replace n by n + sites, also in the fields."""
    if not sites or poly.is_ground:
        return poly
    if (key := ("shift", poly, sites)) not in jets.images:
        jets.images[key] = _shift(jets, poly, sites)
    return jets.images[key]


def _shift(jets: Jets, poly: Poly, sites: int) -> Poly:
    images = {k: _shifted(jets, jets.variables[k], sites) for k in used(poly) if k >= jets.position}

    def power(index: int, exponent: int) -> Poly:
        image = images.get(index, jets.ring.gens[index])
        return (image if exponent >= 0 else jets.inverse(image)) ** abs(exponent)

    # `substituted` takes no negative exponents, so those of an image, and then those of `poly`, are split off.
    for index, image in images.items():
        if lacking(image):
            return jets.total(shift(jets, part, sites) * power(index, k) for k, part in by_power(poly, index).items())
    top = substituted(jets.ring.wrap(poly.top), images)
    return prod((power(index, -k) for index, k in lacking(poly).items()), start=top)


def _shifted(jets: Jets, variable: Variable, sites: int) -> Poly:
    """A jet variable, n, a block or a nonlocal variable, shifted."""
    key = (variable, sites)
    if key not in jets.images:
        if isinstance(variable, BlockGenerator):
            jets.images[key] = _shifted_block(jets, variable, sites)
        elif isinstance(variable, JetVariable) and variable.field not in jets.potentials:
            jets.images[key] = jets.power(JetVariable(variable.field, variable.order + sites))
        else:
            step = jets.potentials[variable.field] if isinstance(variable, JetVariable) else jets.ring.one
            passed = jets.total(shift(jets, step, site) for site in range(min(0, sites), max(0, sites)))
            jets.images[key] = jets.power(variable) + (passed if sites > 0 else -passed)
    return jets.images[key]


def _shifted_block(jets: Jets, block: BlockGenerator, sites: int) -> Poly:
    if isinstance(block, Alternation):
        return jets.power(block) * (-1 if sites % 2 else 1)
    argument = shift(jets, block.of, sites)
    if isinstance(block, Reciprocal):
        return jets.inverse(argument)
    if isinstance(block, LogarithmBlock):
        return functions.logarithm(jets, argument)
    if isinstance(block, Root):
        return functions.rational_power(jets, block.sign * argument, Fraction(1, block.degree))
    return functions.apply(jets, {ExponentialBlock: "exp", Cosine: "cos", Sine: "sin"}[type(block)], argument)


def advance(jets: Jets, poly: Poly, steps: int = 1) -> Poly:
    """Apply D^steps, or S^steps on a lattice."""
    if jets.equation.on_lattice:
        return shift(jets, poly, steps)

    def rates(jet: JetVariable) -> Poly:
        return on_solutions(jets, JetVariable(jet.field, jet.order + 1, jet.times))

    for _ in range(steps):
        if (found := jets.images.get(key := ("D", poly))) is None:
            found = jets.images[key] = _chain_rule(jets, poly, rates, "x", jets.slopes_in_x)
        poly = found
    return poly


def left_side(jets: Jets, field: str) -> list[Poly]:
    """The coefficients of the field's L in L u_t = F, from that of D^0 to the last that is not zero."""
    return jets.left_sides.get(field, [jets.ring.one])


def apply_polynomial(jets: Jets, coefficients: Sequence[Poly], poly: Poly) -> Poly:
    """Apply the polynomial in D with these constant coefficients, which start with that of D^0."""
    result = poly if coefficients[-1] == 1 else coefficients[-1] * poly
    for coefficient in reversed(coefficients[:-1]):
        result = advance(jets, result) + coefficient * poly if coefficient else advance(jets, result)
    return result


def adjoint_polynomial(coefficients: Sequence[Poly]) -> list[Poly]:
    """The coefficients of the adjoint of such a polynomial, which has -D for D."""
    return [-coefficient if order % 2 else coefficient for order, coefficient in enumerate(coefficients)]


def on_solutions(jets: Jets, jet: JetVariable) -> Poly:
    """A jet variable's value. Time derivatives below the order of L are free; L u_t = F gives the others."""
    if jet.order and jet.field in jets.potentials:
        return jets.potentials[jet.field]
    if not jet.times or jet.order < len(left_side(jets, jet.field)) - 1:
        return jets.power(jet)
    if (jet,) not in jets.images:
        *lower, leading = left_side(jets, jet.field)
        if jet.order > len(lower):
            value = advance(jets, on_solutions(jets, jet._replace(order=jet.order - 1)))
        elif jet.times > 1:
            value = time_derivative(jets)(on_solutions(jets, jet._replace(times=jet.times - 1)))
        else:
            known = jets.total(c * jets.power(JetVariable(jet.field, order, 1)) for order, c in enumerate(lower))
            value = (read(jets, jets.equation.right_sides[jet.field]) - known) * jets.inverse(leading)
        jets.images[jet,] = value
    return jets.images[jet,]


def divergence(jets: Jets, poly: Poly) -> Poly:
    """Apply D, or S - 1 on a lattice."""
    return advance(jets, poly) - poly if jets.equation.on_lattice else advance(jets, poly)


def prolong(jets: Jets, vector: Vector) -> Rates:
    """The rates of all jet variables when the fields change at the rates `vector`."""
    known = {field: [poly] for field, poly in zip(jets.equation.fields, vector, strict=True)}

    @cache
    def rates(jet: JetVariable) -> Poly:
        derivatives = known[jet.field]
        if jets.equation.on_lattice:
            return shift(jets, derivatives[0], jet.order)
        while len(derivatives) <= jet.order:
            derivatives.append(advance(jets, derivatives[-1]))
        return derivatives[jet.order]

    return rates


def time_derivative(jets: Jets) -> Callable[[Poly], Poly]:
    """D_t on solutions of the equation."""
    if jets.left_sides:
        return lambda poly: derive(jets, poly, lambda jet: on_solutions(jets, jet._replace(times=jet.times + 1)), "t")
    rates = prolong(jets, read_vector(jets, jets.equation.right_sides))
    return lambda poly: derive(jets, poly, rates, "t")


def residual(jets: Jets, symmetry: Vector) -> list[Poly]:
    """L(D_t G) - F'[G]."""
    in_time, rates = time_derivative(jets), prolong(jets, symmetry)
    rows = zip(jets.equation.fields, symmetry, read_vector(jets, jets.equation.right_sides), strict=True)
    return [apply_polynomial(jets, left_side(jets, field), in_time(g)) - derive(jets, f, rates) for field, g, f in rows]


def is_symmetry(jets: Jets, vector: Vector) -> bool:
    return all(map(jets.is_zero, residual(jets, vector)))


def euler(jets: Jets, poly: Poly) -> list[Poly]:
    """The variational derivative by each field. It is zero on every total derivative or difference."""
    if any(jet.times for jet in jets.jets_in(poly)):
        poly = jets.cancel(poly)
    found = jets.jets_in(poly)
    if any(jet.times for jet in found):
        raise Undecided("a function of time derivatives has no variational derivative")
    return [_euler(jets, poly, [jet for jet in found if jet.field == field]) for field in jets.fields]


def _euler(jets: Jets, poly: Poly, variables: Sequence[JetVariable]) -> Poly:
    if jets.equation.on_lattice or not variables:
        return jets.total(shift(jets, partial(jets, poly, jet), -jet.order) for jet in variables)
    field, highest, _ = variables[-1]
    result = jets.ring.zero
    for order in range(highest, -1, -1):
        result = partial(jets, poly, JetVariable(field, order)) - advance(jets, result)
    return result

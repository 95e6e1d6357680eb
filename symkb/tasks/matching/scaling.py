"""The continuous part of a change of variables: scale factors, the flow's coefficients and the entry's parameters.

Under w = a u(b x, c t), each of the user's equations, with all terms on one side, must become a multiple of the
entry's. A field in an exponential has only a few possible factors, the ratios of its rates. Each root must become
a multiple of one of the entry's. With those choices made, clearing denominators leaves polynomial equations for
the factors, which go to `solving`.

For w_t = w_3x + w*w_x against u_t = c*(u_3x + 6*u*u_x) they are b^3 = c and a*b = 6*c. Of their solutions, the
plainest leaves x alone: b = 1, c = 1, a = 6.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import permutations, product
from math import lcm
from typing import NamedTuple

from symkb.algebra.calculus import partial_derivative
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.ring import Leaf, Ring
from symkb.algebra.system import System, write_left_sides
from symkb.algebra.trees import is_root_or_logarithm
from symkb.formula.plain import parse
from symkb.formula.tree import Alternating, Function, Jet, Name, Number, Power, Product, Sum, Tree, nodes
from symkb.tasks.matching.evaluating import Images, RootOrLogarithm, evaluated, formal
from symkb.tasks.matching.known import Known
from symkb.tasks.matching.quotients import coefficients, is_real, is_zero, simplified
from symkb.tasks.matching.renaming import Renaming
from symkb.tasks.matching.solving import Solution, awkwardness, preferred_solutions
from symkb.tasks.matching.targets import Target


@dataclass(frozen=True)
class Scaling:
    """The user's field is `fields[u]` times u at `space` times x, where u evolves by `flow`."""

    fields: Mapping[str, Expression]
    space: Expression
    flow: Mapping[str, Expression]
    parameters: Mapping[str, Expression]


def scalings(
    system: System, renaming: Renaming, known: Known, target: Target, conjugates: Mapping[str, str]
) -> list[Scaling]:
    """Those that take the renamed system to the target, the plainest first. They are exact but for the values of roots.

    With `conjugates`, partners get conjugate factors, and every other number must be real.
    """
    unknowns = _ScaleUnknowns(known, target, conjugates)
    own, theirs = _own_residuals(system), _their_residuals(known, target)
    conditions = [unknowns.read(parse(text, known.scope)) for text in target.branch.conditions]
    nonzero = [unknowns.read(parse(text, known.scope)) for text in target.branch.nonzero]
    nonzero += _parameter_denominators(theirs.values(), unknowns)
    solutions = [
        solution
        for fixed in _exponential_factors(own, theirs, renaming, unknowns)
        for gains, equations in _demands(own, theirs, renaming, unknowns, fixed)
        if (solution := _best_solution([*equations, *conditions], nonzero, gains, unknowns))
    ]
    return [unknowns.scaling(solution) for solution in sorted(solutions, key=awkwardness)]


# The name of an unknown holds a space, so that it is none of the user's parameters.
_SPACE, _PACE = "space scale", "pace of time"


def _share(label: str) -> str:
    return f"share of {label}"


class _ScaleUnknowns:
    """The constants that are solved for, in a ring with the entry's fields.

    Time is scaled by `pace`, or else by the shares of a combination of flows. Each of the user's equations becomes
    the entry's times one of the `multiples`.
    """

    def __init__(self, known: Known, target: Target, conjugates: Mapping[str, str]) -> None:
        self.ring = Ring(known.scope, imaginary=True)
        self.is_real, self._target, self._conjugates = bool(conjugates), target, conjugates
        self._unscaled = _unscaled(known.fields, conjugates)
        self.factors = self._factors({name: self.named(name) for name in self._unscaled})
        self.space = self.named(_SPACE)
        self._parameter_names = {name: f"{name} value" for name in known.free_parameters}
        self.parameters: dict[Leaf, Expression] = {Name(a): self.named(b) for a, b in self._parameter_names.items()}
        ones = dict.fromkeys(self._parameter_names.values(), 1)
        if target.is_combination:
            self.pace, self.multiples = Expression.number(self.ring, 1), self.factors
            self._last_preferences = ones | dict.fromkeys(map(_share, reversed(list(target.flows))), 0)
        else:
            multiples = {field: f"multiple of {field}" for field in known.fields}
            self.pace = self.named(_PACE)
            self.multiples = {field: self.named(name) for field, name in multiples.items()}
            self._last_preferences = {_PACE: 1} | ones | dict.fromkeys(multiples.values(), 1)

    def named(self, name: str) -> Expression:
        return Expression.atom(self.ring, Name(name))

    def read(self, tree: Tree) -> Expression:
        """A formula of the entry."""
        return evaluated(tree, self.ring, self.parameters.get)

    def images(self, renaming: Renaming, field: str, factors: Mapping[str, Expression]) -> Images:
        """What the jets and coordinates become in the equation of the user's `field`, at the entry's site n."""
        ring, offset = self.ring, renaming.offsets[field]
        is_pde = ring.scope.kind == "pde"

        def image(leaf: Leaf) -> Expression | None:
            match leaf:
                case Jet():
                    jet = renaming.jet(leaf, field)
                    chain = self.pace**jet.time_order * self.space ** (jet.order if is_pde else 0)
                    return factors[jet.field] * chain * Expression.atom(ring, jet)
                case Alternating():
                    return Expression.atom(ring, leaf) * (-1 if offset % 2 else 1)
                case Name("t"):
                    return self.named("t") / self.pace
                case Name(ring.scope.position):
                    return self.named("x") / self.space if is_pde else (self.named("n") - offset) * renaming.direction
            return None

        return image

    def preferences(self) -> Iterator[dict[str, int]]:
        """Leaving x alone reads best, but leaving the fields alone may spare a radical, and reflecting x an i."""
        yield {_SPACE: 1} | self._unscaled | self._last_preferences
        # Where the equation itself has roots, this doubles the work and seldom spares one.
        if self._target.is_combination:
            yield self._unscaled | {_SPACE: 1} | self._last_preferences
        if self.is_real:
            yield {_SPACE: -1} | self._unscaled | self._last_preferences

    def scaling(self, solution: Solution) -> Scaling:
        flow = {
            label: solution[_share(label) if self._target.is_combination else _PACE] for label in self._target.flows
        }
        return Scaling(
            self._factors(solution),
            solution[_SPACE],
            {label: share for label, share in flow.items() if share.terms},
            {name: solution[unknown] for name, unknown in self._parameter_names.items()},
        )

    def _factors(self, values: Solution) -> dict[str, Expression]:
        """Of two conjugate fields, the first has the real part of their factors, and the second the imaginary."""
        factors: dict[str, Expression] = {}
        for field in self.ring.scope.fields:
            if field in factors:
                continue
            factors[field] = real = values[f"{field} factor"]
            if (partner := self._conjugates.get(field, field)) != field:
                imaginary = imaginary_unit(self.ring) * values[f"{partner} factor"]
                factors |= {field: real + imaginary, partner: real - imaginary}
        return factors


def _unscaled(fields: Sequence[str], conjugates: Mapping[str, str]) -> dict[str, int]:
    """The unknowns of the fields' factors, with the values that leave the fields alone."""
    values: dict[str, int] = {}
    for field in fields:
        if (partner := conjugates.get(field, field)) != field:
            values.setdefault(f"{partner} factor", 0)
        values.setdefault(f"{field} factor", 1)
    return values


_Residuals = Mapping[str, Tree]
"""For each field, the left side of its equation less the right."""


def _difference(left: Tree, right: Tree) -> Tree:
    return Sum((left, Product((Number(Fraction(-1)), right))))


def _own_residuals(system: System) -> _Residuals:
    left_sides = write_left_sides(system)
    return {
        field: _difference(parse(left_sides.get(field, f"{field}_t"), system.scope), right)
        for field, right in zip(system.fields, system.right_sides, strict=True)
    }


def _their_residuals(known: Known, target: Target) -> _Residuals:
    def share(label: str) -> Tree:
        return Name(_share(label)) if target.is_combination else Number(Fraction(1))

    return {
        field: _difference(
            target.left_sides.get(field, Jet(field, 0, 1)),
            Sum(tuple(Product((share(label), flow[field])) for label, flow in target.flows.items())),
        )
        for field in known.fields
    }


def _parameter_denominators(residuals: Iterable[Tree], unknowns: _ScaleUnknowns) -> list[Expression]:
    powers = (node for residual in residuals for node in nodes(residual) if isinstance(node, Power))
    bases = map(unknowns.read, dict.fromkeys(power.base for power in powers if power.exponent < 0))
    return [base for base in bases if base.is_constant()]


# Exponentials.


def _rates(residuals: _Residuals, field: str, ring: Ring, images: Images) -> list[Expression]:
    """The different coefficients of a field, at any site, in the arguments of exponentials. A sine has two of those."""
    unit, rates = imaginary_unit(ring), list[Expression]()
    functions = (node for residual in residuals.values() for node in nodes(residual) if isinstance(node, Function))
    for function in dict.fromkeys(function for function in functions if function.name != "log"):
        argument = evaluated(function.argument, ring, images)
        if function.name in ("sin", "cos", "tan"):
            argument *= unit
        for jet in argument.jets():
            if jet.field == field and not (rate := partial_derivative(argument, jet)).jets():
                for signed in (rate,) if function.name == "exp" else (rate, -rate):
                    if not _is_among(signed, rates):
                        rates.append(signed)
    return rates


def _is_among(value: Expression, values: Iterable[Expression]) -> bool:
    return any(is_zero(value - other) for other in values)


def _exponential_factors(
    own: _Residuals, theirs: _Residuals, renaming: Renaming, unknowns: _ScaleUnknowns
) -> Iterator[dict[str, Expression]]:
    """The possible factors of the fields that stand in exponentials."""
    ring, options = unknowns.ring, {}

    def renamed(leaf: Leaf) -> Expression | None:
        return Expression.atom(ring, Jet(renaming.fields[leaf.field], leaf.order)) if isinstance(leaf, Jet) else None

    for field in theirs:
        mine, wanted = _rates(own, field, ring, renamed), _rates(theirs, field, ring, unknowns.parameters.get)
        if len(mine) != len(wanted):
            return iter(())
        if mine:
            ratios = (simplified(rate / mine[0]) for rate in wanted)
            options[field] = [a for a in ratios if all(_is_among(a * rate, wanted) for rate in mine)]
    return (dict(zip(options, choice, strict=True)) for choice in product(*options.values()))


# Roots and logarithms.


class _RootArgument(NamedTuple):
    """The argument of roots whose least common degree is `degree`, or with degree 0 that of a logarithm."""

    argument: Tree
    degree: int


def _radicands(residuals: _Residuals, ring: Ring) -> dict[RootOrLogarithm, _RootArgument]:
    """For each root and logarithm of the jets or coordinates."""

    def varies(tree: Tree) -> bool:
        coordinates = Name(ring.scope.position), Name("t")
        return any(isinstance(node, Jet | Alternating) or node in coordinates for node in nodes(tree))

    found = [node for residual in residuals.values() for node in nodes(residual) if is_root_or_logarithm(node)]
    roots = [node for node in found if isinstance(node, Power) and varies(node)]
    radicands: dict[RootOrLogarithm, _RootArgument] = {
        root: _RootArgument(root.base, lcm(*(other.exponent.denominator for other in roots if other.base == root.base)))
        for root in roots
    }
    return radicands | {
        log: _RootArgument(log.argument, 0) for log in found if isinstance(log, Function) and varies(log)
    }


def _demands(
    own: _Residuals, theirs: _Residuals, renaming: Renaming, unknowns: _ScaleUnknowns, fixed: Mapping[str, Expression]
) -> Iterator[tuple[list[str], list[Expression]]]:
    """For each pairing of the roots: an unknown gain for each root, and the constants that must vanish."""
    ring, factors = unknowns.ring, {**unknowns.factors, **fixed}
    my_roots = _radicands(own, ring)
    mine, others = (list(dict.fromkeys(roots.values())) for roots in (my_roots, _radicands(theirs, ring)))
    # A root may become any multiple of its partner, and a logarithm only the partner itself.
    gains = {radicand: f"gain of root {k}" for k, radicand in enumerate(mine) if radicand.degree}

    def paired(
        partners: Mapping[_RootArgument, _RootArgument],
        gaps: list[Expression],
        node: RootOrLogarithm,
        argument: Expression,
    ) -> Expression:
        """The user's root in terms of its partner. What that asks of its argument is added to `gaps`."""
        radicand = my_roots[node]
        wanted = unknowns.read(partners[radicand].argument)
        if isinstance(node, Function):
            gaps.append(argument - wanted)
            return formal(node, wanted)
        gain = unknowns.named(gains[radicand])
        gaps.append(argument - gain**radicand.degree * wanted)
        return gain ** (node.exponent * radicand.degree) * formal(node, wanted)

    for partners in permutations(others):
        if [radicand.degree for radicand in mine] != [radicand.degree for radicand in partners]:
            continue
        gaps = [unknowns.factors[field] - factor for field, factor in fixed.items()]
        rule = partial(paired, dict(zip(mine, partners, strict=True)), gaps)
        for field, residual in own.items():
            image = evaluated(residual, ring, unknowns.images(renaming, field, factors), rule)
            name = renaming.fields[field]
            gaps.append(image - unknowns.multiples[name] * unknowns.read(theirs[name]))
        yield list(gains.values()), [constant for gap in gaps for constant in coefficients(gap)]


def _best_solution(
    vanishing: Sequence[Expression], nonzero: Sequence[Expression], gains: Sequence[str], unknowns: _ScaleUnknowns
) -> Solution | None:
    """The solution with the fewest complex numbers and roots, of those that the preferences lead to."""
    scales = [unknowns.space, unknowns.pace, *unknowns.factors.values(), *map(unknowns.named, gains)]
    if unknowns.multiples is not unknowns.factors:
        scales += unknowns.multiples.values()
    invertible = [*scales, *unknowns.parameters.values(), *nonzero]
    solutions = []
    for preferred in unknowns.preferences():
        if not (found := preferred_solutions(vanishing, invertible, dict.fromkeys(gains, 1) | preferred)):
            break
        solution = min(found, key=awkwardness)
        if unknowns.is_real and not all(map(is_real, solution.values())):
            continue
        solutions.append(solution)
        if _irrationality(solution) == (0, 0):
            break
    return min(solutions, key=_irrationality, default=None)


def _irrationality(solution: Solution) -> tuple[int, int]:
    """Signs are left out here, since they are no reason to pass over an earlier preference."""
    found = awkwardness(solution)
    return found.complex_values, found.roots

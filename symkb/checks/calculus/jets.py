"""Functions of jet variables, as sparse polynomials.

A parameter or jet variable in a denominator has a negative exponent. The reciprocal of any other
irreducible polynomial is a generator of its own, a block, and so are roots, exponentials and the like. Sums
and products then need no greatest common divisors; in return, only `is_zero` can tell whether a function is zero.

>>> from symkb.checks.calculus.reading import compute, read
>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> compute(kdv, lambda jets: jets.is_zero(read(jets, "u/(u + 1) + 1/(u + 1) - 1")))
True
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from typing import Any

from flint import fmpq

from symkb.checks.calculus.blocks.kinds import (
    BlockGenerator,
    ExponentialBlock,
    Reciprocal,
    Root,
    Variable,
    are_independent,
    at_each_parity,
    relation_of,
)
from symkb.checks.calculus.blocks.region import SignRegion
from symkb.checks.calculus.branch import ParameterIdeal
from symkb.checks.calculus.equation import Equation, JetVariable
from symkb.checks.calculus.polynomials import (
    LaurentRing,
    Monomial,
    Poly,
    by_power,
    cleared,
    divide,
    factors,
    lacking,
    remainder,
    used,
)
from symkb.checks.numbers.sampling import Point
from symkb.checks.outcome import Undecided, Undefined


@dataclass(frozen=True)
class Layout:
    """The number of generators, and the blocks' fineness: with `roots` 6, every root is a power of a sixth root."""

    size: int
    roots: int = 1
    exponentials: int = 1
    constants: int = 1
    angles: int = 1


class Restart(Exception):
    """The work has outgrown the layout of its ring, and has to start afresh in another."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout


_HIGHEST_DEGREE = 200
"""Factoring exp(200*u) + exp(200*v) is still quick."""
_MOST_TERMS = 3_000_000
_UNKNOWN_RELATION = "its roots and functions may satisfy a relation that the normal form does not know"


class Jets:
    """A ring whose generators get their meanings as they are needed: parameters, t, x or n, the rest."""

    def __init__(self, equation: Equation, branch: ParameterIdeal, layout: Layout, point: Point | None = None) -> None:
        self.layout = layout
        self.equation = equation
        self.branch = branch
        self.variables: list[Variable] = [*equation.parameters, "t", equation.position]
        self.time = len(equation.parameters)
        self.position = self.time + 1
        self.ring = LaurentRing(len(self.variables) + layout.size)
        self.region = SignRegion(equation, branch, self.variables, point)
        self.left_sides: dict[str, list[Poly]] = {}
        self.arbitrary: list[str] = []
        """Further fields, which stand for arbitrary functions of x or n."""
        self.potentials: dict[str, Poly] = {}
        """Nonlocal variables, as fields that have only the jet of order 0, each with its derivative or difference."""
        self.images: dict[tuple[object, ...], Poly] = {}
        """Derivatives and shifts of functions, once they are known."""
        self.slopes_in_x: dict[int, Poly] = {}
        """The total derivatives of generators, by their numbers."""
        self.eliminations: dict[object, Any] = {}
        """What `dependence.py` has worked out for the bases that it was asked about."""
        self.formulas: dict[str, Poly] = {}
        """The texts that have been read."""
        self.most_terms = _MOST_TERMS
        """Clearing denominators stops at this size, well before the memory is full. A check may lower it."""
        self._conditions = [self.lift(poly) for poly in branch.basis]
        self._relations: list[tuple[int, int, Poly]] = []
        self._factorings: dict[Poly, tuple[Poly, list[tuple[Poly, int]]]] = {}
        self._has_reciprocals = False
        self._arguments: dict[int, set[str | JetVariable]] = {}
        self._indices = {variable: index for index, variable in enumerate(self.variables)}

    @property
    def fields(self) -> tuple[str, ...]:
        return (*self.equation.fields, *self.arbitrary)

    @property
    def has_blocks(self) -> bool:
        return bool(self._arguments)

    def index(self, variable: Variable) -> int:
        """The number of a variable's generator. A new variable takes the next free one."""
        if (index := self._indices.get(variable)) is not None:
            return index
        if (index := len(self.variables)) == self.ring.ngens:
            raise Restart(replace(self.layout, size=2 * self.layout.size))
        self._indices[variable] = index
        self.variables.append(variable)
        if isinstance(variable, BlockGenerator):
            self._arguments[index] = self.depends_on(variable.of)
        if isinstance(variable, Reciprocal):
            self._has_reciprocals = True
        if relation := relation_of(variable, self.power):
            self._relations.insert(0, (index, *relation))
        return index

    def meaning(self, poly: Poly) -> Variable | None:
        """What `poly` stands for, if it is a generator."""
        return self.variables[used(poly)[0]] if poly.is_generator else None

    def power(self, variable: Variable, exponent: int = 1) -> Poly:
        return self.ring.power(self.index(variable), exponent)

    def total(self, polys: Iterable[Poly]) -> Poly:
        return self.ring.total(polys)

    def depends_on(self, poly: Poly) -> set[str | JetVariable]:
        """The jet variables, coordinates and parameters in `poly`, also those inside its blocks."""
        found: set[str | JetVariable] = set()
        for index in used(poly):
            variable = self.variables[index]
            if isinstance(variable, BlockGenerator):
                found |= self._arguments[index]
            else:
                found.add(variable)
        return found

    def functions_of(self, names: Set[str]) -> frozenset[int]:
        """The generators that depend on nothing but these parameters and coordinates."""
        blocks = (index for index, arguments in self._arguments.items() if arguments <= names)
        return frozenset([*map(self.index, names), *blocks])

    def jets_in(self, poly: Poly) -> list[JetVariable]:
        return sorted(variable for variable in self.depends_on(poly) if isinstance(variable, JetVariable))

    def is_constant(self, poly: Poly) -> bool:
        return self.depends_on(poly) <= set(self.equation.parameters)

    def lift(self, constant: Poly) -> Poly:
        """A polynomial of the branch's ring, in this one."""
        padding = self.ring.zero_monom[self.position :]
        return self.ring.of_terms({monomial + padding: number for monomial, number in constant.items()})

    def coefficients(self, numerator: Poly, *, over_time: bool = False) -> dict[Monomial, Poly]:
        """Coefficients in the branch's ring: polynomials in the parameters and, if `over_time`, in t."""
        cut, padding = (self.position, ()) if over_time else (self.time, (0,))
        found: dict[Monomial, dict[Monomial, fmpq]] = defaultdict(dict)
        for monomial, number in numerator.items():
            found[monomial[cut:]][monomial[:cut] + padding] = number
        return {rest: self.branch.ring.of_terms(terms) for rest, terms in found.items()}

    def numerators(self, polys: Sequence[Poly]) -> tuple[list[Poly], list[tuple[Poly, int]]]:
        """True polynomials, in normal form, and the factors of their common denominator."""
        denominator = []
        for index in sorted({index for poly in polys for index in used(poly)} if self._has_reciprocals else ()):
            variable = self.variables[index]
            if isinstance(variable, Reciprocal):
                parts = [by_power(poly, index) for poly in polys]
                top = max(power for part in parts for power in (0, *part))
                polys = [self._times_power(part, variable.of, top) for part in parts]
                denominator.append((variable.of, top))
                if sum(map(len, polys)) > self.most_terms:
                    raise Undecided(f"over a common denominator there are more than {self.most_terms:,} terms")
        highest = dict(sorted(pair for poly in polys for pair in lacking(poly).items()))
        if highest:
            clearing = self.ring.product(1, (self.ring.power(*pair) for pair in highest.items()))
            polys = [cleared(poly, clearing) for poly in polys]
            denominator += [(self.ring.gens[index], power) for index, power in highest.items()]
        return list(map(self.reduce, polys)), denominator

    def numerator(self, poly: Poly) -> Poly:
        return self.numerators([poly])[0][0]

    def is_zero(self, poly: Poly) -> bool:
        """Whether the function is zero. Both answers are proved; raises `Undecided` where neither is."""
        if not poly or not (top := self.numerator(poly)):
            return True
        if not self._are_independent([top]) and not any(self.region.nonzero_at_roots(top)):
            raise Undecided(_UNKNOWN_RELATION)
        return False

    def is_nonzero(self, *polys: Poly) -> bool:
        """Whether one of the functions is non-zero on every component of the branch. May raise `Undecided`."""
        doubtful = False
        for top in map(self.numerator, polys):
            if top and (not self._conditions or self.branch.any_invertible(self.coefficients(top).values())):
                if self._are_independent([top]) or all(self.region.nonzero_at_roots(top) or [False]):
                    return True
                doubtful = True
        if doubtful:
            raise Undecided(_UNKNOWN_RELATION)
        return False

    def require_independent(self, polys: Iterable[Poly]) -> None:
        """Call before concluding anything from the linear independence of the monomials in `polys`."""
        if not self._are_independent(polys):
            raise Undecided(_UNKNOWN_RELATION)

    def inverse(self, poly: Poly) -> Poly:
        number, powers = self.factored(poly, "a denominator")
        return self.over(self.ring(1 / number.LC), powers)

    def over(self, poly: Poly, denominator: Iterable[tuple[Poly, int]]) -> Poly:
        """Divide by powers of irreducible polynomials that are known not to vanish."""
        for factor, power in denominator:
            variable = self.meaning(factor)
            if power <= 0:
                poly = poly * factor**-power
            elif factor.is_ground:
                poly = poly / factor.LC**power
            elif isinstance(variable, Root):
                whole, part = divmod(-power, variable.degree)
                poly = self.over(poly * factor**part * variable.sign ** (whole % 2), [(variable.of, -whole)])
            elif variable is not None and variable != self.equation.position:
                poly = poly * self.power(variable, -power)
            else:
                poly = poly * self.power(Reciprocal(factor), power)
        return poly

    def lowest_terms(self, top: Poly, denominator: Iterable[tuple[Poly, int]]) -> tuple[Poly, list[tuple[Poly, int]]]:
        left = []
        for factor, power in denominator:
            while power:
                quotient, rest = divide(top, factor)
                if self.reduce(rest):
                    left.append((factor, power))
                    break
                top, power = quotient, power - 1
        return top, left

    def cancel(self, poly: Poly) -> Poly:
        """The same function, reduced and without the reciprocals that divide out."""
        (top,), denominator = self.numerators([poly])
        single = [(factor, power) for factor, power in denominator if factor.is_generator]
        top, left = self.lowest_terms(top, [pair for pair in denominator if pair not in single])
        return self.over(top, left + single)

    def factored(self, poly: Poly, what: str) -> tuple[Poly, list[tuple[Poly, int]]]:
        """A number, and irreducible polynomials with their powers. `what` names `poly` if it vanishes."""
        if poly not in self._factorings:
            (top,), denominator = self.numerators([poly])
            if not all(map(self.is_nonzero, at_each_parity(self.variables, top))):
                raise Undefined(f"{what} vanishes" + (" under the conditions" if self.branch.basis else ""))
            degrees = (by_power(top, k) for k in used(top) if isinstance(self.variables[k], ExponentialBlock))
            if any(max(powers) - min(powers) > _HIGHEST_DEGREE for powers in degrees):
                raise Undecided(f"{what} is a polynomial of too high a degree in an exponential")
            number, powers = factors(top)
            self._factorings[poly] = number, [*powers, *((factor, -power) for factor, power in denominator)]
        return self._factorings[poly]

    def reduce(self, poly: Poly) -> Poly:
        """The normal form of a true polynomial, modulo the relations of the blocks and the conditions."""
        for index, degree, value in self._relations:
            if index in used(poly) and max(parts := by_power(poly, index)) >= degree:
                block = self.ring.gens[index]
                poly = self.total(part * block ** (k % degree) * value ** (k // degree) for k, part in parts.items())
        return remainder(poly, self._conditions) if self._conditions else poly

    def _times_power(self, parts: Mapping[int, Poly], base: Poly, exponent: int) -> Poly:
        """base^exponent times the sum of the parts[k]/base^k. Horner's scheme lets terms cancel early."""
        result, reached = self.ring.zero, min(parts, default=0)
        for k in sorted(parts):
            result, reached = result * base ** (k - reached) + parts[k] if result else parts[k], k
        return result * base ** (exponent - reached) if result else result

    def _are_independent(self, polys: Iterable[Poly]) -> bool:
        if not self.has_blocks:
            return True
        return are_independent(self.variables, self.branch, {index for poly in polys for index in used(poly)})

"""Linear forms in the derivatives of unknown functions, whose coefficients are functions modulo a prime.

A coefficient is a polynomial in the exact check's generators, in that check's normal form. A form has one denominator.
All products are charged to a budget, so that swell ends a count at the same place on every machine.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress, count
from random import Random
from typing import NamedTuple

from flint import nmod_mpoly, nmod_mpoly_ctx

from symkb.checks.calculus.blocks.kinds import (
    BlockGenerator,
    Cosine,
    Reciprocal,
    Root,
    Sine,
    Variable,
    are_independent,
    relation_of,
)
from symkb.checks.calculus.derivatives import derive
from symkb.checks.calculus.equation import JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, compact_terms, used
from symkb.checks.completeness.primes import Prime, Unlucky, parameter_values
from symkb.checks.outcome import Undecided

Coordinate = JetVariable | str

# A call of FLINT costs about as much as this many products of two terms.
_OVERHEAD = 40


class TooMuchWork(Undecided):
    def __init__(self) -> None:
        super().__init__("too large")


class Partial(NamedTuple):
    """A derivative of an unknown function, of these `orders` in the arguments.

    The order of tuples is the ranking. The `level` is the function's own, plus the `total` of the orders.
    """

    level: int
    total: int
    orders: tuple[int, ...]
    function: int

    def moved(self, argument: int, steps: int) -> "Partial":
        level, total, orders, function = self
        orders = (*orders[:argument], orders[argument] + steps, *orders[argument + 1 :])
        return Partial(level + steps, total + steps, orders, function)


Terms = dict[Partial, nmod_mpoly]


class LinearForm(NamedTuple):
    terms: Terms
    denominator: nmod_mpoly


class Quotient(NamedTuple):
    numerator: nmod_mpoly
    denominator: nmod_mpoly


@dataclass(frozen=True)
class ModularDerivation:
    """The rates of generators and of arguments, over one denominator. That of a generator in `beyond` is not known."""

    of_generators: Mapping[int, nmod_mpoly]
    of_arguments: Mapping[int, nmod_mpoly]
    denominator: nmod_mpoly
    beyond: frozenset[int]


class Coefficients:
    """The functions of all variables that `jets` holds by now, modulo a prime.

    Attributes:
        coordinates: The variables. The first are the `arguments`, on which unknown functions may depend.
        symbolic: The parameters that stay generators. The others take random values on the branch.
        divisors: If there are such parameters, all that was divided by. Nothing is shown where one of these vanishes.
    """

    def __init__(
        self, jets: Jets, arguments: Sequence[Coordinate], prime: Prime, budget: int, symbolic: Sequence[str] = ()
    ) -> None:
        self.jets, self.arguments, self.prime, self.budget, self.symbolic = jets, arguments, prime, budget, symbolic
        for cosine in [v for v in jets.variables if isinstance(v, Cosine)]:
            jets.index(Sine(cosine.of))
        if not are_independent(jets.variables, jets.branch, range(len(jets.variables))):
            raise Undecided("its roots and functions may have a relation that the check does not know")
        names = jets.equation.parameters
        drawn = parameter_values(jets.branch, len(names), prime, Random(prime.p))
        self._values: dict[Variable, int] = {n: v for n, v in zip(names, drawn, strict=True) if n not in symbolic}
        plain = [v for v in jets.variables[jets.time :] if not isinstance(v, BlockGenerator)]
        self.coordinates = list(dict.fromkeys([*arguments, *plain]))
        blocks = [v for v in jets.variables if isinstance(v, BlockGenerator) and not isinstance(v, Reciprocal)]
        # Later blocks lead, so that a remainder by their relations is the normal form.
        self.generators: list[Variable] = [*reversed(blocks), *self.coordinates, *symbolic]
        self._places = {variable: place for place, variable in enumerate(self.generators)}
        self.context = nmod_mpoly_ctx.get(("g", len(self.generators)), modulus=prime.p, ordering="lex")
        self.gens, self.one = self.context.gens(), self.context.constant(1)
        self.first_coordinate = len(blocks)
        self.divisors: list[nmod_mpoly] = []
        self._relations: list[tuple[int, int, nmod_mpoly]] = []
        for block in blocks:
            if isinstance(block, Root) and jets.is_constant(block.of):
                if not (number := self._image(block.sign * block.of)).is_constant():
                    raise Undecided("it holds the root of a transcendental number")
                self._values[block] = prime.root(int(number.leading_coefficient()), block.degree)
            elif relation := relation_of(block, jets.power):
                place, degree = self._places[block], relation[0]
                self._relations.insert(0, (place, degree, self.gens[place] ** degree - self._image(relation[1])))
        self.reaches = [
            frozenset(k for k, v in enumerate(self.coordinates) if v in held)
            for held in (jets.depends_on(jets.power(generator)) for generator in self.generators)
        ]
        """The coordinates on which each generator depends."""
        self._partials: dict[int, ModularDerivation] = {}

    def quotients(self, polys: Sequence[Poly]) -> tuple[list[nmod_mpoly], nmod_mpoly]:
        """The images of exact functions: their numerators, and a common denominator."""
        tops, factors = self.jets.numerators(polys)
        denominator = self._image(self.jets.ring.product(1, (factor**power for factor, power in factors)))
        if not (denominator := self.times(denominator, self.one)):
            raise Unlucky
        self.divide_by(denominator)
        return [self._image(top) for top in tops], denominator

    def quotient(self, poly: Poly) -> Quotient:
        (top,), denominator = self.quotients([poly])
        return Quotient(top, denominator)

    def derivation(self, rate: Callable[[Poly], Poly], known: Callable[[Variable], bool]) -> ModularDerivation:
        """The image of an exact derivation, on those generators for which it is `known`."""
        places = [place for place, generator in enumerate(self.generators) if known(generator)]
        rates = {k: change for k in places if (change := rate(self.jets.power(self.generators[k])))}
        tops, denominator = self.quotients(list(rates.values()))
        images, first = dict(zip(rates, tops, strict=True)), self.first_coordinate
        of_arguments = {k: images[first + k] for k in range(len(self.arguments)) if first + k in images}
        return ModularDerivation(
            images, of_arguments, denominator, frozenset(range(len(self.generators))) - set(places)
        )

    def by(self, coordinate: int) -> ModularDerivation:
        """The partial derivative."""
        if coordinate not in self._partials:
            variable, ring = self.coordinates[coordinate], self.jets.ring

            def rate(poly: Poly) -> Poly:
                name = variable if isinstance(variable, str) else None
                if variable not in self.jets.depends_on(poly):
                    return ring.zero
                return derive(self.jets, poly, lambda jet: ring.one if jet == variable else ring.zero, name)

            self._partials[coordinate] = self.derivation(rate, lambda _: True)
        return self._partials[coordinate]

    def spend(self, work: int) -> None:
        self.budget -= work + _OVERHEAD
        if self.budget < 0:
            raise TooMuchWork

    def times(self, a: nmod_mpoly, b: nmod_mpoly) -> nmod_mpoly:
        self.spend(len(a) * len(b))
        product = a * b
        for _, _, relation in self._relations:
            product %= relation
        return product

    def gcd(self, a: nmod_mpoly, b: nmod_mpoly) -> nmod_mpoly:
        self.spend(len(a) * len(b) + 10 * (len(a) + len(b)))
        return a.gcd(b)

    def divide_by(self, poly: nmod_mpoly) -> None:
        if self.symbolic and not poly.is_constant():
            self.divisors.append(poly)

    def scaled(self, terms: Terms, factor: nmod_mpoly) -> Terms:
        return dict(terms) if factor.is_one() else {key: self.times(c, factor) for key, c in terms.items()}

    def product(self, factor: Quotient, form: LinearForm) -> LinearForm:
        terms = self.scaled(form.terms, factor.numerator) if factor.numerator else {}
        return LinearForm(terms, self.times(form.denominator, factor.denominator))

    def total(self, forms: Iterable[LinearForm]) -> LinearForm:
        terms: Terms = {}
        denominator = self.one
        for form in forms:
            if form.terms:
                common = self.gcd(denominator, form.denominator)
                own, other = denominator / common, form.denominator / common
                terms, denominator = self.scaled(terms, other), self.times(denominator, other)
                for key, coefficient in self.scaled(form.terms, own).items():
                    add(terms, key, coefficient)
        return LinearForm(terms, denominator)

    def cancelled(self, form: LinearForm) -> LinearForm:
        common = self._content(form.terms, form.denominator)
        if common.is_constant():
            return form
        return LinearForm({key: c / common for key, c in form.terms.items()}, form.denominator / common)

    def primitive(self, terms: Terms) -> Terms:
        """The same equation without a common factor. Where that is easy, its leading coefficient has no root."""
        leader = max(terms)
        for place, degree, _ in self._relations:
            root, leading = self.gens[place], terms[leader]
            multiple, rest = divmod(leading, root)
            if multiple and not rest:
                terms = self.scaled(terms, root ** (degree - int(leading.term_content().degrees()[place])))
            elif multiple and degree == 2:
                terms = self.scaled(terms, rest - multiple * root)
        common = self._content(terms, min(terms.values(), key=len))
        self.divide_by(common)
        common *= terms[leader].leading_coefficient() / common.leading_coefficient()
        return terms if common.is_one() else {key: c / common for key, c in terms.items()}

    def rate(self, derivation: ModularDerivation, poly: nmod_mpoly) -> nmod_mpoly:
        """The derivative of a polynomial, times the derivation's denominator."""
        result = poly * 0
        if poly.is_constant():
            return result
        self.spend(len(poly))
        for place in generators_in(poly):
            if place in derivation.of_generators:
                result += self.times(poly.derivative(place), derivation.of_generators[place])
            elif place in derivation.beyond:
                raise Undecided("a derivative of too high an order arose")
        return result

    def _content(self, terms: Terms, common: nmod_mpoly) -> nmod_mpoly:
        for coefficient in terms.values():
            if common.is_constant():
                break
            common = self.gcd(common, coefficient)
        return common

    def _image(self, poly: Poly) -> nmod_mpoly:
        """The image of a true polynomial."""
        variables, p = [self.jets.variables[index] for index in used(poly)], self.prime.p
        places = [None if variable in self._values else self._places[variable] for variable in variables]
        found: dict[tuple[int, ...], int] = {}
        self.spend(_OVERHEAD * len(poly))
        for exponents, number in compact_terms(poly):
            monomial, residue = [0] * len(self.generators), self.prime.number(number)
            for variable, place, exponent in zip(variables, places, exponents, strict=True):
                if place is None:
                    residue *= pow(self._values[variable], exponent, p)
                else:
                    monomial[place] = exponent
            found[tuple(monomial)] = (found.get(tuple(monomial), 0) + residue) % p
        return self.context.from_dict({monomial: residue for monomial, residue in found.items() if residue})


def generators_in(poly: nmod_mpoly) -> Iterable[int]:
    return () if poly.is_constant() else compress(count(), poly.degrees())


def add(terms: Terms, key: Partial, coefficient: nmod_mpoly) -> None:
    if key in terms:
        coefficient = terms.pop(key) + coefficient
    if coefficient:
        terms[key] = coefficient

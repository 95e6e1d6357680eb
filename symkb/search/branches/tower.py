"""The field of rational functions on an irreducible variety, as a tower of algebraic extensions.

On `a*c = b^2 + 1, b^2 = 2` the parameter `c` is free, `b` is algebraic and `a` is `3/c`. Every element has
one normal form: a numerator of lower degree than each equation of the tower, over a denominator in the free
parameters.

Each equation, or *link*, is solved for one variable. Its *initial* is the coefficient of that variable's highest power.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from math import prod

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from symkb.search.branches.polynomials import (
    Ratio,
    coefficients,
    common_factor,
    common_multiple,
    degree,
    factors,
    initial,
    primitive,
    pseudo_remainder,
    variables,
)


@dataclass(frozen=True)
class Extension:
    """The minimal polynomial of `variable` over the links below. In a tower, its initial holds only free parameters."""

    variable: int
    polynomial: fmpq_mpoly

    @cached_property
    def degree(self) -> int:
        return degree(self.polynomial, self.variable)

    @cached_property
    def initial(self) -> fmpq_mpoly:
        """The coefficient of the highest power of the variable."""
        return initial(self.polynomial, self.variable)[0]

    @property
    def is_zero(self) -> bool:
        return self.polynomial == self.polynomial.context().gen(self.variable)

    @cached_property
    def leads(self) -> bool:
        """Whether flint's own division reduces by this link, which is much faster."""
        powers = self.polynomial.monomial(0)
        return bool(powers[self.variable] == sum(powers) == self.degree and self.initial.is_constant())

    def remainder(self, polynomial: fmpq_mpoly) -> Ratio:
        """`polynomial` with the variable's degree below that of the link, and the denominator that this takes."""
        if self.degree == 1 or not self.initial.is_constant():
            return pseudo_remainder(polynomial, self.polynomial, self.variable)
        context, moved = polynomial.context(), self._variable_first
        return (polynomial.project_to_context(moved.context()) % moved).project_to_context(context), context.constant(1)

    @cached_property
    def _variable_first(self) -> fmpq_mpoly:
        """The link in a ring where it leads."""
        names = list(self.polynomial.context().names())
        names.insert(0, names.pop(self.variable))
        return self.polynomial.project_to_context(fmpq_mpoly_ctx.get(tuple(names), "lex"))


@dataclass(frozen=True)
class Tower:
    """Links from the top down. With none, it is the field of all rational functions."""

    one: fmpq_mpoly
    links: tuple[Extension, ...] = ()
    _inverses: dict[str, Ratio] = field(default_factory=dict, init=False, compare=False, repr=False)

    @cached_property
    def degree(self) -> int:
        return prod(link.degree for link in self.links)

    @cached_property
    def numbers(self) -> frozenset[int]:
        """The variables that are algebraic numbers by their link alone."""
        found: set[int] = set()
        for link in reversed(self.links):
            if found.issuperset(set(variables(link.polynomial)) - {link.variable}):
                found.add(link.variable)
        return frozenset(found)

    @cached_property
    def vanishing(self) -> frozenset[int]:
        """The variables that are zero."""
        return frozenset(link.variable for link in self.links if link.is_zero)

    def is_number(self, polynomial: fmpq_mpoly) -> bool:
        return self.numbers.issuperset(variables(polynomial))

    def reduce(self, polynomial: fmpq_mpoly) -> Ratio:
        """The normal form, though not in lowest terms."""
        denominator = self.one
        if not (polynomial and self.links):
            return polynomial, denominator
        # No link holds a variable that another gives outright, so one that is absent stays absent.
        powers = polynomial.degrees()
        for link in [link for link in self.links if powers[link.variable] or link.degree > 1]:
            if link.leads:
                polynomial %= link.polynomial
            elif degree(polynomial, link.variable) >= link.degree:
                polynomial, scale = link.remainder(polynomial)
                denominator = denominator * scale
        return polynomial, denominator

    def vanishes(self, polynomial: fmpq_mpoly) -> bool:
        return not self.reduce(polynomial)[0]

    def reduce_together(self, polynomials: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly]:
        """The numerators of the normal forms over their common denominator."""
        if all(link.leads for link in self.links):
            return [self.reduce(polynomial)[0] for polynomial in polynomials]
        ratios = [self.reduce(polynomial) for polynomial in polynomials]
        common = common_multiple((denominator for _, denominator in ratios), self.one)
        return [numerator * (common / denominator) for numerator, denominator in ratios]

    def quotient(self, numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> Ratio:
        """The normal form of a quotient, in lowest terms and with a monic denominator."""
        if denominator.is_constant():
            numerator, denominator = self.reduce(numerator / denominator)
            if denominator is self.one:
                return numerator, denominator
        else:
            factor, norm = self.inverse(denominator)
            numerator, denominator = self.reduce(numerator * factor)
            denominator = denominator * norm
        common = numerator.gcd(denominator) * denominator.leading_coefficient()
        return numerator / common, denominator / common

    def exact_division(self, divisor: fmpq_mpoly) -> Callable[[fmpq_mpoly], fmpq_mpoly]:
        """Division of multiples of `divisor`, none of which holds the variable of a link of degree 1.

        If reducing brings in no denominator, quotients are reduced, and so stay small. Otherwise none may be.
        """
        if self.degree == 1 or not all(link.initial.is_constant() for link in self.links if link.degree > 1):
            return lambda multiple: multiple / divisor
        factor, norm = self.inverse(divisor)
        return lambda multiple: self.reduce(self.reduce(multiple)[0] * factor)[0] / norm

    def extended(self, polynomial: fmpq_mpoly, variable: int) -> "Tower":
        """This tower with a root of `polynomial` on top. Its initial must not vanish here."""
        return self.with_links([Extension(variable, polynomial)])

    def with_links(self, links: Sequence[Extension]) -> "Tower":
        """The same for several links, none of which holds the variable of another."""
        return Tower(self.one, (*map(self._normalised, links), *self.links))

    def _normalised(self, link: Extension) -> Extension:
        if link.is_zero:
            return link
        polynomial = self.reduce(link.polynomial)[0]
        if not (head := initial(polynomial, link.variable)[0]).is_constant():
            polynomial = self.reduce(polynomial * self.inverse(head)[0])[0]
            polynomial /= common_factor(coefficients(polynomial, link.variable))
        return Extension(link.variable, primitive(polynomial))

    def extensions(self, polynomial: fmpq_mpoly, variable: int) -> list["Tower"]:
        """One extension for each irreducible factor of `polynomial` over this field.

        The factors come from those of the norm over the rationals (Trager's method). The root is shifted by
        the tower's generators until each factor of the norm belongs to one factor.
        """
        polynomial = self.reduce(polynomial)[0]
        if degree(polynomial, variable) == 1:
            return [self.extended(polynomial, variable)]
        algebraic = [link for link in self.links if link.degree > 1]
        generators = self.one.context().gens()
        for step in count():
            shift = sum((step**k * generators[link.variable] for k, link in enumerate(algebraic, 1)), 0 * self.one)
            norm = _shifted(polynomial, variable, -shift)
            for link in algebraic:
                if degree(norm, link.variable) > 0:
                    norm = norm.resultant(link.polynomial, link.variable)
            parts = [part for part in factors(norm) if degree(part, variable) > 0]
            towers = [self._common_root(polynomial, _shifted(part, variable, shift), variable) for part in parts]
            if all(
                tower.links[0].degree == 1 or tower.degree == degree(part, variable)
                for tower, part in zip(towers, parts, strict=True)
            ):
                break
        return towers

    def _common_root(self, first: fmpq_mpoly, second: fmpq_mpoly, variable: int) -> "Tower":
        """The extension by the greatest common divisor."""
        tower = self.extended(first, variable)
        while remainder := tower.reduce(second)[0]:
            second, tower = tower.links[0].polynomial, self.extended(remainder, variable)
        return tower

    def inverse(self, polynomial: fmpq_mpoly) -> Ratio:
        """The reciprocal, with only free parameters in its denominator."""
        if not any(degree(polynomial, link.variable) > 0 for link in self.links):
            return self.one, polynomial
        if (text := str(polynomial)) not in self._inverses:
            norm, factor = self.reduce(polynomial)
            for k, link in enumerate(self.links):
                if degree(norm, link.variable) > 0:
                    norm, cofactor = Tower(self.one, self.links[k + 1 :])._clear(norm, link)
                    norm, factor = self.reduce_together([norm, factor * cofactor])
            self._inverses[text] = factor, norm
        return self._inverses[text]

    def _clear(self, polynomial: fmpq_mpoly, link: Extension) -> Ratio:
        """A multiple of `polynomial` modulo `link` that lacks its variable, and the multiplier (Euclid)."""
        variable = link.variable
        high, low = [link.polynomial, 0 * self.one], [polynomial, self.one]
        while degree(low[0], variable) > 0:
            while (gap := degree(high[0], variable) - degree(low[0], variable)) >= 0:
                keep = initial(low[0], variable)[0]
                take = initial(high[0], variable)[0] * self.one.context().gen(variable) ** gap
                high = self.reduce_together([keep * high[0] - take * low[0], keep * high[1] - take * low[1]])
            common = common_factor(part for polynomial in high for part in coefficients(polynomial, variable))
            common = common * (high[0] / common).leading_coefficient()
            high, low = low, [polynomial / common for polynomial in high]
        return low[0], low[1]


def _shifted(polynomial: fmpq_mpoly, variable: int, shift: fmpq_mpoly) -> fmpq_mpoly:
    images = list(polynomial.context().gens())
    images[variable] = images[variable] + shift
    return polynomial.compose(*images)

"""The baseline: the paper's three steps on SymPy expressions, as a Python user would write them.

Jet variables are plain symbols and the steps of the right sides are cached, which is the fast way to do this.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

import sympy
from flint import fmpq_mpoly

from symkb.algebra.system import System
from symkb.search.by_rank.flow import monomials_in, rational_sides

Expression = Any


class Baseline:
    """A uniform system without parameters. Where uniformity leaves a choice, the weights are equal."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.on_lattice = system.kind == "lattice"
        self.jets: dict[Expression, tuple[int, int]] = {}
        self.sides = [self._expression(side.numerator) for side in rational_sides(system)]
        self.step = cache(self._step)

    def _expression(self, polynomial: fmpq_mpoly) -> Expression:
        terms = []
        for monomial, number in zip(monomials_in(polynomial), polynomial.coeffs(), strict=True):
            factors = (self.jet(self.system.fields.index(name), index or 0) ** k for (name, index), k in monomial)
            terms.append(sympy.Rational(int(number.p), int(number.q)) * sympy.Mul(*factors))
        return sympy.Add(*terms)

    def jet(self, field: int, index: int) -> Expression:
        symbol = sympy.Symbol(f"{self.system.fields[field]}[{index}]")
        self.jets[symbol] = field, index
        return symbol

    def _jets_in(self, expression: Expression) -> list[tuple[Expression, int, int]]:
        return [(symbol, *self.jets[symbol]) for symbol in expression.free_symbols if symbol in self.jets]

    def _step(self, expression: Expression, count: int) -> Expression:
        if count == 0:
            return expression
        if self.on_lattice:
            return expression.xreplace({s: self.jet(field, k + count) for s, field, k in self._jets_in(expression)})
        lower = self.step(expression, count - 1)
        return sympy.expand(
            sympy.Add(*(lower.diff(s) * self.jet(field, k + 1) for s, field, k in self._jets_in(lower)))
        )

    def frechet(self, expression: Expression, direction: Sequence[Expression]) -> Expression:
        return sympy.Add(
            *(expression.diff(s) * self.step(direction[field], k) for s, field, k in self._jets_in(expression))
        )

    def weights(self) -> list[Expression]:
        """Step 1."""
        *weights, time = sympy.symbols(f"w:{len(self.sides) + 1}")
        equations = [time - 1] if self.on_lattice else []
        step_weight = 0 if self.on_lattice else 1
        for own, side in zip(weights, self.sides, strict=True):
            for term in sympy.Add.make_args(side):
                ranks = (sympy.degree(term, s) * (weights[f] + k * step_weight) for s, f, k in self._jets_in(term))
                equations.append(sum(ranks) - own - time)
        [solution] = sympy.linsolve(equations, [*weights, time])
        if solution.free_symbols:
            [solution] = sympy.linsolve(equations + [weight - weights[0] for weight in weights], [*weights, time])
        return list(solution[:-1])

    def candidates(self, weights: Sequence[Expression], rank: Expression) -> Iterator[Expression]:
        """Step 2: bring each underived monomial up to the rank with derivatives, and collect the terms."""
        for degrees in product(*(range(int(rank / weight) + 1) for weight in weights)):
            missing = rank - sum(degree * weight for degree, weight in zip(degrees, weights, strict=True))
            if missing >= 0 and missing.is_integer:
                grown = sympy.Mul(*(self.jet(field, 0) ** degree for field, degree in enumerate(degrees)))
                for _ in range(missing):
                    grown = sympy.expand(self.frechet(grown, self.sides)) if self.on_lattice else self.step(grown, 1)
                yield from (term.as_coeff_Mul()[1] for term in sympy.Add.make_args(grown) if term != 0)

    def count_symmetries(self, rank: Fraction) -> int:
        """Step 3."""
        weights = self.weights()
        unknowns: list[Expression] = []
        form = []
        for weight in weights:
            terms = dict.fromkeys(self.candidates(weights, sympy.Rational(rank) + weight - weights[0]))
            own = [sympy.Symbol(f"c{len(unknowns) + k}") for k in range(len(terms))]
            form.append(sympy.Add(*(c * term for c, term in zip(own, terms, strict=True))))
            unknowns += own
        equations = []
        for f, g in zip(self.sides, form, strict=True):
            residual = sympy.expand(self.frechet(g, self.sides) - self.frechet(f, form))
            equations += residual.as_coefficients_dict(*self.jets).values()
        [solution] = sympy.linsolve(equations, unknowns)
        return len(solution.free_symbols)

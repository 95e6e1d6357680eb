"""How each kind of formula falls into terms, and is put together from them.

A term is a constant times a shape, such as `u_2x^2/u_x`. Shapes may be related: 1/(u + 1) and u/(u + 1) add up to 1,
and in a density u*u_2x counts as -u_x^2. So a basis is chosen among them.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from symkb.algebra.calculus import conjugation, euler
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.operators import MatrixOperator, Tail, in_basis, to_matrix
from symkb.algebra.polynomials import polynomial_terms, write_polynomial
from symkb.algebra.trees import from_tree, to_text
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.reading import compute
from symkb.checks.calculus.writing import write
from symkb.checks.operators.matrices import read_matrix
from symkb.formula.plain import parse
from symkb.formula.tree import Jet, Name, Product, Sum, Tree, factors_of, terms_of
from symkb.results.claimed import Operators
from symkb.results.formulas import Formula, Symmetry, labelled_entries
from symkb.results.verdict import Change
from symkb.tasks.check.question import Question


class Summand(NamedTuple):
    """`constant` times `shape`. `slot` is its component, or its place in an operator."""

    slot: Any
    shape: Expression
    constant: Expression

    @property
    def shape_key(self) -> Hashable:
        """Equal for shapes that are written alike."""
        return frozenset(self.shape.terms.items())


class TermSplitting(ABC):
    """`summands` takes a formula apart, `formula` puts one together, and `change` words what happened in one slot."""

    def __init__(self, question: Question) -> None:
        self.question, self.ring = question, question.flow().ring

    @abstractmethod
    def summands(self, formula: Any) -> list[Summand]: ...

    @abstractmethod
    def formula(self, terms: Sequence[Summand]) -> Any: ...

    @abstractmethod
    def change(self, slot: Any, given: Sequence[Summand], corrected: Sequence[Summand]) -> Change: ...

    @property
    def is_complex(self) -> bool:
        """Whether true formulas are combined with complex coefficients. Those need not keep fields conjugate."""
        system = self.question.system
        return bool(system.conjugates) and not system.has_conjugate_fields

    def in_basis(self, shapes: Sequence[Expression]) -> list[dict[int, Expression]]:
        """The coordinates of each shape in a basis that is picked from them, earliest first."""
        return in_basis(self.ring, [[shape] for shape in shapes])

    def real_forms(self, terms: Sequence[Summand]) -> list[Sequence[Summand]]:
        """The true formulas that a combination of true ones stands for."""
        return [terms]

    def precedence(self, slot: Any, shape: Expression) -> tuple[Any, ...]:
        """Of equally near formulas, the one that keeps the lowest terms is taken. Ties go by the user's order."""
        return ()

    def _split(self, slot: Hashable, text: str) -> Iterator[Summand]:
        one = Expression.number(self.ring, 1)
        for factors in _multiplied_out(parse(text, self.ring.scope)):
            constant = shape = one
            for factor in (from_tree(self.ring, factor) for factor in factors):
                if factor.is_constant():
                    constant *= factor
                else:
                    shape *= factor
            if constant:
                yield Summand(slot, shape, constant)

    def _total(self, terms: Iterable[Summand]) -> Expression:
        return Expression.sum(self.ring, (term.constant * term.shape for term in terms))

    def _written(self, terms: Iterable[Summand]) -> Formula:
        return Formula(to_text(self._total(terms)), self.question.notation)


def _multiplied_out(tree: Tree) -> Iterator[tuple[Tree, ...]]:
    for term in terms_of(tree):
        products: list[tuple[Tree, ...]] = [()]
        for factor in factors_of(term):
            parts = list(_multiplied_out(factor)) if isinstance(factor, Sum | Product) else [(factor,)]
            products = [(*before, *part) for before in products for part in parts]
        yield from products


class Components(TermSplitting):
    """A formula for each field."""

    def summands(self, formula: Symmetry) -> list[Summand]:
        return [term for field, text in formula.to_json().items() for term in self._split(field, text)]

    def formula(self, terms: Sequence[Summand]) -> Symmetry:
        parts = (self._written(term for term in terms if term.slot == field) for field in self.ring.scope.fields)
        return Symmetry([part.text for part in parts], self.question.notation)

    def change(self, slot: str, given: Sequence[Summand], corrected: Sequence[Summand]) -> Change:
        return Change(slot, self._written(given), self._written(corrected), f"G_{slot}")


class PolynomialComponents(Components):
    """Components that are compared with the results of a search by rank, and are written as those are."""

    @property
    def is_complex(self) -> bool:
        """So a missing factor i is one change in each term. `real_forms` makes the fields conjugate again."""
        return bool(self.question.system.conjugates)

    def real_forms(self, terms: Sequence[Summand]) -> list[Sequence[Summand]]:
        """The components of conjugate fields must be conjugate, as those of the real and the imaginary part are."""
        if not self.question.system.has_conjugate_fields:
            return [terms]
        partners = self.question.system.conjugates
        conjugate = conjugation(self.ring, partners)

        def real_part(factor: Expression) -> list[Summand]:
            halves = [term._replace(constant=term.constant * factor / 2) for term in terms]
            mirrored = (Summand(partners[slot], conjugate(shape), conjugate(c)) for slot, shape, c in halves)
            return [*halves, *mirrored]

        return [real_part(Expression.number(self.ring, 1)), real_part(imaginary_unit(self.ring))]

    def in_basis(self, shapes: Sequence[Expression]) -> list[dict[int, Expression]]:
        """Different monomials are independent."""
        return [{k: Expression.number(self.ring, 1)} for k in range(len(shapes))]

    def precedence(self, slot: str, shape: Expression) -> tuple[Any, ...]:
        """The first component and its simplest terms are kept."""
        [(_, powers)] = polynomial_terms(shape)
        factors = [(v.field, v.order, k) if isinstance(v, Jet) else (v.text, 0, k) for v, k in powers.items()]
        degree = sum(power for variable, power in powers.items() if isinstance(variable, Jet))
        orders = sorted(-order for _, order, _ in factors)
        return self.ring.scope.fields.index(slot), powers.get(Name("t"), 0), degree, orders, sorted(factors)

    def _written(self, terms: Iterable[Summand]) -> Formula:
        return Formula(write_polynomial(self._total(terms)), self.question.notation)


class ModuloDivergences(TermSplitting):
    """A density."""

    @property
    def is_complex(self) -> bool:
        """A density need not be real."""
        return bool(self.question.system.conjugates)

    def summands(self, formula: Formula) -> list[Summand]:
        return list(self._split("", formula.text))

    def formula(self, terms: Sequence[Summand]) -> Formula:
        return self._written(terms)

    def change(self, slot: str, given: Sequence[Summand], corrected: Sequence[Summand]) -> Change:
        return Change("", self._written(given), self._written(corrected), "rho")

    def in_basis(self, shapes: Sequence[Expression]) -> list[dict[int, Expression]]:
        """The Euler operator is zero just on total derivatives and differences."""
        return in_basis(self.ring, [[euler(shape, field) for field in self.ring.scope.fields] for shape in shapes])


class _OperatorPosition(NamedTuple):
    """In an entry, a power of the step, or what stands to the right of its inverse."""

    row: int
    column: int
    follows: int | str


class WeaklyNonlocal(TermSplitting):
    """An operator, as a sum of f*D^k and a*D^-1*b, or their like on a lattice."""

    def summands(self, formula: Operators) -> list[Summand]:
        def parts(jets: Jets) -> list[tuple[int, int, int | str, str]]:
            found: list[tuple[int, int, int | str, str]] = []
            for i, row in enumerate(read_matrix(jets, formula.matrices["R"])):
                for j, entry in enumerate(row):
                    found += [(i, j, k, write(jets, f)) for k, f in sorted(entry.local.items(), reverse=True)]
                    found += [(i, j, write(jets, b), write(jets, a)) for a, b in entry.tails]
            return found

        terms: list[Summand] = []
        for i, j, follows, text in compute(self.question.equation, parts):
            if isinstance(follows, int):
                terms += self._split(_OperatorPosition(i, j, follows), text)
                continue
            for right in self._split(None, follows):
                lefts = self._split(_OperatorPosition(i, j, to_text(right.shape)), text)
                terms += [left._replace(constant=left.constant * right.constant) for left in lefts]
        return terms

    def formula(self, terms: Sequence[Summand]) -> Operators:
        ring, size, zero = self.ring, len(self.ring.scope.fields), Expression.number(self.ring, 0)
        slots: dict[_OperatorPosition, list[Summand]] = defaultdict(list)
        for term in terms:
            slots[term.slot].append(term)
        local, tails = [], []
        for (i, j, follows), parts in slots.items():
            if isinstance(follows, int):
                local.append(((i, j, follows), self._total(parts)))
            elif left := self._total(parts):
                right = self._total(self._split(None, follows))
                column, row = [zero] * size, [zero] * size
                column[i], row[j] = left, right
                tails.append(Tail(column, row))
        return Operators({"R": to_matrix(MatrixOperator.of(ring, local, tails))}, self.question.operator_notation)

    def change(self, slot: _OperatorPosition, given: Sequence[Summand], corrected: Sequence[Summand]) -> Change:
        fields = self.ring.scope.fields
        entries = (labelled_entries(self.formula(terms).matrices["R"]) for terms in (given, corrected))
        (label, before), (_, after) = (matrix[slot.row * len(fields) + slot.column] for matrix in entries)
        notation = self.question.operator_notation
        return Change(fields[slot.row], Formula(before, notation), Formula(after, notation), label)

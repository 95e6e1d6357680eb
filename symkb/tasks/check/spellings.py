"""How each kind of formula falls into terms, and is put together from them."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from symkb.algebra.calculus import euler
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.algebra.operators import MatrixOperator, Tail, to_matrix
from symkb.algebra.trees import from_tree, to_text
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.reading import compute
from symkb.checks.calculus.writing import write
from symkb.checks.operators.matrices import read_matrix
from symkb.formula.plain import parse
from symkb.formula.tree import Product, Sum, Tree, factors_of, terms_of
from symkb.results.claimed import Operators
from symkb.results.formulas import Formula, Symmetry, labelled_entries
from symkb.results.verdict import Change
from symkb.tasks.check.question import Question


class Summand(NamedTuple):
    """`constant` times `function`, which is written as `shape`. `slot` is its component, or its place."""

    slot: Any
    shape: str
    function: Expression
    constant: Expression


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

    def essence(self, function: Expression) -> list[Expression]:
        """What is zero just for a function that counts for nothing."""
        return [function]

    def companions(self, terms: Sequence[Summand]) -> list[list[Summand]]:
        """What else is true if this formula is, and is no real multiple of it."""
        system = self.question.system
        return [self._times_i(terms)] if system.conjugates and not system.has_conjugate_fields else []

    def _times_i(self, terms: Sequence[Summand]) -> list[Summand]:
        return [term._replace(constant=term.constant * imaginary_unit(self.ring)) for term in terms]

    def _split(self, slot: Hashable, text: str) -> Iterator[Summand]:
        one = Expression.number(self.ring, 1)
        for factors in _multiplied_out(parse(text, self.ring.scope)):
            constant = function = one
            for factor in (from_tree(self.ring, factor) for factor in factors):
                if factor.is_constant():
                    constant *= factor
                else:
                    function *= factor
            if constant:
                yield Summand(slot, to_text(function), function, constant)

    def _total(self, terms: Iterable[Summand]) -> Expression:
        return Expression.sum(self.ring, (term.constant * term.function for term in terms))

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


class ModuloDivergences(TermSplitting):
    """A density."""

    def summands(self, formula: Formula) -> list[Summand]:
        return list(self._split("", formula.text))

    def formula(self, terms: Sequence[Summand]) -> Formula:
        return self._written(terms)

    def change(self, slot: str, given: Sequence[Summand], corrected: Sequence[Summand]) -> Change:
        return Change("", self._written(given), self._written(corrected), "rho")

    def essence(self, function: Expression) -> list[Expression]:
        return [euler(function, field) for field in self.ring.scope.fields]

    def companions(self, terms: Sequence[Summand]) -> list[list[Summand]]:
        return [self._times_i(terms)] if self.question.system.conjugates else []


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
                lefts = self._split(_OperatorPosition(i, j, right.shape), text)
                terms += [left._replace(constant=left.constant * right.constant) for left in lefts]
        return terms

    def formula(self, terms: Sequence[Summand]) -> Operators:
        ring, indices = self.ring, range(len(self.ring.scope.fields))
        slots: dict[_OperatorPosition, list[Summand]] = defaultdict(list)
        for term in terms:
            slots[term.slot].append(term)
        local, tails = [], []
        for (i, j, follows), parts in slots.items():
            if isinstance(follows, int):
                local.append(((i, j, follows), self._total(parts)))
            elif left := self._total(parts):
                right = self._total(self._split(None, follows))
                tails.append(Tail([left * int(k == i) for k in indices], [right * int(k == j) for k in indices]))
        return Operators({"R": to_matrix(MatrixOperator.of(ring, local, tails))}, self.question.operator_notation)

    def change(self, slot: _OperatorPosition, given: Sequence[Summand], corrected: Sequence[Summand]) -> Change:
        fields = self.ring.scope.fields
        entries = (labelled_entries(self.formula(terms).matrices["R"]) for terms in (given, corrected))
        (label, before), (_, after) = (each[slot.row * len(fields) + slot.column] for each in entries)
        notation = self.question.operator_notation
        return Change(fields[slot.row], Formula(before, notation), Formula(after, notation), label)

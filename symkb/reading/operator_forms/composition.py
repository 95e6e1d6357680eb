"""From an operator as read to a matrix of trees. Coefficients are worked out; compositions are kept as written."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import groupby, pairwise
from math import prod

from symkb.algebra.trees import to_tree
from symkb.errors import InputError
from symkb.formula import tree as trees
from symkb.formula.tree import (
    Function,
    Jet,
    Name,
    Power,
    Product,
    Step,
    Sum,
    Tree,
    holds_step,
    nodes,
    product,
    split_number,
    terms_of,
)
from symkb.limits import Limits
from symkb.reading.evaluation.expansion import Expansion
from symkb.reading.operator_forms.letters import ACTION, MATRIX, STEP, acts
from symkb.reading.pointing import Unreadable, blaming
from symkb.reading.syntax.tree import (
    Formula,
    Symbol,
    WrittenCall,
    WrittenNumber,
    WrittenPower,
    WrittenProduct,
    WrittenSum,
    parts,
    unbracketed,
)

Matrix = list[list[Tree]]
"""A matrix of a single entry is a scalar, and stands for a multiple of the identity beside a larger one."""

ZERO, ONE = trees.Number(Fraction(0)), trees.Number(Fraction(1))


@dataclass(frozen=True)
class Composition:
    """Turns formulas into matrices of operators. `matrices` are those that the formulas name by number."""

    expansion: Expansion
    matrices: Sequence[list[list[Formula]]] = ()

    def matrix(self, formula: Formula) -> Matrix:
        with blaming(formula.at):
            if not acts(formula):
                return [[self._coefficient(formula)]]
            match formula:
                case Symbol() if formula.word == STEP:
                    return [[Step()]]
                case Symbol() if formula.word.startswith(MATRIX):
                    return [list(map(self.scalar, row)) for row in self.matrices[int(formula.word[1:])]]
                case WrittenSum():
                    return _matrix_sum([self.matrix(term) for term in formula.terms])
                case WrittenProduct():
                    return self._product(formula.factors)
                case WrittenPower() if not acts(formula.exponent):
                    return self._power(formula)
            raise InputError("an operator can only be added, composed, and raised to a whole power")

    def scalar(self, formula: Formula) -> Tree:
        if len(matrix := self.matrix(formula)) > 1:
            raise Unreadable(formula.at, "an entry of a matrix cannot be a matrix; write the blocks out")
        return matrix[0][0]

    def _coefficient(self, formula: Formula) -> Tree:
        for part in parts(formula):
            if isinstance(part, WrittenCall) and part.name.startswith(ACTION):
                raise Unreadable(part.at, "a coefficient cannot be nonlocal; for a composition, write D^-1*u")
        return to_tree(self.expansion.value(formula))

    def _product(self, factors: list[Formula]) -> Matrix:
        for before, factor in pairwise(factors):
            is_divisor = isinstance(factor, WrittenPower) and factor.exponent == WrittenNumber(factor.at, "-1")
            if is_divisor and (acts(before) or acts(factor)) and not self._commute(before, factor):
                raise Unreadable(factor.at, "this quotient does not show its order; write A*B^-1 or B^-1*A")
        # Coefficients side by side are worked out together.
        joined: list[Formula] = []
        for acting, group in groupby(factors, key=acts):
            run = list(group)
            joined += run if acting else [WrittenProduct(run[0].at, run)]
        return reduce(self._times, map(self.matrix, joined))

    def _commute(self, left: Formula, right: Formula) -> bool:
        """Whether one of the two is a constant, or both have constant coefficients."""
        position = Name(self.expansion.arithmetic.ring.scope.position)
        held = [[n for row in self.matrix(side) for entry in row for n in nodes(entry)] for side in (left, right)]
        varies = [any(isinstance(n, Jet | trees.Alternating) or n == position for n in side) for side in held]
        moves = [Step() in side for side in held]
        return not (varies[0] and moves[1]) and not (varies[1] and moves[0])

    def _times(self, left: Matrix, right: Matrix) -> Matrix:
        left, right = _of_one_size([left, right])
        columns = list(zip(*right, strict=True))
        matrix = [[_sum(list(map(_composed, row, column))) for column in columns] for row in left]
        self.expansion.arithmetic.charge(sum(1 for row in matrix for entry in row for _ in nodes(entry)) // 10)
        return matrix

    def _power(self, formula: WrittenPower) -> Matrix:
        exponent, base = self.expansion.expand(formula.exponent).as_number(), self.matrix(unbracketed(formula.base))
        if exponent is None or exponent.denominator > 1:
            raise InputError("an operator can have only a whole power")
        limits = self.expansion.arithmetic.limits
        if len(base) > 1:
            if exponent < 1:
                raise InputError("a matrix can have only a positive power; write its inverse out")
            limits.enforce("exponent", int(exponent), "this exponent")
            return reduce(self._times, [base] * int(exponent))
        entry = base[0][0]
        if isinstance(entry, trees.Power):
            exponent *= entry.exponent
            entry = entry.base
        if entry == ZERO and exponent <= 0:
            raise InputError("division by zero")
        power = entry if exponent == 1 else trees.Power(entry, exponent) if exponent else ONE
        limits.enforce("order", steps(power), "the order of this operator")
        return [[power]]


def _of_one_size(matrices: list[Matrix]) -> list[Matrix]:
    size = max(map(len, matrices))
    if any(len(matrix) not in (1, size) for matrix in matrices):
        raise InputError("these matrices differ in size")
    places = range(size)
    return [m if len(m) == size else [[m[0][0] if i == j else ZERO for j in places] for i in places] for m in matrices]


def _matrix_sum(matrices: list[Matrix]) -> Matrix:
    by_row = zip(*_of_one_size(matrices), strict=True)
    return [[_sum(entries) for entries in zip(*rows, strict=True)] for rows in by_row]


def _sum(entries: Sequence[Tree]) -> Tree:
    terms = tuple(term for entry in entries for term in terms_of(entry) if term != ZERO)
    return trees.Sum(terms) if len(terms) > 1 else terms[0] if terms else ZERO


def _composed(left: Tree, right: Tree) -> Tree:
    (first, before), (second, after) = split_number(left), split_number(right)
    return product(first * second, before + after) if first and second else ZERO


# How large an operator becomes once its compositions are multiplied out, estimated before anyone does that.

_UNBOUNDED = 1000
"""A degree above any order."""


def refuse_large(operator: Tree, limits: Limits, *, lattice: bool) -> None:
    for part in filter(holds_step, nodes(operator)):
        limits.enforce("order", steps(part), "the order of this operator")
        if _degree(part):
            terms = _expanded_terms(part) if lattice else max(_expanded_terms(part), _most_derivative_terms(part))
            limits.enforce("terms", terms, "the number of terms that this operator may have, multiplied out,")


def steps(tree: Tree) -> int:
    """The order of an operator: how often its longest term applies D or S, or an inverse."""
    match tree:
        case Sum(terms):
            return max(map(steps, terms))
        case Product(factors):
            return sum(map(steps, factors))
        case Power(base, exponent):
            return steps(base) * int(abs(exponent))
    return 1 if tree == Step() else 0


def _expanded_terms(tree: Tree) -> int:
    """The terms that the brackets give if no two factors commute. A coefficient counts as one."""
    match tree:
        case Sum(terms) if holds_step(tree):
            count = sum(_expanded_terms(term) for term in terms if holds_step(term))
            return count if all(map(holds_step, terms)) else count + 1
        case Product(factors):
            return prod(map(_expanded_terms, factors))
        case Power(base, exponent) if exponent > 0 and holds_step(base):
            return int(_expanded_terms(base) ** int(exponent))
    return 1


def _degree(tree: Tree) -> int:
    """The most jets in one term. Each derivative of a quotient, a root or a function brings one more."""
    match tree:
        case Sum(terms):
            return max(map(_degree, terms))
        case Product(factors):
            return sum(map(_degree, factors))
        case Power(base, exponent) if holds_step(base) or (exponent > 0 and exponent.denominator == 1):
            return _degree(base) * int(abs(exponent))
        case Power(inner) | Function(_, inner):
            return _UNBOUNDED if _degree(inner) else 0
    return 1 if isinstance(tree, Jet) else 0


def _most_derivative_terms(tree: Tree) -> int:
    """The terms of the largest derivative that the factors of a product take of those on their right."""
    factors = tree.factors if isinstance(tree, Product) else ()
    cuts = (cut for cut in range(1, len(factors)) if steps(factors[cut - 1]))
    sizes = (_partitions(steps(Product(factors[:cut])), _degree(Product(factors[cut:]))) for cut in cuts)
    return max(sizes, default=1)


def _partitions(total: int, most_parts: int) -> int:
    """The number of ways to write `total` as a sum of at most so many positive whole numbers."""
    counts = [1] + [0] * total
    for part in range(1, min(total, most_parts) + 1):
        for reached in range(part, total + 1):
            counts[reached] += counts[reached - part]
    return counts[total]

"""From an operator as read to a matrix of trees. Coefficients are worked out; compositions are kept as written."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import groupby, pairwise

from symkb.algebra.functions.to_tree import to_tree
from symkb.errors import InputError
from symkb.formula import tree as trees
from symkb.formula.tree import Jet, Name, Step, Tree, nodes, product, split_number, terms_of
from symkb.reading.operator_forms.letters import ACTION, MATRIX, STEP, acts
from symkb.reading.operator_forms.sizes import steps
from symkb.reading.pointing import Unreadable, blaming
from symkb.reading.syntax.tree import Call, Formula, Number, Power, Product, Sum, Symbol, parts, unbracketed
from symkb.reading.wide.expansion import WideExpansion

Matrix = list[list[Tree]]
"""One of a single entry is a scalar, and stands for a multiple of the identity beside a larger one."""

ZERO, ONE = trees.Number(Fraction(0)), trees.Number(Fraction(1))


@dataclass(frozen=True)
class Composition:
    """`matrices` are those that the formulas name by number."""

    expansion: WideExpansion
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
                case Sum():
                    return _matrix_sum([self.matrix(term) for term in formula.terms])
                case Product():
                    return self._product(formula.factors)
                case Power() if not acts(formula.exponent):
                    return self._power(formula)
            raise InputError("an operator can only be added, composed, and raised to a whole power")

    def scalar(self, formula: Formula) -> Tree:
        if len(matrix := self.matrix(formula)) > 1:
            raise Unreadable(formula.at, "an entry of a matrix cannot be a matrix; write the blocks out")
        return matrix[0][0]

    def _coefficient(self, formula: Formula) -> Tree:
        for part in parts(formula):
            if isinstance(part, Call) and part.name.startswith(ACTION):
                raise Unreadable(part.at, "a coefficient cannot be nonlocal; for a composition, write D^-1*u")
        return to_tree(self.expansion.value(formula))

    def _product(self, factors: list[Formula]) -> Matrix:
        for before, factor in pairwise(factors):
            is_divisor = isinstance(factor, Power) and factor.exponent == Number(factor.at, "-1")
            if is_divisor and (acts(before) or acts(factor)) and not self._commute(before, factor):
                raise Unreadable(factor.at, "this quotient does not show its order; write A*B^-1 or B^-1*A")
        runs = [(acting, list(run)) for acting, run in groupby(factors, key=acts)]
        joined = [each for acting, run in runs for each in (run if acting else [Product(run[0].at, run)])]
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

    def _power(self, formula: Power) -> Matrix:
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

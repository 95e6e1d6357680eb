"""From factors side by side to a formula: what each script, bracket and derivative applies to.

The grammar gives `∂_x u(x, t) v` as four factors. `TreeBuilder` takes them off a queue from the left, and each may take
more with it: `u` its arguments, and `∂_x` its operand. Where print leaves it open how far one reaches, as it does here,
the formula is refused.
"""

import re
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from symkb.formula.names import ARBITRARY_FUNCTIONS, INDEX_LETTERS, TOTAL, is_greek, refusal_of_function
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.calls import (
    CALLS,
    SHORT_DERIVATIVES,
    applied_function,
    arguments_of,
    bracket_after,
    call,
    differentiated,
    follows,
    holds_one_name,
    is_derivative,
    is_function_name,
    is_marked_name,
    slot_orders,
    touches,
    with_whole_exponent,
)
from symkb.reading.syntax.derivatives import (
    OTHER_VARIABLE,
    Orders,
    leibniz,
    operator_orders,
    order_of,
    stack_slashes,
    subscript_orders,
)
from symkb.reading.syntax.doubtful_products import (
    as_possible_remark,
    possible_remarks,
    refuse_doubtful_product,
    refuse_flattened_notation,
)
from symkb.reading.syntax.grammar import (
    Accented,
    Atom,
    Exponent,
    Group,
    ScriptedFactor,
    SignedTerm,
    Stacked,
    Terms,
    braced_factors,
    exposed,
)
from symkb.reading.syntax.tree import (
    Conjugate,
    Formula,
    Modulus,
    Symbol,
    WrittenNumber,
    WrittenPower,
    WrittenProduct,
    WrittenSum,
    negated,
    parts,
    reciprocal,
)
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.tokens import Token

DOTS = {"\\dot": 1, "\\ddot": 2, "\u0307": 1, "\u0308": 2}


@dataclass(frozen=True)
class MarkedNames:
    """Gathers a name with its accents, scripts and arguments into one symbol.

    `exponent` reads a raised formula, given the word that it stands on.
    """

    dialect: Dialect
    exponent: Callable[[Exponent, str], Formula]

    def symbol(self, factor: ScriptedFactor) -> Symbol | None:
        """The factor as a symbol, if it is a name under any accents and braces."""
        atom = factor.atom
        symbol: Symbol | None = None
        if isinstance(atom, Token) and atom.type == "NAME":
            symbol = Symbol(atom.at, atom.text, atom.sealed)
        elif isinstance(atom, Accented) and is_marked_name(atom.atom):
            symbol = self.symbol(ScriptedFactor(atom.atom))
            symbol = symbol and _accented(symbol, atom.opening.text)._replace(sealed=True)
        elif isinstance(atom, Group) and is_marked_name(atom):
            symbol = self.symbol(atom.items[0][0].factors[0])
            symbol = symbol and symbol._replace(sealed=True)
        return symbol and self._marked(symbol, factor)

    def _marked(self, symbol: Symbol, factor: ScriptedFactor) -> Symbol:
        for script in factor.scripts:
            if isinstance(script, Exponent):
                if symbol.exponent:
                    raise Unreadable(script.at, "two exponents in a row; add brackets")
                symbol = symbol._replace(exponent=self.exponent(script, symbol.word))
            elif script.type == "SUBSCRIPT":
                if symbol.exponent and not self.dialect.braces and subscript_orders(script.text, script.at):
                    raise Unreadable(script.at, "this is ambiguous; write u_x^2 or (u^2)_x")
                symbol = symbol._replace(subscripts=(*symbol.subscripts, script))
            elif script.type == "PRIME":
                symbol = symbol._replace(dots=symbol.dots + 1, primed=True)
            else:
                symbol = _accented(symbol, script.text)
        return symbol

    def with_arguments(self, symbol: Symbol, pending: deque[ScriptedFactor]) -> Symbol:
        while (group := bracket_after(pending)) and (arguments := arguments_of(group)):
            marks = [*symbol.arguments, *(subscript.text for subscript in symbol.subscripts)]
            if arguments != ("t",) and any(re.match(f"[{INDEX_LETTERS}]\\b", mark) for mark in marks):
                break
            if symbol.arguments and (arguments != ("t",) or "t" in symbol.arguments):
                break
            symbol = self._marked(symbol._replace(arguments=symbol.arguments + arguments), pending.popleft())
        return symbol


def _accented(symbol: Symbol, accent: str) -> Symbol:
    if accent in DOTS:
        return symbol._replace(dots=symbol.dots + DOTS[accent])
    return symbol._replace(conjugated=not symbol.conjugated)


# A bracket that is a differential operator, as in `(1 - \partial_x^2) u_t`.

_MOST_PARTS = 20_000
"""Each term of an operator repeats the operand, so a row of brackets doubles it again and again."""


class OperatorTerm(NamedTuple):
    """A coefficient, which may be empty, and the derivatives on its right."""

    coefficient: SignedTerm
    orders: Orders


def operator_terms(factor: ScriptedFactor) -> list[OperatorTerm]:
    """The terms of a bracket in which some term ends in a derivative with nothing to act on; otherwise none."""
    atom = factor.atom
    if not isinstance(atom, Group) or atom.separators or atom.opening.text == "|":
        return []
    terms = list(map(_split, atom.items[0]))
    if not any(term.orders for term in terms):
        return []
    for inner in (inner for term in terms for inner in term.coefficient.factors):
        if _bare_orders(inner):
            raise Unreadable(inner.opening.at, "it is unclear how far this derivative reaches; write the terms out")
    return terms


def applied(
    factor: ScriptedFactor, terms: list[OperatorTerm], operand: Formula, build: Callable[[SignedTerm], Formula]
) -> Formula:
    """The bracket `factor`, with its power, applied to `operand`."""
    at = factor.opening.at
    if not all(isinstance(script, Exponent) for script in factor.scripts):
        raise Unreadable(at, "a bracket with a derivative in it can carry only a power")
    for _ in range(order_of(factor)):
        if sum(1 for _ in islice(parts(operand), _MOST_PARTS)) * len(terms) >= _MOST_PARTS:
            raise Unreadable(at, "this operator is too long to apply; multiply it out")
        images = []
        for (negative, factors), orders in terms:
            coefficient = [build(SignedTerm(False, factors))] if factors else []
            image = WrittenProduct(at, [*coefficient, differentiated(operand, orders, at)])
            images.append(negated(image) if negative else image)
        operand = WrittenSum(at, images)
    return operand


def _split(term: SignedTerm) -> OperatorTerm:
    factors = stack_slashes([exposed(factor) for factor in term.factors])
    orders: Orders = []
    while factors and factors[-1].joint != "/" and (last := _bare_orders(factors[-1])):
        orders += last
        factors.pop()
    return OperatorTerm(SignedTerm(term.negative, factors), orders)


def _bare_orders(factor: ScriptedFactor) -> Orders:
    derivative = leibniz(factor.atom) if isinstance(factor.atom, Stacked) and not factor.scripts else None
    return derivative[0] if derivative and not derivative[1] else operator_orders(factor)


# Formulas.

_RAISED_ORDER = "^{(k)} may be a derivative or a label; write u_3x, u3 or u^3 (from Mathematica, copy the InputForm)"


@dataclass(frozen=True)
class TreeBuilder:
    """Builds formulas from what the grammar parsed. `OperatorTreeBuilder` overrides what differs for operators."""

    dialect: Dialect

    def sum(self, terms: Terms) -> Formula:
        products = [self._product(term) for term in terms]
        return products[0] if len(products) == 1 else WrittenSum(products[0].at, products)

    def _product(self, term: SignedTerm) -> Formula:
        pending = deque(stack_slashes([exposed(factor) for factor in term.factors]))
        remarks = set() if self.dialect.program else possible_remarks(list(pending))
        if not self.dialect.program:
            refuse_flattened_notation(list(pending))
        factors: list[Formula] = []
        divided = False
        while pending:
            first = pending[0]
            if factors and not first.joint:
                refuse_doubtful_product(first, divided)
            factor = self.next_factor(pending)
            if first.opening.at in remarks:
                factor = as_possible_remark(factor)
            if factors and isinstance(factors[-1], Symbol) and (touches(first) or holds_one_name(first)):
                inside = factor.base if isinstance(factor, WrittenPower) else factor
                factors[-1] = self._before_bracket(factors[-1], inside, first)
            divided = first.joint == "/"
            if divided and isinstance(factor, Symbol) and pending and touches(pending[0]):
                refuse_doubtful_product(pending[0], divided)
            factors.append(reciprocal(factor) if divided else factor)
        product = factors[0] if len(factors) == 1 else WrittenProduct(factors[0].at, factors)
        return negated(product) if term.negative else product

    def _before_bracket(self, symbol: Symbol, inside: Formula, bracket: ScriptedFactor) -> Symbol:
        """The symbol with a note of the bracket after it, since `f(u)` is a product only if f is no function."""
        if self.dialect.program and (bracket.opening.text == "[" or not symbol.arguments):
            cause = f"cannot read this call of {symbol.word}: {ARBITRARY_FUNCTIONS}"
            raise Unreadable(symbol.at, f"{cause}; for a product, write *")
        return symbol if symbol.arguments or symbol.exponent else symbol._replace(bracket=inside)

    def next_factor(self, pending: deque[ScriptedFactor]) -> Formula:
        """Take one factor off `pending`, with the arguments or the operand that belong to it."""
        factor = with_whole_exponent(pending.popleft(), pending)
        atom, at = factor.atom, factor.opening.at
        if orders := operator_orders(factor):
            return self._applied(orders, pending, at)
        if isinstance(atom, Stacked) and (derivative := leibniz(atom)):
            return self._leibniz_derivative(factor, *derivative, pending)
        if terms := self._operator_terms(factor):
            target = self._operand(pending, at)
            if factor.joint == "/" or follows(pending):
                raise Unreadable(at, "it is unclear how far this operator reaches; add brackets")
            return applied(factor, terms, target, self._product)
        if factor.opening.text.startswith(TOTAL):
            return self._call(factor, pending)
        if is_function_name(factor):
            return applied_function(factor, pending, self)
        if isinstance(atom, Token) and atom.type == "NAME" and not atom.sealed:
            if atom.text in ("Re", "Im", "re", "im") and follows(pending):
                raise Unreadable(at, refusal_of_function(atom.text))
            bracket = bracket_after(pending)
            if atom.text in CALLS or (atom.text in SHORT_DERIVATIVES and bracket and bracket.separators):
                return self._call(factor, pending)
        names = MarkedNames(self.dialect, self._exponent)
        if symbol := names.symbol(factor):
            return names.with_arguments(symbol, pending)
        return self.scripted(self._atom(atom), factor)

    def _leibniz_derivative(
        self, fraction: ScriptedFactor, orders: Orders, operand: list[ScriptedFactor], pending: deque[ScriptedFactor]
    ) -> Formula:
        """The derivative `du/dx`, or `d/dx` of the next factor if the fraction holds no `operand`."""
        at = fraction.opening.at
        if operand:
            return self.scripted(differentiated(self._product(SignedTerm(False, operand)), orders, at), fraction)
        if fraction.scripts:
            raise Unreadable(at, "write the order inside the fraction, as in d^2/dx^2")
        return self._applied(orders, pending, at)

    def _operator_terms(self, factor: ScriptedFactor) -> list[OperatorTerm]:
        return operator_terms(factor)

    def _applied(self, orders: Orders, pending: deque[ScriptedFactor], at: int) -> Formula:
        return differentiated(self._operand(pending, at), orders, at)

    def _operand(self, pending: deque[ScriptedFactor], at: int) -> Formula:
        """The one factor that the derivative at `at` acts on."""
        if not follows(pending):
            raise Unreadable(at, "this derivative has nothing to act on")
        first = pending[0]
        operand = self.next_factor(pending)
        raised_bracket = first.opening.text in "([" and isinstance(operand, WrittenPower)
        if raised_bracket or (follows(pending) and not is_derivative(pending[0])):
            raise Unreadable(at, "it is unclear how far this derivative reaches; write (u*v)_x or u_x*v")
        return operand._replace(sealed=True) if isinstance(operand, Symbol) else operand

    def _call(self, name: ScriptedFactor, pending: deque[ScriptedFactor]) -> Formula:
        group = bracket_after(pending)
        if group is None or name.scripts:
            raise Unreadable(name.opening.at, f"{name.opening.text} needs its arguments in brackets")
        last = pending.popleft()
        if name.opening.text == "Derivative" and group.opening.text == "[" and (field := bracket_after(pending)):
            pending.popleft()
            arguments, operand = bracket_after(pending), self.sum(field.items[0])
            if arguments is None or not isinstance(operand, Symbol):
                raise Unreadable(name.opening.at, "write this derivative as Derivative[1, 0][u][x, t]")
            operand = operand._replace(arguments=operand.arguments + arguments_of(arguments))
            derivative = differentiated(operand, slot_orders(group, arguments), name.opening.at)
            return self.scripted(derivative, pending.popleft())
        return self.scripted(call(name.opening, group, self.sum), last)

    def _atom(self, atom: Atom) -> Formula:
        if isinstance(atom, Token):
            if atom.type == "NUMBER":
                return WrittenNumber(atom.at, atom.text)
            return self.next_factor(deque([ScriptedFactor(atom)]))
        at = atom.opening.at
        if isinstance(atom, Stacked):
            return WrittenProduct(at, [self._atom(atom.above), reciprocal(self._atom(atom.below))])
        if isinstance(atom, Accented):
            operand, dots = self._atom(atom.atom), DOTS.get(atom.opening.text)
            return differentiated(operand, [("t", dots)], at) if dots else Conjugate(at, operand)
        if atom.separators:
            raise Unreadable(atom.separators[0].at, f"did not expect {atom.separators[0].text} here")
        inside = self.sum(atom.items[0])
        # A product of one factor keeps the bracket's extent: (uv)^2 is not uv^2.
        return Modulus(at, inside) if atom.opening.text == "|" else WrittenProduct(at, [inside])

    def scripted(self, formula: Formula, factor: ScriptedFactor) -> Formula:
        """`formula` under the powers, stars and derivatives that `factor` carries."""
        raised = False
        for script in factor.scripts:
            if raised and (isinstance(script, Exponent) or script.type == "SUBSCRIPT"):
                raise Unreadable(script.at, "it is unclear what this applies to; add brackets")
            if isinstance(script, Exponent):
                formula, raised = WrittenPower(formula.at, formula, self._exponent(script)), True
            elif script.type == "STAR":
                formula = Conjugate(formula.at, formula)
            elif not isinstance(formula, WrittenNumber) and (orders := subscript_orders(script.text, script.at)):
                formula = differentiated(formula, orders, formula.at)
            elif re.search("[yz]", script.text):
                raise Unreadable(script.at, OTHER_VARIABLE)
            else:
                raise Unreadable(script.at, "only a field can carry this; a bracket takes _x, _t, ^* or a power")
        return formula

    def _exponent(self, script: Exponent, base: str = "") -> Formula:
        atom = script.atom
        is_word = isinstance(atom, Token) and atom.type == "NAME" and not (atom.sealed or self.dialect.program)
        if base in ("e", "E") and is_word and not _is_one_name(ScriptedFactor(atom).opening.text):
            raise Unreadable(script.at, "it is unclear how far this exponent reaches; write exp(...)")
        if isinstance(atom, Token) and self.dialect.latex and not atom.sealed and re.match("[0-9]{2}", atom.text):
            raise Unreadable(atom.at, "LaTeX raises only the first digit; put the exponent in braces")
        inside = braced_factors(atom)
        if base not in ("e", "E") and len(inside) == 1 and _is_bracketed_order(inside[0].atom):
            raise Unreadable(script.at, _RAISED_ORDER)
        exponent = self._atom(atom)
        return negated(exponent) if script.negative else exponent


def _is_one_name(word: str) -> bool:
    return len(word.rstrip("0123456789")) == 1 or is_greek(word)


def _is_bracketed_order(atom: Atom) -> bool:
    """Whether it opens like the `(3)` of `u^{(3)}`, or the `(n)` of `u^{(n)}`."""
    if not isinstance(atom, Group) or atom.opening.text != "(":
        return False
    first = atom.items[0][0].factors[0].opening.text
    return first[0].isdigit() or first in ("j", "k", "l", "m", "n", "N")

"""Expanding a formula into a polynomial over the parameters."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce

from symkb.algebra.polynomial import ONE, Polynomial, Quotient, Variable, partial, polynomial_sides
from symkb.algebra.system import System
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.limits import Limits
from symkb.reading.bounded_arithmetic import MAX_DIGITS, TOO_LONG, Arithmetic
from symkb.reading.meaning.conjugates import conjugated
from symkb.reading.meaning.fields import Frame, lone_symbol
from symkb.reading.meaning.symbols import MIXED, meaning, pieces, split_exponential
from symkb.reading.meaning.time_derivatives import TIME_MARK
from symkb.reading.pointing import Unreadable, Wider
from symkb.reading.syntax.derivatives import OTHER_VARIABLE
from symkb.reading.syntax.tree import (
    Conjugate,
    Derivative,
    Formula,
    Modulus,
    Symbol,
    WrittenCall,
    WrittenNumber,
    WrittenPower,
    WrittenProduct,
    WrittenSum,
    spelling,
    unbracketed,
)

NO_FIELD_TO_CONJUGATE = "this holds no field, and parameters are real; write a + i*b for a complex one"


def exact_number(digits: str, limits: Limits) -> Fraction:
    if len(digits) > MAX_DIGITS:
        raise InputError(TOO_LONG)
    if scientific := re.search("[eE][-+]?([0-9]+)", digits):
        limits.enforce("exponent", int(scientific[1]), "this exponent")
        if int(scientific[1]) > MAX_DIGITS:
            raise InputError(TOO_LONG)
    return Fraction(digits)


def symbolic_exponent(name: str) -> InputError:
    return InputError(f"an exponent must be a number; give it one, as in --set {name}=2, or write exp(...)")


def differentiated_constant(formula: Derivative) -> InputError:
    symbol = lone_symbol(formula.operand)
    return InputError(f"{symbol.word if symbol else 'something here'} is written as a field but has no equation")


def refuse_other_variable(formula: Derivative, frame: Frame) -> None:
    if formula.variable not in ("x", "t"):
        raise InputError(OTHER_VARIABLE)
    if formula.variable == "x" and frame.kind == "lattice":
        raise InputError(MIXED)


@dataclass(frozen=True)
class Expansion:
    """Expands equations, or with `system` the formulas of a known system, where u_t stands for F.

    Attributes:
        values: What to put in place of some parameters.
        met: Collects the parameters that were met.
    """

    frame: Frame
    arithmetic: Arithmetic
    values: Mapping[str, Quotient]
    system: System | None = None
    met: set[str] = field(default_factory=set)
    _symbols: dict[Hashable, Quotient] = field(default_factory=dict)

    def expand(self, formula: Formula) -> Quotient:
        # What `blaming` does, written out: a context manager for every node would slow a long formula.
        try:
            match formula:
                case WrittenNumber():
                    return Quotient(Polynomial.number(exact_number(formula.digits, self.arithmetic.limits)))
                case Symbol():
                    return self._symbol(formula)
                case WrittenSum():
                    return self.arithmetic.sum(map(self.expand, formula.terms))
                case WrittenProduct():
                    return reduce(self.arithmetic.product, map(self.expand, formula.factors))
                case WrittenPower():
                    return self._power(formula)
                case Derivative():
                    return self._derivative(formula)
                case Conjugate():
                    return self._conjugate(self.expand(formula.operand))
                case WrittenCall():
                    raise Wider(formula.at, f"{formula.name}(...) is not polynomial")
            raise Wider(formula.at, "an odd power of a modulus is not polynomial")
        except Unreadable:
            raise
        except InputError as error:
            raise Unreadable(formula.at, str(error)) from None

    def _symbol(self, symbol: Symbol) -> Quotient:
        key = spelling(symbol)
        if key is None or key not in self._symbols:
            if symbol.exponent and split_exponential(symbol, self.frame):
                # This raises `Wider` for e^u, before the e is taken for a parameter.
                self._exponent(symbol.exponent)
            self._symbols[key] = reduce(self.arithmetic.product, map(self._piece, pieces(symbol, self.frame)))
        elif len(self._symbols[key].numerator.terms) > 1:
            # A value or a right side stands here, and each use of it is work.
            self.arithmetic.charge(len(self._symbols[key].numerator.terms))
        return self._symbols[key]

    def _piece(self, symbol: Symbol) -> Quotient:
        variable, time_order = meaning(symbol, self.frame)
        if variable.index is None:
            value = self._constant(variable.name, symbol.at)
        else:
            self.arithmetic.limits.enforce("order", abs(variable.index), f"the order {abs(variable.index)}")
            if self.system and variable.name not in self.system.fields:
                raise InputError(f"the equation has no field {variable.name}")
            value = self._in_time(Quotient(Polynomial.of(variable)), time_order)
        return self._raised(value, self._exponent(symbol.exponent), symbol.at) if symbol.exponent else value

    def _constant(self, name: str, at: int) -> Quotient:
        self.met.add(name)
        if name in self.values:
            return self.values[name]
        if name in self.frame.coordinates and not self.system:
            raise Wider(at, f"a coefficient here depends on {name}")
        if self.frame.parameters is not None and name not in (*self.frame.parameters, *self.frame.coordinates):
            raise InputError(f"{name} is not a field or a parameter of the equation")
        return Quotient(Polynomial.of(Variable(name)))

    def _varies(self, value: Quotient) -> bool:
        return any(v.index is not None or v.name in self.frame.coordinates for v in value.numerator.variables())

    def _exponent(self, formula: Formula) -> int:
        value = self.arithmetic.in_lowest_terms(self.expand(formula))
        if self._varies(value):
            raise Wider(formula.at, "a variable exponent is not polynomial")
        if names := sorted(v.name for v in value.numerator.variables() | value.denominator.variables()):
            raise symbolic_exponent(names[0])
        number = value.numerator.terms.get((), Fraction(0))
        if number.denominator != 1:
            raise Wider(formula.at, "a root or a fractional power is not polynomial")
        return int(number)

    def _power(self, formula: WrittenPower) -> Quotient:
        base, exponent = unbracketed(formula.base), self._exponent(formula.exponent)
        if isinstance(base, Modulus) and exponent % 2 == 0:
            inside = self.expand(base.operand)
            return self._raised(self.arithmetic.product(inside, self._conjugate(inside)), exponent // 2, formula.at)
        return self._raised(self.expand(base), exponent, formula.at)

    def _raised(self, base: Quotient, exponent: int, at: int) -> Quotient:
        if exponent < 0 and self._varies(base):
            raise Wider(at, "division by a field or a coordinate is not polynomial")
        return self.arithmetic.power(base, exponent)

    def _conjugate(self, value: Quotient) -> Quotient:
        names = {variable.name for variable in value.numerator.variables() if variable.index is not None}
        if not names and value.numerator.variables() - {Variable(IMAGINARY_UNIT)}:
            raise InputError(NO_FIELD_TO_CONJUGATE)
        if self.system and not self.system.conjugates:
            # The paper's NLS has q and q^* as independent fields, so only a lone field has a conjugate.
            result = conjugated(value)
            known = all(v.name in self.system.fields for v in result.numerator.variables() if v.index is not None)
            if not known:
                raise InputError("the equation is not complex, so nothing has a conjugate")
            return result
        return conjugated(value, self.system.conjugates if self.system else None)

    def _derivative(self, formula: Derivative) -> Quotient:
        refuse_other_variable(formula, self.frame)
        value = self.expand(formula.operand)
        if value.numerator.variables() and not self._varies(value):
            raise differentiated_constant(formula)
        if formula.variable == "t":
            return self._in_time(value, formula.order)
        return self.arithmetic.x_derivative(value, formula.order)

    def _in_time(self, value: Quotient, order: int) -> Quotient:
        self.arithmetic.limits.enforce("order", order, f"the order {order}")
        for _ in range(order):
            variables = sorted(value.numerator.variables())
            value = self.arithmetic.sum(
                self.arithmetic.product(Quotient(partial(value.numerator, v), value.denominator), self._rate(v))
                for v in variables
                if v.index is not None or v.name == "t"
            )
        return value

    def _rate(self, variable: Variable) -> Quotient:
        """The time derivative of a variable: a new variable in an equation, and F in a formula."""
        if variable.index is None:
            return Quotient(ONE)
        if self.system is None:
            return Quotient(Polynomial.of(Variable(variable.name + TIME_MARK, variable.index)))
        flow = polynomial_sides(self.system)[self.system.fields.index(variable.name)]
        move = self.arithmetic.x_derivative if self.frame.kind == "pde" else self.arithmetic.shifted
        return move(flow, variable.index)

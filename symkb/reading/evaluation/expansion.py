"""The value of a formula as a function of the jets.

Products are multiplied out, derivatives are taken, and the values of parameters and defined names are put in.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from symkb.algebra.calculus import Derivation, Flow, Substitution, conjugation, step
from symkb.algebra.expression import Expression, imaginary_unit
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name
from symkb.formula.tree import Jet, Name
from symkb.reading.evaluation.arithmetic import Arithmetic, depends_on_sign, exact_number
from symkb.reading.evaluation.confirmation import ParsedFormula, Transcript, confirm, has_roots
from symkb.reading.evaluation.functions import function_value, refuse_hidden_coordinates, variable_power
from symkb.reading.meaning.auxiliaries import refuse_call_of_defined_name
from symkb.reading.meaning.fields import Frame, lone_symbol
from symkb.reading.meaning.symbols import MIXED, meaning, pieces, split_exponential
from symkb.reading.pointing import NonPolynomialPart, Unreadable, blaming
from symkb.reading.syntax.calls import REACH
from symkb.reading.syntax.derivatives import OTHER_VARIABLE
from symkb.reading.syntax.tree import (
    Conjugate,
    Formula,
    Modulus,
    Symbol,
    WrittenCall,
    WrittenDerivative,
    WrittenNumber,
    WrittenPower,
    WrittenProduct,
    WrittenSum,
    parts,
    spelling,
    unbracketed,
)


def possible_roots(formulas: Iterable[Formula]) -> Iterator[Formula]:
    """The logarithms, and the powers whose exponents are not plainly whole."""
    for formula in formulas:
        for part in parts(formula):
            match part:
                case WrittenPower() | Symbol() if part.exponent is not None and not _is_plainly_whole(part.exponent):
                    yield part
                case WrittenCall(name="log"):
                    yield part


def _is_plainly_whole(exponent: Formula) -> bool:
    return isinstance(exponent, WrittenNumber) and exponent.digits.lstrip("-").isdigit()


@dataclass(frozen=True)
class Expansion:
    """Expands equations, or with `flow` the formulas of a known system, where u_t is taken on its solutions.

    Attributes:
        values: What to put in place of some parameters.
        defined: What stands for each auxiliary name, such as the m of m = u - u_xx.
        met: Collects the parameters that were met.
        bases: Collects the places where e or E was read as the base of an exponential.
        moduli: Collects the places of the odd powers of a modulus.
        not_polynomial: Collects the parts that a search by rank cannot take, each with the reason.
        transcript: Collects what the check of the reading compares.
    """

    frame: Frame
    arithmetic: Arithmetic
    values: Mapping[str, Expression]
    flow: Flow | None = None
    defined: dict[str, Expression] = field(default_factory=dict)
    met: set[str] = field(default_factory=set)
    bases: dict[str, int] = field(default_factory=dict)
    moduli: list[int] = field(default_factory=list)
    not_polynomial: list[NonPolynomialPart] = field(default_factory=list)
    transcript: Transcript = field(default_factory=Transcript)
    # A long formula repeats a few numbers and symbols. A copy starts with none, as its values may differ.
    _known: dict[Hashable, Expression] = field(default_factory=dict, init=False)

    def value(self, formula: Formula) -> Expression:
        """That of a whole formula of a claim. `confirm_claim` has it checked."""
        with blaming(formula.at):
            value = self.arithmetic.bounded(self.expand(formula))
        self.transcript.pairs.append((self.written(formula), value))
        return value

    def written(self, formula: Formula) -> ParsedFormula:
        return ParsedFormula(formula, self.frame, self.scratch().expand)

    def scratch(self) -> "Expansion":
        """A copy in the same ring, whose work leaves no trace in this one."""
        arithmetic = Arithmetic(self.arithmetic.ring, self.arithmetic.limits, absolute=self.arithmetic.absolute)
        return replace(self, arithmetic=arithmetic, met=set(), bases={}, moduli=[], not_polynomial=[])

    def take_roots(self, formulas: Iterable[Formula]) -> None:
        """Work out only the roots and logarithms, for the region to be chosen. Faults are left to `expand`."""
        scratch = self.scratch()
        for part in possible_roots(formulas):
            with suppress(InputError):
                scratch.expand(part)

    def confirm_claim(self) -> None:
        """Refuse a claim unless each `value` equals its text wherever that and the equation are real."""
        assert self.flow is not None
        self.refuse_doubts()
        system, arithmetic = self.flow.system, self.arithmetic
        values = (value for _, value in self.transcript.pairs if value is not None)
        if not (arithmetic.took_roots or any(map(has_roots, values))):
            return
        known = {**self.values, **self.defined}
        outside = confirm(
            self.transcript, system, arithmetic.ring, known, arithmetic.limits, absolute=arithmetic.absolute
        )
        # Where a value is not real and its text is, the checks name the region of their proof.
        if outside.differing:
            raise depends_on_sign("the value of this formula", outside.differing)

    def expand(self, formula: Formula) -> Expression:
        # What `blaming` does, written out: a context manager for every node would slow a long formula.
        try:
            match formula:
                case WrittenNumber():
                    return self._number(formula.digits)
                case Symbol():
                    return self._remembered_symbol(formula)
                case WrittenSum():
                    return self.arithmetic.sum(map(self.expand, formula.terms))
                case WrittenProduct():
                    return self.arithmetic.product(*map(self.expand, formula.factors))
                case WrittenPower():
                    exponent = self._exponent(formula.exponent)
                    power = self._power(formula.base, exponent)
                    self._note_division(formula.at, power, exponent)
                    return power
                case WrittenCall():
                    if formula.bare and len(pieces(formula.bare, self.frame)) > 1:
                        raise InputError(REACH)
                    self._note(formula.at, f"{formula.name}(...) is not polynomial")
                    return self._function(formula.name, self.expand(formula.operand))
                case WrittenDerivative():
                    return self._derivative(formula)
                case Conjugate():
                    return self._conjugate(self.expand(formula.operand))
                case Modulus():
                    return self._power(formula, self.arithmetic.number(1))
        except Unreadable:
            raise
        except InputError as error:
            raise Unreadable(formula.at, str(error)) from None

    def refuse_doubts(self) -> None:
        """Refuse what only the whole text shows to have two readings."""
        for name, at in self.bases.items():
            if name in (*self.met, *self.values, *self.frame.fields, *(self.frame.parameters or ())):
                raise Unreadable(at, f"{name} is also a parameter or a field here; write exp(...), or rename it")
        is_complex = self.flow.system.has_conjugate_fields if self.flow else IMAGINARY_UNIT in self.met
        if self.moduli and not is_complex:
            cause = "an odd power of a modulus is read only in a complex equation"
            raise Unreadable(self.moduli[0], f"{cause}; for a real field, write u or -u for |u|")

    def _note(self, at: int, reason: str) -> None:
        self.not_polynomial.append(NonPolynomialPart(at, reason))

    def _note_division(self, at: int, power: Expression, exponent: Expression) -> None:
        if (exponent.as_number() or 0) < 0 and not power.is_constant():
            self._note(at, "division by a field or a coordinate is not polynomial")

    def _exponent(self, formula: Formula) -> Expression:
        exponent = self.expand(formula)
        if (number := exponent.as_number()) is None:
            self._note(formula.at, "a variable exponent is not polynomial")
        elif number.denominator > 1:
            self._note(formula.at, "a root or a fractional power is not polynomial")
        return exponent

    def _function(self, name: str, argument: Expression) -> Expression:
        if not self.frame.dialect.program and not self.flow:
            refuse_hidden_coordinates(argument)
        return function_value(name, argument, self.arithmetic)

    def _number(self, digits: str) -> Expression:
        if digits not in self._known:
            self._known[digits] = self.arithmetic.number(exact_number(digits, self.arithmetic.limits))
        return self._known[digits]

    def _remembered_symbol(self, symbol: Symbol) -> Expression:
        key = spelling(symbol)
        if key is None or key not in self._known:
            self._known[key] = self._symbol(symbol)
        elif (size := len(self._known[key].terms)) > 1:
            # A value or a right side stands here, and each use of it is work.
            self.arithmetic.charge(size)
        return self._known[key]

    def _symbol(self, symbol: Symbol) -> Expression:
        exponent = self._exponent(symbol.exponent) if symbol.exponent else None
        if exponent is not None and not exponent.is_constant() and (split := split_exponential(symbol, self.frame)):
            before, base = split
            self.bases.setdefault(base, symbol.at)
            return self.arithmetic.product(*map(self._symbol, before), self._function("exp", exponent))
        *factors, last = map(self._piece, pieces(symbol, self.frame))
        if exponent is not None:
            last = self._raised(last, exponent)
            self._note_division(symbol.at, last, exponent)
        return self.arithmetic.product(last, *factors)

    def _piece(self, symbol: Symbol) -> Expression:
        name, index, time_order = meaning(symbol, self.frame)
        if index is None:
            return self._constant(name, symbol.at)
        self.arithmetic.limits.enforce("order", abs(index), f"the order {abs(index)}")
        if self.flow and name in (former := self.flow.system.typed.former_potentials):
            if not index:
                raise InputError(f"{name} is nonlocal, and cannot stand beside {former[name]} = {name}_x")
            name, index = former[name], index - 1
        if name in self.defined or conjugate_name(name) in self.defined:
            refuse_call_of_defined_name(symbol)
            value = self.defined[name] if name in self.defined else self._conjugate(self.defined[conjugate_name(name)])
            value = self._in_space(value, index) if self.frame.kind == "pde" else self.arithmetic.shifted(value, index)
        elif self.flow and name not in self.flow.fields:
            raise InputError(f"the equation has no field {name}")
        else:
            value = Expression.atom(self.arithmetic.ring, Jet(name, index))
        return self.arithmetic.repeated(self._time_derivative, value, time_order)

    def _constant(self, name: str, at: int) -> Expression:
        ring = self.arithmetic.ring
        self.met.add(name)
        if name in self.values:
            return self.values[name]
        if name in self.frame.coordinates and not self.flow:
            self._note(at, f"a coefficient here depends on {name}")
        if self.frame.parameters is not None and name not in (*self.frame.parameters, *self.frame.coordinates):
            raise InputError(f"{name} is not a field or a parameter of the equation")
        return imaginary_unit(ring) if name == IMAGINARY_UNIT else Expression.atom(ring, Name(name))

    def _power(self, base: Formula, exponent: Expression) -> Expression:
        base = unbracketed(base)
        if isinstance(base, Modulus):
            inside = self.expand(base.operand)
            if (number := exponent.as_number()) is None or number % 2:
                self.moduli.append(base.at)
                self._note(base.at, "an odd power of a modulus is not polynomial")
            return self._raised(self.arithmetic.product(inside, self._conjugate(inside)), exponent / 2)
        number = exponent.as_number()
        # Factor by factor, a reciprocal needs no multiplying out.
        if number is not None and number.denominator == 1 and number < 0:
            if isinstance(base, WrittenProduct):
                return self.arithmetic.product(*(self._power(factor, exponent) for factor in base.factors))
            if isinstance(base, WrittenPower) and (inner := self._exponent(base.exponent).as_number()) and inner > 0:
                return self._power(base.base, exponent * inner)
        return self._raised(self.expand(base), exponent)

    def _raised(self, base: Expression, exponent: Expression) -> Expression:
        number = exponent.as_number()
        return (
            variable_power(base, exponent, self.arithmetic) if number is None else self.arithmetic.power(base, number)
        )

    def _conjugate(self, value: Expression) -> Expression:
        jets = value.jets()
        if not jets and value.leaves():
            raise InputError("this holds no field, and parameters are real; write a + i*b for a complex one")
        if self.flow and any(self._partners[jet.field] not in self.flow.fields for jet in jets):
            raise InputError("the equation is not complex, so nothing has a conjugate")
        self.arithmetic.charge(len(value.terms))
        return self._conjugation(value)

    @cached_property
    def _partners(self) -> Mapping[str, str]:
        known = self.flow.system.conjugates if self.flow else None
        return known or {name: conjugate_name(name) for name in self.frame.fields}

    @cached_property
    def _conjugation(self) -> Substitution:
        return conjugation(self.arithmetic.ring, self._partners)

    def _derivative(self, formula: WrittenDerivative) -> Expression:
        if formula.variable not in ("x", "t"):
            raise InputError(OTHER_VARIABLE)
        if formula.variable == "x" and self.frame.kind == "lattice":
            raise InputError(MIXED)
        value = self.expand(formula.operand)
        if value.leaves() and value.is_constant():
            symbol = lone_symbol(formula.operand)
            raise InputError(f"{symbol.word if symbol else 'something here'} is written as a field but has no equation")
        if formula.variable == "t":
            return self.arithmetic.repeated(self._time_derivative, value, formula.order)
        return self._in_space(value, formula.order)

    def _in_space(self, value: Expression, order: int) -> Expression:
        return self.arithmetic.repeated(self.flow.x_derivative if self.flow else step, value, order)

    def _time_derivative(self, value: Expression) -> Expression:
        if self.flow is None:
            return self._free_time_derivative(value)
        if any(jet.time_order for jet in value.jets()):
            raise InputError("the equation does not give u_t itself, so a formula cannot hold a second derivative in t")
        return self.flow.time_derivative(value)

    @cached_property
    def _free_time_derivative(self) -> Derivation:
        ring = self.arithmetic.ring

        def rate(leaf: Jet | Name) -> Expression | None:
            if isinstance(leaf, Jet):
                return Expression.atom(ring, Jet(leaf.field, leaf.order, leaf.time_order + 1))
            return Expression.number(ring, 1) if leaf.text == "t" else None

        return Derivation(ring, rate)

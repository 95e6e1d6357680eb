"""Equations in any dialect as a `Spelling`. Nothing is multiplied out, collected or solved.

>>> read_spelling("m_t + (um)_x = 0; m = u - u_{xx}")
Spelling(equations=(('m_t + Group1', '0'),), definitions={'m': 'u - u_2x'}, groups={'Group1': ('x', 'u*m')})
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from math import prod

from symkb.errors import InputError
from symkb.formula import tree
from symkb.formula.plain import write_plain
from symkb.formula.tree import Scope, Spelling, Tree
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.evaluation.arithmetic import exact_number
from symkb.reading.meaning.auxiliaries import frame_of_equations, split_definitions
from symkb.reading.meaning.fields import Frame
from symkb.reading.meaning.symbols import meaning, pieces, split_exponential
from symkb.reading.syntax import tree as syntax
from symkb.reading.syntax.pipeline import WrittenEquation, read_equation, reading
from symkb.reading.syntax.tree import Formula

_ONE = Fraction(1)

QUOTIENTS = {
    "tan": ("sin", "cos"),
    "cot": ("cos", "sin"),
    "sec": ("", "cos"),
    "csc": ("", "sin"),
    "tanh": ("sinh", "cosh"),
    "coth": ("cosh", "sinh"),
    "sech": ("", "cosh"),
    "csch": ("", "sinh"),
}
"""Functions as the quotients of two others. A blank stands for 1."""


def read_spelling(text: str, limits: Limits = DEFAULT_LIMITS) -> Spelling:
    """`InputError` if the text holds what the plain notation can only give in another form, such as `2^u`."""
    with reading(text, limits, equations=True) as passage:
        equations, definitions = split_definitions([read_equation(part, passage) for part in passage.statements])
        stem = "Group"
        while stem in text:
            stem += "s"
        formulas = [equation.difference for equation in equations]
        speller = Speller(frame_of_equations(formulas, definitions, passage, None), limits, stem)
        sides = tuple(map(speller.sides, equations))
        return Spelling(sides, {name: speller.text(formula) for name, _, formula in definitions}, speller.groups)


@dataclass(frozen=True)
class Speller:
    """With `exponent`, which works exponents out, it spells all that can be read, and writes sec(u) as 1/cos(u)."""

    frame: Frame
    limits: Limits
    stem: str
    groups: dict[str, tuple[str, str]] = field(default_factory=dict)
    exponent: Callable[[Formula], Tree] | None = None

    @property
    def scope(self) -> Scope:
        return Scope(self.frame.kind, self.frame.fields)

    def sides(self, equation: WrittenEquation) -> tuple[str, str]:
        if equation.named is None or equation.named[1] is equation.difference:
            return self.text(equation.difference), "0"
        return self.text(equation.named[0]), self.text(equation.named[1])

    def text(self, formula: Formula) -> str:
        return write_plain(self.tree(formula), self.scope)

    def tree(self, formula: Formula) -> Tree:
        match formula:
            case syntax.WrittenNumber():
                return tree.Number(exact_number(formula.digits, self.limits))
            case syntax.Symbol():
                return self.symbol(formula)
            case syntax.WrittenSum():
                return tree.Sum(tuple(map(self.tree, formula.terms)))
            case syntax.WrittenProduct():
                return _product(list(map(self.tree, formula.factors)))
            case syntax.WrittenPower():
                return self.power(self.tree(formula.base), (self.exponent or self.tree)(formula.exponent))
            case syntax.WrittenCall(name="sqrt"):
                return tree.Power(self.tree(formula.operand), tree.HALF)
            case syntax.WrittenCall() if formula.name in tree.FUNCTIONS:
                return tree.Function(formula.name, self.tree(formula.operand))
            case syntax.WrittenCall() if formula.name in QUOTIENTS and self.exponent:
                above, below = (
                    tree.Function(name, self.tree(formula.operand)) if name else tree.Number(_ONE)
                    for name in QUOTIENTS[formula.name]
                )
                return _product([above, tree.Power(below, -_ONE)])
            case syntax.WrittenDerivative():
                return self.derivative(formula)
            case syntax.Conjugate():
                return self.group("conjugate", self.tree(formula.operand))
            case syntax.Modulus():
                return self.group("modulus", self.tree(formula.operand))
        raise InputError("the plain notation lacks a function of this equation")

    def power(self, base: Tree, exponent: Tree) -> Tree:
        power = tree.general_power(base, exponent)
        if self.exponent and not isinstance(exponent, tree.Number):
            # Only -1 has the site in its exponent, which is then a whole number.
            alternates = tree.Name(self.scope.position) in tree.nodes(exponent)
            return self.group("alternation", exponent) if alternates else power
        if tree.base_and_exponent(power, self.scope):
            return power
        return _power(base, exponent)

    def symbol(self, symbol: syntax.Symbol) -> Tree:
        exponent = (self.exponent or self.tree)(symbol.exponent) if symbol.exponent else None
        if (
            symbol.exponent
            and not isinstance(exponent, tree.Number)
            and (split := split_exponential(symbol, self.frame))
        ):
            return _product([*map(self.symbol, split[0]), tree.Function("exp", self.tree(symbol.exponent))])
        *factors, last = map(self.piece, pieces(symbol, self.frame))
        return _product([*factors, self.power(last, exponent) if exponent else last])

    def piece(self, symbol: syntax.Symbol) -> Tree:
        name, index, time_order = meaning(symbol, self.frame)
        return tree.Name(name) if index is None else tree.Jet(name, index, time_order)

    def derivative(self, formula: syntax.WrittenDerivative) -> Tree:
        operand = self.tree(formula.operand)
        if not isinstance(operand, tree.Jet):
            return self.group(formula.variable * formula.order, operand)
        in_time = formula.order if formula.variable == "t" else 0
        return tree.Jet(operand.field, operand.order + formula.order - in_time, operand.time_order + in_time)

    def group(self, operation: str, operand: Tree) -> Tree:
        name = f"{self.stem}{len(self.groups) + 1}"
        self.groups[name] = operation, write_plain(operand, self.scope)
        return tree.Name(name)


def _product(factors: list[Tree]) -> Tree:
    """The numbers go to the front, where the plain notation has them."""
    split = [tree.split_number(factor) for factor in factors]
    number = prod((own for own, _ in split), start=_ONE)
    return tree.product(number, tuple(factor for _, rest in split for factor in rest))


def _power(base: Tree, exponent: Tree) -> Tree:
    if base == tree.Number(-_ONE) and exponent == tree.Name("n"):
        return tree.Alternating()
    if not isinstance(exponent, tree.Number):
        raise InputError("the plain notation has only numbers as exponents")
    if exponent.value == -1 and isinstance(base, tree.Number):
        return tree.Number(1 / base.value)
    if exponent.value == -1 and isinstance(base, tree.Product):
        return _product([_power(factor, exponent) for factor in base.factors])
    if exponent.value == -1 and isinstance(base, tree.Power):
        return tree.Power(base.base, -base.exponent)
    return tree.Power(base, exponent.value)

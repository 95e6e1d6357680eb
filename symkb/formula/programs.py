"""Mathematica, Maple and SymPy source for formulas in the plain notation.

>>> formula("u_3x + 6*u*u_x", Scope("pde", ("u",)), "maple")
'diff(u(x, t), x$3) + 6*u(x, t)*diff(u(x, t), x)'

`LANGUAGES` says how each language spells things. `formula` and `statements`, at the end, are the ways in.
"""

import keyword
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, MATHEMATICA_CONTEXT
from symkb.formula.plain import divides, is_raised, left_side, once_for_each, parse, with_signs, write_plain
from symkb.formula.tree import (
    FUNCTIONS,
    HALF,
    Alternating,
    Function,
    Jet,
    Name,
    Number,
    Power,
    Product,
    Scope,
    Step,
    Sum,
    Tree,
    base_and_exponent,
    factors_of,
    holds_step,
    nodes,
    split_number,
    terms_of,
)


class Language(NamedTuple):
    """How a language spells fields, derivatives and sums, mostly as templates.

    `{0}` is the operand, `{1}` a variable or a shift, and `{2}` an order.
    A solver takes the two sides of an equation, and its unknown.
    """

    name: Callable[[str], str]
    field: str
    first_derivative: str
    derivative: str
    power: str
    fraction: str
    call: Callable[[str, str], str]
    integral: str
    shift: str
    summation: str
    product: str
    unknown: str
    differential_solver: str
    difference_solver: str
    function: str
    equation: str
    assignment: str


def _mathematica_name(name: str) -> str:
    """Built-in names are capitalised, and `_` makes a pattern."""
    reserved = name in set("CDEIKNO") or re.fullmatch("[A-Z][A-Za-z]+[0-9]*", name)
    return (MATHEMATICA_CONTEXT if reserved else "") + name.replace("_", "$")


_MAPLE_RESERVED = re.compile(
    "[DIO]|[A-Z][A-Za-z]+|gamma|true|false|infinity|undefined|constants|"
    "and|assuming|break|by|catch|description|do|done|elif|else|end|error|export|fi|finally|for|from|global|if|"
    "implies|in|intersect|local|minus|mod|module|next|not|od|option|options|or|proc|quit|read|return|save|stop|"
    "subset|then|to|try|union|until|use|uses|while|xor|"
    "abs|add|args|diff|eval|int|list|ln|log|map|mul|op|order|rem|quo|seq|set|subs|sum|time|type|"
    "product|rhs|dsolve|rsolve|sqrt|" + "|".join(FUNCTIONS)
)


def _maple_name(name: str) -> str:
    return f"{name}_" if _MAPLE_RESERVED.fullmatch(name) else name


SYMPY_IMPORTS = (
    "Add",
    "Derivative",
    "Dummy",
    "Eq",
    "Function",
    "I",
    "Integral",
    "Rational",
    "Sum",
    "Symbol",
    "log",
)


SYMPY_IMPORTS_IF_CALLED = ("Product", "dsolve", "rsolve", "sqrt", *(name for name in FUNCTIONS if name != "log"))


def _sympy_name(name: str) -> str:
    return f"{name}_" if keyword.iskeyword(name) or name in SYMPY_IMPORTS + SYMPY_IMPORTS_IF_CALLED else name


LANGUAGES = {
    "mathematica": Language(
        name=_mathematica_name,
        field="{0}[{1}, t]",
        first_derivative="D[{0}, {1}]",
        derivative="D[{0}, {{{1}, {2}}}]",
        power="^",
        fraction="{0}/{1}",
        call=lambda function, argument: f"{function.capitalize()}[{argument}]",
        integral="Integrate[{0}, x]",
        shift="(({0}) /. n -> {1})",
        summation="Sum[{0}, n]",
        product="Product[{0}, n]",
        unknown="{0}[{1}]",
        differential_solver="DSolveValue[{0} == {1}, {2}, x]",
        difference_solver="RSolveValue[{0} == {1}, {2}, n]",
        function="Function[{1}, {0}]",
        equation="{0} == {1};",
        assignment="{0} = {1};",
    ),
    "maple": Language(
        name=_maple_name,
        field="{0}({1}, t)",
        first_derivative="diff({0}, {1})",
        derivative="diff({0}, {1}${2})",
        power="^",
        fraction="{0}/{1}",
        call=lambda function, argument: f"{'ln' if function == 'log' else function}({argument})",
        integral="int({0}, x)",
        shift="subs(n = {1}, {0})",
        summation="sum({0}, n)",
        product="product({0}, n)",
        unknown="{0}({1})",
        differential_solver="rhs(dsolve({0} = {1}, {2}))",
        difference_solver="rsolve({0} = {1}, {2})",
        function="{1} -> {0}",
        equation="{0} = {1};",
        assignment="{0} := {1};",
    ),
    "sympy": Language(
        name=_sympy_name,
        field="{0}({1}, t)",
        first_derivative="Derivative({0}, {1})",
        derivative="Derivative({0}, ({1}, {2}))",
        power="**",
        fraction="Rational({0}, {1})",
        call=lambda function, argument: f"{function}({argument})",
        integral="Integral({0}, x)",
        shift="({0}).subs(n, {1})",
        summation="(lambda k_: Sum(({0}).subs(n, k_), (k_, 0, n - 1)))(Dummy('k'))",
        product="(lambda k_: Product(({0}).subs(n, k_), (k_, 0, n - 1)))(Dummy('k'))",
        unknown="Function('{0}')({1})",
        differential_solver="dsolve({0} - {1}, {2}).rhs",
        difference_solver="rsolve({0} - {1}, {2})",
        function="lambda {1}: {0}",
        equation="Eq({0}, {1})",
        assignment="{0} = {1}",
    ),
}


_LONGEST_PYTHON_SUM = 200
"""Python compiles `a + b + ...` by recursion, so longer sums are written as `Add(a, b, ...)`."""


def site(shift: int) -> str:
    return f"n {'-' if shift < 0 else '+'} {abs(shift)}" if shift else "n"


class FormulaWriter:
    """Writes trees that hold no operator, and notes in `names` the parameters and coordinates that it has met."""

    def __init__(self, format: str, scope: Scope) -> None:
        self.language, self.scope = LANGUAGES[format], scope
        self.names: set[str] = set()
        self._is_python = format == "sympy"
        self._linked = once_for_each(self._link)

    def sum(self, tree: Tree) -> str:
        split = map(split_number, terms_of(tree))
        return self.added((number, self.unsigned(number, factors) or "1") for number, factors in split)

    def added(self, terms: Iterable[tuple[Fraction, str]]) -> str:
        """Written terms, each with the sign of its number."""
        signed = with_signs(terms)
        if self._is_python and len(signed) > _LONGEST_PYTHON_SUM:
            return f"Add({', '.join(term.removeprefix('+ ') for term in signed)})"
        return " ".join(signed)

    def unsigned(self, number: Fraction, factors: Sequence[Tree]) -> str:
        """A product without its sign. That of 1 and no factors is the empty text."""
        top, bottom = abs(number.numerator), number.denominator
        text = "".join(map(self._linked, factors))
        # Python divides two integers as floats.
        if bottom > 1 or (self._is_python and "/" in text and any(map(divides, takewhile(_is_number, factors)))):
            return self.language.fraction.format(top, bottom) + text
        return text[1:] if top == 1 and text[:1] != "/" else f"{top}{text}"

    def derivative(self, operand: str, variable: str, order: int) -> str:
        template = self.language.first_derivative if order == 1 else self.language.derivative
        return template.format(operand, variable, order) if order else operand

    def _link(self, factor: Tree) -> str:
        """A factor after the sign that joins it to a product."""
        return "/" + self._power(factor.base, -factor.exponent) if divides(factor) else "*" + self._factor(factor)

    def _factor(self, tree: Tree) -> str:
        language = self.language
        match tree:
            case Jet(field, order, time_order):
                if self.scope.kind == "pde":
                    function = self.derivative(language.field.format(language.name(field), "x"), "x", order)
                else:
                    function = language.field.format(language.name(field), site(order))
                return self.derivative(function, "t", time_order)
            case Name(name) if name == IMAGINARY_UNIT:
                return "I"
            case Name(name):
                self.names.add(name)
                return language.name(name)
            case Number(value) if value >= 0 and value.denominator == 1:
                return str(value)
            case Alternating():
                return f"(-1){language.power}n"
            case Function() if power := base_and_exponent(tree, self.scope):
                return language.power.join(
                    self._factor(part) if isinstance(part, Jet | Name) else f"({self.sum(part)})" for part in power
                )
            case Function(name, argument):
                return language.call(name, self.sum(argument))
            case Power(base, exponent) if exponent >= 0:
                return self._power(base, exponent)
        return f"({self.sum(tree)})"

    def _power(self, base: Tree, exponent: Fraction) -> str:
        language = self.language
        if exponent == HALF:
            return language.call("sqrt", self.sum(base))
        if exponent == 1:
            return self._factor(base)
        text = f"({self.sum(base)})" if is_raised(base, self.scope) else self._factor(base)
        if exponent.denominator == 1:
            return f"{text}{language.power}{exponent}"
        fraction = language.fraction.format(exponent.numerator, exponent.denominator)
        return text + language.power + (fraction if self._is_python else f"({fraction})")


def _is_number(factor: Tree) -> bool:
    return not any(isinstance(node, Jet | Name | Alternating | Function) for node in nodes(factor))


_ONE = Fraction(1)


class OperatorWriter:
    """Writes an operator as a function of its operand, since the language would reorder a product."""

    def __init__(self, operator: Tree, formulas: FormulaWriter) -> None:
        self._operator, self._formulas = operator, formulas
        self._language, self._scope = formulas.language, formulas.scope
        names = (node.text.partition("_")[0] for node in nodes(operator) if isinstance(node, Name))
        self._taken = {*names, *self._scope.fields, *self._scope.parameters}

    def function(self) -> str:
        argument = self._new_name("g")
        return self._language.function.format(self._applied(self._operator, argument), argument)

    def _new_name(self, letter: str) -> str:
        name = letter
        while name in self._taken:
            name += letter
        self._taken.add(name)
        return name

    def _applied(self, operator: Tree, operand: str) -> str:
        split = map(split_number, terms_of(operator))
        return self._formulas.added((number, self._composed(number, factors, operand)) for number, factors in split)

    def _composed(self, number: Fraction, factors: Sequence[Tree], operand: str) -> str:
        """Factors act from right to left."""
        if not factors:
            return f"{self._formulas.unsigned(number, ()) or 1}*{operand}"
        end = len(factors)
        for place in reversed(range(end)):
            if holds_step(factors[place]):
                operand, end = self._act(factors[place], self._times(_ONE, factors[place + 1 : end], operand)), place
        return self._times(number, factors[:end], operand)

    def _times(self, number: Fraction, factors: Sequence[Tree], operand: str) -> str:
        return "*".join(filter(None, [self._formulas.unsigned(number, factors), operand]))

    def _act(self, factor: Tree, operand: str) -> str:
        base, exponent = (factor.base, factor.exponent) if isinstance(factor, Power) else (factor, _ONE)
        if exponent.denominator > 1 or not isinstance(base, Step | Sum | Product | Power):
            text = write_plain(factor, self._scope)
            raise InputError(f"cannot write {text} as a function: an operator may have only whole powers")
        times = exponent.numerator
        if isinstance(base, Step) and self._scope.kind == "lattice":
            return self._language.shift.format(operand, site(times))
        if isinstance(base, Step) and times >= 0:
            return self._formulas.derivative(operand, "x", times)
        for _ in range(abs(times)):
            operand = f"({self._applied(base, operand)})" if times > 0 else self._inverse(base, operand)
        return operand

    def _inverse(self, operator: Tree, operand: str) -> str:
        """An integral or a sum where there is such a formula, and otherwise a call of the language's solver."""
        language, on_line = self._language, self._scope.kind == "pde"
        if isinstance(operator, Step):
            return language.integral.format(operand)
        by_shift = {_shift(term): term for term in terms_of(operator)}
        shifts = sorted(shift for shift in by_shift if shift is not None)
        if not on_line and len(shifts) == len(terms_of(operator)) == 2 and shifts[1] == shifts[0] + 1:
            solution = self._summed(by_shift[shifts[1]], by_shift[shifts[0]], operand)
            return language.shift.format(solution, site(-shifts[0])) if shifts[0] else solution
        unknown = language.unknown.format(self._new_name("y"), self._scope.position)
        solver = language.differential_solver if on_line else language.difference_solver
        return solver.format(self._applied(operator, unknown), operand, unknown)

    def _summed(self, upper: Tree, lower: Tree, operand: str) -> str:
        """The z with a*z(n+1) + b*z(n) = operand, where a and b are the coefficients of the two terms.

        It is -h*sum(operand/(b*h)), where h(n+1) = -b/a*h(n). For S - 1, h is 1, and for S + 1 it is (-1)^n.
        """
        summation = self._language.summation
        a, b = (f"({self._applied(term, self._language.fraction.format(1, 1))})" for term in (upper, lower))
        if not (_is_signed_shift(upper) and _is_signed_shift(lower)):
            h = self._language.product.format(f"-{b}/{a}")
            return f"(-{h}*{summation.format(f'{operand}/({b}*{h})')})"
        upper_sign, lower_sign = split_number(upper)[0], split_number(lower)[0]
        h_factors = [Alternating()] if upper_sign == lower_sign else []
        solution = self._times(_ONE, h_factors, summation.format(self._times(_ONE, h_factors, operand)))
        return f"(-{solution})" if lower_sign > 0 else solution


def _shift(term: Tree) -> int | None:
    """The power of S in a term such as `u(n)*S^2`; none if the term holds a longer operator."""
    total = 0
    for factor in filter(holds_step, factors_of(term)):
        match factor:
            case Step():
                total += 1
            case Power(Step(), exponent) if exponent.denominator == 1:
                total += exponent.numerator
            case _:
                return None
    return total


def _is_signed_shift(term: Tree) -> bool:
    number, factors = split_number(term)
    return abs(number) == 1 and all(map(holds_step, factors))


def formula(text: str, scope: Scope, format: str) -> str:
    """Source for one formula, or for one entry of an operator."""
    return _formula(text, FormulaWriter(format, scope))


def statements(pairs: Sequence[tuple[str, str]], scope: Scope, format: str) -> str:
    """An equation for each left side such as `u_t`, and an assignment for each label."""
    writer = FormulaWriter(format, scope)
    language = writer.language
    # The right sides go first, since a label must keep clear of the names in all of them.
    rights = [_formula(right, writer) for _, right in pairs]
    taken = {*writer.names, *scope.fields, *scope.parameters}
    text = "\n".join(
        language.equation.format(writer.sum(side), right)
        if (side := left_side(left, scope))
        else language.assignment.format(language.name(_free_label(left, taken)), right)
        for (left, _), right in zip(pairs, rights, strict=True)
    )
    return "\n".join([*_declarations(text, writer), text]) if format == "sympy" else text


def _formula(text: str, writer: FormulaWriter) -> str:
    tree = parse(text, writer.scope)
    return OperatorWriter(tree, writer).function() if writer.scope.operator else writer.sum(tree)


def _free_label(label: str, taken: set[str]) -> str:
    """`rho0` or `G0_u` if the label is taken: assigning to it would change every later formula that holds it."""
    stem, joint, script = label.partition("_")
    while stem + joint + script in taken:
        stem += "0"
    return stem + joint + script


def _declarations(source: str, writer: FormulaWriter) -> list[str]:
    name, scope = writer.language.name, writer.scope
    called = (function for function in SYMPY_IMPORTS_IF_CALLED if f"{function}(" in source)
    return [
        f"from sympy import {', '.join([*SYMPY_IMPORTS, *called])}",
        *(f'{name(constant)} = Symbol("{constant}")' for constant in sorted({*writer.names, scope.position, "t"})),
        *(f'{name(field)} = Function("{field}")' for field in scope.fields),
    ]

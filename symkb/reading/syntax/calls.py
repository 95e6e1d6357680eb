"""What follows a name: arguments as in `u(n+1, t)`, a call as in `D[u, x]`, or the operand of a function.

`tree_building` asks these questions as it takes the factors of a product off a queue, which is called `pending`.
"""

import re
from collections import deque
from collections.abc import Callable
from typing import Protocol

from symkb.formula.names import (
    ARBITRARY_FUNCTIONS,
    INDEX_LETTERS,
    TOTAL,
    function_named,
    is_function,
    refusal_of_function,
)
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.derivatives import Orders, count, leibniz, listed_orders, lone_token, operator_orders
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
)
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
    negated,
    reciprocal,
    symbols,
)
from symkb.reading.text.dialect import Dialect
from symkb.reading.text.tokens import Token

DERIVATIVES = ("diff", "Diff", "Derivative")
SHORT_DERIVATIVES = ("D", "df")
"""Mathematica's and REDUCE's. They are ordinary names unless a list of arguments follows."""
CONJUGATES = ("Conjugate", "conjugate", "conj")
MODULI = ("Abs", "abs")
CALLS = (*DERIVATIVES, *CONJUGATES, *MODULI, "abs2", "Rational", "Power", "Add", "Eq")


def arguments_of(group: Group) -> tuple[str, ...]:
    """The texts of `(x, t)` or `[n+1]`; none if the bracket is an ordinary factor."""
    if group.opening.text not in "([":
        return ()
    texts = tuple(map(_argument, group.items))
    if len(texts) > 1 and not all(texts):
        usual = "the arguments of a field are (x, t), or (n + k, t) with k a number"
        raise Unreadable(group.opening.at, f"{usual}, and {ARBITRARY_FUNCTIONS}")
    return texts if len(texts) > 1 or re.fullmatch(f"[{INDEX_LETTERS}xyzt]([-+][0-9]+)?", texts[0]) else ()


def _argument(terms: Terms) -> str:
    if len(terms) == 1:
        name = lone_token(terms, "NAME")
        return name.text if name else ""
    if len(terms) == 2:
        # Mathematica prints n - 1 as -1 + n.
        for letter, offset in (terms, terms[::-1]):
            name, number = lone_token([letter], "NAME"), lone_token([SignedTerm(False, offset.factors)], "NUMBER")
            if name and number and number.text.isdigit():
                return f"{name.text}{'-' if offset.negative else '+'}{number.text}"
    return ""


def differentiated(operand: Formula, orders: Orders, at: int) -> Formula:
    totals: dict[str, int] = {}
    for variable, order in orders:
        totals[variable] = totals.get(variable, 0) + order
    for variable, order in totals.items():
        operand = WrittenDerivative(at, operand, variable, order) if order else operand
    return operand


def call(name: Token, group: Group, build: Callable[[Terms], Formula]) -> Formula:
    """The formula of a call such as `D[u, x]` or `abs(q)`. `build` gives the formula of an argument."""
    at, items = name.at, group.items
    if name.text in (*DERIVATIVES, *SHORT_DERIVATIVES):
        return differentiated(build(items[0]), listed_orders(items[1:], at), at)
    operands = [build(item) for item in items]
    match name.text, operands:
        case word, [operand] if word in CONJUGATES:
            return Conjugate(at, operand)
        case word, [operand] if word in MODULI:
            return Modulus(at, operand)
        case "abs2", [operand]:
            return WrittenPower(at, Modulus(at, operand), WrittenNumber(at, "2"))
        case word, [operand] if word.startswith(TOTAL):
            return WrittenCall(at, word, operand)
        case "Rational", [numerator, denominator]:
            return WrittenProduct(at, [numerator, reciprocal(denominator)])
        case "Power", [base, exponent]:
            return WrittenPower(at, WrittenProduct(at, [base]), exponent)
        case "Eq", [left, right]:
            return WrittenSum(at, [left, negated(right)])
        case "Add", _:
            return WrittenSum(at, operands)
    raise Unreadable(at, f"{name.text} has the wrong number of arguments")


def slot_orders(counts: Group, arguments: Group) -> Orders:
    """The derivatives of Mathematica's `Derivative[3, 0][u][x, t]`."""
    numbers = [lone_token(item, "NUMBER") for item in counts.items]
    variables = arguments_of(arguments)
    digits = [number.text for number in numbers if number and number.text.isdigit()]
    if not len(digits) == len(numbers) == len(variables):
        raise Unreadable(counts.opening.at, "expected one whole order for each argument")
    at = counts.opening.at
    return [(variable, count(order, at)) for variable, order in zip(variables, digits, strict=True)]


# Questions about the shape of a factor, and about how the next one stands beside it.


def is_positive_number(atom: Atom) -> bool:
    """Whether `atom` is like `2` or `{3/2}`."""
    factors = braced_factors(atom) or [ScriptedFactor(atom)]
    return all(factor.opening.type == "NUMBER" and not factor.scripts for factor in factors)


def is_marked_name(atom: Atom) -> bool:
    """Whether `atom` is a name in braces or under accents, and not raised to a power there."""
    while not isinstance(atom, Token):
        if isinstance(atom, Accented):
            atom = atom.atom
            continue
        inside = braced_factors(atom)
        if len(inside) != 1 or any(isinstance(script, Exponent) for script in inside[0].scripts):
            return False
        atom = inside[0].atom
    return atom.type == "NAME" and (atom.sealed or len(atom.text.rstrip("0123456789")) == 1)


def follows(pending: deque[ScriptedFactor]) -> bool:
    """Whether another factor follows, with no `*` or `/` before it."""
    return bool(pending) and not pending[0].joint


def bracket_after(pending: deque[ScriptedFactor]) -> Group | None:
    atom = pending[0].atom if follows(pending) else None
    return atom if isinstance(atom, Group) and atom.opening.text in "([" else None


def touches(factor: ScriptedFactor) -> bool:
    """Whether this is a bracket with neither a sign nor a space before it."""
    return not factor.joint and factor.opening.text in "([" and not factor.opening.spaced


def holds_one_name(factor: ScriptedFactor) -> bool:
    """Whether this is like the `(u)` of `f (u)`, which no one writes for a product."""
    atom = factor.atom
    if not isinstance(atom, Group) or atom.opening.text != "(" or factor.joint or factor.scripts:
        return False
    return lone_token(atom.items[0], "NAME") is not None


def is_derivative(factor: ScriptedFactor) -> bool:
    return bool(operator_orders(factor) or (isinstance(factor.atom, Stacked) and leibniz(factor.atom)))


# How far a function reaches: `sin(u)^2`, `\sin^2 u`, `\sin 2u` and `\sqrt[3]{u}`.

REACH = "it is unclear how far this function reaches; write sin(u*v) or sin(u)*v"


class ArgumentReader(Protocol):
    """The methods of `tree_building.TreeBuilder` by which a function reads its argument."""

    @property
    def dialect(self) -> Dialect: ...
    def next_factor(self, pending: deque[ScriptedFactor]) -> Formula: ...
    def scripted(self, formula: Formula, factor: ScriptedFactor) -> Formula: ...


def is_function_name(factor: ScriptedFactor) -> bool:
    atom = factor.atom
    return isinstance(atom, Token) and atom.type == "NAME" and not atom.sealed and is_function(atom.text)


def applied_function(head: ScriptedFactor, pending: deque[ScriptedFactor], builder: ArgumentReader) -> Formula:
    """The function named by `head`, with its argument taken off `pending`."""
    word, at = head.opening.text, head.opening.at
    name = function_named(word)
    if not name:
        raise Unreadable(at, refusal_of_function(word))
    if not follows(pending):
        raise Unreadable(at, f"{word} needs its argument in brackets, as in {name}(u)")
    if name == "log" and _has_base(head, pending):
        raise Unreadable(at, "only the natural logarithm is read; for another base, write log(u)/log(2)")
    if head.scripts and (name == "sqrt" or len(head.scripts) > 1 or not _is_plain_power(head.scripts[0])):
        raise Unreadable(at, f"only a positive power can stand on {word}; write ({name}(u))^(-1) or ({name}(u))_x")
    if name == "sqrt":
        return _root(head, pending, builder)
    if not isinstance(pending[0].atom, Group) or pending[0].opening.text == "|":
        return builder.scripted(_without_brackets(at, name, pending, builder), head)
    bracket = pending.popleft()
    # In print, ln(1 + u)^2 is as often the logarithm of a square.
    if bracket.scripts and (head.scripts or builder.dialect.latex or bracket.opening.spaced):
        raise Unreadable(
            bracket.scripts[0].at, f"it is unclear whether this applies to {word} or its argument; add brackets"
        )
    value = WrittenCall(at, name, builder.next_factor(deque([ScriptedFactor(bracket.atom)])))
    return builder.scripted(builder.scripted(value, head), bracket)


def _has_base(head: ScriptedFactor, pending: deque[ScriptedFactor]) -> bool:
    r"""Whether this is `\log_2 u`, Mathematica's `Log[2, u]` or Maple's `log[2](u)`."""
    bracket = bracket_after(pending)
    if any(isinstance(script, Token) and script.text.isdigit() for script in head.scripts):
        return True
    is_indexed = head.opening.text == "log" and pending[0].opening.text == "[" and len(pending) > 1
    return bracket is not None and (bool(bracket.separators) or (is_indexed and touches(pending[1])))


def _is_plain_power(script: Token | Exponent) -> bool:
    return isinstance(script, Exponent) and not script.negative and is_positive_number(script.atom)


def _root(head: ScriptedFactor, pending: deque[ScriptedFactor], builder: ArgumentReader) -> Formula:
    at = head.opening.at
    index: Formula = WrittenNumber(at, "2")
    if builder.dialect.latex and pending[0].opening.text == "[" and not pending[0].scripts:
        index = builder.next_factor(deque([pending.popleft()]))
    if not follows(pending) or not isinstance(pending[0].atom, Group | Stacked):
        raise Unreadable(at, "it is unclear how far this root reaches; write sqrt(...)")
    radicand = pending.popleft()
    if builder.dialect.latex and not all(isinstance(script, Exponent) for script in radicand.scripts):
        raise Unreadable(at, "it is unclear whether the script is under this root; add brackets")
    return builder.scripted(
        WrittenPower(at, builder.next_factor(deque([ScriptedFactor(radicand.atom)])), reciprocal(index)), radicand
    )


def _without_brackets(at: int, name: str, pending: deque[ScriptedFactor], builder: ArgumentReader) -> Formula:
    """A number and one more factor are the argument, if no other factor could belong to it."""
    factors = [builder.next_factor(pending)]
    is_number = not symbols(factors[0])
    if is_number and follows(pending) and not is_function_name(pending[0]) and pending[0].opening.type != "NUMBER":
        factors.append(builder.next_factor(pending))
        is_number = False
    if pending:
        after = pending[0]
        set_off = after.joint == "*" and builder.dialect.latex and not is_number
        if not (set_off or (after.joint != "/" and is_function_name(after) and after.opening.text != "sqrt")):
            raise Unreadable(at, REACH)
    return WrittenCall(at, name, WrittenProduct(at, factors), factors[-1] if isinstance(factors[-1], Symbol) else None)


def with_whole_exponent(factor: ScriptedFactor, pending: deque[ScriptedFactor]) -> ScriptedFactor:
    """In `E^u[x, t]` and `e^u(n)`, the arguments belong to u. Any other factor is left as it is."""
    atom, last = factor.atom, factor.scripts[-1] if factor.scripts else None
    if not (isinstance(atom, Token) and atom.text in ("e", "E") and isinstance(last, Exponent)):
        return factor
    if not isinstance(last.atom, Token) or last.atom.type != "NAME":
        return factor
    inside = [ScriptedFactor(last.atom)]
    while (bracket := bracket_after(pending)) and (arguments_of(bracket) or last.atom.text in SHORT_DERIVATIVES):
        if pending[0].scripts:
            raise Unreadable(last.at, "it is unclear how far this exponent reaches; write exp(...)")
        inside.append(pending.popleft())
    if len(inside) == 1:
        return factor
    group = Group(Token("OPEN", "(", last.atom.at), [[SignedTerm(False, inside)]], [])
    return factor._replace(scripts=(*factor.scripts[:-1], last._replace(atom=group)))

"""Operators written by what they do: `Function[g, u*Integrate[g, x]]` and `g -> u*int(g, x)`."""

import re

from symkb.algebra.system import Kind
from symkb.reading.operator_forms.letters import ACTION, acts, step
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.splicing import closing, items, text_at
from symkb.reading.syntax.tree import (
    Formula,
    Symbol,
    WrittenCall,
    WrittenDerivative,
    WrittenNumber,
    WrittenPower,
    WrittenProduct,
    WrittenSum,
    symbols,
    unbracketed,
)
from symkb.reading.text.tokens import Token

_INVERSES = {"pde": ("Integrate", "Integral", "integrate", "int"), "lattice": ("Sum", "sum")}
_SOLVERS = ("DSolveValue", "RSolveValue", "Product", "dsolve", "rsolve", "product", "rhs")
_NOT_LINEAR = "each term must hold {0} once, under derivatives, shifts, integrals and sums alone"


def split_argument(tokens: list[Token]) -> tuple[str, list[Token]]:
    """The g and the body of `Function[g, ...]` or `g -> ...`. Anything else has no g."""
    if len(tokens) > 2 and tokens[0].type == "NAME" and tokens[1].type == "RULE":
        return tokens[0].text, tokens[2:]
    if len(tokens) > 4 and [text_at(tokens, k) for k in (0, 1, 3)] == ["Function", "[", ","]:
        return (tokens[2].text, tokens[4:-1]) if closing(tokens, 1) == len(tokens) - 1 else ("", tokens)
    return "", tokens


def with_actions_marked(tokens: list[Token], kind: Kind) -> list[Token]:
    """Each integral, sum or shift as a marked name before the bracket of its operand."""
    done: list[Token] = []
    position = 0
    while position < len(tokens):
        token = tokens[position]
        is_call = token.type == "NAME" and text_at(tokens, position + 1) in ("(", "[")
        opening = position + 1 if is_call else position
        if is_call and token.text in _SOLVERS:
            raise Unreadable(token.at, "write this inverse as a power, as in (u*S - 1)^-1, in the plain notation")
        end = closing(tokens, opening) if tokens[opening].type == "OPEN" else position
        if end > position and (action := _action(token.text, tokens[opening + 1 : end], kind)):
            mark, operand = action
            done += [Token("NAME", ACTION + mark, token.at, token.spaced, sealed=True), Token("OPEN", "(", token.at)]
            done += [*with_actions_marked(operand, kind), Token("CLOSE", ")", token.at)]
            position = end
        else:
            done.append(token)
        position += 1
    return done


def _action(head: str, inside: list[Token], kind: Kind) -> tuple[str, list[Token]] | None:
    """The mark and the operand of a call. A shift is marked by its sites, and an inverse of D or S - 1 by no text."""
    parts = items(inside, "REPLACE" if head == "(" else "COMMA")
    if len(parts) != 2:
        return None
    first, second = ("".join(token.text for token in part) for part in parts)
    if head in _INVERSES[kind] and second == ("x" if kind == "pde" else "n"):
        return "", parts[0]
    # A shift is `subs(n = n + 1, g)` in Maple, and `(g /. n -> n + 1)` in Mathematica.
    if head not in ("subs", "("):
        return None
    rule, operand = (first, parts[1]) if head == "subs" else (second, parts[0])
    shift = re.fullmatch("n(?:=|->)n([-+][0-9]{1,9})", rule) if kind == "lattice" else None
    return (shift[1], operand) if shift else None


def action_of(call: WrittenCall, kind: Kind) -> Formula:
    """The operator of a marked call."""
    at, sites = call.at, call.name.removeprefix(ACTION)
    if sites or kind == "pde":
        return step(at, int(sites or -1))
    return WrittenPower(
        at, WrittenSum(at, [step(at), WrittenNumber(at, "-1")]), WrittenProduct(at, [WrittenNumber(at, "-1")])
    )


def as_composition(body: Formula, argument: str, kind: Kind) -> Formula:
    """The operator that takes `argument` to `body`."""

    def holds(formula: Formula) -> bool:
        return any(symbol.word == argument for symbol in symbols(formula))

    def composed(formula: Formula) -> Formula:
        at = formula.at
        match formula := unbracketed(formula):
            case Symbol() if formula == Symbol(formula.at, argument, formula.sealed):
                return WrittenNumber(at, "1")
            case WrittenNumber(digits="0"):
                return formula
            case WrittenSum():
                return WrittenSum(at, list(map(composed, formula.terms)))
            case WrittenProduct() if len(list(filter(holds, formula.factors))) == 1:
                *coefficients, last = sorted(formula.factors, key=holds)
                return WrittenProduct(at, [*coefficients, composed(last)])
            case WrittenDerivative(variable="x") if kind == "pde":
                return WrittenProduct(at, [step(at, formula.order), composed(formula.operand)])
            case WrittenCall() if formula.name.startswith(ACTION):
                return WrittenProduct(at, [action_of(formula, kind), composed(formula.operand)])
        raise Unreadable(at, _NOT_LINEAR.format(argument))

    if acts(body):
        raise Unreadable(body.at, f"in a function of {argument}, write a derivative as a call, such as diff(g, x)")
    return composed(body)


def as_application(formula: Formula, kind: Kind) -> Formula:
    """A formula such as `(D^-1*u)*u_x`, rearranged so that each operator acts on all that is on its right."""
    at = formula.at
    match formula := unbracketed(formula):
        case WrittenCall() if formula.name.startswith(ACTION):
            return WrittenProduct(at, [action_of(formula, kind), as_application(formula.operand, kind)])
        case WrittenSum():
            return WrittenSum(at, [as_application(term, kind) for term in formula.terms])
        case WrittenProduct():
            return _applied_product(formula.factors, at, kind)
    if acts(formula):
        cause = "this operator has nothing to act on"
        raise Unreadable(at, cause if _is_operator(formula) else "a function of a nonlocal term is not supported")
    return formula


def _applied_product(written: list[Formula], at: int, kind: Kind) -> Formula:
    """A product with its one nonlocal factor moved to the end, where its operator reaches no other factor."""
    factors = [factor if _is_operator(factor) else as_application(factor, kind) for factor in written]
    if _is_operator(factors[-1]):
        raise Unreadable(factors[-1].at, "this operator has nothing to act on")
    for place, factor in enumerate(factors):
        if acts(factor) and not _is_operator(factor):
            if any(map(acts, factors[place + 1 :])):
                raise Unreadable(at, "a product of two nonlocal terms is not supported")
            return WrittenProduct(at, [*factors[:place], *factors[place + 1 :], factor])
    return WrittenProduct(at, factors)


def _is_operator(formula: Formula) -> bool:
    """Whether it still waits for something to act on, as D and (S - 1)^-1 do and (D^-1*u) does not."""
    match formula:
        case WrittenSum():
            return any(map(_is_operator, formula.terms))
        case WrittenProduct():
            return _is_operator(formula.factors[-1])
        case WrittenPower():
            return _is_operator(formula.base)
    return isinstance(formula, Symbol) and acts(formula)

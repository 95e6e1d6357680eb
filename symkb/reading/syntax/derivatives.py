"""The ways to say which derivative is meant: `_{3x}`, `∂_x^3`, `d^3/dx^3`, `{x, 3}` and `x$3`."""

import re

from symkb.formula.names import NONLOCAL, is_greek
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.grammar import (
    Exponent,
    Group,
    ScriptedFactor,
    SignedTerm,
    Stacked,
    Terms,
    lone_factors,
    unbraced,
)
from symkb.reading.text.tokens import Token

Orders = list[tuple[str, int]]
"""Variables of differentiation, each with its order."""

OTHER_VARIABLE = (
    "a second space variable is not supported: there is one space variable, x, and one time, t; "
    "rename the variables if there are just two"
)

_LONGEST_COUNT = 12


def count(digits: str, at: int) -> int:
    """The order that these digits give."""
    if len(digits) > _LONGEST_COUNT:
        raise Unreadable(at, "this order is far past the limit that --max-order sets")
    return int(digits)


def subscript_orders(text: str, at: int) -> Orders:
    """The derivatives in a subscript such as `xxt` or `3x`; none if it is something else."""
    if not re.fullmatch(r"[0-9xt]*[xt]", text):
        return []
    if re.search("[0-9](xx|tt)|x[0-9]+x|t[0-9]+t", text):
        raise Unreadable(
            at,
            f"_{text} is ambiguous; write a derivative as u_3x or u_xxx, and a numbered field as u2_xx or u_{{2,xx}}",
        )
    return [(letter, count(digits or "1", at)) for digits, letter in re.findall("([0-9]*)([xt])", text)]


def lone_token(terms: Terms, kind: str) -> Token | None:
    """The token of this kind that is all that `terms` hold, if there is one."""
    factors = lone_factors(terms)
    if len(factors) == 1 and not factors[0].scripts and isinstance(factors[0].atom, Token):
        return factors[0].atom if factors[0].atom.type == kind else None
    return None


def order_of(factor: ScriptedFactor) -> int:
    """The exponent of a factor such as `∂_x^3`, which must be a whole number."""
    exponents = [script for script in factor.scripts if isinstance(script, Exponent)]
    if not exponents:
        return 1
    atom = exponents[0].atom
    number = lone_token(atom.items[0], "NUMBER") if isinstance(atom, Group) and not atom.separators else atom
    if exponents[0].negative or (isinstance(atom, Group) and atom.items[0][0].negative):
        raise Unreadable(exponents[0].at, f"an inverse derivative {NONLOCAL}")
    if len(exponents) > 1 or not isinstance(number, Token) or not number.text.isdigit():
        raise Unreadable(exponents[0].at, "the order of a derivative must be a whole number, 0 or more")
    return count(number.text, number.at)


def _word(factor: ScriptedFactor) -> str:
    if not isinstance(factor.atom, Token):
        return ""
    return "∂" if factor.atom.type == "PARTIAL" else factor.atom.text


def operator_orders(factor: ScriptedFactor) -> Orders:
    """The derivatives that `∂_x^3` or `D_x` takes; none for any other factor."""
    marks = [script for script in factor.scripts if isinstance(script, Token)]
    if _word(factor) not in ("∂", "D"):
        return []
    is_subscript = len(marks) == 1 and marks[0].type == "SUBSCRIPT"
    orders = subscript_orders(marks[0].text, marks[0].at) if is_subscript else []
    if not orders and _word(factor) == "∂":
        raise Unreadable(factor.opening.at, OTHER_VARIABLE if marks else "write ∂_x u or ∂u/∂x")
    return [(variable, order * order_of(factor)) for variable, order in orders]


def _denominator(factors: list[ScriptedFactor]) -> tuple[Orders, int]:
    """Read `∂x^2 ∂t` or `dt` from the start of `factors`; also say how many factors that took."""
    orders: Orders = []
    used = 0
    while used < len(factors) and not (used and factors[used].joint):
        word = _word(factors[used])
        # The d and its variable are two factors in `d x`, and one word in `dx`.
        apart = word in ("∂", "d") and not factors[used].scripts and used + 1 < len(factors)
        length = 2 if apart else 1
        last = factors[used + length - 1]
        variable = _word(last) if apart else word[1:] if word.startswith("d") else ""
        known = variable in ("x", "y", "z", "t", "tau", "xi") or (word == "∂" and variable.isalpha())
        if not known or (apart and last.joint) or any(isinstance(script, Token) for script in last.scripts):
            break
        orders.append((variable, order_of(last)))
        used += length
    return orders, used


def _opens_numerator(factor: ScriptedFactor) -> bool:
    word = _word(factor)
    if word in ("∂", "d"):
        return all(isinstance(script, Exponent) for script in factor.scripts)
    return word.startswith("d") and not is_greek(word)


def leibniz(stacked: Stacked) -> tuple[Orders, list[ScriptedFactor]] | None:
    """The derivatives that a fraction such as `d^2u/dx^2` takes, and their operand, if it is one."""
    above, below = unbraced(ScriptedFactor(stacked.above)), unbraced(ScriptedFactor(stacked.below))
    orders, used = _denominator(below)
    if used < len(below) or not _opens_numerator(above[0]) or (len(above) > 1 and above[1].joint):
        return None
    head, *operand = above
    stated = 1
    if len(_word(head)) > 1:
        operand.insert(0, head._replace(atom=head.opening._replace(text=_word(head)[1:])))
    else:
        stated = order_of(head)
    if stated != sum(order for _, order in orders):
        raise Unreadable(stacked.opening.at, "the orders above and below the line differ")
    return orders, operand


def stack_slashes(factors: list[ScriptedFactor]) -> list[ScriptedFactor]:
    """Rewrite each `du/dt` in a product as the fraction that LaTeX would give."""
    done: list[ScriptedFactor] = []
    # `start` is where in `done` a numerator such as `du` may have begun.
    position, start = 0, None
    while position < len(factors):
        factor = factors[position]
        used = _denominator(factors[position : position + 8])[1] if factor.joint == "/" else 0
        if used and start is not None:
            above, below = done[start:], factors[position : position + used]
            stacked = Stacked(above[0].opening, _braced(above), _braced(below))
            done[start:] = [ScriptedFactor(stacked, joint=above[0].joint)]
            position, start = position + used, None
            continue
        if _opens_numerator(factor):
            start = len(done)
        elif factor.joint:
            start = None
        done.append(factor)
        position += 1
    return done


def _braced(factors: list[ScriptedFactor]) -> Group:
    inside = [factors[0]._replace(joint=""), *factors[1:]]
    return Group(Token("OPEN", "{", factors[0].opening.at), [[SignedTerm(False, inside)]], [])


def listed_orders(items: list[Terms], at: int) -> Orders:
    """The derivatives that the arguments `x, x`, `{x, 3}`, `x$3` or `x, 3` of a call ask for."""
    orders: Orders = []
    counted = True
    for item in items:
        factors = lone_factors(item)
        if name := lone_token(item, "NAME"):
            orders.append((name.text, 1))
            counted = False
        elif (number := lone_token(item, "NUMBER")) and number.text.isdigit() and not counted:
            orders[-1] = (orders[-1][0], count(number.text, number.at))
            counted = True
        elif len(factors) == 1 and isinstance(factors[0].atom, Group) and not factors[0].scripts:
            orders += listed_orders(factors[0].atom.items, at)
            counted = True
        else:
            raise Unreadable(item[0].factors[0].opening.at, "expected x or t, perhaps with a whole order")
    if not orders:
        raise Unreadable(at, "this derivative names no variable")
    return orders

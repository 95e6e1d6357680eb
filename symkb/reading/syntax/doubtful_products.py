"""Refusing factors side by side that may be no product: a number, a reference or a remark beside a formula."""

import re
from itertools import pairwise
from math import gcd

from symkb.formula.names import CONJUGATE_SUFFIX, OLDER_NAMES, USUAL_NAMES, is_function, is_greek, refusal_of_function
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.calls import CALLS, arguments_of
from symkb.reading.syntax.grammar import Exponent, Group, ScriptedFactor, lone_factors
from symkb.reading.syntax.tree import Formula, Symbol, WrittenPower, WrittenProduct
from symkb.reading.text.tokens import Token

_OTHER_FUNCTIONS = ("sn", "cn", "dn", "lg", "arctg", "arcctg", "arsh", "arch", "arth", "arsinh", "arcosh", "artanh")


def refuse_doubtful_product(factor: ScriptedFactor, after_division: bool) -> None:
    """Refuse a factor with no `*` before it, if it may be a divisor, a flattened script or an equation's number."""
    token, atom = factor.opening, factor.atom
    if after_division and not token.spaced:
        raise Unreadable(token.at, "a/bc is ambiguous; write a/b*c or a/(b*c)")
    inside = lone_factors(atom.items[0]) if isinstance(atom, Group) and token.text in "([" else []
    if token.type == "NUMBER" or (len(inside) == 1 and inside[0].opening.type == "NUMBER"):
        raise Unreadable(token.at, "a number follows with no sign before it; write * or ^, or remove it")
    if not token.spaced or not isinstance(atom, Group):
        return
    spelled = "".join(part.joint + part.opening.text for part in inside)
    if _is_numbering(atom) or re.fullmatch(r"[0-9]+(\.[0-9]+)?[a-h]", spelled):
        raise Unreadable(token.at, "this may be an equation's number or a factor; remove it, or write *")


def _is_numbering(group: Group) -> bool:
    """Whether this is like `(2-1)` or `(ii)`."""
    first, *others = terms = group.items[0]
    if group.opening.text not in "([" or first.negative or not all(term.negative for term in others):
        return False
    words = ["".join(f.joint + f.opening.text + "^" * len(f.scripts) for f in term.factors) for term in terms]
    return re.fullmatch(r"[A-Z][0-9]+|[A-Z]?[0-9.]+( [0-9.]+[a-h]?)+|ii+|vii*|iv", " ".join(words)) is not None


def possible_remarks(factors: list[ScriptedFactor]) -> set[int]:
    """The places of the words that only a space parts from a formula, as in `u u_x KdV` or `Burgers equation u_t`.

    Such a word may be a product of fields, as in `f_x fgh`, so it is judged when the fields are known.
    """
    places = set()
    for before, after in pairwise(factors):
        if after.joint or not after.opening.spaced:
            continue
        is_last = after is factors[-1] and before.opening.type != "NUMBER"
        if (_is_word(after) and (is_last or _is_word(before))) or _is_word_in_brackets(after):
            places.add(after.opening.at)
        evolves = any(isinstance(script, Token) and script.text == "t" for script in after.scripts)
        if _is_word(before) and (evolves or not before.opening.text.islower()):
            places.add(before.opening.at)
    return places


def as_possible_remark(word: Formula) -> Formula:
    """A word, perhaps in brackets and raised to a power, marked to be judged."""
    if isinstance(word, Symbol):
        return word._replace(may_be_remark=True)
    if isinstance(word, WrittenProduct):
        return word._replace(factors=list(map(as_possible_remark, word.factors)))
    if isinstance(word, WrittenPower):
        return word._replace(base=as_possible_remark(word.base))
    return word


def _is_word_in_brackets(factor: ScriptedFactor) -> bool:
    """Whether this is like `(KdV)` or `(NLS)`."""
    inside = (
        lone_factors(factor.atom.items[0]) if isinstance(factor.atom, Group) and factor.opening.text in "([" else []
    )
    if len(inside) != 1 or inside[0].scripts or not (word := inside[0].opening.text).isalpha():
        return False
    is_acronym = len(word) > 1 and not word.islower() and not is_greek(word)
    return is_acronym or _is_word(inside[0])


def refuse_flattened_notation(factors: list[ScriptedFactor]) -> None:
    """Refuse what a copy from a PDF makes of an exponent or a function: `e^2u`, `u^1/2` and `sh u`."""
    for position, (factor, after) in enumerate(pairwise(factors)):
        word, at = factor.opening.text, factor.opening.at
        if word in OLDER_NAMES and _may_take_argument(factor, after):
            raise Unreadable(at, f"{word} may be a function or a parameter; write {OLDER_NAMES[word]}(...), or *")
        if word in _OTHER_FUNCTIONS and _may_take_argument(factor, after):
            raise Unreadable(at, f"{refusal_of_function(word)} (for a product, write *)")
        if factor.scripts and isinstance(power := factor.scripts[-1], Exponent):
            _refuse_unclear_exponent(factor, power, factors[position + 1 : position + 3])


def _refuse_unclear_exponent(base: ScriptedFactor, power: Exponent, following: list[ScriptedFactor]) -> None:
    """Refuse an exponent without brackets that may reach into the one or two factors `following` it."""
    after = following[0]
    if not isinstance(power.atom, Token):
        return
    if power.atom.type != "NUMBER":
        if after.joint == "/" and after.opening.type == "NUMBER" and _is_close(power.atom, after):
            choices = "exp(u/2) or exp(u)/2" if base.opening.text.endswith(("e", "E")) else "u^(p/2) or (u^p)/2"
            raise Unreadable(power.at, f"it is unclear how far this exponent reaches; write {choices}")
        return
    if base.opening.text == "e" and len(base.scripts) == 1 and not (after.joint or after.opening.spaced):
        raise Unreadable(power.at, "it is unclear how far this exponent reaches; write exp(2*u) or e^2*u")
    if _may_be_root(power.atom, after):
        goes_on = len(following) > 1 and not following[1].joint
        if power.atom.text == "1" or power.negative or base.joint == "/" or goes_on:
            raise Unreadable(power.at, "it is unclear how far this exponent reaches; write u^(3/2) or (u^3)/2")


def _may_take_argument(name: ScriptedFactor, after: ScriptedFactor) -> bool:
    """Whether `name` may be a function of the next factor. A field is not, as in `th_x u` and `th(n+1)`."""
    is_field = any(isinstance(script, Token) for script in name.scripts) or (
        isinstance(after.atom, Group) and bool(arguments_of(after.atom))
    )
    return not (after.joint or name.opening.sealed or is_field)


def _may_be_root(power: Token, after: ScriptedFactor) -> bool:
    """Whether the two are like the 3/2 of `u^3/2`: a fraction in lowest terms, written close."""
    below = after.opening
    is_close = after.joint == "/" and _is_close(power, after)
    return is_close and (power.text + below.text).isdigit() and below.text != "1" and _coprime(power.text, below.text)


def _is_close(power: Token, after: ScriptedFactor) -> bool:
    """Whether only one sign parts the exponent from a factor with no scripts."""
    return after.opening.at == power.at + len(power.text) + 1 and not after.scripts


def _coprime(first: str, second: str) -> bool:
    return len(first + second) < 6 and gcd(int(first), int(second)) == 1


def _is_word(factor: ScriptedFactor) -> bool:
    """Whether this is a bare name of three letters or more, and no usual name."""
    atom = factor.atom
    if not isinstance(atom, Token) or atom.type != "NAME" or atom.sealed or factor.scripts:
        return False
    word = atom.text
    is_usual = is_greek(word) or is_function(word) or word in (*CALLS, *USUAL_NAMES) or word.endswith(CONJUGATE_SUFFIX)
    return len(set(word)) > 2 and word.isalpha() and not is_usual

"""The grammar of a formula, shared by all dialects.

It leaves open what a name before a bracket means: `u(n+1)`, `D[u, x]` and `u(u + 1)` all parse as two
factors side by side, and `tree_building` decides.
"""

from __future__ import annotations

from functools import cache
from typing import Any, NamedTuple

from lark import Lark, Transformer, UnexpectedToken
from lark.lexer import Lexer

from symkb.reading.pointing import Unreadable
from symkb.reading.text.tokens import Token

GRAMMAR = """
terms: SIGN? factors (SIGN SIGN? factors)*
factors: factor (factor | (TIMES | DIVIDE) SIGN? factor)*
factor: _atom (SUBSCRIPT | STAR | PRIME | MARK | exponent)*
exponent: POWER SIGN? _atom
_atom: NUMBER | NAME | PARTIAL | group | fraction | accented
group: OPEN terms ((COMMA | DOLLAR | OVER) terms)* CLOSE
fraction: FRAC _atom _atom
accented: ACCENT _atom

%declare NUMBER NAME PARTIAL SIGN TIMES DIVIDE POWER SUBSCRIPT STAR PRIME MARK
%declare OPEN CLOSE COMMA DOLLAR OVER FRAC ACCENT
"""

_MOST_SCRIPTS = 50


class Group(NamedTuple):
    """A bracket, with the sums that commas or other `separators` part within it."""

    opening: Token
    items: list[Terms]
    separators: list[Token]


class Stacked(NamedTuple):
    """A fraction written with one formula over another."""

    opening: Token
    above: Atom
    below: Atom


class Accented(NamedTuple):
    """An atom under a dot or a bar."""

    opening: Token
    atom: Atom


Atom = Token | Group | Stacked | Accented


class Exponent(NamedTuple):
    at: int
    negative: bool
    atom: Atom


class ScriptedFactor(NamedTuple):
    """An atom with its scripts. `joint` is the `*` or `/` before it, or empty."""

    atom: Atom
    scripts: tuple[Token | Exponent, ...] = ()
    joint: str = ""

    @property
    def opening(self) -> Token:
        return self.atom if isinstance(self.atom, Token) else self.atom.opening


class SignedTerm(NamedTuple):
    negative: bool
    factors: list[ScriptedFactor]


Terms = list[SignedTerm]


class _FactorCollector(Transformer[Any, Any]):
    """Lark calls the method of each rule of `GRAMMAR` with what the rule matched."""

    def terms(self, children: list[Token | SignedTerm]) -> Terms:
        terms, negative = [], False
        for child in children:
            if isinstance(child, Token):
                negative ^= child.text == "-"
            else:
                terms.append(SignedTerm(negative ^ child.negative, child.factors))
                negative = False
        return terms

    def factors(self, children: list[Token | ScriptedFactor]) -> SignedTerm:
        factors, negative, joint = [], False, ""
        for child in children:
            if isinstance(child, ScriptedFactor):
                factors.append(ScriptedFactor(child.atom, child.scripts, joint))
                joint = ""
            elif child.type == "SIGN":
                negative ^= child.text == "-"
            else:
                joint = "*" if child.type == "TIMES" else "/"
        return SignedTerm(negative, factors)

    def factor(self, children: list[Any]) -> ScriptedFactor:
        if len(children) > _MOST_SCRIPTS:
            raise Unreadable(children[1].at, "too many scripts in a row; put spaces between the factors")
        return ScriptedFactor(children[0], tuple(children[1:]))

    def exponent(self, children: list[Any]) -> Exponent:
        return Exponent(children[0].at, len(children) == 3 and children[1].text == "-", children[-1])

    def group(self, children: list[Any]) -> Group | Stacked:
        opening, items, separators = children[0], children[1:-1:2], children[2:-1:2]
        if [separator.type for separator in separators] != ["OVER"]:
            return Group(opening, items, separators)
        brace = opening._replace(text="{")
        stacked = Stacked(opening, Group(brace, items[:1], []), Group(brace, items[1:], []))
        return stacked if opening.text == "{" else Group(opening, [[SignedTerm(False, [ScriptedFactor(stacked)])]], [])

    def fraction(self, children: list[Any]) -> Stacked:
        return Stacked(*children)

    def accented(self, children: list[Any]) -> Accented:
        return Accented(*children)


class _NoLexer(Lexer):
    """Tokens come from `symkb.reading.text.tokens`."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, *arguments: Any) -> Any:
        return iter(())


@cache
def _parser() -> Lark:
    return Lark(GRAMMAR, start="terms", parser="lalr", lexer=_NoLexer, transformer=_FactorCollector())


def parse(tokens: list[Token], at: int) -> Terms:
    """Parse one side of an equation. `at` is the place to blame if it is empty."""
    if not tokens:
        raise Unreadable(at, "a formula is missing here")
    state: Any = _parser().parse_interactive("").parser_state
    for token in tokens:
        try:
            state.feed_token(token)
        except UnexpectedToken:
            raise Unreadable(token.at, f"did not expect {token.text} here") from None
    try:
        terms: Terms = state.feed_token(Token("$END", "", at), is_end=True)
    except UnexpectedToken:
        raise Unreadable(tokens[-1].at, f"the formula stops after {tokens[-1].text}") from None
    return terms


def lone_factors(terms: Terms) -> list[ScriptedFactor]:
    """The factors of a sum that is one positive term; otherwise none."""
    return terms[0].factors if len(terms) == 1 and not terms[0].negative else []


def braced_factors(atom: Atom) -> list[ScriptedFactor]:
    """The factors of the one positive term that stands in braces; none for any other atom."""
    if isinstance(atom, Group) and atom.opening.text == "{" and not atom.separators:
        return lone_factors(atom.items[0])
    return []


def exposed(factor: ScriptedFactor) -> ScriptedFactor:
    """A bracket or a fraction out of the braces that SymPy's and Maple's LaTeX put round it."""
    inside = braced_factors(factor.atom)
    if len(inside) == 1 and not inside[0].scripts and isinstance(inside[0].atom, Group | Stacked):
        return factor._replace(atom=inside[0].atom)
    return factor


def unbraced(factor: ScriptedFactor) -> list[ScriptedFactor]:
    """The factors inside the braces that LaTeX uses only to group; otherwise the factor itself."""
    inside = [part for inner in braced_factors(factor.atom) for part in unbraced(inner)]
    if len(inside) == 1 and not inside[0].scripts:
        return [factor._replace(atom=inside[0].atom)]
    if inside and not factor.scripts:
        return [inside[0]._replace(joint=factor.joint or inside[0].joint), *inside[1:]]
    return [factor]

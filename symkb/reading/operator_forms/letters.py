r"""The letters of an operator, such as `D`, `\partial_x^{-1}` and `S`, told from the factors beside them."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from symkb.algebra.system import Kind, System
from symkb.errors import InputError
from symkb.reading.evaluation.expansion import Expansion
from symkb.reading.meaning.hidden_products import as_fields
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.calls import CALLS, arguments_of, bracket_after, is_function_name, touches
from symkb.reading.syntax.derivatives import OTHER_VARIABLE, Orders, subscript_orders
from symkb.reading.syntax.grammar import Atom, Exponent, Group, ScriptedFactor, braced_factors, lone_factors
from symkb.reading.syntax.tree import Formula, Symbol, WrittenCall, WrittenNumber, WrittenPower, WrittenProduct, symbols
from symkb.reading.syntax.tree_building import OperatorTerm, TreeBuilder
from symkb.reading.text.tokens import Token

STEP, MATRIX, ACTION = "∂", "□", "∫"
"""Names that no user can write: D or S, a matrix by its number, and an integral, a sum or a shift of a bracket."""

LETTERS = {"pde": ("D", "Dx", "Dinv"), "lattice": ("S", "T", "E", "Lambda")}

_APPLIED = "this may be applied to the bracket or composed with it; write u_x or u(n+1) for one, and * for the other"
_REACH = "it is unclear how far this operator reaches; put it last, as in v*D^-1*u, or write D^-1*(u*v)"


def step(at: int, power: int = 1) -> Formula:
    """A power of D or S."""
    return WrittenPower(at, Symbol(at, STEP, sealed=True), WrittenProduct(at, [WrittenNumber(at, str(power))]))


def acts(formula: Formula) -> bool:
    """Whether it holds D, S or a matrix, and so cannot change places with its neighbours."""
    return any(symbol.word[0] in (STEP, MATRIX) for symbol in symbols(formula))


def with_letters_apart(tokens: list[Token], kind: Kind, names: tuple[str, ...]) -> Iterator[Token]:
    """Part the letter from the known `names` that touch it, as in `4uD`, `u_xD^{-1}` and `D_xu`."""
    letters = [letter for letter in LETTERS[kind] if len(letter) == 1 and letter not in names]
    for before, token in zip([None, *tokens], tokens, strict=False):
        script, word = "", token.text
        if token.type == "SUBSCRIPT" and (glued := re.fullmatch("([0-9]*x+|[i-n])([A-Za-z]+)", word)):
            script, word = glued[1], glued[2]
        parts = [] if token.sealed or not (script or token.type == "NAME") else as_fields(word, (*letters, *names))
        after_letter = script and before is not None and before.text in letters
        if parts and (after_letter or set(parts) & set(letters)):
            if script:
                yield token._replace(text=script)
            for place, part in enumerate(parts):
                yield Token("NAME", part, token.at, token.spaced and place == 0, sealed=part not in letters)
        else:
            # Sealed, Dinv is not taken for a word of a remark.
            yield token._replace(sealed=True) if token.text == "Dinv" else token


@dataclass(frozen=True)
class OperatorTreeBuilder(TreeBuilder):
    """Builds formulas in which D or S is a factor of its own, and takes no operand.

    `names` are the system's own. In a formula that is `applied`, an operator acts on what follows it.
    """

    kind: Kind
    names: tuple[str, ...]
    applied: bool

    def next_factor(self, pending: deque[ScriptedFactor]) -> Formula:
        factor, at = pending[0], pending[0].opening.at
        word = factor.atom.text if isinstance(factor.atom, Token) else ""
        if word.startswith(ACTION):
            pending.popleft()
            bracket = pending.popleft()
            return self.scripted(
                WrittenCall(at, word, super().next_factor(deque([ScriptedFactor(bracket.atom)]))), bracket
            )
        if word.startswith(MATRIX):
            return self.scripted(WrittenProduct(at, [Symbol(at, word, sealed=True)]), pending.popleft())
        if self._is_letter(pending):
            value = self._letter(pending.popleft())
            self._refuse_application(factor, pending)
        else:
            value = super().next_factor(pending)
            self._refuse_bracketed_application(factor)
        if self.applied and acts(value):
            self._refuse_unclear_reach(pending, at)
        return value

    def _is_letter(self, pending: deque[ScriptedFactor]) -> bool:
        factor = pending[0]
        atom = _unbraced(factor)
        if not isinstance(atom, Token) or atom.type == "PARTIAL":
            return isinstance(atom, Token)
        after = pending[1].atom if len(pending) > 1 and not pending[1].joint else None
        is_call = isinstance(after, Group) and bool(after.separators)
        # E^u is an exponential.
        exponents = [script.atom for script in factor.scripts if isinstance(script, Exponent)]
        is_exponential = atom.text == "E" and any(
            symbols(self.next_factor(deque([ScriptedFactor(e)]))) for e in exponents
        )
        return atom.text in LETTERS[self.kind] and atom.text not in self.names and not (is_call or is_exponential)

    def _letter(self, factor: ScriptedFactor) -> Formula:
        atom, at = _unbraced(factor), factor.opening.at
        assert isinstance(atom, Token)
        orders: Orders = [("x", 1)] if atom.type == "PARTIAL" or self.kind == "pde" else [("n", 1)]
        exponents = tuple(script for script in factor.scripts if isinstance(script, Exponent))
        for place, script in enumerate(script for script in factor.scripts if isinstance(script, Token)):
            if place or script.type != "SUBSCRIPT":
                raise Unreadable(script.at, "cannot read this mark on an operator; write an adjoint out")
            orders = [("n", 1)] if script.text == "n" else subscript_orders(script.text, script.at) or [("y", 1)]
        value = self._steps(orders, at)
        return self.scripted(step(at, -1) if factor.opening.text == "Dinv" else value, ScriptedFactor(atom, exponents))

    def _steps(self, orders: Orders, at: int) -> Formula:
        for variable, _ in orders:
            if variable == "t":
                raise Unreadable(at, "an operator cannot hold a derivative in t; in a coefficient, write u_t")
            if variable != ("x" if self.kind == "pde" else "n"):
                other = "the operator of a lattice is the shift S, and that of a PDE is D"
                raise Unreadable(at, other if variable in "xn" else OTHER_VARIABLE)
        return step(at, sum(order for _, order in orders))

    def _operator_terms(self, factor: ScriptedFactor) -> list[OperatorTerm]:
        """Here such a bracket is an operator in its own right."""
        return []

    def _applied(self, orders: Orders, pending: deque[ScriptedFactor], at: int) -> Formula:
        """d/dx is a letter too."""
        if pending and touches(pending[0]) and not self.applied and not self._holds_operator(pending[0]):
            raise Unreadable(at, _APPLIED)
        return self._steps(orders, at)

    def _holds_operator(self, factor: ScriptedFactor) -> bool:
        return acts(super().next_factor(deque([ScriptedFactor(factor.atom)])))

    def _refuse_application(self, letter: ScriptedFactor, pending: deque[ScriptedFactor]) -> None:
        """`D(u)` is u_x to some and D*u to others. `D^{-1}(u)` is a composition wherever an operator is meant."""
        exponents = (self._exponent(script) for script in letter.scripts if isinstance(script, Exponent))
        inverse = letter.opening.text == "Dinv" or any(map(_is_negative, exponents))
        if self.applied or (inverse and self.kind == "pde") or not (pending and touches(pending[0])):
            return
        if not self._holds_operator(pending[0]):
            raise Unreadable(letter.opening.at, _APPLIED)

    def _refuse_bracketed_application(self, factor: ScriptedFactor) -> None:
        """`(D u)` is the usual way to say that D stops at u."""
        atom = factor.atom
        if self.applied or not isinstance(atom, Group) or atom.opening.text == "{" or atom.separators:
            return
        inside = lone_factors(atom.items[0])
        letters = [self._is_letter(deque(inside[place : place + 2])) for place in range(len(inside))]
        if len(inside) > 1 and letters[0] and not inside[1].joint and not any(letters[1:]):
            raise Unreadable(factor.opening.at, "this may be a function or an operator; write u_x, or D*u")

    def _refuse_unclear_reach(self, pending: deque[ScriptedFactor], at: int) -> None:
        rest = [after for before, after in pairwise([None, *pending]) if after and not _is_arguments(after, before)]
        if len(rest) < 2 or self._is_letter(deque(rest)) or self._is_operator_bracket(rest[0]):
            return
        if not rest[1].joint or bracket_after(pending):
            raise Unreadable(at, _REACH)

    def _is_operator_bracket(self, factor: ScriptedFactor) -> bool:
        return isinstance(factor.atom, Group) and self._holds_operator(factor)

    def _before_bracket(self, symbol: Symbol, inside: Formula, bracket: ScriptedFactor) -> Symbol:
        """No function takes an operator, so `u(S - 1)` is a product."""
        return symbol if acts(inside) else super()._before_bracket(symbol, inside, bracket)


def _unbraced(factor: ScriptedFactor) -> Atom:
    r"""The D of `{\rm D}`."""
    inside = braced_factors(factor.atom)
    return inside[0].atom if len(inside) == 1 and not inside[0].scripts else factor.atom


def _is_arguments(factor: ScriptedFactor, before: ScriptedFactor | None) -> bool:
    """Whether this bracket belongs to the field, the function or the call before it."""
    if factor.joint or not isinstance(factor.atom, Group):
        return False
    is_call = before is not None and (is_function_name(before) or before.opening.text in CALLS)
    return is_call or bool(arguments_of(factor.atom))


def _is_negative(exponent: Formula) -> bool:
    while isinstance(exponent, WrittenProduct):
        exponent = exponent.factors[0]
    return isinstance(exponent, WrittenNumber) and exponent.digits.startswith("-")


# Names that look like constants in an operator, and may be more: the identity I, a difference, a Pauli matrix.

_ADVICE = {
    "D": "on a lattice, write S for the shift and S - 1 for the difference",
    "Delta": "write a difference as S - 1 or 1 - S^-1, and a Laplacian as D^2",
    "S": "the operator of a PDE is D",
}
_IDENTITIES = ("I", "Id")


def with_identity(expansion: Expansion, formulas: list[Formula], system: System) -> Expansion:
    """`expansion` with 1 for the identity, where I cannot be the imaginary unit. Other doubtful names are refused."""
    own = (*system.fields, *system.parameters, *system.typed.definitions)
    may_be_complex = bool(system.conjugates) or expansion.frame.parameters is None
    for symbol in (symbol for formula in formulas for symbol in symbols(formula) if symbol.word not in own):
        if symbol.word in _ADVICE:
            raise Unreadable(symbol.at, f"cannot read {symbol.word} here; {_ADVICE[symbol.word]}")
        if symbol.word == "I" and may_be_complex:
            raise Unreadable(symbol.at, "I may be the identity or the imaginary unit; write 1 or i")
    ones = {name: expansion.arithmetic.number(1) for name in _IDENTITIES if name not in own}
    frame = expansion.frame
    if frame.parameters is not None:
        frame = frame._replace(parameters=(*frame.parameters, *ones))
    return replace(expansion, frame=frame, values={**expansion.values, **ones})


def refuse_doubtful_constants(constants: Iterable[str], labels: Iterable[str]) -> None:
    for name in constants:
        if name in labels:
            raise InputError(f"{name} is the name of one of the two operators; write it out where it is used")
        if re.fullmatch("sigma_?[0-3]|[A-Z].*", name):
            raise InputError(f"{name} may be a matrix or a constant; write a matrix out, and a constant in lower case")

r"""Reading a vector field as people write it, such as `2t\partial_x - xu\partial_u`.

Each term ends with a basis vector, or with brackets that hold a vector field. What stands before that is a coefficient,
and is read as any formula is. No characteristic has this shape, since its derivatives act on something.

>>> from symkb.reading.equations import read_system
>>> [field] = read_vector_fields(r"X = 2t\partial_x - xu\partial_u", read_system("u_t = u_xx"))
>>> field.coefficients, field.characteristic
({'x': '2*t', 't': '0', 'u': '-x*u'}, ['-2*t*u_x - x*u'])
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from symkb.algebra.calculus import Flow, step
from symkb.algebra.expression import Expression
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree, to_tree
from symkb.errors import InputError
from symkb.formula.names import conjugate_name
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.reading.conventions import USUAL, Conventions
from symkb.reading.evaluation.claims import ClaimFormulas
from symkb.reading.formulas import frame_of, known_names
from symkb.reading.pointing import Unreadable
from symkb.reading.syntax.pipeline import Passage, as_text, reading
from symkb.reading.syntax.tree import Formula, WrittenProduct, WrittenSum, negated
from symkb.reading.text.statements import find_outside_brackets, outermost
from symkb.reading.text.tokens import ENDS_OPERAND, Token
from symkb.reading.text.typography import plain_spelling

_VARIABLE = r"(?:[\w\\\u0304]|\{\w+\}|\^\{?(?:\*|\\ast)\}?)+?"
# Tokens are spelt as in `_spelt`.
_BASIS_VECTOR = re.compile(
    rf"∂_(?P<subscript>[^ ]+) "
    rf"|([∂d])/\2(?P<slash>{_VARIABLE}) ?"
    rf"|\\frac\{{?([∂d])\}}?\{{\4(?P<fraction>{_VARIABLE}) ?\}}"
    rf"|\{{([∂d])\\over\6(?P<over>{_VARIABLE}) ?\}}"
)
_MOST_TOKENS = 16
"""In one basis vector."""
_DECORATION = re.compile(
    r"\\(?:mathbf|mathcal|boldsymbol|bm|bf|vec|hat|tilde)(?![A-Za-z])"
    r"(?=[ {]*\\?[A-Za-z]+\}?(?:[_^](?:\{[^{}]*\}|[A-Za-z0-9]+))*[ &:]*=)"
    r"|&& *\\text\{[A-Za-z ]*\}"
)
"""The font of a label, and the name that `lie` prints beside a vector field."""
_RARE_SUBSCRIPT = re.compile("∂(?:([ᵤᵥₚᵣₛₕ])|_([α-ω]))")
"""Those that stand on no field, and that the reader of formulas does not know."""
_COMMUTATOR = re.compile(r"\[[^][,]*,[^][]*\]\W*$")
_LABEL = re.compile(r"NAME( SUBSCRIPT| PRIME| POWER (NUMBER|NAME))*")

_SHAPE = (
    "each term of a vector field ends with one of {vectors}, after its coefficient; "
    "in a characteristic, each derivative has something to act on"
)


class ReadVectorField(NamedTuple):
    """A vector field in the plain notation.

    Attributes:
        coefficients: xi, tau and eta, by x, t and each field as typed.
        characteristic: eta - xi*u_x - tau*u_t on solutions, for each field of the system.
        is_point: Whether the coefficients hold no derivative.
        holds_rates: Whether the characteristic holds a time derivative that the equation does not give.
    """

    coefficients: dict[str, str]
    characteristic: list[str]
    is_point: bool
    holds_rates: bool


class _VectorTerm(NamedTuple):
    """A basis vector along `variable`, or along nothing if the term has none, after the factors of its coefficient."""

    at: int
    negative: bool
    factors: list[list[Token]]
    variable: str | None


def read_vector_fields(
    source: object,
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    values: Sequence[str] = (),
    conventions: Conventions = USUAL,
) -> list[ReadVectorField]:
    """The vector fields in a text, or the one in a mapping that has x or t as a key. Other sources hold none.

    The coefficients of conjugate fields may be left out. The characteristic is for a system without potentials.
    """
    text = _DECORATION.sub(lambda found: " " * len(found[0]), _text_of(source, limits))
    text = _RARE_SUBSCRIPT.sub(lambda found: f"∂_({unicodedata.normalize('NFKD', found[1] or found[2])})", text)
    functions, names = system.typed.functions, known_names(system)
    with reading(
        text, limits, names, values, conventions.time, parameters=system.parameters, functions=functions
    ) as passage:
        written = [_without_label(statement) for statement in passage.statements]
        terms = [list(_terms(tokens)) for _, tokens in written]
        along = (name for _, tokens in written for found in _variables_in(tokens) for name in _spellings(found))
        if not any(term.variable for own in terms for term in own) and set(system.fields).isdisjoint(along):
            return []
        if system.kind == "lattice":
            raise InputError("a vector field is read for a PDE only; for a lattice, give its characteristic")
        if len(written) == 2 and _COMMUTATOR.search(text):
            raise InputError("[X, Y] may be a commutator, which is not worked out; separate two vector fields with ;")
        for label, _ in written:
            _require_name(label)
        found = []
        for own in terms:
            claim, formulas = ClaimFormulas(system, limits, values), _coefficients(own, system, passage)
            frame = frame_of(list(formulas.values()), system, passage.dialect, conventions)
            given = dict(zip(formulas, claim.evaluate(list(formulas.values()), frame), strict=True))
            for name, partner in system.conjugates.items():
                if name in given and partner not in given:
                    given[partner] = claim.conjugated(given[name])
            found.append(_with_characteristic(given, claim.flow, limits))
        return found


def _text_of(source: object, limits: Limits) -> str:
    if not isinstance(source, Mapping):
        return as_text(source, limits, equation=False)
    parts = {getattr(key, "name", str(key)): getattr(part, "text", part) for key, part in source.items()}
    if not parts.keys() & {"x", "t"}:
        return ""
    return " + ".join(f"({as_text(part, limits, equation=False)})*∂_({name})" for name, part in parts.items())


def _without_label(statement: list[Token]) -> tuple[list[Token], list[Token]]:
    """A label, which may be empty, and the rest."""
    signs = find_outside_brackets(statement, "EQUALS", "ASSIGN")
    if not signs or signs[0] == len(statement) - 1:
        return [], statement
    return statement[: signs[0]], statement[signs[0] + 1 :]


def _require_name(label: list[Token]) -> None:
    shape = " ".join(token.type for token in label if token.type not in ("OPEN", "CLOSE"))
    if label and (not _LABEL.fullmatch(shape) or any(_variables_in(label))):
        raise Unreadable(label[0].at, "expected a vector field, perhaps after a label such as X_1 =")


def _terms(tokens: list[Token]) -> Iterator[_VectorTerm]:
    """The terms, with the brackets around sums of basis vectors multiplied out."""
    cuts = [k for k in find_outside_brackets(tokens, "SIGN") if k and tokens[k - 1].type in ENDS_OPERAND]
    for start, end in zip([0, *cuts], [*cuts, len(tokens)], strict=True):
        term, negative = tokens[start:end], False
        while len(term) > 1 and term[0].type == "SIGN":
            negative ^= term.pop(0).text == "-"
        if term:
            yield from (part._replace(negative=part.negative ^ negative) for part in _multiplied_out(term))


def _multiplied_out(term: list[Token]) -> list[_VectorTerm]:
    places = list(outermost(term))
    for start in places[-_MOST_TOKENS:]:
        if variable := _variable_of(term[start:]):
            return [_VectorTerm(term[start].at, False, _factor(term[:start]), variable)]
    if term[-1].type == "CLOSE" and (term[-1].text in ")]" or places[-2] == 0):
        inside = list(_terms(term[places[-2] + 1 : -1]))
        if any(part.variable for part in inside):
            return [part._replace(factors=[*_factor(term[: places[-2]]), *part.factors]) for part in inside]
    return [_VectorTerm(term[0].at, False, [term], None)]


def _factor(tokens: list[Token]) -> list[list[Token]]:
    """What stands before a basis vector, if anything does."""
    return [tokens[:-1] if len(tokens) > 1 and tokens[-1].type == "TIMES" else tokens] if tokens else []


def _spelt(token: Token) -> str:
    """A space ends a subscript."""
    return {"PARTIAL": "∂", "FRAC": "\\frac", "SUBSCRIPT": f"_{token.text} "}.get(token.type, token.text)


def _variable_of(tokens: list[Token]) -> str | None:
    """The variable as written, if the tokens are just one basis vector."""
    match = _BASIS_VECTOR.fullmatch("".join(map(_spelt, tokens))) if len(tokens) <= _MOST_TOKENS else None
    return match and match[str(match.lastgroup)]


def _variables_in(tokens: list[Token]) -> Iterator[str]:
    """Those of all runs of tokens that are spelt as a basis vector."""
    starts = (k for k, token in enumerate(tokens) if token.type in ("PARTIAL", "FRAC") or token.text in ("{", "d"))
    return filter(None, (_variable_of(tokens[k : k + size]) for k in starts for size in range(2, _MOST_TOKENS + 1)))


def _coefficients(terms: list[_VectorTerm], system: System, passage: Passage) -> dict[str, Formula]:
    names = ("x", "t", *system.typed_fields)
    vectors = ", ".join(f"∂_{name}" for name in names)
    summands: dict[str, list[Formula]] = {}
    for at, negative, factors, variable in terms:
        if variable is None or any(found for factor in factors for found in _variables_in(factor)):
            raise Unreadable(factors[0][0].at, _SHAPE.format(vectors=vectors))
        if not (name := next((name for name in _spellings(variable) if name in names), None)):
            raise Unreadable(at, f"a vector field of this equation is made of {vectors}, and of no other derivative")
        parts = [passage.formula(factor, at) for factor in factors or [[Token("NUMBER", "1", at)]]]
        product = WrittenProduct(parts[0].at, parts)
        summands.setdefault(name, []).append(negated(product) if negative else product)
    return {name: WrittenSum(parts[0].at, parts) for name, parts in summands.items()}


def _spellings(variable: str) -> list[str]:
    r"""The fields that `u_1` or `\bar q` may be. A subscript has lost its backslashes."""
    name = plain_spelling(re.sub(r"\\(bar|overline)", r"\\\1 ", variable))
    unbarred = re.sub("^(?:bar|overline)", "", name)
    found = [name, *([conjugate_name(unbarred)] if unbarred != name else [])]
    return [*found, *(re.sub("_(?=[0-9])", "", name) for name in found)]


def _with_characteristic(given: Mapping[str, Expression], flow: Flow, limits: Limits) -> ReadVectorField:
    system, zero = flow.system, Expression.number(flow.ring, 0)
    coefficients = {name: given.get(name, zero).reduced() for name in ("x", "t", *system.typed_fields)}
    components = {}
    for name in system.typed_fields:
        field = from_tree(flow.ring, Jet(name, 0), limits)
        moved = coefficients["x"] * step(field) + coefficients["t"] * flow.time_derivative(field)
        components[name] = (coefficients[name] - moved).reduced()
    for name, rate in system.typed.rates.items():
        components[rate.field] = flow.time_derivative(components[name]).reduced()
    held = {jet for coefficient in coefficients.values() for jet in coefficient.jets()}
    return ReadVectorField(
        {name: write_plain(to_tree(coefficient), system.scope) for name, coefficient in coefficients.items()},
        [write_plain(to_tree(components[name]), system.scope) for name in system.fields],
        is_point=held <= {Jet(name, 0) for name in system.typed_fields},
        holds_rates=any(jet.time_order for component in components.values() for jet in component.jets()),
    )

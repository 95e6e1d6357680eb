"""What `identify` returns: the entries that an equation is, each with its change of variables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from symkb.formula.sympy_expressions import to_sympy
from symkb.formula.tree import Kind, Scope

if TYPE_CHECKING:
    import sympy


class FieldImage(NamedTuple):
    """What one of the user's fields is: `factor` times the entry's `field`, on a lattice `offset` sites further on."""

    factor: str
    field: str
    offset: int = 0


@dataclass(frozen=True, kw_only=True)
class Rescaling:
    """The map of a match, with its constants in the plain notation.

    The entry's fields are taken at `space` times x or n, and at `pace` times t. `flow` and `parameters` are those of
    `Match`.
    """

    kind: Kind
    images: Mapping[str, FieldImage]
    space: str
    pace: str
    flow: Mapping[str, str]
    parameters: Mapping[str, str]

    @property
    def position(self) -> str:
        return Scope(self.kind, ()).position

    @property
    def invertible(self) -> list[str]:
        """The constants that must not vanish."""
        return [*(image.factor for image in self.images.values()), self.space, self.pace, *self.parameters.values()]


@dataclass(frozen=True, kw_only=True)
class Match:
    """A map that takes solutions of an entry, or of one of its flows, to solutions of your equation.

    Attributes:
        entry: The entry's id.
        case: The name of the case of a family that those values lie on.
        is_complex: Whether the map, the flow or the parameters hold a number that is not real.
        keeps_conjugates: False if either equation has conjugate fields that the map treats as independent.
    """

    entry: str
    version: int
    title: str
    case: str | None
    is_complex: bool = False
    keeps_conjugates: bool = True
    _rescaling: Rescaling

    @cached_property
    def fields(self) -> Mapping[sympy.Expr, sympy.Expr]:
        """Each of your fields in terms of the entry's, such as `w(x, t): 6*u(x, -t)`."""
        import sympy

        rescaling = self._rescaling
        position, time = sympy.Symbol(rescaling.position), sympy.Symbol("t")
        place, moment = self._value(rescaling.space) * position, self._value(rescaling.pace) * time
        return {
            sympy.Function(name)(position, time): self._value(factor) * sympy.Function(field)(place + offset, moment)
            for name, (factor, field, offset) in rescaling.images.items()
        }

    @cached_property
    def flow(self) -> Mapping[str, sympy.Expr]:
        """The combination of its symmetries by which the entry's fields evolve, as a coefficient for each label.

        It is empty if your equation is the entry itself.
        """
        return {label: self._value(share) for label, share in self._rescaling.flow.items()}

    @cached_property
    def parameters(self) -> Mapping[str, sympy.Expr]:
        """The values of the entry's parameters."""
        return {name: self._value(value) for name, value in self._rescaling.parameters.items()}

    @cached_property
    def nonzero(self) -> tuple[sympy.Expr, ...]:
        """The map holds where these expressions in your parameters do not vanish."""
        return _nonzero_factors(list(map(self._value, self._rescaling.invertible)), self.flow.values())

    def _value(self, text: str) -> sympy.Expr:
        return to_sympy(text, self._rescaling.kind, ())

    @cached_property
    def _texts(self) -> _MatchTexts:
        rescaling = self._rescaling
        # Loading SymPy takes longer than all the rest of `identify`, and most maps hold only rational numbers.
        if all(re.fullmatch("[-0-9/]+", text) for text in (*rescaling.invertible, *rescaling.flow.values())):
            return _rational_texts(rescaling)
        return _sympy_texts(self)

    def to_json(self) -> dict[str, Any]:
        return {
            "entry": self.entry,
            "version": self.version,
            "title": self.title,
            "fields": dict(self._texts.fields),
            "flow": dict(self._texts.flow),
            "parameters": dict(self._texts.parameters),
            "case": self.case,
            "nonzero": list(self._texts.nonzero),
            "keeps_conjugates": self.keeps_conjugates,
        }

    def __str__(self) -> str:
        name, texts = f"{self.entry}/v{self.version}", self._texts
        kind = "a member of" if texts.parameters else "the entry"
        case = f", case {self.case}" if self.case else ""
        lines = [f"It is {'a flow of' if texts.flow else kind} {name} ({self.title}){case}, under"]
        lines += [f"  {yours} -> {theirs}" for yours, theirs in texts.fields.items()]
        if texts.flow:
            lines.append(f"  where the entry's fields evolve by {texts.combination}")
        if texts.parameters:
            values = ", ".join(f"{name} = {value}" for name, value in texts.parameters.items())
            lines.append(f"  with the entry's {values}")
        if texts.nonzero:
            lines.append("  provided " + ", ".join(f"{factor} != 0" for factor in texts.nonzero))
        if self.is_complex:
            lines.append("  The map is complex: it relates the equations, and not their real solutions.")
        if not self.keeps_conjugates:
            lines.append("  It treats conjugate fields as independent, and need not keep them conjugate.")
        return "\n".join(lines)


@dataclass(frozen=True, kw_only=True, repr=False)
class Identification:
    """The answer of `identify`.

    Attributes:
        equations: Your equation as it was understood: the right side for each field.
        left_sides: The left side of each equation in which it is not just the time derivative.
        notes: What was done to the input to reach that form.
        matches: Entries first, then members of families, then flows. Each was verified by substitution.
        searched: What was tried, as a sentence.
    """

    equations: Mapping[str, str]
    left_sides: Mapping[str, str]
    notes: tuple[str, ...]
    matches: tuple[Match, ...]
    searched: str

    def to_json(self) -> dict[str, Any]:
        return {
            "format": 1,
            "equations": dict(self.equations),
            **({"left_sides": dict(self.left_sides)} if self.left_sides else {}),
            "notes": list(self.notes),
            "matches": [match.to_json() for match in self.matches],
            "searched": self.searched,
        }

    def __repr__(self) -> str:
        understood = [f"{self.left_sides.get(field, f'{field}_t')} = {side}" for field, side in self.equations.items()]
        found = [*map(str, self.matches), "Each map was verified by substitution."]
        verdict = found if self.matches else [f"No match was found. {self.searched}"]
        return "\n\n".join(["\n".join([*understood, *self.notes]), *verdict])


def _nonzero_factors(invertible: Sequence[sympy.Expr], finite: Iterable[sympy.Expr]) -> tuple[sympy.Expr, ...]:
    """The factors in the user's parameters that must not vanish."""
    import sympy

    pending = [*invertible, *(sympy.denom(sympy.together(value)) for value in finite)]
    found = set()
    while pending:
        value = sympy.factor(pending.pop())
        if value.is_Mul or value.is_Pow:
            pending += value.args if value.is_Mul else [value.base]
        elif value.free_symbols:
            found.add(value)
    return tuple(sorted(found, key=str))


# A match is printed as SymPy prints its expressions.


class _MatchTexts(NamedTuple):
    """The expressions of a match as text. `combination` is its `flow` as one sum."""

    fields: Mapping[str, str]
    flow: Mapping[str, str]
    combination: str
    parameters: Mapping[str, str]
    nonzero: Sequence[str]


def _sympy_texts(match: Match) -> _MatchTexts:
    import sympy

    def text(expression: sympy.Expr) -> str:
        # A parameter may be named I or i, so the imaginary unit is spelled out.
        return str(expression.xreplace({sympy.I: sympy.Symbol("sqrt(-1)")})).replace("**", "^")

    return _MatchTexts(
        {text(yours): text(theirs) for yours, theirs in match.fields.items()},
        {label: text(share) for label, share in match.flow.items()},
        text(sympy.Add(*(share * sympy.Symbol(f"[{label}]") for label, share in match.flow.items()))),
        {name: text(value) for name, value in match.parameters.items()},
        [text(factor) for factor in match.nonzero],
    )


def _rational_texts(rescaling: Rescaling) -> _MatchTexts:
    place, moment = _multiple(rescaling.space, rescaling.position), _multiple(rescaling.pace, "t")

    def site(offset: int) -> str:
        terms = [place, str(offset)] if offset else [place]
        return _sum(reversed(terms) if offset > 0 and place.startswith("-") else terms)

    fields = {
        f"{name}({rescaling.position}, t)": _multiple(factor, f"{field}({site(offset)}, {moment})")
        for name, (factor, field, offset) in rescaling.images.items()
    }
    shares = sorted((f"[{label}]", share) for label, share in rescaling.flow.items())
    combination = _sum(_multiple(share, label) for label, share in shares)
    return _MatchTexts(fields, rescaling.flow, combination, rescaling.parameters, ())


def _multiple(number: str, name: str) -> str:
    """`-3*u/2` for -3/2 and u."""
    above, below = Fraction(number).as_integer_ratio()
    return {1: "", -1: "-"}.get(above, f"{above}*") + name + (f"/{below}" if below > 1 else "")


def _sum(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace(" + -", " - ")

"""What `identify` returns: the entries that an equation is, each with its change of variables."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import sympy


@dataclass(frozen=True, kw_only=True)
class Match:
    """A map that takes solutions of an entry, or of one of its flows, to solutions of your equation.

    Attributes:
        entry: The entry's id.
        fields: Each of your fields in terms of the entry's, such as `w(x, t): 6*u(x, -t)`.
        flow: Empty if your equation is the entry itself. Otherwise the entry's fields evolve by this
            combination of its symmetries, given as a coefficient for each label.
        parameters: The values of the entry's parameters.
        case: The name of the case of a family that those values lie on.
        nonzero: The map holds where these expressions in your parameters do not vanish.
        is_complex: Whether the map, the flow or the parameters hold a number that is not real.
        keeps_conjugates: False if either equation has conjugate fields that the map treats as independent.
    """

    entry: str
    version: int
    title: str
    fields: Mapping[sympy.Expr, sympy.Expr]
    flow: Mapping[str, sympy.Expr]
    parameters: Mapping[str, sympy.Expr]
    case: str | None
    nonzero: tuple[sympy.Expr, ...]
    is_complex: bool = False
    keeps_conjugates: bool = True

    def to_json(self) -> dict[str, Any]:
        return {
            "entry": self.entry,
            "version": self.version,
            "title": self.title,
            "fields": _texts(self.fields),
            "flow": _texts(self.flow),
            "parameters": _texts(self.parameters),
            "case": self.case,
            "nonzero": [_text(factor) for factor in self.nonzero],
            "keeps_conjugates": self.keeps_conjugates,
        }

    def __str__(self) -> str:
        name = f"{self.entry}/v{self.version}"
        kind = "a member of" if self.parameters else "the entry"
        case = f", case {self.case}" if self.case else ""
        lines = [f"It is {'a flow of' if self.flow else kind} {name} ({self.title}){case}, under"]
        lines += [f"  {yours} -> {theirs}" for yours, theirs in _texts(self.fields).items()]
        if self.flow:
            combination = sympy.Add(*(value * sympy.Symbol(f"[{label}]") for label, value in self.flow.items()))
            lines.append(f"  where the entry's fields evolve by {_text(combination)}")
        if self.parameters:
            values = ", ".join(f"{name} = {value}" for name, value in _texts(self.parameters).items())
            lines.append(f"  with the entry's {values}")
        if self.nonzero:
            lines.append("  provided " + ", ".join(f"{_text(factor)} != 0" for factor in self.nonzero))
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


def _text(expression: sympy.Expr | str) -> str:
    # A parameter may be named I or i, so the imaginary unit is spelled out.
    if not isinstance(expression, str):
        expression = expression.xreplace({sympy.I: sympy.Symbol("sqrt(-1)")})
    return str(expression).replace("**", "^")


def _texts(mapping: Mapping[sympy.Expr | str, sympy.Expr]) -> dict[str, str]:
    return {_text(key): _text(value) for key, value in mapping.items()}

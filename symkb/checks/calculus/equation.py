"""The equation that a check is about, and what each name means in it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from symkb.checks.calculus.syntax import PlainName, PlainSum, PlainTerm, is_rational, names, parse
from symkb.errors import InputError

Symmetry = Mapping[str, str]
Matrix = Sequence[Sequence[str]]

_DERIVATIVE = re.compile(r"(.+)_([1-9][0-9]{0,3})?x")
_TIME_DERIVATIVE = re.compile(r"(.+)_(([1-9][0-9]{0,3})?x)?t")


class JetVariable(NamedTuple):
    """A field, differentiated `order` times or shifted by `order` sites, and differentiated `times` in t."""

    field: str
    order: int
    times: int = 0


@dataclass(frozen=True)
class Equation:
    """The system L u_t = F in plain text, on the branch of parameters where all `conditions` are zero.

    Attributes:
        kind: "pde" or "lattice".
        right_sides: F, by field.
        constants: Names that formulas may use besides the parameters of F and of the conditions.
            Any other name is refused, so that a slip such as `ux` is not taken for a constant.
        nonzero: If given, formulas must be defined at every point of the branch where none of these is
            zero. Otherwise they need only be defined almost everywhere on it.
        left_sides: L u_t for those fields of a PDE where L is not 1, such as "u_t - u_2xt". L is a
            polynomial in D with constant coefficients. Fluxes may then hold u_t, u_xt, u_2xt and so on.
    """

    kind: str
    right_sides: Mapping[str, str]
    conditions: Sequence[str] = ()
    constants: Sequence[str] = ()
    nonzero: Sequence[str] | None = None
    left_sides: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.kind not in ("pde", "lattice"):
            raise InputError(f"the kind of an equation is 'pde' or 'lattice', not {self.kind!r}")
        if not self.right_sides or {self.position, "t"} & set(self.right_sides):
            raise InputError(f"an equation needs fields, named other than {self.position} and t")
        if self.left_sides and (self.on_lattice or not set(self.left_sides) <= set(self.right_sides)):
            raise InputError("a left side belongs to a field of a PDE")

    @cached_property
    def fields(self) -> tuple[str, ...]:
        return tuple(self.right_sides)

    @property
    def on_lattice(self) -> bool:
        return self.kind == "lattice"

    @property
    def position(self) -> str:
        return "n" if self.on_lattice else "x"

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        """The parameters. One that leads a condition comes first, so that reduction eliminates it."""
        conditions = [names(parse(text)) for text in self.conditions]
        constrained = [name for found in conditions for name in found[:1]]
        constrained += [name for found in conditions for name in found]
        for name in constrained:
            if not self._is_constant(name):
                raise InputError(f"a condition may hold only parameters, not {name.text}")
        texts = (*self.right_sides.values(), *self.left_sides.values(), *(self.nonzero or ()))
        free = [name for text in texts for name in names(parse(text))]
        free += [PlainName(text) for text in self.constants]
        return tuple(dict.fromkeys(name.text for name in constrained + free if self._is_constant(name)))

    @cached_property
    def values(self) -> dict[str, tuple[str, PlainSum]]:
        """Parameters that a condition such as `a - sqrt(2)` fixes, each with that condition and its value.

        Roots and functions have no place in a Gröbner basis, so such a value is put in for the name.
        """
        trees = {text: parse(text) for text in self.conditions}
        found: dict[str, tuple[str, PlainSum]] = {}
        for text, tree in trees.items():
            elsewhere = {name for other in trees.values() if other is not tree for name in names(other)}
            for term in () if is_rational(tree) else tree.terms:
                rest = PlainSum(
                    tuple(PlainTerm(-t.number / (term.number or 1), t.powers) for t in tree.terms if t is not term)
                )
                match term.powers:
                    case ((PlainName() as name, 1),) if (
                        term.number and rest.terms and name not in {*elsewhere, *names(rest)}
                    ):
                        found[name.text] = text, rest
                        break
        return found

    def provided(self, values: Mapping[str, str]) -> "Equation":
        """The same system where parameters have these values, which may hold other parameters."""
        for name, value in values.items():
            if PlainName(name) in names(parse(value)):
                raise InputError(f"the value of {name} must not hold {name} itself")
        added = [f"{name} - ({value})" for name, value in values.items()]
        return replace(self, conditions=(*added, *self.conditions))

    def meaning(self, name: PlainName, *, rates: bool = False) -> JetVariable | str:
        """A jet variable, or the name of a parameter, of the position or of time.

        With `rates`, an equation that has left sides also knows u_t and its x-derivatives.
        """
        jet = self._jet(name)
        if jet is not None:
            return jet
        match = _TIME_DERIVATIVE.fullmatch(name.text)
        if match and match[1] in self.fields and self.left_sides and name.site is None:
            if not rates:
                raise InputError(f"only a left side, a density or a flux may hold the time derivative {name.text}")
            return JetVariable(match[1], int(match[3] or 1) if match[2] else 0, 1)
        if name.site is None and (name.text in (self.position, "t") or name.text in self.parameters):
            return name.text
        written = name.text if name.site is None else f"{name.text}(n...)"
        raise InputError(f"{written} is neither a parameter of the equation nor a field in plain notation")

    def require_lattice(self) -> None:
        if not self.on_lattice:
            raise InputError("(-1)^n has a meaning only on a lattice")

    def components(self, symmetry: Symmetry) -> list[str]:
        """The texts of a symmetry in the order of the fields."""
        if set(symmetry) != set(self.fields):
            raise InputError(f"expected one component for each of the fields {', '.join(self.fields)}")
        return [symmetry[field] for field in self.fields]

    def order_of(self, symmetry: Symmetry) -> int:
        """The highest derivative or the farthest shift that is written in the symmetry."""
        jets = (self._jet(name) for text in symmetry.values() for name in names(parse(text)))
        return max((abs(jet.order) for jet in jets if jet), default=0)

    def _jet(self, name: PlainName) -> JetVariable | None:
        if self.on_lattice != (name.site is not None):
            return None
        if name.text in self.fields:
            return JetVariable(name.text, name.site or 0)
        match = _DERIVATIVE.fullmatch(name.text)
        if match and match[1] in self.fields and not self.on_lattice:
            return JetVariable(match[1], int(match[2] or 1))
        return None

    def _is_constant(self, name: PlainName) -> bool:
        # `u_xx`, `u_t` and a bare `u` on a lattice are fields written wrongly.
        stem, _, suffix = name.text.rpartition("_")
        misspelt = stem in self.fields and re.fullmatch(r"([0-9]*[xt])+", suffix)
        return name.site is None and name.text not in (*self.fields, self.position, "t") and not misspelt

"""Trying an equation against one entry.

Each renaming of the fields that fits the entry's equation, or its flows, is solved for scale factors. The map
that results is then confirmed by substitution.

>>> from symkb.reading.equations import read_system
>>> kdv = Known(
...     id="kdv", version=1, title="KdV", kind="pde", parameters=(), conjugates={}, equations={"u": "u_3x + 6*u*u_x"}
... )
>>> print(match_entry(read_system("w_t + w*w_x + w_3x = 0"), kdv))
It is the entry kdv/v1 (KdV), under
  w(x, t) -> 6*u(x, -t)
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from dataclasses import replace

import sympy
from sympy.core.function import AppliedUndef

from symkb.algebra.system import System
from symkb.errors import CheckFailed
from symkb.formula.plain import parse
from symkb.results.match import Match
from symkb.tasks.matching.known import EQUATION, Known
from symkb.tasks.matching.renaming import Renaming, renamings
from symkb.tasks.matching.scaling import Scaling, are_real, scalings
from symkb.tasks.matching.substituting import confirmed
from symkb.tasks.matching.symbols import in_symbols
from symkb.tasks.matching.targets import is_polynomial_in_jets, targets


def is_comparable(system: System, kind: str, fields: Sized) -> bool:
    """Whether an entry of this kind and with these fields may be given to `match_entry`."""
    return (kind, len(fields)) == (system.kind, len(system.fields))


def match_entry(system: System, known: Known) -> Match | None:
    """The plainest way in which the system is a comparable entry, or a flow of it."""
    first = None
    for match in _matches(system, known):
        # Exponentials and roots can be paired off in several ways, so there a real map may follow a complex one.
        if is_polynomial_in_jets(system) or (match.keeps_conjugates and not match.is_complex):
            return match
        first = first or match
    return first


def has_real_factors(match: Match) -> bool:
    """Whether the fields, x and t are rescaled by numbers that are real for all real parameters."""
    parts = (image.as_independent(AppliedUndef, as_Add=False) for image in match.fields.values())
    return are_real(value for factor, field in parts for value in (factor, *field.args))


def _matches(system: System, known: Known) -> Iterator[Match]:
    own_pairs, their_pairs = _pairs(system.conjugates), _pairs(known.conjugates)
    for fitting in targets(system, known, list(renamings(system, known.fields))):
        # A map that keeps conjugate fields conjugate goes before one that treats them as independent.
        attempts = [
            (renaming, target, their_pairs)
            for renaming, target in fitting
            if renaming.keeps_pairs(own_pairs, their_pairs)
        ]
        attempts += [(renaming, target, {}) for renaming, target in fitting]
        for renaming, target, conjugates in attempts:
            for scaling in scalings(system, renaming, known, target, conjugates):
                match = _as_match(system, known, renaming, scaling)
                if not confirmed(match, system, known):
                    # Only with roots may a scaling fail: it can take the other value of one.
                    if system.is_polynomial:
                        raise CheckFailed(
                            f"a map to {known.id}/v{known.version} is withheld: it failed its substitution"
                        )
                elif conjugates:
                    yield replace(match, is_complex=False)
                else:
                    yield replace(match, keeps_conjugates=not (own_pairs or their_pairs))


def _pairs(conjugates: Mapping[str, str]) -> Mapping[str, str]:
    """The conjugates, unless no field has one but itself."""
    return conjugates if any(name != partner for name, partner in conjugates.items()) else {}


def _as_match(system: System, known: Known, renaming: Renaming, scaling: Scaling) -> Match:
    position, time = map(sympy.Symbol, system.coordinates)
    flow = dict(scaling.flow)
    # A single flow's coefficient is a rescaling of time.
    pace = next(iter(flow.values())) if len(flow) == 1 else sympy.S.One
    fields = {
        sympy.Function(name)(position, time): scaling.fields[target]
        * sympy.Function(target)(renaming.direction * scaling.space * position + renaming.offsets[name], pace * time)
        for name, target in renaming.fields.items()
    }
    return Match(
        entry=known.id,
        version=known.version,
        title=known.title,
        fields=fields,
        flow={label: share / pace for label, share in flow.items() if label != EQUATION},
        parameters=scaling.parameters,
        case=_case(known, scaling.parameters),
        nonzero=_nonzero_factors(
            [*scaling.fields.values(), scaling.space, pace, *scaling.parameters.values()], flow.values()
        ),
        is_complex=_is_complex([*scaling.fields.values(), scaling.space, *flow.values(), *scaling.parameters.values()]),
    )


def _case(known: Known, values: Mapping[str, sympy.Expr]) -> str | None:
    """The named case of a family that these values of its parameters lie on."""
    for case, where in known.cases.items():
        gaps = [in_symbols(parse(f"{name} - ({value})", known.scope), values) for name, value in where.items()]
        if all(sympy.simplify(gap) == 0 for gap in gaps):
            return case
    return None


def _is_complex(values: Iterable[sympy.Expr]) -> bool:
    """Whether one of them holds a number that is not real."""
    return any(
        value.has(sympy.I) or any(power.is_real is False for power in value.atoms(sympy.Pow)) for value in values
    )


def _nonzero_factors(invertible: Sequence[sympy.Expr], finite: Iterable[sympy.Expr]) -> tuple[sympy.Expr, ...]:
    """The factors in the user's parameters that must not vanish."""
    pending = [*invertible, *(sympy.denom(sympy.together(value)) for value in finite)]
    found = set()
    while pending:
        value = sympy.factor(pending.pop())
        if value.is_Mul or value.is_Pow:
            pending += value.args if value.is_Mul else [value.base]
        elif value.free_symbols:
            found.add(value)
    return tuple(sorted(found, key=str))

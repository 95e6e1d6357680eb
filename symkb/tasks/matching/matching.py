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

from collections.abc import Iterator, Mapping, Sized
from dataclasses import replace

from symkb.algebra.expression import Expression
from symkb.algebra.ring import Leaf, Ring
from symkb.algebra.system import System
from symkb.errors import CheckFailed
from symkb.formula.plain import parse
from symkb.formula.tree import Name, Scope
from symkb.results.match import FieldImage, Match, Rescaling
from symkb.tasks.matching.evaluating import evaluated
from symkb.tasks.matching.known import EQUATION, Known
from symkb.tasks.matching.quotients import is_complex, is_real, is_zero, write_value
from symkb.tasks.matching.renaming import Renaming, renamings
from symkb.tasks.matching.scaling import Scaling, scalings
from symkb.tasks.matching.substituting import confirmed, read_value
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
    rescaling = match._rescaling
    ring = Ring(Scope(rescaling.kind, ()), imaginary=True)
    texts = [*(image.factor for image in rescaling.images.values()), rescaling.space, rescaling.pace]
    return all(is_real(read_value(text, ring)) for text in texts)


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
                match = _as_match(known, renaming, scaling)
                if not confirmed(match._rescaling, system, known):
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


def _as_match(known: Known, renaming: Renaming, scaling: Scaling) -> Match:
    flow, pace = scaling.flow, "1"
    # A single flow's coefficient is a rescaling of time.
    if len(flow) == 1:
        [(label, share)] = flow.items()
        flow, pace = {label: share**0}, write_value(share)
    rescaling = Rescaling(
        kind=known.kind,
        images={
            name: FieldImage(write_value(scaling.fields[target]), target, renaming.offsets[name])
            for name, target in renaming.fields.items()
        },
        space=write_value(renaming.direction * scaling.space),
        pace=pace,
        flow={label: write_value(share) for label, share in flow.items() if label != EQUATION},
        parameters={name: write_value(value) for name, value in scaling.parameters.items()},
    )
    values = [*scaling.fields.values(), scaling.space, *scaling.flow.values(), *scaling.parameters.values()]
    return Match(
        entry=known.id,
        version=known.version,
        title=known.title,
        case=_case(known, scaling),
        is_complex=any(map(is_complex, values)),
        _rescaling=rescaling,
    )


def _case(known: Known, scaling: Scaling) -> str | None:
    """The named case of a family that the values of its parameters lie on."""
    values: dict[Leaf, Expression] = {Name(name): value for name, value in scaling.parameters.items()}
    for case, where in known.cases.items():
        gaps = (parse(f"{name} - ({value})", known.scope) for name, value in where.items())
        if all(is_zero(evaluated(gap, scaling.space.ring, values.get)) for gap in gaps):
            return case
    return None

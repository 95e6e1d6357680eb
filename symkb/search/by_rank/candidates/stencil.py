"""The shape of a lattice's stencil: which sites of the different fields lie side by side.

Renaming v(n) to v(n+7) changes no symmetry, but it changes which monomials look unshifted. So the fields are first
laid out on one line, in the way that centres each equation on its own field. A centre may fall between two sites, so
centres and positions are doubled to keep them whole.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from symkb.algebra.system import System
from symkb.formula.tree import Jet, Power, Product, Sum, Tree
from symkb.search.by_rank.flow import variables_in
from symkb.search.by_rank.packed import Packed, Space
from symkb.search.by_rank.problem import Family
from symkb.search.by_rank.spaces import Lattice

Placement = tuple[int, ...]
"""For each field, by how many whole sites its site n lies to the right of the first field's."""


def doubled_centres(space: Space, terms: Iterable[int]) -> dict[int, int]:
    """For each field in these terms, its first site plus its last."""
    sites: dict[int, list[int]] = {}
    for term in terms:
        for (field, site), _ in space.jets(term):
            sites.setdefault(field, []).append(site)
    return {field: min(found) + max(found) for field, found in sites.items()}


def has_one_sided_stencil(space: Space, sides: Sequence[Packed]) -> bool:
    """Whether some field's equation reaches further to one side in that field, which no relabelling changes."""
    return any(doubled_centres(space, side).get(field, 0) for field, side in enumerate(sides))


def driven_fields(family: Family) -> set[int]:
    """The fields whose equation holds a field that does not depend on them in turn, as in a triangular system."""
    fields = family.system.fields
    holders: dict[str, set[str]] = {field: set() for field in fields}
    holds = {}
    for field, side in zip(fields, family.flow.numerators, strict=True):
        holds[field] = {name for name, site in variables_in(side) if site is not None}
        for name in holds[field]:
            holders[name].add(field)

    def dependants(field: str) -> set[str]:
        found = new = {field}
        while new := set().union(*(holders[name] for name in new)) - found:
            found |= new
        return found

    return {k for k, field in enumerate(fields) if not holds[field] <= dependants(field)}


def mirrored_terms(space: Space, terms: set[int], own: int) -> set[int]:
    """The terms of one equation, reflected in the site n for its own field and in their centres for the others."""
    centres = doubled_centres(space, terms) | {own: 0}
    return {
        sum(exponent * space.units[field, centres[field] - site] for (field, site), exponent in space.jets(term))
        for term in terms
    }


def doubled_positions(space: Space, *readings: Sequence[Iterable[int]]) -> list[int]:
    """Twice the place of each field's site n on one line, such that each equation is centred on its field.

    For Toda these are 0 and 1: v(n) lies halfway between u(n) and u(n+1). A reading has some terms of each
    equation. A later reading places only what the earlier ones leave open.
    """
    ties: list[tuple[int, int, int]] = []
    for sides in readings:
        centres = sorted(
            (own, *pair) for own, side in enumerate(sides) for pair in doubled_centres(space, side).items()
        )
        ties += centres + [(field, own, -centre) for own, field, centre in centres]
    count = len(readings[0])
    positions: dict[int, int] = {}
    while len(positions) < count:
        unplaced = (
            (field, positions[own] - centre)
            for own, field, centre in ties
            if own in positions and field not in positions
        )
        field, position = next(unplaced, (min(set(range(count)) - set(positions)), 0))
        positions[field] = position
    return [positions[field] for field in range(count)]


def placements(family: Family) -> list[Placement]:
    """The ways to lay the fields side by side that the equations suggest. Most lattices suggest just one.

    The first centres each whole equation on its field. But a source, a term that lacks the equation's own field,
    may stand anywhere: in v_t = u(n)*v(n) + u(n+6)^2, some symmetries have v(n) beside u(n), and others beside
    u(n+6). So the terms with the own field, and the sources, are also centred by themselves.
    """
    system, flow = family.system, family.flow
    space = Lattice(system.fields, system.parameters, flow.reach, flow.degree)
    sides = [space.pack(numerator) for numerator in flow.numerators]
    masks = [space.mask(jet for jet in space.slots if jet[0] == field) for field in range(len(sides))]
    own = [[term for term in side if term & mask] for side, mask in zip(sides, masks, strict=True)]
    sources = [[term for term in side if not term & mask] for side, mask in zip(sides, masks, strict=True)]
    doubled = (doubled_positions(space, reading, sides) for reading in (sides, own, sources))
    return list(dict.fromkeys(tuple(int(position / 2) for position in positions) for positions in doubled))


def relabelled(system: System, offsets: Sequence[int]) -> System:
    """The same system for the fields u(n - offset)."""
    by_name = dict(zip(system.fields, offsets, strict=True))

    def moved(tree: Tree, own: int) -> Tree:
        match tree:
            case Jet(field, site):
                return Jet(field, site + by_name[field] - own)
            case Sum(terms):
                return Sum(tuple(moved(term, own) for term in terms))
            case Product(factors):
                return Product(tuple(moved(factor, own) for factor in factors))
            case Power(base, exponent):
                return Power(moved(base, own), exponent)
        return tree

    return replace(system, right_sides=tuple(map(moved, system.right_sides, offsets)))

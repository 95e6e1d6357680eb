"""The system in u and u_t, for an equation of second order in time that was recast with a potential, u_t = v_x.

The potential makes nonlocal symmetries and densities local, but it loses some of the equation's own: the density u_t
becomes a total derivative, and a symmetry G has no component for v unless D_t G is one. This system loses none.
"""

from dataclasses import replace

from symkb.algebra.calculus import Flow, step
from symkb.algebra.expression import Expression
from symkb.algebra.ring import Ring
from symkb.algebra.system import System
from symkb.algebra.trees import moved, to_tree
from symkb.formula.names import conjugate_name
from symkb.formula.tree import Jet, Scope
from symkb.limits import Limits
from symkb.reading.evaluation.systems import right_side_trees
from symkb.reading.evaluation.time_derivatives import fresh_name, recast_note


def without_potentials(system: System, limits: Limits) -> System:
    """Each v_x becomes a field with a new name, so that a formula shows which of the two systems it is for."""
    flow, names = Flow(system, limits), _new_names(system)
    ring = Ring(
        Scope(system.kind, tuple(names.get(name, name) for name in system.fields)), imaginary=bool(system.conjugates)
    )

    def renamed(jet: Jet) -> Jet:
        return Jet(names[jet.field], jet.order - 1) if jet.field in names else jet

    def right_side(field: str, side: Expression) -> Expression:
        return moved(step(side).reduced() if field in names else side, ring, renamed, limits)

    rates = {field: renamed(rate) for field, rate in system.typed.rates.items()}
    notes = {
        recast_note(field, rate.field, through_flux=True): recast_note(field, rates[field].field, through_flux=False)
        for field, rate in system.typed.rates.items()
    }
    sides = list(map(right_side, system.fields, flow.sides))
    return replace(
        flow.system,
        fields=ring.scope.fields,
        right_sides=tuple(right_side_trees(sides, limits) if system.is_evolution else map(to_tree, sides)),
        conjugates={names.get(name, name): names.get(other, other) for name, other in system.conjugates.items()},
        notes=tuple(notes.get(note, note) for note in system.notes if note.partition(" ")[0] not in names),
        typed=replace(system.typed, rates=rates, former_potentials=names),
    )


def _new_names(system: System) -> dict[str, str]:
    taken = {*system.fields, *system.parameters, *system.typed.definitions}
    names: dict[str, str] = {}
    for rate in system.typed.rates.values():
        if rate.order:
            partner = system.conjugates.get(rate.field)
            names[rate.field] = conjugate_name(names[partner]) if partner in names else fresh_name(taken)
            taken.add(names[rate.field])
    return names

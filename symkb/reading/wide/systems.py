"""From equations as written to a system L u_t = F of first order in time, with every conjugate field's equation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from symkb.algebra.calculus import conjugation
from symkb.algebra.expression import Expression
from symkb.algebra.factoring import as_one_term
from symkb.algebra.integration import integral, is_divergence
from symkb.algebra.region import region_of
from symkb.algebra.ring import Ring
from symkb.algebra.system import AsTyped, System
from symkb.algebra.trees import sum_tree, to_tree
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT, conjugate_name
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name, Scope, Tree, nodes
from symkb.limits import Limits
from symkb.reading.meaning.auxiliaries import Definition, evolving_names
from symkb.reading.meaning.conjugates import pairing
from symkb.reading.meaning.fields import Frame, refuse_missing_equations
from symkb.reading.meaning.time_derivatives import fresh_name, rates_of, recast_note, two_equations, unreplaced_rate
from symkb.reading.parameter_values import SystemAsRead
from symkb.reading.pointing import Unreadable, blaming
from symkb.reading.syntax.tree import Formula
from symkb.reading.wide.arithmetic import WideArithmetic
from symkb.reading.wide.confirmation import confirm, positive_factors
from symkb.reading.wide.expansion import WideExpansion
from symkb.reading.wide.time_derivatives import WideSolved, solved
from symkb.reading.wide.trees import moved
from symkb.reading.wide.values import expansion_with_values

Sides = dict[str, list[Expression]]
"""For each field, the coefficients of L and then F."""


def wide_system(
    formulas: list[Formula], definitions: list[Definition], frame: Frame, values: Sequence[str], limits: Limits
) -> SystemAsRead:
    arithmetic = WideArithmetic(Ring(Scope(frame.kind, frame.fields)), limits)

    def with_names(arithmetic: WideArithmetic) -> tuple[WideExpansion, set[str]]:
        expansion, mentioned = expansion_with_values(values, frame, arithmetic)
        for definition in definitions:
            expansion.defined[definition.name] = expansion.expand(definition.formula)
        return expansion, mentioned

    with region_of(arithmetic.ring).surveying():
        with_names(WideArithmetic(arithmetic.ring, limits))[0].take_roots(formulas)
    expansion, mentioned = with_names(arithmetic)
    expanded = [expansion.expand(formula) for formula in formulas]
    expansion.refuse_doubts()
    arithmetic.refuse_negated_squares()
    equations = [solved(value, formula.at, arithmetic) for value, formula in zip(expanded, formulas, strict=True)]
    arithmetic.ring.imaginary = IMAGINARY_UNIT in expansion.met | mentioned
    notes = [f"{base}^(...) is read as exp(...)." for base in expansion.bases]
    if definitions:
        notes.append(f"Put into the equations: {', '.join(definition.name for definition in definitions)}.")
    notes += [note for equation in equations for note in equation.notes]
    rates = _rates(equations, {*frame.fields, *expansion.met, *mentioned})
    notes += [recast_note(name, rate.field, through_flux=bool(rate.order)) for name, rate in rates.items()]
    velocities = {name: rate.field for name, rate in rates.items()}
    # A new field goes right after the one whose time derivative it stands for.
    names = [name for each in equations for name in (each.field, velocities.get(each.field, each.field))]
    ring = Ring(Scope(frame.kind, tuple(dict.fromkeys([*names, *map(conjugate_name, names), *frame.fields]))))
    ring.imaginary = arithmetic.ring.imaginary
    renamed = _renaming(rates)
    region = _moved_region(positive_factors(arithmetic.ring, expansion.values), ring, renamed, limits)
    system = _completed(_first_order(equations, rates, ring, renamed, limits), velocities, ring, notes)
    # A conjugate that cancels from the equations is no field, and a name that holds it has no value.
    defined = {
        name: to_tree(value)
        for name, value in expansion.defined.items()
        if all(jet.field in system.fields for jet in value.jets())
    }
    evolving = tuple(name for name in evolving_names(definitions, formulas) if name in defined)
    typed = AsTyped(defined, evolving, rates_of(system.fields, rates))
    if arithmetic.took_roots and (assumed := _assumptions(formulas, definitions, expansion, system)):
        held = (factor for factor in region if all(jet.field in system.fields for jet in factor.jets()))
        typed = replace(typed, region=tuple(map(sum_tree, held)))
        system = replace(system, notes=(*assumed, *system.notes))
    return SystemAsRead(replace(system, typed=typed), set(expansion.values), expansion.met, mentioned)


def _assumptions(
    formulas: list[Formula], definitions: list[Definition], expansion: WideExpansion, system: System
) -> list[str]:
    """Have the reading checked. If the system is the text in one region only, notes that name it."""
    transcript, arithmetic = expansion.transcript, expansion.arithmetic
    transcript.pairs += [(expansion.written(formula), None) for formula in formulas]
    for definition in definitions:
        transcript.names[definition.name] = written = expansion.written(definition.formula)
        transcript.pairs.append((written, expansion.defined[definition.name]))
    factors = confirm(transcript, system, arithmetic.ring, expansion.values, arithmetic.limits).bounding
    rooted = {write_plain(sum_tree(factor), system.scope) for factor in arithmetic.rooted_squares}
    notes = []
    if squares := [factor for factor in factors if factor in rooted]:
        notes.append(f"Taken to be positive, where a square stands under a root: {', '.join(squares)}.")
    if others := [f"{factor} > 0" for factor in factors if factor not in rooted]:
        notes.append(f"The equation is taken where {' and '.join(others)}. Elsewhere it may differ from the text.")
    return notes


def _moved_region(
    factors: list[Expression], ring: Ring, renamed: Callable[[Jet], Jet], limits: Limits
) -> list[Expression]:
    """The positive factors in another ring, which takes them to be positive too."""
    with ring.trial():
        found = [moved(factor, ring, renamed, limits) for factor in factors]
        for factor in found:
            as_one_term(ring, factor.terms, positive=True)
    return found


def _flux(equation: WideSolved) -> Expression | None:
    """The H of u_tt = H_x, if there is one that needs no explicit x."""
    side = equation.right_side
    if side.ring.scope.kind == "lattice" or any(jet.time_order for jet in side.jets()) or not is_divergence(side):
        return None
    found = integral(side)
    return found if found and Name("x") not in found.leaves() - side.leaves() else None


def _rates(equations: list[WideSolved], taken: set[str]) -> dict[str, Jet]:
    """What stands for u_t in each equation of second order: a new field, or its derivative."""
    rates = {}
    for equation in equations:
        if equation.order == 2:
            taken.add(velocity := fresh_name(taken))
            rates[equation.field] = Jet(velocity, 0 if _flux(equation) is None else 1)
    return rates


def _renaming(rates: Mapping[str, Jet]) -> Callable[[Jet], Jet]:
    """What each jet is in the system of first order."""
    mirrored = {conjugate_name(name): Jet(conjugate_name(rate.field), rate.order) for name, rate in rates.items()}
    known = {**mirrored, **rates}

    def renamed(jet: Jet) -> Jet:
        if jet.time_order and jet.field not in known:
            raise InputError(unreplaced_rate(jet.field))
        return Jet(known[jet.field].field, jet.order + known[jet.field].order) if jet.time_order else jet

    return renamed


def _first_order(
    equations: list[WideSolved], rates: Mapping[str, Jet], ring: Ring, renamed: Callable[[Jet], Jet], limits: Limits
) -> Sides:
    sides: Sides = {}
    for equation in equations:
        name, side = equation.field, equation.right_side
        if name in sides:
            raise Unreadable(equation.at, two_equations(name))
        if rate := rates.get(name):
            sides[name] = [Expression.number(ring, 1), Expression.atom(ring, rate)]
            name, side = rate.field, _flux(equation) or side
        with blaming(equation.at):
            sides[name] = [moved(part, ring, renamed, limits) for part in (*equation.operator, side)]
    return sides


def _completed(sides: Sides, velocities: Mapping[str, str], ring: Ring, notes: list[str]) -> System:
    def conjugated(parts: list[Expression], conjugates: Mapping[str, str]) -> list[Expression]:
        return list(map(conjugation(ring, conjugates), parts))

    leaves = [node for parts in sides.values() for part in parts for node in nodes(to_tree(part))]
    fields = {leaf.field for leaf in leaves if isinstance(leaf, Jet)}
    refuse_missing_equations(fields, sides)
    constants = {leaf.text for leaf in leaves if isinstance(leaf, Name)} - {ring.scope.position, "t"}
    sides, conjugates, complex_notes = pairing(sides, velocities, fields, constants, conjugated)
    ring.imaginary = bool(conjugates)
    trees: list[list[Tree]] = [list(map(to_tree, parts)) for parts in sides.values()]
    return System(
        ring.scope.kind,
        tuple(sides),
        tuple(tuple(parts[:-1]) for parts in trees),
        tuple(parts[-1] for parts in trees),
        tuple(sorted(constants)),
        conjugates,
        (*notes, *complex_notes),
    )

"""From equations as written to a system L u_t = F of first order in time, with every conjugate field's equation.

The equations are expanded and solved in a ring that has the fields as typed. They then move to the ring of the
system, which has the new field of each equation of second order too.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from symkb.algebra.expression import Expression
from symkb.algebra.factoring import as_one_term
from symkb.algebra.polynomials import is_polynomial, polynomial_tree
from symkb.algebra.region import region_of
from symkb.algebra.ring import Ring
from symkb.algebra.system import EVOLUTION, AsTyped, System, are_polynomial
from symkb.algebra.trees import from_tree, moved, sum_tree, to_tree
from symkb.errors import InputError
from symkb.formula.names import CONSTRAINTS, IMAGINARY_UNIT, conjugate_name
from symkb.formula.plain import write_plain
from symkb.formula.tree import Jet, Name, Scope, Tree, nodes
from symkb.limits import Limits
from symkb.reading.evaluation.arithmetic import Arithmetic
from symkb.reading.evaluation.confirmation import confirm, positive_factors
from symkb.reading.evaluation.conjugates import Equations, with_conjugates
from symkb.reading.evaluation.expansion import Expansion
from symkb.reading.evaluation.parameter_values import expansion_with_values
from symkb.reading.evaluation.quotient_size import refuse_large_denominator
from symkb.reading.evaluation.time_derivatives import (
    SolvedEquation,
    new_rates,
    rates_of,
    recast_note,
    separated,
    solved,
)
from symkb.reading.meaning.auxiliaries import Definition, evolving_names
from symkb.reading.meaning.fields import Frame, refuse_missing_equations
from symkb.reading.pointing import NonPolynomialPart, Unreadable, blaming
from symkb.reading.syntax.tree import Formula


class SystemAsRead(NamedTuple):
    """A system, with what is needed to tell whether it is what the user asked for.

    Attributes:
        given: The parameters that were given values.
        met: The names that the equations use.
        mentioned: The names that the values use.
        not_polynomial: The parts that a search by rank cannot take, from the first. They may have cancelled.
    """

    system: System
    given: set[str]
    met: set[str]
    mentioned: set[str]
    not_polynomial: list[NonPolynomialPart]


def system_of(
    formulas: list[Formula], definitions: list[Definition], frame: Frame, values: Sequence[str], limits: Limits
) -> SystemAsRead:
    """The system whose equations set the `formulas` to zero. The definitions come in their order of use."""
    ring = Ring(Scope(frame.kind, frame.fields))

    def with_names() -> tuple[Expansion, set[str]]:
        expansion, mentioned = expansion_with_values(values, frame, Arithmetic(ring, limits))
        for definition in definitions:
            expansion.defined[definition.name] = expansion.expand(definition.formula)
        return expansion, mentioned

    with region_of(ring).surveying():
        with_names()[0].take_roots(formulas)
    expansion, mentioned = with_names()
    equations, combined = _solved_equations(formulas, expansion)
    ring.imaginary = IMAGINARY_UNIT in expansion.met | mentioned
    rates = new_rates(equations, {*frame.fields, *expansion.met, *mentioned})
    system, region = _first_order_system(equations, rates, expansion)
    notes = [*combined, *_reading_notes(expansion, equations, rates), *system.notes]
    typed = _as_typed(system, formulas, definitions, expansion, rates)
    if expansion.arithmetic.took_roots and (assumed := _assumptions(formulas, definitions, expansion, system)):
        held = (factor for factor in region if _has_only_fields_of(system, factor))
        typed, notes = replace(typed, region=tuple(map(sum_tree, held))), [*assumed, *notes]
    system = replace(system, typed=typed, notes=tuple(notes))
    not_polynomial = [part for equation in equations for part in equation.not_polynomial]
    return SystemAsRead(system, set(expansion.values), expansion.met, mentioned, not_polynomial)


def _solved_equations(formulas: list[Formula], expansion: Expansion) -> tuple[list[SolvedEquation], list[str]]:
    """Each also has what was not polynomial in its formula. The notes are on those that were solved together."""
    expanded = []
    for formula in formulas:
        value = expansion.expand(formula)
        expanded.append((value, formula.at, list(expansion.not_polynomial)))
        expansion.not_polynomial.clear()
    expansion.refuse_doubts()
    expansion.arithmetic.refuse_negated_squares()
    values, notes = separated([(value, at) for value, at, _ in expanded], expansion.arithmetic)
    equations = []
    for value, (_, at, not_polynomial) in zip(values, expanded, strict=True):
        equation = solved(value, at, expansion.arithmetic)
        equations.append(equation._replace(not_polynomial=not_polynomial + equation.not_polynomial))
    return equations, notes


def _reading_notes(expansion: Expansion, equations: list[SolvedEquation], rates: Mapping[str, Jet]) -> list[str]:
    notes = [f"{base}^(...) is read as exp(...)." for base in expansion.bases]
    if expansion.defined:
        notes.append(f"Put into the equations: {', '.join(expansion.defined)}.")
    for equation in equations:
        notes += equation.notes
        if rate := rates.get(equation.field):
            notes.append(recast_note(equation.field, rate.field, through_flux=bool(rate.order)))
    return notes


def _as_typed(
    system: System,
    formulas: list[Formula],
    definitions: list[Definition],
    expansion: Expansion,
    rates: Mapping[str, Jet],
) -> AsTyped:
    # A conjugate that cancels from the equations is no field, and a name that holds it has no value.
    defined = {name: to_tree(value) for name, value in expansion.defined.items() if _has_only_fields_of(system, value)}
    evolving = tuple(name for name in evolving_names(definitions, formulas) if name in defined) if defined else ()
    return AsTyped(defined, evolving, rates_of(system.fields, rates))


def _has_only_fields_of(system: System, value: Expression) -> bool:
    return all(jet.field in system.fields for jet in value.jets())


def _assumptions(
    formulas: list[Formula], definitions: list[Definition], expansion: Expansion, system: System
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


def _first_order_system(
    equations: list[SolvedEquation], rates: Mapping[str, Jet], expansion: Expansion
) -> tuple[System, list[Expression]]:
    """The system, and the factors that are taken to be positive, in its fields."""
    frame, typed_ring, limits = expansion.frame, expansion.arithmetic.ring, expansion.arithmetic.limits
    velocities = {name: rate.field for name, rate in rates.items()}
    # A new field goes right after the one whose time derivative it stands for.
    names = [
        name for equation in equations for name in (equation.field, velocities.get(equation.field, equation.field))
    ]
    fields = tuple(dict.fromkeys([*names, *map(conjugate_name, names), *frame.fields]))
    ring = Ring(Scope(frame.kind, fields), imaginary=typed_ring.imaginary)
    renamed = _renaming(rates)
    region = _moved_region(positive_factors(typed_ring, expansion.values), ring, renamed, limits)
    return _completed(_first_order(equations, rates, ring, renamed, limits), velocities, ring, limits), region


def _moved_region(
    factors: list[Expression], ring: Ring, renamed: Callable[[Jet], Jet], limits: Limits
) -> list[Expression]:
    """The positive factors in another ring, which takes them to be positive too."""
    with ring.trial():
        found = [moved(factor, ring, renamed, limits) for factor in factors]
        for factor in found:
            as_one_term(ring, factor.terms, positive=True)
    return found


def _renaming(rates: Mapping[str, Jet]) -> Callable[[Jet], Jet]:
    """What each jet is in the system of first order."""
    mirrored = {conjugate_name(name): Jet(conjugate_name(rate.field), rate.order) for name, rate in rates.items()}
    known = {**mirrored, **rates}

    def renamed(jet: Jet) -> Jet:
        if jet.time_order and jet.field not in known:
            raise InputError(f"replace {jet.field}_t here by the right side of its own equation")
        return Jet(known[jet.field].field, jet.order + known[jet.field].order) if jet.time_order else jet

    return renamed


def _first_order(
    equations: list[SolvedEquation], rates: Mapping[str, Jet], ring: Ring, renamed: Callable[[Jet], Jet], limits: Limits
) -> Equations:
    sides: Equations = {}
    for equation in equations:
        name, side = equation.field, equation.right_side
        if name in sides:
            raise Unreadable(equation.at, f"{name} has two equations; keep one ({CONSTRAINTS})")
        if rate := rates.get(name):
            sides[name] = [Expression.number(ring, 1), Expression.atom(ring, rate)]
            name, side = rate.field, side if equation.flux is None else equation.flux
        with blaming(equation.at):
            if is_polynomial(side):
                refuse_large_denominator(side, limits)
            sides[name] = [moved(part, ring, renamed, limits) for part in (*equation.operator, side)]
    return sides


def _completed(given: Equations, velocities: Mapping[str, str], ring: Ring, limits: Limits) -> System:
    """The system of these equations and their conjugates."""
    trees = _trees(given, limits)
    # What has cancelled is left out of a tree, though an expression may still hold it.
    leaves = {node for parts in trees for part in parts for node in nodes(part) if isinstance(node, Jet | Name)}
    fields = {leaf.field for leaf in leaves if isinstance(leaf, Jet)}
    refuse_missing_equations(fields, given)
    constants = {leaf.text for leaf in leaves if isinstance(leaf, Name)} - {ring.scope.position, "t"}
    equations, conjugates, notes = with_conjugates(given, velocities, fields, constants)
    if ring.imaginary or conjugates:
        ring.imaginary = bool(conjugates)
        if all(_is_polynomial_equation(parts, ring) for parts in trees):
            trees += _trees({name: parts for name, parts in equations.items() if name not in given}, limits)
        else:
            # Whether the ring is complex decides between exp(i*u) and cos(u) + i*sin(u).
            trees = _trees(equations, limits)
    operators, sides = tuple(tuple(parts[:-1]) for parts in trees), tuple(parts[-1] for parts in trees)
    return System(
        ring.scope.kind, tuple(equations), operators, sides, tuple(sorted(constants)), conjugates, tuple(notes)
    )


def _is_polynomial_equation(parts: list[Tree], ring: Ring) -> bool:
    return tuple(parts[:-1]) == EVOLUTION and are_polynomial(parts[-1:], (ring.scope.position, "t"))


def _trees(equations: Equations, limits: Limits) -> list[list[Tree]]:
    operators = [list(map(to_tree, parts[:-1])) for parts in equations.values()]
    sides = [parts[-1] for parts in equations.values()]
    is_evolution = all(tuple(operator) == EVOLUTION for operator in operators)
    trees = right_side_trees(sides, limits) if is_evolution else map(to_tree, sides)
    return [[*operator, tree] for operator, tree in zip(operators, trees, strict=True)]


def right_side_trees(sides: Sequence[Expression], limits: Limits) -> list[Tree]:
    """The F of u_t = F as it is shown: from the lowest degree in a polynomial system, else from the highest jet."""
    if not sides:
        return []
    ring = sides[0].ring
    coordinates = (ring.scope.position, "t")
    if all(is_polynomial(side) and side.leaves().isdisjoint(map(Name, coordinates)) for side in sides):
        return list(map(polynomial_tree, sides))
    trees = list(map(to_tree, sides))
    if not are_polynomial(trees, coordinates):
        return trees
    # What was not polynomial cancelled only as the sides were written.
    return [polynomial_tree(from_tree(ring, tree, limits)) for tree in trees]

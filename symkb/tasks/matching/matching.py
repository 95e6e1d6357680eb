"""Trying an equation against one entry."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import sympy
from sympy.core.function import AppliedUndef

from symkb.algebra.polynomial import reach
from symkb.algebra.system import System, write_left_sides, write_right_sides
from symkb.errors import CheckFailed
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.sympy_expressions import to_sympy
from symkb.results.match import Match
from symkb.tasks.matching.known import EQUATION, EntryFlows, Flows, Known
from symkb.tasks.matching.renaming import Renaming, Terms, renamings
from symkb.tasks.matching.scaling import Scaling, find_scaling, has_real_factors, is_complex, keeps_pairs, pairs_of
from symkb.tasks.matching.wide_scaling import AS_EXPONENTIALS, irrational_terms, rational_terms, wide_scalings

# Confirming a match by substituting it, as it will be shown, into the user's equations.

_TIME = sympy.Symbol("t")


def confirmed(match: Match, system: System, known: Known) -> bool:
    """Whether each of the user's equations becomes a constant multiple of one that the entry's fields obey."""
    position = sympy.Symbol(system.coordinates[0])
    images = {field.name: image for field, image in match.fields.items()}
    unchanged = {name: sympy.Function(name)(position, _TIME) for name in known.fields}
    left_sides = write_left_sides(system)
    for name, right_side in write_right_sides(system).items():
        sides = (to_sympy(text, system.kind, system.fields) for text in (left_sides.get(name, f"{name}_t"), right_side))
        left, right = (_substituted(side, images, position) for side in sides)
        field = images[name].as_independent(AppliedUndef, as_Add=False)[1]
        moved = dict(zip((position, _TIME), field.args, strict=True))
        their_left, their_right = (
            _substituted(side, unchanged, position).xreplace(moved) for side in _sides(match, known, field.name)
        )
        ratio = sympy.cancel(left / their_left)
        if ratio == 0 or ratio.has(AppliedUndef) or not _is_zero(right - ratio * their_right):
            return False
    return True


def _sides(match: Match, known: Known, field: str) -> tuple[sympy.Expr, sympy.Expr]:
    """The equation for one of the entry's fields."""
    values = {sympy.Symbol(IMAGINARY_UNIT): sympy.I}
    values |= {sympy.Symbol(name): value for name, value in match.parameters.items()}

    def read(text: str) -> sympy.Expr:
        return to_sympy(text, known.kind, known.fields).xreplace(values)

    if not match.flow:
        return read(known.left_sides.get(field, f"{field}_t")), read(known.equations[field])
    formulas = {label: components for flows in known.flows for label, components in flows.formulas.items()}
    return read(f"{field}_t"), sympy.Add(*(share * read(formulas[label][field]) for label, share in match.flow.items()))


def _substituted(expression: sympy.Expr, images: Mapping[str, sympy.Expr], position: sympy.Symbol) -> sympy.Expr:
    """Each field replaced by its image. u, differentiated k times and m times in t, becomes `u k m` of the place."""

    def image_of(field: sympy.Expr, counts: Mapping[sympy.Symbol, int]) -> sympy.Expr:
        factor, image = images[field.name].as_independent(AppliedUndef, as_Add=False)
        (place, moment), order, times = image.args, counts.get(position, 0), counts.get(_TIME, 0)
        # Roots are taken where the entry's jets are positive.
        jet = sympy.Function(f"{image.name} {order} {times}", positive=True)(place.xreplace({position: field.args[0]}))
        return factor * place.diff(position) ** order * moment.diff(_TIME) ** times * jet

    rules = {field: image_of(field, {}) for field in expression.atoms(AppliedUndef)}
    rules |= {jet: image_of(jet.expr, dict(jet.variable_count)) for jet in expression.atoms(sympy.Derivative)}
    return expression.xreplace(rules)


def _is_zero(residual: sympy.Expr) -> bool:
    """True only if that is shown."""
    if sympy.expand(residual) == 0:
        return True
    # Equal roots must look alike, and functions are best compared as exponentials.
    factored = residual.replace(lambda part: part.is_Pow and not part.exp.is_Integer, _factored_root)
    alike = factored.rewrite(*AS_EXPONENTIALS)
    return bool(sympy.expand(sympy.numer(sympy.together(alike))) == 0 or sympy.simplify(alike) == 0)


def _factored_root(root: sympy.Expr) -> sympy.Expr:
    return sympy.factor_terms(sympy.expand(root.base)) ** root.exp


# Trying an equation against one entry.


def match_entry(system: System, known: Known) -> Match | None:
    """The plainest way in which the system is the entry, or a flow of it."""
    if (known.kind, len(known.fields)) != (system.kind, len(system.fields)):
        return None
    if system.is_polynomial:
        return _match_polynomial(system, rational_terms(system), known)
    terms = irrational_terms(system)
    return _match_wide(system, known) if terms is None else _match_polynomial(system, terms, known)


def _match_wide(system: System, known: Known) -> Match | None:
    hierarchy, own_pairs, their_pairs = EntryFlows(known), pairs_of(system.conjugates), pairs_of(known.conjugates)
    found = []
    for renaming, scaling in wide_scalings(system, hierarchy):
        match = _as_match(system, hierarchy, renaming, scaling)
        # A scaling may take the other value of a root, so here the substitution decides.
        if not confirmed(match, system, known):
            continue
        keeps = not (own_pairs or their_pairs) or (
            keeps_pairs(renaming, own_pairs, their_pairs)
            and has_real_factors(match)
            and all(scaling.fields[name] == scaling.fields[partner] for name, partner in their_pairs.items())
        )
        found.append(replace(match, keeps_conjugates=keeps))
        if keeps and not match.is_complex:
            return found[-1]
    return next(iter(found), None)


def _match_polynomial(system: System, terms: Terms, known: Known) -> Match | None:
    if not terms:
        return None
    hierarchy = EntryFlows(known)
    renamed = [
        (renaming, {renaming.rename(term): value for term, value in terms.items()})
        for renaming in renamings(system, known.fields)
    ]
    # A translation is a flow of every entry, which says nothing about any.
    is_linear = all(sum(power for _, power in monomial) <= 1 for _, monomial in terms)
    own_pairs, their_pairs = pairs_of(system.conjugates), pairs_of(known.conjugates)
    # A map that keeps conjugate fields conjugate goes before one that treats them as independent.
    attempts = [(each, own, their_pairs) for each, own in renamed if keeps_pairs(each, own_pairs, their_pairs)]
    attempts += [(each, own, {}) for each, own in renamed]
    for target in [hierarchy.itself(), *([] if is_linear else hierarchy.branches())]:
        for renaming, own, conjugates in attempts:
            if not (scaling := _scaling(own, target, hierarchy, conjugates)):
                continue
            match = _as_match(system, hierarchy, renaming, scaling)
            if confirmed(match, system, known):
                if conjugates:
                    return replace(match, is_complex=False)
                return replace(match, keeps_conjugates=not (own_pairs or their_pairs))
            # Only with roots in the coefficients may a scaling fail: it can take the other value of one.
            if system.is_polynomial:
                raise CheckFailed(f"a map to {known.id}/v{known.version} is withheld: it failed its substitution")
    return None


def _scaling(terms: Terms, target: Flows, hierarchy: EntryFlows, conjugates: Mapping[str, str]) -> Scaling | None:
    longest = reach(monomial for _, monomial in terms)
    flows = {
        label: hierarchy.terms(components)
        for label, components in target.formulas.items()
        if (outline := hierarchy.outline(components)).is_polynomial and outline.reach <= longest
    }
    flows = _without_intruders(flows, terms)
    if not flows or not set(terms) <= {term for flow in flows.values() for term in flow}:
        return None
    return find_scaling(
        terms,
        flows,
        fields=hierarchy.system.fields,
        scales_space=hierarchy.system.kind == "pde",
        parameters=hierarchy.parameters,
        conditions=[hierarchy.expression(text) for text in target.conditions],
        nonzero=[hierarchy.expression(text) for text in target.nonzero],
        conjugates=conjugates,
    )


def _without_intruders(flows: dict[str, Terms], terms: Terms) -> dict[str, Terms]:
    """Leave out each flow with a term that the equation lacks and that no other flow could cancel."""
    counts = Counter(term for flow in flows.values() for term in flow if term not in terms)
    kept = {
        label: flow
        for label, flow in flows.items()
        if not any(counts[term] == 1 and value.is_Number for term, value in flow.items())
    }
    return flows if len(kept) == len(flows) else _without_intruders(kept, terms)


def _as_match(system: System, hierarchy: EntryFlows, renaming: Renaming, scaling: Scaling) -> Match:
    position, time = map(sympy.Symbol, system.coordinates)
    flow = dict(scaling.flow)
    # A single flow's coefficient is a rescaling of time.
    pace = next(iter(flow.values())) if len(flow) == 1 else sympy.S.One
    fields = {
        sympy.Function(name)(position, time): scaling.fields[target]
        * sympy.Function(target)(renaming.direction * scaling.space * position + renaming.offsets[name], pace * time)
        for name, target in renaming.fields.items()
    }
    known = hierarchy.known
    return Match(
        entry=known.id,
        version=known.version,
        title=known.title,
        fields=fields,
        flow={label: share / pace for label, share in flow.items() if label != EQUATION},
        parameters={symbol.name: value for symbol, value in scaling.parameters.items()},
        case=_case(hierarchy, scaling.parameters),
        nonzero=_nonzero_factors(
            [*scaling.fields.values(), scaling.space, pace, *scaling.parameters.values()], flow.values()
        ),
        is_complex=is_complex([*scaling.fields.values(), scaling.space, *flow.values(), *scaling.parameters.values()]),
    )


def _case(hierarchy: EntryFlows, values: Mapping[sympy.Symbol, sympy.Expr]) -> str | None:
    for case, where in hierarchy.known.cases.items():
        gaps = [hierarchy.expression(f"{name} - ({value})") for name, value in where.items()]
        if all(sympy.simplify(gap.xreplace(values)) == 0 for gap in gaps):
            return case
    return None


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

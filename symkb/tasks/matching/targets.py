"""Which equations of an entry the user's could be a rescaling of, as far as their terms show.

Rescaling keeps an equation polynomial, and keeps its monomials. So a polynomial equation is compared with the
combinations of those polynomial flows that fit its monomials, and any other with each flow that has the same jets.
Nearly all entries are ruled out here, before any equation is solved.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product

from symkb.algebra.system import System, are_polynomial
from symkb.formula.plain import parse
from symkb.formula.tree import (
    Alternating,
    Function,
    Jet,
    Name,
    Number,
    Power,
    Product,
    Sum,
    Tree,
    nodes,
    reach,
    terms_of,
)
from symkb.tasks.matching.known import EQUATION, Flows, Known
from symkb.tasks.matching.renaming import Renaming

Sides = Mapping[str, Tree]
"""A formula for each field."""

_Term = tuple[str, tuple[tuple[str, int], ...]]
"""A field, and the factors of a monomial in its equation, each as a field and an order."""


@dataclass(frozen=True)
class Target:
    """The equation L u_t = F in the entry's names, where F is a combination of `flows`, or else just one of them.

    Attributes:
        left_sides: L u_t, for each field whose L is not 1.
        branch: Its `conditions` and `nonzero` say for which parameters the flows hold.
    """

    flows: Mapping[str, Sides]
    left_sides: Sides
    branch: Flows
    is_combination: bool


def is_polynomial_in_jets(system: System) -> bool:
    """As `System.is_polynomial`, but a coefficient may be any constant, such as sqrt(6)."""

    def spoils(node: Tree) -> bool:
        if isinstance(node, Function) or (isinstance(node, Power) and not _is_natural(node)):
            return bool(_jets(node))
        return isinstance(node, Alternating) or (isinstance(node, Name) and node.text in system.coordinates)

    return system.is_evolution and not any(spoils(node) for side in system.right_sides for node in nodes(side))


def targets(system: System, known: Known, renamings: Sequence[Renaming]) -> Iterator[list[tuple[Renaming, Target]]]:
    """The renamings that may work, each with its target: for the entry's own equation, and then for its flows."""
    if is_polynomial_in_jets(system):
        return _combinations(system, known, renamings)
    return _single_flows(system, known, renamings)


_ORDER = re.compile(r"_([0-9]*)x|\(n[-+]([0-9]+)\)")
"""The order of a jet in the plain notation."""


class _EntryFlow:
    """A flow of an entry. Most are too long to match, which their text shows, and those are never parsed."""

    def __init__(self, texts: Mapping[str, str], known: Known) -> None:
        self._texts, self._scope = texts, known.scope
        orders = {order for text in texts.values() for order in _ORDER.findall(text)}
        self.reach = max((int(derivatives or sites or 1) for derivatives, sites in orders), default=0)

    @cached_property
    def sides(self) -> Sides:
        return {field: parse(text, self._scope) for field, text in self._texts.items()}

    @cached_property
    def is_polynomial(self) -> bool:
        return are_polynomial(self.sides.values(), (self._scope.position, "t"))

    @cached_property
    def terms(self) -> dict[_Term, bool]:
        """For each term, whether its coefficient is a number, and so cannot vanish."""
        found: dict[_Term, bool] = {}
        for field, side in self.sides.items():
            for summand in terms_of(side):
                is_number = not any(isinstance(node, Name) for node in nodes(summand))
                for factors in _monomials(summand):
                    term = _term(field, factors)
                    found[term] = is_number and term not in found
        return found


def _combinations(
    system: System, known: Known, renamings: Sequence[Renaming]
) -> Iterator[list[tuple[Renaming, Target]]]:
    sides = zip(system.fields, system.right_sides, strict=True)
    monomials = [(field, factors) for field, side in sides for factors in _monomials(side)]
    spread = max(max(renaming.offsets.values()) - min(renaming.offsets.values()) for renaming in renamings)
    farthest = reach(*system.right_sides) + spread

    def renamed(renaming: Renaming) -> Iterator[_Term]:
        for field, factors in monomials:
            yield _term(renaming.fields[field], [renaming.jet(jet, field) for jet in factors])

    branches = [] if known.left_sides else [Flows({EQUATION: known.equations})]
    # A translation is a flow of every entry, which says nothing about any.
    if any(len(factors) > 1 for _, factors in monomials):
        branches += known.branches()
    # The generic flows come again on every branch.
    read = cache(lambda *components: _EntryFlow(dict(components), known))
    for branch in branches:
        flows = {label: read(*texts.items()) for label, texts in branch.formulas.items()}
        flows = {label: flow for label, flow in flows.items() if flow.reach <= farthest and flow.is_polynomial}
        # A lattice of four fields has thousands of renamings, most of which fail at their first term.
        offered = {term for flow in flows.values() for term in flow.terms}
        yield [
            (renaming, Target({label: flow.sides for label, flow in fitting.items()}, {}, branch, is_combination=True))
            for renaming in renamings
            if offered.issuperset(renamed(renaming)) and (fitting := _fitting(flows, set(renamed(renaming))))
        ]


def _fitting(flows: Mapping[str, _EntryFlow], terms: set[_Term]) -> dict[str, _EntryFlow]:
    """The flows that may take part in a combination with just these terms. Empty if there is no such combination."""
    longest = max((abs(order) for _, factors in terms for _, order in factors), default=0)
    kept = {label: flow for label, flow in flows.items() if flow.reach <= longest}
    while terms and all(any(term in flow.terms for flow in kept.values()) for term in terms):
        # A flow is left out if it has a term that the equation lacks, and that no other flow could cancel.
        counts = Counter(term for flow in kept.values() for term in flow.terms if term not in terms)
        usable = {
            label: flow
            for label, flow in kept.items()
            if not any(counts[term] == 1 and is_number for term, is_number in flow.terms.items())
        }
        if len(usable) == len(kept):
            return kept
        kept = usable
    return {}


def _single_flows(
    system: System, known: Known, renamings: Sequence[Renaming]
) -> Iterator[list[tuple[Renaming, Target]]]:
    own = {field: _jets(side) for field, side in zip(system.fields, system.right_sides, strict=True)}

    def with_same_jets(label: str, flow: _EntryFlow, left_sides: Sides, branch: Flows) -> list[tuple[Renaming, Target]]:
        theirs = {field: _jets(side) for field, side in flow.sides.items()}
        return [
            (renaming, Target({label: flow.sides}, left_sides, branch, is_combination=False))
            for renaming in renamings
            if all({renaming.jet(jet, field) for jet in own[field]} == theirs[renaming.fields[field]] for field in own)
        ]

    equation, longest = _EntryFlow(known.equations, known), reach(*system.right_sides)
    if known.left_sides or not equation.is_polynomial:
        yield with_same_jets(EQUATION, equation, _EntryFlow(known.left_sides, known).sides, Flows({}))
    for branch in known.flows if system.is_evolution else ():
        for label, texts in branch.formulas.items():
            flow = _EntryFlow(texts, known)
            if flow.reach <= longest and not flow.is_polynomial:
                yield with_same_jets(label, flow, {}, branch)


def _jets(tree: Tree) -> set[Jet]:
    return {node for node in nodes(tree) if isinstance(node, Jet)}


def _is_natural(power: Power) -> bool:
    return power.exponent.denominator == 1 and power.exponent >= 0


def _term(field: str, factors: Sequence[Jet]) -> _Term:
    return field, tuple(sorted((jet.field, jet.order) for jet in factors))


def _monomials(tree: Tree) -> list[tuple[Jet, ...]]:
    """Those of a polynomial in the jets, each with a factor as often as it occurs. Zero has none."""
    match tree:
        case Jet():
            return [(tree,)]
        case Sum(terms):
            return list(dict.fromkeys(monomial for term in terms for monomial in _monomials(term)))
        case Product(factors):
            return [sum(parts, ()) for parts in product(*map(_monomials, factors))]
        case Power(base, exponent) if _is_natural(tree):
            return _monomials(Product((base,) * int(exponent)))
        case Number(value) if not value:
            return []
    return [()]

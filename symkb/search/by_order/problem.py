"""What a search by order is given, and what it gives back."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from symkb.algebra.calculus import Flow
from symkb.algebra.expression import Expression
from symkb.algebra.system import System
from symkb.algebra.trees import from_tree
from symkb.errors import InputError
from symkb.formula.tree import Alternating, Name, Tree, nodes
from symkb.limits import DEFAULT_LIMITS, Limits
from symkb.search.branches.conditions import Conditions
from symkb.search.by_order.candidates import CandidateClass

Member = TypeVar("Member")


@dataclass(frozen=True)
class OrderProblem:
    """The fields follow the command line's options.

    Attributes:
        order: The highest derivative or the farthest shift; for a density on a lattice, the distance from its
            first site to its last. None goes as far as a first higher symmetry usually lies.
        explicit: The degree in x or n, and t, beyond what the equation itself calls for.
        any_explicit: Whether any dependence on them is allowed. Where candidates are chosen, `explicit` applies.
        blocks: Further building blocks.
        degree: Also try every polynomial in the jets up to this degree.
    """

    system: System
    order: int | None = None
    explicit: int = 0
    blocks: tuple[Tree, ...] = ()
    degree: int | None = None
    allow_zero: bool = False
    limits: Limits = DEFAULT_LIMITS
    any_explicit: bool = False

    @property
    def has_coordinates(self) -> bool:
        """Whether the equation or a block holds x, n or t, so that the solutions may hold them in any way."""
        coordinates = {*map(Name, self.system.coordinates), Alternating()}
        return any(node in coordinates for tree in (*self.system.right_sides, *self.blocks) for node in nodes(tree))

    @property
    def is_explicit(self) -> bool:
        """Whether the solutions may hold x, n or t at all."""
        return self.any_explicit or self.has_coordinates or self.explicit > 0


def building_blocks(flow: Flow, problem: OrderProblem) -> list[Expression]:
    """The user's blocks. Raises InputError for a formula that cannot be one."""
    return [_block(from_tree(flow.ring, tree, problem.limits)) for tree in problem.blocks]


def _block(given: Expression) -> Expression:
    """A user's block as one term, but for a sine or a cosine."""
    if not given or given.factored().is_constant():
        raise InputError("a building block cannot be a constant")
    if any(jet.time_order for jet in given.jets()):
        raise InputError("a building block cannot hold a derivative in t")
    ring, terms = given.ring, given.terms
    is_wave = len(terms) == 2 and 0 not in terms and any(map(ring.is_wave, ring.slots_of(terms)))
    return Expression.monomial(ring, max(terms if is_wave else given.factored().terms))


@dataclass(frozen=True)
class ConservationLaw:
    """D_t density + divergence of flux = 0.

    The flux is None where it would take a function that the notation lacks, such as an arctangent. For
    L u_t = F it may hold u_t and its derivatives below the order of L.
    """

    density: Tree
    flux: Tree | None


@dataclass(frozen=True)
class FoundAtOrder(Generic[Member]):
    """What is new at one order on one branch. Those that are free of x, n and t come first."""

    order: int
    conditions: Conditions
    basis: tuple[Member, ...]


@dataclass(frozen=True)
class OrderSearch(Generic[Member]):
    """A whole search.

    Attributes:
        searched: The class, with the order that was searched.
        unknowns: The number of independent candidates of each order from 0.
        admissible: What is assumed of the parameters throughout.
        found: By rising order, each branch before its special cases. An order with nothing new is left out.
        has_growing: Whether a density for general parameters was left out, because its flux holds x or n.
        has_growing_anywhere: Whether one was left out for that reason on any branch.
    """

    searched: CandidateClass
    unknowns: tuple[int, ...]
    admissible: Conditions
    found: tuple[FoundAtOrder[Member], ...]
    has_growing: bool = False
    has_growing_anywhere: bool = False

"""The case split: every branch of parameter values on which the kernel of a matrix has something new.

The equations `a*x + y = 0` and `x + a*y = 0` have a solution just where `a` is 1 or -1:

>>> a = fmpq_mpoly_ctx.get(("a",), "lex").gen(0)
>>> columns = [{0: a, 1: a**0}, {0: a**0, 1: a}]
>>> for branch in branches(columns, ("a",), leading=2, nonzero=[]):
...     print(branch.conditions, [numerator for numerator, _ in branch.basis[0].values()])
(a + 1,) [1, 1]
(a - 1,) [1, -1]

The split is a work list of cases. Each is an irreducible variety, and the first is all parameter values.
Deciding a case (`VarietyCase`) finds the kernel at a general point, and adds to the list the smaller varieties on
which a pivot or a denominator vanishes or the rank may drop. `Splitting` shows each state:

>>> for split in Splitting(columns, ("a",), leading=2).states():
...     print(len(split.branches), [case.conditions for case in split.undecided])
0 [()]
0 [(a + 1,), (a - 1,)]
1 [(a - 1,)]
2 []

Larger varieties come first, so a variety is a branch just if those before it do not span its kernel. Varieties
of one dimension do not depend on one another, and can be decided at the same time. The cost depends less on the
size of the matrix than on the number of cases, and on the degrees of the polynomials that define them.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from symkb.progress import counting
from symkb.search.branches.conditions import Conditions, conditions_of
from symkb.search.branches.groebner import lex_basis
from symkb.search.branches.kernel import combinations, general_kernel
from symkb.search.branches.matrix import Columns, Divisors, ParametricMatrix, is_ruled_out
from symkb.search.branches.polynomials import (
    Ratio,
    common_multiple,
    distinct,
    factors,
    initial,
    rational_content,
    variables,
    without,
)
from symkb.search.branches.tower import Tower
from symkb.search.branches.variety import Variety, plainest_tower

if TYPE_CHECKING:
    from concurrent.futures import Executor


# A branch as it is shown: in one form, whichever way the search came to its variety.


@dataclass(frozen=True)
class BranchKernel:
    """Solutions that hold wherever all `conditions` are zero and no `nonzero` is.

    Attributes:
        conditions: The reduced lexicographic Gröbner basis of a prime ideal, as primitive polynomials.
        nonzero: Irreducible factors of the parameters assumed non-zero, and of denominators.
        solved: Parameters that the conditions give as a ratio in the others.
        unsolved: With `solved`, these say the same as `conditions`.
        basis: Echelon vectors with leading coefficient 1, from column to ratio in lowest terms.
    """

    conditions: tuple[fmpq_mpoly, ...]
    nonzero: tuple[fmpq_mpoly, ...]
    solved: dict[str, Ratio]
    unsolved: tuple[fmpq_mpoly, ...]
    basis: tuple[dict[int, Ratio], ...]

    def applies_on(self, variety: Variety) -> bool:
        """Whether the solutions hold at a general point of `variety`."""
        vanishes = variety.tower.vanishes
        return all(map(vanishes, reversed(self.conditions))) and not any(map(vanishes, self.nonzero))

    def conditions_on(self, parameters: Collection[str]) -> Conditions:
        """What the branch says of these variables alone. A split may also run over roots of them, for instance."""

        def is_stated(*polynomials: fmpq_mpoly) -> bool:
            names = polynomials[0].context().names()
            return all(names[variable] in parameters for part in polynomials for variable in variables(part))

        stated = BranchKernel(
            tuple(filter(is_stated, self.conditions)),
            tuple(filter(is_stated, self.nonzero)),
            {name: ratio for name, ratio in self.solved.items() if name in parameters and is_stated(*ratio)},
            tuple(filter(is_stated, self.unsolved)),
            (),
        )
        return conditions_of(stated)

    @cached_property
    def order(self) -> tuple[int, list[str]]:
        """Sorts each branch before its special cases."""
        leading_variables = {variables(condition)[0] for condition in self.conditions}
        return len(leading_variables), [*map(str, self.conditions)]


def describe(variety: Variety, basis: Sequence[dict[int, Ratio]]) -> BranchKernel:
    """The branch on which `basis` is the kernel at a general point."""
    conditions = lex_basis(variety.generators())
    variety = Variety(plainest_tower(conditions, variety.assumed, variety.tower.one), variety.assumed)
    tower = variety.tower
    basis = [{j: _integral(*tower.quotient(*ratio)) for j, ratio in vector.items()} for vector in basis]
    denominators = distinct(bottom for vector in basis for _, bottom in vector.values() if not bottom.is_one())
    nonzero = distinct([*variety.nonzero, *(factor for denominator in denominators for factor in factors(denominator))])
    solved, unsolved = _solve(conditions, tower, nonzero)
    return BranchKernel(tuple(conditions), tuple(nonzero), solved, tuple(unsolved), tuple(basis))


def outline(variety: Variety) -> BranchKernel:
    """A case that is not decided, without the cost of a Gröbner basis. Its conditions may hold at further points."""
    conditions = sorted(variety.equations, key=lambda polynomial: polynomial.monomial(0), reverse=True)
    solved, unsolved = _solve(conditions, variety.tower, variety.units)
    return BranchKernel(tuple(conditions), tuple(variety.units), solved, tuple(unsolved), ())


def _solve(
    conditions: list[fmpq_mpoly], tower: Tower, nonzero: list[fmpq_mpoly]
) -> tuple[dict[str, Ratio], list[fmpq_mpoly]]:
    """Solve for a parameter only where its denominator cannot vanish on the branch."""
    names = tower.one.context().names()
    regular = [link for link in tower.links if without(link.initial, nonzero).is_constant()]
    linear = sorted((link for link in regular if link.degree == 1), key=lambda link: link.variable)
    solved = {
        names[link.variable]: _integral(-initial(link.polynomial, link.variable)[1], link.initial) for link in linear
    }
    if len(regular) == len(tower.links):
        return solved, [link.polynomial for link in tower.links if link.degree > 1]
    substitution = Tower(tower.one, tuple(linear))
    numerators = (substitution.reduce(condition)[0] for condition in conditions)
    return solved, distinct(without(numerator, nonzero) for numerator in numerators if numerator)


def _integral(numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> Ratio:
    """The same ratio with a primitive denominator."""
    if denominator.is_one():
        return numerator, denominator
    content = rational_content(denominator)
    return numerator / content, denominator / content


# One case of the split: is this variety a branch, and on which smaller ones may the answer differ?


class Decision(NamedTuple):
    """The case as a branch, if it has something new, and the smaller cases that hold its exceptional points."""

    branch: BranchKernel | None
    exceptions: list[Variety]


@dataclass(frozen=True)
class VarietyCase:
    """All that it takes to decide a variety, in any process.

    Attributes:
        applying: The branches on larger varieties that apply at a general point of this one.
        generic_only: Look for no exceptions.
    """

    matrix: ParametricMatrix
    variety: Variety
    applying: Sequence[BranchKernel]
    generic_only: bool = False

    def decide(self) -> Decision:
        if is_ruled_out(self.matrix, self.variety):
            return Decision(None, [])
        pivots = Divisors(self.variety)
        basis = general_kernel(self.matrix, pivots)
        branch = None
        if basis and not self._is_spanned(len(basis), pivots):
            branch = describe(self.variety, basis)
            _rely_on([branch], pivots)
        return Decision(branch, [] if self.generic_only else pivots.exceptions())

    def _is_spanned(self, dimension: int, pivots: Divisors) -> bool:
        """Whether the branches that apply give `dimension` independent solutions. `pivots` learns where not."""
        if whole := [branch for branch in self.applying if len(branch.basis) == dimension]:
            _rely_on([min(whole, key=lambda branch: len(branch.nonzero))], pivots)
            return True
        vectors = [
            _numerators(vector, self.matrix.leading, self.variety.tower)
            for branch in self.applying
            for vector in branch.basis
        ]
        # The solutions of branches that meet here may still become dependent on a smaller variety.
        overlap = Divisors(self.variety, list(pivots.divisors))
        if len(vectors) - len(combinations(vectors, range(len(vectors)), overlap)) < dimension:
            return False
        pivots.rank_drops.extend(overlap.rank_drops)
        _rely_on(self.applying, pivots)
        return True


def _rely_on(branches: Iterable[BranchKernel], pivots: Divisors) -> None:
    """Where one of `branches` ceases to apply, the variety needs another look."""
    for branch in branches:
        for factor in branch.nonzero:
            if factor not in pivots.variety.assumed:
                pivots.divide_by(pivots.variety.tower.reduce(factor)[0])


def _numerators(vector: Mapping[int, Ratio], leading: int, tower: Tower) -> dict[int, fmpq_mpoly]:
    common = common_multiple((denominator for _, denominator in vector.values()), tower.one)
    return {j: top * (common / bottom) for j, (top, bottom) in vector.items() if j < leading}


@dataclass(frozen=True)
class Split:
    """A state of the case split. At any point of no pending case, the `branches` that apply span the kernel.

    Attributes:
        branches: The finished branches, the most general first. Each is in the final answer as it stands.
        pending: The cases left, the largest first.
        latest: The decision that led to this state.
    """

    branches: tuple[BranchKernel, ...]
    pending: tuple[Variety, ...]
    latest: Decision | None = None

    @staticmethod
    def of(cases: Iterable[Variety]) -> Split:
        return Split((), _listed((), cases))

    @property
    def undecided(self) -> list[BranchKernel]:
        """The pending cases by their conditions, each as a branch with no basis."""
        return [outline(variety) for variety in self.pending]

    def after(self, decision: Decision) -> Split:
        """The state once the first pending case is decided."""
        found = self.branches
        if decision.branch:
            found = tuple(sorted([*found, decision.branch], key=lambda branch: branch.order))
        return Split(found, _listed(self.pending[1:], decision.exceptions), decision)


def _listed(pending: Iterable[Variety], added: Iterable[Variety]) -> tuple[Variety, ...]:
    """The work list with more cases. A variety that two cases lead to is listed once."""
    found = list(pending)
    for variety in added:
        if (k := next((k for k, other in enumerate(found) if other.is_same(variety)), None)) is None:
            found.append(variety)
        else:
            found[k] = found[k].joined(variety)
    return tuple(sorted(found, key=lambda variety: variety.codimension))


# Most cases take milliseconds, which is less than it costs to send one away, so they go in so many batches.
_BATCHES = 16


@dataclass(frozen=True)
class Splitting:
    """A matrix to split, with the arguments of `branches`."""

    columns: Columns
    parameters: tuple[str, ...]
    leading: int
    nonzero: Sequence[fmpq_mpoly] = ()
    conditions: Sequence[fmpq_mpoly] = ()
    generic_only: bool = False

    def start(self) -> Split:
        one = fmpq_mpoly_ctx.get(self.parameters, "lex").constant(1)
        assumed = distinct(factor for polynomial in self.nonzero for factor in factors(polynomial))
        whole = Variety(Tower(one), tuple(assumed))
        return Split.of(whole.components(self.conditions) if self.conditions else [whole])

    def states(self, executor: Executor | None = None) -> Generator[Split, None, None]:
        """The state at the start and after each case. They are the same with an `executor` to decide the cases."""
        yield (split := self.start())
        matrix = ParametricMatrix.of(self.columns, self.leading)
        with counting("splitting", None, " cases") as tick:
            while split.pending:
                largest = [variety for variety in split.pending if variety.codimension == split.pending[0].codimension]
                cases = [
                    VarietyCase(
                        matrix,
                        variety,
                        [found for found in split.branches if found.applies_on(variety)],
                        self.generic_only,
                    )
                    for variety in largest
                ]
                with closing(_decisions(cases, executor)) as decisions:
                    for decision in decisions:
                        split = split.after(decision)
                        tick(f"{len(split.branches)} branches, {len(split.pending)} cases left")
                        yield split

    def finish(self, executor: Executor | None = None) -> Split:
        return deque(self.states(executor), maxlen=1)[0]


Conductor = Callable[[Splitting], Split]
_conductor: ContextVar[Conductor] = ContextVar("conductor", default=Splitting.finish)


@contextmanager
def conducted_by(conductor: Conductor) -> Iterator[None]:
    """Hand each split that a search makes to `conductor`, which may watch it, share it out or cut it short."""
    token = _conductor.set(conductor)
    try:
        yield
    finally:
        _conductor.reset(token)


def branches(
    columns: Columns,
    parameters: tuple[str, ...],
    *,
    leading: int,
    nonzero: Sequence[fmpq_mpoly],
    conditions: Sequence[fmpq_mpoly] = (),
    generic_only: bool = False,
) -> list[BranchKernel]:
    """The branches, the most general first. Those that apply at a point together span the kernel there.

    Args:
        columns: Each maps row keys to non-zero polynomials in `fmpq_mpoly_ctx.get(parameters, "lex")`.
        parameters: The names of the variables.
        leading: A solution counts only by its part in this many first columns.
        nonzero: Polynomials that are assumed not to be zero.
        conditions: Polynomials that are zero from the start.
        generic_only: Look at no special values. That is no split, and is never cut short.
    """
    splitting = Splitting(columns, parameters, leading, nonzero, conditions, generic_only)
    return list((splitting.finish() if generic_only else _conductor.get()(splitting)).branches)


def _decisions(cases: Sequence[VarietyCase], executor: Executor | None) -> Generator[Decision, None, None]:
    """In the order of the cases, wherever they run, so that the split always takes the same course."""
    if executor is None or len(cases) == 1:
        yield from map(VarietyCase.decide, cases)
        return
    size = -(-len(cases) // _BATCHES)
    futures = [executor.submit(_decide_all, cases[k : k + size]) for k in range(0, len(cases), size)]
    try:
        for future in futures:
            yield from future.result()
    except GeneratorExit:
        for future in futures:
            future.cancel()
        raise


def _decide_all(cases: Sequence[VarietyCase]) -> list[Decision]:
    return [case.decide() for case in cases]

"""Counting the symmetries or densities of a class, to show that a list lacks none.

The coefficients of a solution satisfy every row of the determining system, and reduction modulo a prime can only
lower a rank. So the nullity modulo a prime is an upper bound, whatever the prime and the points. It is met if
exact arithmetic shows that as many combinations of the candidates are listed, or are zero or trivial.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> rank_5 = [CountedMonomial("u", (("u_3x", 1),)), CountedMonomial("u", (("u", 1), ("u_x", 1)))]
>>> count(kdv, [ListedClass(rank_5, [{"u": "u_3x + 6*u*u_x"}]), ListedClass(rank_5, [])])
[Count(bound=1, listed=1, obstacle=''), Count(bound=1, listed=0, obstacle='')]
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from itertools import compress, islice
from math import prod

from flint import nmod_mat

from symkb.checks.calculus.dependence import dependencies, require_independent, subtract
from symkb.checks.calculus.derivatives import euler, time_derivative
from symkb.checks.calculus.equation import Equation
from symkb.checks.calculus.fluxes import trivial_densities_near
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, used
from symkb.checks.calculus.primitives import primitive
from symkb.checks.calculus.reading import Reader, Vector, compute, read_vector
from symkb.checks.calculus.syntax import parse
from symkb.checks.completeness.candidates import DENSITY, CountedMonomial
from symkb.checks.completeness.determining import DensityCondition, Formulas, SampledEquation, SymmetryCondition
from symkb.checks.completeness.primes import Prime, Residues, Unlucky, primes
from symkb.checks.completeness.sample import Sample
from symkb.checks.exact import is_conserved
from symkb.checks.outcome import Undecided, Undefined

_SPARE_POINTS = 2
_MOST_PRIMES = 200


@dataclass(frozen=True)
class ListedClass:
    """A class of candidates, and the results that are claimed to span its solutions. These must be true solutions."""

    candidates: Sequence[CountedMonomial]
    listed: Sequence[Mapping[str, str]]


@dataclass(frozen=True)
class Count:
    """The solutions in a class have a dimension of at most `bound`, and those that are listed have `listed`.

    If there is an `obstacle`, it says why the class was not counted.
    """

    bound: int = 0
    listed: int = 0
    obstacle: str = ""


def count(equation: Equation, questions: Sequence[ListedClass]) -> list[Count]:
    """Answer questions that are all about symmetries, or all about densities, at a general point of the branch.

    A bound that is not met is tried again, with another prime and twice the points.
    """
    try:
        counts = _counts(equation, questions, attempt=1)
        doubtful = [k for k, found in enumerate(counts) if found.bound > found.listed]
        for k, again in zip(doubtful, _counts(equation, [questions[k] for k in doubtful], attempt=2), strict=True):
            counts[k] = again
    except (Undecided, Undefined) as obstacle:
        return [Count(obstacle=str(obstacle))] * len(questions)
    return counts


def _counts(equation: Equation, questions: Sequence[ListedClass], attempt: int) -> list[Count]:
    if not (candidates := [candidate for question in questions for candidate in question.candidates]):
        return [Count()] * len(questions)
    formulas = compute(equation, lambda jets: Formulas.read(jets, candidates))
    # With (-1)^n, half of the points have each parity.
    times = 2 * attempt if formulas.alternates else attempt
    # Each attempt has primes of its own.
    for prime in islice(primes(), attempt - 1, _MOST_PRIMES, 2):
        with suppress(Unlucky):
            kernels = list(_kernels(formulas, questions, prime, times))
            return compute(equation, partial(_met, formulas=formulas, questions=questions, kernels=kernels))
    raise Undecided("no prime was found modulo which the equation and the candidates are defined")


def _kernels(
    formulas: Formulas, questions: Sequence[ListedClass], prime: Prime, times: int
) -> Iterator[tuple[int, list[CountedMonomial]]]:
    """For each question, the nullity, and the candidates that the solutions modulo the prime use."""
    blocks = [_by_charge(question.candidates) for question in questions]
    largest = max((block for of_question in blocks for block in of_question), key=len)
    of_densities = largest[0].component == DENSITY
    sample = Sample(formulas.jets, prime, times * len(largest) + _SPARE_POINTS)
    flow = SampledEquation(formulas, sample, formulas.extent if of_densities else formulas.lag)
    condition = DensityCondition(flow) if of_densities else SymmetryCondition(flow)
    for of_question in blocks:
        kernels = []
        for block in of_question:
            columns = condition.columns(block, times * len(block) + _SPARE_POINTS)
            kernels.append(_kernel(block, columns, prime))
        yield sum(nullity for nullity, _ in kernels), [candidate for _, support in kernels for candidate in support]


def _by_charge(candidates: Sequence[CountedMonomial]) -> list[list[CountedMonomial]]:
    blocks: dict[tuple[int, ...], list[CountedMonomial]] = {}
    for candidate in candidates:
        blocks.setdefault(candidate.charge, []).append(candidate)
    return list(blocks.values())


def _kernel(
    candidates: Sequence[CountedMonomial], columns: Residues, prime: Prime
) -> tuple[int, list[CountedMonomial]]:
    width, height = columns.shape
    basis, nullity = nmod_mat(height, width, columns.T.ravel().tolist(), prime.p).nullspace()
    # A random member of the kernel uses all that any member does. If it did not, the bound would not be met.
    mixing = [pow(k + 2, prime.q // 3, prime.p) if k < nullity else 0 for k in range(width)]
    member = basis * nmod_mat(width, 1, mixing, prime.p)
    return nullity, [candidate for candidate, entry in zip(candidates, member.entries(), strict=True) if int(entry)]


def _met(
    jets: Jets,
    formulas: Formulas,
    questions: Sequence[ListedClass],
    kernels: Sequence[tuple[int, list[CountedMonomial]]],
) -> list[Count]:
    """The counts: each nullity less what is exactly zero or trivial, beside the dimension that is listed."""
    read_vector(jets, jets.equation.right_sides)
    exact = _Exact(jets)
    counts = []
    for question, (nullity, support) in zip(questions, kernels, strict=True):
        if not nullity:
            counts.append(Count())
            continue
        members = [tuple(member.items()) for member in question.listed]
        used, listed = list(map(exact.of_candidate, support)), list(map(exact.of_listed, members))
        independent = [combination is None for combination in dependencies(jets, [*used, *listed])]
        bound = nullity - independent[: len(used)].count(False)
        inside = dependencies(jets, listed).count(None) - independent[len(used) :].count(True)
        require_independent(jets, listed if bound == inside else [*used, *listed])
        if bound < inside:
            raise Undecided("a listed result does not satisfy the conditions that were counted")
        if bound > inside and formulas.forbids_growth(question.candidates):
            densities = [exact.monomial(candidate) for candidate in compress(support, independent)]
            known = [exact.formula(*component) for (component,) in members]
            if _some_solution_grows(jets, densities) and not _some_solution_grows(jets, known):
                bound -= 1
        if bound > inside and support[0].component == DENSITY:
            bound -= _trivial_solutions(jets, used, listed, gap=bound - inside)
        counts.append(Count(bound, inside))
    return counts


def _some_solution_grows(jets: Jets, densities: Sequence[Poly]) -> bool:
    """Whether D_t of a combination of these is a divergence plus a constant that is not zero.

    So u grows for u_t = u_2x + 1. The determining system admits such a density, but its flux holds x or n, so a search
    without the coordinates leaves it out. The rate of growth is linear in the density: if one solution grows, those
    that do not have one dimension less.
    """
    rates = [[jets.cancel(rate)] for rate in map(time_derivative(jets), densities)]
    combinations = dependencies(jets, [euler(jets, rate) for (rate,) in rates])
    solved = (subtract(jets, rate, c, rates)[0] for rate, c in zip(rates, combinations, strict=True) if c is not None)
    fluxes = (primitive(jets, jets.cancel(rate)) for rate in solved)
    return any(flux is not None and jets.position in used(jets.cancel(flux)) for flux in fluxes)


def _trivial_solutions(jets: Jets, used: Sequence[Vector], listed: Sequence[Vector], gap: int) -> int:
    """How many further solutions among `used` are total derivatives on solutions, as exp(u) is for u_xt = exp(u)."""
    trivial = trivial_densities_near(jets, used)
    inside = [density for density in trivial if dependencies(jets, [*used, euler(jets, density)])[-1] is not None]
    conserved = [euler(jets, density) for density in inside if is_conserved(jets, density)]
    require_independent(jets, [*listed, *conserved])
    found = dependencies(jets, [*listed, *conserved])[len(listed) :].count(None)
    if found < gap and len(conserved) < len(inside):
        raise Undecided("a trivial density may be among the solutions that were counted")
    return found


class _Exact:
    """Candidates and listed results as vectors, each read once. A density counts by its variational derivative."""

    def __init__(self, jets: Jets) -> None:
        self.jets = jets
        self._readers = {of_density: Reader(jets, logarithms=of_density) for of_density in (False, True)}
        self._power = cache(lambda name, text, exponent: self._readers[name == DENSITY].power(parse(text), exponent))
        self.of_candidate = cache(lambda candidate: self._vector({candidate.component: self.monomial(candidate)}))
        self.of_listed = cache(lambda member: self._vector({name: self.formula(name, text) for name, text in member}))

    def monomial(self, candidate: CountedMonomial) -> Poly:
        return prod((self._power(candidate.component, *power) for power in candidate.powers), start=self.jets.ring.one)

    def formula(self, component: str, text: str) -> Poly:
        return self._readers[component == DENSITY].sum(parse(text))

    def _vector(self, components: Mapping[str, Poly]) -> list[Poly]:
        if DENSITY in components:
            return euler(self.jets, components[DENSITY])
        return [components.get(field, self.jets.ring.zero) for field in self.jets.fields]

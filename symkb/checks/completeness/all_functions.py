"""Counting all symmetries or densities up to an order, of whatever form.

For a PDE, the equations of `conditions` go to `elimination` until its bound meets the number listed. A bound that stays
above that number is reported only when all their consequences are drawn, so that it is the dimension itself. For a
lattice of one field the bound is that of `lattices`. One above the list is reported if more sites do not lower it.
The densities of L u_t = F are bounded by their `multipliers`, and the trivial ones do not count.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> count(kdv, FunctionClass(3), [{"u": "u_x"}, {"u": "u_3x + 6*u*u_x"}]).bound
2
>>> count(kdv, FunctionClass(3, degree=None), [{"u": "u_x"}])
Dimension(bound=4, listed=1, obstacle='', special=None, suspected=())
>>> count(Equation("pde", {"u": "sin(u)"}, left_sides={"u": "u_xt"}), FunctionClass(1, of_densities=True), []).bound
2
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import TypeVar

from symkb.checks.calculus import derivatives as exact
from symkb.checks.calculus.blocks.kinds import at_each_parity
from symkb.checks.calculus.dependence import dependencies, require_independent
from symkb.checks.calculus.equation import Equation, JetVariable
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly
from symkb.checks.calculus.reading import Vector, compute, read_density, read_vector
from symkb.checks.completeness.conditions import DeterminingBatches, FunctionClass
from symkb.checks.completeness.lattices import growth_rates, lattice_bound
from symkb.checks.completeness.linear_forms import TooMuchWork
from symkb.checks.completeness.multipliers import MultiplierBatches, trivial_gradients
from symkb.checks.completeness.primes import Prime, Unlucky, primes
from symkb.checks.completeness.special_values import coincidences, special_conditions
from symkb.checks.outcome import Undecided, Undefined

# A coefficient that vanishes only modulo the prime could make the bound too low, so the prime is large.
_CEILING = 2**62
_MOST_PRIMES = 40
# These make the next turn's period another prime, if it is below 23.
_EXTRA_SITES = 4

T = TypeVar("T")


@dataclass(frozen=True)
class Dimension:
    """The solutions in a class have a dimension of at most `bound`, and those that are listed have `listed`.

    A bound above `listed` is the same modulo two primes. For a PDE it is the dimension itself, and may be infinite.
    That is not proved for the densities of L u_t = F.

    Attributes:
        obstacle: Why the class was not counted, if it was not.
        special: Polynomials in the parameters. Each hypersurface of values on which there are more solutions is the
            zero set of one of them. None if that was not shown.
        suspected: Such polynomials that are worth a count of their own, though there may be others.
    """

    bound: float = 0
    listed: int = 0
    obstacle: str = ""
    special: tuple[str, ...] | None = None
    suspected: tuple[str, ...] = ()


def count(
    equation: Equation, functions: FunctionClass, listed: Sequence[Mapping[str, str]], *, seek_branches: bool = False
) -> Dimension:
    """Count at a general point of the equation's branch. What is listed must be true solutions."""
    try:
        if equation.on_lattice and len(equation.fields) > 1:
            raise Undecided("the check bounds all functions on a lattice only if it has one field")
        inside = modulo_a_prime(equation, partial(_listed_inside, functions=functions, listed=listed))
        found = None
        if seek_branches and not equation.on_lattice:
            with suppress(TooMuchWork):
                found = _attempt(equation, functions, listed, inside, 0, symbolic=True)
        found = found or _attempt(equation, functions, listed, inside, 0)
        require_settled(found.bound, inside, lambda: _attempt(equation, functions, listed, inside, 1).bound)
    except (Undecided, Undefined) as obstacle:
        return Dimension(obstacle=str(obstacle))
    return found


def require_settled(bound: float, listed: int, second_bound: Callable[[], float]) -> None:
    """A bound is reported if it meets the list, or lies above it and is the same modulo a second prime."""
    if bound < listed:
        raise Undecided("a listed result does not satisfy the conditions that were counted")
    if bound > listed and second_bound() != bound:
        raise Undecided("two primes give different dimensions")


def is_defined(equation: Equation) -> bool:
    """Whether the equation may have a meaning on its branch."""
    try:
        with suppress(Undecided):
            compute(equation, lambda jets: read_vector(jets, equation.right_sides))
    except Undefined:
        return False
    return True


def _attempt(
    equation: Equation,
    functions: FunctionClass,
    listed: Sequence[Mapping[str, str]],
    enough: int,
    turn: int,
    *,
    symbolic: bool = False,
) -> Dimension:
    def work(jets: Jets, prime: Prime) -> Dimension:
        if equation.on_lattice:
            bound = lattice_bound(jets, functions, prime, enough, extra_sites=_EXTRA_SITES * turn)
            return Dimension(bound, enough, suspected=coincidences(jets))
        conditions = (
            MultiplierBatches(jets, functions, prime, _vectors(jets, functions, listed), symbolic=symbolic)
            if functions.of_densities and jets.left_sides
            else DeterminingBatches(jets, functions, prime, symbolic=symbolic)
        )
        return Dimension(conditions.bound(enough), enough, special=special_conditions(conditions.ring))

    return modulo_a_prime(equation, work, turn)


def modulo_a_prime(equation: Equation, work: Callable[[Jets, Prime], T], turn: int = 0) -> T:
    """Each turn has primes of its own."""
    for prime in islice(primes(_CEILING), turn, _MOST_PRIMES, 2):
        with suppress(Unlucky):
            return compute(equation, lambda jets: work(jets, prime))  # noqa: B023
    raise Undecided("no prime was found modulo which the equation is defined")


def _by_coordinate(jets: Jets, poly: Poly, name: str) -> Poly:
    return exact.derive(jets, poly, lambda _: jets.ring.zero, name)


def _by_position(jets: Jets, poly: Poly) -> list[Poly]:
    """What vanishes if a function is free of x or n."""
    if not jets.equation.on_lattice:
        return [_by_coordinate(jets, poly, "x")]
    parities = at_each_parity(jets.variables, poly)
    return [_by_coordinate(jets, parities[0], "n"), parities[0] - parities[-1]]


def _growth(jets: Jets, rate: Poly) -> Poly:
    """The constant c in rate = D(flux) + c, with a flux free of x."""
    terms, highest = [rate], max((jet.order for jet in jets.jets_in(rate)), default=0)
    for field in jets.fields:
        momentum = jets.ring.zero
        for jet in (JetVariable(field, order) for order in range(highest, 0, -1)):
            momentum = exact.partial(jets, rate, jet) - exact.advance(jets, momentum)
            terms.append(-jets.power(jet) * momentum)
    return jets.total(terms)


def _vectors(jets: Jets, functions: FunctionClass, listed: Sequence[Mapping[str, str]]) -> list[Vector]:
    """The listed symmetries, or the variational derivatives of the listed densities."""
    if functions.of_densities:
        return [exact.euler(jets, read_density(jets, text)) for member in listed for text in member.values()]
    return [read_vector(jets, member) for member in listed]


def _listed_inside(jets: Jets, prime: Prime, functions: FunctionClass, listed: Sequence[Mapping[str, str]]) -> int:
    """The dimension of those combinations of the listed results that lie in the class, modulo trivial densities.

    The arithmetic is exact, but for the growth on a lattice. There the prime can only make the dimension too low.
    """
    sides, vectors = read_vector(jets, jets.equation.right_sides), _vectors(jets, functions, listed)
    top = functions.order if jets.equation.on_lattice else functions.top
    higher = sorted({jet for v in vectors for poly in v for jet in jets.jets_in(poly) if abs(jet.order) > top})

    def excess(vector: Vector) -> Iterator[Poly]:
        """The derivatives that vanish just for the members of the class."""
        for poly in vector:
            yield from (exact.partial(jets, poly, jet) for jet in higher)
            if functions.degree is not None:
                slopes = [poly]
                for _ in range(functions.degree + 1):
                    in_time = _by_coordinate(jets, slopes[-1], "t")
                    slopes = [*(change for slope in slopes for change in _by_position(jets, slope)), in_time]
                yield from slopes

    outside = [list(excess(vector)) for vector in vectors]
    # For L u_t = F the count itself tells whether the listed densities have fluxes in the class.
    if functions.forbids_growth(jets) and not jets.left_sides:
        rates = [jets.ring.dot(zip(vector, sides, strict=True)) for vector in vectors]
        growths = growth_rates(jets, rates, prime) if jets.equation.on_lattice else [_growth(jets, r) for r in rates]
        outside = [[*own, growth] for own, growth in zip(outside, growths, strict=True)]
    if trivial := trivial_gradients(jets, functions):
        # With the excess beside it, a combination is trivial only if it lies in the class.
        vectors = [[*vector, *own] for vector, own in zip(vectors, outside, strict=True)]
        trivial = [[*gradient, *(jets.ring.zero for own in outside[:1] for _ in own)] for gradient in trivial]
    require_independent(jets, [*trivial, *vectors])
    independent = dependencies(jets, [*trivial, *vectors])[len(trivial) :].count(None)
    return independent - dependencies(jets, outside).count(None)

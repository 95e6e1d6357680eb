"""The values of the parameters at which a count may not hold: those where something that it divided by vanishes.

A count that gives the parameters random values has no such divisors. Then `coincidences` names the likeliest values.
"""

from fractions import Fraction
from itertools import combinations
from random import Random

from flint import fmpq, fmpq_mpoly_ctx, nmod_mpoly

from symkb.checks.calculus.blocks.kinds import BlockGenerator, Reciprocal, Root
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import factors, used
from symkb.checks.calculus.reading import read_vector
from symkb.checks.calculus.writing import write
from symkb.checks.completeness.linear_forms import Coefficients

# Far below the square root of the prime, so that few residues are such a fraction by chance.
_LARGEST = 2**20


def free_parameters(jets: Jets) -> list[str]:
    """The parameters to keep as symbols. There are none if one is inside a root or a function, or tied to another.

    At a = 1, exp(a*u) and exp(u) cease to be independent, and no divisor shows that.
    """
    basis = jets.branch.basis
    fixed = {jets.variables[used(poly)[0]] for poly in basis} | set(jets.equation.values)
    free = [name for name in jets.equation.parameters if name not in fixed]
    # A parameter that a condition solves for is gone from the normal form.
    is_tied = any(sum(poly.LM) > 1 and len(used(poly)) > 1 for poly in basis)
    blocks = (v for v in jets.variables if isinstance(v, BlockGenerator) and not isinstance(v, Reciprocal))
    if is_tied or any(jets.depends_on(block.of) & set(jets.equation.parameters) for block in blocks):
        return []
    return free


def special_conditions(ring: Coefficients) -> tuple[str, ...] | None:
    """The irreducible polynomials in the parameters that divide a divisor. None if they could not all be told."""
    if not ring.symbolic:
        return None
    random, others = Random(ring.prime.p), len(ring.generators) - len(ring.symbolic)
    points: list[dict[str | int, int]] = [
        {place: int(random.random() * ring.prime.p) for place in range(others)} for _ in range(2)
    ]
    rationals = fmpq_mpoly_ctx.get(tuple(ring.symbolic), "lex")
    has_algebraic_numbers = any(sum(poly.LM) > 1 for poly in ring.jets.branch.basis) or any(
        isinstance(block, Root) and ring.jets.is_constant(block.of) for block in ring.jets.variables
    )
    found: set[str] = set()
    for divisor in ring.divisors:
        if not any(divisor.degrees()[others:]):
            continue
        # A factor in the parameters alone divides the values at any two points.
        first, second = (divisor.subs(point) for point in points)
        for factor, _ in first.gcd(second).factor_squarefree()[1]:
            if (terms := _lifted(factor, others, ring.prime.p)) is None:
                return None
            for irreducible, _ in rationals.from_dict(terms).factor()[1]:
                # Beside a number such as i it may split further.
                if has_algebraic_numbers and irreducible.total_degree() > 1:
                    return None
                found.add(str(irreducible))
    return tuple(sorted(found))


def coincidences(jets: Jets) -> tuple[str, ...]:
    """The irreducible conditions under which a term of F vanishes, or two have equal or opposite coefficients."""
    tops, _ = jets.numerators(read_vector(jets, jets.equation.right_sides))
    coefficients = list(dict.fromkeys(jets.lift(c) for top in tops for c in jets.coefficients(top).values()))
    pairs = [first + sign * second for first, second in combinations(coefficients, 2) for sign in (1, -1)]
    found = {write(jets, factor) for poly in {*coefficients, *pairs} if used(poly) for factor, _ in factors(poly)[1]}
    return tuple(text.strip("()") for text in sorted(found, key=lambda text: (len(text), text)))


def _lifted(poly: nmod_mpoly, skipped: int, p: int) -> dict[tuple[int, ...], fmpq] | None:
    """The terms of the monic polynomial with small rational coefficients that has this image, if there is one."""
    terms = {}
    for monomial, residue in (poly / poly.leading_coefficient()).terms():
        # If residue = a/b modulo p, then residue/p is very near a fraction with the denominator b.
        denominator = Fraction(int(residue), p).limit_denominator(_LARGEST).denominator
        numerator = (int(residue) * denominator + _LARGEST) % p - _LARGEST
        if numerator > _LARGEST:
            return None
        terms[tuple(monomial[skipped:])] = fmpq(numerator, denominator)
    return terms

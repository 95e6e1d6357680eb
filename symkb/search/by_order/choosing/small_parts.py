"""The parts of a class that do not depend on how an equation grows."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import gcd

from symkb.algebra.expression import Expression, log
from symkb.algebra.ring import BITS, WHOLE, Block
from symkb.formula.tree import Jet
from symkb.search.by_order.choosing.draft import ONE, ZERO, Draft, Limit, Range
from symkb.search.by_order.choosing.invariant_factors import from_site_zero
from symkb.search.by_order.choosing.request import Request
from symkb.search.operators.generators import Alphabet, common_step

# The Möbius transformations u -> u + e*u^2 have the highest degree that is usual.
_POINT_DEGREE = 2
_MOST_POINT_FACTORS = 4


def _polynomials(request: Request, alphabet: Alphabet, orders: range, degree: int) -> Draft:
    jets = [alphabet.letter(Jet(field, order)) for field in request.flow.fields for order in orders]
    limit = Limit("degree", dict.fromkeys(jets, ONE), [Fraction(degree)] * request.size)
    anchored = request.densities and request.flow.system.kind == "lattice"
    return Draft(alphabet, dict.fromkeys(jets, Range(ZERO, Fraction(degree))), [limit], anchored=anchored)


def polynomial_draft(request: Request, degree: int) -> Draft:
    """Every polynomial in the jets up to a degree."""
    draft = _polynomials(request, Alphabet(request.flow.ring, []), request.window, degree)
    return draft.with_coordinates(request.explicit, request.size)


def point_drafts(request: Request, powers: Sequence[Expression]) -> Iterator[Draft]:
    """Functions of the fields alone: low polynomials, and what a change of variable may have made of linear ones.

    Those have the inverses of the fields that the equations divide by, their exponentials, and the `powers` that
    make densities.
    """
    flow = request.flow
    ring = flow.ring
    letters = {
        pair
        for word in Alphabet(ring, flow.sides).words(flow.sides)
        for pair in word.items()
        if pair[0].sites == (0, 0)
    }
    units: dict[int, int] = {}
    for slot, scaled in (each for k, _ in letters if k.kind == "exp" for each in ring.factors(k.monomial)):
        units[slot] = gcd(units.get(slot, 0), scaled)
    exponentials = [Expression.monomial(ring, unit << BITS * slot) for slot, unit in units.items()]
    alphabet = Alphabet(ring, [*powers, *exponentials])
    yield _polynomials(request, alphabet, range(1), _POINT_DEGREE).with_coordinates(request.explicit, request.size)
    ranges = {letter: Range(-ONE, Fraction(2)) for letter, exponent in letters if letter.kind == "jet" and exponent < 0}
    ranges |= {
        k: Range(-abs(e), abs(e), common_step([e])) for word in alphabet.words(exponentials) for k, e in word.items()
    }
    for letter, exponent in (pair for word in alphabet.words(powers) for pair in word.items()):
        old = ranges.get(letter, Range(ZERO, ZERO))
        # A density u^k goes with a symmetry u^(1 - k).
        low = high = exponent if request.densities else Fraction(letter.kind == "jet") - exponent
        high = max(high, ZERO) + request.explicit * (letter.kind == "coordinate")
        ranges[letter] = Range(min(old.low, low), max(old.high or ZERO, high), common_step([old.step, exponent]))
    if ranges:
        plain = [letter for field in flow.fields if (letter := alphabet.letter(Jet(field))) not in ranges]
        limit = Limit("degree", dict.fromkeys(plain, ONE), [ONE] * request.size)
        draft = Draft(alphabet, ranges | dict.fromkeys(plain, Range(ZERO, ONE)), [limit])
        yield from [draft.with_coordinates(request.explicit, request.size)] * (len(ranges) <= _MOST_POINT_FACTORS)


def logarithms(request: Request, sources: Sequence[Expression], factors: Sequence[Expression]) -> list[Draft]:
    """The logarithms of the fields, of what `sources` divide by or take roots of, and of all that `factors` hold."""
    ring = request.flow.ring
    slots = [ring.slot(Jet(field)) for field in request.flow.fields]
    slots += [
        k for each in sources for m in each.terms for k, e in ring.factors(m) if e < 0 or e % WHOLE or k in ring.blocks
    ]
    slots += [k for each in factors for m in each.terms for k, e in ring.factors(m) if len(each.terms) == 1 or e < 0]
    found = []
    for slot in dict.fromkeys(slot for slot in slots if isinstance(ring.atoms[slot], Jet | Block)):
        argument = Expression.monomial(ring, WHOLE << BITS * slot)
        if (jets := argument.jets()) and ring.scope.kind == "lattice":
            argument = from_site_zero(argument)
        if jets and argument.jets()[-1].order <= request.order:
            found.append(log(argument))
    alphabet = Alphabet(ring, found)
    letters = {letter: ONE for word in alphabet.words(found) for letter in word if letter.kind == "log"}
    draft = Draft(alphabet, dict.fromkeys(letters, Range(ZERO, ONE)), [Limit("degree", letters, [ONE])])
    return [draft.with_coordinates(request.explicit, 1)] * bool(letters)

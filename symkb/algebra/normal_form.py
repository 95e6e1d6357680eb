"""The normal form that decides zero and finds linear relations: partial fractions in the blocks.

A block b with the leading term y is used to rewrite y/b as 1 - (b - y)/b, and a positive power of b is
expanded. While the leading terms share no atom, the monomials that are left are linearly independent.
A block that has no such leading term is cleared instead: all the sums are multiplied by a power of it.

Every step is an identity, so a zero is always right. A sum that is not brought to zero is not zero as long as
the atoms are independent, which they are unless a root is taken of a sum of roots or of circular functions.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from flint import fmpq, fmpq_mat

from symkb.algebra.memo import Memo
from symkb.algebra.ring import BITS, WHOLE, Block, Exponential, Leaf, Ring, Terms, collect, inner_monomials


def leading_terms(ring: Ring, blocks: Sequence[int], avoided: Collection[int] = ()) -> dict[int, int]:
    """Leading monomials without a common or an `avoided` atom, for as many blocks as a triangular order allows."""
    inside = {slot: set(ring.slots_of(inner_monomials(ring.atoms[slot]))) for slot in blocks}
    remaining = [slot for slot in blocks if inside[slot].isdisjoint(ring.blocks)]
    found: dict[int, int] = {}
    while remaining:
        taken = {*avoided, *ring.cyclic, *ring.slots_of(found.values())}
        options = [
            (-len(atoms), ring.keys[variable], slot, top)
            for slot in remaining
            for variable in inside[slot].difference(*(inside[other] for other in remaining if other != slot))
            if (top := _top_term(ring, slot, variable))
            and taken.isdisjoint(atoms := ring.slots_of([top]))
            and not any(ring.is_constant(atom) or ring.is_wave(atom) for atom in atoms)
        ]
        if options:
            *_, slot, found[slot] = max(options)
            remaining.remove(slot)
        else:
            remaining.pop()
    return found


def _top_term(ring: Ring, block: int, variable: int) -> int | None:
    """The one term of the highest degree in a variable, if there is just one."""
    degrees = {m: dict(ring.factors(m)).get(variable, 0) for m in inner_monomials(ring.atoms[block])}
    top, *others = (monomial for monomial, degree in degrees.items() if degree == max(degrees.values()))
    return None if others or any(e < 0 for m in degrees for k, e in ring.factors(m) if k == variable) else top


@dataclass(frozen=True)
class Ends:
    """The first and the last term of a polynomial in one exponential, such as 1 + exp(u - v) or cos(u).

    `measure` says, by slot, how far a monomial lies along the way from `bottom` to `top`. An exponential has
    negative powers too, so above the block only monomials with a measure from 0 to below 1 are left.
    """

    bottom: int
    top: int
    measure: Mapping[int, fmpq]


def exponential_ends(ring: Ring, blocks: Sequence[int]) -> dict[int, Ends]:
    """For the blocks that are polynomials in independent exponentials. Each measure is blind to the others."""
    inner = ring.slots_of(monomial for slot in blocks for monomial in inner_monomials(ring.atoms[slot]))
    slots = [k for k in inner if isinstance(ring.atoms[k], Exponential) and not ring.is_constant(k)]
    slots.sort(key=ring.keys.__getitem__)

    def vector(monomial: int) -> list[int]:
        exponents = dict(ring.factors(monomial))
        return [exponents.get(slot, 0) for slot in slots]

    ends: dict[int, tuple[int, int]] = {}
    directions: list[list[int]] = []
    for block in blocks if slots else ():
        terms = sorted(inner_monomials(ring.atoms[block]), key=vector)
        if _is_in_exponentials(ring, terms, slots) and _lie_on_a_line([vector(term) for term in terms]):
            direction = vector(terms[-1] - terms[0])
            if fmpq_mat([*directions, direction]).rank() > len(directions):
                ends[block] = terms[0], terms[-1]
                directions.append(direction)
    if not ends:
        return {}
    matrix = fmpq_mat(directions)
    duals = ((matrix * matrix.transpose()).inv() * matrix).tolist()
    found = {}
    for (block, (bottom, top)), dual in zip(ends.items(), duals, strict=True):
        # A block counts as its first term.
        shares = {
            k: sum((a * b for a, b in zip(dual, vector(end), strict=True)), fmpq()) / WHOLE
            for k, (end, _) in ends.items()
        }
        found[block] = Ends(bottom, top, dict(zip(slots, dual, strict=True)) | shares)
    return found


def _is_in_exponentials(ring: Ring, monomials: list[int], exponentials: list[int]) -> bool:
    """Whether the monomials hold only these exponentials, numbers and parameters."""
    return all(k in exponentials or (ring.is_constant(k) and k not in ring.blocks) for k in ring.slots_of(monomials))


def _lie_on_a_line(points: list[list[int]]) -> bool:
    """Whether the sorted points lie on one line, with just one of them at either end."""
    if len(points) < 2 or points[0] == points[1] or points[-2] == points[-1]:
        return False
    return fmpq_mat([[a - b for a, b in zip(point, points[0], strict=True)] for point in points]).rank() == 1


def normal_forms(ring: Ring, sums: Sequence[Terms]) -> list[Terms]:
    """The sums, times one non-zero factor, in independent monomials: their linear relations are the same."""
    monomials = set().union(*sums) if ring.blocks else set()
    if not (blocks := blocks_in(ring, monomials)):
        return list(sums)
    rewriting = _into_fractions(ring, blocks, exponentials=True)
    cleared = [slot for slot in blocks if slot not in rewriting.leads and slot not in rewriting.ends]
    # Neither a cleared block nor an atom of a leading term may have a negative exponent.
    raised = [*cleared, *ring.slots_of(rewriting.leads.values())]
    multiplier = -_lowest_whole_powers(ring, monomials, raised)
    return [rewriting.apply(terms, multiplier) for terms in sums]


def partial_fractions(ring: Ring, terms: Terms, *, exponentials: bool = False) -> Terms:
    """The same function, nearer to the normal form. Doing `exponentials` too may divide by a parameter."""
    blocks = blocks_in(ring, terms) if ring.blocks else []
    return _into_fractions(ring, blocks, exponentials=exponentials).apply(terms, 0) if blocks else terms


def over_one_denominator(ring: Ring, terms: Terms, holding: Leaf | None = None) -> tuple[Terms, int]:
    """A sum whose blocks have exponents from 0 to below 1, and the monomial that it is to be multiplied by.

    If a leaf is given, the blocks that are not `holding` it stay as they are.
    """
    blocks = [slot for slot in blocks_in(ring, terms) if holding is None or holding in ring.leaves[slot]]
    common = _lowest_whole_powers(ring, terms, blocks)
    return _Rewriting(ring, blocks, {}, {}).apply(terms, -common), common


def without_denominators(ring: Ring, sums: Sequence[Terms], is_cleared: Callable[[int], bool]) -> list[Terms]:
    """The sums, times one factor, such that the chosen blocks have exponents from 0 to below 1."""
    monomials = set().union(*sums) if ring.blocks else set()
    if not (blocks := [slot for slot in blocks_in(ring, monomials) if is_cleared(slot)]):
        return list(sums)
    multiplier, rewriting = -_lowest_whole_powers(ring, monomials, blocks), _Rewriting(ring, blocks, {}, {})
    return [rewriting.apply(terms, multiplier) for terms in sums]


def exact_quotient(ring: Ring, terms: Terms, block: int) -> Terms | None:
    """A sum without denominators divided by a block, if partial fractions leave no remainder."""
    quotient = _into_fractions(ring, [block], exponentials=True).apply(terms, -(WHOLE << BITS * block))
    return None if block in ring.slots_of(quotient) else quotient


def blocks_in(ring: Ring, monomials: Iterable[int]) -> list[int]:
    """The slots of the blocks, with those inside them, in the ring's order."""
    found = {slot for slot in ring.slots_of(monomials) if isinstance(ring.atoms[slot], Block)}
    nested = {inner for slot in found for inner in blocks_in(ring, inner_monomials(ring.atoms[slot]))}
    return sorted(found | nested, key=ring.keys.__getitem__)


def _lowest_whole_powers(ring: Ring, monomials: Iterable[int], slots: Iterable[int]) -> int:
    lowest: dict[int, int] = {}
    for part in set(map(ring.projection(slots), monomials)):
        for slot, exponent in ring.factors(part):
            lowest[slot] = min(lowest.get(slot, 0), exponent - exponent % WHOLE)
    return sum(exponent << BITS * slot for slot, exponent in lowest.items())


# The terms of a sum that equals 1: a monomial, its coefficient, and its part in the blocks and their leads.
_Rule = list[tuple[int, fmpq, int]]
_ONE = [(0, fmpq(1))]


class _Rewriting:
    """What becomes of a monomial depends only on its part in the blocks and their leads."""

    def __init__(self, ring: Ring, blocks: list[int], leads: dict[int, int], ends: dict[int, Ends]) -> None:
        self.ring, self.blocks, self.leads, self.ends = ring, blocks, leads, ends
        measured = (slot for block_ends in ends.values() for slot in block_ends.measure)
        self._part_of = ring.projection([*blocks, *ring.slots_of(leads.values()), *measured])
        self._factors: dict[int, list[tuple[int, fmpq]]] = Memo(self._factor)
        self._rules = Memo(self._rule)

    def apply(self, terms: Terms, multiplier: int) -> Terms:
        total: Terms = {}
        get, factors, part_of = total.get, self._factors, self._part_of
        for base, factor in terms.items():
            base += multiplier
            for monomial, coefficient in factors[part_of(base)]:
                monomial += base
                old = get(monomial)
                total[monomial] = factor * coefficient if old is None else old + factor * coefficient
        return self.ring.tidied(total)

    def _factor(self, wanted: int) -> list[tuple[int, fmpq]]:
        """A sum that equals 1, and whose product with the monomial is in normal form."""
        known = self._factors
        pending: list[tuple[int, _Rule | None]] = [(wanted, None)]
        while pending:
            part, rule = pending.pop()
            if part in known:
                continue
            if rule is not None:
                further = ((m + n, a * b) for m, a, move in rule for n, b in known[part + move])
                known[part] = list(collect(further).items())
            elif rule := self._step(dict(self.ring.factors(part))):
                # The part comes up again once all those that the rule leads to are known.
                pending.append((part, rule))
                pending += [(after, None) for _, _, move in rule if (after := part + move) not in known]
            else:
                known[part] = _ONE
        return known[wanted]

    def _step(self, exponents: dict[int, int]) -> _Rule:
        """A sum that equals 1 and brings a monomial nearer to the normal form, or nothing if it is there."""
        for slot in self.blocks:
            if exponents.get(slot, 0) >= WHOLE:
                return self._rules[slot, None]
        for slot in [*self.leads, *self.ends]:
            if exponents.get(slot, 0) < 0 and (term := self._term_to_remove(slot, exponents)) is not None:
                return self._rules[slot, term]
        return []

    def _rule(self, key: tuple[int, int | None]) -> _Rule:
        """The sum that expands a block, or if one of its terms is given, that removes this term from above it."""
        slot, term = key
        terms, block = self._terms(slot), WHOLE << BITS * slot
        if term is None:
            one = {m - block: c for m, c in terms.items()}
        else:
            number = terms.pop(term)
            one = {block - term: 1 / number} | {m - term: -c / number for m, c in terms.items()}
        return [(m, c, self._part_of(m)) for m, c in one.items()]

    def _term_to_remove(self, block: int, exponents: dict[int, int]) -> int | None:
        if lead := self.leads.get(block):
            return lead if all(exponents.get(slot, 0) >= e for slot, e in self.ring.factors(lead)) else None
        ends = self.ends[block]
        measure = sum(exponent * ends.measure.get(slot, 0) for slot, exponent in exponents.items())
        return ends.top if measure >= 1 else ends.bottom if measure < 0 else None

    def _terms(self, slot: int) -> Terms:
        block = self.ring.atoms[slot]
        assert isinstance(block, Block)
        return dict(block.terms)


def _into_fractions(ring: Ring, blocks: list[int], *, exponentials: bool) -> _Rewriting:
    if (key := ("fractions", exponentials, *blocks)) not in ring.cache:
        ends = exponential_ends(ring, blocks)
        avoided = ring.slots_of(monomial for slot in ends for monomial in inner_monomials(ring.atoms[slot]))
        leads = leading_terms(ring, [slot for slot in blocks if slot not in ends], avoided)
        ring.cache[key] = _Rewriting(ring, blocks, leads, ends if exponentials else {})
    rewriting: _Rewriting = ring.cache[key]
    return rewriting

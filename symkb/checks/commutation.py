"""Brackets of symmetries. Their products are the largest of any check, so each pair has a budget.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_commutation(kdv, {"translation": {"u": "u_x"}, "flow": {"u": "u_3x + 6*u*u_x"}}).detail
'Pairs of symmetries that commute: 1 of 1.'
>>> check_commutation(kdv, {"boost": {"u": "1 + 6*t*u_x"}, "flow": {"u": "u_3x + 6*u*u_x"}}).data["brackets"]
[{'of': ['boost', 'flow'], 'bracket': {'u': '6*u_x'}}]
"""

from collections.abc import Iterator, Mapping
from itertools import accumulate, chain, combinations

from symkb.checks.calculus.blocks.kinds import BlockGenerator
from symkb.checks.calculus.derivatives import is_symmetry, partial, prolong
from symkb.checks.calculus.equation import Equation, JetVariable, Symmetry
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, used
from symkb.checks.calculus.reading import Vector, judge, read_vector
from symkb.checks.calculus.writing import write_vector
from symkb.checks.outcome import Outcome

BUDGET = 2_000_000

# Making a term of a derivative or a shift takes about as long as this many products.
_COST_OF_A_RATE = 20
# A product of terms with blocks, with its share of the normal form, takes about as long as this many without.
_COST_OF_BLOCKS = 20


def check_commutation(equation: Equation, symmetries: Mapping[str, Symmetry], *, budget: int = BUDGET) -> Outcome:
    """Compute [G, H] = H'[G] - G'[H] for all pairs that take at most `budget` products of terms.

    `data` has the number of "pairs" computed, those "skipped", and the "brackets" that are not zero.
    Such a bracket fails the check only if it is no symmetry.
    """

    def check(jets: Jets) -> Outcome:
        vectors = [read_vector(jets, symmetry) for symmetry in symmetries.values()]
        is_polynomial = all(_is_polynomial(jets, vector) for vector in vectors)
        flows = {
            label: _ProlongedSymmetry(jets, vector, is_polynomial=is_polynomial)
            for label, vector in zip(symmetries, vectors, strict=True)
        }
        pairs, skipped, brackets = 0, [], []
        for a, b in combinations(flows, 2):
            if not _is_affordable(flows[a], flows[b], budget):
                skipped.append([a, b])
                continue
            pairs += 1
            bracket = flows[a].bracket(flows[b])
            if all(map(jets.is_zero, bracket)):
                continue
            brackets.append({"of": [a, b], "bracket": write_vector(jets, bracket)})
            if not is_symmetry(jets, bracket):
                data = {"pairs": pairs, "skipped": skipped, "brackets": brackets}
                return Outcome("failed", f"The bracket of {a} and {b} is not a symmetry.", data)
        data = {"pairs": pairs, "skipped": skipped, "brackets": brackets}
        return Outcome("passed" if pairs else "not run", _summary(pairs, len(brackets), len(skipped)), data)

    return judge(equation, check)


def commute(jets: Jets, first: Vector, second: Vector, budget: int) -> bool | None:
    """Whether the bracket of two local flows is zero; None if it takes more than `budget` products of terms."""
    is_polynomial = _is_polynomial(jets, first) and _is_polynomial(jets, second)
    a, b = (_ProlongedSymmetry(jets, vector, is_polynomial=is_polynomial) for vector in (first, second))
    return all(map(jets.is_zero, a.bracket(b))) if _is_affordable(a, b, budget) else None


def _is_affordable(a: "_ProlongedSymmetry", b: "_ProlongedSymmetry", budget: int) -> bool:
    return all(cost <= budget for cost in accumulate(chain(a.costs(b), b.costs(a))))


def _summary(pairs: int, nonzero: int, skipped: int) -> str:
    left_out = f" Pairs left out for their size: {skipped}." if skipped else ""
    if not pairs:
        return "No pair of symmetries was compared." + left_out
    recorded = " The other brackets are symmetries." if nonzero else ""
    return f"Pairs of symmetries that commute: {pairs - nonzero} of {pairs}.{recorded}{left_out}"


def _is_polynomial(jets: Jets, vector: Vector) -> bool:
    tops, denominator = jets.numerators(vector)
    blocks = [jets.ring.gens[k] for top in tops for k in used(top) if isinstance(jets.variables[k], BlockGenerator)]
    return all(map(jets.is_constant, [*blocks, *(factor for factor, _ in denominator)]))


class _ProlongedSymmetry:
    """A symmetry, with the derivatives that all its brackets share. A polynomial one sheds its constant denominator."""

    def __init__(self, jets: Jets, vector: Vector, *, is_polynomial: bool) -> None:
        tops, self.denominator = jets.numerators(vector) if is_polynomial else (vector, [])
        self.jets, self.is_polynomial, self.rate = jets, is_polynomial, prolong(jets, tops)
        self.gradients = [{jet: partial(jets, top, jet) for jet in jets.jets_in(top)} for top in tops]

    def costs(self, along: "_ProlongedSymmetry") -> Iterator[int]:
        """The products that each jet adds to `derivative`. They come lazily, since each needs a derivative made."""
        slopes = [(jet, len(slope)) for row in self.gradients for jet, slope in row.items()]
        for jet, terms in sorted(slopes, key=lambda pair: pair[0].order):
            if self.is_polynomial:
                sized = JetVariable(jet.field, 0) if self.jets.equation.on_lattice else jet
                yield (terms + _COST_OF_A_RATE) * len(along.rate(sized))
            else:
                yield _COST_OF_BLOCKS * terms * len(along.rate(jet))

    def derivative(self, along: "_ProlongedSymmetry") -> list[Poly]:
        return [self.jets.total(slope * along.rate(jet) for jet, slope in row.items()) for row in self.gradients]

    def bracket(self, other: "_ProlongedSymmetry") -> list[Poly]:
        pairs = zip(other.derivative(self), self.derivative(other), strict=True)
        return [self.jets.over(a - b, self.denominator + other.denominator) for a, b in pairs]

"""Whether a weakly nonlocal operator is hereditary: its Nijenhuis tensor is zero.

With one argument of the tensor an arbitrary function p of x or n, that is an identity of operators.

>>> kdv = Equation("pde", {"u": "u_3x + 6*u*u_x"})
>>> check_hereditary(kdv, [["D^2 + 4*u + 2*u_x*D^-1"]]).status
'passed'
>>> check_hereditary(kdv, [["D^2 + 4*u + 3*u_x*D^-1"]]).status
'failed'
"""

from collections import defaultdict

from symkb.checks.calculus.blocks.kinds import Reciprocal
from symkb.checks.calculus.equation import Equation, Matrix
from symkb.checks.calculus.jets import Jets
from symkb.checks.calculus.polynomials import Poly, used
from symkb.checks.calculus.reading import judge
from symkb.checks.operators import matrices
from symkb.checks.operators.matrices import along, negative, product, read_matrix
from symkb.checks.operators.potentials import arbitrary_vector
from symkb.checks.operators.weakly_nonlocal import (
    NonlocalOperator,
    OperatorMatrix,
    collect,
    functions_in,
    independent_firsts,
)
from symkb.checks.outcome import Outcome, Undecided

# Past these sizes a proof takes from many seconds to minutes. The first is over a common denominator. The second is
# that of an operator with denominators: 80 terms take a second or two, and the 400 of Degasperis-Procesi's twenty.
_MOST_TERMS = 200_000
_MOST_OWN_TERMS = 200


def check_hereditary(equation: Equation, matrix: Matrix) -> Outcome:
    """Whether R'[X] - X'R + R X' = R R'[p] for X = R p. The equation only says what the names mean."""

    def check(jets: Jets) -> Outcome:
        jets.most_terms = _MOST_TERMS
        operator = _with_few_tails(jets, read_matrix(jets, matrix))
        has_denominators = any(isinstance(variable, Reciprocal) for variable in jets.variables)
        if has_denominators and sum(map(len, functions_in(operator))) > _MOST_OWN_TERMS:
            raise Undecided(f"the operator has denominators and more than {_MOST_OWN_TERMS} terms")
        vector = arbitrary_vector(jets)
        image = matrices.apply(jets, operator, vector)
        linear = _with_few_tails(jets, matrices.linearization(jets, image))
        inner = _with_few_tails(jets, matrices.total(jets, linear, negative(along(jets, operator, vector))))
        parts = along(jets, operator, image), negative(product(jets, linear, operator)), product(jets, operator, inner)
        if matrices.is_zero(jets, _merged(jets, matrices.total(jets, *parts))):
            return Outcome("passed", "The operator is hereditary: its Nijenhuis tensor is zero.")
        return Outcome("failed", "The operator is not hereditary: its Nijenhuis tensor is not zero.")

    return judge(equation, check)


def _merged(jets: Jets, matrix: OperatorMatrix) -> OperatorMatrix:
    """Tails that share their shorter factor are added. The long ones mostly cancel, before any is compared."""

    def merged(entry: NonlocalOperator) -> NonlocalOperator:
        groups: dict[tuple[bool, Poly], list[Poly]] = defaultdict(list)
        for a, b in entry.tails:
            is_left = (len(used(a)), len(a)) < (len(used(b)), len(b))
            short, long = (a, b) if is_left else (b, a)
            groups[is_left, short / short.LC].append(long * short.LC)
        sums = ((is_left, short, jets.cancel(jets.total(parts))) for (is_left, short), parts in groups.items())
        return collect(jets, entry.local.items(), [(s, long) if is_left else (long, s) for is_left, s, long in sums])

    return matrices.entrywise(merged, matrix)


def _with_few_tails(jets: Jets, matrix: OperatorMatrix) -> OperatorMatrix:
    """The same operator with as few tails as can be, since a product takes an integral for each pair of them."""

    def gathered(entry: NonlocalOperator) -> NonlocalOperator:
        pairs = independent_firsts(jets, [(b, a) for a, b in independent_firsts(jets, entry.tails)])
        return collect(jets, entry.local.items(), [(jets.cancel(a), jets.cancel(b)) for b, a in pairs])

    return matrices.entrywise(gathered, matrix)

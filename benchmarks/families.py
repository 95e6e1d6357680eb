"""General families: given linear terms, and a parameter on every nonlinear monomial of the rank.

>>> general_family({"u": "u_3x"}, weight=Fraction(2), order=3)
'u_t = u_3x + p1*u*u_x'
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement


def general_family(linear: Mapping[str, str], weight: Fraction, order: int) -> str:
    """The equations for up to three fields of one `weight`. Their parameters are p1, p2, ..., q1, ... and r1, ..."""
    monomials = [*_nonlinear_monomials([*linear], weight, weight + order)]
    return "; ".join(
        " + ".join([f"{field}_t = {terms}", *(f"{letter}{k}*{monomial}" for k, monomial in enumerate(monomials, 1))])
        for letter, (field, terms) in zip("pqr", linear.items(), strict=False)
    )


def _nonlinear_monomials(fields: Sequence[str], weight: Fraction, rank: Fraction) -> Iterator[str]:
    for degree in range(2, int(rank / weight) + 1):
        derivatives = rank - degree * weight
        jets = [(field, order) for order in range(int(derivatives) + 1) for field in fields]
        for factors in combinations_with_replacement(jets, degree):
            if sum(order for _, order in factors) == derivatives:
                yield "*".join(_jet(*factor) for factor in factors)


def _jet(field: str, order: int) -> str:
    return field + {0: "", 1: "_x"}.get(order, f"_{order}x")

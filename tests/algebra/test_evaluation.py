import pytest

from symkb.algebra.evaluation import is_nonzero_at_a_point
from symkb.algebra.ring import Ring
from symkb.algebra.trees import from_text
from symkb.formula.tree import Scope

IDENTITIES = [
    "1/(sqrt(u + {k}) + sqrt(v + 1)) - (sqrt(u + {k}) - sqrt(v + 1))/(u - v + {k} - 1)",
    "(u + {k})^(5/4)/(v + 1) - (u + {k})^(1/4)*u/(v + 1) - {k}*(u + {k})^(1/4)/(v + 1)",
    "1/((u + {k})^(1/3) + 1) - ((u + {k})^(2/3) - (u + {k})^(1/3) + 1)/(u + {k} + 1)",
    "1/(u + sqrt({k})) - (u - sqrt({k}))/(u^2 - {k})",
    "tan({k}*u)^2 + 1 - 1/cos({k}*u)^2",
]


@pytest.mark.parametrize("identity", IDENTITIES)
def test_only_a_sum_that_is_not_zero_is_said_to_be(identity):
    # Some of these numbers and sums are squares modulo the prime, and some are not.
    for k in (2, 3, 5, 7, 11, 13):
        ring = Ring(Scope("pde", ("u", "v")))
        zero = from_text(ring, identity.format(k=k))
        assert len(zero.terms) > 1
        assert not is_nonzero_at_a_point(ring, zero.terms)
        assert is_nonzero_at_a_point(ring, (zero + next(zero.summands())).terms)

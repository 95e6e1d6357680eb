"""The Benjamin-Bona-Mahony equation.

Benjamin, Bona and Mahony argued for it in place of KdV: it is as accurate for long waves, and better behaved
for short ones. The source has physical coefficients, which a rescaling removes.

It is a caution: two models can agree to the order at which they are derived, and only one have a hierarchy.
The search finds no higher symmetry up to order 5, and three conserved densities. That is evidence and no
proof: the formal-symmetry test does not apply to an equation with `u_xxt`.
"""

from symkb import Entry, Structure, references

entry = Entry(
    id="bbm",
    version=2,
    title="Benjamin-Bona-Mahony equation",
    aliases=["BBM", "regularized long wave equation"],
    equation="u_t + u_x + u*u_x - u_xxt = 0",
    up_to_order=5,
    explicit_up_to_order=1,
    densities_up_to_order=2,
    symplectic=[Structure("D - D^-1", density="1/2*u^2 + 1/6*u^3")],
    references=[references.LAMPERT],
    original=[references.BBM72],
)

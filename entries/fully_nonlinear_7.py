"""The fully nonlinear equation of order seven.

Euler and Euler study the sequence `u_t = u_mx^(-k/(k+1))` with `m = 2*k + 1`, whose equations are nonlinear
in their highest derivative. This is the third, and the first two have higher symmetries. They find none for
this one up to order 19, where their memory ran out, and leave the higher orders open.

It is a caution: a pattern that holds twice need not go on. The canonical densities `rho_-1` and `rho_0` are
conserved, but `rho_1` is not. So where `u_7x > 0`, no local symmetry that is free of `t` has an order above
9, and there is no hierarchy of such symmetries. That says nothing of nonlocal symmetries, or of those that
hold `t`. Up to order 9, the determining equations give no higher symmetry that is free of `x` and `t`.
"""

from symkb import Entry, Structure, references

entry = Entry(
    id="fully-nonlinear-7",
    version=2,
    title="Fully nonlinear equation of order seven",
    equation="u_t = u_7x^(-3/4)",
    up_to_order=9,
    explicit_up_to_order=1,
    densities_up_to_order=4,
    symplectic=[Structure("D^7", density="-4*u_7x^(1/4)")],
    test_depth=11,
    references=[references.EULER25],
    original=[references.EULER25],
)

"""The Schamel equation.

Schamel derived it for ion acoustic waves in a plasma with trapped electrons, which make the nonlinearity a
square root. The source has other coefficients, which a rescaling removes.

It is a caution: it has solitary waves in closed form, like KdV and modified KdV, but no hierarchy. The
canonical density `rho_1` is not conserved, so where `u > 0` no local symmetry that is free of `t` has an
order above 3.
"""

from symkb import Entry, Structure, references

entry = Entry(
    id="schamel",
    version=2,
    title="Schamel equation",
    equation="u_t + sqrt(u)*u_x + u_3x = 0",
    up_to_order=7,
    explicit_up_to_order=3,
    densities_up_to_order=2,
    hamiltonian=[Structure("D", density="1/2*u_x^2 - 4/15*u^(5/2)")],
    symplectic=[Structure("D^-1", density="1/2*u_x^2 - 4/15*u^(5/2)")],
    test_depth=11,
    references=[references.GAH03],
    original=[references.SCHAMEL73],
)

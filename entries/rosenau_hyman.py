"""The Rosenau-Hyman equation.

Rosenau and Hyman made the dispersion of KdV nonlinear, and found solitary waves that vanish outside a finite
interval. This is their K(2,2) equation with time rescaled. The source has a free coefficient on `u*u_x`,
which is 1 here.

It is a caution: these compactons come out of collisions almost unchanged, yet there is no hierarchy.
Already the first canonical density, `rho_-1`, is not conserved, so where `u > 0` no local symmetry that is
free of `t` has an order above 3.

The symplectic operator is the inverse of the Hamiltonian one, `D^3 + D`. It holds `cos(x)` and `sin(x)`
because that operator takes them to zero.
"""

from symkb import Entry, Structure, references

entry = Entry(
    id="rosenau-hyman",
    version=2,
    title="Rosenau-Hyman equation",
    aliases=["K(2,2) equation"],
    equation="u_t + u*u_x + 3*u_x*u_2x + u*u_3x = 0",
    up_to_order=5,
    explicit_up_to_order=3,
    densities_up_to_order=2,
    hamiltonian=[Structure("D^3 + D", density="-1/6*u^3")],
    symplectic=[Structure("D^-1 - cos(x)*D^-1*cos(x) - sin(x)*D^-1*sin(x)", density="-1/6*u^3", rederive=False)],
    test_depth=11,
    references=[references.GAH03],
    original=[references.RH93],
)

"""The Zabusky-Kruskal lattice.

The differences in space with which Zabusky and Kruskal integrated KdV when they discovered the soliton,
with time left continuous and the constants scaled to 1. Averaging the nonlinear term over three sites
conserves the sums of `u(n)` and of its square. The form is the usual one and has not been compared with a
source.

It is a caution: a scheme can show solitons, and keep some conservation laws, without being integrable. The
equation for one coefficient of a formal symmetry has no local solution, so no local symmetry that is free of
`t` and `n` has an order above 2.
"""

from symkb import Entry, references

entry = Entry(
    id="zabusky-kruskal",
    version=2,
    title="Zabusky-Kruskal lattice",
    aliases=["Zabusky-Kruskal scheme"],
    equation="u_t = -(u(n+1) + u(n) + u(n-1))*(u(n+1) - u(n-1)) - (u(n+2) - 2*u(n+1) + 2*u(n-1) - u(n-2))",
    up_to_order=3,
    explicit_up_to_order=1,
    densities_up_to_order=1,
    test_depth=2,
    original=[references.ZK65],
)

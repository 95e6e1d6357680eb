"""A user's lattice, searched by order."""

from symkb import Entry

entry = Entry(
    id="my-chain",
    version=1,
    equation="u_t = 2/(u(n+1) - u(n-1))",
    up_to_order=2,
    densities_up_to_order=2,
)

"""A user's equation with a symmetry that the search of this release misses: it holds exp(3*t)."""

from symkb import Entry

entry = Entry(
    id="my-damped",
    version=1,
    equation="u_t = u^3*u_3x - u",
    up_to_order=5,
    explicit_up_to_order=3,
    densities_up_to_order=1,
)

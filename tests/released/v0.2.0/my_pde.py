"""A user's PDE, searched by order."""

from symkb import Entry

entry = Entry(
    id="my-pde",
    version=1,
    equation="u_t = u_3x - 3/2*u_2x^2/u_x",
    up_to_order=5,
    explicit_up_to_order=3,
    densities_up_to_order=2,
)

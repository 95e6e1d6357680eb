"""A user's family, searched by order."""

from symkb import Entry

entry = Entry(
    id="my-parameter",
    version=1,
    equation="u_t = u_3x + a*u_2x^2/u_x",
    up_to_order=5,
    densities_up_to_order=2,
)

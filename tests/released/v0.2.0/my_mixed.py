"""A user's equation with a mixed derivative."""

from symkb import Entry

entry = Entry(
    id="my-mixed",
    version=1,
    equation="u_xt = 2*sinh(u)",
    up_to_order=5,
    densities_up_to_order=2,
    recursion_operator="D^2 - u_x^2 + u_x*D^-1*u_2x",
)

"""A user's entry with each kind of structure."""

from symkb import Entry, LaxPair, Master, Structure

entry = Entry(
    id="my-portrait",
    version=1,
    equation="u_t = u_3x + 12*u*u_x",
    up_to_order=7,
    recursion_operator="D^2 + 8*u + 4*u_x*D^-1",
    hamiltonian=[Structure("D", density="2*u^3 - 1/2*u_x^2")],
    master_symmetries=[Master("x*u_t + 4*u_2x + 16*u^2 + 4*u_x*D^-1*u")],
    lax_pairs=[LaxPair("D^2 + 2*u", "4*D^3 + 12*u*D + 6*u_x")],
    test_depth=5,
)

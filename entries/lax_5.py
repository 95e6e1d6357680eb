"""Lax's fifth-order equation.

The flow that follows KdV in the hierarchy that Lax built from the Schrödinger operator, here with time
reversed. It is the Lax branch of the fifth-order KdV family at `gamma = 10`, and is polynomial as it
stands.

It shares the autonomous symmetries, the conserved densities and the recursion operator of KdV, and KdV
itself is one of its symmetries. The counterpart of the Galilean boost has `t` times the KdV flow in place
of `t*u_x`.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="lax-5",
    version=3,
    title="Lax equation of order five",
    aliases=["fifth-order Lax equation", "second KdV flow"],
    equation="u_t = -(30*u^2*u_x + 20*u_x*u_2x + 10*u*u_3x + u_5x)",
    up_to_rank=15,
    explicit_up_to_rank=2,
    densities_up_to_rank=10,
    recursion_operator=Operator("D^2 + 4*u + 2*u_x*D^-1", references.BALDWIN07),
    hamiltonian=[
        Structure("D", density="-1/2*u_2x^2 + 5*u*u_x^2 - 5/2*u^4"),
        Structure("D^3 + 4*u*D + 2*u_x", density="1/2*u_x^2 - u^3"),
    ],
    symplectic=[
        Structure("D^-1", density="-1/2*u_2x^2 + 5*u*u_x^2 - 5/2*u^4"),
        Structure("D + 2*u*D^-1 + 2*D^-1*u", density="1/2*u_3x^2 - 7*u*u_2x^2 + 35*u^2*u_x^2 - 7*u^5"),
    ],
    master_symmetries=[Master("x*(u_3x + 6*u*u_x) + 4*u_2x + 8*u^2 + 2*u_x*D^-1*u")],
    lax_pairs=[LaxPair("D^2 + u", "-16*D^5 - 40*u*D^3 - 60*u_x*D^2 - (50*u_2x + 30*u^2)*D - 15*u_3x - 30*u*u_x")],
    relations=[Relation("hierarchy", "kdv", rank=7)],
    references=[references.GH98, references.BALDWIN07],
    original=[references.LAX68],
)

"""The Kaup-Kupershmidt equation.

The second fifth-order equation with the scaling of KdV that has a hierarchy of its own. Kaup found it from
a linear problem of third order, and it is credited to Kupershmidt as well. It is the Kaup-Kupershmidt
branch of the fifth-order KdV family at `gamma = 10`, and is polynomial as it stands.

No rescaling turns it into the Sawada-Kotera equation, but both are images of the Kupershmidt equation under
Miura maps. Its hierarchy skips the orders that are multiples of 3, and the recursion operator makes two
series, from `u_x` and from the equation itself.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="kaup-kupershmidt",
    version=3,
    title="Kaup-Kupershmidt equation",
    aliases=["KK"],
    equation="u_t = -(20*u^2*u_x + 25*u_x*u_2x + 10*u*u_3x + u_5x)",
    up_to_rank=15,
    explicit_up_to_rank=2,
    densities_up_to_rank=12,
    recursion_operator=Operator(
        "D^6 + 12*u*D^4 + 36*u_x*D^3 + (36*u^2 + 49*u_2x)*D^2 + (120*u*u_x + 35*u_3x)*D + 32*u^3"
        " + 82*u*u_2x + 69*u_x^2 + 13*u_4x + 2*u_x*D^-1*(4*u^2 + u_2x)"
        " + 2*(20*u^2*u_x + 25*u_x*u_2x + 10*u*u_3x + u_5x)*D^-1",
        references.BALDWIN07,
    ),
    hamiltonian=[
        Structure("D^3 + 2*u*D + u_x", density="1/2*u_x^2 - 4/3*u^3"),
        Structure(
            "(D^3 + 2*u*D + u_x)*(D^3 + 10*u*D + 5*u_x + (2*u_2x + 8*u^2)*D^-1 + 2*D^-1*(u_2x + 4*u^2))*(D^3"
            " + 2*u*D + u_x)",
        ),
    ],
    symplectic=[
        Structure(
            "D^3 + 10*u*D + 5*u_x + (2*u_2x + 8*u^2)*D^-1 + 2*D^-1*(u_2x + 4*u^2)",
            density="-1/2*u_4x^2 + 10*u*u_3x^2 - 37/3*u_2x^3 - 68*u^2*u_2x^2 + 31/3*u_x^4 + 560/3*u^3*u_x^2"
            " - 128/9*u^6",
        )
    ],
    master_symmetries=[
        Master(
            "x*(u_7x + 14*u*u_5x + 49*u_x*u_4x + 84*u_2x*u_3x + 56*u^2*u_3x + 252*u*u_x*u_2x + 70*u_x^3"
            " + 224/3*u^3*u_x) + 8*u_6x + 98*u*u_4x + 285*u_x*u_3x + 196*u_2x^2 + 308*u^2*u_2x + 502*u*u_x^2"
            " + 64*u^4 - 5*u_x*D^-1*(u_x^2 - 8/3*u^3) + (2*u_5x + 20*u*u_3x + 50*u_x*u_2x + 40*u^2*u_x)*D^-1*u"
        )
    ],
    lax_pairs=[
        LaxPair("D^3 + 2*u*D + u_x", "9*D^5 + 30*u*D^3 + 45*u_x*D^2 + (20*u^2 + 35*u_2x)*D + 20*u*u_x + 10*u_3x")
    ],
    references=[references.GH98, references.BALDWIN07],
    original=[references.KAUP80],
)

"""The Sawada-Kotera equation.

Sawada and Kotera found it while looking for equations with solutions of many solitons, and Dodd and Gibbon
studied it too. It showed that a fifth-order equation with the scaling of KdV can be integrable and yet lie
outside the KdV hierarchy. It is the Sawada-Kotera branch of the fifth-order KdV family at `gamma = 5`, and
is polynomial as it stands.

Its hierarchy skips the orders that are multiples of 3, and the recursion operator makes two series, from
`u_x` and from the equation itself.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="sawada-kotera",
    version=3,
    title="Sawada-Kotera equation",
    aliases=["SK", "Caudrey-Dodd-Gibbon equation"],
    equation="u_t = -(5*u^2*u_x + 5*u_x*u_2x + 5*u*u_3x + u_5x)",
    up_to_rank=15,
    explicit_up_to_rank=2,
    densities_up_to_rank=12,
    recursion_operator=Operator(
        "D^6 + 6*u*D^4 + 9*u_x*D^3 + (9*u^2 + 11*u_2x)*D^2 + (10*u_3x + 21*u*u_x)*D + 4*u^3"
        " + 16*u*u_2x + 6*u_x^2 + 5*u_4x + u_x*D^-1*(u^2 + 2*u_2x)"
        " + (5*u^2*u_x + 5*u_x*u_2x + 5*u*u_3x + u_5x)*D^-1",
        references.BALDWIN07,
    ),
    hamiltonian=[
        Structure("D^3 + 4*u*D + 2*u_x", density="1/2*u_x^2 - 1/6*u^3"),
        Structure(
            "(D^3 + 4*u*D + 2*u_x)*(D^3 + 2*u*D + u_x + (u_2x + 1/2*u^2)*D^-1 + D^-1*(u_2x + 1/2*u^2))*(D^3"
            " + 4*u*D + 2*u_x)",
        ),
    ],
    symplectic=[
        Structure(
            "D^3 + 2*u*D + u_x + (u_2x + 1/2*u^2)*D^-1 + D^-1*(u_2x + 1/2*u^2)",
            density="-1/2*u_4x^2 + 7/2*u*u_3x^2 - 8/3*u_2x^3 - 8*u^2*u_2x^2 + 17/6*u_x^4 + 25/3*u^3*u_x^2 - 2/9*u^6",
        )
    ],
    master_symmetries=[
        Master(
            "x*(u_7x + 7*u*u_5x + 14*u_x*u_4x + 21*u_2x*u_3x + 14*u^2*u_3x + 42*u*u_x*u_2x + 7*u_x^3"
            " + 28/3*u^3*u_x) + 8*u_6x + 46*u*u_4x + 75*u_x*u_3x + 44*u_2x^2 + 68*u^2*u_2x + 79*u*u_x^2"
            " + 8*u^4 - 5*u_x*D^-1*(u_x^2 - 1/3*u^3) + (u_5x + 5*u*u_3x + 5*u_x*u_2x + 5*u^2*u_x)*D^-1*u"
        )
    ],
    lax_pairs=[LaxPair("D^3 + u*D", "9*D^5 + 15*u*D^3 + 15*u_x*D^2 + (10*u_2x + 5*u^2)*D")],
    references=[references.GH98, references.BALDWIN07],
    original=[references.SK74, references.DG77],
)

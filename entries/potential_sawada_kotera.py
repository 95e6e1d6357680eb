"""The potential Sawada-Kotera equation.

The Sawada-Kotera equation integrated once, with time reversed: the slope `u_x` is its wave. It is one of
the few polynomial equations of order five with a hierarchy that holds no equation of order three.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="potential-sawada-kotera",
    version=2,
    title="Potential Sawada-Kotera equation",
    aliases=["pSK"],
    equation="u_t = u_5x + 5*u_x*u_3x + 5/3*u_x^3",
    up_to_rank=12,
    explicit_up_to_rank=1,
    densities_up_to_rank=8,
    recursion_operator=Operator(
        "D^6 + 6*u_x*D^4 + 3*u_2x*D^3 + (8*u_3x + 9*u_x^2)*D^2 + (2*u_4x + 3*u_x*u_2x)*D + 3*u_5x"
        " + 13*u_3x*u_x + 3*u_2x^2 + 4*u_x^3 - 2*u_x*D^-1*(u_4x + u_2x*u_x)"
        " - 2*D^-1*(u_6x + 3*u_4x*u_x + 6*u_2x*u_3x + 2*u_x^2*u_2x)",
        references.BALDWIN07,
    ),
    hamiltonian=[
        Structure("D + 2*u_x*D^-1 + 2*D^-1*u_x", density="1/2*u_2x^2 - 1/6*u_x^3"),
        Structure(
            "D^7 + 10*u_x*D^5 + 25*u_2x*D^4 + (58*u_3x + 33*u_x^2)*D^3 + (62*u_4x + 99*u_x*u_2x)*D^2 + (43*u_5x"
            " + 153*u_x*u_3x + 33*u_2x^2 + 40*u_x^3)*D + 12*u_6x + 60*u_x*u_4x + 60*u_2x*u_3x + 60*u_x^2*u_2x"
            " + 2*u_t*D^-1*u_x + 2*u_x*D^-1*u_t + 2*(u_7x + 7*u_x*u_5x + 7*u_2x*u_4x + 7*u_3x^2 + 14*u_x^2*u_3x"
            " + 7*u_x*u_2x^2 + 7/3*u_x^4)*D^-1 + 2*D^-1*(u_7x + 7*u_x*u_5x + 7*u_2x*u_4x + 7*u_3x^2"
            " + 14*u_x^2*u_3x + 7*u_x*u_2x^2 + 7/3*u_x^4)",
        ),
    ],
    symplectic=[
        Structure(
            "D^5 + 2*u_x*D^3 + 3*u_2x*D^2 + (3*u_3x + u_x^2)*D + u_4x + u_x*u_2x",
            density="-1/2*u_5x^2 + 7/2*u_x*u_4x^2 - 8/3*u_3x^3 - 8*u_x^2*u_3x^2 + 17/6*u_2x^4 + 25/3*u_x^3*u_2x^2"
            " - 2/9*u_x^6",
        )
    ],
    master_symmetries=[
        Master(
            "x*(u_7x + 7*u_x*u_5x + 7*u_2x*u_4x + 7*u_3x^2 + 14*u_x^2*u_3x + 7*u_x*u_2x^2 + 7/3*u_x^4) + u*u_t"
            " + 7*u_6x + 38*u_x*u_4x + 30*u_2x*u_3x + 49*u_x^2*u_2x - 5*u_x*D^-1*(u_2x^2 - 1/3*u_x^3)"
            " + 7*D^-1*(u_3x^2 - 3*u_x*u_2x^2 + 1/3*u_x^4)"
        )
    ],
    lax_pairs=[LaxPair("D^3 + u_x*D", "-9*D^5 - 15*u_x*D^3 - 15*u_2x*D^2 - (10*u_3x + 5*u_x^2)*D")],
    relations=[Relation("potential", "sawada-kotera", {"u": "u_x"}, time="-1")],
    references=[references.BALDWIN07],
    original=[references.SK74],
)

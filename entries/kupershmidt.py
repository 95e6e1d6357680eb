"""The Kupershmidt equation.

It is to the Sawada-Kotera and Kaup-Kupershmidt equations what modified KdV is to KdV: two different Miura
maps, found by Fordy and Gibbons, take its solutions to theirs. Sasano calls it the modified Sawada-Kotera
equation. It is polynomial as it stands, with `u` of weight 1, and has the form of Baldwin's example.

Its hierarchy skips the orders that are multiples of 3. The recursion operator is Baldwin's; those of Euler
and Euler were not compared.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="kupershmidt",
    version=3,
    title="Kupershmidt equation",
    aliases=[
        "Fordy-Gibbons equation",
        "modified Sawada-Kotera equation",
        "modified Kaup-Kupershmidt equation",
    ],
    equation="u_t = u_5x + 5*u_x*u_3x + 5*u_2x^2 - 5*u^2*u_3x - 20*u*u_x*u_2x - 5*u_x^3 + 5*u^4*u_x",
    up_to_rank=12,
    explicit_up_to_rank=1,
    densities_up_to_rank=8,
    recursion_operator=Operator(
        "D^6 + (6*u_x - 6*u^2)*D^4 + (15*u_2x - 30*u*u_x)*D^3"
        " + (14*u_3x - 40*u*u_2x - 31*u_x^2 - 6*u^2*u_x + 9*u^4)*D^2"
        " + (6*u_4x - 30*u*u_3x - 63*u_x*u_2x - 9*u^2*u_2x - 18*u*u_x^2 + 54*u^3*u_x)*D + u_5x"
        " - 12*u*u_4x - 23*u_x*u_3x - 15*u_2x^2 - 3*u^2*u_3x - 38*u*u_x*u_2x - 6*u_x^3"
        " + 38*u^3*u_2x + 74*u^2*u_x^2 - 4*u^6 - 2*(u_5x + 5*u_x*u_3x + 5*u_2x^2 - 5*u^2*u_3x"
        " - 20*u*u_x*u_2x - 5*u_x^3 + 5*u^4*u_x)*D^-1*u"
        " - 2*u_x*D^-1*(u_4x + 5*u_x*u_2x - 5*u^2*u_2x - 5*u*u_x^2 + u^5)",
        references.BALDWIN07,
    ),
    hamiltonian=[
        Structure("D", density="1/2*u_2x^2 - 5/6*u_x^3 + 5/2*u^2*u_x^2 + 1/6*u^6"),
        Structure(
            "D*(D^5 + (6*u_x - 6*u^2)*D^3 + (9*u_2x - 18*u*u_x)*D^2 + (5*u_3x - 22*u*u_2x - 13*u_x^2 - 6*u^2*u_x"
            " + 9*u^4)*D + u_4x - 8*u*u_3x - 15*u_x*u_2x - 3*u^2*u_2x - 6*u*u_x^2 + 18*u^3*u_x - (2*u_4x"
            " + 10*u_x*u_2x - 10*u^2*u_2x - 10*u*u_x^2 + 2*u^5)*D^-1*u - 2*u*D^-1*(u_4x + 5*u_x*u_2x - 5*u^2*u_2x"
            " - 5*u*u_x^2 + u^5))*D",
        ),
    ],
    symplectic=[
        Structure("D^-1", density="1/2*u_2x^2 - 5/6*u_x^3 + 5/2*u^2*u_x^2 + 1/6*u^6"),
        Structure(
            "D^5 + (6*u_x - 6*u^2)*D^3 + (9*u_2x - 18*u*u_x)*D^2 + (5*u_3x - 22*u*u_2x - 13*u_x^2 - 6*u^2*u_x"
            " + 9*u^4)*D + u_4x - 8*u*u_3x - 15*u_x*u_2x - 3*u^2*u_2x - 6*u*u_x^2 + 18*u^3*u_x - (2*u_4x"
            " + 10*u_x*u_2x - 10*u^2*u_2x - 10*u*u_x^2 + 2*u^5)*D^-1*u - 2*u*D^-1*(u_4x + 5*u_x*u_2x - 5*u^2*u_2x"
            " - 5*u*u_x^2 + u^5)"
        ),
    ],
    master_symmetries=[
        Master(
            "x*(u_7x + 7*u_x*u_5x - 7*u^2*u_5x + 21*u_2x*u_4x - 42*u*u_x*u_4x + 14*u_3x^2 - 70*u*u_2x*u_3x"
            " - 56*u_x^2*u_3x - 14*u^2*u_x*u_3x + 14*u^4*u_3x - 77*u_x*u_2x^2 - 14*u^2*u_2x^2"
            " - 56*u*u_x^2*u_2x + 112*u^3*u_x*u_2x - 28/3*u_x^4 + 84*u^2*u_x^3 - 28/3*u^6*u_x) + 7*u_6x"
            " + u*u_5x + 42*u_x*u_4x - 42*u^2*u_4x + 102*u_2x*u_3x - 205*u*u_x*u_3x - 3*u^3*u_3x"
            " - 135*u*u_2x^2 - 215*u_x^2*u_2x - 74*u^2*u_x*u_2x + 65*u^4*u_2x - 42*u*u_x^3 + 182*u^3*u_x^2"
            " - 4*u^7 + (-u_5x - 5*u_x*u_3x + 5*u^2*u_3x - 5*u_2x^2 + 20*u*u_x*u_2x + 5*u_x^3"
            " - 5*u^4*u_x)*D^-1*u^2 - 5*u_x*D^-1*(u_2x^2 + 2*u*u_x*u_2x - 2*u^3*u_2x - 2/3*u_x^3 - u^2*u_x^2"
            " + 1/3*u^6)"
        )
    ],
    lax_pairs=[
        LaxPair(
            "D^3 - (u_x + u^2)*D",
            "-9*D^5 + 15*(u_x + u^2)*D^3 + 15*(u_2x + 2*u*u_x)*D^2"
            " + (10*u_3x + 20*u*u_2x + 20*u_x^2 - 5*(u_x + u^2)^2)*D",
        )
    ],
    relations=[
        Relation("miura", "sawada-kotera", {"u": "-u_x - u^2"}, time="-1"),
        Relation("miura", "kaup-kupershmidt", {"u": "u_x - 1/2*u^2"}, time="-1"),
    ],
    references=[references.BALDWIN07, references.SASANO08, references.EULER18],
    original=[references.FG80],
)

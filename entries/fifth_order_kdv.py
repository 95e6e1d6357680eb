"""The family of fifth-order KdV equations.

With `u` of weight 2, three nonlinear terms have the rank of `u_5x`, and the family gives each a free
coefficient. The three parameters are taken as nonzero. Rescaling `u` changes them together, so only two
combinations matter.

It is the classic example of a classification by symmetries. Every member has the translations in `x` and
`t`. Asking for one more autonomous symmetry singles out three curves of parameter values, which are the
equations of Lax, of Sawada and Kotera, and of Kaup and Kupershmidt. Conserved densities of low rank exist
more widely, but the highest one searched needs one of the same three branches.
"""

from symkb import Case, Entry, LaxPair, Master, Operator, Printed, Structure, references

LAX = {"alpha": "3/10*gamma^2", "beta": "2*gamma"}
SAWADA_KOTERA = {"alpha": "1/5*gamma^2", "beta": "gamma"}
KAUP_KUPERSHMIDT = {"alpha": "1/5*gamma^2", "beta": "5/2*gamma"}

entry = Entry(
    id="fifth-order-kdv",
    version=3,
    title="Fifth-order KdV family",
    aliases=["KdV5", "generalized fifth-order KdV equation"],
    equation="u_t = -(alpha*u^2*u_x + beta*u_x*u_2x + gamma*u*u_3x + u_5x)",
    up_to_rank=15,
    densities_up_to_rank=12,
    recursion_operator=[
        Operator("D^2 + 2/5*gamma*u + 1/5*gamma*u_x*D^-1", provided=LAX),
        Operator(
            "D^6 + 6/5*gamma*u*D^4 + 18/5*gamma*u_x*D^3 + (49/10*gamma*u_2x + 9/25*gamma^2*u^2)*D^2"
            " + (7/2*gamma*u_3x + 6/5*gamma^2*u*u_x)*D + 13/10*gamma*u_4x + 41/50*gamma^2*u*u_2x"
            " + 69/100*gamma^2*u_x^2 + 4/125*gamma^3*u^3 + 1/5*gamma*(u_5x + gamma*u*u_3x"
            " + 5/2*gamma*u_x*u_2x + 1/5*gamma^2*u^2*u_x)*D^-1"
            " + 1/500*gamma^2*u_x*D^-1*(10*u_2x + 4*gamma*u^2)",
            provided=KAUP_KUPERSHMIDT,
        ),
        Operator(
            "D^6 + 6/5*gamma*u*D^4 + 9/5*gamma*u_x*D^3 + (11/5*gamma*u_2x + 9/25*gamma^2*u^2)*D^2"
            " + (2*gamma*u_3x + 21/25*gamma^2*u*u_x)*D + gamma*u_4x + 16/25*gamma^2*u*u_2x"
            " + 6/25*gamma^2*u_x^2 + 4/125*gamma^3*u^3 + 1/5*gamma*(u_5x + gamma*u*u_3x + gamma*u_x*u_2x"
            " + 1/5*gamma^2*u^2*u_x)*D^-1 + 1/125*gamma^2*u_x*D^-1*(10*u_2x + gamma*u^2)",
            provided=SAWADA_KOTERA,
        ),
    ],
    hamiltonian=[
        Structure(
            "D^3 - 2/5*(beta - 3*gamma)*u*D - 1/5*(beta - 3*gamma)*u_x",
            density="1/2*u_x^2 - 1/30*(2*beta - gamma)*u^3",
            provided={"alpha": "-1/5*beta^2 + 7/10*beta*gamma - 3/10*gamma^2"},
        ),
        Structure("D", density="-1/2*u_2x^2 + 1/2*gamma*u*u_x^2 - 1/12*alpha*u^4", provided={"beta": "2*gamma"}),
    ],
    symplectic=[
        Structure("D^-1", density="-1/2*u_2x^2 + 1/2*gamma*u*u_x^2 - 1/12*alpha*u^4", provided={"beta": "2*gamma"}),
        Structure(
            "D + 1/5*gamma*D^-1*u + 1/5*gamma*u*D^-1",
            density="1/2*u_3x^2 - 7/10*gamma*u*u_2x^2 + 7/20*gamma^2*u^2*u_x^2 - 7/1000*gamma^3*u^5",
            provided=LAX,
        ),
        Structure(
            "D^3 + gamma*u*D + 1/2*gamma*u_x + (1/5*gamma*u_2x + 2/25*gamma^2*u^2)*D^-1"
            " + 1/5*gamma*D^-1*(u_2x + 2/5*gamma*u^2)",
            density="-1/2*u_4x^2 + gamma*u*u_3x^2 - 37/30*gamma*u_2x^3 - 17/25*gamma^2*u^2*u_2x^2"
            " + 31/300*gamma^2*u_x^4 + 14/75*gamma^3*u^3*u_x^2 - 8/5625*gamma^4*u^6",
            provided=KAUP_KUPERSHMIDT,
        ),
        Structure(
            "D^3 + 2/5*gamma*u*D + 1/5*gamma*u_x + (1/5*gamma*u_2x + 1/50*gamma^2*u^2)*D^-1"
            " + 1/5*gamma*D^-1*(u_2x + 1/10*gamma*u^2)",
            density="-1/2*u_4x^2 + 7/10*gamma*u*u_3x^2 - 8/15*gamma*u_2x^3 - 8/25*gamma^2*u^2*u_2x^2"
            " + 17/150*gamma^2*u_x^4 + 1/15*gamma^3*u^3*u_x^2 - 2/5625*gamma^4*u^6",
            provided=SAWADA_KOTERA,
        ),
    ],
    master_symmetries=[
        Master("x*(u_3x + 3/5*gamma*u*u_x) + 4*u_2x + 4/5*gamma*u^2 + 1/5*gamma*u_x*D^-1*u", provided=LAX),
        Master(
            "x*(u_7x + 7/5*gamma*u*u_5x + 14/5*gamma*u_x*u_4x + 21/5*gamma*u_2x*u_3x + 14/25*gamma^2*u^2*u_3x"
            " + 42/25*gamma^2*u*u_x*u_2x + 7/25*gamma^2*u_x^3 + 28/375*gamma^3*u^3*u_x) + 8*u_6x"
            " + 46/5*gamma*u*u_4x + 15*gamma*u_x*u_3x + 44/5*gamma*u_2x^2 + 68/25*gamma^2*u^2*u_2x"
            " + 79/25*gamma^2*u*u_x^2 + 8/125*gamma^3*u^4 - 1/5*gamma^2*u_x*D^-1*(u_x^2 - 1/15*gamma*u^3)"
            " - 1/5*gamma*u_t*D^-1*u",
            provided=SAWADA_KOTERA,
        ),
        Master(
            "x*(u_7x + 7/5*gamma*u*u_5x + 49/10*gamma*u_x*u_4x + 42/5*gamma*u_2x*u_3x + 14/25*gamma^2*u^2*u_3x"
            " + 63/25*gamma^2*u*u_x*u_2x + 7/10*gamma^2*u_x^3 + 28/375*gamma^3*u^3*u_x) + 8*u_6x"
            " + 49/5*gamma*u*u_4x + 57/2*gamma*u_x*u_3x + 98/5*gamma*u_2x^2 + 77/25*gamma^2*u^2*u_2x"
            " + 251/50*gamma^2*u*u_x^2 + 8/125*gamma^3*u^4 - 1/20*gamma^2*u_x*D^-1*(u_x^2 - 4/15*gamma*u^3)"
            " - 1/5*gamma*u_t*D^-1*u",
            provided=KAUP_KUPERSHMIDT,
        ),
    ],
    lax_pairs=[
        LaxPair(
            "D^2 + 1/10*gamma*u",
            "-16*D^5 - 4*gamma*u*D^3 - 6*gamma*u_x*D^2 - (5*gamma*u_2x + 3/10*gamma^2*u^2)*D - 3/2*gamma*u_3x"
            " - 3/10*gamma^2*u*u_x",
            provided=LAX,
        ),
        LaxPair(
            "D^3 + 1/5*gamma*u*D",
            "9*D^5 + 3*gamma*u*D^3 + 3*gamma*u_x*D^2 + (2*gamma*u_2x + 1/5*gamma^2*u^2)*D",
            provided=SAWADA_KOTERA,
        ),
        LaxPair(
            "D^3 + 1/5*gamma*u*D + 1/10*gamma*u_x",
            "9*D^5 + 3*gamma*u*D^3 + 9/2*gamma*u_x*D^2 + (1/5*gamma^2*u^2 + 7/2*gamma*u_2x)*D + 1/5*gamma^2*u*u_x"
            " + gamma*u_3x",
            provided=KAUP_KUPERSHMIDT,
        ),
    ],
    printed=[
        Printed(
            "u*u_x + 5/(3*gamma)*u_3x",
            references.GH98,
            section="4.2",
            provided=LAX,
        ),
        Printed(
            "u^3*u_x + ((5)/(gamma))*u_x^3 + ((20)/(gamma))*u*u_x*u_2x + ((5)/(gamma))*u^2*u_3x"
            " + ((50)/(gamma^2))*u_2x*u_3x + ((30)/(gamma^2))*u_x*u_4x + ((10)/(gamma^2))*u*u_5x"
            " + ((50)/(7*gamma^3))*u_7x",
            references.GH98,
            section="4.2",
            provided=LAX,
        ),
        Printed(
            "u^3*u_x + ((15)/(4*gamma))*u_x^3 + ((45)/(2*gamma))*u*u_x*u_2x + ((15)/(2*gamma))*u^2*u_3x"
            " + ((225)/(4*gamma^2))*u_2x*u_3x + ((75)/(2*gamma^2))*u_x*u_4x + ((75)/(4*gamma^2))*u*u_5x"
            " + ((375)/(28*gamma^3))*u_7x",
            references.GH98,
            section="4.2",
            provided=SAWADA_KOTERA,
        ),
        Printed(
            "u^3*u_x + ((75)/(8*gamma))*u_x^3 + ((135)/(4*gamma))*u*u_x*u_2x"
            " + ((15)/(2*gamma))*u^2*u_3x + ((225)/(2*gamma^2))*u_2x*u_3x"
            " + ((525)/(8*gamma^2))*u_x*u_4x + ((75)/(4*gamma^2))*u*u_5x + ((375)/(28*gamma^3))*u_7x",
            references.GH98,
            section="4.2",
            provided=KAUP_KUPERSHMIDT,
        ),
        Printed(
            "u^4*u_x + ((20)/(gamma))*u*u_x^3 + ((40)/(gamma))*u^2*u_x*u_2x"
            " + ((620)/(3*gamma^2))*u_x*u_2x^2 + ((20)/(3*gamma))*u^3*u_3x"
            " + ((460)/(3*gamma^2))*u_x^2*u_3x + ((200)/(gamma^2))*u*u_2x*u_3x"
            " + ((120)/(gamma^2))*u*u_x*u_4x + ((400)/(gamma^3))*u_3x*u_4x + ((20)/(gamma^2))*u^2*u_5x"
            " + ((800)/(3*gamma^3))*u_2x*u_5x + ((800)/(7*gamma^3))*u_x*u_6x"
            " + ((200)/(7*gamma^3))*u*u_7x + ((1000)/(63*gamma^4))*u_9x",
            references.GH98,
            section="4.2",
            provided=LAX,
        ),
    ],
    cases=[
        Case("Lax", LAX, entry="lax-5"),
        Case("Sawada-Kotera", SAWADA_KOTERA, entry="sawada-kotera"),
        Case("Kaup-Kupershmidt", KAUP_KUPERSHMIDT, entry="kaup-kupershmidt"),
    ],
    references=[references.GH98],
    original=[references.LAX68, references.SK74, references.KAUP80],
)

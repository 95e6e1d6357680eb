"""The family of seventh-order KdV equations.

With `u` of weight 2, seven nonlinear terms have the rank of `u_7x`, and the family gives each a free
coefficient. All seven are taken as nonzero, and rescaling `u` can fix one of them.

It asks whether order seven holds an integrable equation that order five does not. Every member has the
translations in `x` and `t`. A symmetry of order five exists on exactly three curves of parameter values,
and on them the equation is the seventh-order flow of the KdV, Sawada-Kotera or Kaup-Kupershmidt hierarchy.
Only the second of these is the Sawada-Kotera-Ito equation.
"""

from symkb import Case, Entry, LaxPair, Master, Operator, Relation, Structure, references

LAX = {"a": "5/98*g^3", "b": "5/14*g^2", "c": "10/7*g^2", "d": "5/14*g^2", "e": "5*g", "f": "3*g"}
SAWADA_KOTERA = {"a": "4/147*g^3", "b": "1/7*g^2", "c": "6/7*g^2", "d": "2/7*g^2", "e": "3*g", "f": "2*g"}
KAUP_KUPERSHMIDT = {"a": "4/147*g^3", "b": "5/14*g^2", "c": "9/7*g^2", "d": "2/7*g^2", "e": "6*g", "f": "7/2*g"}

entry = Entry(
    id="seventh-order-kdv",
    version=3,
    title="Seventh-order KdV family",
    aliases=["KdV7"],
    equation="u_t = -(a*u^3*u_x + b*u_x^3 + c*u*u_x*u_2x + d*u^2*u_3x + e*u_2x*u_3x + f*u_x*u_4x + g*u*u_5x + u_7x)",
    up_to_rank=13,
    densities_up_to_rank=6,
    recursion_operator=[
        Operator(
            "D^2 + 2/7*g*u + 1/7*g*u_x*D^-1",
            provided=LAX,
        ),
        Operator(
            "D^6 + 6/7*g*u*D^4 + 18/7*g*u_x*D^3 + (7/2*g*u_2x + 9/49*g^2*u^2)*D^2"
            " + (5/2*g*u_3x + 30/49*g^2*u*u_x)*D + 13/14*g*u_4x + 41/98*g^2*u*u_2x + 69/196*g^2*u_x^2"
            " + 4/343*g^3*u^3 + 1/686*g*(98*u_5x + 70*g*u*u_3x + 175*g*u_x*u_2x + 10*g^2*u^2*u_x)*D^-1"
            " + 1/1372*g^2*u_x*D^-1*(14*u_2x + 4*g*u^2)",
            provided=KAUP_KUPERSHMIDT,
        ),
        Operator(
            "D^6 + 6/7*g*u*D^4 + 9/7*g*u_x*D^3 + (11/7*g*u_2x + 9/49*g^2*u^2)*D^2"
            " + (10/7*g*u_3x + 3/7*g^2*u*u_x)*D + 5/7*g*u_4x + 16/49*g^2*u*u_2x + 6/49*g^2*u_x^2"
            " + 4/343*g^3*u^3 + 1/343*g*(49*u_5x + 35*g*u*u_3x + 35*g*u_x*u_2x + 5*g^2*u^2*u_x)*D^-1"
            " + 1/343*g^2*u_x*D^-1*(14*u_2x + g*u^2)",
            provided=SAWADA_KOTERA,
        ),
    ],
    hamiltonian=[
        Structure(
            "D^3 - 2/7*(f - 4*g)*u*D - 1/7*(f - 4*g)*u_x",
            density="-1/2*u_2x^2 + 1/14*(2*f - g)*u*u_x^2 - 1/588*(49*d + 4*f^2 - 18*f*g + 8*g^2)*u^4",
            provided={
                "a": "-1/3*d*f + 4/3*d*g - 4/147*f^3 + 34/147*f^2*g - 80/147*f*g^2 + 32/147*g^3",
                "b": "2*d + 1/7*f^2 - 9/14*f*g + 2/7*g^2",
                "c": "6*d + 2/7*f^2 - 9/7*f*g + 4/7*g^2",
                "e": "2*f - g",
            },
        ),
        Structure(
            "D",
            density="1/2*u_3x^2 - 1/2*g*u*u_2x^2 + 1/2*d*u^2*u_x^2 - 1/20*a*u^5",
            provided={"b": "d", "c": "4*d", "e": "5*g", "f": "3*g"},
        ),
        Structure(
            "D^5 - 2/7*(f - 5*g)*u*D^3 - 3/7*(f - 5*g)*u_x*D^2 - (2/7*(f - 5*g)*u_2x - 1/49*(f - 5*g)^2*u^2)*D"
            " - 1/14*(f - 5*g)*u_3x + 1/49*(f - 5*g)^2*u*u_x - 1/196*(f - 5*g)^2*u_x*D^-1*u_x",
            density="1/2*u_x^2 - 1/42*(2*f - 3*g)*u^3",
            provided={
                "a": "5/588*f^3 - 115/1176*f^2*g + 50/147*f*g^2 - 125/392*g^3",
                "b": "-1/8*f^2 + 23/28*f*g - 55/56*g^2",
                "c": "-3/7*f^2 + 19/7*f*g - 20/7*g^2",
                "d": "-1/14*f^2 + 11/28*f*g - 5/28*g^2",
                "e": "5/2*f - 5/2*g",
            },
        ),
    ],
    symplectic=[
        Structure(
            "D^-1",
            density="1/2*u_3x^2 - 1/2*g*u*u_2x^2 + 1/2*d*u^2*u_x^2 - 1/20*a*u^5",
            provided={"b": "d", "c": "4*d", "e": "5*g", "f": "3*g"},
        ),
        Structure(
            "D^3 + 5/7*g*u*D + 5/14*g*u_x + (1/7*g*u_2x + 2/49*g^2*u^2)*D^-1 + 1/7*g*D^-1*(u_2x + 2/7*g*u^2)",
            density="1/2*u_5x^2 - 6/7*g*u*u_4x^2 + 19/4*g*u_2x*u_3x^2 + 53/98*g^2*u^2*u_3x^2"
            " - 737/588*g^2*u*u_2x^3 - 291/392*g^2*u_x^2*u_2x^2 - 23/147*g^3*u^3*u_2x^2"
            " + 41/392*g^3*u*u_x^4 + 15/686*g^4*u^4*u_x^2 - 10/151263*g^5*u^7",
            provided=KAUP_KUPERSHMIDT,
        ),
        Structure(
            "D^3 + 2/7*g*u*D + 1/7*g*u_x + (1/7*g*u_2x + 1/98*g^2*u^2)*D^-1 + 1/7*g*D^-1*(u_2x + 1/14*g*u^2)",
            density="1/2*u_5x^2 - 9/14*g*u*u_4x^2 + 16/7*g*u_2x*u_3x^2 + 29/98*g^2*u^2*u_3x^2"
            " - 163/294*g^2*u*u_2x^3 - 36/49*g^2*u_x^2*u_2x^2 - 19/294*g^3*u^3*u_2x^2 + 3/49*g^3*u*u_x^4"
            " + 5/686*g^4*u^4*u_x^2 - 5/302526*g^5*u^7",
            provided=SAWADA_KOTERA,
        ),
        Structure(
            "D + 1/7*g*D^-1*u + 1/7*g*u*D^-1",
            density="-1/2*u_4x^2 + 9/14*g*u*u_3x^2 - 5/7*g*u_2x^3 - 9/28*g^2*u^2*u_2x^2 + 5/56*g^2*u_x^4"
            " + 15/196*g^3*u^3*u_x^2 - 3/5488*g^4*u^6",
            provided=LAX,
        ),
    ],
    master_symmetries=[
        Master("x*(u_3x + 3/7*g*u*u_x) + 4*u_2x + 4/7*g*u^2 + 1/7*g*u_x*D^-1*u", provided=LAX),
        Master(
            "-x*u_t + 8*u_6x + 46/7*g*u*u_4x + 75/7*g*u_x*u_3x + 44/7*g*u_2x^2 + 68/49*g^2*u^2*u_2x"
            " + 79/49*g^2*u*u_x^2 + 8/343*g^3*u^4 - 5/49*g^2*u_x*D^-1*(u_x^2 - 1/21*g*u^3) + 1/7*g*(u_5x"
            " + 5/7*g*u*u_3x + 5/7*g*u_x*u_2x + 5/49*g^2*u^2*u_x)*D^-1*u",
            provided=SAWADA_KOTERA,
        ),
        Master(
            "-x*u_t + 8*u_6x + 7*g*u*u_4x + 285/14*g*u_x*u_3x + 14*g*u_2x^2 + 11/7*g^2*u^2*u_2x"
            " + 251/98*g^2*u*u_x^2 + 8/343*g^3*u^4 - 5/196*g^2*u_x*D^-1*(u_x^2 - 4/21*g*u^3) + 1/7*g*(u_5x"
            " + 5/7*g*u*u_3x + 25/14*g*u_x*u_2x + 5/49*g^2*u^2*u_x)*D^-1*u",
            provided=KAUP_KUPERSHMIDT,
        ),
    ],
    lax_pairs=[
        LaxPair(
            "D^2 + 1/14*g*u",
            "-64*D^7 - 16*g*u*D^5 - 40*g*u_x*D^4 - (60*g*u_2x + 10/7*g^2*u^2)*D^3 - (50*g*u_3x"
            " + 30/7*g^2*u*u_x)*D^2 - (23*g*u_4x + 25/7*g^2*u*u_2x + 5/2*g^2*u_x^2 + 5/98*g^3*u^3)*D - 9/2*g*u_5x"
            " - 15/14*g^2*u*u_3x - 15/7*g^2*u_x*u_2x - 15/196*g^3*u^2*u_x",
            provided=LAX,
        ),
        LaxPair(
            "D^3 + 1/7*g*u*D",
            "27*D^7 + 9*g*u*D^5 + 18*g*u_x*D^4 + (24*g*u_2x + 6/7*g^2*u^2)*D^3 + (15*g*u_3x + 12/7*g^2*u*u_x)*D^2"
            " + (4*g*u_4x + 6/7*g^2*u*u_2x + 3/7*g^2*u_x^2 + 2/147*g^3*u^3)*D",
            provided=SAWADA_KOTERA,
        ),
        LaxPair(
            "D^3 + 1/7*g*u*D + 1/14*g*u_x",
            "27*D^7 + 9*g*u*D^5 + 45/2*g*u_x*D^4 + (33*g*u_2x + 6/7*g^2*u^2)*D^3 + (27*g*u_3x"
            " + 18/7*g^2*u*u_x)*D^2 + (23/2*g*u_4x + 12/7*g^2*u*u_2x + 15/14*g^2*u_x^2 + 2/147*g^3*u^3)*D"
            " + 2*g*u_5x + 3/7*g^2*u*u_3x + 9/14*g^2*u_x*u_2x + 1/49*g^3*u^2*u_x",
            provided=KAUP_KUPERSHMIDT,
        ),
    ],
    cases=[
        Case(
            "Lax",
            LAX,
            entry="kdv",
        ),
        Case(
            "Sawada-Kotera-Ito",
            SAWADA_KOTERA,
            entry="sawada-kotera",
        ),
        Case(
            "Kaup-Kupershmidt",
            KAUP_KUPERSHMIDT,
            entry="kaup-kupershmidt",
        ),
    ],
    relations=[
        Relation(
            "hierarchy",
            "kdv",
            rank=9,
            provided={"a": "140", "b": "70", "c": "280", "d": "70", "e": "70", "f": "42", "g": "14"},
        ),
        Relation(
            "hierarchy",
            "sawada-kotera",
            rank=9,
            provided={"a": "28/3", "b": "7", "c": "42", "d": "14", "e": "21", "f": "14", "g": "7"},
        ),
        Relation(
            "hierarchy",
            "kaup-kupershmidt",
            rank=9,
            provided={"a": "224/3", "b": "70", "c": "252", "d": "56", "e": "84", "f": "49", "g": "14"},
        ),
    ],
    references=[references.PH10],
)

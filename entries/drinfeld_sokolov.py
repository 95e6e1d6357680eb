"""The Drinfeld-Sokolov system.

A dispersive wave `v` that moves through a field `u`, which has no dispersion and is driven by `v^2`. It
comes from Drinfeld and Sokolov's construction of KdV-like systems from affine Lie algebras, and Wilson
found it too. It is polynomial as it stands, and both fields weigh 2. The source has four free coefficients
and suggests these values.

Its recursion operator has order six, so the hierarchy splits into three series. That makes it a hard test
for programs that search for such operators. The source of the recursion operator has time running the other
way.

The second Hamiltonian operator, of order nine, is the recursion operator times the first.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

R_11 = (
    "D^6 + 6*u*D^4 + 18*u_x*D^3 + (49/2*u_2x + 9*u^2 - 21*v^2)*D^2"
    " + (35/2*u_3x + 30*u*u_x - 75*v*v_x)*D + 13/2*u_4x + 41/2*u*u_2x + 69/4*u_x^2"
    " - 111/2*v*v_2x - 141/4*v_x^2 + 4*u^3 - 12*u*v^2 + 1/2*(2*u_5x + 10*u*u_3x + 25*u_x*u_2x"
    " - 30*v*v_3x - 45*v_x*v_2x + 10*u^2*u_x - 15*u_x*v^2 - 30*u*v*v_x)*D^-1"
    " + 1/2*u_x*D^-1*(u_2x + 2*u^2 - 3*v^2)"
)
R_12 = (
    "-42*v*D^4 - 51*v_x*D^3 + (-63/2*v_2x - 48*u*v)*D^2 + (-21/2*v_3x - 60*u_x*v - 33*u*v_x)*D"
    " - 3/2*v_4x - 39/2*u_2x*v - 15*u_x*v_x - 15/2*u*v_2x - 6*u^2*v - 18*v^3 - 27*v*v_x*D^-1*v"
    " + 1/2*u_x*D^-1*(-9*v_2x - 6*u*v)"
)
R_21 = (
    "-14*v*D^4 - 67*v_x*D^3 + (-243/2*v_2x - 16*u*v)*D^2"
    " + (-219/2*v_3x - 18*u_x*v - 53*u*v_x)*D - 99/2*v_4x - 27/2*u_2x*v - 46*u_x*v_x"
    " - 99/2*u*v_2x - 2*u^2*v - 6*v^3 + 1/2*(-18*v_5x - 10*u_3x*v - 35*u_2x*v_x - 45*u_x*v_2x"
    " - 30*u*v_3x - 10*u*u_x*v - 10*u^2*v_x - 15*v^2*v_x)*D^-1"
    " + 1/2*v_x*D^-1*(u_2x + 2*u^2 - 3*v^2)"
)
R_22 = (
    "-27*D^6 - 54*u*D^4 - 108*u_x*D^3 + (-243/2*u_2x - 27*u^2 - 33*v^2)*D^2"
    " + (-135/2*u_3x - 54*u*u_x - 105*v*v_x)*D - 27/2*u_4x - 27/2*u*u_2x - 27/4*u_x^2"
    " - 147/2*v*v_2x - 201/4*v_x^2 - 24*u*v^2 - 9*(2*v_3x + u_x*v + 2*u*v_x)*D^-1*v"
    " + 1/2*v_x*D^-1*(-9*v_2x - 6*u*v)"
)
DIAGONAL, CORNER = "(D^3 + u*D + 1/2*u_x)", "(v*D + 1/2*v_x)"

entry = Entry(
    id="drinfeld-sokolov",
    version=3,
    title="Drinfeld-Sokolov system",
    aliases=["Drinfeld-Sokolov-Wilson system", "DSW"],
    equation="u_t = -3*v*v_x; v_t = -2*v_3x - 2*u*v_x - u_x*v",
    up_to_rank=11,
    explicit_up_to_rank=2,
    densities_up_to_rank=8,
    recursion_operator=Operator([[R_11, R_12], [R_21, R_22]], references.BALDWIN07),
    hamiltonian=[
        Structure([[DIAGONAL, CORNER], [CORNER, DIAGONAL]], density="-v^2"),
        Structure(
            [
                [f"({R_11})*{DIAGONAL} + ({R_12})*{CORNER}", f"({R_11})*{CORNER} + ({R_12})*{DIAGONAL}"],
                [f"({R_21})*{DIAGONAL} + ({R_22})*{CORNER}", f"({R_21})*{CORNER} + ({R_22})*{DIAGONAL}"],
            ],
            rederive=False,
        ),
    ],
    symplectic=[
        Structure(
            [
                [
                    "D^3 + 5*u*D + 5/2*u_x + (u_2x + 2*u^2 - 3*v^2)*D^-1 + D^-1*(u_2x + 2*u^2 - 3*v^2)",
                    "-15*v*D + 15/2*v_x - 9*D^-1*(v_2x + 2/3*u*v)",
                ],
                ["-15*v*D - 45/2*v_x - (9*v_2x + 6*u*v)*D^-1", "-27*D^3 - 27*u*D - 27/2*u_x - 18*v*D^-1*v"],
            ],
            density="-27*v_3x^2 + 27*u_2x*v*v_2x + 54*u*v_2x^2 + 81*u_x*v_x*v_2x - 27/4*u_x^2*v^2"
            " - 27*u*u_x*v*v_x - 27*u^2*v_x^2 - 189/4*v^2*v_x^2 + 27/4*u*v^4",
        )
    ],
    master_symmetries=[
        Master(
            "x*(u_7x + 7*u*u_5x - 42*v*v_5x + 49/2*u_x*u_4x - 105/2*v_x*v_4x + 42*u_2x*u_3x + 14*u^2*u_3x"
            " - 21*u_3x*v^2 - 42*v_2x*v_3x - 63*u*v*v_3x + 63*u*u_x*u_2x - 189/2*u_2x*v*v_x - 231/2*u_x*v*v_2x"
            " - 63*u*v_x*v_2x + 35/2*u_x^3 - 105/2*u_x*v_x^2 + 28/3*u^3*u_x - 21*u*u_x*v^2 - 21*u^2*v*v_x"
            " - 63/2*v^3*v_x) + 8*u_6x + 49*u*u_4x - 255*v*v_4x + 285/2*u_x*u_3x - 573/2*v_x*v_3x + 98*u_2x^2"
            " + 77*u^2*u_2x - 123*u_2x*v^2 - 126*v_2x^2 - 318*u*v*v_2x + 251/2*u*u_x^2 - 444*u_x*v*v_x"
            " - 339/2*u*v_x^2 + 8*u^4 - 36*u^2*v^2 - 36*v^4 - 5/4*u_x*D^-1*(u_x^2 - 9*v_x^2 - 4/3*u^3 + 6*u*v^2)"
            " + 27/2*u_t*D^-1*v^2 + (u_5x + 5*u*u_3x - 15*v*v_3x + 25/2*u_x*u_2x - 45/2*v_x*v_2x + 5*u^2*u_x"
            " - 15/2*u_x*v^2 - 15*u*v*v_x)*D^-1*u; "
            "x*(-27*v_7x - 14*u_5x*v - 63*u*v_5x - 161/2*u_4x*v_x - 315/2*u_x*v_4x - 189*u_3x*v_2x - 21*u*u_3x*v"
            " - 231*u_2x*v_3x - 42*u^2*v_3x - 42*v^2*v_3x - 63/2*u_x*u_2x*v - 84*u*u_2x*v_x - 126*u*u_x*v_2x"
            " - 357/2*v*v_x*v_2x - 105/2*u_x^2*v_x - 7*u^2*u_x*v - 21/2*u_x*v^3 - 105/2*v_x^3 - 14/3*u^3*v_x"
            " - 42*u*v^2*v_x) - 216*v_6x - 111*u_4x*v - 423*u*v_4x - 1075/2*u_3x*v_x - 1737/2*u_x*v_3x"
            " - 972*u_2x*v_2x - 118*u*u_2x*v - 207*u^2*v_2x - 279*v^2*v_2x - 135/2*u_x^2*v - 412*u*u_x*v_x"
            " - 849/2*v*v_x^2 - 4*u^3*v - 60*u*v^3 - 5/4*v_x*D^-1*(u_x^2 - 9*v_x^2 - 4/3*u^3 + 6*u*v^2)"
            " + 27/2*v_t*D^-1*v^2 + (-9*v_5x - 5*u_3x*v - 15*u*v_3x - 35/2*u_2x*v_x - 45/2*u_x*v_2x - 5*u*u_x*v"
            " - 5*u^2*v_x - 15/2*v^2*v_x)*D^-1*u"
        )
    ],
    lax_pairs=[
        LaxPair("(D^3 + (u + v)*D + (u_x + v_x)/2)*(D^3 + (u - v)*D + (u_x - v_x)/2)", "D^3 + u*D + (u_x - 3*v_x)/2")
    ],
    references=[references.PH10, references.BALDWIN07],
)

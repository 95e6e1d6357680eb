"""The potential Kaup-Kupershmidt equation.

The Kaup-Kupershmidt equation integrated once, with time reversed: the slope `u_x` is its wave. Like that
equation, it has a hierarchy of odd orders that skips the multiples of 3.

The form is that of the source's documentation notebook. Item 11 of its menu of examples has `u_3x` in place
of `u_x^3`, and an operator that holds for neither form.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="potential-kaup-kupershmidt",
    version=2,
    title="Potential Kaup-Kupershmidt equation",
    aliases=["pKK"],
    equation="u_t = u_5x + 10*u_x*u_3x + 15/2*u_2x^2 + 20/3*u_x^3",
    up_to_rank=12,
    explicit_up_to_rank=1,
    densities_up_to_rank=8,
    recursion_operator=Operator(
        "D^6 - 3*u*D^5 + 2*D*u*D^4 - D^2*u*D^3 + D^4*u*D + 2*D^5*u + 11*u^2*D^4 + 2*u*D*u*D^3"
        " - 45*u*D^2*u*D^2 + 28*u*D^3*u*D - 5*u*D^4*u + 32*D*u*D*u*D^2 - 28*D*u*D^2*u*D - 10*D*u*D^3*u"
        " + 15*D^2*u*D^2*u - 64/3*u^3*D^3 + 104/3*u^2*D*u*D^2 - 56/3*u^2*D^2*u*D + 40*u^2*D^3*u"
        " + 16/3*u*D*u*D*u*D - 160/3*u*D*u*D^2*u + 40/3*D*u*D*u*D*u + 1/3*D^-1*(32*u^3*D - 18*u_2x^2*D"
        " - 36*u_x*u_2x*D^2 + 3*u_3x*D^3)",
        references.BALDWIN07,
        corrected="D^6 + 12*u_x*D^4 + 24*u_2x*D^3 + (25*u_3x + 36*u_x^2)*D^2 + (10*u_4x + 48*u_x*u_2x)*D + 3*u_5x"
        " + 34*u_x*u_3x + 21*u_2x^2 + 32*u_x^3 - 2*u_x*D^-1*(u_4x + 8*u_x*u_2x) - D^-1*(u_6x + 12*u_x*u_4x"
        " + 24*u_2x*u_3x + 32*u_x^2*u_2x)",
        misprint="Item 11 of the package's menu of examples, which the menu marks with a star, has `u` itself in its "
        "operator. The correction is the operator of the documentation notebook, with the opposite sign.",
    ),
    hamiltonian=[
        Structure("D + u_x*D^-1 + D^-1*u_x", density="1/2*u_2x^2 - 4/3*u_x^3"),
        Structure(
            "D^7 + 14*u_x*D^5 + 35*u_2x*D^4 + (50*u_3x + 60*u_x^2)*D^3 + (40*u_4x + 180*u_x*u_2x)*D^2 + (23*u_5x"
            " + 192*u_x*u_3x + 141*u_2x^2 + 104*u_x^3)*D + 6*u_6x + 66*u_x*u_4x + 147*u_2x*u_3x + 156*u_x^2*u_2x"
            " + 2*u_t*D^-1*u_x + 2*u_x*D^-1*u_t + (u_7x + 14*u_x*u_5x + 35*u_2x*u_4x + 49/2*u_3x^2"
            " + 56*u_x^2*u_3x + 70*u_x*u_2x^2 + 56/3*u_x^4)*D^-1 + D^-1*(u_7x + 14*u_x*u_5x + 35*u_2x*u_4x"
            " + 49/2*u_3x^2 + 56*u_x^2*u_3x + 70*u_x*u_2x^2 + 56/3*u_x^4)",
        ),
    ],
    symplectic=[
        Structure(
            "D^5 + 10*u_x*D^3 + 15*u_2x*D^2 + (9*u_3x + 16*u_x^2)*D + 2*u_4x + 16*u_x*u_2x",
            density="-1/2*u_5x^2 + 10*u_x*u_4x^2 - 37/3*u_3x^3 - 68*u_x^2*u_3x^2 + 31/3*u_2x^4"
            " + 560/3*u_x^3*u_2x^2 - 128/9*u_x^6",
        )
    ],
    master_symmetries=[
        Master(
            "x*(u_7x + 14*u_x*u_5x + 35*u_2x*u_4x + 49/2*u_3x^2 + 56*u_x^2*u_3x + 70*u_x*u_2x^2 + 56/3*u_x^4)"
            " + 2*u*u_t + 7*u_6x + 82*u_x*u_4x + 168*u_2x*u_3x + 232*u_x^2*u_2x - 5*u_x*D^-1*(u_2x^2 - 8/3*u_x^3)"
            " + 7*D^-1*(1/2*u_3x^2 - 6*u_x*u_2x^2 + 8/3*u_x^4)"
        )
    ],
    lax_pairs=[
        LaxPair(
            "D^3 + 2*u_x*D + u_2x", "-9*D^5 - 30*u_x*D^3 - 45*u_2x*D^2 - (20*u_x^2 + 35*u_3x)*D - 20*u_x*u_2x - 10*u_4x"
        )
    ],
    relations=[Relation("potential", "kaup-kupershmidt", {"u": "u_x"}, time="-1")],
    references=[references.BALDWIN07],
    original=[references.KAUP80],
)

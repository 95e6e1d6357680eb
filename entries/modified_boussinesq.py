"""The modified Boussinesq system.

It is to the Boussinesq equation what modified KdV is to KdV. It comes from writing the third-order Lax
operator as a product of three factors of first order, and multiplying them out gives a Miura map. The three
factors stand on the diagonal of the Lax pair's first matrix.
"""

from symkb import Entry, LaxPair, Master, Operator, Relation, Structure, references

entry = Entry(
    id="modified-boussinesq",
    version=2,
    title="Modified Boussinesq system",
    equation="u_t = 3*v_2x + 6*(u*v)_x; v_t = -u_2x - 6*v*v_x + 2*u*u_x",
    up_to_rank=6,
    explicit_up_to_rank=1,
    densities_up_to_rank=5,
    recursion_operator=Operator(
        [
            [
                "2*v*D^2 + 3*v_x*D + v_2x - 4*u*v_x - 8*u^2*v - 2*(v_2x + 2*u_x*v + 2*u*v_x)*D^-1*u"
                " - 2*u_x*D^-1*(v_x + 2*u*v)",
                "D^3 + 2*u*D^2 + (3*u_x - u^2 - 3*v^2)*D + u_2x - 12*v*v_x - 2*u^3 - 6*u*v^2"
                " - 6*(v_2x + 2*u_x*v + 2*u*v_x)*D^-1*v + 2*u_x*D^-1*(u_x - u^2 + 3*v^2)",
            ],
            [
                "-1/3*D^3 + 2/3*u*D^2 + (u_x + 1/3*u^2 + v^2)*D + 1/3*u_2x + 4/3*u*u_x - 2/3*u^3 - 2*u*v^2"
                " + 2/3*(u_2x - 2*u*u_x + 6*v*v_x)*D^-1*u - 2*v_x*D^-1*(v_x + 2*u*v)",
                "-2*v*D^2 - 3*v_x*D - v_2x + 4*u_x*v - 4*u^2*v + 12*v^3 + 2*(u_2x - 2*u*u_x + 6*v*v_x)*D^-1*v"
                " + 2*v_x*D^-1*(u_x - u^2 + 3*v^2)",
            ],
        ],
        references.BALDWIN07,
    ),
    hamiltonian=[
        Structure([["3*D", "0"], ["0", "D"]], density="u^2*v - v^3 - u_x*v"),
        Structure(
            [
                [
                    "6*v*D^3 + 9*v_x*D^2 + (3*v_2x - 12*u*v_x - 24*u^2*v)*D - 6*u*v_2x - 6*u_x*v_x - 24*u*u_x*v"
                    " - 12*u^2*v_x + 2*u_t*D^-1*u_x + 2*u_x*D^-1*u_t",
                    "D^4 + 2*u*D^3 + (3*u_x - u^2 - 3*v^2)*D^2 + (u_2x - 12*v*v_x - 2*u^3 - 6*u*v^2)*D - 6*v*v_2x"
                    " + 2*u_x^2 - 2*u^2*u_x - 6*u_x*v^2 - 12*u*v*v_x + 2*u_t*D^-1*v_x + 2*u_x*D^-1*v_t",
                ],
                [
                    "-D^4 + 2*u*D^3 + (3*u_x + u^2 + 3*v^2)*D^2 + (u_2x + 4*u*u_x - 2*u^3 - 6*u*v^2)*D + 2*u*u_2x"
                    " - 4*u^2*u_x - 6*v_x^2 + 2*v_t*D^-1*u_x + 2*v_x*D^-1*u_t",
                    "-2*v*D^3 - 3*v_x*D^2 - (v_2x - 4*u_x*v + 4*u^2*v - 12*v^3)*D + 2*u_2x*v + 2*u_x*v_x - 4*u*u_x*v"
                    " - 2*u^2*v_x + 18*v^2*v_x + 2*v_t*D^-1*v_x + 2*v_x*D^-1*v_t",
                ],
            ],
        ),
    ],
    symplectic=[
        Structure([["1/3*D^-1", "0"], ["0", "D^-1"]], density="u^2*v - v^3 - u_x*v"),
        Structure(
            [
                [
                    "v*D + 1/2*v_x - (v_x + 2*u*v)*D^-1*u - u*D^-1*(v_x + 2*u*v)",
                    "1/2*D^2 + u*D + 1/2*u_x - 1/2*u^2 - 3/2*v^2 - (3*v_x + 6*u*v)*D^-1*v + u*D^-1*(u_x - u^2 + 3*v^2)",
                ],
                [
                    "-1/2*D^2 + u*D + 1/2*u_x + 1/2*u^2 + 3/2*v^2 + (u_x - u^2 + 3*v^2)*D^-1*u - 3*v*D^-1*(v_x"
                    " + 2*u*v)",
                    "-3*v*D - 3/2*v_x + (3*u_x - 3*u^2 + 9*v^2)*D^-1*v + 3*v*D^-1*(u_x - u^2 + 3*v^2)",
                ],
            ]
        ),
    ],
    master_symmetries=[
        Master(
            "x*(v_4x + 2*u_3x*v + 2*u*v_3x + 4*u_2x*v_x + 4*u_x*v_2x - 2*u^2*v_2x - 6*v^2*v_2x - 4*u*u_x*v_x"
            " - 12*u^2*u_x*v - 4*u_x*v^3 - 12*v*v_x^2 - 4*u^3*v_x - 12*u*v^2*v_x) + 4*v_3x + 7*u_2x*v + 7*u*v_2x"
            " + 12*u_x*v_x - 2*u*u_x*v - 6*u^2*v_x - 18*v^2*v_x - 10*u^3*v - 6*u*v^3 - 1/3*u_t*D^-1*(u^2 + 3*v^2)"
            " + 4*u_x*D^-1*(u_x*v - u^2*v + v^3); "
            "x/3*(-u_4x + 2*u*u_3x - 6*v*v_3x + 4*u_x*u_2x + 2*u^2*u_2x + 6*u_2x*v^2 - 12*v_x*v_2x + 4*u*u_x^2"
            " + 12*u_x*v*v_x - 4*u^3*u_x - 12*u*u_x*v^2 - 12*u^2*v*v_x + 60*v^3*v_x) - 4/3*u_3x + 7/3*u*u_2x"
            " - 7*v*v_2x + 2*u_x^2 + 2*u^2*u_x + 6*u_x*v^2 - 6*v_x^2 - 2*u*v*v_x - 2/3*u^4 - 6*u^2*v^2 + 12*v^4"
            " - 1/3*v_t*D^-1*(u^2 + 3*v^2) + 4*v_x*D^-1*(u_x*v - u^2*v + v^3)"
        )
    ],
    lax_pairs=[
        LaxPair(
            [["u + v", "lambda", "0"], ["0", "-2*v", "lambda"], ["lambda", "0", "v - u"]],
            [
                ["3*v_x - u_x + u^2 + 6*u*v - 3*v^2", "3*lambda*(u - v)", "3*lambda^2"],
                ["3*lambda^2", "2*u_x - 2*u^2 + 6*v^2", "-3*lambda*(u + v)"],
                ["6*lambda*v", "3*lambda^2", "-3*v_x - u_x + u^2 - 6*u*v - 3*v^2"],
            ],
        )
    ],
    relations=[
        Relation(
            "miura",
            "boussinesq",
            {"u": "1/3 - 8*u_x - 4*u^2 - 12*v^2", "v": "-24*(v_2x + 3*u*v_x + u_x*v + 2*u^2*v - 2*v^3)"},
            provided={"alpha": "3"},
        )
    ],
    references=[references.BALDWIN07],
)

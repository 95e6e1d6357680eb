"""The Boussinesq equation.

Boussinesq derived it in 1872 to explain the solitary wave. It models surface waves on water whose depth is
small beside their length, and unlike KdV lets them run both ways. It is the simplest equation whose Lax
operator has order three.

The wave equation for `u` is of second order in time; an auxiliary field with `v_x = u_t` turns it into this
system. The term `u_x` spoils uniformity in rank, so it is given a parameter of weight 2, which is 1 in the
results. The constant `alpha`, which sets the dispersion, stays free. The hierarchy has two interleaved
series, and the recursion operator steps along each.

Baldwin has `v_t = 1/3*u_3x + 8/3*u*u_x`, which is `alpha = -1/3` with `(3 - 9*u)/8` for his `u` and `-9/8*v`
for his `v`. The Lax pair is real for positive `alpha`.
"""

from symkb import Entry, LaxPair, Master, Operator, Printed, Structure, references

entry = Entry(
    id="boussinesq",
    version=3,
    title="Boussinesq equation",
    aliases=["nonlinear string equation"],
    equation="u_t = v_x; v_t = u_x - 3*u*u_x - alpha*u_3x",
    up_to_rank=10,
    explicit_up_to_rank=2,
    densities_up_to_rank=8,
    recursion_operator=[
        Operator(
            [
                ["3*v + 2*v_x*D^-1", "8/3*alpha*D^2 + 2*u - 2/3 + u_x*D^-1"],
                [
                    "-8/3*alpha^2*D^4 + (10/3 - 10*u)*alpha*D^2 - 15*alpha*u_x*D - 9*alpha*u_2x - 6*u^2 + 4*u"
                    " - 2/3 + 2*(u_x - 3*u*u_x - alpha*u_3x)*D^-1",
                    "3*v + v_x*D^-1",
                ],
            ]
        ),
        Operator(
            [
                ["9*v + 6*v_x*D^-1", "-8/3*D^2 + 6*u - 2 + 3*u_x*D^-1"],
                [
                    "-8/9*D^4 + (10*u - 10/3)*D^2 + 15*u_x*D + 9*u_2x - 2*(1 - 3*u)^2"
                    " + (2*u_3x + 6*(1 - 3*u)*u_x)*D^-1",
                    "9*v + 3*v_x*D^-1",
                ],
            ],
            references.BALDWIN07,
            provided={"alpha": "-1/3"},
        ),
    ],
    hamiltonian=[
        Structure([["0", "D"], ["D", "0"]], density="1/2*alpha*u_x^2 - 1/2*u^3 + 1/2*u^2 + 1/2*v^2"),
        Structure(
            [
                ["alpha*D^3 + (3/4*u - 1/4)*D + 3/8*u_x", "9/8*v*D + 3/4*v_x"],
                [
                    "9/8*v*D + 3/8*v_x",
                    "-alpha^2*D^5 - (15/4*alpha*u - 5/4*alpha)*D^3 - 45/8*alpha*u_x*D^2"
                    " - (27/8*alpha*u_2x + 9/4*u^2 - 3/2*u + 1/4)*D - 3/4*alpha*u_3x - 9/4*u*u_x + 3/4*u_x",
                ],
            ],
            density="4/3*v",
        ),
    ],
    symplectic=[
        Structure([["0", "D^-1"], ["D^-1", "0"]], density="1/2*alpha*u_x^2 - 1/2*u^3 + 1/2*u^2 + 1/2*v^2"),
        Structure(
            [
                [
                    "alpha^2*D^3 + (15/4*alpha*u - 5/4*alpha)*D + 15/8*alpha*u_x"
                    " + (3/4*alpha*u_2x + 9/8*u^2 - 3/4*u + 1/4)*D^-1 + 3/4*D^-1*(alpha*u_2x + 3/2*u^2 - u)",
                    "-3/8*v*D^-1 - 3/4*D^-1*v",
                ],
                ["-3/4*v*D^-1 - 3/8*D^-1*v", "-alpha*D - (3/8*u - 1/4)*D^-1 - 3/8*D^-1*u"],
            ],
            density="alpha^2*u_2x*v_2x - 15/16*alpha*u_x^2*v - 15/4*alpha*u*u_x*v_x + 5/4*alpha*u_x*v_x"
            " + 15/16*u^3*v - 15/16*u^2*v + 1/4*u*v - 5/16*v^3",
        ),
    ],
    master_symmetries=[
        Master(
            "x*(8/3*alpha*v_3x + 4*u_x*v + 4*u*v_x - 2/3*v_x) + 40/3*alpha*v_2x + 12*u*v - 4*v"
            " + 2*v_x*D^-1*(u - 2/3) + 2*u_x*D^-1*v; x*(-8/3*alpha^2*u_5x - 12*alpha*u*u_3x + 10/3*alpha*u_3x"
            " - 24*alpha*u_x*u_2x - 12*u^2*u_x + 6*u*u_x - 2/3*u_x + 4*v*v_x) - 16*alpha^2*u_4x"
            " - 58*alpha*u*u_2x + 58/3*alpha*u_2x - 45*alpha*u_x^2 - 12*u^3 + 12*u^2 - 4*u + 9*v^2 + 4/9"
            " + (-2*alpha*u_3x - 6*u*u_x + 2*u_x)*D^-1*(u - 2/3) + 2*v_x*D^-1*v"
        )
    ],
    lax_pairs=[
        LaxPair(
            "D^3 + (3*u - 1)/(4*alpha)*D + 3/(8*alpha)*(u_x + v/sqrt(3*alpha))", "sqrt(3*alpha)*(D^2 + u/(2*alpha))"
        )
    ],
    printed=[
        Printed(
            "u_x*v + u*v_x + 2/3*alpha*v_3x; "
            "beta*u*u_x - 3*u^2*u_x + v*v_x - 6*alpha*u_x*u_2x + 2/3*alpha*beta*u_3x - 3*alpha*u*u_3x"
            " - 2/3*alpha^2*u_5x",
            references.GH98,
            section="2.4",
            provided={"beta": "1"},
        ),
        Printed(
            "u*u_x - 3/2*u^2*u_x + v*v_x - 5*alpha*u_x*u_2x + 2/3*alpha*u_3x - 2*alpha*u*u_3x"
            " - 8/15*alpha^2*u_5x; "
            "u*v_x + v*u_x - 3*u*u_x*v - 3/2*u^2*v_x - 2*alpha*u_2x*v_x - 3*alpha*u_x*v_2x"
            " - alpha*u_3x*v + 2/3*alpha*v_3x - 2*alpha*u*v_3x - 8/15*alpha^2*v_5x",
            references.GH98,
            section="2.4",
        ),
    ],
    references=[references.GH98, references.BALDWIN07],
    original=[references.BOUSSINESQ1872],
)

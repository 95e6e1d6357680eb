"""The Hirota-Satsuma system.

Hirota and Satsuma proposed it for two long waves that interact while they obey different dispersion
relations; the nonzero parameter `alpha` is the ratio of their dispersions. The system is polynomial as it
stands, both fields weigh 2, and `v = 0` leaves the KdV equation.

It shows how integrability can hang on one number. The higher symmetries found exist only at `alpha = -1/2`,
where a recursion operator makes two series from the translations in `x` and `t`. A Galilean boost exists at
`alpha = 1/2` instead.

The recursion operator is twice that of its source, which has time running the other way, and whose `v` is
`sqrt(3)` times this one. The symmetry and the cosymmetries taken from it are converted to this `v` too.
"""

from symkb import Case, Entry, LaxPair, Master, Operator, Printed, Structure, references

entry = Entry(
    id="hirota-satsuma",
    version=3,
    title="Hirota-Satsuma system",
    aliases=["coupled KdV system"],
    equation="u_t = 6*alpha*u*u_x + 6*v*v_x + alpha*u_3x; v_t = 3*u*v_x + v_3x",
    up_to_rank=11,
    explicit_up_to_rank=2,
    densities_up_to_rank=8,
    recursion_operator=Operator(
        [
            [
                "D^4 + 8*u*D^2 + 12*u_x*D + 8*u_2x + 16*u^2 - 16*v^2 + 2*(u_3x + 6*u*u_x - 12*v*v_x)*D^-1"
                " + 4*u_x*D^-1*u",
                "-20*v*D^2 - 16*v_x*D - 4*v_2x - 16*u*v - 8*u_x*D^-1*v",
            ],
            [
                "-10*v_x*D - 12*v_2x - 4*(v_3x + 3*u*v_x)*D^-1 + 4*v_x*D^-1*u",
                "-4*D^4 - 16*u*D^2 - 8*u_x*D - 16*v^2 - 8*v_x*D^-1*v",
            ],
        ],
        references.HG24,
        provided={"alpha": "-1/2"},
    ),
    hamiltonian=[
        Structure(
            [["D^3 + 4*u*D + 2*u_x", "4*v*D + 2*v_x"], ["4*v*D + 2*v_x", "D^3 + 4*u*D + 2*u_x"]],
            density="-1/4*u^2 + 1/2*v^2",
            provided={"alpha": "-1/2"},
        ),
        Structure(
            [
                [
                    "D^7 + 12*u*D^5 + 30*u_x*D^4 + (40*u_2x + 48*u^2 - 96*v^2)*D^3 + (30*u_3x + 144*u*u_x"
                    " - 288*v*v_x)*D^2 + (12*u_4x + 96*u*u_2x - 176*v*v_2x + 68*u_x^2 - 96*v_x^2 + 64*u^3"
                    " - 128*u*v^2)*D + 2*u_5x + 24*u*u_3x - 40*v*v_3x + 44*u_x*u_2x - 40*v_x*v_2x + 96*u^2*u_x"
                    " - 64*u_x*v^2 - 128*u*v*v_x + 8*u_t*D^-1*u_x + 8*u_x*D^-1*u_t",
                    "-16*v*D^5 + 2*v_x*D^4 + (28*v_2x - 64*u*v)*D^3 + (28*v_3x - 160*u_x*v + 16*u*v_x)*D^2 + (12*v_4x"
                    " - 128*u_2x*v + 48*u*v_2x - 16*u_x*v_x - 64*v^3)*D + 2*v_5x - 32*u_3x*v + 16*u*v_3x"
                    " - 16*u_2x*v_x + 8*u_x*v_2x + 32*u^2*v_x - 128*v^2*v_x + 8*u_t*D^-1*v_x + 8*u_x*D^-1*v_t",
                ],
                [
                    "-16*v*D^5 - 82*v_x*D^4 - (140*v_2x + 64*u*v)*D^3 - (116*v_3x + 32*u_x*v + 208*u*v_x)*D^2"
                    " - (48*v_4x + 176*u*v_2x + 112*u_x*v_x + 64*v^3)*D - 8*v_5x - 48*u*v_3x - 16*u_2x*v_x"
                    " - 40*u_x*v_2x - 32*u^2*v_x - 64*v^2*v_x + 8*v_t*D^-1*u_x + 8*v_x*D^-1*u_t",
                    "-4*D^7 - 32*u*D^5 - 80*u_x*D^4 - (128*u_2x + 64*u^2 + 16*v^2)*D^3 - (112*u_3x + 192*u*u_x"
                    " + 48*v*v_x)*D^2 - (48*u_4x + 128*u*u_2x + 48*v*v_2x + 48*u_x^2 + 52*v_x^2 + 64*u*v^2)*D"
                    " - 8*u_5x - 32*u*u_3x - 16*v*v_3x - 16*u_x*u_2x - 52*v_x*v_2x - 32*u_x*v^2 - 64*u*v*v_x"
                    " + 8*v_t*D^-1*v_x + 8*v_x*D^-1*v_t",
                ],
            ],
            provided={"alpha": "-1/2"},
        ),
    ],
    symplectic=[
        Structure(
            [["D + 2*u*D^-1 + 2*D^-1*u", "-4*D^-1*v"], ["-4*v*D^-1", "-4*D"]],
            density="-1/4*u_2x^2 - 2*v_2x^2 + 5/2*u*u_x^2 - 2*u_x*v*v_x + 6*u*v_x^2 - 5/4*u^4 + 3*u^2*v^2 - 3*v^4",
            provided={"alpha": "-1/2"},
        )
    ],
    master_symmetries=[
        Master(
            "x*(u_5x + 10*u*u_3x - 20*v*v_3x + 20*u_x*u_2x - 20*v_x*v_2x + 30*u^2*u_x - 20*u_x*v^2"
            " - 40*u*v*v_x) + 6*u_4x + 48*u*u_2x - 88*v*v_2x + 36*u_x^2 - 48*v_x^2 + 32*u^3 - 64*u*v^2"
            " + (2*u_3x + 12*u*u_x - 24*v*v_x)*D^-1*u + 6*u_x*D^-1*u^2 - 12*u_x*D^-1*v^2; "
            "x*(-4*v_5x - 20*u*v_3x - 10*u_2x*v_x - 20*u_x*v_2x - 10*u^2*v_x - 20*v^2*v_x) - 24*v_4x"
            " - 88*u*v_2x - 54*u_x*v_x - 32*v^3 + (-4*v_3x - 12*u*v_x)*D^-1*u + 6*v_x*D^-1*u^2"
            " - 12*v_x*D^-1*v^2",
            provided={"alpha": "-1/2"},
        )
    ],
    lax_pairs=[
        LaxPair(
            "D^4 + 2*u*D^2 + 2*(u_x - v_x)*D + u_2x - v_2x + u^2 - v^2",
            "-2*D^3 - 3*u*D - 3/2*u_x + 3*v_x",
            provided={"alpha": "-1/2"},
        )
    ],
    printed=[
        Printed(
            "u^2*u_x - 2/3*u_x*v^2 - 4/3*u*v*v_x + 2/3*u_x*u_2x - 2/3*v_x*v_2x + 1/3*u*u_3x"
            " - 2/3*v*v_3x + 1/30*u_5x; "
            "- 1/3*u^2*v_x - 2/3*v^2*v_x - 1/3*u_2x*v_x - 2/3*u_x*v_2x - 2/3*u*v_3x - 2/15*v_5x",
            references.GH98,
            section="4.3",
            provided={"alpha": "-1/2"},
        ),
        Printed(
            "-3*u_x*u_2x - 3/20*u_5x + 3*v_x*v_2x - 3/2*u*u_3x - 9/2*u^2*u_x + 3*v*v_3x + 6*u*v*v_x"
            " + 3*u_x*v^2; 3/2*u_2x*v_x + 3*u_x*v_2x + 3/5*v_5x + 3*u*v_3x + 3/2*u^2*v_x + 3*v^2*v_x",
            references.HG24,
            provided={"alpha": "-1/2"},
        ),
        Printed("2*u; -4*v", references.HG24, kind="cosymmetry", provided={"alpha": "-1/2"}),
        Printed(
            "-3/2*u_2x - 9/2*u^2 + 3*v^2; 6*v_2x + 6*u*v",
            references.HG24,
            kind="cosymmetry",
            provided={"alpha": "-1/2"},
        ),
    ],
    cases=[Case("Hirota-Satsuma", {"alpha": "-1/2"})],
    references=[references.GH98, references.HG24],
    original=[references.HS81],
)

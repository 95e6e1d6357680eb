"""The Yajima-Oikawa system.

The envelope `q` of a short wave in resonance with a long wave `u`, as when Langmuir waves drive sound in a
plasma. It is the one-way limit of Zakharov's equations, and unlike them it is integrable. The complex
conjugate of `q` becomes a second field `r`, and the imaginary unit is absorbed in `t`. The source has a
second short wave and a second space variable; without them, a rescaling gives this form.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="yajima-oikawa",
    version=2,
    title="Yajima-Oikawa system",
    aliases=["long wave-short wave resonance system"],
    equation="q_t = q_2x + u*q; r_t = -r_2x - u*r; u_t = 2*(q*r)_x",
    up_to_rank="11/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=5,
    recursion_operator=Operator(
        [
            ["D^2 + u + 3/2*q*D^-1*r", "3/2*q*D^-1*q", "3/4*q + 1/2*q_x*D^-1"],
            ["-3/2*r*D^-1*r", "D^2 + u - 3/2*r*D^-1*q", "3/4*r + 1/2*r_x*D^-1"],
            ["3/2*r*D + 1/2*r_x", "-3/2*q*D - 1/2*q_x", "1/4*D^2 + u + 1/2*u_x*D^-1"],
        ]
    ),
    hamiltonian=[
        Structure([["0", "1", "0"], ["-1", "0", "0"], ["0", "0", "2*D"]], density="q*r*u - q_x*r_x"),
        Structure(
            [
                ["-3/2*q*D^-1*q", "D^2 + u + 3/2*q*D^-1*r", "3/2*q*D + q_x"],
                ["-D^2 - u + 3/2*r*D^-1*q", "-3/2*r*D^-1*r", "3/2*r*D + r_x"],
                ["3/2*q*D + 1/2*q_x", "3/2*r*D + 1/2*r_x", "1/2*D^3 + 2*u*D + u_x"],
            ],
            density="q*r",
        ),
    ],
    symplectic=[
        Structure([["0", "-1", "0"], ["1", "0", "0"], ["0", "0", "1/2*D^-1"]], density="q*r*u - q_x*r_x"),
        Structure(
            [
                ["-3/2*r*D^-1*r", "D^2 + u - 3/2*r*D^-1*q", "3/4*r + 1/2*r_x*D^-1"],
                ["-D^2 - u - 3/2*q*D^-1*r", "-3/2*q*D^-1*q", "-3/4*q - 1/2*q_x*D^-1"],
                ["-3/4*r + 1/2*D^-1*r_x", "3/4*q - 1/2*D^-1*q_x", "-1/8*D - 1/4*u*D^-1 - 1/4*D^-1*u"],
            ],
            density="-q_2x*r_2x + 2*q_x*r_x*u + q_x*r*u_x + q*r_x*u_x + 2*q^2*r*r_x - q*r*u^2",
        ),
    ],
    master_symmetries=[
        Master(
            "x*(q_3x + 3/2*u*q_x + 3/4*u_x*q + 3/2*q^2*r) + 7/2*q_2x + 3*u*q + 3*q*D^-1*q*r"
            " + 1/2*q_x*D^-1*u; "
            "x*(r_3x + 3/2*u*r_x + 3/4*u_x*r - 3/2*q*r^2) + 7/2*r_2x + 3*u*r - 3*r*D^-1*q*r"
            " + 1/2*r_x*D^-1*u; "
            "x*(1/4*u_3x + 3/2*u*u_x + 3/2*(q_2x*r - q*r_2x)) + u_2x + 2*u^2 + 3*(q_x*r - q*r_x)"
            " + 1/2*u_x*D^-1*u"
        )
    ],
    lax_pairs=[LaxPair("D^2 + u + q*D^-1*r", "D^2 + u")],
    references=[references.MOO08],
)

"""The Chen-Lee-Liu system.

The second derivative nonlinear Schrödinger equation, named after Chen, Lee and Liu. It models an optical
pulse that steepens without modulating its own phase. The complex conjugate of `q` becomes a second field
`r`, and the imaginary unit is absorbed in `x` and `t`. Uniformity fixes only the sum of the two weights;
each is taken as 1/2.

The hierarchy starts with the rotation of phase `(q, -r)`. The change of phase that relates it to the
Kaup-Newell system involves the integral of `q*r`, so it is not among the relations, which are local.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="chen-lee-liu",
    version=3,
    title="Chen-Lee-Liu system",
    aliases=["CLL", "DNLS II"],
    equation="q_t = q_2x + 2*q*r*q_x; r_t = -r_2x + 2*q*r*r_x",
    up_to_rank="13/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=4,
    recursion_operator=Operator(
        [
            ["D + q*r + q_x*D^-1*r - q*D^-1*r_x", "q_x*D^-1*q + q*D^-1*q_x"],
            ["r_x*D^-1*r + r*D^-1*r_x", "-D + q*r + r_x*D^-1*q - r*D^-1*q_x"],
        ]
    ),
    hamiltonian=[
        Structure([["0", "1"], ["-1", "0"]], density="-q_x*r_x - q^2*r*r_x"),
        Structure(
            [
                ["-q*D^-1*q_x - q_x*D^-1*q", "D + q*r - q*D^-1*r_x + q_x*D^-1*r"],
                ["D - q*r + r*D^-1*q_x - r_x*D^-1*q", "r*D^-1*r_x + r_x*D^-1*r"],
            ],
            density="q_x*r",
        ),
    ],
    symplectic=[
        Structure([["0", "1"], ["-1", "0"]], density="q_x*r_x + q^2*r*r_x"),
        Structure(
            [
                ["-r*D^-1*r_x - r_x*D^-1*r", "D - q*r + r*D^-1*q_x - r_x*D^-1*q"],
                ["D + q*r - q*D^-1*r_x + q_x*D^-1*r", "q*D^-1*q_x + q_x*D^-1*q"],
            ],
            density="q_x*r_2x - 3*q*q_x*r*r_x - q^3*r^2*r_x",
        ),
    ],
    master_symmetries=[Master("x*q_t + 3/2*q_x + q*D^-1*(q_x*r); x*r_t - 3/2*r_x + r*D^-1*(q*r_x)")],
    lax_pairs=[
        LaxPair(
            [["lambda^2 + q*r/2", "lambda*q"], ["-2*lambda*r", "-lambda^2 - q*r/2"]],
            [
                [
                    "2*lambda^4 + 2*lambda^2*q*r + q^2*r^2/2 - q*r_x/2 + q_x*r/2",
                    "2*lambda^3*q + lambda*q^2*r + lambda*q_x",
                ],
                [
                    "-4*lambda^3*r - 2*lambda*q*r^2 + 2*lambda*r_x",
                    "-2*lambda^4 - 2*lambda^2*q*r - q^2*r^2/2 + q*r_x/2 - q_x*r/2",
                ],
            ],
        )
    ],
    references=[references.YILMAZ15],
)

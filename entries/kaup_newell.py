"""The Kaup-Newell system.

The derivative nonlinear Schrödinger equation. Rogister derived it for Alfvén waves along the magnetic field
of a plasma, and Kaup and Newell solved it with a linear problem that is quadratic in the spectral
parameter. The complex conjugate of `q` becomes a second field `r`, and the imaginary unit is absorbed in
`x` and `t`. Uniformity fixes only the sum of the two weights; each is taken as 1/2.

The recursion operator generates the hierarchy from the rotation of phase `(q, -r)`.
"""

from symkb import Entry, LaxPair, Master, Operator, Structure, references

entry = Entry(
    id="kaup-newell",
    version=3,
    title="Kaup-Newell system",
    aliases=["derivative nonlinear Schrödinger equation", "DNLS I"],
    equation="q_t = q_2x + 4*q*q_x*r + 2*q^2*r_x; r_t = -r_2x + 2*q_x*r^2 + 4*q*r*r_x",
    up_to_rank="13/2",
    explicit_up_to_rank="3/2",
    densities_up_to_rank=4,
    recursion_operator=Operator(
        [
            ["D + 2*q*r + 2*q_x*D^-1*r", "2*q^2 + 2*q_x*D^-1*q"],
            ["2*r^2 + 2*r_x*D^-1*r", "-D + 2*q*r + 2*r_x*D^-1*q"],
        ]
    ),
    hamiltonian=[
        Structure([["0", "D"], ["D", "0"]], density="q_x*r + q^2*r^2"),
        Structure(
            [["2*q*D^-1*q", "1 - 2*q*D^-1*r"], ["-1 - 2*r*D^-1*q", "2*r*D^-1*r"]],
            density="-q_x*r_x - 3*q^2*r*r_x + 2*q^3*r^3",
        ),
    ],
    symplectic=[
        Structure([["0", "D^-1"], ["D^-1", "0"]], density="q_x*r + q^2*r^2"),
        Structure(
            [["-2*r*D^-1*r", "1 - 2*r*D^-1*q"], ["-1 - 2*q*D^-1*r", "-2*q*D^-1*q"]],
            density="q_x*r_x + 3*q^2*r*r_x - 2*q^3*r^3",
        ),
    ],
    master_symmetries=[Master("x*q_t + 3/2*q_x + 2*q^2*r; x*r_t - 3/2*r_x + 2*q*r^2")],
    lax_pairs=[
        LaxPair(
            [["lambda^2", "lambda*q"], ["-2*lambda*r", "-lambda^2"]],
            [
                ["2*lambda^4 + 2*lambda^2*q*r", "2*lambda^3*q + 2*lambda*q^2*r + lambda*q_x"],
                ["-4*lambda^3*r - 4*lambda*q*r^2 + 2*lambda*r_x", "-2*lambda^4 - 2*lambda^2*q*r"],
            ],
        )
    ],
    references=[references.YILMAZ15, references.XHW],
    original=[references.ROGISTER71, references.KN78],
)
